// Package emit writes a lowered grammar and its automaton out as a Go file.
package emit

import (
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// emitter holds what the parts of the file share.
type emitter struct {
	*lower.Grammar
	*writer
	automaton *lrcore.Automaton
	partSize  int
	features  features
	tokens    []string // The name of each terminal's constant.
	storage   *storage
	plan      *plan
}

// features are what a grammar may or may not need code for.
type features struct {
	peeks bool
	// starts and ends mean that some node needs the offset of its start, or of its end.
	starts, ends bool
	// narrow means that some position has only 32 bits.
	narrow   bool
	streams  bool
	comments bool
}

// File returns the source of the parser.
func File(g *lower.Grammar, automaton *lrcore.Automaton, partSize int) ([]byte, tagparse.Diagnostics) {
	e := &emitter{Grammar: g, automaton: automaton, partSize: partSize, writer: newWriter(g.Spec), features: findFeatures(g, automaton)}
	e.tokens = nameTokens(g.Scanner.Tokens)
	e.storage = newStorage(e.writer, e.nodeTypes())
	e.plan = newPlan(g, automaton, e.features)

	// The parser's fields are known only once the code that uses them is written.
	builders := e.builders()
	api, run := e.api(), e.run(builders)
	e.declare(api...)
	e.declare(e.walk()...)
	e.declare(e.staleGuard()...)
	e.declare(e.parserType()...)
	e.declare(run...)
	e.declare(builders.methods...)
	e.declare(e.scanner()...)
	e.declare(e.tables()...)
	e.declare(e.aliases...)
	e.declare(e.support()...)

	source := e.render()
	e.checkBuiltins()
	e.checkMembers(source)
	return source, e.diags
}

// nodeTypes returns the types that trees are made of.
func (e *emitter) nodeTypes() []*tagparse.Type {
	return slices.DeleteFunc(slices.Clone(e.Spec.Types), func(t *tagparse.Type) bool { return t.Streamed != nil })
}

func findFeatures(g *lower.Grammar, automaton *lrcore.Automaton) features {
	f := features{peeks: len(automaton.Peeks) > 0}
	for _, t := range g.Spec.Types {
		if t.Streamed != nil {
			f.streams, f.ends = true, true
		}
		for _, p := range t.Positions {
			f.starts, f.ends = true, f.ends || p.End
			f.narrow = f.narrow || isNarrow(p)
		}
		for _, field := range t.Fields {
			f.narrow = f.narrow || field.Target != nil && slices.ContainsFunc(field.Target.Positions, isNarrow)
		}
	}
	for _, rule := range g.Scanner.Rules {
		f.comments = f.comments || rule.Class != nil && rule.Class.Comment != 0
	}
	return f
}

// isNarrow reports whether a position, or a part of it, has only 32 bits.
func isNarrow(p tagparse.Position) bool {
	return slices.ContainsFunc(append(slices.Clip(p.Parts), p.Path.Last()), func(field *types.Var) bool {
		basic, ok := field.Type().Underlying().(*types.Basic)
		return ok && (basic.Kind() == types.Int32 || basic.Kind() == types.Uint32)
	})
}

// block is a list of statements or declarations.
type block []jen.Code

func (b *block) add(code ...jen.Code) { *b = append(*b, code...) }

// addIf adds the code only if the condition holds. Templates note the names that
// they use, so code that names support must be made only where it is wanted.
func (b *block) addIf(condition bool, code ...jen.Code) {
	if condition {
		b.add(code...)
	}
}

// lines returns the statements of b as one piece of code.
func (b block) lines() jen.Code {
	s := jen.Null()
	for i, code := range b {
		if i > 0 {
			s.Line()
		}
		s.Add(code)
	}
	return s
}
