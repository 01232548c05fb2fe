package dfa

import (
	"regexp/syntax"
	"slices"
)

// A pattern is written for LF, and this file makes it hold for CRLF and for a lone CR.
//
// It changes the finished rows, so that no pattern needs a case of its own. The CR edge of
// each state is sent to a new state that waits for one more character:
//
//	before:  s -LF-> t        after:  s -LF-> t
//	         s -CR-> u                s -CR-> c -LF-> t
//
// On anything but LF, c behaves as the state that a lone CR leads to. That is t, since a
// lone CR ends a line too. It stays u where a pattern names the CR, and inside a token
// such as a string that cannot end there. The minimiser then removes each c that makes
// no difference, as in \s+.
//
// A pattern such as \r\n or [^\r]+ tells CR from LF. The states in which it could read the
// CR stay as they are, and in its grammar a lone CR is an ordinary character.

// crUse is how the threads of a state treat CR. Of several, the greatest counts.
type crUse uint8

const (
	crIgnored  crUse = iota
	crNamed          // Some pattern lists it, as [ \t\r] and \r?\n do.
	crDistinct       // Some pattern would match other text if CRLF were read as LF.
)

// unlisted is a character that patterns do not list. A set that has it was written as a negation, or as a dot.
const unlisted = '\a'

// namesCR reports whether a set was written to hold CR, and not as one of the line ends.
func namesCR(set Set) bool { return set.Has('\r') && !set.Has('\n') && !set.Has(unlisted) }

// stopsAtCR reports whether a set was written to leave out CR, but not LF.
func stopsAtCR(set Set) bool { return !set.Has('\r') && set.Has('\n') && set.Has(unlisted) }

// crUseOf returns how one step of a pattern treats CR.
func (in Input) crUseOf(pattern *Pattern, set Set) crUse {
	switch {
	case stopsAtCR(set), pattern.needsCR && (set.Has('\r') || set.Has('\n')):
		return crDistinct
	case in.Bytes && set.Within(0, 0xff).Size() == 0x100:
		return crDistinct // Binary data is counted in bytes.
	case namesCR(set) && !pattern.isLiteral:
		return crNamed
	}
	return crIgnored
}

// tellsCRFromLF reports whether a pattern keeps its grammar from reading CR as a line end.
func (p *Pattern) tellsCRFromLF() bool { return p.needsCR || p.hasSet(stopsAtCR) }

func (p *Pattern) hasSet(test func(Set) bool) bool {
	return slices.ContainsFunc(p.program.Inst, func(inst syntax.Inst) bool { return test(readBy(&inst)) })
}

// matchesOnlyWithCR reports whether the CRs that a pattern names let it match a text of CRLF
// lines whose LF form it does not match. A skipped pattern may end between CR and LF.
//
// It runs the pattern's own rows on both forms in step, for all texts at once.
func (p *Pattern) matchesOnlyWithCR(isSkipped bool) bool {
	if !p.hasSet(namesCR) {
		return false
	}
	b := newBuilder(Input{Rules: []*Pattern{{program: withoutTests(p.program)}}}, false)
	for i, s := range b.steps {
		if !namesCR(readBy(s.inst)) {
			b.steps[i].letters = slices.DeleteFunc(slices.Clone(s.letters), func(letter int) bool { return letter == b.cr })
		}
	}
	openings, err := b.explore([][]int{{0}})
	if err != nil {
		return true // The whole scanner will be too large as well.
	}
	next := func(state, letter int) int {
		if state == None {
			return None
		}
		return b.rows[state].next[letter]
	}
	matches := func(state int) bool { return state != None && b.rows[state].match != None }

	type pair struct{ crlf, lf int }
	seen := map[pair]bool{}
	start := openings[0][Plain]
	for work := []pair{{start, start}}; len(work) > 0; work = work[1:] {
		at := work[0]
		afterCR := next(at.crlf, b.cr)
		endsAtCR := matches(afterCR) && !matches(next(afterCR, b.lf))
		if matches(at.crlf) && !matches(at.lf) || endsAtCR && !isSkipped {
			return true
		}
		for letter := range b.classes {
			to := pair{next(at.crlf, letter), next(at.lf, letter)}
			if letter == b.lf {
				to.crlf = next(afterCR, b.lf)
			}
			if letter != b.cr && to.crlf != None && !seen[to] {
				seen[to] = true
				work = append(work, to)
			}
		}
	}
	return false
}

// rowsAfterNamedCR marks the rows that nothing but a CR leads to, as in the middle of \r?\n.
func (b *builder) rowsAfterNamedCR() []bool {
	isAfterCR := make([]bool, len(b.rows))
	for _, r := range b.rows {
		if to := r.next[b.cr]; to != None {
			isAfterCR[to] = true
		}
	}
	for _, r := range b.rows {
		for letter, to := range r.next {
			if letter != b.cr && to != None {
				isAfterCR[to] = false
			}
		}
	}
	return isAfterCR
}

// foldLineEnds sends the CR edge of each row through a row that waits for LF.
func (b *builder) foldLineEnds() {
	type targets struct{ loneCR, lf int }
	var added []targets
	numbers := map[targets]int{{None, None}: None}
	isAfterCR := b.rowsAfterNamedCR()
	for i, r := range b.rows {
		// The LF of \r\n is the rest of that line end, so a second CR cannot stand for it.
		if r.crUse == crDistinct || isAfterCR[i] && r.next[b.cr] == None {
			continue
		}
		key := targets{r.next[b.cr], r.next[b.lf]}
		isInsideToken := key.lf == None && key.loneCR != None && b.rows[key.loneCR].match == None
		if r.crUse == crIgnored && !b.keepsCR && !isInsideToken {
			key.loneCR = key.lf
		}
		if _, known := numbers[key]; !known {
			numbers[key] = len(b.rows) + len(added)
			added = append(added, key)
		}
		r.next[b.cr] = numbers[key]
	}
	// The new rows are copied only now, so that their own CR edges are the new ones.
	for _, key := range added {
		waiting := b.emptyRow()
		if key.loneCR != None {
			waiting = b.rows[key.loneCR]
			waiting.next = slices.Clone(waiting.next)
		}
		waiting.next[b.lf] = key.lf
		waiting.notBeforeLF = waiting.match != None && (key.lf == None || b.rows[key.lf].match == None || b.rows[key.lf].endings.vary())
		b.rows = append(b.rows, waiting)
	}
}
