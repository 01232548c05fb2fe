package support

import "slices"

// lrTables is the automaton as data. The parser itself is code; this second form is
// decoded at the first syntax error, to find out what went wrong.
type lrTables struct {
	// names holds each token as a message spells it, or "" if it is never scanned.
	names []string
	// reservedFrom holds the class of each word that may be reserved, and lrEOF for other tokens.
	reservedFrom []lrToken
	// listed is the tokens in the order of a message, and favourites in that in which a repair tries them.
	listed, favourites []lrToken
	lookahead          int
	anyBytes           bool
	rules              []lrRule
	// actions has a row for each state and then each peek, with lrInvalid's column first.
	actions [][]lrAction
	// gotos has a column of states for each group of nonterminals.
	gotos [][]int32
	// followers has a row for each token, with 1 for each that can come right after it.
	followers [][]int32

	// groups are sets of tokens that a message may call by one name, such as that of the type they start.
	groups     [][]lrToken
	groupNames []string
	// By state: one more than the group that it awaits, whether an element of a list starts in it, and its exits.
	awaited, inList []int32
	exits           [][]lrExit
}

func (t *lrTables) canFollow(tok, next lrToken) bool {
	return tok != lrInvalid && next != lrInvalid && t.followers[tok][next] == 1
}

// lrExit is the fewest tokens that finish a begun rule, of which length symbols are on the stack. Length 0 accepts.
type lrExit struct {
	lrRule
	tokens []lrToken
}

type lrRule struct{ length, column int }

// lrAction is a kind in the low bits and a state, rule or row in the rest.
type lrAction int32

const (
	lrReject lrAction = iota
	lrShift
	lrShiftAsClass // Of a keyword that stands for its class.
	lrReduce
	lrPeek
	lrActionKinds = 8
)

func (a lrAction) kind() lrAction { return a & (lrActionKinds - 1) }

func (a lrAction) target() int32 { return int32(uint32(a) / lrActionKinds) }

// lrNumbers is a stream of numbers, five bits to a character, low bits first. The upper half of the
// characters says that more follow. They run from ! to _ and then a, so that none is a blank for an editor to trim.
type lrNumbers string

func (s *lrNumbers) next() int {
	for n, shift := 0, 0; ; {
		c := min(int((*s)[0])-'!', 63)
		if *s = (*s)[1:]; c < 0 {
			continue // A line end.
		}
		if n, shift = n|c%32<<shift, shift+5; c < 32 {
			return n
		}
	}
}

// lrRows reads rows of the given width. Each is an earlier row, or one value repeated, with some changes.
func lrRows[T ~int32](s *lrNumbers, width int) [][]T {
	rows := make([][]T, s.next())
	for i := range rows {
		if back := s.next(); back > 0 {
			rows[i] = slices.Clone(rows[i-back])
		} else {
			rows[i] = slices.Repeat([]T{T(s.next())}, width)
		}
		for changes, at := s.next(), 0; changes > 0; changes-- {
			at += s.next()
			rows[i][at] = T(s.next())
		}
	}
	return rows
}

func (s *lrNumbers) tokenList() []lrToken {
	tokens := make([]lrToken, s.next())
	for i := range tokens {
		tokens[i] = lrToken(s.next())
	}
	return tokens
}

func lrDecodeTables(names, groupNames []string, s lrNumbers) *lrTables {
	t := &lrTables{names: names, groupNames: groupNames, lookahead: s.next(), anyBytes: s.next() == 1}
	t.reservedFrom, t.listed, t.favourites = s.tokenList(), s.tokenList(), s.tokenList()
	for range groupNames {
		t.groups = append(t.groups, s.tokenList())
	}
	t.rules = make([]lrRule, s.next())
	for i := range t.rules {
		t.rules[i] = lrRule{s.next(), s.next()}
	}
	t.actions = lrRows[lrAction](&s, 1+len(names))
	t.followers = lrRows[int32](&s, len(names))
	t.exits = make([][]lrExit, s.next())
	for i := range t.exits {
		for range s.next() {
			t.exits[i] = append(t.exits[i], lrExit{lrRule{s.next(), s.next()}, s.tokenList()})
		}
	}
	byState := lrRows[int32](&s, len(t.exits))
	t.awaited, t.inList, t.gotos = byState[0], byState[1], byState[2:]
	return t
}
