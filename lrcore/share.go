package lrcore

import (
	"encoding/binary"
	"slices"
)

// sharing finds the steps backwards that lead to the same places, so that one can be taken for all.
//
// With n kinds of statement that nest, each of n states has n predecessors, and every
// lookahead string would take n² steps. But those states have the same predecessors, and
// there the statements have the same lookahead.
type sharing struct {
	*grammar
	machine      *machine
	states       []stateID // The results of sharedState.
	stateByPreds map[string]stateID
	heads        map[stateItem]item // The results of sharedHead.
	headByGotos  map[string]item
}

type stateItem struct {
	state stateID
	item  item
}

// sharedStepCost is the most that a shared step takes from the budget. It is more than 1
// because the place still keeps a set of its own, and the budget must bound memory too.
const sharedStepCost = 20

// minSharedPreds leaves out the states with one predecessor, where sharing saves no step.
const minSharedPreds = 2

func newSharing(g *grammar, m *machine) *sharing {
	return &sharing{
		grammar:      g,
		machine:      m,
		states:       slices.Repeat([]stateID{noState}, len(m.states)),
		stateByPreds: map[string]stateID{},
		heads:        map[stateItem]item{},
		headByGotos:  map[string]item{},
	}
}

// sharedState returns the same state for all that have the same predecessors.
func (s *sharing) sharedState(id stateID) stateID {
	if len(s.machine.preds[id]) < minSharedPreds {
		return id
	}
	if s.states[id] == noState {
		var key []byte
		for _, pred := range s.machine.preds[id] {
			key = binary.AppendUvarint(key, uint64(pred))
		}
		if _, known := s.stateByPreds[string(key)]; !known {
			s.stateByPreds[string(key)] = id
		}
		s.states[id] = s.stateByPreds[string(key)]
	}
	return s.states[id]
}

// itemBefore returns an item that has, in each predecessor of a state, the lookahead that a kernel item had there.
func (s *sharing) itemBefore(id stateID, it item) item {
	if !s.isHead(it-1) || len(s.machine.preds[id]) < minSharedPreds || s.rule(it).LHS == s.accept || len(s.rule(it).NotBefore) > 0 {
		return it - 1
	}
	return s.sharedHead(s.sharedState(id), it-1)
}

// sharedHead returns the same item for all heads whose symbols have the same goto in each predecessor of a state.
func (s *sharing) sharedHead(id stateID, head item) item {
	lhs := s.rule(head).LHS
	asked := stateItem{id, s.grammar.heads[lhs][0]}
	if _, known := s.heads[asked]; !known {
		key := binary.AppendUvarint(nil, uint64(id))
		for _, pred := range s.machine.preds[id] {
			key = binary.AppendUvarint(key, uint64(s.gotoPastUnitRules(s.machine.states[pred].core, lhs).id))
		}
		if _, known := s.headByGotos[string(key)]; !known {
			s.headByGotos[string(key)] = head
		}
		s.heads[asked] = s.headByGotos[string(key)]
	}
	return s.heads[asked]
}

// gotoPastUnitRules returns the goto of c on a symbol, or a later one if all it can do is to reduce that symbol alone.
func (g *grammar) gotoPastUnitRules(c *core, s Symbol) *core {
	target := c.after(s)
	if len(target.kernel) > 1 {
		return target
	}
	if rule := g.rule(target.kernel[0]); len(rule.RHS) == 1 && len(rule.NotBefore) == 0 {
		return g.gotoPastUnitRules(c, rule.LHS)
	}
	return target
}
