package explain

// stack is the top of a parser's stack, down to a state under which anything may lie.
// Equal stacks of one search are the same pointer.
type stack struct {
	below                 *stack
	state, bottom, height int
	// distances holds one more than each distance, once it is known: with any next token, and with that of the conflict.
	distances [2]int
}

func (s *stack) down(n int) *stack {
	for range n {
		s = s.below
	}
	return s
}

type stackKey struct {
	below *stack
	state int
}

// stacks interns the stacks of one search.
type stacks map[stackKey]*stack

func (all stacks) push(below *stack, state int) *stack {
	s := all[stackKey{below, state}]
	if s == nil {
		s = &stack{below: below, state: state, bottom: state, height: 1}
		if below != nil {
			s.bottom = below.bottom
			s.height = below.height + 1
		}
		all[stackKey{below, state}] = s
	}
	return s
}

// over returns s with one more state under it.
func (all stacks) over(bottom int, s *stack) *stack {
	if s == nil {
		return all.push(nil, bottom)
	}
	return all.push(all.over(bottom, s.below), s.state)
}

// sharedTop returns how many states two stacks have in common, from the top down.
func sharedTop(a, b *stack) (n int) {
	for ; a != nil && b != nil && a.state == b.state; n++ {
		a, b = a.below, b.below
	}
	return n
}
