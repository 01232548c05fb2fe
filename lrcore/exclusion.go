package lrcore

// exclusion numbers a set of tokens that may not come next. Number 0 is the empty set.
//
// Lookahead that flows into a rule loses the rule's NotBefore tokens. An equation
// that carries the union of the exclusions passed so far in its key keeps the plain form
// that the solver needs.
type exclusion int32

// exclusions interns the sets, so that equal ones have one number.
type exclusions struct {
	ofRule []exclusion
	sets   []tokenSet
	byKey  map[string]exclusion
}

func newExclusions(g *grammar) *exclusions {
	b := &exclusions{ofRule: make([]exclusion, len(g.Rules)), sets: []tokenSet{nil}, byKey: map[string]exclusion{}}
	for i, r := range g.Rules {
		if len(r.NotBefore) > 0 {
			set := g.newSet()
			for _, t := range r.NotBefore {
				set.add(t)
			}
			b.ofRule[i] = b.intern(set)
		}
	}
	return b
}

func (b *exclusions) intern(set tokenSet) exclusion {
	key := string(set.appendKey(nil))
	if _, known := b.byKey[key]; !known {
		b.byKey[key] = exclusion(len(b.sets))
		b.sets = append(b.sets, set)
	}
	return b.byKey[key]
}

// through returns the exclusion on the token after p, for lookahead that flows into
// rule, and whether lookahead that starts with p gets through at all.
func (b *exclusions) through(rule int32, p *prefix, carried exclusion) (exclusion, bool) {
	own := b.ofRule[rule]
	switch {
	case own == 0 || own == carried:
		return carried, true
	case len(p.tokens) > 0:
		return carried, !b.sets[own].has(p.tokens[0])
	}
	union := append(tokenSet(nil), b.sets[own]...)
	union.addAll(b.sets[carried])
	return b.intern(union), true
}
