package lrcore

// stateID is an index into machine.states.
type stateID int32

// noState is the target of a shift that precedence removed.
const noState stateID = -1

// machine is the LR(0) machine, or one in which some of its states are split.
// Its first states are the start states.
type machine struct {
	states []*state
	preds  [][]stateID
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
