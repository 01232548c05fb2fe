package conflict

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// Ambiguities is InTypes for lookahead any. It explains only the conflicts for which it finds an input with two trees.
func Ambiguities(g *lower.Grammar, a *lrcore.Automaton, options lrcore.Options) (diags tagparse.Diagnostics) {
	if len(a.Conflicts) == 0 {
		return nil
	}
	s := &structs{Grammar: g, automaton: a, options: options}
	e := explainer{source: s, automaton: a, options: options}
	finder := explain.New(a)
	isAmbiguous := func(c *cause) bool {
		c.findExample(finder, options.K)
		return c.example.Verdict == explain.Ambiguous
	}
	// To group by missing precedence takes another build, which a sound grammar need not wait for.
	if !slices.ContainsFunc(groupBy(a.Conflicts, s.typesKey), isAmbiguous) {
		return nil
	}
	finder = explain.New(a)
	for _, c := range e.group(a.Conflicts) {
		if isAmbiguous(c) {
			diags = append(diags, e.message(c))
		}
	}
	return diags.Sorted()
}

// typesKey names all the structs in a conflict.
func (s *structs) typesKey(c lrcore.Conflict) string {
	return fmt.Sprint(names(reducingTypes(s.Grammar, c)), names(shiftingTypes(s.Grammar, c)))
}
