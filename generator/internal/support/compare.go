package support

import (
	"cmp"
	"slices"
)

// Two derivations meet if they make the same symbol of the same tokens, on the same stack. All that
// follows is alike for both, so the better tree of the whole input is that with the better of the two.
//
// Precedence chooses first, at the earliest fork where it has a say. Then prefer first takes the tree
// that a backtracking parser would find first. Failing both, the input is ambiguous if this node survives.

// lrComparison is the scratch space for comparing derivations.
type lrComparison struct {
	work     []lrStack
	demerits [2][]lrDemerit
	spines   []lrDerivation // If lrPrefersFirst.
}

// lrDemerit is a side that precedence does not prefer, and the index of the token before which it was taken.
type lrDemerit struct{ at, side int32 }

// lrTied is the standing of the sides of a nonassoc conflict.
const lrTied = 2

// canMeet reports whether a node can be compared with what a rule makes in its place.
// Two members of an interface must wait for their parent, if parents order them differently.
func (c *lrChooser) canMeet(node lrStack, rule int32) bool {
	if lrPrefersFirst {
		r := &c.recogniser
		return r.entryChoices[r.nodes[node].state] > 0 || r.symbols[c.trees[node].rule] == r.symbols[rule]
	} else {
		return true
	}
}

// meet keeps the better of a node's derivation and another, and reports whether the node has changed.
func (c *lrChooser) meet(node lrStack, other lrDerivation) (isChanged bool) {
	own := c.trees[node]
	if own.lrReduction == other.lrReduction && slices.Equal(c.childrenOf(own), c.childrenOf(other)) {
		isChanged = slices.ContainsFunc(c.childrenOf(own), func(child lrStack) bool { return c.trees[child].time > own.time })
		other.ambiguity = own.ambiguity
	} else {
		order, isTied := c.compareDemerits(own, other)
		if lrPrefersFirst && order == 0 && !isTied {
			order = c.compareTrees(own, other, c.recogniser.entryChoices[c.recogniser.nodes[node].state])
		}
		if (order == 0 || isTied) && own.ambiguity == 0 {
			c.ambiguities = append(c.ambiguities, c.differenceOf(own, other))
			c.trees[node].ambiguity = int32(len(c.ambiguities))
		}
		isChanged = order > 0
	}
	if isChanged {
		c.record(node, other)
	} else {
		c.children = c.children[:other.children]
	}
	return isChanged
}

// compareDemerits is negative if x keeps to precedence for longer than y. isTied means that they part at a nonassoc conflict.
func (c *lrChooser) compareDemerits(x, y lrDerivation) (order int, isTied bool) {
	if x.demerits == 0 || y.demerits == 0 {
		return cmp.Compare(x.demerits, y.demerits), false
	}
	xs, ys := c.listDemerits(x, c.demerits[0][:0]), c.listDemerits(y, c.demerits[1][:0])
	c.demerits = [2][]lrDemerit{xs, ys}
	for len(xs) > 0 && len(ys) > 0 {
		a, b := lrPop(&xs), lrPop(&ys)
		if a.at != b.at {
			return cmp.Compare(b.at, a.at), false
		}
		if a.side != b.side && c.recogniser.standings[a.side] == lrTied {
			return 0, true
		}
	}
	return len(xs) - len(ys), false
}

// listDemerits appends those of a derivation, the last first.
func (c *lrChooser) listDemerits(d lrDerivation, list []lrDemerit) []lrDemerit {
	c.recogniser.stepsLeft--
	if c.demeritOf(d.side) > 0 && d.rule == lrLeaf {
		list = append(list, lrDemerit{d.start, d.side})
	} else if c.demeritOf(d.side) > 0 {
		list = append(list, lrDemerit{d.end, d.side})
	}
	for _, child := range slices.Backward(c.childrenOf(d)) {
		if c.trees[child].demerits > 0 {
			list = c.listDemerits(c.trees[child], list)
		}
	}
	return list
}

// child returns a child of a derivation, and its node, or lrNoNode if it lies in the frames.
func (c *lrChooser) child(d lrDerivation, i int32) (lrDerivation, lrStack) {
	if i < d.inFrames {
		return lrDerivation{lrReduction: lrReduction{rule: lrLeaf}}, lrNoNode
	}
	node := c.children[d.children+i-d.inFrames]
	return c.trees[node], node
}

