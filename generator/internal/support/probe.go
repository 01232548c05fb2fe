package support

// lrProbe runs the tables without building a tree, and can take its steps back.
type lrProbe struct {
	*lrTables
	stack []int32
	// journal holds what each push overwrote, from change number dropped on.
	journal []lrChange
	dropped int
}

type lrChange struct {
	index int
	old   int32
}

// lrMark is a moment that a probe can return to.
type lrMark struct{ height, changes int }

func (p *lrProbe) mark() lrMark { return lrMark{len(p.stack), p.dropped + len(p.journal)} }

func (p *lrProbe) rollBack(to lrMark) {
	p.stack = p.stack[:cap(p.stack)]
	for i := len(p.journal) - 1; i >= to.changes-p.dropped; i-- {
		p.stack[p.journal[i].index] = p.journal[i].old
	}
	p.stack, p.journal = p.stack[:to.height], p.journal[:to.changes-p.dropped]
}

// forgetBefore gives up the way back to any moment before m.
func (p *lrProbe) forgetBefore(m lrMark) {
	p.journal, p.dropped = append(p.journal[:0], p.journal[m.changes-p.dropped:]...), m.changes
}

func (p *lrProbe) enterState(state int32) {
	if n := len(p.stack); n < cap(p.stack) {
		p.journal = append(p.journal, lrChange{n, p.stack[:n+1][n]})
	}
	p.stack = append(p.stack, state)
}

// step runs until it shifts or rejects tokens[0], and returns that kind of action. It
// returns lrPeek if it needs more tokens than there are.
func (p *lrProbe) step(tokens []lrToken) lrAction {
	// A stack that outgrows the number of states on one token would grow for ever.
	for limit := len(p.stack) + len(p.actions); len(p.stack) <= limit; {
		action := p.actions[p.stack[len(p.stack)-1]][tokens[0]+1]
		for n := 1; action%lrActionKinds == lrPeek; n++ {
			if n == len(tokens) {
				return lrPeek
			}
			action = p.actions[action/lrActionKinds][tokens[n]+1]
		}
		if kind := action % lrActionKinds; kind != lrReduce {
			if kind != lrReject {
				p.enterState(int32(action / lrActionKinds))
			}
			return kind
		}
		rule := p.rules[action/lrActionKinds]
		p.stack = p.stack[:len(p.stack)-rule.length]
		p.enterState(p.gotos[rule.column][p.stack[len(p.stack)-1]])
	}
	return lrReject
}

// admit returns how the parser shifts tokens[n-1], after those before it, if any
// input that starts with the tokens lets it. Otherwise it returns lrReject.
func (p *lrProbe) admit(tokens []lrToken, n int) lrAction {
	start, result := p.mark(), lrShift
	for i := 0; i < n && result != lrReject && result != lrPeek; i++ {
		result = p.step(tokens[i:])
	}
	if p.rollBack(start); result != lrPeek {
		return result
	}
	tokens = append(tokens[:len(tokens):len(tokens)], lrEOF)
	for next := range p.names {
		tokens[len(tokens)-1] = lrToken(next)
		if result = p.admit(tokens, n); result != lrReject {
			break
		}
	}
	return result
}
