package support

import "slices"

// lrTables is the automaton as data, for the recogniser. The package coldtables makes it.
type lrTables struct {
	// names holds each token as a message spells it, and listed the tokens in the order of a message.
	names  []string
	listed []lrToken
	// actions has a row for each state and then for each peek. Its first column is for lrInvalid.
	actions [][]lrAction
	// lengths holds how many states each rule pops, and columns which row of gotos it then uses.
	lengths, columns []int32
	gotos            [][]int32
	// classes holds the class of each keyword, and lrEOF for other tokens.
	classes []lrToken // If lrHasKeywords.

	// groups are sets of tokens that a message may call by one name, such as that of the type which they start.
	groups     [][]lrToken // If lrSummarises.
	groupNames []string    // If lrSummarises.
	// awaited holds, by state, one more than the group that it waits for.
	awaited []int32 // If lrSummarises.

	// endsItem is 1 for each rule that ends an item of a stream.
	endsItem []int32 // If lrStreams.
	// needsToken is 1 for each state that cannot act before the next token has arrived.
	needsToken []int32 // If lrStreams.

	lrForkTables // If lrForks.

	// frameCounts holds, by rule and dot, how many frames the symbols before the dot take.
	frameCounts [][]int32 // If lrRunsOnFrames.
	// followers holds, by rule, 1 for each token that can follow it. Without it a side that is
	// about to fail could first unwind a long stack by default reductions, and do so at every fork.
	followers [][]int32 // If lrRunsOnFrames.

	// classesIn holds, by state, the classes that may be in play there, and classesAfter the same by the token before.
	// likelyAfter has those of them that no other token could be taken for. Both start with lrInvalid.
	classesIn, classesAfter, likelyAfter []lrClassSet // If lrAsksParser.
	// witnesses holds, for each contextual class, the tokens that put it in play.
	witnesses [][]lrToken // If lrAsksParser.
	// plainTokens holds the kind that each token has with no gap before it.
	plainTokens []lrToken // If lrTestsGaps.
	// hidden has a row for each token, from lrInvalid on. It is empty, or has its class and then those that this hides.
	hidden [][]lrToken // If lrHidesClasses.

	// insertable holds the tokens that a repair may insert, the likeliest first.
	insertable []lrToken // If lrRecovers.
	// follows has a row for each token, with 1 for each that can come right after it.
	follows [][]int32 // If lrRecovers.
	// startsElement is 1 for each state in which an element of a list can start.
	startsElement []int32 // If lrRecovers.
	// exits holds, by state, its rows of exitRows. Each is a begun rule: how many of its symbols are
	// on the stack, its column, and the fewest tokens that finish it. The start rule has 0 symbols.
	exits    [][]int32   // If lrRecovers.
	exitRows [][]lrToken // If lrRecovers.
}

// lrForkTables is what it takes to follow forks. Its lists by rule include the start rules.
type lrForkTables struct {
	// firstSides holds the first side of each fork. A side has an action, and a standing as in lrcore.
	firstSides, standings []int32
	sides                 []lrAction
	// acceptActions ends the start rule of each start state.
	acceptActions []lrAction
	// owners holds, by rule, the index of its type in typeNames.
	owners    []int32
	typeNames []string

	// symbols holds what each rule makes, and productions its place in the order of priority.
	symbols, productions, isLeftRecursive []int32 // If lrPrefersFirst.
	// choices lists symbols in order of priority. slotChoices holds one for each symbol of a rule,
	// and entryChoices that which leads to each state, or 0 if several do.
	choices, slotChoices [][]int32 // If lrPrefersFirst.
	entryChoices         []int32   // If lrPrefersFirst.
	// firstChoices holds the members that each rule can start with, which may be fewer than its tag's.
	firstChoices []int32 // If lrPrefersFirst.
	// stepIDs has a number for each symbol of a rule. Two rules have the same where they stand for the same place in a tag.
	stepIDs [][]int32 // If lrPrefersFirst.
}

