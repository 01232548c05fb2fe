package generator

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/mimic"
	"github.com/lrtag/lrtag/tagparse"
)

// Mimicry is what makes the parser of a grammar behave as participle's does.
type Mimicry struct {
	// Directives are those to add.
	Directives []string
	// Choices are those that prefer first makes.
	Choices tagparse.Diagnostics
	// Differences counts the warnings that show an input which participle accepts, and the new parser rejects or reads otherwise.
	Differences int
	// Notes show inputs that only the new parser accepts.
	Notes tagparse.Diagnostics
}

// Mimic finds the directives that bring a parser closest to one that backtracks over as many
// tokens as patience says, and warns of the inputs that the two still read differently. If the
// grammar is settled, it adds none unless there is a conflict or a difference.
func Mimic(spec *tagparse.Spec, patience int, isSettled bool) (Mimicry, tagparse.Diagnostics) {
	closest, diags := mimic.Closest(spec, patience, isSettled)
	if diags.Failed() {
		return Mimicry{}, diags
	}
	_, found := Generate(closest.Spec)
	mimicry := Mimicry{Directives: closest.Directives, Choices: closest.Choices, Differences: len(closest.Differences), Notes: closest.Notes}
	return mimicry, slices.Concat(found, closest.Differences, closest.Deliberate).Sorted()
}
