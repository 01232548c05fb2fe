package support

import (
	"math"
	"slices"
	"unicode"
)

// Of two repairs, that after which the parser goes further is nearly always right. The exception
// opens something in which the text that follows, with its faults, passes for something else:
//
//	type A { x }        { A { x }
//	type B { y }   →    type B { y }
//
// It shows beside a rival, after which the parser goes on to the next element of a list. Either
// it reads as a name what the rival reads as a keyword, or it stays in an inner list while the
// rival is back in an outer one. A repair that restores a lost bracket also stays there, up to
// the next fault. So that counts only if more of the input's brackets then lack a partner, or
// if the input ends with the list open.

// lrOutcome is how the parser fares after an edit.
type lrOutcome struct {
	// reach is the index of the first token that the parser rejects, or lrEndless.
	reach int
	// list is the lowest state of the stack in which it starts an element of a list after the
	// error, and height is the height of that state, or math.MaxInt32.
	list, height int32
	// firstAsClass is the index of the first keyword after the error that it reads as a name, or lrEndless.
	firstAsClass int
}

// noteShift records how a trial has shifted a token. The nodes from newer on were pushed for it, or for the one before.
func (r *lrRecovery) noteShift(o *lrOutcome, stack, newer lrStack, kind lrAction) {
	if kind == lrShiftAsClass {
		o.firstAsClass = min(o.firstAsClass, o.reach)
	}
	for below := r.nodes[stack].below; below >= newer; below = r.nodes[below].below {
		if node := r.nodes[below]; node.height < o.height && r.startsElement[node.state] == 1 {
			o.list, o.height = node.state, node.height
		}
	}
}

// isBetter reports whether an edit should take the place of the best so far, which costs no more.
func (s *lrSearch) isBetter(e lrEdit) bool {
	switch best := s.best; {
	case best.reach == 0 || s.swallows(best, e):
		return true
	case e.reach < best.reach || s.swallows(e, best):
		return false
	case e.cost() > best.cost():
		return e.from == e.to && s.changesKeyword(best) && s.worsening(best, e) <= 0
	default:
		return e.reach > best.reach || s.worsening(best, e) < 0
	}
}

// swallows reports whether an edit misreads what follows the error, to judge by a rival.
func (s *lrSearch) swallows(e, rival lrEdit) bool {
	if rival.height == math.MaxInt32 {
		return false
	}
	if e.firstAsClass < min(rival.firstAsClass, rival.reach) && s.bracketsAdded(rival) == (lrBrackets{}) {
		return true
	}
	// The heights also differ within one list, where an edit splits an element in two.
	if e.height <= rival.height || e.list == rival.list {
		return false
	}
	worsening := s.worsening(e, rival)
	return worsening < 0 || worsening == 0 && s.isLeftOpen(e)
}

// couldSwallow reports whether an edit shows one of the signs, so that a rival is worth the search.
func (s *lrSearch) couldSwallow(e lrEdit) bool {
	return e.firstAsClass < lrEndless || s.isLeftOpen(e) || e.reach < lrEndless && s.bracketsAdded(e) != lrBrackets{}
}

// isLeftOpen reports whether the parser rejects the end of the input after an edit.
func (s *lrSearch) isLeftOpen(e lrEdit) bool {
	return e.reach < s.horizon && s.tokens[e.reach] == lrEOF
}

// changesKeyword reports whether an edit puts in or replaces a keyword before the error, and so makes one kind of thing into another.
func (s *lrSearch) changesKeyword(e lrEdit) bool {
	isKeyword := func(tok lrToken) bool {
		return tok != lrInvalid && s.isLiteral(tok) && unicode.IsLetter(rune(s.names[tok][1]))
	}
	return e.from < s.bad && e.tokens != nil && (isKeyword(e.tokens[0]) || e.from < e.to && isKeyword(s.tokens[e.from]))
}

// lrBrackets holds, for each kind of bracket, how many more open than close. Indent is the first kind.
type lrBrackets [len("([{") + 1]int

// tally adds the brackets among some tokens, or with a sign of -1 takes them away.
func (b *lrBrackets) tally(tables *lrTables, tokens []lrToken, sign int) {
	for _, tok := range tokens {
		kind, nesting := tables.bracket(tok)
		b[kind] += sign * nesting
	}
}

func (r *lrRecovery) bracketsAdded(e lrEdit) (added lrBrackets) {
	added.tally(r.lrTables, e.tokens, 1)
	added.tally(r.lrTables, r.tokens[e.from:e.to], -1)
	return added
}

// worsening returns how many more brackets of the whole input lack a partner after the second edit than after the first.
func (r *lrRecovery) worsening(first, second lrEdit) (more int) {
	a, b := r.bracketsAdded(first), r.bracketsAdded(second)
	if a == b {
		return 0
	}
	if r.unclosed == nil {
		r.countBrackets()
	}
	for kind, n := range r.unclosed {
		more += max(n+b[kind], -n-b[kind]) - max(n+a[kind], -n-a[kind])
	}
	return more
}

// countBrackets scans the rest of the input.
func (r *lrRecovery) countBrackets() {
	read := len(r.tokens)
	r.fillAll()
	r.unclosed = new(lrBrackets)
	r.unclosed.tally(r.lrTables, r.tokens, 1)
	if read < len(r.tokens) {
		r.unread = lrScript{slices.Clone(r.tokens[read:]), slices.Clone(r.spans[read:])}
		r.tokens, r.spans = r.tokens[:read], r.spans[:read]
	}
}
