package support

// These stand in for the declarations that each generated file has.

// lrLookahead is the most tokens that a decision looks at.
const lrLookahead = 3

// The virtual tokens of indent.
const lrNewline, lrIndent, lrDedent lrToken = 1, 2, 3

// The bit of the implied terminator in an lrClassSet, and the bit of a gap for a line end.
const (
	lrImpliedBit lrClassSet = 2
	lrLineEndGap lrGapKind  = 1
)

// lrImpliedBefore returns the implied terminator in the form that it has before a token.
func lrImpliedBefore(tok lrToken) lrToken { return tok }

func lrIsImplied(tok lrToken) bool { return false }

// lrImpliesBefore marks the tokens before which it needs no line end, at one more than their numbers.
var lrImpliesBefore [64]bool

// lrTokensAfterGap holds, by gap, the kind of each token that differs from its plain one. lrGapNames names the bits of a gap.
var (
	lrTokensAfterGap [2][64]lrToken
	lrGapNames       [1]string
	lrPossibleGaps   [1]lrGapKind
)

// These hold the contextual classes that can have each byte first, and second.
var lrClassesByFirstByte, lrClassesBySecondByte [256]lrClassSet

// lrClassSets lists the sets of those classes for which the DFA has each mode once more.
var lrClassSets [1]lrClassSet

const lrModesPerClassSet = 1

// lrValues holds a stack for each type of node, and the other values that wait for their parents.
type lrValues struct{ frames []lrFrame }

// lrFrame is an entry of the fast parser's stack.
type lrFrame struct{ state, depth int32 }

// lrSlabs holds a slab for each type that trees are made of.
type lrSlabs struct{}

// run parses from a start state, and leaves the tree on its stack.
func (p *lrParser) run(state, maxDepth int) (ending int) { return lrRejected }

// tryOnDriver reports whether the fast parser would shift a token, unless a peek, a fork, an empty rule or a long list leaves that unsure.
func (c *lrContext) tryOnDriver(tok lrToken) (takes, isSure bool) { return false, false }

// emptyValues calls lrEmpty on each stack.
func (p *lrParser) emptyValues(keep int) {}

// match returns the next token of the text. It is called scan if the scanner has no layers.
func (s *lrScanner) match(pos int) (tok lrToken, start, end int) { return lrEOF, pos, pos }

// lrBracketDepth returns what a token adds to the open brackets.
func lrBracketDepth(tok lrToken, text string) int { return 0 }

// lrNewLexer calls the function that the lexer directive names.
func lrNewLexer(src string) lrLexer { return nil }

// lrLoadTables decodes the tables, once.
func lrLoadTables() *lrTables { return nil }
