package support

// DFA is a scanner's automaton in the form that a generated parser decodes. The fields are those of lrDFA.
type DFA struct {
	Starts []int
	States []DFAState
	ASCII  []int32
	Limits []rune
	Wide   [][]int32
}

// DFAState is one row of a DFA.
type DFAState struct {
	Token, Action, Trouble, Retreat int
	// Waits means that more input could change the token, and IsSkipped that it would still be skipped.
	Waits, IsSkipped bool
	Moves            []DFAMove
}

// DFAMove is what a state does on one letter.
type DFAMove struct {
	To     int // Negative if the run stops.
	MayEnd bool
}

// Encode returns the text that lrDecodeDFA reads. It is safe in a raw string literal.
func (d *DFA) Encode() string {
	var rows [][]int32
	for _, start := range d.Starts {
		rows = append(rows, d.row(d.States[start]))
	}
	for _, state := range d.States {
		rows = append(rows, d.row(state))
	}
	var e Encoder
	e.AddRows(rows...)
	e.AddRows(d.ASCII)
	e.AddRows(append([][]int32{d.Limits}, d.Wide...)...)
	return e.String()
}

func (d *DFA) row(state DFAState) []int32 {
	row := make([]int32, lrColMoves)
	row[lrColToken] = int32(state.Token)
	row[lrColAction] = int32(state.Action)
	row[lrColTrouble] = int32(state.Trouble)
	row[lrColRetreat] = int32(state.Retreat)
	if state.Waits && state.IsSkipped {
		row[lrColWaiting] = lrWaitsInSkip
	} else if state.Waits {
		row[lrColWaiting] = lrWaitsForToken
	}
	for _, move := range state.Moves {
		cell := 0
		if move.To >= 0 {
			cell = 2 * (len(d.Starts) + move.To)
		}
		if move.MayEnd {
			cell++
		}
		row = append(row, int32(cell))
	}
	return row
}
