package support

// lrOverrun keeps scanning linear. A scanner that runs far past the end of a token
// and finds no longer one would otherwise run the same way again for the next.
//
// It remembers each state and offset from which no token ends, and stops a later run
// that comes to one (Reps, "Maximal-munch tokenization in linear time"). It costs
// nothing until a long run has failed.
type lrOverrun struct {
	reach int // The furthest that a long failed run came.
	// dead has a set of offsets for each state.
	dead [][]uint64
	// trail is where the run that began at start has been.
	trail []lrVisit
	start int
}

type lrVisit struct{ state, pos int }

// isDead reports whether the run from start has come to a known dead end.
func (o *lrOverrun) isDead(state, start, pos int) bool {
	if start != o.start {
		o.start, o.trail = start, o.trail[:0]
	}
	o.trail = append(o.trail, lrVisit{state, pos})
	return state < len(o.dead) && pos/64 < len(o.dead[state]) && o.dead[state][pos/64]&(1<<(pos%64)) != 0
}

// failed notes that the run from start stopped at pos, with no token after end.
func (o *lrOverrun) failed(start, end, pos int) {
	const long = 32 // Repeating a shorter run costs only a constant for each token.
	if pos-end > long {
		o.reach = max(o.reach, pos)
	}
	for _, v := range o.trail {
		if start != o.start || v.pos <= end {
			continue
		}
		for len(o.dead) <= v.state {
			o.dead = append(o.dead, nil)
		}
		for len(o.dead[v.state]) <= v.pos/64 {
			o.dead[v.state] = append(o.dead[v.state], 0)
		}
		o.dead[v.state][v.pos/64] |= 1 << (v.pos % 64)
	}
	o.trail = o.trail[:0]
}
