package settle

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// outrank lets the losers of some choices count only for an input that the winner cannot finish.
//
// Cells share their forks and peeks, so it writes both lists anew.
func outrank(a *lrcore.Automaton, choices map[cell]Choice) {
	r := rewriter{old: *a, Automaton: a, forkNumbers: map[string]int{}, peekIndexes: map[string]int{}}
	a.Forks = nil
	a.Peeks = nil
	for id, s := range a.States {
		for i, e := range s.Actions {
			if e.Kind == lrcore.Peek || e.Fork != 0 {
				s.Actions[i].Action = r.rewrite(e.Action, choiceAt(a, choices, cell{id, e.Token}))
			}
		}
	}
}

// choiceAt returns the choice for a cell, or nil. A keyword that stands for its class has no conflict of its own, but the fork of the class.
func choiceAt(a *lrcore.Automaton, choices map[cell]Choice, at cell) *Choice {
	if c, isSettled := choices[at]; isSettled {
		return &c
	}
	class := a.Grammar.Symbols[at.token].Fallback
	c, isSettled := choices[cell{at.state, class}]
	if class == lrcore.End || !isSettled || slices.ContainsFunc(a.Conflicts, func(open lrcore.Conflict) bool { return cellOf(open) == at }) {
		return nil
	}
	return &c
}

type rewriter struct {
	*lrcore.Automaton
	old                      lrcore.Automaton
	forkNumbers, peekIndexes map[string]int
}

// rewrite returns an action in the new lists, with the losers of a choice outranked unless that is nil.
func (r rewriter) rewrite(action lrcore.Action, choice *Choice) lrcore.Action {
	if action.Kind == lrcore.Peek {
		old := r.old.Peeks[action.Index]
		row := lrcore.Row{Default: r.rewrite(old.Default, choice)}
		for _, e := range old.Actions {
			row.Actions = append(row.Actions, lrcore.Entry{Token: e.Token, Action: r.rewrite(e.Action, choice)})
		}
		action.Index = intern(&r.Peeks, r.peekIndexes, row)
	}
	if action.Fork != 0 {
		sides := slices.Clone(r.old.Forks[action.Fork-1].Sides)
		isOpenWinner := func(side lrcore.Side) bool { return side.Standing == lrcore.Open && choice.isWinner(side.Action) }
		if choice != nil && slices.ContainsFunc(sides, isOpenWinner) {
			sides = withWinnerFirst(sides, slices.IndexFunc(sides, isOpenWinner))
			action = sides[0].Action
		}
		action.Fork = 1 + intern(&r.Forks, r.forkNumbers, lrcore.Fork{Sides: sides})
	}
	return action
}

// withWinnerFirst makes one side the default, and the others outranked.
func withWinnerFirst(sides []lrcore.Side, winner int) []lrcore.Side {
	ranked := []lrcore.Side{sides[winner]}
	for i, side := range sides {
		if i != winner {
			ranked = append(ranked, lrcore.Side{Action: side.Action, Standing: lrcore.Outranked})
		}
	}
	return ranked
}

// intern returns the index of an element in a list, in which equal ones stand once.
func intern[T lrcore.Row | lrcore.Fork](list *[]T, indexes map[string]int, element T) int {
	key := fmt.Sprint(element)
	if _, isKnown := indexes[key]; !isKnown {
		indexes[key] = len(*list)
		*list = append(*list, element)
	}
	return indexes[key]
}
