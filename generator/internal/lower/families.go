package lower

import (
	"cmp"
	"encoding/binary"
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

	startsWithTest := n.findStartingTests()
	rules := slices.Clone(n.Core.Rules)
	for _, start := range n.Core.Starts {
		rules = append(rules, lrcore.Rule{RHS: []lrcore.Symbol{start}})
	}
	var tested []int
	for _, kernel := range n.kernels(rules) {
		first := -1
		for _, it := range kernel {
			rest := rules[it.Rule].RHS[it.Dot:]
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

// kernels returns those of the LR(0) automaton for the drafts and the rules of the starts after them. lrcore would work out lookahead too, which takes ten times as long.
func (n *narrower) kernels(rules []lrcore.Rule) (kernels [][]lrcore.Item) {
	for rule := len(n.drafts); rule < len(rules); rule++ {
		kernels = append(kernels, []lrcore.Item{{Rule: rule}})
	}
	isKnown := map[string]bool{}
	moved := make([][]lrcore.Item, len(n.Core.Symbols))
	var items []lrcore.Item
	var key []byte
	for i := 0; i < len(kernels); i++ {
		var symbols []lrcore.Symbol
		items = append(items[:0], kernels[i]...)
		for j := 0; j < len(items); j++ {
			it := items[j]
			if it.Dot == len(rules[it.Rule].RHS) {
				continue
			}
			for _, s := range n.Core.Members(rules[it.Rule].RHS[it.Dot]) {
				if len(moved[s]) == 0 {
					symbols = append(symbols, s)
					for _, rule := range n.draftsOf[s] {
						items = append(items, lrcore.Item{Rule: rule})
					}
				}
				moved[s] = append(moved[s], lrcore.Item{Rule: it.Rule, Dot: it.Dot + 1})
			}
		}
		for _, s := range symbols {
			slices.SortFunc(moved[s], func(a, b lrcore.Item) int { return cmp.Or(a.Rule-b.Rule, a.Dot-b.Dot) })
			key = key[:0]
			for _, it := range moved[s] {
				key = binary.AppendUvarint(key, uint64(n.firstPlace[it.Rule]+it.Dot))
			}
			if !isKnown[string(key)] {
				isKnown[string(key)] = true
				kernels = append(kernels, slices.Clone(moved[s]))
			}
			moved[s] = moved[s][:0]
		}
	}
	return kernels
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
