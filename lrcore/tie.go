package lrcore

import (
	"fmt"
	"slices"
)

// maxTieSteps bounds one comparison, whose pending symbols can grow for ever in a recursion.
// It allows a few steps for each of the thousand states in which a large grammar can begin an expression.
const maxTieSteps = 10_000

// tieBreaker finds the shift/reduce conflicts that are a tie between two alternatives.
//
// Under [Options.Leftmost] a shift wins, since it makes the longer match. But in
//
//	arg: ref ';' | NAME ';'      ref: NAME
//
// the shift of ';' makes no match longer, and the earlier alternative should win. So both
// items are walked back in step, out to the choice at which they parted. If on every path the
// reduction lies in the earlier alternative, and the two have the same text left to
// match, then the reduction can read whatever the shift can, and ends at the same place.
// Where that cannot be shown, the shift stays.
type tieBreaker struct {
	*reader
	known map[itemTie]bool
}

type itemTie struct {
	itemPair
	token Symbol
}

// earlierEnd returns the first reduction among sides that ties with their shifts on a
// lookahead string and comes before them, or nil.
func (t *tieBreaker) earlierEnd(c *core, sides []*side, text *prefix) *side {
	for _, s := range sides {
		if s.isReduce() && slices.ContainsFunc(t.endingItems(c, s.items[0]), func(end item) bool { return t.beatsShifts(c, end, text) }) {
			return s
		}
	}
	return nil
}

// endingItems returns the kernel items that a reduction ends. An empty rule counts only
// as the end of another, or else it could be preferred again and again.
func (t *tieBreaker) endingItems(c *core, reduce item) []item {
	if !t.isHead(reduce) {
		return []item{reduce}
	}
	return slices.DeleteFunc(t.owners(c, reduce), func(it item) bool { return t.isHead(it) || t.items[it+1].next != noSymbol })
}

// beatsShifts reports whether end ties with, and comes before, each kernel item that can shift the text.
func (t *tieBreaker) beatsShifts(c *core, end item, text *prefix) bool {
	var beaten []Symbol
	var others []item
	for _, it := range c.kernel {
		switch next := t.items[it].next; {
		case next == noSymbol || !t.starters.solve(next).has(text.tokens[0]):
		case t.ties(itemTie{itemPair{c, end, it}, text.tokens[0]}):
			beaten = append(beaten, t.rule(it).LHS)
		default:
			others = append(others, it)
		}
	}
	// Two rules of one symbol may be one longer alternative, with and without an optional part after it.
	stands := func(it item) bool { return slices.Contains(beaten, t.rule(it).LHS) || t.mayRead(it, text) }
	return beaten != nil && !slices.ContainsFunc(others, stands)
}

// mayRead reports whether an item, with whatever follows it, may be able to read the text.
func (t *tieBreaker) mayRead(it item, text *prefix) bool {
	r := t.read(t.coreOf([]item{it}), text.shorter)
	return r.next.has(text.last()) || len(r.exits) > 0
}

func (t *tieBreaker) ties(key itemTie) bool {
	if _, known := t.known[key]; known {
		return t.known[key]
	}
	start := tieNode{itemPair: key.itemPair}
	start.restB = t.symbolsAfter(key.b)
	// Of a choice, only the members that begin with the token are in question.
	first := &start.restB[0]
	first.members = slices.DeleteFunc(slices.Clone(first.members), func(s Symbol) bool { return !t.starters.solve(s).has(key.token) })
	w := tieWalk{grammar: t.grammar, failed: map[string]bool{}}
	// A node is assumed to hold when it is met again, so the walk is repeated until no assumption fails.
	for failures := -1; failures < len(w.failed); {
		failures = len(w.failed)
		w.assumed = map[string]bool{}
		t.known[key] = w.holds(start)
		if !t.known[key] {
			break
		}
	}
	return t.known[key]
}

// tieNode has an item a on the way back from the reduction, and b from the shift. Each has
// the symbols that its side must still match before its rule ends.
type tieNode struct {
	itemPair
	rests
}

// tieWalk is one comparison of a reduction with a shift.
type tieWalk struct {
	*grammar
	assumed, failed map[string]bool
	steps           int
}

