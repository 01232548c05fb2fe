package emit

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/coldtables"
	"github.com/lrtag/lrtag/generator/internal/support"
)

// rowSet holds the distinct rows of a table, which the parser lays end to end. Row 0 is all zeros.
type rowSet struct {
	width   int
	rows    [][]int32
	numbers map[string]int // By fingerprint.
}

func newRowSet(width int) *rowSet {
	s := &rowSet{width: width, numbers: map[string]int{}}
	s.add(make([]int, width))
	return s
}

// size returns how many cells the table has.
func (s *rowSet) size() int { return len(s.rows) * s.width }

// add returns where a row starts in the table.
func (s *rowSet) add(row []int) int {
	key := fingerprint(row)
	if _, isKnown := s.numbers[key]; !isKnown {
		s.numbers[key] = len(s.rows)
		cells := make([]int32, len(row))
		for i, cell := range row {
			cells[i] = int32(cell)
		}
		s.rows = append(s.rows, cells)
	}
	return s.numbers[key] * s.width
}

// encoded returns the text that lrExpandRows reads.
func (s *rowSet) encoded() string {
	var e support.Encoder
	e.AddRows(s.rows...)
	return e.String()
}

// shareCells returns the place of each column in a row of gotos. A goto is read only in a state that has it,
// so two columns can share a place unless some state has both, and needs different cells for them.
func shareCells(columns []coldtables.Column, commonest []int, states int) (cellOf []int) {
	const unused = -1
	var places [][]int32 // By place and state.
	for i, column := range columns {
		cell := func(j coldtables.Jump) int32 { return int32(j.To ^ commonest[i]) }
		place := slices.IndexFunc(places, func(cells []int32) bool {
			return !slices.ContainsFunc(column.Jumps, func(j coldtables.Jump) bool { return cells[j.From] != unused && cells[j.From] != cell(j) })
		})
		if place < 0 {
			place = len(places)
			places = append(places, slices.Repeat([]int32{unused}, states))
		}
		for _, j := range column.Jumps {
			places[place][j.From] = cell(j)
		}
		cellOf = append(cellOf, place)
	}
	return cellOf
}
