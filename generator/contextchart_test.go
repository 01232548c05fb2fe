package generator_test

import "slices"

// The reference follows every way through a grammar at once, as Earley's parser does. It makes no
// rules and no automaton: each way carries its flags, and what its tests still demand of the input.

// gapSet has a bit for each of gapNames.
type gapSet uint8

// possibleGaps leaves out the one that has a line end and nothing to hold it.
var possibleGaps = []gapSet{0, 1, 2, 3, 5, 6, 7}

const lineEndGap gapSet = 4

// lexeme is a token as the grammar sees it. The zero value is the end of input.
type lexeme struct {
	class string
	// text is empty unless it is that of a literal.
	text string
	gap  gapSet
}

func (l lexeme) isEnd() bool { return l.class == "" && l.text == "" }

// demand is a formula about the next tokens. Equal ones have one address, and nil always holds.
type demand struct {
	kind        demandKind
	left, right *demand
	// leaf is a token after which left must hold, or a gap.
	leaf *term
}

type demandKind int

const (
	demandLeaf demandKind = iota
	demandBoth
	demandNot
)

type demands map[demand]*demand

func (ds demands) one(d demand) *demand {
	if ds[d] == nil {
		ds[d] = &d
	}
	return ds[d]
}

func (d *demand) isNever() bool { return d != nil && d.kind == demandNot && d.left == nil }

func (d *demand) includes(part *demand) bool {
	return d == part || d != nil && d.kind == demandBoth && (d.left.includes(part) || d.right.includes(part))
}

func (ds demands) not(d *demand) *demand {
	if d != nil && d.kind == demandNot {
		return d.left
	}
	return ds.one(demand{kind: demandNot, left: d})
}

func (ds demands) both(a, b *demand) *demand {
	switch {
	case b == nil || a.isNever() || a.includes(b):
		return a
	case a == nil || b.isNever():
		return b
	}
	return ds.one(demand{kind: demandBoth, left: a, right: b})
}

func (ds demands) either(a, b *demand) *demand { return ds.not(ds.both(ds.not(a), ds.not(b))) }

func (ds demands) given(holds bool, d *demand) *demand {
	if holds {
		return d
	}
	return ds.not(nil)
}

// of returns the demand that the input starts with a part of a test, and that another holds after that.
func (ds demands) of(e *term, flags uint8, then *demand) *demand {
	switch e.kind {
	case termAhead:
		return ds.both(ds.of(e.args[0], flags, nil), then)
	case termNotAhead:
		return ds.both(ds.not(ds.of(e.args[0], flags, nil)), then)
	case termSequence:
		return ds.of(e.args[0], flags, ds.of(e.args[1], flags, then))
	case termChoice:
		return ds.either(ds.of(e.args[0], flags, then), ds.of(e.args[1], flags, then))
	case termOptional:
		return ds.either(ds.of(e.args[0], flags, then), then)
	case termFlag:
		return ds.given(flags>>slices.Index(flagNames, e.name)&1 == 1, then)
	case termGap:
		return ds.both(ds.one(demand{leaf: e}), then)
	}
	return ds.one(demand{leaf: e, left: then})
}

// after returns what a token leaves of a demand.
func (ds demands) after(d *demand, l lexeme) *demand {
	switch {
	case d == nil:
		return nil
	case d.kind == demandNot:
		return ds.not(ds.after(d.left, l))
	case d.kind == demandBoth:
		return ds.both(ds.after(d.left, l), ds.after(d.right, l))
	case d.leaf.kind == termGap:
		return ds.given(l.gap>>slices.Index(gapNames, d.leaf.name)&1 == 1, nil)
	case d.leaf.kind == termEOF && l.isEnd():
		return ds.after(d.left, lexeme{})
	}
	return ds.given(d.leaf.fits(l), d.left)
}

// fits reports whether a token has the text or the class of a leaf.
func (t *term) fits(l lexeme) bool {
	if t.text != "" {
		return t.text == l.text
	}
	return t.kind == termToken && t.name == l.class && (l.text != "r" || t.isAny)
}

// remainder is what is left of a struct's expression: a term, and what comes after it. It is nil at the end.
type remainder struct {
	first *term
	rest  *remainder
}