// compareTrees is negative if a backtracking parser would find x before y, where one of the members of a choice is wanted.
//
// It reads left recursion as a loop: first the innermost node, then each that extends it. One more
// repetition wins, so the inner struct goes on. In 1-2-3, the right operand 2-3 comes before 2.
func (c *lrChooser) compareTrees(x, y lrDerivation, choice int32) (order int) {
	bottom := len(c.spines)
	c.pushSpine(x)
	middle := len(c.spines)
	c.pushSpine(y)
	i, j := middle-1, len(c.spines)-1
	for from := int32(0); order == 0 && i >= bottom && j >= middle; from = 1 {
		order = c.compareNodes(c.spines[i], c.spines[j], choice, from)
		i, j = i-1, j-1
	}
	c.spines = c.spines[:bottom]
	return cmp.Or(order, (j-middle)-(i-bottom))
}

// pushSpine adds a derivation, and its first child for as long as that is left recursion.
func (c *lrChooser) pushSpine(d lrDerivation) {
	c.spines = append(c.spines, d)
	for d.rule != lrLeaf && c.recogniser.isLeftRecursive[d.rule] == 1 {
		d, _ = c.child(d, 0)
		c.spines = append(c.spines, d)
		c.recogniser.stepsLeft--
	}
}

// compareNodes is compareTrees for two nodes of spines, whose children are compared from an index on.
func (c *lrChooser) compareNodes(x, y lrDerivation, choice, from int32) int {
	r := &c.recogniser
	r.stepsLeft--
	if x.rule == lrLeaf && y.rule == lrLeaf || r.stepsLeft < 0 {
		return 0
	}
	if a, b := c.symbolOf(x, y, choice), c.symbolOf(y, x, choice); a != b || x.rule == lrLeaf || y.rule == lrLeaf {
		members := r.choices[choice]
		return cmp.Or(slices.Index(members, a)-slices.Index(members, b), int(a-b), int(x.rule-y.rule))
	}
	// The rules of a struct are in order of priority, and share the steps up to the choice that parts them.
	for i := from; i < min(r.lengths[x.rule], r.lengths[y.rule]) && r.stepIDs[x.rule][i] == r.stepIDs[y.rule][i]; i++ {
		a, nodeA := c.child(x, i)
		b, nodeB := c.child(y, i)
		if nodeA == nodeB {
			continue
		}
		if order := c.compareTrees(a, b, r.slotChoices[x.rule][i]); order != 0 {
			return order
		}
	}
	return int(r.productions[x.rule] - r.productions[y.rule])
}

// symbolOf returns the member of a choice that a derivation is. The frames do not tell, but
// their symbol is then the first of its rival too, whose rule takes only members that are ordered alike (lower.SplitFirstMembers).
func (c *lrChooser) symbolOf(d, rival lrDerivation, choice int32) int32 {
	r := &c.recogniser
	if d.rule != lrLeaf {
		return r.symbols[d.rule]
	}
	for first := rival; first.rule != lrLeaf && r.lengths[first.rule] > 0; first, _ = c.child(first, 0) {
		rival = first
	}
	for _, member := range r.choices[r.firstChoices[rival.rule]] {
		if slices.Contains(r.choices[choice], member) {
			return member
		}
	}
	return lrLeaf
}

// differenceOf returns the innermost rules that make different nodes of one text.
func (c *lrChooser) differenceOf(x, y lrDerivation) lrAmbiguity {
	r := &c.recogniser
	for r.owners[x.rule] == r.owners[y.rule] {
		var a, b lrDerivation
		nodeA, nodeB := lrNoNode, lrNoNode
		for i := int32(0); nodeA == nodeB && i < min(r.lengths[x.rule], r.lengths[y.rule]); i++ {
			a, nodeA = c.child(x, i)
			b, nodeB = c.child(y, i)
		}
		r.stepsLeft--
		switch {
		case nodeA == nodeB || a.end != b.end || a.rule == lrLeaf && b.rule == lrLeaf:
			return lrAmbiguity{rules: [2]int32{x.rule, y.rule}, at: x.start}
		case a.rule == lrLeaf:
			return lrAmbiguity{rules: [2]int32{x.rule, b.rule}, at: b.start}
		case b.rule == lrLeaf:
			return lrAmbiguity{rules: [2]int32{a.rule, y.rule}, at: a.start}
		}
		x, y = a, b
	}
	return lrAmbiguity{rules: [2]int32{x.rule, y.rule}, at: x.start}
}
