// Package generator turns the grammar of a package into the source of its parser.
package generator

import (
	"github.com/lrtag/lrtag/generator/internal/emit"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/settle"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Generate returns the parser for a grammar, or nil if the diagnostics hold a fault.
func Generate(spec *tagparse.Spec) ([]byte, tagparse.Diagnostics) {
	return generate(spec, emit.MaxCodeStates)
}

func generate(spec *tagparse.Spec, maxCodeStates int) ([]byte, tagparse.Diagnostics) {
	grammar, automaton, search, diags := startAnalysis(spec)
	var source []byte
	if !diags.Failed() {
		var found tagparse.Diagnostics
		source, found = emit.File(grammar, automaton, maxCodeStates)
		diags = append(diags, found...)
	}
	diags = search.finish(diags).Sorted()
	if diags.Failed() {
		return nil, diags
	}
	return source, diags
}

func analyse(spec *tagparse.Spec) (*lower.Grammar, *lrcore.Automaton, tagparse.Diagnostics) {
	grammar, automaton, search, diags := startAnalysis(spec)
	return grammar, automaton, search.finish(diags)
}

// startAnalysis is analyse, but may leave the search for ambiguity running.
func startAnalysis(spec *tagparse.Spec) (*lower.Grammar, *lrcore.Automaton, ambiguitySearch, tagparse.Diagnostics) {
	grammar, diags := lower.Lower(spec)
	if diags.Failed() {
		return nil, nil, nil, diags
	}
	options := lower.Options(spec)
	grammar, automaton, err := build(grammar, options)
	if err != nil {
		diags.Errorf(spec.Pos, "%v", err)
		return nil, nil, nil, diags
	}
	search, proved := searchForAmbiguity(grammar, automaton, options)
	if proved.Failed() {
		return grammar, automaton, nil, append(diags, proved...)
	}
	diags = append(diags, review(grammar, automaton, options)...)
	if !diags.Failed() {
		grammar, diags = withHidings(grammar, findHidings(grammar, automaton), diags)
	}
	return grammar, automaton, search, diags
}

// build returns the automaton, and the grammar that it is for. That has more rules if its parser must compare trees.
func build(grammar *lower.Grammar, options lrcore.Options) (*lower.Grammar, *lrcore.Automaton, error) {
	automaton, err := settle.Build(grammar, options)
	if err != nil || len(automaton.Forks) == 0 || !grammar.Spec.PreferFirst {
		return grammar, automaton, err
	}
	if split := grammar.SplitFirstMembers(); split != nil {
		grammar = split
		automaton, err = settle.Build(grammar, options)
	}
	return grammar, automaton, err
}
