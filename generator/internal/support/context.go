package support

import (
	"math/bits"
	"slices"
)

// lrContext answers the scanner's one question: can the tokens so far be continued by this one?
//
// Merged states and default reductions offer tokens that the real stack cannot take, but no automaton
// shifts such a token. So the context runs the tables on the real stack, without changing it, until the
// token is shifted or rejected. The scanner asks only where the answer could change its result.
//
// Whoever asks for a token first says where it is: the fast parser by its frames, and the others by a stack of the recogniser.
type lrContext struct {
	*lrTables
	// state is that of the fast parser, and top the index of its last frame.
	state int32
	top   int
	// allFrames points to its frames, which it may replace with a longer list.
	allFrames *[]lrFrame
	// runner, unless it is nil, has the stack in place of the frames.
	runner *lrRecogniser
	stack  lrStack
	// pending holds the tokens that have been scanned, but not shifted.
	pending []lrToken
	// isLost means that they are past a syntax error.
	isLost bool
	// guess, unless it is empty, is in play whatever the parser can take.
	guess lrClassSet // If lrRescans && lrHasContextual.

	// forks follows what the frames lead to past a fork, and sideStacks, if set, are two sides that have shifted the pending tokens.
	forks      *lrChooser  // If lrForks.
	sideStacks *lrLockstep // If lrForks.

	lrUnwinding
	trial         lrSideStack
	asked, peeked []lrToken
}

// lrClassSet has a bit for each contextual class, and then one for the implied terminator.
type lrClassSet = int32

// prepareContext starts a run of the fast parser.
func (p *lrParser) prepareContext() {
	c := &p.context
	if c.lrTables == nil {
		c.lrTables, c.allFrames = lrLoadTables(), &p.frames
	}
	if lrForks {
		c.forks = &p.chooser
	}
	p.scanner.context = c
}

// peekInContext is lrQueue.peek for a scanner that asks the parser, whose next token is tok.
func (p *lrParser) peekInContext(state int32, top int, tok lrToken, n uint, pos int) lrToken {
	c, queue := &p.context, &p.scanner.queue
	if queue.count < n {
		c.state, c.top = state, top
		c.peeked = append(c.peeked[:0], tok)
		for distance := uint(1); distance <= n; distance++ {
			c.pending = c.peeked
			c.peeked = append(c.peeked, queue.peek(&p.scanner, distance, pos))
		}
		c.pending = nil
	}
	return queue.slot(queue.first + n - 1).token
}

// mayCome returns a set that holds at least all that the parser can take next. It needs no run.
func (c *lrContext) mayCome() lrClassSet {
	switch last := len(c.pending) - 1; {
	case last >= 0:
		return c.classesAfter[c.pending[last]+1]
	case c.runner == nil:
		return c.classesIn[c.state]
	case lrForks && !c.runner.isSingle(c.stack):
		return -1
	}
	return c.classesIn[c.runner.nodes[c.stack].state]
}

// implies reports whether the terminator is to be supplied before a token. The token is
// asked about first: the reductions for it may be many, but if it is taken they are made just once more.
func (c *lrContext) implies(tok lrToken, gap lrGapKind) bool {
	return c.mayCome()&lrImpliedBit != 0 && !c.isLost && !c.takes(tok) && c.takes(lrImpliedAt(tok, gap))
}

// inPlay returns those of some contextual classes that the parser can take after a gap.
func (c *lrContext) inPlay(rivals lrClassSet, gap lrGapKind) (taken lrClassSet) {
	if lrRescans && c.guess != 0 {
		return rivals & c.guess
	}
	if c.isLost {
		return rivals & c.likelyAfter[c.pending[len(c.pending)-1]+1]
	}
	for rivals &= c.mayCome(); rivals != 0; rivals &= rivals - 1 {
		for _, witness := range c.witnesses[bits.TrailingZeros32(uint32(rivals))] {
			if c.takes(lrAfterGap(witness, gap)) {
				taken |= rivals & -rivals
			}
		}
	}
	return taken
}

// takes reports whether some input can go on with the pending tokens, and then with one more.
func (c *lrContext) takes(tok lrToken) bool {
	if lrTriesOnDriver && len(c.pending) == 0 && c.runner == nil {
		if takes, isSure := c.tryOnDriver(tok); isSure {
			return takes
		}
	}
	if lrForks && c.sideStacks != nil {
		c.asked = append(c.asked[:0], tok)
		x, y := c.runSide(&c.sideStacks[0], c.asked, 1), c.runSide(&c.sideStacks[1], c.asked, 1)
		if x == lrShift || y == lrShift || x == lrReject && y == lrReject {
			return x == lrShift || y == lrShift
		}
	}
	c.asked = append(c.asked[:0], c.pending...)
	c.asked = append(c.asked, tok)
	if c.runner != nil {
		return c.runner.admits(c.stack, c.asked)
	}
	kind := c.runSide(&lrSideStack{frames: int32(c.top + 1)}, c.asked, len(c.asked))
	if lrForks && kind == lrFork {
		return c.forks.admitsOnFrames(c.state, c.fastFrames(), c.top, c.asked)
	}
	return kind == lrShift
}

func (c *lrContext) fastFrames() []lrFrame { return (*c.allFrames)[:cap(*c.allFrames)] }

// runSide is lrRecogniser.admit for a stack on the fast parser's frames. It returns lrShift or lrReject, or lrFork if it meets one.
func (c *lrContext) runSide(from *lrSideStack, tokens []lrToken, n int) lrAction {
	kind := c.runToAnswer(from, tokens, n)
	if len(c.passed) > 0 {
		c.remember(kind)
	}
	return kind
}

