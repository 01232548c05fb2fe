// Package follow works out which tokens can come after which.
package follow

import (
	"math/big"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Tokens returns a row for each token, with 1 for each token that comes right after it in some sentence.
// These are the grammar's FOLLOW sets, so precedence may forbid a pair that they allow, but never the reverse.
func Tokens(g *lrcore.Grammar) (rows [][]int32) {
	follow := followSets(g)
	count := lrcore.Symbol(g.Terminals())
	readings := make([][]lrcore.Symbol, count) // Each token, and those that it can stand for.
	for t := range count {
		readings[t] = []lrcore.Symbol{t}
		for class := g.Symbols[t].Fallback; class != lrcore.End; class = g.Symbols[class].Fallback {
			readings[t] = append(readings[t], class)
		}
	}
	for t := range count {
		var after big.Int
		for _, reading := range readings[t] {
			after.Or(&after, &follow[reading])
		}
		row := make([]int32, count)
		for next := range count {
			if slices.ContainsFunc(readings[next], func(reading lrcore.Symbol) bool { return after.Bit(int(reading)) == 1 }) {
				row[next] = 1
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// followSets returns a set of terminals for each symbol.
func followSets(g *lrcore.Grammar) []big.Int {
	// The bit after the terminals marks a symbol that can be empty.
	empty := g.Terminals()
	first, follow := make([]big.Int, len(g.Symbols)), make([]big.Int, len(g.Symbols))
	for t := range empty {
		first[t].SetBit(&first[t], t, 1)
	}
	for _, start := range g.Starts {
		follow[start].SetBit(&follow[start], int(lrcore.End), 1)
	}
	var both, rest, ahead big.Int
	hasGrown := true
	add := func(set, more *big.Int) {
		if both.Or(set, more).Cmp(set) != 0 {
			set.Set(&both)
			hasGrown = true
		}
	}
	for hasGrown {
		hasGrown = false
		for s, def := range g.Symbols {
			for _, member := range def.Members {
				add(&first[s], &first[member])
				add(&follow[member], &follow[s])
			}
		}
		for _, rule := range g.Rules {
			rest.SetBit(rest.SetInt64(0), empty, 1)
			for _, s := range slices.Backward(rule.RHS) {
				if add(&follow[s], ahead.SetBit(&rest, empty, 0)); rest.Bit(empty) == 1 {
					add(&follow[s], &follow[rule.LHS])
				}
				if first[s].Bit(empty) == 0 {
					rest.SetInt64(0)
				}
				rest.Or(&rest, ahead.SetBit(&first[s], empty, 0))
			}
			add(&first[rule.LHS], &rest)
		}
	}
	return follow
}
