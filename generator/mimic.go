package generator

import (
	"github.com/lrtag/lrtag/generator/internal/mimic"
	"github.com/lrtag/lrtag/tagparse"
)

// Mimicry is what makes the parser of a grammar behave as participle's does.
type Mimicry struct {
	// Directives are those to add.
	Directives []string
	// Choices are those that prefer first makes.
	Choices tagparse.Diagnostics
}

// Mimic finds the directives that bring a parser closest to one that backtracks over as many
// tokens as patience says, and warns of the inputs that the two still read differently. If the
// grammar is settled, it adds none that the grammar can do without.
func Mimic(spec *tagparse.Spec, patience int, isSettled bool) (Mimicry, tagparse.Diagnostics) {
	closest, diags := mimic.Closest(spec, patience, isSettled)
	if diags.Failed() {
		return Mimicry{}, diags
	}
	_, found := Generate(closest.Spec)
	return Mimicry{Directives: closest.Directives, Choices: closest.Choices}, append(found, diags...).Sorted()
}
