package support

import "slices"

// Past a syntax error there is no stack for the scanner to ask about. The reader then takes a contextual
// class where nothing else is likely, and implies no terminator; each trial of a repair supplies its own.
// Once an edit is made, the tokens after it are dropped and scanned again, now in their true context.

// lrCheckpoint is all that scanning changes, and that later tokens depend on.
type lrCheckpoint struct {
	modes    lrModes // If lrHasModes.
	comments int     // If lrKeepsComments.
	endsLine bool    // If lrTerminates.
}

// mark returns a point to go back to after one scan.
func (s *lrScanner) mark() (c lrCheckpoint) {
	if lrHasModes {
		c.modes = s.save().modes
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

// lrScanLog is how to bring a scanner with state to any token since the last edit: from
// a checkpoint, by the same scans with the same classes in play. Each is done at most once more.
type lrScanLog struct {
	origin lrCheckpoint
	scans  []lrScanRecord
}

type lrScanRecord struct {
	pos    int
	inPlay lrClassSet // If lrHasContextual.
}

// tellScanner gives the scanner the context of the next token.
func (d *lrDiagnoser) tellScanner() {
	last, c := len(d.stacks)-1, &d.context
	c.lrTables, c.runner = d.lrTables, &d.lrRecogniser
	c.stack, c.pending = d.stacks[last], d.tokens[last:]
	c.isLost = len(c.pending) >= lrLookahead || !d.admits(c.stack, c.pending)
	d.scanner.context = c
}

// logScan notes the scan that has just yielded a token. One that implied a terminator has left no trace.
func (d *lrDiagnoser) logScan(tok lrToken) {
	record := lrScanRecord{pos: d.pos}
	if lrHasContextual {
		record.inPlay = d.scanner.wereInPlay
		d.scanner.wereInPlay = 0
	}
	if d.in.maxErrors > 1 && !(lrImplies && lrIsImplied(tok)) {
		d.log.scans = append(d.log.scans, record)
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
	pos, dropped := r.endBefore(from), len(r.tokens)-from
	isAtEnd := from > 0 && r.spans[from-1].start == len(r.in.src)
	r.apply(e)
	if isAtEnd {
		return
	}
	kept := len(r.tokens) - dropped
	for _, span := range r.spans[kept:] {
		delete(r.troubles, span.start)
	}
	r.tokens, r.spans, r.unread = r.tokens[:kept], r.spans[:kept], lrScript{}
	r.pos, r.resumed = pos, pos
	if lrReplaysScans {
		r.replayUpTo(pos)
	}
	r.scanner.trouble = lrTrouble{}
	if lrWatchesGaps {
		r.scanner.gap = 0
	}
	if lrMarksEnd {
		r.scanner.isPastMark = false
	}
}

func (r *lrRecovery) replayUpTo(pos int) {
	s := r.scanner
	s.goBackTo(r.log.origin)
	s.isReplaying, r.context.isLost = true, true
	for _, scan := range r.log.scans {
		if scan.pos >= pos {
			break
		}
		if lrHasContextual {
			s.wereInPlay = scan.inPlay
		}
		s.scan(scan.pos)
	}
	s.isReplaying = false
	if lrHasContextual {
		s.wereInPlay = 0
	}
	r.log = lrScanLog{origin: s.mark(), scans: r.log.scans[:0]}
	if lrHasModes {
		r.log.origin.modes.outer = slices.Clone(s.modes.outer)
	}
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
	for first > 0 && lrIsImplied(d.tokens[first-1]) {
		first--
	}
	if first < bad {
		d.stacks = d.stacks[:d.lastUnaware(first)+1]
		d.tokens, d.spans = slices.Delete(d.tokens, first, bad), slices.Delete(d.spans, first, bad)
		d.recognise()
	}
	return first
}