// check returns the result of a test that may come back to its own key, where it is assumed to pass.
func (w *tieWalk) check(key string, size int, test func() bool) bool {
	if !w.assumed[key] && !w.failed[key] {
		w.assumed[key] = true
		w.steps += 1 + size
		if w.steps > maxTieSteps || !test() {
			w.failed[key] = true
		}
	}
	return !w.failed[key]
}

func (w *tieWalk) holds(n tieNode) bool {
	n.rests = n.cancelled()
	if n.a == n.b || w.beginApart(n.rests) {
		return false
	}
	return w.check(fmt.Sprint(n.core.id, n.a, n.b, n.rests), n.size(), func() bool { return w.holdsFurtherBack(n) })
}

func (w *tieWalk) holdsFurtherBack(n tieNode) bool {
	switch {
	case !w.isHead(n.a) && !w.isHead(n.b):
		return every(n.core.preds, func(pred *core) bool { return w.holds(tieNode{itemPair{pred, n.a - 1, n.b - 1}, n.rests}) })
	case w.isHead(n.a) && w.isHead(n.b) && w.areAlternatives(n.itemPair):
		if w.rule(n.a).LHS != w.rule(n.b).LHS {
			n.rests = rests{w.leaving(n.a, n.restA), w.leaving(n.b, n.restB)}
		}
		return w.comesFirst(n.itemPair) && w.covers(n.rests)
	}
	return w.isHead(n.a) && w.holdsForSomeUser(n) || w.isHead(n.b) && w.holdsForEveryUser(n)
}

// holdsForSomeUser leaves the rule of a. The reduction needs only one way on, but not
// through a left recursion, in which the inner rule goes on.
func (w *tieWalk) holdsForSomeUser(n tieNode) bool {
	return slices.ContainsFunc(w.users(n.core, n.a), func(user item) bool {
		isLeftRecursive := w.isHead(user) && w.beginsWith(user, w.rule(user).LHS)
		if isLeftRecursive || len(w.rule(user).NotBefore) > 0 {
			return false
		}
		restA := slices.Concat(w.leaving(n.a, n.restA), w.symbolsAfter(user+1))
		return w.holds(tieNode{itemPair{n.core, user, n.b}, rests{restA, n.restB}})
	})
}

// holdsForEveryUser leaves the rule of b. No way on of the shift may be lost.
func (w *tieWalk) holdsForEveryUser(n tieNode) bool {
	users := w.users(n.core, n.b)
	return users != nil && every(users, func(user item) bool {
		restB := slices.Concat(w.leaving(n.b, n.restB), w.symbolsAfter(user+1))
		return w.holds(tieNode{itemPair{n.core, n.a, user}, rests{n.restA, restB}})
	})
}

// users returns the items of c whose dot stands before the symbol that head starts. $accept has none.
func (w *tieWalk) users(c *core, head item) []item {
	if w.rule(head).LHS == w.accept {
		return nil
	}
	return w.owners(c, head)
}

// areAlternatives reports whether the rule of head a can stand wherever that of head b does.
func (w *tieWalk) areAlternatives(p itemPair) bool {
	users := w.users(p.core, p.b)
	return users != nil && isSubset(users, w.users(p.core, p.a))
}

// comesFirst reports whether head a is an earlier rule, or of an earlier member, than its alternative b.
func (w *tieWalk) comesFirst(p itemPair) bool {
	a, b := w.rule(p.a).LHS, w.rule(p.b).LHS
	if a == b {
		return p.a < p.b
	}
	return every(w.users(p.core, p.b), func(user item) bool {
		members := w.members[w.items[user].next]
		return slices.Index(members, a) < slices.Index(members, b)
	})
}

// beginsWith reports whether the rule of a head item can begin with a nonterminal, at any depth.
func (w *tieWalk) beginsWith(head item, s Symbol) bool {
	seen := map[Symbol]bool{}
	for work := []item{head}; len(work) > 0 && !seen[s]; work = work[1:] {
		next := w.items[work[0]].next
		if next == noSymbol {
			continue
		}
		for _, member := range w.members[next] {
			if !seen[member] {
				seen[member] = true
				work = append(work, w.heads[member]...)
			}
		}
	}
	return seen[s]
}

func every[T any](list []T, test func(T) bool) bool {
	return !slices.ContainsFunc(list, func(element T) bool { return !test(element) })
}

func isSubset[T comparable](part, whole []T) bool {
	return every(part, func(element T) bool { return slices.Contains(whole, element) })
}
