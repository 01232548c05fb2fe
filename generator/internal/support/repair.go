package support

import (
	"maps"
	"slices"
	"strings"
)

// lrEdit puts tokens in place of those from one index up to another.
type lrEdit struct {
	from, to int
	tokens   []lrToken
	lrOutcome
}

func (e lrEdit) cost() int { return max(e.to-e.from, len(e.tokens)) }

const (
	// lrCostliestRepair is the most tokens that a repair inserts, deletes or replaces.
	lrCostliestRepair = 3
	// lrProof is how many tokens must parse after an edit.
	lrProof = 3
	// lrHorizon is how far an edit is followed. A wrong bracket often shows only at the end of a function.
	lrHorizon = 2000
)

// treat edits the tokens around an error so that the parser gets past it, and reports whether that was the last.
func (d *lrDoctor) treat(bad int) (isWhole bool) {
	isHopeless := len(d.in.syntax) > d.in.maxErrors
	if !isHopeless && d.isSpent() {
		isHopeless = true
		d.in.syntax[len(d.in.syntax)-1].Message += "; there are too many errors to parse the rest"
	}
	if trouble, ok := d.troubleAt(bad); ok && trouble.end == len(d.text) && !isHopeless {
		if isHopeless = true; trouble.start < d.spans[bad].start {
			bad--
		}
	}
	var edit, weak lrEdit
	if !isHopeless {
		edit, weak = d.repair(bad)
	}
	if !isHopeless && edit.reach == 0 && d.tokens[bad] != lrEOF {
		// Where each line lacks its semicolon, no edit gets far, and yet no line need be lost.
		edit = d.resync(bad)
		if weak.reach > 0 && (edit.reach == 0 || edit.to > bad && strings.Contains(d.text[d.spans[bad].start:max(d.spans[bad].start, d.spans[edit.to-1].end)], "\n")) {
			edit = weak
		}
	}
	if edit.reach == 0 {
		d.closeAt(bad)
		return true
	}
	d.goBefore(edit.from)
	d.apply(edit)
	return edit.reach == lrEndless
}

// apply makes an edit. A token that it invents is empty, and lies at the end of the one before.
func (d *lrDoctor) apply(e lrEdit) {
	at := d.spans[e.from].start
	if e.from > 0 && (e.from == e.to || e.tokens == nil) {
		at = d.spans[e.from-1].end
	}
	d.splice(e.from, e.to, lrScript{e.tokens, slices.Repeat([]lrSpan{{at, at}}, len(e.tokens))})
	d.settled = e.from + len(e.tokens)
}

// splice puts a script in place of the tokens from one index up to another.
func (d *lrDoctor) splice(from, to int, script lrScript) {
	if d.unclosed != nil {
		d.unclosed.tally(d.probe.lrTables, d.tokens[from:to], -1)
		d.unclosed.tally(d.probe.lrTables, script.tokens, 1)
	}
	d.tokens, d.spans = slices.Replace(d.tokens, from, to, script.tokens...), slices.Replace(d.spans, from, to, script.spans...)
	maps.DeleteFunc(d.shortcuts, func(_ lrToken, s lrShortcut) bool { return s.under.next+d.probe.lookahead > from })
}

// lrSearch looks for the cheapest edit, and the best of those.
type lrSearch struct {
	*lrDoctor
	bad, horizon, limit int
	// weak is an insertion after which the bad token parses, if little more.
	best, weak lrEdit
	// isDoubtful says that an edit that gets no further than best, or one of two tokens, may still be better.
	isDoubtful bool
	// met holds the stacks that trials have had at some token. A second trial with the same has the same future.
	met map[uint64]bool
}

// repair tries edits by rising cost, as Corchuelo and CPCT+ do. Like Burke and Fisher
// it also tries them a little before the error, where the real fault often is.
func (d *lrDoctor) repair(bad int) (best, weak lrEdit) {
	d.goBefore(bad)
	// The first closing bracket that is tried may unwind a long list.
	s := lrSearch{lrDoctor: d, bad: bad, horizon: bad + lrHorizon, limit: d.steps + 50_000 + 32*len(d.probe.base), met: map[uint64]bool{}}
	farthestBack := [lrCostliestRepair]int{12, 2, 0}
	if d.isDense(bad) {
		s.horizon, s.limit, farthestBack = bad+4*lrProof, d.steps+5_000, [lrCostliestRepair]int{}
	}
	for i := 0; i < lrCostliestRepair; i++ {
		// A doubtful edit of one token that ends in another error must also beat those of two.
		if s.best.reach > 0 && (i > 1 || !s.isDoubtful || s.best.reach >= s.horizon) {
			break
		}
		earliest := max(d.settled, bad-farthestBack[i])
		for from := bad; from >= earliest && !s.isOver(); from-- {
			if from == bad {
				d.goBefore(bad)
			} else {
				d.goBefore(earliest)
			}
			s.editAt(from, i+1)
		}
	}
	// One that ends in none is nearly always right, so it meets only two tokens inserted at the error.
	if s.isDoubtful && s.best.cost() == 1 && s.best.reach >= s.horizon {
		d.goBefore(bad)
		start, pending := s.startAt(bad)
		s.insert(start, pending, lrEdit{from: bad, to: bad}, 2, bad)
	}
	return s.best, s.weak
}

// isSpent bounds all work on one input.
func (d *lrDoctor) isSpent() bool { return (d.steps-1<<22)>>11 > len(d.text) }

