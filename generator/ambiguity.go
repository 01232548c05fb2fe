package generator

import (
	"sync"

	"github.com/lrtag/lrtag/generator/internal/conflict"
	"github.com/lrtag/lrtag/generator/internal/emit"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// ambiguitySearch waits for the inputs with two trees that a grammar with forks is found to have. It is nil if no search is running.
type ambiguitySearch func() tagparse.Diagnostics

// searchForAmbiguity returns the outcome at once for a small automaton. For a large one the search
// takes as long as all later phases, so it runs beside them. They only read what it reads.
func searchForAmbiguity(g *lower.Grammar, a *lrcore.Automaton, options lrcore.Options) (ambiguitySearch, tagparse.Diagnostics) {
	if !g.Spec.LookaheadAny || g.Spec.PreferFirst {
		return nil, nil
	}
	if len(a.States) <= emit.MaxCodeStates {
		return nil, conflict.Ambiguities(g, a, options)
	}
	search := sync.OnceValue(func() tagparse.Diagnostics { return conflict.Ambiguities(g, a, options) })
	go func() {
		defer func() { recover() }() // A panic comes again to whoever waits.
		search()
	}()
	return search, nil
}

// finish returns what the search has proved, if anything, in the place of other diagnostics.
func (s ambiguitySearch) finish(diags tagparse.Diagnostics) tagparse.Diagnostics {
	if s != nil && s().Failed() {
		return s()
	}
	return diags
}
