package support

import "slices"

// Shift returns the action that enters a state. The action that rejects is 0.
func Shift(state int, asClass bool) int32 {
	if asClass {
		return encodeAction(lrShiftAsClass, state)
	}
	return encodeAction(lrShift, state)
}

// Reduce returns the action that ends a rule.
func Reduce(rule int) int32 { return encodeAction(lrReduce, rule) }

// Peek returns the action that goes on in another row with one more token.
func Peek(row int) int32 { return encodeAction(lrPeek, row) }

// Fork returns the action that follows the sides of a fork.
func Fork(index int) int32 { return encodeAction(lrFork, index) }

func encodeAction(kind lrAction, index int) int32 { return int32(kind) + int32(index)*lrActionKinds }

// Encoder writes what lrNumbers reads.
type Encoder []byte

// String returns the numbers so far in lines, each after a line end. It is safe in a raw string literal.
func (e Encoder) String() string {
	const lineLength = 100
	var text []byte
	for line := range slices.Chunk(e, lineLength) {
		text = append(append(text, '\n'), line...)
	}
	return string(text)
}

// Add writes numbers that are not negative.
func (e *Encoder) Add(numbers ...int) {
	for _, n := range numbers {
		for ; n >= lrDigitBase; n /= lrDigitBase {
			digit := '!' + lrDigitBase + byte(n%lrDigitBase)
			if digit == '`' {
				digit = 'a'
			}
			*e = append(*e, digit)
		}
		*e = append(*e, '!'+byte(n))
	}
}

const (
	// fewChanges is as many changes as are not worth the search for a better model.
	fewChanges = 8
	// recentModels is how many earlier rows are tried as a model. It keeps encoding linear.
	recentModels = 64
)

// AddRows writes what lrRows reads: each row as its changes from one repeated value, or from an earlier row.
func (e *Encoder) AddRows(rows ...[]int32) {
	var models []int
	e.Add(len(rows))
	for i, row := range rows {
		filler := commonest(row)
		header := []int{0, int(filler), len(row)}
		best := changes(slices.Repeat([]int32{filler}, len(row)), row)
		for _, model := range models[max(0, len(models)-recentModels):] {
			if len(best) <= fewChanges || len(rows[model]) != len(row) {
				continue
			}
			if countChanges(rows[model], row, len(best)) < len(best) {
				header = []int{i - model}
				best = changes(rows[model], row)
			}
		}
		if len(best) > fewChanges {
			models = append(models, i)
		}
		e.Add(append(header, len(best))...)
		last := 0
		for _, at := range best {
			e.Add(at-last, int(row[at]))
			last = at
		}
	}
}

// commonest returns the value that more than half of the row has, if any does (Boyer and Moore's vote).
func commonest(row []int32) (value int32) {
	votes := 0
	for _, v := range row {
		switch {
		case votes == 0:
			value, votes = v, 1
		case v == value:
			votes++
		default:
			votes--
		}
	}
	return value
}

// changes returns the places where two rows differ.
func changes(from, to []int32) (at []int) {
	for i := range to {
		if from[i] != to[i] {
			at = append(at, i)
		}
	}
	return at
}

// countChanges returns how many those are, up to a limit.
func countChanges(from, to []int32, limit int) (count int) {
	for i := 0; i < len(to) && count < limit; i++ {
		if from[i] != to[i] {
			count++
		}
	}
	return count
}
