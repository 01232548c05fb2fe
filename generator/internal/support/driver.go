package support

import "reflect"

// lrRefillAny is lrRefill for one value, given the parts of a slab. It serves a grammar with
// thousands of types, where an lrRefill for each would add half to the time to compile it.
func lrRefillAny(chunkPointer any, used *int, growth *lrGrowth, a *lrArchive) {
	chunk := reflect.ValueOf(chunkPointer).Elem()
	size := a.chunkSize(growth, chunk.Len())
	key := lrChunkKey{growth, growth.count}
	*used = 0
	growth.count++
	if spare := a.chunks[key]; spare != nil {
		chunk.Set(reflect.ValueOf(spare))
		chunk.Clear()
		return
	}
	chunk.SetZero()
	chunk.Grow(size)
	chunk.SetLen(size)
	if a.chunks != nil {
		a.chunks[key] = chunk.Interface()
	}
}

// lrExpandRows fills cells with the rows of a packed table, one after another.
func lrExpandRows[Cell uint16 | uint32](cells []Cell, packed lrNumbers) {
	for i, row := range lrRows[Cell](&packed) {
		copy(cells[i*len(row):], row)
	}
}
