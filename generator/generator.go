// Package generator turns the grammar of a package into the source of its parser.
package generator

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/emit"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Generate returns the parser for a grammar, or nil if the diagnostics hold a fault.
func Generate(spec *tagparse.Spec) ([]byte, tagparse.Diagnostics) {
	grammar, diags := lower.Lower(spec)
	if diags.Failed() {
		return nil, diags.Sorted()
	}
	automaton, err := lrcore.Build(grammar.Core, lrcore.Options{K: spec.Lookahead, Leftmost: spec.PreferFirst})
	if err != nil {
		diags.Errorf(spec.Pos, "%v", err)
		return nil, diags.Sorted()
	}
	if diags = append(diags, review(grammar, automaton)...); diags.Failed() {
		return nil, diags.Sorted()
	}
	source, found := emit.File(grammar, automaton)
	if diags = slices.Concat(diags, found).Sorted(); diags.Failed() {
		return nil, diags
	}
	return source, diags
}
