package tagparse

import (
	"cmp"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/lrtag/lrtag/internal/generate"
)

const (
	// DefaultLookahead is the k of a grammar that sets none.
	DefaultLookahead = 3
	// MaxLookahead is the largest k. Past it the strings to tell apart outgrow any budget.
	MaxLookahead = generate.MaxLookahead
	// AnyLookahead is the [Config.Lookahead] for lookahead without a limit.
	AnyLookahead = generate.AnyLookahead
)

// reader turns one checked package into a Spec.
type reader struct {
	*source
	spec   *Spec
	diags  Diagnostics
	rules  typeutil.Map // From types.Type to *Type.
	unions typeutil.Map // From an interface to its directive.
	// embedded holds the structs that were flattened into others.
	embedded typeutil.Map
	byMethod map[*types.Package]map[string][]types.Type
	// constants holds the spelled constants of each package that has been searched for them.
	constants map[*types.Package][]declaredConstant
	// depth counts the instances of generic types that are being read.
	depth int
	// isEndless means that they have been found to have no end, so no more are read.
	isEndless bool
}

func readSpec(src *source) (*Spec, Diagnostics) {
	config := src.config
	r := &reader{source: src, diags: src.faults, byMethod: map[*types.Package]map[string][]types.Type{}, spec: &Spec{
		fset: src.fset, Package: src.types, Dir: src.dir, Output: src.output, BuildTags: config.BuildTags, Pos: src.fset.Position(src.files[0].Package),
	}}
	if !r.checkEmbedding() {
		return r.spec, r.diags
	}
	r.readSettings()
	r.spec.Lookahead = cmp.Or(config.Lookahead, r.spec.Lookahead, DefaultLookahead)
	if r.spec.Lookahead == AnyLookahead {
		r.spec.Lookahead = DefaultLookahead
		r.spec.LookaheadAny = true
	}
	r.spec.Prefix = cmp.Or(config.Prefix, r.spec.Prefix)
	r.readLexicon()
	// A class may seem unknown only because its directive is faulty.
	classesKnown := !r.diags.Failed()
	r.constants = map[*types.Package][]declaredConstant{}
	r.constantsIn(r.types) // For the faults of those that no field uses.
	streamed := r.markedTypes("stream")
	r.spec.Starts = append(r.findStarts(config, streamed), r.streams(streamed)...)
	r.spec.Types = reachable(r.spec.Starts...)
	r.widenAll()
	r.checkFlags()
	if classesKnown {
		r.checkClasses()
	}
	// A flag that overrides the marked start types leaves out others on purpose.
	if !r.diags.Failed() && (len(config.Starts) == 0 || !slices.ContainsFunc(r.directives, func(d directive) bool { return d.is("start") })) {
		r.warnOfUnreached()
	}
	if len(r.spec.Starts) > 0 {
		r.spec.Pos = r.spec.Starts[0].Pos
	}
	r.warnOfUnexportedMembers()
	r.readConstraint()
	r.warnOfOldOutput()
	return r.spec, r.diags
}

// readSettings reads the directives that concern neither tokens nor single types.
func (r *reader) readSettings() {
	seen := map[string]directive{}
	for _, d := range r.directives {
		if first, twice := seen[d.name]; twice && d.is("lookahead", "prefix", "output", "terminator", "lexer") {
			r.diags.Errorf(d.pos, "a package has one //lrtag:%s, and %s:%d has it already", d.name, filepath.Base(first.pos.Filename), first.pos.Line)
		}
		seen[d.name] = d
		switch {
		case usages()[d.name] == "":
			r.diags.Errorf(d.pos, "unknown directive %s%s", d.name, Suggest(d.name, slices.Sorted(maps.Keys(usages()))))
		case d.is("prefer") && d.takes("n", &r.diags):
			r.spec.PreferFirst = d.says(0, "first", &r.diags)
		case d.is("greedy"):
			r.spec.IsGreedy = d.takes("", &r.diags)
		case d.is("keep") && d.takes("n", &r.diags):
			r.spec.KeepsLast = d.says(0, "last", &r.diags)
		case d.is("recovery") && d.takes("n", &r.diags):
			r.spec.OmitsRecovery = d.says(0, "off", &r.diags)
		case d.is("lookahead") && d.takes("n", &r.diags):
			r.spec.Lookahead = generate.ParseLookahead(d.args[0].Text)
			if r.spec.Lookahead == 0 {
				r.diags.Errorf(d.args[0].Pos, "the lookahead must be any, or a number from 1 to %d", MaxLookahead)
			}
		case d.is("prefix") && d.takes("n", &r.diags):
			if r.spec.Prefix = d.args[0].Text; !token.IsIdentifier(r.spec.Prefix) {
				r.diags.Errorf(d.args[0].Pos, "the prefix must be a Go identifier, such as Calc")
			}
		case d.is("walk") && d.takes("", &r.diags):
			r.spec.Walk = d.pos
		case d.is("output"):
			d.takes("w", &r.diags)
		case d.is("union") && d.takes("nn+", &r.diags):
			r.noteUnion(d)
		}
	}
}

// lookUpType evaluates the name of a type in the scope of the file that holds at.
func (r *reader) lookUpType(name Word, at token.Pos) types.Type {
	result, err := types.Eval(r.fset, r.types, at, name.Text)
	for i := 0; err != nil && !at.IsValid() && i < len(r.files); i++ { // Only a file knows the imports.
		result, err = types.Eval(r.fset, r.types, r.files[i].Package, name.Text)
	}
	if err != nil || !result.IsType() {
		bare := strings.TrimPrefix(name.Text, "*")
		r.diags.Errorf(name.Pos, "%s is not a type%s", bare, Suggest(bare, slices.DeleteFunc(r.types.Scope().Names(), func(s string) bool { return s == bare })))
		return nil
	}
	return result.Type
}

// Children returns the members of an interface, or the types of a struct's nodes.
func (t *Type) Children() []*Type {
	var children []*Type
	for _, m := range t.Members {
		children = append(children, m.Type)
	}
	for _, f := range t.Fields {
		if f.Nodes != nil {
			children = append(children, f.Nodes...)
		} else if f.Target != nil && f.Target.Node != nil {
			children = append(children, f.Target.Node)
		}
	}
	return children
}

func reachable(roots ...*Type) []*Type {
	var found []*Type
	seen := map[*Type]bool{}
	var visit func(*Type)
	visit = func(t *Type) {
		if !seen[t] {
			seen[t] = true
			found = append(found, t)
			for _, child := range t.Children() {
				visit(child)
			}
		}
	}
	for _, root := range roots {
		visit(root)
	}
	return found
}
