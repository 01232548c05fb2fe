package lrcore

import (
	"cmp"
	"slices"
)

// outcome is a state's decision on one lookahead string: a move, or a tree of
// further tokens. Nil means that the string cannot occur there, so that any move
// will do: the parser finds the error before it has shifted the string. An outcome
// is never changed once it is made.
type outcome struct {
	move  move
	peeks branches
	// conflict is set if the move is only the default among several.
	conflict *Conflict
	// peekFirst asks for more lookahead although precedence has an answer.
	peekFirst bool
	// ranks holds the standing of the sides, under [Options.Forks].
	ranks []rankedMove
}

// move is an action before states have their numbers.
type move struct {
	kind  ActionKind
	token Symbol // What a shift takes the token for.
	rule  int32
}

// branches is sorted by token, and holds no nil outcome.
type branches []branch

type branch struct {
	token Symbol
	*outcome
}

func (b branches) find(t Symbol) (index int, found bool) {
	return slices.BinarySearchFunc(b, t, func(br branch, t Symbol) int { return cmp.Compare(br.token, t) })
}

// leaves returns the outcomes of the tree that hold a move.
func (o *outcome) leaves() []*outcome {
	if o.peeks == nil {
		return []*outcome{o}
	}
	var leaves []*outcome
	for _, b := range o.peeks {
		leaves = append(leaves, b.leaves()...)
	}
	return leaves
}

// always reports whether every leaf of the tree makes move m.
func (o *outcome) always(m move) bool {
	return !slices.ContainsFunc(o.leaves(), func(leaf *outcome) bool { return leaf.move != m })
}

// unify returns an outcome that decides as both x and y do, if there is one.
func unify(x, y *outcome) (*outcome, bool) {
	if x == y {
		return x, true
	}
	if x.peeks != nil && y.peeks != nil {
		peeks, ok := unifyBranches(x.peeks, y.peeks)
		return &outcome{move: move{kind: Peek}, peeks: peeks}, ok
	}
	if x.peeks != nil {
		x, y = y, x
	}
	// Now x is a leaf, so y may peek only to make the same move.
	if !y.always(x.move) {
		return nil, false
	}
	both := *x
	for _, leaf := range y.leaves() {
		if !ranksAgree(both.ranks, leaf.ranks) {
			return nil, false
		}
		both.ranks = union(both.ranks, leaf.ranks)
		both.conflict = joinConflicts(both.conflict, leaf.conflict)
		both.peekFirst = both.peekFirst || leaf.peekFirst
	}
	return &both, true
}

// unifyBranches returns the branches of x and y, with those on the same token unified.
func unifyBranches(x, y branches) (branches, bool) {
	var all branches
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0].token < y[0].token:
			all = append(all, x[0])
			x = x[1:]
		case x[0].token > y[0].token:
			all = append(all, y[0])
			y = y[1:]
		default:
			both, ok := unify(x[0].outcome, y[0].outcome)
			if !ok {
				return nil, false
			}
			all = append(all, branch{x[0].token, both})
			x, y = x[1:], y[1:]
		}
	}
	return append(append(all, x...), y...), true
}

// joinConflicts returns a conflict with the sides of both and the lookahead of the first.
func joinConflicts(x, y *Conflict) *Conflict {
	if x == nil || y == nil || x == y {
		return cmp.Or(x, y)
	}
	both := *x
	both.Shifts = union(x.Shifts, y.Shifts)
	both.Reduces = union(x.Reduces, y.Reduces)
	both.Exhausted = x.Exhausted || y.Exhausted
	return &both
}

func union[T comparable](x, y []T) []T {
	x = slices.Clip(x)
	for _, v := range y {
		if !slices.Contains(x, v) {
			x = append(x, v)
		}
	}
	return x
}
