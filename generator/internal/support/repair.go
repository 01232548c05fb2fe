package support

import "slices"

const (
	// lrCostliestRepair is the most tokens that a repair inserts, deletes or replaces.
	lrCostliestRepair = 3
	// lrProof is how many tokens must parse after an edit.
	lrProof = 3
	// lrHorizon is how far an edit is followed. A wrong bracket often shows only at the end of a function.
	lrHorizon, lrDenseHorizon = 2000, 4 * lrProof
	// lrSearchSteps bounds the search at one error. It also gets lrStepsPerNode for each node of the
	// stack, since the first closing bracket that is tried may unwind a long list.
	lrSearchSteps, lrDenseSearchSteps, lrStepsPerNode = 50_000, 5_000, 32
	// lrFarthestBack is how far before the error an edit of one token may start, and lrFarthestBackForTwo one of two.
	lrFarthestBack, lrFarthestBackForTwo = 12, 2
)

// lrSearch looks for the cheapest edit at one error, and the best of those.
type lrSearch struct {
	*lrRecovery
	// bad is the index of the error, horizon that up to which edits are followed, and limit the last step allowed.
	bad, horizon, limit int
	// weak is an insertion after which the bad token parses, if little more.
	best, weak lrEdit
	// isDoubtful says that an edit that gets no further than best, or one of two tokens, may still be better.
	isDoubtful bool
	met        map[lrMeeting]bool
}

// repair tries edits by rising cost, as Corchuelo and CPCT+ do. Like Burke and Fisher
// it also tries them a little before the error, where the real fault often is.
func (r *lrRecovery) repair(bad int) (best, weak lrEdit) {
	height := int(r.nodes[r.stacks[r.lastUnaware(bad)]].height)
	s := lrSearch{lrRecovery: r, bad: bad, met: map[lrMeeting]bool{}}
	s.horizon, s.limit = bad+lrHorizon, r.steps+lrSearchSteps+lrStepsPerNode*height
	farthestBack := [lrCostliestRepair]int{lrFarthestBack, lrFarthestBackForTwo, 0}
	if r.isDense(bad) {
		s.horizon, s.limit = bad+lrDenseHorizon, r.steps+lrDenseSearchSteps
		clear(farthestBack[:])
	}
	// A doubtful edit of one token that ends in another error must also beat those of two.
	for cost := 1; cost <= lrCostliestRepair && (s.best.reach == 0 || cost == 2 && s.isDoubtful && s.best.reach < s.horizon); cost++ {
		for from := bad; from >= max(r.settled, bad-farthestBack[cost-1]) && !s.isOver(); from-- {
			s.editAt(from, cost)
		}
	}
	// One that ends in none is nearly always right, so it meets only two tokens inserted at the error.
	if s.isDoubtful && s.best.cost() == 1 && s.best.reach >= s.horizon {
		s.insert(s.trialAt(bad), lrEdit{from: bad, to: bad}, 2, bad)
	}
	return s.best, s.weak
}

func (s *lrSearch) isOver() bool {
	return s.best.reach >= s.horizon && !s.isDoubtful || s.steps > s.limit
}

// editAt tries the edits of one cost. A single insertion comes first, since it loses nothing.
func (s *lrSearch) editAt(from, cost int) {
	s.fill(from + cost + lrLookahead)
	trial := s.trialAt(from)
	if cost == 1 {
		s.insert(trial, lrEdit{from: from, to: from}, 1, from)
	}
	for inserted := range cost {
		s.insert(trial, lrEdit{from: from, to: from + cost}, inserted, from+cost)
	}
	s.insert(trial, lrEdit{from: from, to: from + max(0, 2-cost)}, cost, from+cost)
}

// insert tries an edit with each way to add n more tokens, and to remove more of them up to the index last.
func (s *lrSearch) insert(trial lrTrial, e lrEdit, n, last int) {
	if n == 0 {
		for ; e.to <= last && !s.isOver() && !slices.Contains(s.tokens[e.from:e.to], lrEOF); e.to++ {
			s.consider(trial, e)
		}
		return
	}
	before := e.tokens
	if before == nil {
		before = s.tokens[:e.from]
	}
	pending := append(slices.Clip(trial.pending), lrEOF)
	e.tokens = append(slices.Clip(e.tokens), lrEOF)
	hashes := make([]uint32, 0, lrUsualInsertions)
	for _, tok := range s.insertable {
		// Most tokens fail on their neighbours alone, which is cheaper to see than by their reductions.
		if len(pending) == 1 && s.rejectsAtOnce(trial.stack, tok) ||
			len(before) > 0 && !s.canFollow(before[len(before)-1], tok) ||
			n == 1 && !slices.ContainsFunc(s.tokens[e.to:last+1], func(next lrToken) bool { return s.canFollow(tok, next) }) {
			continue
		}
		pending[len(pending)-1], e.tokens[len(e.tokens)-1] = tok, tok
		stack, rest, ok := s.feed(trial.stack, pending)
		if s.isOver() {
			return
		}
		if !ok || rest == nil && slices.Contains(hashes, s.nodes[stack].hash) {
			continue
		}
		if rest == nil {
			hashes = append(hashes, s.nodes[stack].hash)
		}
		s.insert(lrTrial{stack, rest}, e, n-1, last)
	}
}

// lrUsualInsertions is room for the different stacks that one insertion leads to, so that their list is not allocated.
const lrUsualInsertions = 64

func (t *lrTables) canFollow(tok, next lrToken) bool {
	return tok != lrInvalid && next != lrInvalid && t.follows[tok][next] == 1
}

// consider follows a finished edit, and keeps it if it is the best so far.
func (s *lrSearch) consider(trial lrTrial, e lrEdit) {
	e.lrOutcome = s.follow(trial, e.to, s.horizon, s.bad, s.met)
	if e.reach >= max(s.bad, e.to)+lrProof && s.isBetter(e) {
		e.tokens = slices.Clone(e.tokens)
		s.best = e
		s.isDoubtful = s.couldSwallow(e) || s.changesKeyword(e)
	} else if e.from == s.bad && e.to == s.bad && len(e.tokens) == 1 && e.reach > max(s.bad, s.weak.reach) {
		e.tokens = slices.Clone(e.tokens)
		s.weak = e
	}
}
