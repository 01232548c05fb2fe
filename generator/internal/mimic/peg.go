package mimic

import "github.com/lrtag/lrtag/tagparse"

// result is how an attempt to match ends.
type result int

const (
	matched result = iota
	// absent means that the first token does not fit, and broken that a later one does not.
	absent
	broken
)

// backtracker parses as participle does. It takes the first alternative that matches,
// repeats greedily, and gives up on an attempt only if that has used few tokens.
type backtracker struct {
	input
	// patience is the most tokens that a failed attempt may have used.
	patience int

	at     int
	events []event
	takers []*tagparse.Expr // The part of the tags that took each token.
	// stored counts the events that have reached their fields.
	stored int
	// leak is a capture that stayed in its field although its attempt failed.
	leak *tagparse.Field
	// values counts what participle takes for content under !: tokens, and captures even of nothing.
	values int
	// hasGoneBack means that some attempt has failed after it took a token.
	hasGoneBack bool
	// hasSeenEnd means that a further token could have made a difference.
	hasSeenEnd bool
	// panics means that an alternative has matched nothing before the end, which participle does not survive.
	panics bool
}

// parse reports whether a start type matches all the tokens.
func (b *backtracker) parse(start *tagparse.Type) bool {
	b.takers = make([]*tagparse.Expr, len(b.tokens))
	return b.node(start, nil) == matched && b.at == len(b.tokens) && b.steps > 0 && !b.panics
}

func (b *backtracker) node(t *tagparse.Type, into *tagparse.Field) result {
	if t.IsInterface() {
		return b.first(len(t.Members), func(i int) result { return b.node(t.Members[i].Type, into) })
	}
	before := len(b.events)
	b.events = append(b.events, event{t, into, b.at})
	r := b.match(t.Body, nil)
	if r == absent {
		b.events = b.events[:before]
		return r
	}
	b.events = append(b.events, event{at: b.at})
	b.stored = len(b.events) - 1
	b.values++
	return r
}

// attempt undoes a failure, and reports whether it came too late for that.
func (b *backtracker) attempt(try func() result) (r result, isFinal bool) {
	at, count, stored, values := b.at, len(b.events), b.stored, b.values
	r = try()
	if r == matched || r == broken && b.at > at+b.patience {
		return r, true
	}
	// Finishing a node stores all captures of the attempt so far, those of its parent too.
	if b.stored > count && b.stored > b.endOfCapture(count) {
		b.leak = b.events[count].into
	}
	b.hasGoneBack = b.hasGoneBack || b.at > at
	b.at = at
	b.values = values
	b.events = b.events[:count]
	b.stored = stored
	return r, false
}

// endOfCapture returns the index of the last event of the token or the node that starts at an index.
func (b *backtracker) endOfCapture(start int) int {
	for at, depth := start, 0; ; at++ {
		if e := b.events[at]; e.node != nil {
			depth++
		} else if e.into == nil {
			depth--
		}
		if depth == 0 {
			return at
		}
	}
}

func (b *backtracker) first(n int, try func(int) result) result {
	outcome := absent
	for i := range n {
		at := b.at
		r, isFinal := b.attempt(func() result { return try(i) })
		if isFinal {
			b.panics = b.panics || r == matched && b.at == at && at < len(b.tokens)
			return r
		}
		outcome = max(outcome, r)
	}
	return outcome
}

func (b *backtracker) match(e *tagparse.Expr, into *tagparse.Field) result {
	b.steps--
	if b.steps <= 0 {
		return broken
	}
	switch e.Op {
	case tagparse.OpNode:
		return b.node(e.Node(), e.Field)
	case tagparse.OpCapture:
		r := b.match(e.Args[0], e.Field)
		b.values++
		return r
	case tagparse.OpChoice:
		return b.first(len(e.Args), func(i int) result { return b.match(e.Args[i], into) })
	case tagparse.OpSequence:
		for i, arg := range e.Args {
			r := b.match(arg, into)
			if r != matched && i > 0 {
				return broken
			}
			if r != matched {
				return r
			}
		}
		return matched
	case tagparse.OpOptional, tagparse.OpStar, tagparse.OpPlus:
		return b.repeat(e, into)
	case tagparse.OpNonEmpty:
		values := b.values
		if b.match(e.Args[0], into) != matched || b.values == values {
			return broken
		}
		return matched
	case tagparse.OpAhead, tagparse.OpNotAhead:
		at, values := b.at, b.values
		isAhead := b.match(e.Args[0], nil) == matched
		b.at = at
		b.values = values
		if isAhead != (e.Op == tagparse.OpAhead) {
			return broken
		}
		return matched
	}
	b.hasSeenEnd = b.hasSeenEnd || b.at == len(b.tokens)
	if _, holds := b.testsGap(e, b.at); holds {
		return matched
	}
	if !b.fits(e, b.at) {
		return absent
	}
	b.values++
	if e.Op != tagparse.OpEOF {
		b.takers[b.at] = e
		if into != nil {
			b.events = append(b.events, event{into: into, at: b.at})
		}
		b.at++
	}
	return matched
}

func (b *backtracker) repeat(e *tagparse.Expr, into *tagparse.Field) result {
	for count := 0; ; count++ {
		r, isFinal := b.attempt(func() result { return b.match(e.Args[0], into) })
		switch {
		case r == broken && isFinal || b.steps <= 0:
			return broken
		case r != matched && count == 0 && e.Op == tagparse.OpPlus:
			return absent
		case r != matched || e.Op == tagparse.OpOptional:
			return matched
		}
	}
}