// progress is all that decides how a way can go on inside its struct.
type progress struct {
	*remainder
	demand *demand
	flags  uint8
	// captured has a bit for each field of the struct that has captured.
	captured uint32
	// hasToken means that the struct has taken one, and hasImplied that the last was its own implied terminator.
	hasToken, hasImplied bool
}

// attempt is a struct that is being read from some point, with the ways that wait for it and those that have ended at once.
type attempt struct {
	of              *contextType
	waiting, ending []parseWay
}

type parseWay struct {
	progress
	attempt *attempt
	trail   *trail
}

// trail is the leaves that a way has passed, the last first. child is the way that has ended a node.
type trail struct {
	leaf   *term
	child  *parseWay
	before *trail
}

// chart holds the ways after some tokens.
type chart struct {
	*reference
	// isOpen marks the one chart in which any tokens may come. It tells how a struct can end.
	isOpen   bool
	attempts map[attemptKey]*attempt
	// counts says how often each way has been found, whatever its trail.
	counts map[parseWay]int
	// ready holds the ways that stand before a token, and finished those that have ended the start type.
	ready, finished []parseWay
	next            map[move]*chart
	// isViable means that some input goes on from here to a sentence.
	isViable bool
}

type attemptKey struct {
	of *contextType
	progress
}

// move is a token and how it is read. An implied terminator has the token that it stands before.
type move struct {
	lexeme
	as reading
}

type reading int

const (
	asItself reading = iota
	asClass
	asImplied
)

func (r *reference) newChart() *chart {
	return &chart{reference: r, attempts: map[attemptKey]*attempt{}, counts: map[parseWay]int{}, next: map[move]*chart{}}
}

func (r *reference) before(first *term, rest *remainder) *remainder {
	key := remainder{first, rest}
	if r.remainders[key] == nil {
		r.remainders[key] = &key
	}
	return r.remainders[key]
}

// add follows a way up to its next tokens.
func (c *chart) add(w parseWay) {
	if c.isOpen {
		w.trail = nil
	}
	key := parseWay{progress: w.progress, attempt: w.attempt}
	// Two trails are enough to show an ambiguity.
	if w.demand.isNever() || c.counts[key] == 2 || c.isOpen && c.counts[key] == 1 {
		return
	}
	c.counts[key]++
	if w.remainder == nil {
		c.end(w)
		return
	}
	goOn := func(rest *remainder) {
		next := w
		next.remainder = rest
		c.add(next)
	}
	switch e := w.first; e.kind {
	case termToken:
		c.await(w)
	case termNode:
		c.descend(w)
	case termSequence:
		rest := w.rest
		for _, arg := range slices.Backward(e.args) {
			rest = c.before(arg, rest)
		}
		goOn(rest)
	case termChoice:
		for _, arg := range e.args {
			goOn(c.before(arg, w.rest))
		}
	case termOptional:
		goOn(c.before(e.args[0], w.rest))
		goOn(w.rest)
	case termStar:
		goOn(c.before(e.args[0], w.remainder))
		goOn(w.rest)
	case termComments:
		w.trail = &trail{leaf: e, before: w.trail}
		goOn(w.rest)
	default:
		w.demand = c.demands.both(w.demand, c.demands.of(e, w.flags, nil))
		goOn(w.rest)
	}
}

func (c *chart) await(w parseWay) {
	if !c.isOpen {
		c.ready = append(c.ready, w)
		return
	}
	for _, m := range c.allMoves {
		c.shift(w, m)
	}
}

func (c *chart) descend(w parseWay) {
	flags := w.flags
	for _, s := range w.first.settings {
		bit := uint8(1) << slices.Index(flagNames, s.name)
		flags &^= bit
		if s.isOn || s.like != nil && w.captured&w.attempt.of.bitOf(s.like) != 0 {
			flags |= bit
		}
	}
	for _, t := range w.first.target.structs() {
		a := c.attemptAt(t, progress{remainder: c.before(t.body, nil), demand: w.demand, flags: flags})
		a.waiting = append(a.waiting, w)
		for _, child := range a.ending {
			c.add(w.past(&child))
		}
	}
}

func (t *contextType) bitOf(f *contextField) uint32 {
	if f == nil {
		return 0
	}
	return 1 << slices.Index(t.fields, f)
}

