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
	// flags holds those that are on. It is replaced, never changed.
	flags []string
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
		defer func(outer []string) { b.flags = outer }(b.flags)
		b.setFlags(e)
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
		if b.ends(e, b.at) == nil {
			return broken
		}
		return matched
	}
	if !b.fits(e, b.at) {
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

// setFlags applies those of an @@.
func (b *backtracker) setFlags(e *tagparse.Expr) {
	for _, flag := range e.Flags {
		b.flags = slices.DeleteFunc(slices.Clone(b.flags), func(name string) bool { return name == flag.Name })
		if flag.IsOn || flag.Like != nil && b.hasCaptured(flag.Like) {
			b.flags = append(b.flags, flag.Name)
		}
	}
}

// hasCaptured reports whether a field of the node at hand has.
func (b *backtracker) hasCaptured(f *tagparse.Field) bool {
	depth := 0
	for _, e := range slices.Backward(b.events) {
		switch {
		case e.node != nil && depth == 0:
			return false
		case e.node != nil:
			depth--
		case e.into == nil:
			depth++
		}
		if depth == 0 && e.into == f {
			return true
		}
	}
	return false
}

// ends returns where a part of a test can end, if it starts before the token at an index.
func (b *backtracker) ends(e *tagparse.Expr, at int) (ends []int) {
	for at < len(b.tokens) && b.Scanner.Tokens[b.tokens[at]].IsImplied {
		at++
	}
	holds, width := false, 0
	switch gap := b.gapNamed(e); {
	case e.IsTest():
		holds = (b.ends(e.Args[0], at) != nil) == (e.Op == tagparse.OpAhead)
	case e.Op == tagparse.OpFlag:
		holds = slices.Contains(b.flags, e.Flags[0].Name) == e.Flags[0].IsOn
	case e.Op == tagparse.OpOptional:
		return append(b.ends(e.Args[0], at), at)
	case e.Op == tagparse.OpChoice:
		for _, arg := range e.Args {
			ends = append(ends, b.ends(arg, at)...)
		}
		return ends
	case e.Op == tagparse.OpSequence:
		return b.endsOfAll(e.Args, at)
	case gap != 0:
		holds = at < len(b.tokens) && b.Scanner.Tokens[b.tokens[at]].Gap&gap != 0
	default:
		holds = b.fits(e, at)
		width = 1
	}
	if !holds {
		return nil
	}
	return []int{min(at+width, len(b.tokens))}
}

func (b *backtracker) endsOfAll(parts []*tagparse.Expr, at int) []int {
	ends := []int{at}
	for _, part := range parts {
		var further []int
		for _, from := range ends {
			further = append(further, b.ends(part, from)...)
		}
		slices.Sort(further)
		ends = slices.Compact(further)
	}
	return ends
}

// gapNamed returns the bit of a gap that a part of a test names, or 0.
func (b *backtracker) gapNamed(e *tagparse.Expr) lower.Gap {
	if b.Scanner.Gaps == nil || e.Text != "" || !slices.Contains(b.Scanner.Gaps.Names, e.Class) {
		return 0
	}
	return 1 << slices.Index(b.Scanner.Gaps.Names, e.Class)
}

// fits reports whether an expression of one token matches the one at an index.
func (b *backtracker) fits(e *tagparse.Expr, at int) bool {
	switch {
	case e.Op == tagparse.OpChoice:
		return slices.ContainsFunc(e.Args, func(arg *tagparse.Expr) bool { return b.fits(arg, at) })
	case e.Op == tagparse.OpEOF || at == len(b.tokens):
		return e.Op == tagparse.OpEOF && at == len(b.tokens)
	case e.Op == tagparse.OpNot:
		return !b.fits(e.Args[0], at)
	}
	t := b.Scanner.Tokens[b.tokens[at]]
	return (e.Class == "" || t.Class != nil && t.Class.Name == e.Class) &&
		(e.Text == "" || t.HasText(e.Text))
}
