package support

// lrProbe runs the tables without building a tree. Its stack is base and then own. It
// never writes to base, so a copy with an own of its own can try something out.
type lrProbe struct {
	*lrTables
	base, own []lrEntry
	*lrShared
}

// lrShared is what all copies of a probe have in common.
type lrShared struct {
	steps int
	// shortcuts holds, for each token, the last long run of reductions down the base. Without
	// them, each token that is tried at the end of a list would unwind all of that list.
	shortcuts map[lrToken]lrShortcut
}

// lrShortcut leads from one state on top of a part of the base to another. under identifies the first part.
type lrShortcut struct {
	from, to lrFooting
	under    lrEntry
}

type lrFooting struct {
	height int
	state  int32
}

// lrEntry is a state, and the index of the token that was next when it was entered.
// So the stack up to any entry is a moment from which to parse again.
type lrEntry struct {
	state int32
	next  int
}

// fork returns a copy that keeps its own part in a buffer.
func (p *lrProbe) fork(buffer []lrEntry) lrProbe {
	return lrProbe{p.lrTables, p.base, append(buffer[:0], p.own...), p.lrShared}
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
	const long = 8
	var known, found lrShortcut
	state, run := p.topState(), 0
	// A stack that outgrows the number of states on one token would grow for ever.
	for limit := len(p.own) + len(p.actions); len(p.own) <= limit; {
		p.steps++
		action := p.actions[state][tokens[0]+1]
		for n := 1; action.kind() == lrPeek; n++ {
			if run = -lrEndless; n == len(tokens) {
				return lrPeek
			}
			action = p.actions[action.target()][tokens[n]+1]
		}
		if action.kind() != lrReduce {
			if found.from.height > found.to.height+long {
				p.shortcuts[tokens[0]] = found
			}
			if action != lrReject {
				p.own = append(p.own, lrEntry{action.target(), next + 1})
			}
			return action.kind()
		}
		rule := p.rules[action.target()]
		left := len(p.own) - rule.length
		p.base, p.own = p.base[:len(p.base)+min(left, 0)], p.own[:max(left, 0)]
		state = p.gotos[rule.column][p.topState()]
		if left < 0 {
			run++
		}
		if left < 0 && run >= long {
			here, under := lrFooting{len(p.base), state}, p.base[len(p.base)-1]
			if run == long {
				known = p.shortcuts[tokens[0]]
			} else if run == 3*long { // So far down that a run from a few tokens earlier also meets it.
				found = lrShortcut{from: here, under: under}
			}
			if found.to = here; here == known.from && under == known.under {
				p.base, state, found.to = p.base[:known.to.height], known.to.state, known.to
			}
		}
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
