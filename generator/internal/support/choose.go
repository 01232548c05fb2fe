package support

import (
	"slices"
	"strings"
)

// lrChooser tells the fast parser which side of a fork to take.
//
// It runs the recogniser on from the fast parser's own frames until one stack is left. Each node
// has a derivation, which holds the sides that were taken within it. So the stack that is left
// also answers the later forks up to that point, and no token is followed twice.
type lrChooser struct {
	recogniser lrRecogniser
	// frames are those of the fast parser, which has taken frameCount and stored only those with gotos.
	frames     []lrFrame
	frameCount int32
	// frameNodes holds the node for each frame, from the top down, or 0.
	frameNodes []lrStack
	// window holds the tokens from the fork on, and at is the index of the next.
	window []lrToken
	at     int32
	// trees is parallel to the recogniser's nodes, and children holds the children of all.
	trees    []lrDerivation
	children []lrStack
	// clock counts the derivations that have been recorded.
	clock       int32
	ambiguities []lrAmbiguity
	// decisions holds the answers that the fast parser has yet to ask for, the next one last.
	decisions []lrDecision
	// spent counts the steps of this run.
	spent int
	// ring is the memory of the scanner's queue.
	ring []lrLexeme
	lrComparison
	lrLockstep
}

// lrDerivation is how the symbol of a node was made.
type lrDerivation struct {
	// rule is lrLeaf for a token, and for a symbol that lies in the frames.
	lrReduction
	// The first inFrames children lie in the frames, and the others from the index children on.
	inFrames, children int32
	// It covers the tokens of the window from start up to end. start is negative by the frames that it covers.
	start, end int32
	// demerits counts the sides within it that precedence does not prefer.
	demerits int32
	// time is the clock when it was recorded, and ambiguity one more than the index of its rival's note, or 0.
	time, ambiguity int32
}

const lrLeaf = -1

// lrAmbiguity is the rules in which two trees of one text differ, and the index of a token there.
type lrAmbiguity struct {
	rules [2]int32
	at    int32
	span  lrSpan
}

// lrDecision is a side to take. If ambiguity is not 0, another side would have given a tree too.
type lrDecision struct{ side, ambiguity int32 }

// prepareForks starts a run of the fast parser.
func (p *lrParser) prepareForks() {
	c := &p.chooser
	c.decisions, c.spent = c.decisions[:0], 0
	if c.ring == nil {
		c.ring = make([]lrLexeme, lrQueueSize)
	}
	p.scanner.queue.ring = c.ring
}

// choose returns the side to take in a state before a token, or 0 if all fail.
func (p *lrParser) choose(state int32, frames []lrFrame, top int, tok lrToken, start, end int) int32 {
	c := &p.chooser
	if len(c.decisions) == 0 {
		c.openOn(frames, top)
		if lrAsksParser {
			p.context.state, p.context.top = state, top
		}
		c.window = append(c.window[:0], tok)
		if side := p.chooseInLockstep(state, end); side > 0 {
			return side
		}
		if !p.decide(state, lrSpan{start, end}) {
			return 0
		}
	}
	decision := lrPop(&c.decisions)
	if decision.ambiguity > 0 && p.ambiguity == nil {
		p.noteAmbiguity(c.ambiguities[decision.ambiguity-1])
	}
	return decision.side
}

func (c *lrChooser) openOn(frames []lrFrame, top int) {
	if c.recogniser.lrTables == nil {
		c.recogniser.lrTables, c.recogniser.chooser = lrLoadTables(), c
	}
	c.frames, c.frameCount = frames, int32(top+1)
}

// startStack forgets all nodes, and returns the one for the fast parser's stack.
func (c *lrChooser) startStack(state int32) lrStack {
	c.children = c.children[:0]
	c.at, c.clock = 0, 0
	if lrAsksParser {
		c.recogniser.shortcuts = nil
	}
	c.recogniser.startIn(0) // So that 0 is no node of a frame.
	c.frameNodes = append(c.frameNodes[:0], c.pushFrames(c.frameCount, state))
	return c.frameNodes[0]
}

