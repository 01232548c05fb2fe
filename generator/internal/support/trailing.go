package support

import (
	"sort"
	"strings"
)

// A trailing comment starts on the line where the token before it ends. In a grammar that
// captures those, each class has two bits, and the scanner gives such a comment the higher.
// So it is a class of its own, which claims contest like any other.

// lrTrailingBits has the higher bit of each class.
const lrTrailingBits = 0xaaaaaaaaaaaaaaaa

// lrTrailingRank is that of a claim for trailing comments, which beats all others.
const lrTrailingRank = lrAtStart + 1

// lrTokenLine follows the line on which the last token ends. Virtual tokens do not count.
type lrTokenLine struct {
	// isCurrent means that the line goes on at least up to the offset checked.
	isCurrent bool
	checked   int
}

func lrHoldsLineEnd(text string) bool { return strings.ContainsAny(text, "\n\r\u2028\u2029") }

// reaches reports whether the line goes on up to an offset.
func (l *lrTokenLine) reaches(src string, offset int) bool {
	if l.isCurrent && offset > l.checked {
		l.isCurrent = !lrHoldsLineEnd(src[l.checked:offset])
		l.checked = offset
	}
	return l.isCurrent
}

// markTrailing marks the trailing comments among those that a scan has passed on its way to a token.
func (c *lrComments) markTrailing(src string, token lrSpan) {
	first := len(c.all)
	for c.tokenLine.isCurrent && first > 0 && c.all[first-1].start >= c.tokenLine.checked {
		first--
	}
	for i := first; i < len(c.all) && c.tokenLine.reaches(src, c.all[i].start); i++ {
		c.all[i].class <<= 1
		c.tokenLine.reaches(src, c.all[i].end)
	}
	if token.start < token.end {
		c.tokenLine = lrTokenLine{true, token.end}
	} else {
		c.tokenLine.reaches(src, token.end)
	}
}

// noteLineEnd notes whether the token that is about to be passed is virtual.
func (c *lrComments) noteLineEnd(token lrSpan) {
	if c.placed < len(c.all) {
		c.all[c.placed].isBeforeLineEnd = token.end <= token.start
	}
}

// acrossLineEnds returns the gaps, and before each that follows a virtual token, its claim for trailing
// comments at the gap before that token. So a field after the ';' of a; // c gets the comment of a // c too.
func (c *lrClaims) acrossLineEnds(all []lrComment, gaps []lrGap) []lrGap {
	for _, gap := range gaps {
		i := sort.Search(len(all), func(i int) bool { return all[i].gap >= gap.at-1 })
		if gap.trailing != 0 && i < len(all) && all[i].gap == gap.at-1 && all[i].isBeforeLineEnd {
			c.widened = append(c.widened, lrGap{at: gap.at - 1, trailing: gap.trailing})
		}
		c.widened = append(c.widened, gap)
	}
	return lrTake(&c.widened, len(c.widened))
}
