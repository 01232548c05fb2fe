package emit

import "github.com/lrtag/lrtag/generator/internal/support"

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
