package generator

import (
	"go/token"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/conflict"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/internal/interp"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// review reports the conflicts of an automaton, and the parts of the grammar that it has no use for.
func review(g *lower.Grammar, a *lrcore.Automaton, options lrcore.Options) (diags tagparse.Diagnostics) {
	if len(a.Conflicts) > 0 && !g.Spec.PreferFirst && !g.Spec.LookaheadAny {
		return conflict.InTypes(g, a, options)
	}
	if rule, found := interp.EndlessRule(a); found {
		t := g.Productions[rule].Type
		diags.Errorf(t.Pos, "the parser would make one empty %s after another for ever, since it is preferred before a recursion; make it take a token, and the field that holds it optional", t.Name)
		return diags
	}
	diags = joinedTokens(g)
	for id, c := range g.Clauses {
		if !slices.ContainsFunc(a.Used, func(p lrcore.Precedence) bool { return p.ID == id }) {
			diags.Warnf(c.Pos, "this precedence of %s settles nothing; remove it", c.Field.Name())
		}
	}
	if len(a.Used) > 0 || len(a.Conflicts) > 0 {
		diags = append(diags, impossible(g, a)...)
	}
	return append(diags, conflict.LostSentences(g, a, options)...)
}

// impossible warns of each struct that never ends, and else of the first part of each alternative that is never finished.
func impossible(g *lower.Grammar, a *lrcore.Automaton) (diags tagparse.Diagnostics) {
	finished := map[token.Position]bool{}
	ends := map[*tagparse.Type]bool{}
	offered := map[*lower.Production]bool{}
	for _, s := range a.States {
		for _, it := range s.Kernel {
			if it.Rule < len(g.Productions) {
				offered[g.Productions[it.Rule]] = true
			}
		}
		for _, e := range append([]lrcore.Entry{{Action: s.Default}}, s.Actions...) {
			for _, action := range a.Moves(e.Action) {
				if action.Kind != lrcore.Reduce {
					continue
				}
				p := g.Productions[action.Index]
				ends[p.Type] = ends[p.Type] || p.Head
				for _, slot := range p.Slots {
					finished[slot.Pos] = true
				}
			}
		}
	}
	chooser := "precedence or prefer first"
	if len(a.Conflicts) == 0 {
		chooser = "precedence"
	} else if len(a.Used) == 0 {
		chooser = "prefer first"
	}
	for _, p := range g.Productions {
		i := slices.IndexFunc(p.Slots, func(slot lower.Slot) bool { return !finished[slot.Pos] })
		switch {
		case !offered[p]: // It lies inside something impossible, which has its own warning.
		case !ends[p.Type]:
			diags.Warnf(p.Type.Pos, "%s is never parsed, since %s always chooses against it; change a level or the order, or remove it", p.Type.Name, chooser)
		case i >= 0:
			diags.Warnf(p.Slots[i].Pos, "this part of %s never matches, since %s always chooses against it; change a level or the order, or remove it", p.Slots[i].Field.Name(), chooser)
		}
	}
	return diags
}
