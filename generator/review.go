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
	if !diags.Failed() {
		if rule, found := endlessRule(a); found {
			t := g.Productions[rule].Type
			diags.Errorf(t.Pos, "the parser would make one empty %s after another for ever, since it is preferred before a recursion; make it take a token, and the field that holds it optional", t.Name)
		}
	}
	for id, c := range g.Clauses {
		if !diags.Failed() && !slices.ContainsFunc(a.Used, func(p lrcore.Precedence) bool { return p.ID == id }) {
			diags.Warnf(c.Pos, "this precedence of %s settles nothing; remove it", c.Field.Name())
		}
	}
	return diags
}

// endlessRule returns an empty rule that the parser would reduce for ever on some
// token, as it may if precedence or preference chose it before a recursion.
func endlessRule(a *lrcore.Automaton) (rule int, found bool) {
	for id, s := range a.States {
		for _, e := range append([]lrcore.Entry{{Action: s.Default}}, s.Actions...) {
			for _, action := range a.Outcomes(e.Action) {
				if action.Kind == lrcore.Reduce && len(a.Grammar.Rules[action.Index].RHS) == 0 && returnsTo(a, id, e.Token, action) {
					return action.Index, true
				}
			}
		}
	}
	return 0, false
}

// returnsTo reports whether reductions on one token, from the first on, push the state again above itself.
func returnsTo(a *lrcore.Automaton, state int, token lrcore.Symbol, first lrcore.Action) bool {
	stack := []int{state}
	for action := first; len(stack) <= len(a.States); {
		if action.Kind != lrcore.Reduce || len(a.Grammar.Rules[action.Index].RHS) >= len(stack) {
			return false
		}
		rule := a.Grammar.Rules[action.Index]
		stack = stack[:len(stack)-len(rule.RHS)]
		next, _ := a.States[stack[len(stack)-1]].After(rule.LHS)
		if next == state {
			return true
		}
		stack, action = append(stack, next), a.States[next].On(token)
	}
	return false
}
