package lrcore

import "slices"

// taints are the facts of one state that some decision depends on, each with the
// tokens that matter.
//
// Taint starts at the contributions of exact inadequacies and flows backwards along their
// origins. It is precise in three ways: it follows single tokens of single items, it
// stops where a token follows in every context, and it skips what LALR says can follow
// in none. An untainted fact can therefore change no decision, here or in any later
// state, and the split need not carry it.
type taints struct {
	facts  []fact
	tokens []tokenSet
	index  map[fact]int
}

// add taints the tokens of f and removes from the set those that were tainted already.
func (t *taints) add(f fact, tokens tokenSet) {
	if i, known := t.index[f]; known {
		tokens.removeAll(t.tokens[i])
		t.tokens[i].addAll(tokens)
		return
	}
	if t.index == nil {
		t.index = map[fact]int{}
	}
	t.index[f] = len(t.facts)
	t.facts = append(t.facts, f)
	t.tokens = append(t.tokens, slices.Clone(tokens))
}

// stateFact is a fact of one base state.
type stateFact struct {
	state stateID
	fact  fact
}

// tainter holds the tokens that have reached a fact but not yet its predecessors.
type tainter struct {
	*round
	queue   []stateFact
	pending map[stateFact]tokenSet
}

// taint finds the facts that the round's inadequacies depend on. It stops
// when the budget is spent, since the split then fails.
func (r *round) taint() {
	base := r.lalr.machine
	r.taints = make([]taints, len(base.states))
	t := tainter{round: r, pending: map[stateFact]tokenSet{}}
	for id, inadequacies := range r.inadequacies {
		t.seed(stateID(id), inadequacies)
	}
	for ; len(t.queue) > 0 && !r.budget.exhausted(); t.queue = t.queue[1:] {
		at := t.queue[0]
		tokens := t.pending[at]
		delete(t.pending, at)
		for _, pred := range base.preds[at.state] {
			t.propagate(pred, r.origins.of(base.states[pred].core, at.fact.item-1, at.fact.prefix), tokens)
		}
	}
}

// seed taints what the exact inadequacies of a state depend on within that state.
func (t *tainter) seed(id stateID, inadequacies []*inadequacy) {
	for _, inad := range inadequacies {
		if inad.exact {
			token := t.newSet()
			token.add(inad.token)
			for _, con := range inad.contributions {
				t.propagate(id, con.origin, token)
			}
		}
		if inad.fixed == nil {
			t.seed(id, inad.further)
		}
		// A keyword may be decided in another stage than its class.
		if class := inad.fallback; class != nil && findInadequacy(inadequacies, class.token) == nil {
			t.seed(id, []*inadequacy{class})
		}
	}
}

// propagate taints, in state id, the facts by which the tokens can reach o.
func (t *tainter) propagate(id stateID, o *origin, tokens tokenSet) {
	t.budget.spend(len(o.from))
	for _, in := range o.from {
		fresh := slices.Clone(tokens)
		fresh.removeAll(o.always)
		if fresh.empty() {
			return
		}
		fresh.removeAll(t.exclusions.sets[in.exclusion])
		fresh.keepOnly(t.lalr.after(id, in.item, in.prefix))
		if fresh.empty() {
			continue
		}
		t.taints[id].add(in.fact, fresh)
		at := stateFact{id, in.fact}
		if waiting := t.pending[at]; waiting != nil {
			waiting.addAll(fresh)
		} else if !fresh.empty() {
			t.pending[at] = fresh
			t.queue = append(t.queue, at)
		}
	}
}

// taintEverything makes the split carry all of LR(1) lookahead, as Knuth's construction does.
func (r *round) taintEverything() {
	r.taints = make([]taints, len(r.lalr.machine.states))
	for id, s := range r.lalr.machine.states {
		for _, it := range s.core.kernel {
			if tokens := r.lalr.after(stateID(id), it, r.empty); !tokens.empty() {
				r.taints[id].add(fact{it, r.empty}, tokens)
			}
		}
	}
}
