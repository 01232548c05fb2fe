package support

import "slices"

// At a fork the recogniser follows every side, one token at a time, as a GLR parser does.
//
// What a stack does next depends only on its top state. So stacks that have the same state after
// the same token share one vertex, and what is pushed on it is pushed once for all. A vertex is
// a list of sibling nodes, one for each vertex below it. The tops of all stacks are a list of rivals:
//
//	1 ← 2 ← 5 ← 7          7 and its rival 8 are the tops
//	  ↖ 3 ← 6              6 is a sibling of 5, so 7 stands for two stacks
//	      ↖ 4 ← 8
//
// Two stacks meet where a reduction would add a node that a vertex has already. Only one goes on.
// So the work is polynomial, however many trees there are, and it is linear where few sides live long.

// lrNoNode ends a list of siblings or rivals.
const lrNoNode lrStack = -1

// lrBranching is the part of a node that joins stacks.
type lrBranching struct {
	sibling, rival lrStack
	// isShared means that more than one stack lies under the vertex that this node heads.
	isShared bool
	// above is the last node that was pushed on this one, and beside the one that was pushed before this, on the same.
	// They hold only within one step.
	above, beside lrStack
	// frame, unless it is 0, says that the node stands for so many frames of the fast parser.
	frame int32
	// itemEnd, unless it is 0, is one more than the tokens of the first item of a stream, which lies in this node.
	itemEnd int32 // If lrStreams.
}

// lrForkStep is the scratch space of a step on several stacks.
type lrForkStep struct {
	// firstNode is the first node that the step has made, and vertices holds the heads among them.
	firstNode lrStack
	vertices  []lrStack
	// pending holds the nodes whose reductions have yet to be done, and emptyNodes those that cover no token.
	pending, emptyNodes []lrTask
	shifts              []lrPendingShift
	// path holds the nodes of the rule that is being reduced, by their place in it.
	path []lrStack
	// stepsLeft bounds the work. Once it is negative, every stack is rejected.
	stepsLeft int
	// chooser is set if the nodes are to have derivations.
	chooser *lrChooser
	// isAsked means that the step only answers a question of the scanner. Its token is then askedToken.
	isAsked    bool    // If lrAsksParser.
	askedToken lrToken // If lrAsksParser.
	// taken counts the tokens of a stream's item so far, and hasPassedItem means that some stack has ended it.
	taken         int  // If lrStreams.
	hasPassedItem bool // If lrStreams.
}

// lrTask is a node of a vertex. isFirst is set on the one task that also does what needs no node.
type lrTask struct {
	vertex, node lrStack
	isFirst      bool
}

// lrPendingShift is a shift from a vertex, and the side of a fork that asked for it, or 0.
type lrPendingShift struct {
	from   lrStack
	action lrAction
	side   int32
}

// Work is counted in steps, so the result is the same on every machine. The constant lets a hundred operands
// have every tree, in a fraction of a second. The part for each byte keeps some ten sides alive for ever.
// A node costs more than a step, which keeps the memory for hostile input below a hundred megabytes.
const lrForkSteps, lrForkStepsPerByte, lrStepsPerNewNode = 1 << 24, 512, 16

// lrForkAllowance returns the steps that the input up to an offset may take.
func lrForkAllowance(offset int) int {
	const greatestOffset = (int(^uint(0)>>1) - lrForkSteps) / lrForkStepsPerByte
	return lrForkSteps + min(offset, greatestOffset)*lrForkStepsPerByte
}

const lrTooAmbiguous = "the input has too many possible readings to follow"

func (r *lrRecogniser) isSingle(stack lrStack) bool {
	return r.nodes[stack].rival == lrNoNode && !r.nodes[stack].isShared
}

// stepAll is step for every stack of a set, and for every side of each fork.
func (r *lrRecogniser) stepAll(stacks lrStack, tokens []lrToken) (lrStack, lrAction) {
	r.beginStep()
	if lrAsksParser {
		r.askedToken = tokens[0]
	}
	for vertex := stacks; vertex != lrNoNode; vertex = r.nodes[vertex].rival {
		for node := vertex; node != lrNoNode; node = r.nodes[node].sibling {
			r.pending = append(r.pending, lrTask{vertex, node, node == vertex})
		}
	}
	var kind lrAction
	if lrRecovers {
		before := r.stepsLeft
		kind = r.reduceAll(tokens)
		r.steps += (before - r.stepsLeft) / lrStepsPerNewNode
	} else {
		kind = r.reduceAll(tokens)
	}
	if kind == lrPeek || kind == lrReject {
		r.nodes = r.nodes[:r.firstNode]
		return stacks, kind
	}
	return r.shiftAll(kind), kind
}

