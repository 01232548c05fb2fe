package support

import "slices"

// DFA is a scanner's automaton in the form that a generated parser decodes. The fields are those of lrDFA.
type DFA struct {
	Starts []int
	States []DFAState
	ASCII  []int32
	Limits []rune
	Wide   [][]int32
	// Openings has states, not rows. It is nil unless lrTestsBefore holds, and Parts is nil unless lrRefersBack does.
	Openings [][]int
	Parts    [][]int32
	Programs []Program
}

// DFAState is one row of a DFA.
type DFAState struct {
	Token, Action, Trouble, Retreat int
	// Waits means that more input could change the token, and IsSkipped that it would still be skipped.
	Waits, IsSkipped bool
	Moves            []DFAMove
	// Endings has a state for each neighbour, which is negative if no token ends before it.
	Endings []int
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
	if slices.ContainsFunc(d.States, func(state DFAState) bool { return state.Endings != nil }) {
		endings := make([][]int32, len(d.Starts))
		for _, state := range d.States {
			endings = append(endings, d.rowsOf(state.Endings))
		}
		e.AddRows(endings...)
	}
	if d.Openings != nil {
		var openings [][]int32
		for _, opening := range d.Openings {
			openings = append(openings, d.rowsOf(opening))
		}
		e.AddRows(openings...)
	}
	if d.Parts != nil {
		e.AddRows(d.Parts...)
		e.Add(len(d.Programs))
		for _, p := range d.Programs {
			p.encode(&e, int32(len(d.Starts)+p.State))
		}
	}
	return e.String()
}

// rowsOf returns the row of each state, or 0 for a negative one.
func (d *DFA) rowsOf(states []int) []int32 {
	rows := make([]int32, len(states))
	for i, state := range states {
		if state >= 0 {
			rows[i] = int32(len(d.Starts) + state)
		}
	}
	return rows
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
