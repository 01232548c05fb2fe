package support

import (
	"slices"
	"strings"
)

// lrGapKind has a bit for each skipped class that a tag tests, and one for a line end.
// The matcher sets them as it skips, and they decide the kind of the next token.
type lrGapKind uint8

// lrGapLineEnds is what counts as a line end in a gap.
const lrGapLineEnds = "\n\r\u2028\u2029"

// lrHasLineEnd reports whether a skipped text has a line end. Most that do start with it.
func lrHasLineEnd(text string) bool {
	return text != "" && (text[0] == '\n' || lrHasLaterLineEnd(text))
}

// lrHasLaterLineEnd is quicker than strings.ContainsAny, which would decode each character.
func lrHasLaterLineEnd(text string) bool {
	const firstOfSeparators = 0xe2
	if strings.IndexByte(text, '\n') >= 0 || strings.IndexByte(text, '\r') >= 0 {
		return true
	}
	return strings.IndexByte(text, firstOfSeparators) >= 0 && strings.ContainsAny(text, lrGapLineEnds)
}

// lrAfterGap returns the kind that a token has after a gap.
func lrAfterGap(tok lrToken, gap lrGapKind) lrToken {
	if lrTestsGaps && tok != lrInvalid && lrTokensAfterGap[gap][tok] != lrEOF {
		return lrTokensAfterGap[gap][tok]
	}
	return tok
}

// lrImpliedAt is lrImpliedBefore for a token that may be invalid, and then has no kind to tell its gap.
func lrImpliedAt(tok lrToken, gap lrGapKind) lrToken {
	if lrTestsGaps && tok == lrInvalid {
		return lrAfterGap(lrImpliedBefore(tok), gap)
	}
	return lrImpliedBefore(tok)
}

// matchWithGap is match for a grammar that looks at gaps.
func (s *lrScanner) matchWithGap(pos int) (tok lrToken, start, end int) {
	if lrImplies && lrScansWithState {
		s.checkpoint = s.mark(pos)
	}
	if lrIndents {
		tok, start, end = s.layOut(pos)
	} else {
		tok, start, end = s.match(pos)
	}
	if (lrIndents || lrTerminates) && end <= start && tok != lrEOF {
		return tok, start, end // A virtual token has no gap, and leaves it to the next.
	}
	return s.closeGap(pos, tok, start, end)
}

// closeGap returns a token as it is after the gap that began at pos, or the terminator that is implied before it.
func (s *lrScanner) closeGap(pos int, scanned lrToken, start, end int) (lrToken, int, int) {
	gap := s.gap
	s.gap = 0
	if lrMarksEnd && scanned == lrEOF && s.isPastMark {
		return lrEOF, start, end
	}
	tok := lrAfterGap(scanned, gap)
	if lrImplies && (gap&lrLineEndGap != 0 || lrImpliesBefore[scanned+1]) && s.context.implies(tok, gap) {
		if lrScansWithState {
			s.goBackTo(s.checkpoint)
		}
		return lrImpliedAt(tok, gap), pos, pos
	}
	if lrMarksEnd && scanned == lrEOF && tok != lrEOF {
		s.isPastMark = true
		return tok, start, pos
	}
	return tok, start, end
}

// gapHint says what is wrong with the gap before a token, if the token could stand there after another.
// The token tells only which group of gaps it came after, so the hint names all that would help in any of them.
func (d *lrDiagnoser) gapHint(bad int) string {
	plain := d.plainTokens[d.tokens[bad]]
	var forbidden, needed []string
	for bit, name := range lrGapNames {
		for _, gap := range lrPossibleGaps {
			switch other := gap ^ 1<<bit; {
			case lrAfterGap(plain, gap) != d.tokens[bad] || !slices.Contains(lrPossibleGaps[:], other) || !d.canStand(bad, plain, other):
			case other < gap:
				forbidden = append(forbidden, name)
			default:
				needed = append(needed, name)
			}
		}
	}
	switch {
	case forbidden != nil:
		return "; no " + strings.Join(slices.Compact(forbidden), " or ") + " may come before it here"
	case needed != nil:
		return "; it needs a " + strings.Join(slices.Compact(needed), " or ") + " before it here"
	}
	return ""
}
