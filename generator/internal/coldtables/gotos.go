package coldtables

import (
	"encoding/binary"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Column is the gotos of the nonterminals that go alike from every state, as the members of an interface do.
type Column struct {
	Symbols []lrcore.Symbol
	Jumps   []Jump
}

// Jump is one goto.
type Jump struct{ From, To int }

// GotoColumns returns the distinct columns, and the column of each nonterminal.
func GotoColumns(a *lrcore.Automaton) (columns []Column, columnOf []int) {
	jumps := make([][]Jump, len(a.Grammar.Symbols))
	for from, s := range a.States {
		for _, g := range s.Gotos {
			jumps[g.Symbol] = append(jumps[g.Symbol], Jump{from, g.State})
		}
	}
	columnOf = make([]int, len(jumps))
	known := map[string]int{}
	for symbol, list := range jumps {
		if list == nil {
			continue
		}
		var key []byte
		for _, j := range list {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(j.From)), uint64(j.To))
		}
		if _, ok := known[string(key)]; !ok {
			known[string(key)] = len(columns)
			columns = append(columns, Column{Jumps: list})
		}
		i := known[string(key)]
		columnOf[symbol] = i
		columns[i].Symbols = append(columns[i].Symbols, lrcore.Symbol(symbol))
	}
	return columns, columnOf
}

// Commonest returns the state that most of the column's gotos lead to.
func (c Column) Commonest() (state int) {
	counts := map[int]int{}
	for _, j := range c.Jumps {
		counts[j.To]++
		if counts[j.To] >= counts[state] {
			state = j.To
		}
	}
	return state
}

// row returns the target for each state. Those without a goto get the commonest, which encodes best.
func (c Column) row(states int) []int32 {
	row := slices.Repeat([]int32{int32(c.Commonest())}, states)
	for _, j := range c.Jumps {
		row[j.From] = int32(j.To)
	}
	return row
}
