package support

const (
	// lrFirstChunk and lrLastChunk bound the chunks of a slab, which double in size:
	// a small input pays little, and one live node keeps few dead ones alive. Each is
	// one short of a power of two, which leaves room for the allocator's header.
	lrFirstChunk = 3
	lrLastChunk  = 511
	// lrDefaultDepth is the nesting allowed unless the user says otherwise.
	lrDefaultDepth = 100_000
)

// lrPart is memory that a parser keeps from one input to the next.
type lrPart interface {
	// recycle lets the memory of earlier trees be used again.
	recycle()
	// release lets go of earlier trees, and of scratch space for more than keep elements.
	release(keep int)
}

// lrSlab hands out values from chunks, so that most cost no allocation.
type lrSlab[T any] struct {
	chunk []T
	used  int
	// chunks[:taken] are in use, and the rest wait to be used again.
	chunks [][]T
	taken  int
}

// node returns a new zero value.
func (s *lrSlab[T]) node() *T {
	if s.used == len(s.chunk) {
		s.refill(1)
	}
	s.used++
	return &s.chunk[s.used-1]
}

// hold returns a pointer to a copy of v.
func (s *lrSlab[T]) hold(v T) *T {
	p := s.node()
	*p = v
	return p
}

// list returns n zero values with no room after them, so that an append cannot reach a neighbour.
func (s *lrSlab[T]) list(n int) []T {
	if s.used+n > len(s.chunk) {
		s.refill(n)
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}

// listOf returns a copy of values.
func (s *lrSlab[T]) listOf(values []T) []T {
	list := s.list(len(values))
	copy(list, values)
	return list
}

// refill starts a chunk with room for n values.
func (s *lrSlab[T]) refill(n int) {
	if s.taken == len(s.chunks) {
		s.chunks = append(s.chunks, nil)
	}
	if chunk := s.chunks[s.taken]; len(chunk) >= n {
		clear(chunk)
	} else {
		s.chunks[s.taken] = make([]T, max(n, min(2*len(s.chunk)+1, lrLastChunk), lrFirstChunk))
	}
	s.chunk, s.used = s.chunks[s.taken], 0
	s.taken++
}

func (s *lrSlab[T]) recycle() { s.chunk, s.used, s.taken = nil, 0, 0 }

func (s *lrSlab[T]) release(int) {
	clear(s.chunks)
	s.chunks = s.chunks[:0]
	s.recycle()
}

// lrStack holds the values of one type that wait for their parent.
type lrStack[T any] []T

func (s *lrStack[T]) push(v T) { *s = append(*s, v) }

func (s *lrStack[T]) pop() T {
	v := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return v
}

// take pops n values, and returns them in the order they were pushed.
func (s *lrStack[T]) take(n int) []T {
	values := (*s)[len(*s)-n:]
	*s = (*s)[:len(*s)-n]
	return values
}

// drain pops all values, and returns them with the last pushed first.
func (s *lrStack[T]) drain() []T {
	values := s.take(len(*s))
	for i, j := 0, len(values)-1; i < j; i, j = i+1, j-1 {
		values[i], values[j] = values[j], values[i]
	}
	return values
}

func (s *lrStack[T]) recycle() { *s = (*s)[:0] }

func (s *lrStack[T]) release(keep int) {
	if cap(*s) > keep {
		*s = nil
	}
	clear((*s)[:cap(*s)])
	s.recycle()
}

// lrMemory is all the parts of a parser.
type lrMemory struct {
	slabs, scratch []lrPart
	// recycling means that the user calls Reset, so the memory of trees is worth keeping.
	recycling bool
}

func (m *lrMemory) recycleTrees() {
	m.recycling = true
	for _, slab := range m.slabs {
		slab.recycle()
	}
}

// releaseTrees lets go of the trees so far, unless a Reset is expected for them.
func (m *lrMemory) releaseTrees() {
	for i := 0; i < len(m.slabs) && !m.recycling; i++ {
		m.slabs[i].release(0)
	}
}

// emptyScratch keeps only as much scratch space as it costs little to clear, after an input of this size.
func (m *lrMemory) emptyScratch(size int) {
	for _, part := range m.scratch {
		if m.recycling {
			part.recycle()
		} else {
			part.release(max(64, size/8))
		}
	}
}

// lrMakeRoom grows a stack to hold index sp, and returns it. Past the depth limit it returns nil.
func lrMakeRoom[Frame any](stack *lrStack[Frame], sp int, tooDeep bool) []Frame {
	if tooDeep {
		return nil
	}
	if sp >= cap(*stack) {
		*stack = append((*stack)[:cap(*stack)], make([]Frame, sp+16)...)
	}
	return (*stack)[:cap(*stack)]
}
