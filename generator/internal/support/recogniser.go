package support

import "cmp"

// lrRecogniser runs the tables without building a tree. Errors, recovery and streams all use it.
//
// Its stacks are linked lists whose nodes never change. So to fork a stack is to copy one
// number, and every stack that it has had is still there to go back to:
//
//	nodes:  0 ← 1 ← 2 ← 3      stack 3 holds the states of nodes 0, 1, 2 and 3
//	            ↖ 4 ← 5        stack 5 is a fork of stack 1
type lrRecogniser struct {
	*lrTables
	nodes []lrNode
	// stopsAtItems makes a step end before the rule that ends an item of a stream.
	stopsAtItems bool // If lrStreams.
	// awaitsToken means that the next token has not arrived, so only states that need none may act.
	awaitsToken bool // If lrStreams.
	// steps counts the actions so far, which is how recovery measures its work.
	steps int // If lrRecovers.
	// kept is the last node that is there to stay. Those after it belong to trials, and are dropped.
	kept lrStack // If lrTakesShortcuts.
	// shortcuts leads from a point in a long run of reductions to the last that is known of that run.
	// Without it, each token that is tried at the end of a list would unwind all of that list.
	shortcuts map[lrWaypoint]lrWaypoint // If lrTakesShortcuts.
	// firstWaypoint is that of the current run, if it has passed one.
	firstWaypoint lrWaypoint // If lrTakesShortcuts.
	lrForkStep               // If lrForks.
}

// lrStack is a stack of states, as the index of its top node. After a fork it is a set of them (fork.go).
type lrStack int32

type lrNode struct {
	state  int32
	below  lrStack
	height int32
	// hash is the same for stacks that hold the same states.
	hash        uint32 // If lrRecovers.
	lrBranching        // If lrForks.
}

// startIn forgets all stacks, and returns one that holds only a start state.
func (r *lrRecogniser) startIn(state int) lrStack {
	r.nodes = append(r.nodes[:0], lrNode{state: int32(state)})
	if lrForks {
		r.nodes[0].sibling, r.nodes[0].rival = lrNoNode, lrNoNode
	}
	return 0
}

func (r *lrRecogniser) push(below lrStack, state int32) lrStack {
	node := lrNode{state: state, below: below, height: r.nodes[below].height + 1}
	if lrRecovers {
		const goldenRatio = 0x9e3779b1 // A multiplier that spreads the bits well.
		node.hash = (r.nodes[below].hash ^ r.nodes[below].hash>>15 + uint32(state)) * goldenRatio
	}
	if lrForks {
		node.sibling, node.rival = lrNoNode, lrNoNode
	}
	r.nodes = append(r.nodes, node)
	return lrStack(len(r.nodes) - 1)
}

// step reduces until it shifts or rejects tokens[0], and returns the stack and the kind of that
// action. The kind is lrPeek if it needs more tokens than there are; it can go on from that stack.
func (r *lrRecogniser) step(stack lrStack, tokens []lrToken) (lrStack, lrAction) {
	if lrTakesShortcuts {
		r.firstWaypoint = lrWaypoint{}
	}
	if lrForks && (!r.isSingle(stack) || lrAsksParser && r.chooser != nil) {
		if lrStreams && r.awaitsToken {
			return stack, lrPeek
		}
		return r.stepAll(stack, tokens)
	}
	older := len(r.nodes)
	// A stack that outgrows the number of states on one token would grow for ever.
	for limit := r.nodes[stack].height + int32(len(r.actions)); r.nodes[stack].height <= limit; {
		if lrStreams && r.awaitsToken && r.needsToken[r.nodes[stack].state] == 1 {
			return stack, lrPeek
		}
		action := r.actions[r.nodes[stack].state][tokens[0]+1]
		if lrPeeks {
			action = r.followPeeks(action, tokens)
		}
		if lrRecovers {
			r.steps++
		}
		switch kind := action.kind(); {
		case lrForks && kind == lrFork:
			return r.stepAll(stack, tokens)
		case kind == lrShift || kind == lrShiftAsClass:
			return r.push(stack, action.target()), kind
		case kind != lrReduce || lrStreams && r.stopsAtItems && r.endsItem[action.target()] == 1:
			return stack, kind
		}
		below := stack
		for range r.lengths[action.target()] {
			below = r.nodes[below].below
		}
		state := r.gotos[r.columns[action.target()]][r.nodes[below].state]
		if lrTakesShortcuts && r.passesWaypoint(stack, below) {
			below, state = r.takeShortcut(lrWaypoint{below, state, tokens[0]})
		}
		r.nodes = r.nodes[:max(older, int(below)+1)] // Nothing points to the nodes that this step has pushed and popped.
		stack = r.push(below, state)
	}
	return stack, lrReject
}

