package tagparse

import "slices"

// canHoldOne reports whether a field that can match @@ more than once may hold one node all the same.
//
// It may if a loop that has other things to take gives it the node, as in ('size' @@ | @'quiet')*.
// Where a second round or another @@ could only fail, the field was meant to be a slice.
func canHoldOne(f *Field) bool {
	isInLoop := false
	for e := range f.Owner.Body.All() {
		switch e.Op {
		case OpStar, OpPlus:
			if alwaysFills(e.Args[0], f) {
				return false
			}
			isInLoop = isInLoop || canFill(e, f)
		case OpSequence:
			fillers := slices.DeleteFunc(slices.Clone(e.Args), func(arg *Expr) bool { return !canFill(arg, f) })
			if len(fillers) > 1 && alwaysFills(e, f) {
				return false
			}
		}
	}
	return isInLoop
}

func canFill(e *Expr, f *Field) bool { return captureCount(e, f, false) > 0 }

// alwaysFills reports whether every match of e gives f a node.
func alwaysFills(e *Expr, f *Field) bool {
	switch e.Op {
	case OpNode:
		return e.Field == f
	case OpSequence, OpPlus, OpNonEmpty:
		return slices.ContainsFunc(e.Args, func(arg *Expr) bool { return alwaysFills(arg, f) })
	case OpChoice:
		return !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !alwaysFills(arg, f) })
	}
	return false
}
