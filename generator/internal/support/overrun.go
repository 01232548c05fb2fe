package support

// lrOverrun keeps scanning linear. A run that goes far past the end of its token and
// finds no longer one would otherwise go the same way again for the next token.
//
// It remembers states and offsets from which no token ends, and stops a later run that
// comes to one (Reps, "Maximal-munch tokenization in linear time"). Runs that meet stay
// together, so it is enough to watch a few offsets. It costs nothing until a long run has failed.
type lrOverrun struct {
	reach int // The furthest that a long failed run came.
	// deadEnds holds the visits that led to no token, and trail those of the current run.
	deadEnds map[lrVisit]bool
	trail    []lrVisit
}

type lrVisit struct{ state, pos int }

// lrStride is the distance between watched offsets. Repeating a shorter run costs only a constant for each token.
const lrStride = 32

// isDeadEnd reports whether no token is known to end after a state that reads size bytes at pos.
func (o *lrOverrun) isDeadEnd(state int32, pos, size int) bool {
	if pos%lrStride+size < lrStride {
		return false
	}
	o.trail = append(o.trail, lrVisit{int(state), pos})
	return o.deadEnds[lrVisit{int(state), pos}]
}

// backUp notes that a run stopped at pos, with no token after end.
func (o *lrOverrun) backUp(end, pos int) {
	if pos-end > lrStride {
		o.reach = max(o.reach, pos)
	}
	if o.deadEnds == nil && o.reach > 0 {
		o.deadEnds = map[lrVisit]bool{}
	}
	for _, visit := range o.trail {
		o.deadEnds[visit] = visit.pos > end
	}
	o.trail = o.trail[:0]
}
