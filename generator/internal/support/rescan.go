package support

import "slices"

// Past a syntax error there is no stack for the scanner to ask about. The reader then takes a contextual
// class where nothing else is likely or nothing else matches, and implies no terminator; each trial of a repair
// supplies its own. Once an edit is made, the tokens after it are dropped and scanned again, now in their true context.

// lrCheckpoint is all that scanning changes, and that later tokens depend on.
type lrCheckpoint struct {
	modes    lrModes // If lrHasModes.
	pos      int
	comments int  // If lrKeepsComments.
	endsLine bool // If lrTerminates.
}

// mark returns a point to go back to, for the scan at an offset.
func (s *lrScanner) mark(pos int) lrCheckpoint {
	c := lrCheckpoint{pos: pos}
	if lrHasModes {
		c.modes = s.modes // They are linked, so this copies all.
	}
	if lrKeepsComments {
		c.comments = len(s.comments.all)
	}
	if lrTerminates {
		c.endsLine = s.endsLine
	}
	return c
}

func (s *lrScanner) goBackTo(c lrCheckpoint) {
	if lrHasModes {
		s.modes = c.modes
	}
	if lrKeepsComments {
		s.comments.all = s.comments.all[:c.comments]
		s.comments.placed = min(s.comments.placed, c.comments)
	}
	if lrTerminates {
		s.endsLine = c.endsLine
	}
}

// tellScanner gives the scanner the context of the next token.
func (d *lrDiagnoser) tellScanner() {
	last, c := len(d.stacks)-1, &d.context
	c.lrTables, c.runner = d.lrTables, &d.lrRecogniser
	c.stack, c.pending = d.stacks[last], d.tokens[last:]
	c.isLost = len(c.pending) >= lrLookahead || !d.admits(c.stack, c.pending)
	d.scanner.context = c
	if lrRescans && d.in.maxErrors > 1 {
		d.checkpoints = append(d.checkpoints, d.scanner.mark(d.pos))
	}
}

// endBefore returns where the gap before a token starts.
func (d *lrDiagnoser) endBefore(token int) int {
	if token == 0 {
		return max(d.resumed, d.in.begin)
	}
	return max(d.resumed, d.spans[token-1].end)
}

// applyAndRescan makes an edit, drops the tokens from an index on, and makes the scanner go on there.
func (r *lrRecovery) applyAndRescan(e lrEdit, from int) {
	from = max(from, r.firstRescanned)
	r.fill(from + 1)
	isAtEnd := from > 0 && r.spans[from-1].start == len(r.in.src)
	dropped, checkpoint := len(r.tokens)-from, from-r.firstRescanned
	r.apply(e)
	if !isAtEnd {
		r.rescanAfter(len(r.tokens)-dropped, r.checkpoints[checkpoint])
	}
}

// rescanAfter keeps only the first tokens, and makes the scanner go on from the point after them.
func (r *lrRecovery) rescanAfter(kept int, checkpoint lrCheckpoint) {
	for _, span := range r.spans[kept:] {
		delete(r.troubles, span.start)
	}
	r.tokens, r.spans, r.unread = r.tokens[:kept], r.spans[:kept], lrScript{}
	r.scanner.goBackTo(checkpoint)
	r.pos = checkpoint.pos
	r.resumed, r.firstRescanned, r.checkpoints = r.pos, kept, r.checkpoints[:0]
	r.scanner.trouble = lrTrouble{}
	if lrWatchesGaps {
		r.scanner.gap = 0
	}
	if lrMarksEnd {
		r.scanner.isPastMark = false
	}
}

// guessBadToken scans an invalid token again. It may be of a class that only an edit before it would put in play.
func (r *lrRecovery) guessBadToken(bad int) {
	if _, isBroken := r.troubleAt(bad); isBroken || r.tokens[bad] != lrInvalid || bad < r.firstRescanned {
		return
	}
	r.rescanAfter(bad, r.checkpoints[bad-r.firstRescanned])
	r.isAtBadToken = true
	r.fill(bad + 1)
	r.isAtBadToken = false
	r.fill(bad + lrLookahead)
}

// needsGuess reports whether a token is that one, or lies past an error and is not even the start of one in play.
func (d *lrDiagnoser) needsGuess(tok lrToken, start int) bool {
	isBroken := d.scanner.trouble.class != "" && d.scanner.trouble.start == start
	return d.isAtBadToken || tok == lrInvalid && d.in.maxErrors > 1 && d.context.isLost && !isBroken
}

// scanGuessing repeats the last scan with the contextual class in play that gets furthest, and implies no terminator.
func (d *lrDiagnoser) scanGuessing() (tok lrToken, start, end int) {
	defer func() { d.context.guess = 0 }()
	d.context.isLost = true
	scanWith := func(class lrClassSet) (lrToken, int, int) {
		d.context.guess = class
		d.scanner.goBackTo(d.checkpoints[len(d.checkpoints)-1])
		d.scanner.trouble = lrTrouble{}
		return d.scanner.scan(d.pos)
	}
	best := lrClassSet(1) << len(d.witnesses) // No class has this bit.
	furthest := 0
	for bit := range d.witnesses {
		if tok, _, end := scanWith(1 << bit); tok > lrEOF && end > furthest {
			best = 1 << bit
			furthest = end
		}
	}
	return scanWith(best)
}

// mayImplyBefore reports whether a terminator can be implied before a token, in place of that at an index.
func (d *lrDiagnoser) mayImplyBefore(at int, tok lrToken) bool {
	if lrTestsGaps && tok != lrInvalid {
		tok = d.plainTokens[tok]
	}
	start := d.spans[at].start
	return lrImpliesBefore[tok+1] || lrHasLineEnd(d.in.src[min(d.endBefore(at), start):start])
}

// stepImplying is step on the token at an index, after as many implied terminators as it needs.
func (r *lrRecovery) stepImplying(stack lrStack, at int) (lrStack, lrAction) {
	for {
		after, kind := r.step(stack, r.tokens[at:])
		if kind != lrReject || !r.mayImplyBefore(at, r.tokens[at]) {
			return after, kind
		}
		stack, kind = r.step(stack, slices.Concat([]lrToken{lrImpliedBefore(r.tokens[at])}, r.tokens[at:at+lrLookahead]))
		if kind == lrReject {
			return stack, kind
		}
	}
}

// withoutImplied takes back the terminators that were implied in vain before a bad token, and returns its new index.
func (d *lrDiagnoser) withoutImplied(bad int) int {
	first := bad
	for first > 0 && !(lrRescans && first <= d.firstRescanned) && lrIsImplied(d.tokens[first-1]) {
		first--
	}
	if first < bad {
		d.stacks = d.stacks[:d.lastUnaware(first)+1]
		d.tokens, d.spans = slices.Delete(d.tokens, first, bad), slices.Delete(d.spans, first, bad)
		if lrRescans && d.checkpoints != nil {
			d.checkpoints = slices.Delete(d.checkpoints, first-d.firstRescanned, bad-d.firstRescanned)
		}
		d.recognise()
	}
	return first
}
