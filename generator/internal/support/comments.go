package support

import "sort"

// lrComment is a skipped token that a tag captures.
type lrComment struct {
	lrSpan
	gap   int    // How many tokens come before it.
	class uint64 // One bit.
	// classes are those of all the comments in its gap. Only the first has them.
	classes uint64
	// isBeforeLineEnd means that the token after its gap is virtual. Only the first has it.
	isBeforeLineEnd bool // If lrKeepsTrailing && lrHasVirtualTokens.
	// isAfterItem means that it trails the item of a stream, and isClaimed that a field has got it.
	isAfterItem, isClaimed bool // If lrStreamsTrailing.
}

// lrComments is the comments that a scanner has passed.
type lrComments struct {
	all       []lrComment
	placed    int // How many of them know their gap.
	tokens    int
	tokenLine lrTokenLine // If lrKeepsTrailing.
}

// passToken notes a token, which comes after the comments that end by offset.
func (c *lrComments) passToken(offset int) {
	for first := c.placed; c.placed < len(c.all) && c.all[c.placed].end <= offset; c.placed++ {
		c.all[c.placed].gap = c.tokens
		c.all[c.placed].classes = 0
		c.all[first].classes |= c.all[c.placed].class
	}
	c.tokens++
}

// lrGap is a point between tokens at which a field captures the comments of some classes.
type lrGap struct {
	at      int // How many tokens come before it.
	classes uint64
	// oneBatch means that a Capture method gets these comments in one call.
	oneBatch bool
	// trailing are further classes, for which the claim has the rank of trailing comments.
	trailing uint64 // If lrKeepsTrailing.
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
	// widened is scratch space for acrossLineEnds.
	widened []lrGap // If lrKeepsTrailing && lrHasVirtualTokens.
}

type lrClaim struct{ rank, node, serial int }

// The ranks of a claim, by its place in its node. The zero rank is no claim.
const lrAtEnd, lrInMiddle, lrAtStart = 1, 2, 3

// claim returns, until it is called again, the comments that a node wins at the gaps. The node lies between the gaps first and last.
func (c *lrClaims) claim(comments *lrComments, gaps []lrGap, first, last int, read func(lrComment) lrPiece) []lrPiece {
	all := comments.all[:comments.placed]
	for len(c.best) < len(all) {
		c.best = append(c.best, lrClaim{})
	}
	if lrKeepsTrailing && lrHasVirtualTokens {
		gaps = c.acrossLineEnds(all, gaps)
	}
	for _, gap := range gaps {
		c.count++
		mine := lrClaim{lrInMiddle, c.nodes, c.count}
		if gap.at == first {
			mine.rank = lrAtStart
		} else if gap.at == last {
			mine.rank = lrAtEnd
		}
		i := sort.Search(len(all), func(i int) bool { return all[i].gap >= gap.at })
		if i == len(all) || all[i].gap != gap.at {
			continue
		}
		if lrStreamsTrailing && all[i].isAfterItem {
			gap.classes = 0
		}
		won := c.contest(mine, c.best[i:], all[i].classes, gap.classes)
		if lrKeepsTrailing {
			mine.rank = lrTrailingRank
			won |= c.contest(mine, c.best[i:], all[i].classes, gap.trailing)
		}
		for ; won != 0 && !c.overtaken && i < len(all) && all[i].gap == gap.at; i++ {
			if all[i].class&won != 0 {
				c.won = append(c.won, read(all[i]))
				if lrStreamsTrailing {
					all[i].isClaimed = true
				}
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

// needsSecondRun reports whether the parse must run again, and prepares for that.
func (c *lrClaims) needsSecondRun() bool {
	again := c.overtaken
	*c = lrClaims{best: c.best, settled: true}
	return again
}
