package lrcore_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
)

// checkTree fails unless each node of a tree follows its rule.
func checkTree(g *lrcore.Grammar, tree *explain.Tree, symbol lrcore.Symbol) error {
	if tree.Symbol != symbol || (tree.Rule < 0) != (g.Symbols[symbol].Kind == lrcore.Terminal) {
		return fmt.Errorf("a node for %s is %+v", g.Symbols[symbol].Name, tree)
	}
	if tree.Rule < 0 {
		return nil
	}
	rule := g.Rules[tree.Rule]
	if rule.LHS != symbol || len(rule.RHS) != len(tree.Children) {
		return fmt.Errorf("a node does not follow %s", g.RuleString(tree.Rule))
	}
	for i, child := range tree.Children {
		if err := checkTree(g, child, rule.RHS[i]); err != nil {
			return err
		}
	}
	return nil
}

// hasShortAmbiguity counts, by brute force, the derivations of every short sentence.
func hasShortAmbiguity(g *lrcore.Grammar) bool {
	const longest = 5
	counts := make([]map[string]int, len(g.Symbols))
	for t := range g.Terminals() {
		counts[t] = map[string]int{string(rune(t)): 1}
	}
	for changed := true; changed; {
		next := make([]map[string]int, len(g.Symbols))
		copy(next, counts[:g.Terminals()])
		for _, r := range g.Rules {
			sofar := map[string]int{"": 1}
			for _, s := range r.RHS {
				longer := map[string]int{}
				for x, m := range sofar {
					for y, n := range counts[s] {
						if len(x+y) <= longest {
							longer[x+y] = min(2, longer[x+y]+m*n)
						}
					}
				}
				sofar = longer
			}
			for text, n := range sofar {
				if next[r.LHS] == nil {
					next[r.LHS] = map[string]int{}
				}
				next[r.LHS][text] = min(2, next[r.LHS][text]+n)
			}
		}
		changed, counts = !reflect.DeepEqual(next, counts), next
	}
	for _, n := range counts[g.Starts[0]] {
		if n > 1 {
			return true
		}
	}
	return false
}

func examples(a *lrcore.Automaton) (all []explain.Example) {
	e := explain.New(a)
	for _, c := range a.Conflicts {
		sides := slices.Clone(c.Reduces)
		if len(c.Shifts) > 0 {
			sides = append(sides, explain.Shift)
		}
		for i, first := range sides {
			for _, second := range sides[i+1:] {
				all = append(all, e.Conflict(c, first, second, 1))
			}
		}
	}
	return all
}

func TestExamplesAreSentences(t *testing.T) {
	t.Parallel()
	verdicts := map[explain.Verdict]int{}
	for src, g := range randomGrammars(*grammarCount / 40) {
		a := build(t, g, lrcore.Options{})
		if len(a.Conflicts) == 0 || len(a.Conflicts) > 6 {
			continue
		}
		all := examples(a)
		if !reflect.DeepEqual(all, examples(a)) {
			t.Fatalf("a second run differs\n%s", src)
		}
		isProved := true
		for _, x := range all {
			verdicts[x.Verdict]++
			isProved = isProved && x.Verdict == explain.Unambiguous
			if err := checkExample(g, x, len(a.Used) > 0); err != nil {
				t.Fatalf("%v\n%s", err, src)
			}
		}
		if isProved && len(a.Used) == 0 && hasShortAmbiguity(g) {
			t.Fatalf("an ambiguous grammar was called unambiguous\n%s", src)
		}
	}
	if t.Logf("verdicts: %v", verdicts); verdicts[explain.Ambiguous] < 20 || verdicts[explain.Unambiguous] < 5 {
		t.Error("too few verdicts to show anything")
	}
}

func checkExample(g *lrcore.Grammar, x explain.Example, hasPrecedence bool) error {
	for _, tree := range x.Trees {
		if tree == nil && !hasPrecedence {
			return fmt.Errorf("a side has no example")
		}
		if tree == nil {
			return nil
		}
		if err := checkTree(g, tree, g.Starts[0]); err != nil {
			return err
		}
	}
	first, second := append(x.Trees[0].Tokens(), lrcore.End), append(x.Trees[1].Tokens(), lrcore.End)
	switch {
	case x.Verdict == explain.Ambiguous && (!slices.Equal(first, second) || reflect.DeepEqual(x.Trees[0], x.Trees[1])):
		return fmt.Errorf("%v and %v are no ambiguity", first, second)
	case x.Verdict == explain.Unambiguous && !slices.Equal(first[:x.At[0]+1], second[:x.At[1]+1]):
		return fmt.Errorf("%v and %v part before the conflict", first, second)
	}
	return nil
}
