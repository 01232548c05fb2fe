package lrcore

// bar numbers a set of tokens that may not come next. Bar 0 is empty.
//
// Lookahead that flows into a rule loses the rule's NotBefore tokens. An equation
// that carries the union of the bars passed so far in its key keeps the plain form
// that the solver needs.
type bar int32

type bars struct {
	ofRule []bar
	sets   []tokenSet
	byKey  map[string]bar
}

func newBars(g *grammar) *bars {
	b := &bars{ofRule: make([]bar, len(g.Rules)), sets: []tokenSet{nil}, byKey: map[string]bar{}}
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

func (b *bars) intern(set tokenSet) bar {
	key := string(set.appendKey(nil))
	if _, known := b.byKey[key]; !known {
		b.byKey[key] = bar(len(b.sets))
		b.sets = append(b.sets, set)
	}
	return b.byKey[key]
}

// through returns the bar on the token after p, for lookahead that flows into
// rule, and whether lookahead that starts with p gets through at all.
func (b *bars) through(rule int32, p *prefix, carried bar) (bar, bool) {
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
