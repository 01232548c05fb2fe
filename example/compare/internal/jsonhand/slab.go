package jsonhand

// Chunks double up to this many elements: a small tree wastes little,
// and a large one allocates rarely.
const maxChunk = 512

// slab hands out the elements of one chunk after another.
type slab[T any] struct {
	chunk []T
	used  int // An index, since reslicing chunk would cost a write barrier.
}

func (s *slab[T]) next() *T {
	if s.used == len(s.chunk) {
		s.grow(1)
	}
	s.used++
	return &s.chunk[s.used-1]
}

// clone copies list, leaving no capacity through which append could reach a neighbour.
func (s *slab[T]) clone(list []T) []T {
	if len(list) > len(s.chunk)-s.used {
		s.grow(len(list))
	}
	start := s.used
	s.used += len(list)
	clone := s.chunk[start:s.used:s.used]
	copy(clone, list)
	return clone
}

func (s *slab[T]) grow(need int) {
	s.chunk = make([]T, max(need, min(2*len(s.chunk), maxChunk)))
	s.used = 0
}
