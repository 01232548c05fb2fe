package lower

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/lrcore"
)

// SplitFirstMembers returns a grammar in which the first of two trees can be told from the rules alone.
// It returns nil if that holds already.
//
// At a fork the parser no longer knows which member of an interface it has reduced. That matters
// where the member could stand for itself or start a Wrap, and the order has the Wrap between two such:
//
//	I = A | Wrap | B     Wrap: (A | B)     becomes     Wrap: A     Wrap: B
//
// After the change, any member that a rule can start with lies on the same side of the Wrap.
func (g *Grammar) SplitFirstMembers() *Grammar {
	core, split := *g.Core, *g
	core.Symbols, core.Rules = slices.Clone(core.Symbols), nil
	split.Core, split.Productions = &core, nil
	isLeftRecursive := LeftRecursiveRules(g.Core)
	startsWith := map[lrcore.Symbol][]lrcore.Symbol{} // By first symbol.
	for i, rule := range g.Core.Rules {
		if len(rule.RHS) > 0 && !isLeftRecursive[i] {
			for _, member := range g.Core.Members(rule.RHS[0]) {
				startsWith[member] = append(startsWith[member], rule.LHS)
			}
		}
	}
	for i, rule := range g.Core.Rules {
		groups := [][]lrcore.Symbol{nil}
		if len(rule.RHS) > 0 && !isLeftRecursive[i] && len(g.Core.Members(rule.RHS[0])) > 1 {
			groups = g.groupsByOrder(g.Core.Members(rule.RHS[0]), closure(rule.LHS, startsWith))
		}
		for _, group := range groups {
			if len(groups) > 1 {
				name := fmt.Sprint(g.Core.Symbols[rule.RHS[0]].Name, "/", core.Symbols[group[0]].Name)
				first := core.Add(lrcore.SymbolDef{Name: name, Kind: lrcore.Choice, Members: group})
				core.Rules = append(core.Rules, rule)
				core.Rules[len(core.Rules)-1].RHS = slices.Concat([]lrcore.Symbol{first}, rule.RHS[1:])
			} else {
				core.Rules = append(core.Rules, rule)
			}
			split.Productions = append(split.Productions, g.Productions[i])
		}
	}
	if len(core.Rules) == len(g.Core.Rules) {
		return nil
	}
	return &split
}

// closure returns a symbol and all that a relation leads to from it.
func closure(from lrcore.Symbol, next map[lrcore.Symbol][]lrcore.Symbol) []lrcore.Symbol {
	reached := []lrcore.Symbol{from}
	for i := 0; i < len(reached); i++ {
		for _, s := range next[reached[i]] {
			if !slices.Contains(reached, s) {
				reached = append(reached, s)
			}
		}
	}
	return reached
}

// groupsByOrder groups members by whether they come after each of some wrappers, in each choice that has both.
func (g *Grammar) groupsByOrder(members, wrappers []lrcore.Symbol) (groups [][]lrcore.Symbol) {
	numbers := map[string]int{}
	for _, member := range members {
		var after [][2]int
		for choice, def := range g.Core.Symbols {
			for i, earlier := range def.Members[:max(0, slices.Index(def.Members, member))] {
				if slices.Contains(wrappers, earlier) {
					after = append(after, [2]int{choice, i})
				}
			}
		}
		key := fmt.Sprint(after)
		if _, isKnown := numbers[key]; !isKnown {
			numbers[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[numbers[key]] = append(groups[numbers[key]], member)
	}
	return groups
}

// LeftRecursiveRules marks the rules whose first symbol can start with what they make.
func LeftRecursiveRules(g *lrcore.Grammar) []bool {
	// The nodes are the symbols, and then the rules.
	leadsTo := make([][]int, len(g.Symbols)+len(g.Rules))
	for i, rule := range g.Rules {
		node := len(g.Symbols) + i
		leadsTo[rule.LHS] = append(leadsTo[rule.LHS], node)
		for _, first := range rule.RHS[:min(1, len(rule.RHS))] {
			for _, member := range g.Members(first) {
				leadsTo[node] = append(leadsTo[node], int(member))
			}
		}
	}
	return partition.OnCycles(leadsTo)[len(g.Symbols):]
}
