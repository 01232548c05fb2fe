package lrcore

import (
	"fmt"
	"slices"
)

// Fork is a decision that is left to the parser, which follows every side until one is left.
//
// A side may be one that cannot go on in the context at hand. That does no harm, since it soon
// meets an error. But a side that precedence has dropped could give a second tree, so copies
// of a state are merged only if they agree on the standing of each side.
type Fork struct {
	Sides []Side
}

// Side is one action of a fork: a shift or a reduction.
type Side struct {
	Action
	Standing Standing
}

// Standing is what precedence says of a side.
type Standing uint8

const (
	// Open is a side that precedence prefers, or knows nothing of.
	Open Standing = iota
	// Outranked is a side that counts only for an input that no open side can finish.
	Outranked
	// Tied is a side of a nonassoc conflict. An input that two such sides can finish is an error.
	Tied
	// dropped is a side that precedence has removed.
	dropped
)

// Moves returns the actions that a can lead to, through its prefix tree and the sides of forks.
func (m *Automaton) Moves(a Action) (moves []Action) {
	for _, leaf := range m.Outcomes(a) {
		if leaf.Fork == 0 {
			moves = append(moves, leaf)
			continue
		}
		for _, s := range m.Forks[leaf.Fork-1].Sides {
			moves = append(moves, s.Action)
		}
	}
	return moves
}

// rankedMove is a side of a leaf, before states have their numbers.
type rankedMove struct {
	move
	standing Standing
}

// rank returns the standing of each side of an inadequacy that precedence has a say on, or that is in conflict.
func (r *round) rank(inad *inadequacy, res resolution) (ranks []rankedMove) {
	if !r.options.Forks || res.used == nil && !res.conflicted() {
		return nil
	}
	moveOf := func(s *side) move {
		if s.isReduce() {
			return move{kind: Reduce, rule: r.items[s.items[0]].rule}
		}
		return move{kind: Shift, token: inad.text().tokens[0]}
	}
	for _, s := range inad.sides() {
		ranked := rankedMove{moveOf(s), dropped}
		switch {
		case slices.ContainsFunc(res.left, func(left *side) bool { return moveOf(left) == ranked.move }):
			ranked.standing = Open
		case res.used == nil:
			continue // It does not hold here.
		case res.peekFirst && res.rejects:
			ranked.standing = Tied
		case res.peekFirst:
			ranked.standing = Outranked
		}
		ranks = union(ranks, []rankedMove{ranked})
	}
	return ranks
}

// ranksAgree reports whether no move has one standing in x and another in y.
func ranksAgree(x, y []rankedMove) bool {
	for _, a := range x {
		if slices.ContainsFunc(y, func(b rankedMove) bool { return a.move == b.move && a.standing != b.standing }) {
			return false
		}
	}
	return true
}

// sides returns the moves that the parser must follow at a leaf, with the default first.
func (o *outcome) sides() (sides []rankedMove) {
	add := func(m move, standing Standing) {
		if i := slices.IndexFunc(o.ranks, func(r rankedMove) bool { return r.move == m }); i >= 0 {
			standing = o.ranks[i].standing
		}
		if standing != dropped && m.kind != Error {
			sides = union(sides, []rankedMove{{m, standing}})
		}
	}
	add(o.move, Open)
	for _, ranked := range o.ranks {
		add(ranked.move, ranked.standing)
	}
	if o.conflict != nil {
		for _, rule := range o.conflict.Reduces {
			add(move{kind: Reduce, rule: int32(rule)}, Open)
		}
	}
	return sides
}

// forkAction returns the action for a leaf of the tree for the token first, which is a fork if it has several sides.
func (t *tabulator) forkAction(s *state, first Symbol, leaf *outcome) Action {
	action := t.moveAction(s, first, leaf.move)
	if !t.options.Forks {
		return action
	}
	var fork Fork
	for _, ranked := range leaf.sides() {
		fork.Sides = append(fork.Sides, Side{t.moveAction(s, first, ranked.move), ranked.standing})
	}
	if len(fork.Sides) > 1 {
		action.Fork = t.internFork(fork)
	}
	return action
}

// internFork returns the number of a fork, counting from 1. Equal forks have one number.
func (t *tabulator) internFork(fork Fork) int {
	key := fmt.Sprint(fork)
	if t.forkNumbers[key] == 0 {
		t.result.Forks = append(t.result.Forks, fork)
		t.forkNumbers[key] = len(t.result.Forks)
	}
	return t.forkNumbers[key]
}

// forkAsFallback returns the number of the fork that is like another, but shifts a keyword as its fallback.
func (t *tabulator) forkAsFallback(number int) int {
	sides := slices.Clone(t.result.Forks[number-1].Sides)
	for i := range sides {
		sides[i].AsFallback = sides[i].Kind == Shift
	}
	return t.internFork(Fork{sides})
}
