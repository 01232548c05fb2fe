package support

// lrSideStack is some of the fast parser's frames, and the states that a side has pushed on them.
type lrSideStack struct {
	frames int32
	states []int32
}

// drop pops the symbols of a rule.
func (side *lrSideStack) drop(t *lrTables, rule int32) {
	kept := len(side.states) - int(t.lengths[rule])
	if kept < 0 {
		side.frames -= t.frameCounts[rule][-kept]
		kept = 0
	}
	side.states = side.states[:kept]
}

// topState returns the state in which the rule that was dropped began.
func (side *lrSideStack) topState(frames []lrFrame) int32 {
	if len(side.states) > 0 {
		return side.states[len(side.states)-1]
	}
	return frames[side.frames-1].state
}