// widen adds the next token to the window, whose first token ends at an offset.
func (p *lrParser) widen(end int) {
	c, queue := &p.chooser, &p.scanner.queue
	if len(c.window) > len(c.ring) {
		c.ring = make([]lrLexeme, 2*len(c.ring))
		for i := range queue.count {
			c.ring[i] = *queue.slot(queue.first + i)
		}
		queue.ring, queue.first = c.ring, 0
	}
	if lrAsksParser && p.context.runner == nil {
		p.context.pending = c.window
	}
	c.window = append(c.window, queue.peek(&p.scanner, uint(len(c.window)), end))
	if lrAsksParser {
		p.context.runner, p.context.pending, p.context.sideStacks = nil, nil, nil
	}
}

// spanAt returns the span of a token of the window, given that of the first.
func (p *lrParser) spanAt(at int32, first lrSpan) lrSpan {
	if at <= 0 {
		return first
	}
	return p.scanner.queue.slot(p.scanner.queue.first + uint(at) - 1).lrSpan
}

// decide follows all sides from a state until one stack is left, and reports whether one is.
func (p *lrParser) decide(state int32, first lrSpan) bool {
	c := &p.chooser
	r := &c.recogniser
	c.ambiguities = c.ambiguities[:0]
	stacks := c.startStack(state)
	for c.at == 0 || !r.isSingle(stacks) {
		for len(c.window) < int(c.at)+lrLookahead {
			if lrAsksParser {
				p.context.runner, p.context.stack, p.context.pending = r, stacks, c.window[c.at:]
			}
			p.widen(first.end)
		}
		span := p.spanAt(c.at, first)
		allowance := lrForkAllowance(span.start)
		r.stepsLeft = allowance - c.spent
		var kind lrAction
		stacks, kind = r.stepAll(stacks, c.window[c.at:])
		if kind == lrShift && c.window[c.at] == lrEOF {
			stacks = c.acceptAll(stacks)
		}
		c.spent = allowance - r.stepsLeft
		switch {
		case r.stepsLeft < 0:
			p.syntax = append(p.syntax, p.errorAt(span, lrTooAmbiguous))
			return false
		case kind == lrReject:
			return false
		}
		c.at++
	}
	for i, a := range c.ambiguities {
		c.ambiguities[i].span = p.spanAt(min(a.at, c.at-1), first)
	}
	c.listDecisions(stacks)
	return true
}

// frameNode returns the node that stands for the first frames of the fast parser.
func (c *lrChooser) frameNode(count int32) lrStack {
	depth := int(c.frameCount - count)
	for len(c.frameNodes) <= depth {
		c.frameNodes = append(c.frameNodes, 0)
	}
	// A question of the scanner drops the nodes that it has made.
	if lrAsksParser && !c.recogniser.isFrameNode(c.frameNodes[depth], count) {
		c.frameNodes[depth] = 0
	}
	if c.frameNodes[depth] == 0 {
		c.frameNodes[depth] = c.pushFrames(count, c.frames[count-1].state)
	}
	return c.frameNodes[depth]
}

func (r *lrRecogniser) isFrameNode(node lrStack, count int32) bool {
	return int(node) < len(r.nodes) && r.nodes[node].frame == count
}

func (c *lrChooser) pushFrames(count, state int32) lrStack {
	node := c.recogniser.push(0, state)
	c.recogniser.nodes[node].frame = count
	c.record(node, lrDerivation{lrReduction: lrReduction{rule: lrLeaf}, start: count - c.frameCount, end: count - c.frameCount})
	return node
}

