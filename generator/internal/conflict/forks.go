package conflict

import (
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
	e := explainer{source: &structs{Grammar: g, automaton: a, options: options}, automaton: a, grammar: g.Core, options: options}
	finder := explain.New(a)
	for _, c := range e.group(a.Conflicts) {
		c.findExample(finder, options.K)
		if c.example.Verdict == explain.Ambiguous {
			diags = append(diags, e.message(c))
		}
	}
	return diags.Sorted()
}
