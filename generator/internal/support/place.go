package support

// extent returns the span of the pieces that are in the input, and whether there are any.
func (in *lrInput) extent(pieces ...lrPiece) (span lrSpan, ok bool) {
	for _, p := range pieces {
		if p.start < 0 || !in.isPresent(p) {
			continue
		}
		if !ok {
			span.start = p.start
		}
		span.end = max(span.start, p.end)
		ok = true
	}
	return span, ok
}

// lrFillNumber sets a number that is still zero.
func lrFillNumber[T ~int | ~int32 | ~int64 | ~uint | ~uint32 | ~uint64 | ~uintptr](dst *T, n int) {
	if *dst == 0 {
		*dst = T(n)
	}
}

// lrFillText sets a string that is still empty.
func lrFillText[T ~string](dst *T, text string) {
	if *dst == "" {
		*dst = T(text)
	}
}

// lrFillPointer allocates a pointer that is still nil.
func lrFillPointer[T any](dst **T) {
	if *dst == nil {
		*dst = new(T)
	}
}
