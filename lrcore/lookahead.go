package lrcore

// lookahead computes LALR(k) on a machine by walking it backwards (Kristensen and
// Madsen, algorithm 6.2).
//
// What follows a kernel item is what follows it, one symbol earlier, in each
// predecessor. What follows a head item of A is what can be read after the goto on
// A, and, where an item there ends early, what follows that item. If it ends after
// some tokens of the prefix, a shorter prefix remains: a smaller problem, solved
// first. If it ends at once, the same prefix remains, which is the solver's equation.
type lookahead struct {
	*reader
	machine *machine
	sharing *sharing
	solvers map[*prefix]*solver[place]
}

// place is a kernel item of a state, or all the head items that share one goto.
type place struct {
	state     stateID
	item      item  // noItem for head items
	via       int32 // The id of the core that their goto leads to.
	exclusion exclusion
}

func newLookahead(r *reader, m *machine) *lookahead {
	return &lookahead{reader: r, machine: m, sharing: newSharing(r.grammar, m), solvers: map[*prefix]*solver[place]{}}
}

// placeOf returns the place of an item of c, without its state. It returns false
// if nothing that starts with p can follow the item.
func (m *lr0) placeOf(c *core, it item, p *prefix, carried exclusion) (place, bool) {
	if !m.isHead(it) {
		return place{item: it, exclusion: carried}, true
	}
	via := c.after(m.rule(it).LHS)
	if via == nil {
		return place{}, false // Nothing follows $accept.
	}
	excluded, ok := m.exclusions.through(m.items[it].rule, p, carried)
	return place{item: noItem, via: via.id, exclusion: excluded}, ok
}

// appendPlace appends the place of an item of state s, if it has one.
func (l *lookahead) appendPlace(places []place, s stateID, it item, p *prefix, carried exclusion) []place {
	at, ok := l.placeOf(l.machine.states[s].core, it, p, carried)
	if !ok {
		return places
	}
	at.state = s
	return append(places, at)
}

// after returns the tokens t such that p·t can follow an item of state s.
func (l *lookahead) after(s stateID, it item, p *prefix) tokenSet {
	at, ok := l.placeOf(l.machine.states[s].core, it, p, 0)
	if !ok {
		return nil
	}
	at.state = s
	return l.solver(p).solve(at)
}

func (l *lookahead) solver(p *prefix) *solver[place] {
	if l.solvers[p] == nil {
		l.solvers[p] = newSolver(l.newSet, func(at place, own tokenSet) []place { return l.equation(at, p, own) })
	}
	return l.solvers[p]
}

// equation adds to own the tokens that follow p at a place directly, and returns
// the places whose tokens after p follow it too.
func (l *lookahead) equation(at place, p *prefix, own tokenSet) (same []place) {
	if p.shorter != nil {
		unrestricted := place{state: at.state, item: at.item, via: at.via}
		if !l.solver(p.shorter).solve(unrestricted).has(p.last()) {
			return nil // The prefix itself cannot follow here.
		}
	}
	if at.item != noItem {
		return l.earlier(at, p)
	}
	r := l.read(l.cores[at.via], p)
	l.budget.spend(1 + len(r.exits))
	own.addExcept(r.next, l.exclusions.sets[at.exclusion])
	for _, e := range r.exits {
		if e.used == 0 {
			same = l.appendPlace(same, at.state, e.item-1, p, at.exclusion)
		} else {
			own.addAll(l.after(at.state, e.item-1, p.drop(e.used)))
		}
	}
	return same
}

// earlier returns the places of a kernel item in the predecessors of its state.
func (l *lookahead) earlier(at place, p *prefix) []place {
	preds := l.machine.preds[at.state]
	shared := place{state: l.sharing.sharedState(at.state), item: l.sharing.itemBefore(at.state, at.item) + 1, exclusion: at.exclusion}
	if shared != at {
		l.budget.spend(min(len(preds), sharedStepCost))
		return []place{shared}
	}
	l.budget.spend(len(preds))
	places := make([]place, 0, len(preds))
	for _, pred := range preds {
		places = l.appendPlace(places, pred, at.item-1, p, at.exclusion)
	}
	return places
}
