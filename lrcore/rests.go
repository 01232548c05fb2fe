package lrcore

import (
	"fmt"
	"slices"
)

// rests are the symbols that a reduction (A) and a shift (B) have still to match, in a [tieWalk].
type rests struct {
	restA, restB []pending
}

// pending is one such symbol.
type pending struct {
	members []Symbol
	// inner means that it lies inside the alternative for certain. Only then may it be replaced
	// by its rules. Any other may follow the alternatives, and must not make up for a longer match.
	inner bool
}

func (r rests) size() int { return len(r.restA) + len(r.restB) }

// cancelled returns the rests without the symbols that both sides match next.
func (r rests) cancelled() rests {
	for len(r.restA) > 0 && len(r.restB) > 0 && isSubset(r.restB[0].members, r.restA[0].members) {
		r = rests{r.restA[1:], r.restB[1:]}
	}
	return r
}

// symbolsAfter returns the symbols from the dot of an item on.
func (g *grammar) symbolsAfter(it item) (rest []pending) {
	for ; g.items[it].next != noSymbol; it++ {
		rest = append(rest, pending{members: g.members[g.items[it].next]})
	}
	return rest
}

// leaving returns a rest as it is outside the rule of head. A tail is part of the rule that uses it.
func (g *grammar) leaving(head item, rest []pending) []pending {
	if g.Symbols[g.rule(head).LHS].Kind == Tail {
		return rest
	}
	return asInner(rest)
}

func asInner(rest []pending) []pending {
	rest = slices.Clone(rest)
	for i := range rest {
		rest[i].inner = true
	}
	return rest
}

func (g *grammar) canBeEmpty(p pending) bool {
	return slices.ContainsFunc(p.members, func(s Symbol) bool { return g.nullable[s] })
}

// beginApart reports whether the shift can go on with a token that the reduction is not seen to take.
func (g *grammar) beginApart(r rests) bool {
	if len(r.restA) == 0 || len(r.restB) == 0 || g.canBeEmpty(r.restA[0]) {
		return false
	}
	tokens := g.newSet()
	for _, s := range r.restB[0].members {
		tokens.addAll(g.starters.solve(s))
	}
	for _, s := range r.restA[0].members {
		tokens.removeAll(g.starters.solve(s))
	}
	return !tokens.empty()
}

// covers reports whether the rest of the reduction is seen to match every text that the rest of the shift does.
func (w *tieWalk) covers(r rests) bool {
	r = r.cancelled()
	if len(r.restB) == 0 {
		return every(r.restA, w.canBeEmpty)
	}
	if len(r.restA) == 0 || w.beginApart(r) {
		return false
	}
	return w.check(fmt.Sprint(r), r.size(), func() bool {
		if w.canBeEmpty(r.restA[0]) && w.covers(rests{r.restA[1:], r.restB}) {
			return true
		}
		if ways := w.expansions(r.restB); ways != nil {
			return every(ways, func(restB []pending) bool { return w.covers(rests{r.restA, restB}) })
		}
		return slices.ContainsFunc(w.expansions(r.restA), func(restA []pending) bool { return w.covers(rests{restA, r.restB}) })
	})
}

// expansions returns a rest once for each member or rule of its first symbol, or nil if that is not to be taken apart.
func (g *grammar) expansions(rest []pending) (ways [][]pending) {
	first := rest[0]
	if len(first.members) > 1 {
		for i := range first.members {
			ways = append(ways, slices.Concat([]pending{{first.members[i : i+1], first.inner}}, rest[1:]))
		}
		return ways
	}
	if !first.inner {
		return nil
	}
	for _, head := range g.heads[first.members[0]] {
		ways = append(ways, slices.Concat(asInner(g.symbolsAfter(head)), rest[1:]))
	}
	return ways
}
