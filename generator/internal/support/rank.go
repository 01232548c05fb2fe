package support

import (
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
	// list is the lowest entry of the stack on which it starts an element of a list after the
	// error, and height is the place of that entry, or lrEndless.
	list   lrEntry
	height int
	// firstAsClass is the index of the first keyword after the error that it reads as a name, or lrEndless.
	firstAsClass int
}

// note records how a probe has shifted the token at an index.
func (o *lrOutcome) note(p *lrProbe, at int, action lrAction) {
	if action == lrShiftAsClass {
		o.firstAsClass = min(o.firstAsClass, at)
	}
	for i := len(p.own) - 2; i >= 0 && p.own[i].next >= at; i-- {
		if height := len(p.base) + i; height < o.height && p.inList[p.own[i].state] != 0 {
			o.list, o.height = p.own[i], height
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
	if rival.height == lrEndless {
		return false
	}
	if e.firstAsClass < min(rival.firstAsClass, rival.reach) && s.bracketsAdded(rival) == (lrBrackets{}) {
		return true
	}
	// The heights also differ within one list, where an edit splits an element in two.
	if e.height <= rival.height || e.list.state == rival.list.state {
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
		return tok != lrInvalid && s.probe.isLiteral(tok) && unicode.IsLetter(rune(s.probe.names[tok][1]))
	}
	return e.from < s.bad && e.tokens != nil && (isKeyword(e.tokens[0]) || e.from < e.to && isKeyword(s.tokens[e.from]))
}

// lrBrackets holds, for each kind of bracket, how many more open than close.
type lrBrackets [4]int

// tally adds the brackets among some tokens, or with a sign of -1 takes them away.
func (b *lrBrackets) tally(tables *lrTables, tokens []lrToken, sign int) {
	for _, tok := range tokens {
		kind, nesting := tables.bracket(tok)
		b[kind] += sign * nesting
	}
}

func (d *lrDoctor) bracketsAdded(e lrEdit) (added lrBrackets) {
	added.tally(d.probe.lrTables, e.tokens, 1)
	added.tally(d.probe.lrTables, d.tokens[e.from:e.to], -1)
	return added
}

// worsening returns how many more brackets of the whole input lack a partner after the second edit than after the first.
func (d *lrDoctor) worsening(first, second lrEdit) (more int) {
	a, b := d.bracketsAdded(first), d.bracketsAdded(second)
	if a == b {
		return 0
	}
	if d.unclosed == nil {
		d.countBrackets()
	}
	for kind, n := range d.unclosed {
		more += max(n+b[kind], -n-b[kind]) - max(n+a[kind], -n-a[kind])
	}
	return more
}

// countBrackets scans the rest of the input. It keeps those tokens apart, since an edit moves all that follow it.
func (d *lrDoctor) countBrackets() {
	read := len(d.tokens)
	for d.tokens[len(d.tokens)-1] != lrEOF {
		d.fill(len(d.tokens) + 1)
	}
	d.unclosed = new(lrBrackets)
	d.unclosed.tally(d.probe.lrTables, d.tokens, 1)
	if read < len(d.tokens) {
		d.source = &lrReplay{lrScript{slices.Clone(d.tokens[read:]), slices.Clone(d.spans[read:])}}
		d.tokens, d.spans = d.tokens[:read], d.spans[:read]
	}
}

// lrReplay is a source of tokens that have been scanned before.
type lrReplay struct{ lrScript }

func (r *lrReplay) scan(int) (lrToken, int, int) { return r.play() }

func (r *lrReplay) lastTrouble() lrTrouble { return lrTrouble{} } // The reader has noted them all.
