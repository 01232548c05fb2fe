package lrcore

import (
	"encoding/binary"
	"slices"
)

// stateID is an index into machine.states.
type stateID int32

// noState is the target of a shift that precedence removed.
const noState stateID = -1

// machine is the LR(0) machine, or one in which some of its states are split.
// Its first states are the start states.
type machine struct {
	states []*state
	preds  [][]stateID
	// firsts and firstByPreds remember the results of firstWithPreds.
	firsts       []stateID
	firstByPreds map[string]stateID
}

type state struct {
	core *core
	next []stateID // Parallel to core.symbols.
	// decided holds the outcome for each token that had more than one possible
	// action. Every other token takes the one action that LALR gives it.
	decided branches
}

func newMachine(states []*state) *machine {
	m := &machine{states: states, preds: make([][]stateID, len(states))}
	for i, s := range states {
		for _, target := range s.next {
			if target == noState {
				continue
			}
			if preds := m.preds[target]; len(preds) == 0 || preds[len(preds)-1] != stateID(i) {
				m.preds[target] = append(preds, stateID(i))
			}
		}
	}
	return m
}

// firstWithPreds returns the same state for all states that have the same predecessors.
// The states after the keywords of n statements have, so a walk backwards takes n steps, not n².
func (m *machine) firstWithPreds(id stateID) stateID {
	if m.firsts == nil {
		m.firsts = slices.Repeat([]stateID{noState}, len(m.states))
		m.firstByPreds = map[string]stateID{}
	}
	if m.firsts[id] == noState {
		var key []byte
		for _, pred := range m.preds[id] {
			key = binary.AppendUvarint(key, uint64(pred))
		}
		if _, known := m.firstByPreds[string(key)]; !known {
			m.firstByPreds[string(key)] = id
		}
		m.firsts[id] = m.firstByPreds[string(key)]
	}
	return m.firsts[id]
}
