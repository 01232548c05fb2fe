package generator

import (
	"fmt"
	"go/token"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// review reports the conflicts of an automaton, and the precedence that it did not need.
func review(g *lower.Grammar, a *lrcore.Automaton) (diags tagparse.Diagnostics) {
	seen := map[string]bool{}
	for _, c := range a.Conflicts {
		if g.Spec.PreferFirst && !c.Exhausted {
			continue
		}
		var sides []string
		var first token.Position
		note := func(verb string, p *lower.Production, slot int) {
			name, pos := p.Type.Name, p.Type.Pos
			if len(p.Slots) > 0 {
				name, pos = p.Slots[slot].Field.Name(), p.Slots[slot].Pos
			}
			if sides = append(sides, fmt.Sprintf("%s %s (%s:%d:%d)", verb, name, filepath.Base(pos.Filename), pos.Line, pos.Column)); len(sides) == 1 {
				first = pos
			}
		}
		for _, rule := range c.Reduces {
			note("end after", g.Productions[rule], len(g.Productions[rule].Slots)-1)
		}
		for _, it := range c.Shifts {
			if it.Rule < len(g.Productions) {
				note("go on with", g.Productions[it.Rule], it.Dot)
			}
		}
		if choices := strings.Join(slices.Compact(sides), ", or "); !seen[choices] {
			seen[choices] = true
			diags.Errorf(first, "conflict before %s: the parser could %s", g.Core.Symbols[c.Lookahead[0]].Name, choices)
		}
	}
	for id, c := range g.Clauses {
		if !diags.Failed() && !slices.ContainsFunc(a.Used, func(p lrcore.Precedence) bool { return p.ID == id }) {
			diags.Warnf(c.Pos, "this precedence of %s settles nothing; remove it", c.Field.Name())
		}
	}
	return diags
}
