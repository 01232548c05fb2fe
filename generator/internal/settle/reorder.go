package settle

import (
	"cmp"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// buildWithFirst returns the automaton in which some rules are the default against all others.
//
// To overwrite the default afterwards would be wrong: the state may also serve inputs on which only the loser can end.
// So the rules are built in another order, which keeps such states apart, and then get their numbers back.
func buildWithFirst(g *lrcore.Grammar, isFirst map[int]bool, options lrcore.Options) (*lrcore.Automaton, error) {
	var first, others []int
	for rule := range g.Rules {
		if isFirst[rule] {
			first = append(first, rule)
		} else {
			others = append(others, rule)
		}
	}
	order := slices.Concat(first, others)
	reordered := *g
	reordered.Rules = nil
	for _, rule := range order {
		reordered.Rules = append(reordered.Rules, g.Rules[rule])
	}
	a, err := lrcore.Build(&reordered, options)
	if err != nil {
		return nil, err
	}
	for rule := len(order); rule < len(a.Grammar.Rules); rule++ {
		order = append(order, rule) // Those for $accept.
	}
	renumber(a, order)
	return a, nil
}

// renumber gives each rule of an automaton without forks its number from a list.
func renumber(a *lrcore.Automaton, numbers []int) {
	rules := slices.Clone(a.Grammar.Rules)
	for i, rule := range rules {
		a.Grammar.Rules[numbers[i]] = rule
	}
	for i := range a.States {
		renumberRow(&a.States[i].Row, numbers)
		renumberItems(a.States[i].Kernel, numbers)
	}
	for i := range a.Peeks {
		renumberRow(&a.Peeks[i], numbers)
	}
	for i := range a.Conflicts {
		c := &a.Conflicts[i]
		c.Shifts = slices.Clone(c.Shifts) // Conflicts may share their lists.
		c.Reduces = slices.Clone(c.Reduces)
		renumberItems(c.Shifts, numbers)
		for j, rule := range c.Reduces {
			c.Reduces[j] = numbers[rule]
		}
	}
}

func renumberRow(row *lrcore.Row, numbers []int) {
	renumberAction := func(action *lrcore.Action) {
		if action.Kind == lrcore.Reduce {
			action.Index = numbers[action.Index]
		}
	}
	renumberAction(&row.Default)
	for i := range row.Actions {
		renumberAction(&row.Actions[i].Action)
	}
}

func renumberItems(items []lrcore.Item, numbers []int) {
	for i, it := range items {
		items[i].Rule = numbers[it.Rule]
	}
	slices.SortFunc(items, func(x, y lrcore.Item) int { return cmp.Or(x.Rule-y.Rule, x.Dot-y.Dot) })
}
