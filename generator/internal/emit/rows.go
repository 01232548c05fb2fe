package emit

// rowPacker stores the distinct rows of a table, in the form that lrExpandRows reads.
//
// Row 0 is all zeros. Each later row is the number of an earlier one, its model, then how
// many cells differ from it, then the column and the value of each:
//
//	0 7 0 9 0     0, 2,  1, 7,  3, 9
//	0 7 0 9 4     1, 1,  4, 4
type rowPacker struct {
	width   int
	rows    [][]int
	numbers map[string]int // By fingerprint.
	// models holds the rows that were unlike all before them.
	models []int
	packed []int
}

const (
	// fewChanges is so few that no better model is worth the search.
	fewChanges = 4
	// recentModels bounds the search. Similar states are found, and so numbered, close together.
	recentModels = 128
)

func newRowPacker(width int) *rowPacker {
	zeros := make([]int, width)
	return &rowPacker{width: width, rows: [][]int{zeros}, numbers: map[string]int{fingerprint(zeros): 0}}
}

// size returns how many cells the expanded table has.
func (p *rowPacker) size() int { return len(p.rows) * p.width }

// add returns where a row starts in the expanded table.
func (p *rowPacker) add(row []int) int {
	key := fingerprint(row)
	if number, known := p.numbers[key]; known {
		return number * p.width
	}
	model := 0
	changed := changedColumns(p.rows[0], row, p.width)
	for _, other := range p.models[max(0, len(p.models)-recentModels):] {
		if len(changed) <= fewChanges {
			break
		}
		if fewer := changedColumns(p.rows[other], row, len(changed)); len(fewer) < len(changed) {
			model = other
			changed = fewer
		}
	}
	p.packed = append(p.packed, model, len(changed))
	for _, column := range changed {
		p.packed = append(p.packed, column, row[column])
	}
	number := len(p.rows)
	if len(changed) > fewChanges {
		p.models = append(p.models, number)
	}
	p.rows = append(p.rows, row)
	p.numbers[key] = number
	return number * p.width
}

// changedColumns returns the places where two rows differ, up to a limit.
func changedColumns(from, to []int, limit int) (columns []int) {
	for i := 0; i < len(to) && len(columns) < limit; i++ {
		if from[i] != to[i] {
			columns = append(columns, i)
		}
	}
	return columns
}
