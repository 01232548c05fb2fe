package mimic

import (
	"slices"

	"github.com/lrtag/lrtag/tagparse"
)

// firstTree finds the tree that full backtracking finds first, which is that of a parser with forks.
//
// What follows a part of the tags depends only on where the part ends. So of its matches from one
// token, only the first for each end can be in that tree. Those are listed once, in order.
type firstTree struct {
	input
	known map[attemptKey][]way
}

type attemptKey struct {
	e  *tagparse.Expr
	at int
	// isLoop marks the further rounds of a repetition.
	isLoop bool
}

// way is one match.
type way struct {
	end    int
	events *eventList
}

// eventList is some events, as one between two shorter lists, so that lists can share their parts.
type eventList struct {
	before, after *eventList
	event         *event
}

func (l *eventList) appendTo(events []event) []event {
	for ; l != nil; l = l.after {
		events = l.before.appendTo(events)
		if l.event != nil {
			events = append(events, *l.event)
		}
	}
	return events
}

// parse returns the events of the first tree of all the tokens, or nil.
func (f *firstTree) parse(start *tagparse.Type) []event {
	f.known = map[attemptKey][]way{}
	for _, w := range f.node(start, nil, 0) {
		if w.end == len(f.tokens) && f.steps > 0 {
			return w.events.appendTo(nil)
		}
	}
	return nil
}

func addWay(ways []way, w way) []way {
	if slices.ContainsFunc(ways, func(earlier way) bool { return earlier.end == w.end }) {
		return ways
	}
	return append(ways, w)
}

func (f *firstTree) node(t *tagparse.Type, into *tagparse.Field, at int) (ways []way) {
	for _, m := range t.Members {
		for _, w := range f.node(m.Type, into, at) {
			ways = addWay(ways, w)
		}
	}
	if t.IsInterface() {
		return ways
	}
	for _, w := range f.remember(attemptKey{e: t.Body, at: at}, nil) {
		ways = append(ways, way{w.end, &eventList{event: &event{t, into, at}, after: &eventList{before: w.events, event: &event{at: w.end}}}})
	}
	return ways
}

func (f *firstTree) remember(key attemptKey, into *tagparse.Field) []way {
	ways, isKnown := f.known[key]
	if isKnown {
		return ways
	}
	f.known[key] = nil // This ends a left recursion, which participle has none of.
	if key.isLoop {
		ways = f.withExit(f.rounds(key.e, into, key.at), key.e, key.at)
	} else {
		ways = f.match(key.e, into, key.at)
	}
	f.known[key] = ways
	return ways
}

// withExit adds the way that ends a repetition or an optional part, unless greed forbids that.
func (f *firstTree) withExit(ways []way, e *tagparse.Expr, at int) []way {
	if at < len(f.tokens) && slices.Contains(f.NoExitBefore[e], f.Scanner.Plain(f.tokens[at])) {
		return ways
	}
	return addWay(ways, way{end: at})
}

// rounds returns the ways of a repetition that take its body at least once.
func (f *firstTree) rounds(e *tagparse.Expr, into *tagparse.Field, at int) []way {
	once := slices.DeleteFunc(slices.Clone(f.match(e.Args[0], into, at)), func(w way) bool { return w.end == at })
	return f.then(once, func(end int) []way { return f.remember(attemptKey{e, end, true}, into) })
}

func (f *firstTree) then(firsts []way, next func(int) []way) (ways []way) {
	for _, first := range firsts {
		for _, second := range next(first.end) {
			f.steps--
			ways = addWay(ways, way{second.end, &eventList{before: first.events, after: second.events}})
		}
	}
	return ways
}

func (f *firstTree) match(e *tagparse.Expr, into *tagparse.Field, at int) (ways []way) {
	f.steps--
	if f.steps <= 0 {
		return nil
	}
	switch e.Op {
	case tagparse.OpNode:
		return f.node(e.Node(), e.Field, at)
	case tagparse.OpCapture:
		return f.match(e.Args[0], e.Field, at)
	case tagparse.OpChoice:
		for _, arg := range e.Args {
			for _, w := range f.match(arg, into, at) {
				ways = addWay(ways, w)
			}
		}
		return ways
	case tagparse.OpSequence:
		ways = f.match(e.Args[0], into, at)
		for _, arg := range e.Args[1:] {
			ways = f.then(ways, func(end int) []way { return f.match(arg, into, end) })
		}
		return ways
	case tagparse.OpOptional:
		return f.withExit(slices.Clip(f.match(e.Args[0], into, at)), e, at)
	case tagparse.OpStar:
		return f.remember(attemptKey{e, at, true}, into)
	case tagparse.OpPlus:
		return f.rounds(e, into, at)
	case tagparse.OpNonEmpty:
		return slices.DeleteFunc(slices.Clone(f.match(e.Args[0], into, at)), func(w way) bool { return w.end == at })
	case tagparse.OpAhead, tagparse.OpNotAhead:
		if isAhead := len(f.match(e.Args[0], nil, at)) > 0; isAhead != (e.Op == tagparse.OpAhead) {
			return nil
		}
		return []way{{end: at}}
	}
	return f.token(e, into, at)
}

func (f *firstTree) token(e *tagparse.Expr, into *tagparse.Field, at int) []way {
	fits := f.fits(e, at)
	switch isGap, holds := f.testsGap(e, at); {
	case holds:
		return []way{{end: at}}
	case isGap && into == nil:
		return nil
	case fits && at == len(f.tokens) || !fits && isSkipped(f.Grammar, e):
		return []way{{end: at}}
	case !fits:
		return nil
	case into == nil:
		return []way{{end: at + 1}}
	}
	return []way{{at + 1, &eventList{event: &event{into: into, at: at}}}}
}
