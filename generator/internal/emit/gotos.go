package emit

import (
	"github.com/lrtag/lrtag/lrcore"
)

// column is the gotos of the nonterminals that go alike from every state, as the members of an interface do.
type column struct {
	symbols []lrcore.Symbol
	jumps   []jump
}

type jump struct{ from, to int }

// gotoColumns returns the distinct columns, and the column of each nonterminal.
func gotoColumns(a *lrcore.Automaton) (columns []column, columnOf []int) {
	jumps := make([][]jump, len(a.Grammar.Symbols))
	for from, s := range a.States {
		for _, g := range s.Gotos {
			jumps[g.Symbol] = append(jumps[g.Symbol], jump{from, g.State})
		}
	}
	columnOf = make([]int, len(jumps))
	known := map[string]int{}
	for symbol, list := range jumps {
		if list == nil {
			continue
		}
		var states []int
		for _, j := range list {
			states = append(states, j.from, j.to)
		}
		key := fingerprint(states)
		if _, ok := known[key]; !ok {
			known[key] = len(columns)
			columns = append(columns, column{jumps: list})
		}
		i := known[key]
		columnOf[symbol] = i
		columns[i].symbols = append(columns[i].symbols, lrcore.Symbol(symbol))
	}
	return columns, columnOf
}

// group is the keys that share one value.
type group[K any, V comparable] struct {
	value V
	keys  []K
}

// groupBy groups the keys of a list by their values, in the order that the values first appear.
func groupBy[E, K any, V comparable](list []E, split func(E) (K, V)) []group[K, V] {
	var groups []group[K, V]
	index := map[V]int{}
	for _, element := range list {
		key, value := split(element)
		if _, ok := index[value]; !ok {
			index[value] = len(groups)
			groups = append(groups, group[K, V]{value: value})
		}
		groups[index[value]].keys = append(groups[index[value]].keys, key)
	}
	return groups
}

// targets returns the states that a column leads to, and takes out the commonest.
func (c column) targets() (commonest int, others []group[int, int]) {
	groups := groupBy(c.jumps, func(j jump) (int, int) { return j.from, j.to })
	best := 0
	for i, g := range groups {
		if len(g.keys) >= len(groups[best].keys) {
			best = i
		}
	}
	commonest = groups[best].value
	return commonest, append(groups[:best], groups[best+1:]...)
}