func (c *lrContext) runToAnswer(from *lrSideStack, tokens []lrToken, n int) lrAction {
	waypoint := lrWaypointUnder(from.frames - lrWaypointDistance)
	side, frames, state := &c.trial, c.fastFrames(), c.state
	side.frames, side.states = from.frames, side.states[:0]
	if len(from.states) > 0 {
		side.states = append(side.states, from.states...)
		state = from.states[len(from.states)-1]
	}
	// A stack that outgrows the number of states on each token would grow for ever.
	for at, limit := 0, len(from.states)+n*len(c.actions); len(side.states) <= limit; {
		column := tokens[at] + 1
		action := c.actions[state][column]
		for ahead := at + 1; action.kind() == lrPeek; ahead++ {
			c.passed = c.passed[:0] // The answer depends on more than one token.
			if ahead == len(tokens) {
				return c.runSideOnAny(from, tokens, n)
			}
			action = c.actions[action.target()][tokens[ahead]+1]
		}
		switch kind, rule := action.kind(), action.target(); {
		case kind == lrShift || kind == lrShiftAsClass:
			at++
			if at == n {
				return lrShift
			}
			state = action.target()
		case kind != lrReduce:
			return kind
		case c.followers[rule][column] == 0:
			return lrReject
		default:
			side.drop(c.lrTables, rule)
			below := c.state // The top frame may not have been stored yet.
			if len(side.states) > 0 || int(side.frames) <= c.top {
				below = side.topState(frames)
			}
			state = c.gotos[c.columns[rule]][below]
			if side.frames <= waypoint && at == n-1 && len(side.states) == 0 {
				waypoint = lrWaypointUnder(side.frames)
				if answer, isKnown := c.recall(frames[:side.frames], lrQuestion{state, tokens[at]}); isKnown {
					return answer
				}
			}
		}
		side.states = append(side.states, state)
	}
	return lrReject
}

// runSideOnAny is runSide with each token that could come after the others, for a peek past them.
func (c *lrContext) runSideOnAny(from *lrSideStack, tokens []lrToken, n int) lrAction {
	tokens = append(tokens, lrEOF)
	for next := range len(c.actions[0]) - 1 {
		tokens[len(tokens)-1] = lrToken(next)
		if kind := c.runSide(from, tokens, n); kind != lrReject {
			return kind
		}
	}
	return lrReject
}

// admits reports whether some input can go on from a stack with the tokens. It leaves no trace.
func (r *lrRecogniser) admits(stack lrStack, tokens []lrToken) bool {
	nodes := len(r.nodes)
	r.allowShortcuts(stack)
	if lrStreams && r.stopsAtItems {
		// A stream's own steps must stop where they need a token, so they take no shortcut.
		defer func() { r.kept = -1 }()
		r.kept = stack
	}
	if lrStreams {
		defer func(stops, awaits bool) { r.stopsAtItems, r.awaitsToken = stops, awaits }(r.stopsAtItems, r.awaitsToken)
		r.stopsAtItems, r.awaitsToken = false, false
	}
	if lrForks {
		defer func(steps int) { r.stepsLeft, r.isAsked = steps, false }(r.stepsLeft)
		r.stepsLeft, r.isAsked = lrForkSteps, true
	}
	kind := r.admit(stack, tokens, len(tokens))
	r.nodes = r.nodes[:nodes]
	return kind != lrReject
}

// admitsOnFrames is admits for the stack of the fast parser.
func (c *lrChooser) admitsOnFrames(state int32, frames []lrFrame, top int, tokens []lrToken) bool {
	c.openOn(frames, top)
	return c.recogniser.admits(c.startStack(state), tokens)
}

// findClassesInPlay reports whether a contextual class is in play that could start at an offset, and notes which starts of the DFA have those that are.
func (s *lrScanner) findClassesInPlay(start int) bool {
	rivals := lrClassesByFirstByte[s.src[start]]
	if start+1 < len(s.src) {
		rivals &= lrClassesBySecondByte[s.src[start+1]]
	}
	if rivals == 0 {
		return false
	}
	var gap lrGapKind
	if lrWatchesGaps {
		gap = s.gap
	}
	if lrIndents {
		defer func(c lrContext) {
			c.lrUnwinding = s.context.lrUnwinding
			*s.context = c
		}(*s.context)
		s.awaitLayout(start)
	}
	rivals = s.context.inPlay(rivals, gap)
	s.contextModes = (slices.Index(lrClassSets[:], rivals) + 1) * lrModesPerClassSet
	return rivals != 0
}

// modeInContext returns the mode of the DFA for the token at hand.
func (s *lrScanner) modeInContext(mode int) int {
	mode += s.contextModes
	s.contextModes = 0
	return mode
}

// awaitLayout adds to the pending tokens those that indentation will put before a token at an offset.
func (s *lrScanner) awaitLayout(start int) {
	l, c := s.layout, s.context
	endsLine := l.hasToken && l.brackets == 0 && l.lineEnd >= 0
	if l.hasToken && !endsLine {
		return
	}
	c.pending, l.levels = slices.Clip(c.pending), slices.Clip(l.levels)
	if lrForks {
		c.sideStacks = nil
	}
	if endsLine && !(lrStreams && s.hasYieldedLineEnd) {
		c.pending = append(c.pending, lrNewline)
	}
	l.hold(lrLexeme{token: lrInvalid})
	l.startLine(lrIndentationOf(s.src[lrLineStart(s.src, s.reached, start):start]))
	for tok, _, _ := l.align(start); l.isHolding; tok, _, _ = l.align(start) {
		c.pending = append(c.pending, tok)
	}
}
