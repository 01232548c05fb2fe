// Package follow works out the FIRST and FOLLOW sets of a grammar: which tokens can start a symbol, and which can come after it.
package follow

import (
	"math/big"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Sets holds the two sets of each symbol, with one bit for each terminal.
type Sets struct {
	grammar       *lrcore.Grammar
	first, follow []big.Int
}

// Of returns the sets of a grammar. They ignore precedence, which may forbid a pair that they allow, but never the reverse.
func Of(g *lrcore.Grammar) *Sets {
	s := &Sets{grammar: g, first: make([]big.Int, len(g.Symbols)), follow: make([]big.Int, len(g.Symbols))}
	nullable := g.Nullable()
	// Each set is part of some others. feeds holds those, by symbol.
	firstFeeds, followFeeds := make([][]lrcore.Symbol, len(g.Symbols)), make([][]lrcore.Symbol, len(g.Symbols))
	for t := range g.Terminals() {
		s.first[t].SetBit(&s.first[t], t, 1)
	}
	for choice, def := range g.Symbols {
		followFeeds[choice] = slices.Clone(def.Members)
		for _, member := range def.Members {
			firstFeeds[member] = append(firstFeeds[member], lrcore.Symbol(choice))
		}
	}
	for _, rule := range g.Rules {
		for _, symbol := range rule.RHS {
			firstFeeds[symbol] = append(firstFeeds[symbol], rule.LHS)
			if !nullable[symbol] {
				break
			}
		}
	}
	propagate(s.first, firstFeeds)

	for _, start := range g.Starts {
		s.follow[start].SetBit(&s.follow[start], int(lrcore.End), 1)
	}
	for _, rule := range g.Rules {
		var ahead big.Int // What can start the rest of the rule.
		isLast := true
		for _, symbol := range slices.Backward(rule.RHS) {
			s.follow[symbol].Or(&s.follow[symbol], &ahead)
			if isLast {
				followFeeds[rule.LHS] = append(followFeeds[rule.LHS], symbol)
			}
			if !nullable[symbol] {
				isLast = false
				ahead.SetInt64(0)
			}
			ahead.Or(&ahead, &s.first[symbol])
		}
	}
	propagate(s.follow, followFeeds)
	return s
}

// propagate adds each set to those that it feeds, until none grows.
func propagate(sets []big.Int, feeds [][]lrcore.Symbol) {
	work, isWaiting := make([]lrcore.Symbol, len(sets)), make([]bool, len(sets))
	for i := range work {
		work[i], isWaiting[i] = lrcore.Symbol(i), true
	}
	var union big.Int
	for ; len(work) > 0; work = work[1:] {
		from := work[0]
		isWaiting[from] = false
		for _, to := range feeds[from] {
			if union.Or(&sets[to], &sets[from]).Cmp(&sets[to]) == 0 {
				continue
			}
			sets[to].Set(&union)
			if !isWaiting[to] {
				isWaiting[to] = true
				work = append(work, to)
			}
		}
	}
}

// First returns the terminals that can start a symbol, in order.
func (s *Sets) First(symbol lrcore.Symbol) []lrcore.Symbol { return listOf(&s.first[symbol]) }

// After returns the terminals that can come right after a symbol, in order.
func (s *Sets) After(symbol lrcore.Symbol) []lrcore.Symbol { return listOf(&s.follow[symbol]) }

func listOf(set *big.Int) (tokens []lrcore.Symbol) {
	for t := range set.BitLen() {
		if set.Bit(t) == 1 {
			tokens = append(tokens, lrcore.Symbol(t))
		}
	}
	return tokens
}

// Pairs returns a row for each terminal, with 1 for each that can come right after it. A keyword also counts as its class.
func (s *Sets) Pairs() (rows [][]int32) {
	count := lrcore.Symbol(s.grammar.Terminals())
	for t := range count {
		var after big.Int
		after.Set(&s.follow[t])
		if class := s.grammar.Symbols[t].Fallback; class != lrcore.End {
			after.Or(&after, &s.follow[class])
		}
		rows = append(rows, s.rowOf(&after))
	}
	return rows
}

// Followers returns a row with 1 for each terminal that can come right after a symbol.
func (s *Sets) Followers(symbol lrcore.Symbol) []int32 { return s.rowOf(&s.follow[symbol]) }

// rowOf returns a set as a row. A keyword also counts as its class.
func (s *Sets) rowOf(set *big.Int) []int32 {
	row := make([]int32, s.grammar.Terminals())
	for t := range row {
		class := s.grammar.Symbols[t].Fallback
		if set.Bit(t) == 1 || class != lrcore.End && set.Bit(int(class)) == 1 {
			row[t] = 1
		}
	}
	return row
}
