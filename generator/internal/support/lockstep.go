package support

// Most forks have two sides, of which one fails within a few tokens and before any other fork.
// The other is then the answer.
// That needs no shared stacks and no derivations, so it is tried first.

// lrLockstep holds the stack of each of two sides.
type lrLockstep [2]lrSideStack

// lrLockstepTokens bounds the tokens to try, and lrLockstepActions the actions on each. What they cost is lost if both sides live on.
const lrLockstepTokens, lrLockstepActions = 24, 64

// chooseInLockstep returns the side that is left if the other soon fails, and else 0. The next token ends at an offset.
func (p *lrParser) chooseInLockstep(state int32, end int) int32 {
	c := &p.chooser
	t := c.recogniser.lrTables
	fork := p.peekFrom(t.actions[state][c.window[0]+1], 0, end).target()
	first := t.firstSides[fork]
	if t.firstSides[fork+1]-first != int32(len(c.lrLockstep)) {
		return 0
	}
	x, y := &c.lrLockstep[0], &c.lrLockstep[1]
	x.frames, x.states = c.frameCount, x.states[:0]
	y.frames, y.states = c.frameCount, y.states[:0]
	actionX, actionY := t.sides[first], t.sides[first+1]
	for at := 0; ; at++ {
		actionX, actionY = p.stepSide(x, actionX, at, end), p.stepSide(y, actionY, at, end)
		// A side that takes a keyword as its class loses to one that takes it as itself.
		switch kindX, kindY := actionX.kind(), actionY.kind(); {
		case kindX == lrFork || kindY == lrFork || kindX == lrReject && kindY == lrReject:
			return 0
		case kindX == lrReject || kindX == lrShiftAsClass && kindY == lrShift:
			return first + 1
		case kindY == lrReject || kindY == lrShiftAsClass && kindX == lrShift:
			return first
		case c.window[at] == lrEOF || at == lrLockstepTokens:
			return 0
		}
		if at+1 == len(c.window) {
			if lrAsksParser {
				p.context.sideStacks = &c.lrLockstep
			}
			p.widen(end)
		}
		column := c.window[at+1] + 1
		actionX, actionY = t.actions[actionX.target()][column], t.actions[actionY.target()][column]
	}
}

// peekFrom follows an action on a token of the window through as many further tokens as it asks for.
func (p *lrParser) peekFrom(action lrAction, at, end int) lrAction {
	c := &p.chooser
	for action.kind() == lrPeek {
		at++
		if at == len(c.window) {
			p.widen(end)
		}
		action = c.recogniser.actions[action.target()][c.window[at]+1]
	}
	return action
}

// stepSide does an action and those after it on one token, and returns the last: a shift, an error or a fork.
func (p *lrParser) stepSide(side *lrSideStack, action lrAction, at, end int) lrAction {
	c := &p.chooser
	t := c.recogniser.lrTables
	for range lrLockstepActions {
		if action.kind() == lrPeek {
			action = p.peekFrom(action, at, end)
		}
		if action.kind() != lrReduce {
			side.states = append(side.states, action.target())
			return action
		}
		rule, column := action.target(), c.window[at]+1
		if t.followers[rule][column] == 0 {
			return lrReject
		}
		side.drop(t, rule)
		state := t.gotos[t.columns[rule]][side.topState(c.frames)]
		side.states = append(side.states, state)
		action = t.actions[state][column]
	}
	return lrFork
}
