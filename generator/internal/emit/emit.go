package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/coldtables"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// emitter holds what the parts of the file share.
type emitter struct {
	*lower.Grammar
	*writer
	automaton     *lrcore.Automaton
	cold          *coldtables.Tables
	maxCodeStates int
	features      features
	tokens        []string // The name of each terminal's constant.
	isTokenNamed  []bool   // Whether the code uses that constant.
	storage       *storage
	plan          *plan
}

// File returns the source of the parser.
func File(g *lower.Grammar, automaton *lrcore.Automaton, maxCodeStates int) ([]byte, tagparse.Diagnostics) {
	e := &emitter{Grammar: g, automaton: automaton, maxCodeStates: maxCodeStates, writer: newWriter(g.Spec), features: findFeatures(g, automaton)}
	e.tokens = nameTokens(g.Scanner.Tokens)
	e.isTokenNamed = make([]bool, len(e.tokens))
	e.storage = newStorage(e.writer, e.nodeTypes())
	e.storage.sharesAssertions = e.onTables()
	e.plan = newPlan(g, automaton, e.features)
	e.cold = coldtables.Build(g, automaton, e.plan.frames)

	// The parser's fields are known only once the code that uses them is written.
	builders := e.builders()
	api, run := e.api(), e.run(builders)
	e.declare(api...)
	e.declare(e.walk()...)
	e.declare(e.staleGuard()...)
	e.declare(e.valueTypes()...)
	e.declare(run...)
	e.declare(builders.methods...)
	scanner := e.newScannerWriter()
	e.declare(scanner.declarations()...)
	e.declare(e.tables()...)
	e.declare(e.aliases...)
	e.declare(e.runtime(scanner.supportFeatures())...)

	source := e.render()
	e.checkBuiltins()
	e.checkMembers(source)
	return source, e.diags
}

// nodeTypes returns the types that trees are made of.
func (e *emitter) nodeTypes() []*tagparse.Type {
	return slices.DeleteFunc(slices.Clone(e.Spec.Types), func(t *tagparse.Type) bool { return t.Streamed != nil })
}

// block is a list of statements or declarations.
type block []jen.Code

func (b *block) add(code ...jen.Code) { *b = append(*b, code...) }

// addIf adds the code only if the condition holds.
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
