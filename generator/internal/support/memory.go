package support

import "slices"

// Each type of a grammar instantiates what is generic here. These are functions and
// not methods because Go compiles every method of a type, used or not, which for a
// large grammar triples the time. For the same reason their cold parts are not inlined.

// lrSlab hands out values from chunks, so that most cost no allocation.
type lrSlab[T any] struct {
	chunk []T
	used  int
	lrGrowth
}

// lrGrowth is how many chunks a slab has had, and how far the scanner had come at the last.
type lrGrowth struct{ count, since int }

// lrArchive keeps the chunks of a Parser's slabs for it to use again.
type lrArchive struct {
	// chunks holds a []T for each chunk of an lrSlab[T]. It is nil if nothing is kept.
	chunks map[lrChunkKey]any
	// recycling means that the user calls Reset, so the memory of trees is worth keeping.
	recycling bool
	// reached points to how far the scanner has come, in an input of this size.
	reached *int
	size    int
}

// lrChunkKey is a slab, and the number of one of its chunks.
type lrChunkKey struct {
	slab *lrGrowth
	turn int
}

// chunkSize returns the size of a slab's next chunk, after one of the given size.
//
// The sizes are 3, 15, 63, 63, 127, 127, 255, 255 and then 511: a small input pays little, and one
// live node keeps few dead ones alive. Each is one short of a power of two, which leaves room
// for the allocator's header. Near the end of the input a chunk holds only what the rest would
// need at the rate of the last one, and an eighth more.
//
//go:noinline
func (a *lrArchive) chunkSize(growth *lrGrowth, last int) int {
	size := 4<<min(2*growth.count, 3+growth.count/2, 7) - 1
	done, left := *a.reached-growth.since, a.size-*a.reached
	growth.since = *a.reached
	if done > 0 && !a.recycling {
		return int(min(int64(size), 2+int64(max(last, 1))*int64(left)/int64(done)*9/8))
	}
	return size
}

// lrRefill starts a chunk with room for n values. It takes the one that the slab had in this turn before the last Reset, if that will do.
func lrRefill[T any](s *lrSlab[T], a *lrArchive, n int) {
	size, key := a.chunkSize(&s.lrGrowth, len(s.chunk)), lrChunkKey{&s.lrGrowth, s.count}
	s.used, s.count = 0, s.count+1
	s.chunk, _ = a.chunks[key].([]T)
	if len(s.chunk) >= n {
		clear(s.chunk)
		return
	}
	s.chunk = make([]T, max(n, size))
	if a.chunks != nil {
		a.chunks[key] = s.chunk
	}
}

// lrList returns n zero values with no room after them, so that an append cannot reach a neighbour.
func lrList[T any](s *lrSlab[T], a *lrArchive, n int) []T {
	if s.used+n > len(s.chunk) {
		lrRefill(s, a, n)
	}
	s.used += n
	return s.chunk[s.used-n : s.used : s.used]
}

// lrListOf returns a copy of values.
func lrListOf[T any](s *lrSlab[T], a *lrArchive, values []T) []T {
	list := lrList(s, a, len(values))
	const few = 4 // For so few values, a call into the runtime costs more than the copy.
	if len(values) > few {
		copy(list, values)
		return list
	}
	for i := range list {
		list[i] = values[i]
	}
	return list
}

// lrNew returns a new zero value.
func lrNew[T any](s *lrSlab[T], a *lrArchive) *T { return &lrList(s, a, 1)[0] }

// lrHold returns a pointer to a copy of v.
func lrHold[T any](s *lrSlab[T], a *lrArchive, v T) *T {
	p := lrNew(s, a)
	*p = v
	return p
}

func lrPop[T any](stack *[]T) T {
	v := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return v
}

// lrTake pops n values, and returns them in the order they were pushed.
func lrTake[T any](stack *[]T, n int) []T {
	values := (*stack)[len(*stack)-n:]
	*stack = (*stack)[:len(*stack)-n]
	return values
}

// lrDrain pops all values, and returns them with the last pushed first.
func lrDrain[T any](stack *[]T) []T {
	values := lrTake(stack, len(*stack))
	slices.Reverse(values)
	return values
}

// lrEmpty empties a stack. If keep is not negative it also lets go of all that the
// stack pointed to, and of the stack itself if it has room for more than keep values.
func lrEmpty[T any](stack *[]T, keep int) {
	if keep >= 0 && cap(*stack) > keep {
		*stack = nil
	} else if keep >= 0 {
		clear((*stack)[:cap(*stack)])
	}
	*stack = (*stack)[:0]
}

// lrMakeRoom grows a stack to hold index sp, and returns it. Past the depth limit it returns nil.
func lrMakeRoom[Frame any](stack *[]Frame, sp int, tooDeep bool) []Frame {
	if tooDeep {
		return nil
	}
	if sp >= cap(*stack) {
		*stack = append((*stack)[:cap(*stack)], make([]Frame, sp+16)...)
	}
	return (*stack)[:cap(*stack)]
}
