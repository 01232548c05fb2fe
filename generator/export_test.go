package generator

import (
	"github.com/lrtag/lrtag/generator/internal/emit"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Check is Generate without the cost of writing the file.
func Check(spec *tagparse.Spec) tagparse.Diagnostics {
	_, _, diags := analyse(spec)
	return diags
}

// GenerateOnTables is Generate as it treats a very large grammar, and with no code for any state of the scanner.
func GenerateOnTables(spec *tagparse.Spec) ([]byte, tagparse.Diagnostics) { return generate(spec, 0) }

// Forks returns the automaton of a grammar with no search for ambiguities, so that tests can reach
// those that the search would miss. It is nil after a fault. write returns its parser.
func Forks(spec *tagparse.Spec) (automaton *lrcore.Automaton, write func(onTables bool) []byte) {
	grammar, diags := lower.Lower(spec)
	if diags.Failed() {
		return nil, nil
	}
	grammar, automaton, _ = build(grammar, lower.Options(spec))
	return automaton, func(onTables bool) []byte {
		maxCodeStates := emit.MaxCodeStates
		if onTables {
			maxCodeStates = 0
		}
		source, _ := emit.File(grammar, automaton, maxCodeStates)
		return source
	}
}

// PlainAutomaton returns that of a grammar with all its conflicts, of which none is settled by a test of a gap. It is nil after a fault.
func PlainAutomaton(spec *tagparse.Spec) *lrcore.Automaton {
	grammar, diags := lower.Lower(spec)
	if diags.Failed() {
		return nil
	}
	automaton, _ := lrcore.Build(grammar.Core, lower.Options(spec))
	return automaton
}