func (r *lrRecogniser) beginStep() {
	r.firstNode = lrStack(len(r.nodes))
	r.vertices, r.pending, r.emptyNodes, r.shifts = r.vertices[:0], r.pending[:0], r.emptyNodes[:0], r.shifts[:0]
}

// reduceAll does the pending tasks, and returns how the next token is shifted.
// A keyword stands for its class only if no stack takes it as itself.
func (r *lrRecogniser) reduceAll(tokens []lrToken) lrAction {
	for len(r.pending) > 0 && r.stepsLeft >= 0 {
		task := lrPop(&r.pending)
		action := r.followPeeks(r.actions[r.nodes[task.vertex].state][tokens[0]+1], tokens)
		switch action.kind() {
		case lrPeek:
			return lrPeek
		case lrFork:
			for side := r.firstSides[action.target()]; side < r.firstSides[action.target()+1]; side++ {
				r.perform(task, r.sides[side], side)
			}
		case lrReduce:
			if r.followers[action.target()][tokens[0]+1] == 1 {
				r.perform(task, action, 0)
			}
		default:
			r.perform(task, action, 0)
		}
	}
	switch {
	case len(r.shifts) == 0 || r.stepsLeft < 0:
		return lrReject
	case slices.ContainsFunc(r.shifts, func(s lrPendingShift) bool { return s.action.kind() == lrShift }):
		return lrShift
	}
	return lrShiftAsClass
}

// lrReduction is a rule, and the side of a fork that asked for it, or 0.
type lrReduction struct{ rule, side int32 }

func (r *lrRecogniser) perform(task lrTask, action lrAction, side int32) {
	r.stepsLeft--
	if action.kind() != lrReduce {
		if task.isFirst && action.kind() != lrReject {
			r.shifts = append(r.shifts, lrPendingShift{task.vertex, action, side})
		}
		return
	}
	reduction, length := lrReduction{action.target(), side}, r.lengths[action.target()]
	r.path = slices.Grow(r.path[:0], int(length))[:length]
	if length > 0 && r.nodes[task.node].frame == 0 {
		r.path[length-1] = task.node
		r.popAll(r.nodes[task.node].below, length-1, reduction)
	} else if task.isFirst {
		r.popAll(task.vertex, length, reduction)
	}
}

// popAll takes the first symbols of a rule off every stack under a vertex, and pushes what the rule makes.
func (r *lrRecogniser) popAll(vertex lrStack, symbols int32, reduction lrReduction) {
	r.stepsLeft--
	switch frame := r.nodes[vertex].frame; {
	case symbols == 0:
		r.goFrom(vertex, reduction, 0)
	case frame > 0:
		r.goFrom(r.chooser.frameNode(frame-r.frameCounts[reduction.rule][symbols]), reduction, symbols)
	default:
		for node := vertex; node != lrNoNode && r.stepsLeft >= 0; node = r.nodes[node].sibling {
			r.path[symbols-1] = node
			r.popAll(r.nodes[node].below, symbols-1, reduction)
		}
	}
}

// goFrom takes the goto of a reduction, of whose symbols some lay in frames and the rest are in path.
func (r *lrRecogniser) goFrom(below lrStack, reduction lrReduction, inFrames int32) {
	state := r.gotos[r.columns[reduction.rule]][r.nodes[below].state]
	if lrAsksParser && r.isAsked {
		below, state = r.skipReductions(below, state, r.askedToken)
	}
	vertex := lrNoNode
	for _, head := range r.vertices {
		if r.nodes[head].state == state {
			vertex = head
		}
	}
	r.stepsLeft -= len(r.vertices) / lrStepsPerNewNode
	for node := r.lastAbove(below); node != lrNoNode; node = r.nodes[node].beside {
		if lrAsksParser && r.isAsked && r.nodes[node].state == state {
			return // Which derivation wins makes no difference to the answer.
		}
		if r.nodes[node].state == state && (r.chooser == nil || r.chooser.canMeet(node, reduction.rule)) {
			if r.chooser != nil && r.chooser.meet(node, r.chooser.derive(below, reduction, inFrames)) {
				r.schedule(lrTask{vertex: vertex, node: node})
			}
			return
		}
	}

	beside := r.lastAbove(below)
	node := r.pushNode(below, state)
	r.nodes[node].beside, r.nodes[below].above = beside, node
	if r.chooser != nil {
		r.chooser.record(node, r.chooser.derive(below, reduction, inFrames))
	}
	if lrStreams && r.stopsAtItems {
		r.noteItemEnd(node, reduction.rule)
	}
	if vertex == lrNoNode {
		vertex = node
		r.vertices = append(r.vertices, vertex)
	} else {
		r.nodes[node].sibling, r.nodes[vertex].sibling = r.nodes[vertex].sibling, node
	}
	r.schedule(lrTask{vertex, node, node == vertex})
	if below >= r.firstNode && r.nodes[below].frame == 0 {
		r.emptyNodes = append(r.emptyNodes, lrTask{vertex: vertex, node: node})
	}
}

