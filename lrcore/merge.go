package lrcore

import "slices"

// merger joins copies of one base state that differ in no decision.
//
// Two states can be one if their outcomes unify and their successors can be one in
// turn. It is decisions that are merged, not lookahead sets, so a merge can neither
// make a conflict nor change what precedence chose. Finding the fewest states is
// NP-hard; each state takes the first class that fits. If all copies of every state
// agree, no attempt fails and the base machine comes back.
type merger struct {
	leader []stateID // A union-find forest, without path compression so that it can be undone.
	states []*state  // For a leader, the state of its whole class.
	undo   []mergeStep
}

// mergeStep records a union, and the state that the winner had before it.
type mergeStep struct {
	winner, loser stateID
	before        *state
}

// merge returns the machine of the split states. bases holds the base state of each,
// and mergedBases that of each state of the machine.
func merge(states []*state, bases []stateID) (merged *machine, mergedBases []stateID) {
	m := merger{leader: make([]stateID, len(states)), states: states}
	for id := range m.leader {
		m.leader[id] = stateID(id)
	}
	classes := map[stateID][]stateID{}
	for i, base := range bases {
		id := stateID(i)
		if m.leader[id] != id {
			continue
		}
		if !m.joinFirst(classes[base], id) {
			classes[base] = append(classes[base], id)
		}
	}
	for id, base := range bases {
		if m.leader[id] == stateID(id) {
			mergedBases = append(mergedBases, base)
		}
	}
	return m.renumber(), mergedBases
}

// joinFirst merges a state into the first class that fits, and reports whether one did.
func (m *merger) joinFirst(classes []stateID, id stateID) bool {
	for _, class := range classes {
		if m.leader[class] == class && m.try(class, id) {
			return true
		}
	}
	return false
}

func (m *merger) find(id stateID) stateID {
	for m.leader[id] != id {
		id = m.leader[id]
	}
	return id
}

// try merges two classes and all that this entails, or changes nothing.
func (m *merger) try(x, y stateID) bool {
	m.undo = m.undo[:0]
	for work := [][2]stateID{{x, y}}; len(work) > 0; work = work[1:] {
		a, b := m.find(work[0][0]), m.find(work[0][1])
		if a == b {
			continue
		}
		winner, loser := min(a, b), max(a, b)
		decided, ok := unifyBranches(m.states[winner].decided, m.states[loser].decided)
		if !ok {
			m.rollBack()
			return false
		}
		both := &state{core: m.states[winner].core, next: slices.Clone(m.states[winner].next), decided: decided}
		for i, target := range m.states[loser].next {
			if both.next[i] == noState {
				both.next[i] = target
			} else if target != noState && target != both.next[i] {
				work = append(work, [2]stateID{both.next[i], target})
			}
		}
		m.undo = append(m.undo, mergeStep{winner, loser, m.states[winner]})
		m.leader[loser] = winner
		m.states[winner] = both
	}
	return true
}

func (m *merger) rollBack() {
	for _, step := range slices.Backward(m.undo) {
		m.leader[step.loser] = step.loser
		m.states[step.winner] = step.before
	}
}

// renumber returns the machine that has one state for each class.
func (m *merger) renumber() *machine {
	number := make([]stateID, len(m.states))
	var kept []*state
	for id, s := range m.states {
		if m.leader[id] == stateID(id) {
			number[id] = stateID(len(kept))
			kept = append(kept, s)
		}
	}
	for _, s := range kept {
		for i, target := range s.next {
			if target != noState {
				s.next[i] = number[m.find(target)]
			}
		}
	}
	return newMachine(kept)
}
