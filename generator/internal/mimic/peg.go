package mimic

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// event is a step in building a tree: the start of a node, its end, or a captured token.
type event struct {
	node *tagparse.Type
	into *tagparse.Field
	// at counts the tokens before it.
	at int
}

// eventsOf returns the events of a tree that an automaton built.
func eventsOf(g *lower.Grammar, tree *explain.Tree) (events []event) {
	at := 0
	var visit func(*explain.Tree, *tagparse.Field)
	visit = func(tree *explain.Tree, into *tagparse.Field) {
		if tree.Rule < 0 {
			if into != nil {
				events = append(events, event{into: into, at: at})
			}
			at++
			return
		}
		events = append(events, event{g.Productions[tree.Rule].Type, into, at})
		for hasTail := true; hasTail; {
			p := g.Productions[tree.Rule]
			for i, slot := range p.Slots {
				visit(tree.Children[i], slot.Into)
			}
			hasTail = p.HasTail
			if hasTail {
				tree = tree.Children[len(p.Slots)]
			}
		}
		events = append(events, event{at: at})
	}
	visit(tree, nil)
	return events
}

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
	*lower.Grammar
	tokens []lrcore.Symbol
	// patience is the most tokens that a failed attempt may have used.
	patience int
	steps    int

	at     int
	events []event
	takers []*tagparse.Expr // The part of the tags that took each token.
	// stored counts the events that have reached their fields.
	stored int
	// leak is a capture that stayed in its field although its attempt failed.
	leak *tagparse.Field
}

// parse reports whether a start type matches all the tokens.
func (b *backtracker) parse(start *tagparse.Type) bool {
	b.steps = maxSteps
	b.takers = make([]*tagparse.Expr, len(b.tokens))
	return b.node(start, nil) == matched && b.at == len(b.tokens) && b.steps > 0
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
	return r
}

// attempt undoes a failure, and reports whether it came too late for that.
func (b *backtracker) attempt(try func() result) (r result, isFinal bool) {
	at, count, stored := b.at, len(b.events), b.stored
	r = try()
	if r == matched || r == broken && b.at > at+b.patience {
		return r, true
	}
	// Finishing a node stores all captures of the attempt so far, those of its parent too.
	if b.stored > count && b.events[count].node == nil {
		b.leak = b.events[count].into
	}
	b.at = at
	b.events = b.events[:count]
	b.stored = stored
	return r, false
}

func (b *backtracker) first(n int, try func(int) result) result {
	outcome := absent
	for i := range n {
		r, isFinal := b.attempt(func() result { return try(i) })
		if isFinal {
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
		return b.match(e.Args[0], e.Field)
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
		if at := b.at; b.match(e.Args[0], into) != matched || b.at == at {
			return broken
		}
		return matched
	case tagparse.OpAhead, tagparse.OpNotAhead:
		if b.fits(e.Args[0]) != (e.Op == tagparse.OpAhead) {
			return broken
		}
		return matched
	}
	if !b.fits(e) {
		return absent
	}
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

// fits reports whether an expression of one token matches the next.
func (b *backtracker) fits(e *tagparse.Expr) bool {
	switch {
	case e.Op == tagparse.OpChoice:
		return slices.ContainsFunc(e.Args, b.fits)
	case e.Op == tagparse.OpEOF || b.at == len(b.tokens):
		return e.Op == tagparse.OpEOF && b.at == len(b.tokens)
	case e.Op == tagparse.OpNot:
		return !b.fits(e.Args[0])
	}
	t := b.Scanner.Tokens[b.tokens[b.at]]
	return (e.Class == "" || t.Class != nil && t.Class.Name == e.Class) &&
		(e.Text == "" || t.HasText(e.Text))
}