// decodeForks reads what coldtables.Forks has encoded, and returns the names before those of the types.
func (t *lrForkTables) decodeForks(names []string, s *lrNumbers) []string {
	rows, actions := lrRows[int32](s), lrRows[lrAction](s)
	t.firstSides, t.standings, t.owners = rows[0], rows[1], rows[2]
	t.sides, t.acceptActions = actions[0], actions[1]
	if lrPrefersFirst {
		rows = lrRows[int32](s)
		t.symbols, t.productions, t.isLeftRecursive, t.firstChoices, t.entryChoices = rows[0], rows[1], rows[2], rows[3], rows[4]
		t.stepIDs, t.slotChoices, t.choices = lrRows[int32](s), lrRows[int32](s), lrRows[int32](s)
	}
	others := len(names) - 1 - int(slices.Max(t.owners))
	t.typeNames = names[others:]
	return names[:others]
}

// lrAction is a kind in the low bits, and a state, a rule or a row in the rest.
type lrAction int32

const (
	lrReject       lrAction = 0
	lrShift        lrAction = 1
	lrShiftAsClass lrAction = 2 // Of a keyword that stands for its class.
	lrReduce       lrAction = 3
	lrPeek         lrAction = 4
	lrActionKinds           = 8
)

// lrFork is the kind for following several sides.
const lrFork lrAction = 5

func (a lrAction) kind() lrAction { return a & (lrActionKinds - 1) }

func (a lrAction) target() int32 { return int32(uint32(a) / uint32(lrActionKinds)) }

// lrDecodeTables reads what coldtables.Tables.Encode has written.
func lrDecodeTables(names []string, s lrNumbers) *lrTables {
	t := &lrTables{names: names, listed: lrRows[lrToken](&s)[0], actions: lrRows[lrAction](&s), gotos: lrRows[int32](&s)}
	t.lengths, t.columns = lrRows[int32](&s)[0], lrRows[int32](&s)[0]
	if lrForks {
		names = t.decodeForks(names, &s)
	}
	if lrRunsOnFrames {
		t.frameCounts, t.followers = lrRows[int32](&s), lrRows[int32](&s)
	}
	if lrAsksParser {
		sets := lrRows[lrClassSet](&s)
		t.classesIn, t.classesAfter, t.likelyAfter = sets[0], sets[1], sets[2]
		t.witnesses = lrRows[lrToken](&s)
	}
	if lrTestsGaps {
		t.plainTokens = lrRows[lrToken](&s)[0]
	}
	if lrHidesClasses {
		t.hidden = lrRows[lrToken](&s)
	}
	if lrHasKeywords {
		t.classes = lrRows[lrToken](&s)[0]
	}
	if lrSummarises {
		t.groups = lrRows[lrToken](&s)
		t.groupNames = names[len(names)-len(t.groups):]
		t.awaited = lrRows[int32](&s)[0]
	}
	if lrStreams {
		t.endsItem = lrRows[int32](&s)[0]
		t.needsToken = lrRows[int32](&s)[0]
	}
	if lrRecovers {
		t.insertable = lrRows[lrToken](&s)[0]
		t.follows = lrRows[int32](&s)
		t.startsElement = lrRows[int32](&s)[0]
		t.exits, t.exitRows = lrRows[int32](&s), lrRows[lrToken](&s)
	}
	return t
}

// lrNumbers is a stream of numbers, each as digits with the lowest first.
//
// The 64 characters from ! to _ and then a are two sets of digits, and the second says that
// more digits follow. None is a backquote, or a blank for an editor to trim.
type lrNumbers string

const lrDigitBase = 32

func (s *lrNumbers) number() int {
	digit := min(int((*s)[0])-'!', 2*lrDigitBase-1)
	*s = (*s)[1:]
	if digit < 0 {
		return s.number() // A line end.
	} else if digit < lrDigitBase {
		return digit
	}
	return digit - lrDigitBase + lrDigitBase*s.number()
}

// lrRows reads some rows. Each is an earlier row, or one value repeated, with some changes.
func lrRows[T ~int32 | uint16 | uint32](s *lrNumbers) [][]T {
	rows := make([][]T, s.number())
	for i := range rows {
		if back := s.number(); back > 0 {
			rows[i] = slices.Clone(rows[i-back])
		} else {
			rows[i] = slices.Repeat([]T{T(s.number())}, s.number())
		}
		for changes, at := s.number(), 0; changes > 0; changes-- {
			at += s.number()
			rows[i][at] = T(s.number())
		}
	}
	return rows
}
