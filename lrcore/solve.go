package lrcore

// solver finds the least solution of F(a) = G(a) ∪ ⋃ F(b), for the keys that are
// asked for and those they depend on.
//
// It is a depth-first walk (Kristensen and Madsen, Appendix A) with the improvement
// of their §6.2. Keys on a cycle include each other, so they have the same set. A
// key that depends on one still on the stack is left open; when the lowest key of
// the cycle is done, it holds everything, and all open keys above it take its set.
// Each equation is therefore evaluated once.
type solver[K comparable] struct {
	newSet func() tokenSet
	// equation adds G(a) to own and returns the keys b.
	equation func(a K, own tokenSet) []K
	entries  map[K]*solution
	open     []*solution
}

type solution struct {
	set tokenSet
	// lowest is the least height on the open stack that this key depends on, or 0 once it is done.
	lowest int
}

func newSolver[K comparable](newSet func() tokenSet, equation func(K, tokenSet) []K) *solver[K] {
	return &solver[K]{newSet: newSet, equation: equation, entries: map[K]*solution{}}
}

// solve returns F(a), which the caller must not change.
func (s *solver[K]) solve(a K) tokenSet {
	return s.visit(a).set
}

func (s *solver[K]) visit(a K) *solution {
	if known := s.entries[a]; known != nil {
		return known
	}
	height := len(s.open) + 1
	this := &solution{set: s.newSet(), lowest: height}
	s.entries[a] = this
	s.open = append(s.open, this)
	for _, b := range s.equation(a, this.set) {
		other := s.visit(b)
		this.set.addAll(other.set)
		if other.lowest != 0 {
			this.lowest = min(this.lowest, other.lowest)
		}
	}
	if this.lowest == height {
		for _, member := range s.open[height-1:] {
			member.set = this.set
			member.lowest = 0
		}
		s.open = s.open[:height-1]
	}
	return this
}
