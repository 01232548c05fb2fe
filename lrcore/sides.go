package lrcore

import "slices"

// side is one party to a conflict: a reduction, or the begun items that go on
// with one precedence.
type side struct {
	items []item
	prec  Precedence
	// alone is the core that has only these items in its kernel; nil for a reduction.
	alone *core
	// waiting are the items that are not ranked, and take the token if this side is chosen.
	waiting []item
}

func (s *side) isReduce() bool { return s.alone == nil }

// goingOn returns the items by which the begun rules of c go on. A tail is part of
// the rule that uses it, so the tail's head items stand in for that rule.
func (g *grammar) goingOn(c *core) []item {
	var going []item
	work := slices.Clone(c.kernel)
	for i := 0; i < len(work); i++ {
		next := g.items[work[i]].next
		if next == noSymbol {
			continue
		}
		if !g.isBeforeTail(work[i]) {
			going = append(going, work[i])
			continue
		}
		for _, tail := range g.members[next] {
			for _, head := range g.heads[tail] {
				if !slices.Contains(work, head) {
					work = append(work, head)
				}
			}
		}
	}
	return going
}

func (g *grammar) goingPrec(it item) Precedence {
	if going := g.rule(it).Going; going != nil {
		return going[g.items[it].dot]
	}
	return Precedence{}
}

// shiftSides groups by precedence those items of going that can shift t.
func (m *lr0) shiftSides(going []item, t Symbol) []*side {
	var sides []*side
	for _, it := range going {
		if !m.starters.solve(m.items[it].next).has(t) {
			continue
		}
		prec := m.Symbols[t].Prec
		if m.Policy == Constructs {
			prec = m.goingPrec(it)
		}
		i := slices.IndexFunc(sides, func(s *side) bool { return s.prec == prec })
		if i < 0 {
			i = len(sides)
			sides = append(sides, &side{prec: prec})
		}
		sides[i].items = append(sides[i].items, it)
	}
	for _, s := range sides {
		s.alone = m.coreOf(s.items)
		s.waiting = m.unranked(s.items)
	}
	return sides
}

// sideAfter returns the tokens that can follow p in state id if side s is taken.
func (l *lookahead) sideAfter(id stateID, s *side, p *prefix) tokenSet {
	if s.isReduce() {
		return l.after(id, s.items[0], p)
	}
	r := l.readShifting(s.alone, p)
	tokens := l.newSet()
	tokens.addAll(r.next)
	for _, e := range r.exits {
		tokens.addAll(l.after(id, e.item, p.drop(e.used)))
	}
	return tokens
}
