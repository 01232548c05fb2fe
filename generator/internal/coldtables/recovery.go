package coldtables

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
)

// Recovery is what it takes to get past a syntax error.
type Recovery struct {
	Insertable, StartsElement []int32
	Follows, Exits, ExitRows  [][]int32
}

// countUses returns, by token, how many slots take it, and how many of those capture it.
func (b builder) countUses() (uses, captures []int) {
	uses, captures = make([]int, len(b.Scanner.Tokens)), make([]int, len(b.Scanner.Tokens))
	for i, p := range b.Productions {
		for j, slot := range p.Slots {
			if slot.Node != nil {
				continue
			}
			for _, t := range b.Core.Members(b.Core.Rules[i].RHS[j]) {
				uses[t]++
				captures[t] += int(bit(slot.Into != nil))
			}
		}
	}
	return uses, captures
}

// The ranks of a token that a repair may insert. A sign that no field captures puts nothing into the tree.
const uncapturedSign, anyClass, otherLiteral = 0, 1, 2

// insertableTokens returns the tokens that a repair may insert, by rank and then the most used first.
// Of tokens that all rows of actions treat alike, one is enough.
func (b builder) insertableTokens(actions [][]int32) (distinct []int32) {
	all := b.Scanner.Tokens
	uses, captures := b.countUses()
	var tokens []int32
	for t, token := range all {
		if uses[t] > 0 && !token.Shadow && !token.IsImplied && b.Scanner.Plain(lrcore.Symbol(t)) != lrcore.End {
			tokens = append(tokens, int32(t))
		}
	}
	rank := func(t int32) int {
		switch {
		case all[t].Text == "":
			return anyClass
		case !all[t].Word && captures[t] < uses[t]:
			return uncapturedSign
		}
		return otherLiteral
	}
	slices.SortStableFunc(tokens, func(x, y int32) int { return cmp.Or(rank(x)-rank(y), uses[y]-uses[x]) })
	for _, t := range tokens {
		actsAlike := func(other int32) bool {
			return !slices.ContainsFunc(actions, func(row []int32) bool { return row[1+t] != row[1+other] })
		}
		if !slices.ContainsFunc(distinct, actsAlike) {
			distinct = append(distinct, t)
		}
	}
	return distinct
}

// elementStates returns 1 for each state in which an element of a list can start, and else 0.
// A list is a cycle among the tails of a struct.
func (b builder) elementStates() (states []int32) {
	leadsTo := make([][]int, len(b.Core.Symbols))
	for i, r := range b.Core.Rules {
		if b.Productions[i].HasTail {
			for _, tail := range b.Core.Members(r.RHS[len(r.RHS)-1]) {
				leadsTo[r.LHS] = append(leadsTo[r.LHS], int(tail))
			}
		}
	}
	startsElement := partition.OnCycles(leadsTo)
	// The first element may also be written out at the head of the struct.
	places := map[token.Position]bool{}
	for i, p := range b.Productions {
		if startsElement[b.Core.Rules[i].LHS] && len(p.Slots) > 0 {
			places[p.Slots[0].Pos] = true
		}
	}
	for i, p := range b.Productions {
		if len(p.Slots) > 0 && places[p.Slots[0].Pos] {
			startsElement[b.Core.Rules[i].LHS] = true
		}
	}
	for _, s := range b.automaton.States {
		states = append(states, bit(slices.ContainsFunc(s.Gotos, func(g lrcore.Goto) bool { return startsElement[g.Symbol] })))
	}
	return states
}

// exits returns the distinct ways to finish a begun rule, and the numbers of those of each state.
func (b builder) exits(columnOf []int) (byState, rows [][]int32) {
	shortest := explain.Shortest(b.automaton.Grammar)
	numbers := map[string]int32{}
	for _, s := range b.automaton.States {
		var own []int32
		for _, row := range b.exitsOf(s, shortest, columnOf) {
			key := fmt.Sprint(row)
			if _, isKnown := numbers[key]; !isKnown {
				numbers[key] = int32(len(rows))
				rows = append(rows, row)
			}
			own = append(own, numbers[key])
		}
		byState = append(byState, own)
	}
	return byState, rows
}

// exitsOf returns, for each length and goto column among the items of a state, those two and the fewest tokens that finish one.
func (b builder) exitsOf(s lrcore.State, shortest []*explain.Tree, columnOf []int) (rows [][]int32) {
	for _, it := range s.Kernel {
		rule := b.automaton.Grammar.Rules[it.Rule]
		if slices.ContainsFunc(rule.RHS[it.Dot:], func(s lrcore.Symbol) bool { return shortest[s] == nil }) {
			continue
		}
		row := []int32{0, 0}
		if it.Rule < len(b.Productions) {
			row = []int32{int32(it.Dot), int32(columnOf[rule.LHS])}
		}
		for _, symbol := range rule.RHS[it.Dot:] {
			for _, t := range shortest[symbol].Tokens() {
				row = append(row, int32(t))
			}
		}
		i := slices.IndexFunc(rows, func(other []int32) bool { return slices.Equal(other[:2], row[:2]) })
		if i < 0 {
			rows = append(rows, row)
		} else if len(row) < len(rows[i]) {
			rows[i] = row
		}
	}
	return rows
}
