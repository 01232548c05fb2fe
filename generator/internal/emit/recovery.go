package emit

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
)

// treatment returns the function that gets the parser past an error.
func (e *emitter) treatment() jen.Code {
	layout := e.Scanner.Layout
	if layout == nil {
		return e.code("(*lrDoctor).treat")
	}
	return e.code("(&lrLayoutDoctor{kinds: $, brackets: []lrToken{$}}).treatLines", e.layoutTokens(), jen.List(e.layoutBrackets()...))
}

// favouriteTokens returns the tokens that a repair may insert. First come those that
// no field captures, since they put nothing into the tree, and of those the most used.
// Of tokens that all rows of actions treat alike, one is enough.
func (e *emitter) favouriteTokens(actions [][]int32) (tokens []int32) {
	all := e.Scanner.Tokens
	uses, kept := make([]int, len(all)), make([]int, len(all))
	for i, p := range e.Productions {
		for j, slot := range p.Slots {
			if slot.Node != nil {
				continue
			}
			for _, t := range e.Core.Members(e.Core.Rules[i].RHS[j]) {
				if uses[t]++; slot.Into != nil {
					kept[t]++
				}
			}
		}
	}
	for t, token := range all {
		if uses[t] > 0 && !token.Shadow {
			tokens = append(tokens, int32(t))
		}
	}
	rank := func(t int32) int {
		switch {
		case all[t].Text != "" && !all[t].Word && kept[t] < uses[t]:
			return 0
		case all[t].Text == "":
			return 1
		}
		return 2
	}
	slices.SortStableFunc(tokens, func(a, b int32) int { return cmp.Or(rank(a)-rank(b), uses[b]-uses[a]) })
	var distinct []int32
	for _, t := range tokens {
		if !slices.ContainsFunc(distinct, func(other int32) bool {
			return !slices.ContainsFunc(actions, func(row []int32) bool { return row[1+t] != row[1+other] })
		}) {
			distinct = append(distinct, t)
		}
	}
	return distinct
}

// listStates returns 1 for each state in which an element of a list can start, and else 0.
func (e *emitter) listStates() (inList []int32) {
	leadsTo := make([][]int, len(e.Core.Symbols))
	for i, r := range e.Core.Rules {
		if e.Productions[i].HasTail {
			for _, tail := range e.Core.Members(r.RHS[len(r.RHS)-1]) {
				leadsTo[r.LHS] = append(leadsTo[r.LHS], int(tail))
			}
		}
	}
	loops := partition.OnCycles(leadsTo)
	// The first element may also be written out at the head of the struct.
	starts := map[token.Position]bool{}
	for i, p := range e.Productions {
		if loops[e.Core.Rules[i].LHS] && len(p.Slots) > 0 {
			starts[p.Slots[0].Pos] = true
		}
	}
	for i, p := range e.Productions {
		loops[e.Core.Rules[i].LHS] = loops[e.Core.Rules[i].LHS] || len(p.Slots) > 0 && starts[p.Slots[0].Pos]
	}
	for _, s := range e.automaton.States {
		if inList = append(inList, 0); slices.ContainsFunc(s.Gotos, func(g lrcore.Goto) bool { return loops[g.Symbol] }) {
			inList[len(inList)-1] = 1
		}
	}
	return inList
}

// exits returns, for each state, the shortest way to finish its items of each length and goto column.
func (e *emitter) exits(columnOf []int) (all [][]support.Exit) {
	shortest := explain.Shortest(e.automaton.Grammar)
	for _, s := range e.automaton.States {
		var exits []support.Exit
		for _, it := range s.Kernel {
			rule := e.automaton.Grammar.Rules[it.Rule]
			if slices.ContainsFunc(rule.RHS[it.Dot:], func(s lrcore.Symbol) bool { return shortest[s] == nil }) {
				continue
			}
			var exit support.Exit
			if it.Rule < len(e.Productions) {
				exit.Length, exit.Column = it.Dot, columnOf[rule.LHS]
			}
			for _, symbol := range rule.RHS[it.Dot:] {
				for _, t := range shortest[symbol].Tokens() {
					exit.Tokens = append(exit.Tokens, int32(t))
				}
			}
			i := slices.IndexFunc(exits, func(x support.Exit) bool { return x.Length == exit.Length && x.Column == exit.Column })
			if i < 0 {
				exits = append(exits, exit)
			} else if len(exit.Tokens) < len(exits[i].Tokens) {
				exits[i] = exit
			}
		}
		all = append(all, exits)
	}
	return all
}
