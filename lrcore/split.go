package lrcore

import (
	"encoding/binary"
	"slices"
)

// context is a base state with the values of its tainted facts: a canonical state
// with all that no decision depends on left out.
type context struct {
	base       stateID
	core       *core
	taints     *taints
	values     []tokenSet // Parallel to taints.facts.
	exclusions *exclusions
}

// holds reports whether t is among the tokens of o in this context.
func (c context) holds(o *origin, t Symbol) bool {
	if o.always.has(t) {
		return true
	}
	return slices.ContainsFunc(o.from, func(in inflow) bool {
		i, tainted := c.taints.index[in.fact]
		return tainted && c.values[i].has(t) && !c.exclusions.sets[in.exclusion].has(t)
	})
}

// addTokens adds the tokens of o in this context to set.
func (c context) addTokens(set tokenSet, o *origin) {
	set.addAll(o.always)
	for _, in := range o.from {
		if i, tainted := c.taints.index[in.fact]; tainted {
			set.addExcept(c.values[i], c.exclusions.sets[in.exclusion])
		}
	}
}

// splitter builds the machine again, with one state for each context.
//
// The facts of a successor follow from the facts of its predecessor, and taint has
// kept all that they follow from, so each context knows its facts exactly and decides
// as canonical LR does. Only shifts that survive the decision are followed, so no
// state is made for a context that precedence has cut off.
//
// With the rules s: a e c | a f d | b e d | b f c, e: x and f: x, the state after x
// has two tainted facts, and is entered with two sets of values:
//
//	base           after a         after b
//	e: x •  {c d}  e: x •  {c}     e: x •  {d}
//	f: x •  {c d}  f: x •  {d}     f: x •  {c}
type splitter struct {
	*round
	contexts []context
	plain    []stateID          // The one copy of each untainted base state.
	byKey    map[string]stateID // The other copies, by base state and values.
	// key and values are scratch space.
	key    []byte
	values []tokenSet
}

// split returns the new states with the base state of each, or false if there are more than limit.
func (r *round) split(limit int) (result refinement, ok bool) {
	base := r.lalr.machine
	s := splitter{
		round: r,
		plain: slices.Repeat([]stateID{noState}, len(base.states)),
		byKey: map[string]stateID{},
	}
	for start := range r.Starts {
		s.successor(context{}, stateID(start))
	}
	for i := 0; i < len(s.contexts); i++ {
		if len(s.contexts) > min(limit, r.options.MaxStates) || r.budget.exhausted() {
			return refinement{}, false
		}
		ctx := s.contexts[i]
		old := base.states[ctx.base]
		decided := r.redecide(ctx, old.decided)
		next := slices.Clone(old.next)
		for _, b := range decided {
			if j, ok := ctx.core.transition(b.token); ok && !b.canShift() {
				next[j] = noState
			}
		}
		for j, target := range next {
			if target != noState {
				next[j] = s.successor(ctx, target)
			}
		}
		result.states = append(result.states, &state{core: ctx.core, next: next, decided: decided})
		result.bases = append(result.bases, ctx.base)
	}
	return result, true
}

// redecide returns the outcomes of the round's inadequacies, and the older ones for all other tokens.
func (r *round) redecide(ctx context, older branches) branches {
	inadequacies := r.inadequacies[ctx.base]
	kept := slices.DeleteFunc(slices.Clone(older), func(b branch) bool { return findInadequacy(inadequacies, b.token) != nil })
	decided, _ := unifyBranches(kept, r.decideAll(ctx, inadequacies, nil))
	return decided
}

func (o *outcome) canShift() bool {
	return slices.ContainsFunc(o.leaves(), func(leaf *outcome) bool {
		return leaf.peekFirst || slices.ContainsFunc(leaf.sides(), func(s rankedMove) bool { return s.kind == Shift })
	})
}

// successor returns the copy of a base state that is entered from a context.
func (s *splitter) successor(from context, base stateID) stateID {
	tainted := &s.taints[base]
	if len(tainted.facts) == 0 {
		if s.plain[base] == noState {
			s.plain[base] = s.add(base, nil)
		}
		return s.plain[base]
	}
	s.budget.spend(len(tainted.facts))
	s.key = binary.LittleEndian.AppendUint32(s.key[:0], uint32(base))
	for len(s.values) < len(tainted.facts) {
		s.values = append(s.values, s.newSet())
	}
	values := s.values[:len(tainted.facts)]
	for i, f := range tainted.facts {
		clear(values[i])
		from.addTokens(values[i], s.origins.of(from.core, f.item-1, f.prefix))
		values[i].keepOnly(tainted.tokens[i])
		s.key = values[i].appendKey(s.key)
	}
	id, known := s.byKey[string(s.key)]
	if !known {
		id = s.add(base, slices.Clone(values))
		s.values = s.values[len(values):]
		s.byKey[string(s.key)] = id
	}
	return id
}

func (s *splitter) add(base stateID, values []tokenSet) stateID {
	s.contexts = append(s.contexts, context{
		base:       base,
		core:       s.lalr.machine.states[base].core,
		taints:     &s.taints[base],
		values:     values,
		exclusions: s.exclusions,
	})
	return stateID(len(s.contexts) - 1)
}
