package coldtables

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
)

// Forks is what it takes to follow the sides of a fork. Its lists by rule include the start rules.
type Forks struct {
	// FirstSides holds the number of the first side of each fork, and then the end of the last. Sides count from 1.
	FirstSides, Sides, Standings []int32
	Accepts                      []int32
	// Owners holds, by rule, the index of its type in TypeNames.
	Owners    []int32
	TypeNames []string
	// Order is set under prefer first.
	Order *Order
}

// Order is what it takes to find the first of two trees. It speaks of the rules as the tags give them, before any copies.
type Order struct {
	Symbols, Productions, IsLeftRecursive, FirstChoices, EntryChoices []int32
	StepIDs, SlotChoices, Choices                                     [][]int32
}

func (b builder) forks() *Forks {
	f := &Forks{Sides: []int32{0}, Standings: []int32{0}}
	for _, fork := range b.automaton.Forks {
		f.FirstSides = append(f.FirstSides, int32(len(f.Sides)))
		for _, side := range fork.Sides {
			f.Sides = append(f.Sides, b.encodeAction(side.Action))
			f.Standings = append(f.Standings, int32(side.Standing))
		}
	}
	f.FirstSides = append(f.FirstSides, int32(len(f.Sides)))
	owners := numbering[string]{}
	for i := range b.automaton.Grammar.Rules {
		name := b.ownerOf(i)
		if i >= len(b.Productions) {
			f.Accepts = append(f.Accepts, support.Reduce(i))
		}
		f.Owners = append(f.Owners, owners.of(name))
		if len(owners) > len(f.TypeNames) {
			f.TypeNames = append(f.TypeNames, name)
		}
	}
	if b.Spec.PreferFirst {
		f.Order = b.order()
	}
	return f
}

func (b builder) ownerOf(rule int) string {
	if rule < len(b.Productions) {
		return b.Productions[rule].Type.Name
	}
	return b.Spec.Starts[rule-len(b.Productions)].Name
}

// numbering gives each key a number, from 0 on.
type numbering[K comparable] map[K]int32

func (n numbering[K]) of(key K) int32 {
	if _, isKnown := n[key]; !isKnown {
		n[key] = int32(len(n))
	}
	return n[key]
}

func (b builder) order() *Order {
	o := &Order{Choices: [][]int32{nil}}
	g := b.automaton.Grammar
	original := map[lrcore.Symbol]lrcore.Symbol{}
	for i, p := range b.Productions {
		original[g.Rules[i].LHS] = p.LHS
	}
	choices := numbering[string]{"[]": 0}
	choiceOf := func(symbol lrcore.Symbol) int32 {
		var members []int32
		for _, member := range g.Members(symbol) {
			if s, isNonterminal := original[member]; isNonterminal && !slices.Contains(members, int32(s)) {
				members = append(members, int32(s))
			}
		}
		number := choices.of(fmt.Sprint(members))
		if int(number) == len(o.Choices) {
			o.Choices = append(o.Choices, members)
		}
		return number
	}

	isLeftRecursive := lower.LeftRecursiveRules(g)
	productions := numbering[*lower.Production]{}
	for i, rule := range g.Rules {
		p := &lower.Production{LHS: rule.LHS, RHS: rule.RHS}
		if i < len(b.Productions) {
			p = b.Productions[i]
		}
		number := productions.of(p)
		var ids, slotChoices []int32
		for j := range rule.RHS {
			// A tail is shared with no other rule. Even numbers are those of steps.
			ids = append(ids, 2*number+1)
			if j < len(p.Slots) {
				ids[j] = 2 * int32(p.Slots[j].Step)
			}
			slotChoices = append(slotChoices, choiceOf(p.RHS[j]))
		}
		o.Symbols = append(o.Symbols, int32(p.LHS))
		o.Productions = append(o.Productions, number)
		o.IsLeftRecursive = append(o.IsLeftRecursive, bit(isLeftRecursive[i]))
		firstChoice := int32(0)
		if len(rule.RHS) > 0 {
			firstChoice = choiceOf(rule.RHS[0])
		}
		o.FirstChoices = append(o.FirstChoices, firstChoice)
		o.StepIDs = append(o.StepIDs, ids)
		o.SlotChoices = append(o.SlotChoices, slotChoices)
	}
	for _, s := range b.automaton.States {
		o.EntryChoices = append(o.EntryChoices, o.entryChoice(s))
	}
	return o
}

// entryChoice returns the choice that every item of a state has just passed, or 0 if they differ.
func (o *Order) entryChoice(s lrcore.State) (choice int32) {
	for i, it := range s.Kernel {
		if it.Dot == 0 || i > 0 && o.SlotChoices[it.Rule][it.Dot-1] != choice {
			return 0
		}
		choice = o.SlotChoices[it.Rule][it.Dot-1]
	}
	return choice
}

func (f *Forks) encode(e *support.Encoder) {
	e.AddRows(f.FirstSides, f.Standings, f.Owners)
	e.AddRows(f.Sides, f.Accepts)
	if o := f.Order; o != nil {
		e.AddRows(o.Symbols, o.Productions, o.IsLeftRecursive, o.FirstChoices, o.EntryChoices)
		e.AddRows(o.StepIDs...)
		e.AddRows(o.SlotChoices...)
		e.AddRows(o.Choices...)
	}
}
