package support

import "slices"

// Each type of a grammar instantiates what is generic here. These are functions and
// not methods because Go compiles every method of a type, used or not, which for a
// large grammar triples the time. For the same reason their cold parts are not inlined.

// lrDefaultDepth is the nesting allowed unless the user says otherwise, and lrGreatestDepth the most that a frame can count.
const lrDefaultDepth, lrGreatestDepth = 100_000, 1<<31 - 2

// lrSlab hands out values from chunks, so that most cost no allocation.
type lrSlab[T any] struct {
	chunk []T
	used  int
	lrPace
}

// lrPace is how many chunks a slab has had, and how far the scanner had come at the last.
type lrPace struct {
	count, since int
}

// lrArchive keeps the chunks of a Parser's slabs for it to use again.
type lrArchive struct {
	// chunks holds a list of []T for each *lrSlab[T]. It is nil if nothing is kept.
	chunks map[any][]any
	// recycling means that the user calls Reset, so the memory of trees is worth keeping.
	recycling bool
	// reached points to how far the scanner has come, in an input of this size.
	reached *int
	size    int
}

// chunkSize returns the size of a slab's next chunk, after one of the given size.
//
// Sizes grow from 3 to 511, ever more slowly: a small input pays little, and one live
// node keeps few dead ones alive. Each is one short of a power of two, which leaves room
// for the allocator's header. Near the end of the input a chunk holds only what the
// rest would need at the pace of the last one.
//
//go:noinline
func (a *lrArchive) chunkSize(pace *lrPace, last int) int {
	size := 4<<min(2*pace.count, 3+pace.count/2, 7) - 1
	done, left := *a.reached-pace.since, a.size-*a.reached
	if pace.since = *a.reached; done > 0 && !a.recycling {
		return int(min(int64(size), 2+int64(max(last, 1))*int64(left)/int64(done)*9/8))
	}
	return size
}

// spare returns the chunk that a slab had in this turn before the last Reset, or nil.
//
//go:noinline
func (a *lrArchive) spare(slab any, turn int) any {
	if old := a.chunks[slab]; turn < len(old) {
		return old[turn]
	}
	return nil
}

//go:noinline
func (a *lrArchive) file(slab any, turn int, chunk any) {
	if old := a.chunks[slab]; turn < len(old) {
		old[turn] = chunk
	} else {
		a.chunks[slab] = append(old, chunk)
	}
}

// lrRefill starts a chunk with room for n values.
func lrRefill[T any](s *lrSlab[T], a *lrArchive, n int) {
	size := a.chunkSize(&s.lrPace, len(s.chunk))
	if s.chunk, _ = a.spare(s, s.count).([]T); len(s.chunk) >= n {
		clear(s.chunk)
	} else if s.chunk = make([]T, max(n, size)); a.chunks != nil {
		a.file(s, s.count, s.chunk)
	}
	s.used, s.count = 0, s.count+1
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
	if len(values) > 4 {
		copy(list, values)
		return list
	}
	// For a few values, a call into the runtime costs more than the copy.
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
	} else if *stack = (*stack)[:0]; keep >= 0 {
		clear((*stack)[:cap(*stack)])
	}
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
