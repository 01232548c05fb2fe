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

// lrSortNodes puts nodes in source order. An empty node starts at the next token, and so comes before the node that has that token.
func lrSortNodes(nodes []any, placeOf func(any) (place [2]int64, hasToken bool)) {
	slices.SortStableFunc(nodes, func(a, b any) int {
		x, xHasToken := placeOf(a)
		y, yHasToken := placeOf(b)
		switch {
		case x != y || xHasToken == yHasToken:
			return slices.Compare(x[:], y[:])
		case xHasToken:
			return 1
		}
		return -1
	})
}
