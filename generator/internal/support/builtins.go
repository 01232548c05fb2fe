package support

import "cmp"

// lrMin stands in for min, in a package that has its own.
func lrMin[T cmp.Ordered](least T, others ...T) T {
	for _, x := range others {
		if x < least {
			least = x
		}
	}
	return least
}

// lrMax stands in for max, in a package that has its own.
func lrMax[T cmp.Ordered](most T, others ...T) T {
	for _, x := range others {
		if x > most {
			most = x
		}
	}
	return most
}
