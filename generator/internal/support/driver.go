package support

import "reflect"

// lrRefillAny is lrRefill for one value, given the parts of a slab. A grammar that runs on
// tables may have thousands of types, and an lrRefill for each would double the time to compile it.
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

// lrExpandRows fills cells with the rows of a packed table, one after another. The first is
// all zeros. Each other is packed as the number of an earlier row, a count, and that many
// pairs of a column and the value that it has instead.
func lrExpandRows[Cell uint16 | uint32](cells, packed []Cell, width int) {
	for start := width; start < len(cells); start += width {
		row := cells[start:][:width]
		model, changes := int(packed[0]), int(packed[1])
		packed = packed[2:]
		copy(row, cells[model*width:])
		for range changes {
			row[packed[0]] = packed[1]
			packed = packed[2:]
		}
	}
}