func (r *lrRecogniser) pushNode(below lrStack, state int32) lrStack {
	r.stepsLeft -= lrStepsPerNewNode
	return r.push(below, state)
}

// lastAbove returns the last node that this step has pushed on a vertex, or lrNoNode.
func (r *lrRecogniser) lastAbove(vertex lrStack) lrStack {
	node := r.nodes[vertex].above
	if node < r.firstNode || int(node) >= len(r.nodes) || r.nodes[node].below != vertex || r.nodes[node].frame > 0 {
		return lrNoNode
	}
	return node
}

// schedule adds a task. Empty nodes on its vertex have been reduced without its node, so they are done again.
//
// Derivations are compared where they meet, so the tasks that cover fewest tokens go first. Few are then revised.
func (r *lrRecogniser) schedule(task lrTask) {
	if r.lastAbove(task.vertex) != lrNoNode {
		r.pending = append(r.pending, r.emptyNodes...)
	}
	at := len(r.pending)
	r.pending = append(r.pending, task)
	for ; r.chooser != nil && at > 0 && r.chooser.trees[r.pending[at-1].node].start > r.chooser.trees[task.node].start; at-- {
		r.pending[at], r.pending[at-1] = r.pending[at-1], task
		r.stepsLeft--
	}
}

// shiftAll does the shifts of one kind, and returns the new tops. The first of them is the last node.
func (r *lrRecogniser) shiftAll(kind lrAction) lrStack {
	for _, vertex := range r.vertices {
		r.markShared(vertex)
	}
	tops := lrNoNode
	for i, first := range r.shifts {
		if first.action.kind() != kind {
			continue
		}
		vertex := lrNoNode
		for j := i; j < len(r.shifts); j++ {
			if shift := r.shifts[j]; shift.action == first.action {
				node := r.pushNode(shift.from, shift.action.target())
				r.nodes[node].sibling = vertex
				vertex = node
				r.shifts[j].action = lrReject
				if r.chooser != nil {
					r.chooser.recordToken(node, shift.side)
				}
			}
		}
		r.markShared(vertex)
		r.nodes[vertex].rival = tops
		if lrRecovers && tops != lrNoNode {
			r.nodes[vertex].hash += r.nodes[tops].hash
		}
		tops = vertex
	}
	return tops
}

// markShared completes a vertex that has all its nodes. So has the vertex below its head, which is older.
func (r *lrRecogniser) markShared(vertex lrStack) {
	head := &r.nodes[vertex]
	head.isShared = head.sibling != lrNoNode || r.nodes[head.below].isShared
	if lrRecovers {
		for node := head.sibling; node != lrNoNode; node = r.nodes[node].sibling {
			head.hash += r.nodes[node].hash
		}
	}
}

// noteItemEnd marks a new node that ends the first item of a stream, or that holds one which does.
func (r *lrRecogniser) noteItemEnd(node lrStack, rule int32) {
	if r.endsItem[rule] == 1 {
		r.nodes[node].itemEnd = int32(r.taken + 1)
		r.hasPassedItem = true
	}
	for _, child := range slices.Backward(r.path) {
		if end := r.nodes[child].itemEnd; end > 0 {
			r.nodes[node].itemEnd = end
		}
	}
}

// passedItem returns the number of tokens in the first item on a stack, or -1 if that has not ended.
func (r *lrRecogniser) passedItem(stack lrStack) (tokens int) {
	r.hasPassedItem = false
	tokens = -1
	for ; stack != 0; stack = r.nodes[stack].below {
		if end := r.nodes[stack].itemEnd; end > 0 {
			tokens = int(end) - 1
		}
	}
	return tokens
}
