package settle

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Where an index is a struct of its own, the parser follows it and the array together, and must choose only at their end:
//
//	Index: Expr (?! Space) '[' Expr ']' •      Array: '[' Expr ']' •
//
// It is the same choice as before the '[', so the index wins. To see that, the judge walks back from both ends in step.

// itemPair is the item of a rule that may win, and that of its rival, in one state.
type itemPair struct {
	state         int
	winner, rival lrcore.Item
}

// winningEnd returns the rule that wins a conflict without shifts over all the others.
func (j *judge) winningEnd(c lrcore.Conflict) (rule int, found bool) {
	if len(c.Shifts) > 0 || !slices.ContainsFunc(c.Reduces, j.mayAskWithin) {
		return 0, false
	}
	j.prepare()
	for _, winner := range c.Reduces {
		holdsOut := func(rival int) bool {
			return rival != winner && !j.asksWhereRivalBegins(itemPair{c.State, j.endOf(winner), j.endOf(rival)})
		}
		if !slices.ContainsFunc(c.Reduces, holdsOut) {
			return winner, true
		}
	}
	return 0, false
}

// mayAskWithin spares most conflicts the walk. It reports whether a rule's struct takes some token after some gaps only.
func (j *judge) mayAskWithin(rule int) bool { return j.hasTestedToken[j.productions[rule].Type] }

// isTested reports whether a symbol is some forms of a token without the others.
func (j *judge) isTested(symbol lrcore.Symbol) bool {
	members := j.Grammar.Members(symbol)
	return slices.ContainsFunc(members, func(t lrcore.Symbol) bool { return int(t) < len(j.forms) && j.lacksForm(members, t) })
}

// asksWhereRivalBegins reports whether, on every path, the winner has begun before the rival and alone asks about the gap before the rival's first token.
func (j *judge) asksWhereRivalBegins(start itemPair) bool {
	isSeen := map[itemPair]bool{start: true}
	for work := []itemPair{start}; len(work) > 0; work = work[1:] {
		at := work[0]
		if j.begins(at.winner) || j.begins(at.rival) {
			return false
		}
		for _, earlier := range j.stepBack(at) {
			switch {
			case j.begins(earlier.rival):
				if j.begins(earlier.winner) || !j.asksAlone(earlier, at.state) {
					return false
				}
			case !isSeen[earlier]:
				isSeen[earlier] = true
				work = append(work, earlier)
			}
		}
	}
	return true
}

// asksAlone reports whether the winner asks about the gap before each token that leads a pair to a state, and the rival never does.
func (j *judge) asksAlone(pair itemPair, next int) bool {
	winnerTakes, rivalTakes := j.rest(pair.winner)[0], j.rest(pair.rival)[0]
	isEntered := false
	for _, token := range j.Grammar.Members(winnerTakes) {
		entersNext := func(move lrcore.Action) bool { return move.Kind == lrcore.Shift && move.Index == next }
		if !slices.ContainsFunc(j.Moves(j.States[pair.state].On(token)), entersNext) {
			continue
		}
		if !j.asks(winnerTakes, token) || j.asks(rivalTakes, token) {
			return false
		}
		isEntered = true
	}
	return isEntered
}

// begins reports whether an item is the first of a whole struct.
func (j *judge) begins(it lrcore.Item) bool {
	return it.Dot == 0 && !j.isTail(j.Grammar.Rules[it.Rule].LHS)
}

// stepBack returns the pairs that come just before one. The start of a tail gives way to the items before that tail.
func (j *judge) stepBack(at itemPair) (earlier []itemPair) {
	switch {
	case at.rival.Dot == 0:
		for _, it := range j.beforeTail(placed{at.state, at.rival}) {
			earlier = append(earlier, itemPair{at.state, at.winner, it})
		}
	case at.winner.Dot == 0:
		for _, it := range j.beforeTail(placed{at.state, at.winner}) {
			earlier = append(earlier, itemPair{at.state, it, at.rival})
		}
	default:
		for _, state := range j.predecessors[at.state] {
			earlier = append(earlier, itemPair{state, previous(at.winner), previous(at.rival)})
		}
	}
	return earlier
}

func (j *judge) beforeTail(head placed) (items []lrcore.Item) {
	next, ok := j.States[head.state].After(j.Grammar.Rules[head.Rule].LHS)
	if !ok {
		return nil
	}
	for _, it := range j.States[next].Kernel {
		items = append(items, previous(it))
	}
	return items
}

func previous(it lrcore.Item) lrcore.Item { return lrcore.Item{Rule: it.Rule, Dot: it.Dot - 1} }
