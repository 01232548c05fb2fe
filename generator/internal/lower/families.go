package lower

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/lrcore"
)

// findFamilies joins the places before a nonterminal that share a state of the LR(0) automaton.
// Parting symbols only ever splits such states, so no other two places can come to share one.
func (n *narrower) findFamilies() {
	places := 0
	for _, d := range n.drafts {
		n.firstPlace = append(n.firstPlace, places)
		places += len(d.tests)
	}
	for range n.Core.Starts {
		n.firstPlace = append(n.firstPlace, places)
		places++
	}
	n.families = partition.NewSets(places)
	n.isTested = make([]bool, places)

	g := *n.Core
	g.Policy = lrcore.Yacc // Tokens have no precedence under it, so no state is cut off.
	automaton, err := lrcore.Build(&g, lrcore.Options{Method: lrcore.LALR})
	if err != nil {
		return // The real grammar fails likewise, with a better message.
	}
	startsWithTest := n.findStartingTests()
	var tested []int
	for _, state := range automaton.States {
		first := -1
		for _, it := range state.Kernel {
			rest := automaton.Grammar.Rules[it.Rule].RHS[it.Dot:]
			if len(rest) == 0 || !n.isNonterminal(rest[0]) {
				continue
			}
			place := n.firstPlace[it.Rule] + it.Dot
			if first < 0 {
				first = place
			}
			n.families.Join(first, place)
			if startsWithTest(rest[0]) {
				tested = append(tested, place)
			}
		}
	}
	for _, place := range tested {
		n.isTested[n.families.Find(place)] = true
	}
}

// findStartingTests returns the function that tells whether a symbol can start with a test before a node.
func (n *narrower) findStartingTests() func(lrcore.Symbol) bool {
	marked := make([]bool, len(n.Core.Symbols))
	startsWithTest := func(symbol lrcore.Symbol) bool {
		return slices.ContainsFunc(n.Core.Members(symbol), func(member lrcore.Symbol) bool { return marked[member] })
	}
	for hasGrown := true; hasGrown; {
		hasGrown = false
		for _, d := range n.drafts {
			if marked[d.LHS] || len(d.RHS) == 0 || !n.isNonterminal(d.RHS[0]) {
				continue
			}
			if d.tests[0] != condition.Always || startsWithTest(d.RHS[0]) {
				marked[d.LHS] = true
				hasGrown = true
			}
		}
	}
	return startsWithTest
}

// familyAt returns the family of a place at which some conditions are pending.
func (n *narrower) familyAt(place int, pending list) family {
	least := n.families.Find(place)
	if !n.isTested[least] && !n.isDecided(pending) {
		n.isTested[least] = true
		n.hasGrown = true
	}
	if n.isTested[least] {
		return family(least)
	}
	return untested
}
