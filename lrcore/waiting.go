package lrcore

import "slices"

// Precedence chooses between two trees of one text. But the side that it drops may be the only
// way on for a construct that has no precedence there, and then a text with one tree is lost.
// Such a construct is said to wait on that side, and lookahead comes first. It can wait in three ways:
//
//	c ? a + b • : d        it takes the token after a reduction that is dropped
//	a ? b • : d            it takes the token by a shift that is dropped
//	for (a in b • || c)    it holds what the dropped side builds, in a state that the winner pops
//
// Lookahead only ever overrules a winner that cannot read the string, so no tree changes.

// isRanked reports whether the precedence of going on with an item is meant for that very
// place: the first operator of a construct, or a token with a precedence of its own.
// Anywhere else it is only left over from earlier, as at the ':' of a conditional.
func (g *grammar) isRanked(it item) bool {
	prec := g.goingPrec(it)
	if prec.Assoc == NoPrec {
		return false
	}
	places := []item{it}
	if g.isHead(it) && !g.begins(it) {
		places = g.tailUses[g.rule(it).LHS]
	}
	return slices.ContainsFunc(places, func(at item) bool {
		return g.isHead(at) || g.begins(at-1) || g.goingPrec(at-1) != prec
	})
}

// indexTails notes the items that stand before each tail.
func (g *grammar) indexTails() {
	g.tailUses = map[Symbol][]item{}
	for it, info := range g.items {
		if !g.isBeforeTail(item(it)) {
			continue
		}
		for _, tail := range g.members[info.next] {
			g.tailUses[tail] = append(g.tailUses[tail], item(it))
		}
	}
}

func (g *grammar) isBeforeTail(it item) bool {
	next := g.items[it].next
	return next != noSymbol && len(g.members[next]) > 0 && g.Symbols[g.members[next][0]].Kind == Tail
}

// constructOf returns the nonterminal that an item is part of.
func (g *grammar) constructOf(it item) Symbol {
	seen := map[Symbol]bool{}
	for work := []item{it}; len(work) > 0; work = work[1:] {
		lhs := g.rule(work[0]).LHS
		if g.Symbols[lhs].Kind != Tail {
			return lhs
		}
		if !seen[lhs] {
			seen[lhs] = true
			work = append(work, g.tailUses[lhs]...)
		}
	}
	return noSymbol
}

// goOnAlike reports whether two items have the same rest, in the same construct.
func (g *grammar) goOnAlike(a, b item) bool {
	return slices.Equal(g.rule(a).RHS[g.items[a].dot:], g.rule(b).RHS[g.items[b].dot:]) && g.constructOf(a) == g.constructOf(b)
}

// beganAlike reports whether two items have read the same, in the same construct.
func (g *grammar) beganAlike(a, b item) bool {
	return slices.Equal(g.rule(a).RHS[:g.items[a].dot], g.rule(b).RHS[:g.items[b].dot]) && g.constructOf(a) == g.constructOf(b)
}

// mayLose reports whether dropping some sides for the winners could lose a sentence that starts with text.
// The items of rankedLater do not wait, since they have a precedence further on in text.
func (r *round) mayLose(c *core, text *prefix, sides, winners []*side, rankedLater []item) bool {
	for _, dropped := range sides {
		if slices.Contains(winners, dropped) {
			continue
		}
		for _, it := range dropped.waiting {
			if !slices.Contains(rankedLater, it) && r.canRead(it, text) && !r.isContinued(it, dropped, winners) {
				return true
			}
		}
		if len(winners) > 0 && winners[0].isReduce() && r.resolver.abandonsHolder(c, winners[0].items[0], dropped) {
			return true
		}
	}
	return false
}