// isDense reports whether errors have come thick and fast, so that each must get less work.
func (d *lrDoctor) isDense(bad int) bool { return (d.steps-1<<20)>>6 > d.spans[bad].start }

func (s *lrSearch) isOver() bool {
	return s.best.reach >= s.horizon && !s.isDoubtful || s.steps > s.limit
}

// editAt tries the edits of one cost. A single insertion comes first, since it loses nothing.
func (s *lrSearch) editAt(from, cost int) {
	s.fill(from + cost + s.probe.lookahead)
	start, pending := s.startAt(from)
	try := func(inserted, fewestRemoved, mostRemoved int) {
		s.insert(start, pending, lrEdit{from: from, to: from + fewestRemoved}, inserted, from+mostRemoved)
	}
	if cost == 1 {
		try(1, 0, 0)
	}
	for inserted := range cost {
		try(inserted, cost, cost)
	}
	try(cost, max(0, 2-cost), cost)
}

// startAt returns a copy of the probe that has gone on to an index, and the tokens before it that it has yet to shift.
func (d *lrDoctor) startAt(from int) (start lrProbe, pending []lrToken) {
	start = d.probe.fork(d.buffers[0])
	pending, _ = start.advance(d.tokens[d.at:from])
	return start, slices.Clip(pending)
}

// advance shifts tokens until it would have to peek past them, and returns the rest.
func (p *lrProbe) advance(tokens []lrToken) (pending []lrToken, ok bool) {
	for ; len(tokens) > 0; tokens = tokens[1:] {
		if result := p.step(tokens, 0); result == lrReject || result == lrPeek {
			return tokens, result == lrPeek
		}
	}
	return nil, true
}

// insert tries an edit with each way to add n more tokens, and to remove those up to
// the index last. The probe has yet to shift the pending ones. A pointer to it would escape.
func (s *lrSearch) insert(p lrProbe, pending []lrToken, e lrEdit, n, last int) {
	if n == 0 {
		for ; e.to <= last && !s.isOver() && !slices.Contains(s.tokens[e.from:e.to], lrEOF); e.to++ {
			e.lrOutcome = s.follow(&p, pending, e.to, s.horizon, s.bad, s.met)
			if e.reach >= max(s.bad, e.to)+lrProof && s.isBetter(e) {
				s.best, s.best.tokens = e, slices.Clone(e.tokens)
				s.isDoubtful = s.couldSwallow(e) || s.changesKeyword(e)
			} else if e.from == s.bad && e.to == s.bad && len(e.tokens) == 1 && e.reach > max(s.bad, s.weak.reach) {
				s.weak, s.weak.tokens = e, slices.Clone(e.tokens)
			}
		}
		return
	}
	before := e.tokens
	if before == nil {
		before = s.tokens[:e.from]
	}
	pending, e.tokens = append(slices.Clip(pending), lrEOF), append(slices.Clip(e.tokens), lrEOF)
	stacks, actions := make([]uint64, 0, 64), p.actions[p.topState()]
	for _, tok := range p.favourites {
		// Most tokens fail on their neighbours alone, which is cheaper to see than by their reductions.
		if len(pending) == 1 && actions[tok+1] == lrReject || len(before) > 0 && !s.probe.canFollow(before[len(before)-1], tok) ||
			n == 1 && !slices.ContainsFunc(s.tokens[e.to:last+1], func(next lrToken) bool { return s.probe.canFollow(tok, next) }) {
			continue
		}
		pending[len(pending)-1], e.tokens[len(e.tokens)-1] = tok, tok
		trial := p.fork(s.buffers[n+1])
		rest, ok := trial.advance(pending)
		if s.isOver() {
			return
		}
		if ok && (rest != nil || !slices.Contains(stacks, trial.fingerprint())) {
			if rest == nil {
				stacks = append(stacks, trial.fingerprint())
			}
			s.insert(trial, rest, e, n-1, last)
		}
	}
}

// follow returns how a copy of p fares on the pending tokens and those from an index on, up to a limit.
// The error is at the index bad.
func (d *lrDoctor) follow(p *lrProbe, pending []lrToken, from, limit, bad int, met map[uint64]bool) lrOutcome {
	const meetEvery = 16
	if d.fill(from + p.lookahead); len(pending) == 0 && p.actions[p.topState()][d.tokens[from]+1] == lrReject {
		return lrOutcome{reach: min(from, limit)}
	}
	trial := p.fork(d.buffers[1])
	if len(pending) > 0 {
		joined := slices.Concat(pending, d.tokens[from:from+p.lookahead])
		for i := range pending {
			if trial.step(joined[i:], 0) == lrReject {
				return lrOutcome{}
			}
		}
	}
	outcome := lrOutcome{height: lrEndless, firstAsClass: lrEndless}
	for at := from; at < limit; at++ {
		d.fill(at + p.lookahead)
		action := trial.step(d.tokens[at:], at)
		if action == lrReject {
			outcome.reach = at
			return outcome
		}
		if d.tokens[at] == lrEOF {
			outcome.reach = lrEndless
			return outcome
		}
		if at > bad {
			outcome.note(&trial, at, action)
		}
		if met != nil && at%meetEvery == 0 {
			key := trial.fingerprint() + uint64(at)<<32
			if met[key] {
				return lrOutcome{}
			}
			met[key] = true
		}
	}
	outcome.reach = limit
	return outcome
}