func (c *chart) attemptAt(t *contextType, start progress) *attempt {
	key := attemptKey{t, start}
	if c.attempts[key] == nil {
		c.attempts[key] = &attempt{of: t}
		c.add(parseWay{progress: start, attempt: c.attempts[key]})
	}
	return c.attempts[key]
}

func (c *chart) end(w parseWay) {
	if c.isOpen || !w.hasToken {
		w.attempt.ending = append(w.attempt.ending, w)
	}
	if w.attempt == c.root {
		c.finished = append(c.finished, w)
	}
	for _, parent := range w.attempt.waiting {
		c.add(parent.past(&w))
	}
}

// past returns a way after its next leaf, which is a token if child is nil.
func (w parseWay) past(child *parseWay) parseWay {
	w.trail = &trail{w.first, child, w.trail}
	w.captured |= w.attempt.of.bitOf(w.first.field)
	w.remainder = w.rest
	if child != nil {
		w.demand = child.demand
	}
	if child == nil || child.hasToken {
		w.hasToken = true
		w.hasImplied = false
	}
	return w
}

// shift adds a way after a move, if it can make that.
func (c *chart) shift(w parseWay, m move) {
	if !c.takes(w, m) {
		return
	}
	w = w.past(nil)
	w.hasImplied = m.as == asImplied
	// The token after an implied terminator has yet to be taken, but it may already decide the tests.
	if left := c.demands.after(w.demand, m.lexeme); m.as != asImplied || left == nil || left.isNever() {
		w.demand = left
	}
	c.add(w)
}

func (r *reference) takes(w parseWay, m move) bool {
	if m.as == asImplied {
		return w.first.text == ";" && w.hasToken && !w.hasImplied && r.canEnd(w.rest)
	}
	isItself := w.first.text != "" || m.text == "" || m.text == "r" || m.text == "b" && r.overlaps
	return w.first.fits(m.lexeme) && isItself == (m.as == asItself)
}

// canEnd reports whether a struct needs no more tokens, whatever its tests say.
func (r *reference) canEnd(rest *remainder) bool {
	return rest == nil || r.canBeEmpty(rest.first) && r.canEnd(rest.rest)
}

func (r *reference) canBeEmpty(e *term) bool {
	switch e.kind {
	case termToken:
		return false
	case termNode:
		return slices.ContainsFunc(e.target.structs(), func(t *contextType) bool { return r.isNullable[t] })
	case termSequence:
		return !slices.ContainsFunc(e.args, func(arg *term) bool { return !r.canBeEmpty(arg) })
	case termChoice:
		return slices.ContainsFunc(e.args, r.canBeEmpty)
	}
	return true
}

// after returns the chart after a move.
func (c *chart) after(m move) *chart {
	if c.next[m] == nil {
		next := c.nowhere
		if slices.ContainsFunc(c.ready, func(w parseWay) bool { return c.takes(w, m) }) {
			next = c.newChart()
			for _, w := range c.ready {
				next.shift(w, m)
			}
			next.judge()
		}
		c.next[m] = next
	}
	return c.next[m]
}

func (c *chart) judge() {
	seen := map[parseWay]bool{}
	c.isViable = slices.ContainsFunc(slices.Concat(c.finished, c.ready), func(w parseWay) bool { return c.canFinish(w, seen) })
}

// canFinish reports whether some tokens lead from a way to the end of input.
func (r *reference) canFinish(w parseWay, seen map[parseWay]bool) bool {
	w.trail = nil
	if seen[w] {
		return false
	}
	seen[w] = true
	for _, last := range r.open.attemptAt(w.attempt.of, w.progress).ending {
		if w.attempt == r.root && slices.ContainsFunc(possibleGaps, func(gap gapSet) bool { return r.demands.after(last.demand, lexeme{gap: gap}) == nil }) {
			return true
		}
		if slices.ContainsFunc(w.attempt.waiting, func(parent parseWay) bool { return r.canFinish(parent.past(&last), seen) }) {
			return true
		}
	}
	return false
}

// sentences returns the ways that hold if the input ends after a gap.
func (c *chart) sentences(gap gapSet) []parseWay {
	return slices.DeleteFunc(slices.Clone(c.finished), func(w parseWay) bool { return c.demands.after(w.demand, lexeme{gap: gap}) != nil })
}
