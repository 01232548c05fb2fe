package support

import (
	"slices"
	"sort"
)

// lrComment is a skipped token that a tag captures.
type lrComment struct {
	lrSpan
	gap   int    // How many tokens come before it.
	class uint64 // One bit.
	// classes are those of all the comments in its gap. Only the first has them.
	classes uint64
}

// lrComments is the comments that a scanner has passed.
type lrComments struct {
	all    []lrComment
	placed int // How many of them know their gap.
	tokens int
}

// passToken notes a token, which comes after the comments that end by offset.
func (c *lrComments) passToken(offset int) {
	for first := c.placed; c.placed < len(c.all) && c.all[c.placed].end <= offset; c.placed++ {
		c.all[c.placed].gap, c.all[c.placed].classes = c.tokens, 0
		c.all[first].classes |= c.all[c.placed].class
	}
	c.tokens++
}

// lrHandover gives each item of a stream its comments.
type lrHandover struct {
	// unsure are those of a scan that was taken back. Its line end may have ended an item all the same.
	unsure []lrComment
	// handed is the offset up to which comments have been given away, and may be scanned a second time.
	handed int
}

// takeBefore hands over the comments that end by an offset.
func (h *lrHandover) takeBefore(c *lrComments, offset int) []lrComment {
	n := sort.Search(len(c.all), func(i int) bool { return c.all[i].end > offset })
	taken := slices.DeleteFunc(append(c.all[:n:n], h.unsure...), func(c lrComment) bool { return c.start < h.handed || c.end > offset })
	c.all, c.placed, h.handed = c.all[n:], max(0, c.placed-n), max(h.handed, offset)
	return taken
}

// moveComments follows a window that has dropped its first n bytes.
func (h *lrHandover) moveComments(c *lrComments, n int) {
	h.unsure, h.handed = nil, h.handed-n
	for i := range c.all {
		c.all[i].start, c.all[i].end = c.all[i].start-n, c.all[i].end-n
	}
}

// lrGap is a point between tokens at which a field captures the comments of some classes.
type lrGap struct {
	at      int // How many tokens come before it.
	classes uint64
	// oneBatch means that a Capture method gets these comments in one call.
	oneBatch bool
}

// lrClaims gives each comment to one field.
//
// The best claim is the leading capture of the outermost node, but a node is built
// before those around it. So a claim takes a comment if it is the best so far, and if
// that ever takes one from an earlier claim, the parse runs again with the winners known.
// All comments of one class in one gap go the same way, so a claim costs no more than it wins.
type lrClaims struct {
	best  []lrClaim // For each class in a gap, from the index of its first comment on.
	won   []lrPiece
	nodes int // How many nodes have made their claims.
	count int // How many claims they made.
	// overtaken means that a comment went to two fields, and settled that this is the second run.
	overtaken, settled bool
}

type lrClaim struct{ rank, node, number int }

// claim returns, until it is called again, the comments that a node wins at the gaps. The node lies between the gaps first and last.
func (c *lrClaims) claim(comments *lrComments, gaps []lrGap, first, last int, read func(lrComment) lrPiece) []lrPiece {
	all := comments.all[:comments.placed]
	for len(c.best) < len(all) {
		c.best = append(c.best, lrClaim{})
	}
	for _, gap := range gaps {
		c.count++
		mine := lrClaim{2, c.nodes, c.count}
		if gap.at == first {
			mine.rank = 3
		} else if gap.at == last {
			mine.rank = 1
		}
		i := sort.Search(len(all), func(i int) bool { return all[i].gap >= gap.at })
		if i == len(all) || all[i].gap != gap.at {
			continue
		}
		won := c.contest(mine, c.best[i:], all[i].classes, gap.classes)
		for ; won != 0 && !c.overtaken && i < len(all) && all[i].gap == gap.at; i++ {
			if all[i].class&won != 0 {
				c.won = append(c.won, read(all[i]))
			}
		}
	}
	return lrTake(&c.won, len(c.won))
}

// contest returns those of the wanted classes that a claim wins. best has a claim for each class that is present.
func (c *lrClaims) contest(mine lrClaim, best []lrClaim, present, wanted uint64) (won uint64) {
	for i := 0; present != 0; i, present = i+1, present&(present-1) {
		class := present & -present
		if class&wanted == 0 {
			continue
		}
		if !c.settled && (mine.rank > best[i].rank || mine.rank == best[i].rank && mine.node != best[i].node) {
			c.overtaken = c.overtaken || best[i].rank > 0
			best[i] = mine
		}
		if best[i] == mine {
			won |= class
		}
	}
	return won
}

// again reports whether the parse must run a second time, and prepares for it.
func (c *lrClaims) again() bool {
	again := c.overtaken
	*c = lrClaims{best: c.best, settled: true}
	return again
}
