// Package settle builds the automaton of a lowered grammar, and settles the conflicts that a test of a gap decides.
//
//	Item: Ident ((?! Space) '[' Ident ']')?  |  '[' Ident ']'
//
// In a list of these, a[i] has two trees, since the second alternative takes its '[' after any gap.
// The author has said which is meant: a way that asks for the gap at hand wins over one that does not care.
// This applies only to what lookahead and precedence leave, and only if no rival asks about the gap too.
//
// judge.go and ends.go find those conflicts. outrank.go changes their forks, and reorder.go the default of a table without forks.
package settle

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
)

// Choice is a conflict that a test of a gap settles.
type Choice struct {
	lrcore.Conflict
	// Winner is a rule, or [explain.Shift].
	Winner int
}

// Build is [lrcore.Build] for a lowered grammar. A side that loses to a test is dropped, or under Forks outranked.
func Build(g *lower.Grammar, options lrcore.Options) (*lrcore.Automaton, error) {
	a, choices, err := Choices(g, options)
	if len(choices) == 0 {
		return a, err
	}
	byCell := map[cell]Choice{}
	for _, c := range choices {
		byCell[cellOf(c.Conflict)] = c
	}
	a.Conflicts = slices.DeleteFunc(a.Conflicts, func(c lrcore.Conflict) bool {
		_, isSettled := byCell[cellOf(c)]
		return isSettled
	})
	if options.Forks {
		outrank(a, byCell)
	}
	return a, nil
}

// Choices returns the automaton with all its conflicts, and those of them that Build settles. Without Forks, each winner is the table's default.
func Choices(g *lower.Grammar, options lrcore.Options) (*lrcore.Automaton, []Choice, error) {
	a, err := lrcore.Build(g.Core, options)
	isSettledByOrder := options.Leftmost && !options.Forks
	if err != nil || g.Scanner.Gaps == nil || isSettledByOrder {
		return a, nil, err
	}
	choices := findChoices(g, a)
	isNotDefault := func(c Choice) bool { return !c.isDefault(a) }
	if options.Forks || !slices.ContainsFunc(choices, isNotDefault) {
		return a, choices, nil
	}
	isWinner := map[int]bool{}
	for _, c := range choices {
		isWinner[c.Winner] = true
	}
	a, err = buildWithFirst(g.Core, isWinner, options)
	if err != nil {
		return nil, nil, err
	}
	return a, slices.DeleteFunc(findChoices(g, a), isNotDefault), nil
}

func (c Choice) isDefault(a *lrcore.Automaton) bool {
	return c.Winner == explain.Shift || c.isWinner(a.States[c.State].On(c.Lookahead[0]))
}

// cell is a place in the table.
type cell struct {
	state int
	token lrcore.Symbol
}

func cellOf(c lrcore.Conflict) cell { return cell{c.State, c.Lookahead[0]} }

// isWinner reports whether an action is the one that a choice takes.
func (c Choice) isWinner(action lrcore.Action) bool {
	if c.Winner == explain.Shift {
		return action.Kind == lrcore.Shift
	}
	return action.Kind == lrcore.Reduce && action.Index == c.Winner
}
