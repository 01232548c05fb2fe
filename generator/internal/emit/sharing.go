package emit

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// sharedRows holds the shifts that many states have in common, such as those that
// start an expression. Without them the code for SQL would list every keyword in
// hundreds of states.
type sharedRows struct {
	rows []lrcore.Row
	// of holds the row that each state hands its other tokens to, if any.
	of map[int]int
}

// minSharedTargets is the fewest cases for which a second switch is worth the code it saves.
const minSharedTargets = 12

func shareRows(a *lrcore.Automaton) sharedRows {
	shared := sharedRows{of: map[int]int{}}
	var users []int
	for id, s := range a.States {
		shifts := lrcore.Row{Actions: slices.DeleteFunc(slices.Clone(s.Actions), func(e lrcore.Entry) bool { return e.Kind != lrcore.Shift })}
		if len(groupBy(shifts.Actions, func(e lrcore.Entry) (lrcore.Symbol, int) { return e.Token, e.Index })) < minSharedTargets {
			continue
		}
		best, fewest := len(shared.rows), len(shifts.Actions)/3
		for i, row := range shared.rows {
			if own := len(differences(shifts, row, fewest)); own < fewest {
				best, fewest = i, own
			}
		}
		if best == len(shared.rows) {
			shared.rows, users = append(shared.rows, shifts), append(users, 0)
		}
		shared.of[id] = best
		users[best]++
	}
	for id, row := range shared.of {
		if users[row] == 1 {
			delete(shared.of, id)
		}
	}
	return shared
}

// differences returns the entries that a row needs before it hands the tokens of shared over, up to a limit.
func differences(row, shared lrcore.Row, limit int) (own []lrcore.Entry) {
	mine, theirs := row.Actions, shared.Actions
	for len(mine)+len(theirs) > 0 && len(own) < limit {
		switch {
		case len(theirs) == 0 || len(mine) > 0 && mine[0].Token < theirs[0].Token:
			own, mine = append(own, mine[0]), mine[1:]
		case len(mine) == 0 || theirs[0].Token < mine[0].Token:
			own, theirs = append(own, lrcore.Entry{Token: theirs[0].Token, Action: row.Default}), theirs[1:]
		default:
			if mine[0].Kind != lrcore.Shift || mine[0].Index != theirs[0].Index {
				own = append(own, mine[0])
			}
			mine, theirs = mine[1:], theirs[1:]
		}
	}
	return own
}
