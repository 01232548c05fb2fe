package lrcore_test

import (
	"fmt"
	"log"

	"github.com/lrtag/lrtag/lrcore"
)

// This builds the table for sums and products, and runs it on n + n * n.
func Example() {
	sum, product := lrcore.Precedence{Assoc: lrcore.Left, Level: 1}, lrcore.Precedence{Assoc: lrcore.Left, Level: 2}
	g := lrcore.NewGrammar()
	n := g.Add(lrcore.SymbolDef{Name: "n"})
	plus := g.Add(lrcore.SymbolDef{Name: "+", Prec: sum})
	times := g.Add(lrcore.SymbolDef{Name: "*", Prec: product})
	e := g.Add(lrcore.SymbolDef{Name: "E", Kind: lrcore.Nonterminal})
	g.Starts = []lrcore.Symbol{e}
	g.Rules = []lrcore.Rule{
		{LHS: e, RHS: []lrcore.Symbol{e, plus, e}, Prec: sum},
		{LHS: e, RHS: []lrcore.Symbol{e, times, e}, Prec: product},
		{LHS: e, RHS: []lrcore.Symbol{n}},
	}
	automaton, err := lrcore.Build(g, lrcore.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(automaton.States), "states,", len(automaton.Conflicts), "conflicts")

	stack, input := []int{0}, []lrcore.Symbol{n, plus, n, times, n, lrcore.End}
	for len(input) > 0 {
		switch action := automaton.States[stack[len(stack)-1]].On(input[0]); action.Kind {
		case lrcore.Shift:
			stack, input = append(stack, action.Index), input[1:]
		case lrcore.Reduce:
			fmt.Println(g.RuleString(action.Index))
			rule := g.Rules[action.Index]
			stack = stack[:len(stack)-len(rule.RHS)]
			next, _ := automaton.States[stack[len(stack)-1]].After(rule.LHS)
			stack = append(stack, next)
		default:
			log.Fatal("syntax error")
		}
	}
	// Output:
	// 8 states, 0 conflicts
	// E: n
	// E: n
	// E: n
	// E: E * E
	// E: E + E
}
