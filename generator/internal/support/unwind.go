package support

import "math"

// A token that can follow a list is shifted or rejected only once the whole list has been reduced. The
// scanner may ask about it at every element, so a question remembers its answer at waypoints on the way
// down, and a later one stops at the first that it meets.
//
// An answer holds while the frames under its waypoint stay as they are. The parser cannot change those
// without storing the top one anew, which wipes out the mark that the question has left there.

// lrFrameMark is the bit of a frame's depth for that mark. The parser leaves it out when it reads a depth.
const lrFrameMark = math.MinInt32

// lrQuestion is a state that is about to go on top of some frames, and the token that is asked about.
type lrQuestion struct {
	state int32
	token lrToken
}

// lrUnwinding is what the questions on the fast parser's frames remember.
type lrUnwinding struct {
	// answers holds those that are known, by the number of frames.
	answers map[int32]map[lrQuestion]lrAction
	// passed holds the waypoints of the current question.
	passed []lrPassedWaypoint
}

type lrPassedWaypoint struct {
	frames int32
	lrQuestion
}

// lrWaypointUnder returns the number of frames at or under which the next waypoint lies.
func lrWaypointUnder(frames int32) int32 { return (frames - 1) &^ (lrWaypointDistance - 1) }

// recall returns the answer at a waypoint on top of some frames, or else notes that it has been passed.
func (u *lrUnwinding) recall(frames []lrFrame, question lrQuestion) (answer lrAction, isKnown bool) {
	count := int32(len(frames))
	if top := &frames[count-1]; top.depth&lrFrameMark == 0 {
		top.depth |= lrFrameMark
		clear(u.answers[count])
	}
	answer, isKnown = u.answers[count][question]
	if !isKnown {
		u.passed = append(u.passed, lrPassedWaypoint{count, question})
	}
	return answer, isKnown
}

// remember gives an answer to the waypoints that have been passed.
func (u *lrUnwinding) remember(answer lrAction) {
	if u.answers == nil {
		u.answers = map[int32]map[lrQuestion]lrAction{}
	}
	for _, waypoint := range u.passed {
		if u.answers[waypoint.frames] == nil {
			u.answers[waypoint.frames] = map[lrQuestion]lrAction{}
		}
		u.answers[waypoint.frames][waypoint.lrQuestion] = answer
	}
	u.passed = u.passed[:0]
}

// allowShortcuts lets a question from a stack use the recogniser's own waypoints.
func (r *lrRecogniser) allowShortcuts(stack lrStack) {
	if r.shortcuts == nil && r.nodes[stack].height > lrWaypointDistance {
		r.shortcuts = map[lrWaypoint]lrWaypoint{}
	}
	if lrForks && r.chooser != nil {
		r.kept = stack
	}
}

// skipReductions serves a question among forks. From a state that is about to go on top
// of a stack, it makes the reductions that have only one way to go, and builds no node for them.
func (r *lrRecogniser) skipReductions(below lrStack, state int32, tok lrToken) (lrStack, int32) {
	r.firstWaypoint = lrWaypoint{}
	for {
		action := r.actions[state][tok+1]
		rule := action.target()
		if action.kind() != lrReduce || r.lengths[rule] < 2 {
			return below, state
		}
		from, to := below, below
		for range r.lengths[rule] - 1 {
			// A vertex of this step may yet gain a sibling.
			if to >= r.firstNode || r.nodes[to].sibling != lrNoNode || r.nodes[to].frame > 0 {
				return below, state
			}
			to = r.nodes[to].below
		}
		below, state = to, r.gotos[r.columns[rule]][r.nodes[to].state]
		// The state counts as one more node on the stack.
		if r.shortcuts != nil && to <= r.kept && r.nodes[to].height/lrWaypointDistance < r.nodes[from].height/lrWaypointDistance {
			below, state = r.takeShortcut(lrWaypoint{below, state, tok})
		}
	}
}
