package support

// lrProbe runs the tables without building a tree. Its stack is base and then own. It
// never writes to base, so a copy with an own of its own can try something out.
type lrProbe struct {
	*lrTables
	base, own []lrEntry
	steps     *int // Counts the actions of all copies.
}

// lrEntry is a state, and the index of the token that was next when it was entered.
// So the stack up to any entry is a moment from which to parse again.
type lrEntry struct {
	state int32
	next  int
}

// fork returns a copy that keeps its own part in a buffer.
func (p *lrProbe) fork(buffer []lrEntry) lrProbe {
	return lrProbe{p.lrTables, p.base, append(buffer[:0], p.own...), p.steps}
}

func (p *lrProbe) topState() int32 {
	if n := len(p.own); n > 0 {
		return p.own[n-1].state
	}
	return p.base[len(p.base)-1].state
}

// step runs until it shifts or rejects tokens[0], whose index is next, and returns that
// kind of action. It returns lrPeek if it needs more tokens than there are.
func (p *lrProbe) step(tokens []lrToken, next int) lrAction {
	state := p.topState()
	// A stack that outgrows the number of states on one token would grow for ever.
	for limit := len(p.own) + len(p.actions); len(p.own) <= limit; *p.steps++ {
		action := p.actions[state][tokens[0]+1]
		for n := 1; action.kind() == lrPeek; n++ {
			if n == len(tokens) {
				return lrPeek
			}
			action = p.actions[action.target()][tokens[n]+1]
		}
		if action.kind() != lrReduce {
			if *p.steps++; action != lrReject {
				p.own = append(p.own, lrEntry{action.target(), next + 1})
			}
			return action.kind()
		}
		rule := p.rules[action.target()]
		if left := len(p.own) - rule.length; left >= 0 {
			p.own = p.own[:left]
		} else {
			p.base, p.own = p.base[:len(p.base)+left], p.own[:0]
		}
		state = p.gotos[rule.column][p.topState()]
		p.own = append(p.own, lrEntry{state, next})
	}
	return lrReject
}

// admit returns how the parser shifts tokens[n-1], after those before it, if any
// input that starts with the tokens lets it. Otherwise it returns lrReject.
func (p *lrProbe) admit(tokens []lrToken, n int, buffer []lrEntry) lrAction {
	trial, result := p.fork(buffer), lrShift
	for i := 0; i < n && result != lrReject && result != lrPeek; i++ {
		result = trial.step(tokens[i:], 0)
	}
	if result != lrPeek {
		return result
	}
	tokens = append(tokens[:len(tokens):len(tokens)], lrEOF)
	for next := range p.names {
		tokens[len(tokens)-1] = lrToken(next)
		if result = p.admit(tokens, n, buffer); result != lrReject {
			break
		}
	}
	return result
}

// fingerprint is equal for copies that have the same stack.
func (p *lrProbe) fingerprint() uint64 {
	hash := uint64(len(p.base))
	for _, e := range p.own {
		hash = (hash*0x9e3779b97f4a7c15 ^ hash>>29) + uint64(e.state)
	}
	return hash
}
