package support

import "slices"

// lrDescend pushes the children of a node so that the first is on top. A stack of its own lets a walk go to any depth.
func lrDescend(stack []any, node any, pushChildren func([]any, any) []any) []any {
	height := len(stack)
	stack = pushChildren(stack, node)
	slices.Reverse(stack[height:])
	return stack
}

// lrInterleave takes some lists of equal length, one after the other, and lets them take turns.
func lrInterleave(nodes []any, lists int) {
	if length := len(nodes) / lists; length*lists == len(nodes) {
		for i, node := range slices.Clone(nodes) {
			nodes[i%length*lists+i/length] = node
		}
	}
}

func lrSortNodes(nodes []any, placeOf func(any) [2]int64) {
	slices.SortStableFunc(nodes, func(a, b any) int {
		x, y := placeOf(a), placeOf(b)
		return slices.Compare(x[:], y[:])
	})
}
