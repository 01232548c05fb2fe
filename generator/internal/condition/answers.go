package condition

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// WithFlags returns what is left of a condition where just some flags are on.
func (s *Set) WithFlags(c ID, on Bits) ID {
	known := map[ID]ID{Always: Always, Never: Never}
	var answer func(ID) ID
	answer = func(c ID) ID {
		if _, isKnown := known[c]; isKnown {
			return known[c]
		}
		if n := s.nodes[c]; n.kind == onFlag {
			known[c] = answer(n.next[on>>n.bit&1])
		} else {
			known[c] = s.mapped(c, answer)
		}
		return known[c]
	}
	return answer(c)
}

// After returns what is left of a condition without flags, once a scanned token and the gap before it are known.
func (s *Set) After(c ID, t lrcore.Symbol, gap Bits) ID {
	for !c.IsDecided() {
		switch n := s.nodes[c]; {
		case n.kind == onImplied:
			c = n.next[0]
		case n.kind == onGap:
			c = n.next[gap>>n.bit&1]
		case t != lrcore.End:
			return n.next[t]
		default:
			c = n.next[t] // The end of input repeats.
			gap = 0
		}
	}
	return c
}

// AfterImplied is After for an implied terminator.
func (s *Set) AfterImplied(c ID) ID {
	if n := s.nodes[c]; n.kind == onImplied {
		return n.next[1]
	}
	return c
}

// Allows reports whether a condition can hold before a scanned token, with any flags and any gap.
func (s *Set) Allows(c ID, t lrcore.Symbol) bool {
	switch n := s.nodes[c]; n.kind {
	case decided:
		return c == Always
	case onToken:
		return n.next[t] != Never
	case onImplied:
		return s.Allows(n.next[0], t)
	default:
		return s.Allows(n.next[0], t) || s.Allows(n.next[1], t)
	}
}

// NeedsOnlyToken reports whether the next token alone decides a condition.
func (s *Set) NeedsOnlyToken(c ID) bool {
	return s.Depth(c) <= 1 && s.Flags(c) == 0 && s.Gaps(c) == 0 && s.nodes[c].kind != onImplied
}

// Depth returns how many tokens a condition can look at. A gap counts with the token after it.
func (s *Set) Depth(c ID) int {
	known := map[ID]int{Always: 0, Never: 0}
	var depthOf func(ID) int
	depthOf = func(c ID) int {
		if _, isKnown := known[c]; isKnown {
			return known[c]
		}
		depth := 0
		for _, next := range s.nodes[c].next {
			depth = max(depth, depthOf(next))
		}
		if kind := s.nodes[c].kind; kind == onToken || kind != onFlag && depth == 0 {
			depth++
		}
		known[c] = depth
		return depth
	}
	return depthOf(c)
}

// Flags returns the flags that a condition asks about.
func (s *Set) Flags(c ID) Bits { return s.asked(c, onFlag) }

// Gaps returns the bits of gaps that a condition asks about.
func (s *Set) Gaps(c ID) Bits { return s.asked(c, onGap) }

func (s *Set) asked(c ID, about kind) (bits Bits) {
	reached := []ID{c}
	for i := 0; i < len(reached); i++ {
		n := s.nodes[reached[i]]
		if n.kind == about {
			bits |= 1 << n.bit
		}
		for _, next := range n.next {
			if !next.IsDecided() && !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return bits
}