// acceptAll ends the start rule on every stack that has shifted the end of input, so that they all meet.
func (c *lrChooser) acceptAll(vertex lrStack) lrStack {
	r := &c.recogniser
	r.beginStep()
	accept := r.acceptActions[c.frames[0].state]
	for node := vertex; node != lrNoNode; node = r.nodes[node].sibling {
		r.perform(lrTask{vertex: vertex, node: node}, accept, 0)
	}
	if len(r.vertices) == 0 {
		return vertex // The steps have run out.
	}
	return r.vertices[0]
}

// derive returns the derivation for a reduction of the recogniser's path.
func (c *lrChooser) derive(below lrStack, reduction lrReduction, inFrames int32) lrDerivation {
	d := lrDerivation{lrReduction: reduction, inFrames: inFrames, children: int32(len(c.children)), start: c.trees[below].end, end: c.at}
	d.demerits = c.demeritOf(reduction.side)
	for _, child := range c.recogniser.path[inFrames:] {
		c.children = append(c.children, child)
		d.demerits += c.trees[child].demerits
	}
	c.recogniser.stepsLeft -= len(c.recogniser.path)
	return d
}

func (c *lrChooser) demeritOf(side int32) int32 { return min(c.recogniser.standings[side], 1) }

// record gives a node its derivation.
func (c *lrChooser) record(node lrStack, d lrDerivation) {
	for len(c.trees) <= int(node) {
		c.trees = append(c.trees, lrDerivation{})
	}
	c.clock++
	d.time = c.clock
	c.trees[node] = d
}

func (c *lrChooser) recordToken(node lrStack, side int32) {
	c.record(node, lrDerivation{lrReduction: lrReduction{lrLeaf, side}, start: c.at, end: c.at + 1, demerits: c.demeritOf(side)})
}

// childrenOf returns the children of a derivation that do not lie in frames.
func (c *lrChooser) childrenOf(d lrDerivation) []lrStack {
	if d.rule == lrLeaf {
		return nil
	}
	return c.children[d.children:][:c.recogniser.lengths[d.rule]-d.inFrames]
}

// listDecisions lists the sides on a stack. The parser meets them in postorder, so this is the reverse of that.
func (c *lrChooser) listDecisions(stack lrStack) {
	work := c.work[:0]
	for nodes := c.recogniser.nodes; nodes[stack].frame == 0; stack = nodes[stack].below {
		work = append(work, stack)
	}
	slices.Reverse(work)
	for len(work) > 0 {
		node := lrPop(&work)
		if node < 0 {
			// Two trees part at a fork, so the node had a decision. Its first is now the last in the list.
			c.decisions[len(c.decisions)-1].ambiguity = c.trees[-node].ambiguity
			continue
		}
		d := c.trees[node]
		if d.ambiguity > 0 {
			work = append(work, -node)
		}
		if d.side > 0 {
			c.decisions = append(c.decisions, lrDecision{side: d.side})
		}
		work = append(work, c.childrenOf(d)...)
	}
	c.work = work
}

// noteAmbiguity notes an error that counts if the input turns out to have a tree at all.
func (p *lrParser) noteAmbiguity(a lrAmbiguity) {
	tables := p.chooser.recogniser.lrTables
	names := []string{tables.typeNames[tables.owners[a.rules[0]]], tables.typeNames[tables.owners[a.rules[1]]]}
	slices.Sort(names)
	readings := "as " + strings.Join(names, " or as ")
	if names[0] == names[1] {
		readings = "as " + names[0] + " in two ways"
	}
	p.ambiguity = p.errorAt(a.span, "ambiguous input: the text here can be read "+readings)
}

// lrKeptNodes is how many nodes a parser keeps room for, unless it is told to reuse its memory.
const lrKeptNodes = 1 << 12

// release lets go of the frames, and of the memory that an unusual input has taken.
func (c *lrChooser) release(isRecycling bool) {
	c.frames = nil
	if !isRecycling && max(cap(c.trees), cap(c.children), len(c.ring)) > lrKeptNodes {
		*c = lrChooser{}
	}
}