// followPeeks follows an action through as many further tokens as it asks for, and as there are.
func (r *lrRecogniser) followPeeks(action lrAction, tokens []lrToken) lrAction {
	for n := 1; action.kind() == lrPeek && n < len(tokens); n++ {
		action = r.actions[action.target()][tokens[n]+1]
		if lrTakesShortcuts {
			r.firstWaypoint = lrWaypoint{} // The rest of the run depends on more than one token.
		}
	}
	return action
}

// rejectsAtOnce reports whether the top state has no action on a token.
func (r *lrRecogniser) rejectsAtOnce(stack lrStack, tok lrToken) bool {
	return r.actions[r.nodes[stack].state][tok+1] == lrReject && !(lrForks && r.nodes[stack].rival != lrNoNode)
}

// lrWaypoint is a point in a run of reductions on one token: a state that is about to go on top of a stack.
type lrWaypoint struct {
	below lrStack
	state int32
	token lrToken
}

// lrWaypointDistance is how many nodes lie between waypoints. Ordinary runs pass few, and so touch no map.
const lrWaypointDistance = 32

// passesWaypoint reports whether a reduction from one stack down to another is a point to remember.
func (r *lrRecogniser) passesWaypoint(from, to lrStack) bool {
	return r.shortcuts != nil && to <= r.kept && r.nodes[to].height/lrWaypointDistance < (r.nodes[from].height-1)/lrWaypointDistance
}

// takeShortcut returns the furthest point that an earlier run has reached from a waypoint.
func (r *lrRecogniser) takeShortcut(at lrWaypoint) (lrStack, int32) {
	r.firstWaypoint = cmp.Or(r.firstWaypoint, at)
	at = cmp.Or(r.shortcuts[at], at)
	if at != r.firstWaypoint {
		r.shortcuts[r.firstWaypoint] = at
	}
	return at.below, at.state
}

// feed shifts tokens until it would have to peek past them, and returns those that are pending.
func (r *lrRecogniser) feed(stack lrStack, tokens []lrToken) (_ lrStack, pending []lrToken, ok bool) {
	for i := range tokens {
		var kind lrAction
		stack, kind = r.step(stack, tokens[i:])
		if kind == lrReject || kind == lrPeek {
			return stack, tokens[i:], kind == lrPeek
		}
	}
	return stack, nil, true
}

// admit returns how the parser shifts tokens[n-1], after those before it, if any
// input that starts with the tokens lets it. Otherwise it returns lrReject.
func (r *lrRecogniser) admit(stack lrStack, tokens []lrToken, n int) lrAction {
	kind := lrShift
	for ; n > 0 && kind != lrReject; n-- {
		stack, kind = r.step(stack, tokens)
		if kind == lrPeek {
			break
		}
		tokens = tokens[1:]
	}
	if kind != lrPeek {
		return kind
	}
	longer := append(tokens[:len(tokens):len(tokens)], lrEOF)
	for next := range len(r.actions[0]) - 1 {
		longer[len(tokens)] = lrToken(next)
		if kind := r.admit(stack, longer, n); kind != lrReject {
			return kind
		}
	}
	return lrReject
}

// shifter returns the state that shifts the last of the tokens, or that peeks past it.
func (r *lrRecogniser) shifter(stack lrStack, tokens []lrToken) int32 {
	stack, pending, _ := r.feed(stack, tokens)
	if pending == nil {
		stack = r.nodes[stack].below
	}
	return r.nodes[stack].state
}