// isContinued reports whether the winners go on with a waiting item of a dropped reduction
// too, as the inner of two ifs does with a dangling else.
func (r *round) isContinued(waiting item, dropped *side, winners []*side) bool {
	isAlike := func(it item) bool { return r.goOnAlike(it, waiting) }
	return dropped.isReduce() && slices.ContainsFunc(winners, func(winner *side) bool {
		if winner.isReduce() {
			return slices.Contains(winner.waiting, waiting)
		}
		return slices.ContainsFunc(winner.items, isAlike)
	})
}

// canRead reports whether the rest of an item can start with text, or is a beginning of it.
func (r *round) canRead(it item, text *prefix) bool {
	if text.shorter == r.empty {
		return r.starters.solve(r.items[it].next).has(text.last())
	}
	read := r.reader.readShifting(r.lr0.coreOf([]item{it}), text.shorter)
	return read.next.has(text.last()) || r.hasFallback(read.next, text.last()) || len(read.exits) > 0
}

// unranked returns those of some items that are not ranked.
func (g *grammar) unranked(items []item) []item {
	return slices.DeleteFunc(slices.Clone(items), g.isRanked)
}

// waitingAfter returns the items that are not ranked and can take t after a reduction, by LALR(1).
func (r *round) waitingAfter(id stateID, it item, t Symbol) (waiting []item) {
	for _, at := range r.lalr.appendPlace(nil, id, it, r.empty, 0) {
		for taker := range r.takers.solve(at).all() {
			if r.starters.solve(r.items[taker].next).has(t) {
				waiting = append(waiting, item(taker))
			}
		}
	}
	return waiting
}

// newTakerSolver returns a solver for the items that are not ranked and can take the token after
// a place. It has the equations of LALR(1) lookahead, and its sets hold items in place of tokens.
func (l *lookahead) newTakerSolver(empty *prefix) *solver[place] {
	takersAfter := map[int32][]item{}
	tokens := l.newSet() // Scratch space.
	newItemSet := func() tokenSet { return newTokenSet(len(l.items)) }
	return newSolver(newItemSet, func(at place, own tokenSet) []place {
		if at.item != noItem {
			return l.equation(at, empty, tokens)
		}
		if _, known := takersAfter[at.via]; !known {
			var going []item
			for _, node := range l.emptyPushes(l.cores[at.via]) {
				going = append(going, l.goingOn(node.core)...)
			}
			takersAfter[at.via] = l.unranked(going)
		}
		for _, it := range takersAfter[at.via] {
			own.add(Symbol(it))
		}
		return l.equation(at, empty, tokens)
	})
}

// abandonsHolder reports whether a reduction pops a state in which a construct
// without precedence is waiting for what a dropped side of c would build.
func (a *resolver) abandonsHolder(c *core, end item, dropped *side) bool {
	return slices.ContainsFunc(dropped.items, func(it item) bool {
		pair := itemPair{c, end, it}
		if _, known := a.abandons[pair]; !known {
			a.abandons[pair] = a.findsHolder(pair)
		}
		return a.abandons[pair]
	})
}

// findsHolder walks back in step from a, which ends, and b, as far as the beginning of a's
// construct. Where b's begins first, it goes on with each item that holds it.
func (a *resolver) findsHolder(start itemPair) bool {
	seen := map[itemPair]bool{start: true}
	for work := []itemPair{start}; len(work) > 0; work = work[1:] {
		at := work[0]
		if a.begins(at.a) || at.a == at.b {
			continue
		}
		for _, pair := range a.stepBack(at) {
			if a.begins(at.b) && a.waitsForOperand(pair.b) && !a.beganAlike(pair.b, at.a) {
				return true
			}
			if !seen[pair] {
				seen[pair] = true
				work = append(work, pair)
			}
		}
	}
	return false
}

// waitsForOperand reports whether an item has begun, and has no precedence after its next symbol.
func (g *grammar) waitsForOperand(it item) bool {
	switch {
	case g.begins(it):
		return false
	case g.items[it+1].next == noSymbol:
		return g.rule(it).Prec.Assoc == NoPrec
	}
	return true
}
