package lrcore_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/lrcore"
)

// repeated returns a text n times, with each # replaced by the count.
func repeated(n int, text string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(text, "#", fmt.Sprint(i)))
	}
	return all.String()
}

func isExhausted(c lrcore.Conflict) bool { return c.Exhausted }

func TestIndependentConflictsMakeNoCopies(t *testing.T) {
	t.Parallel()
	const n = 24
	for _, c := range []struct {
		name, declarations, alternatives, rules string
		conflicts                               int
		sentence                                string
	}{
		{"shift/reduce", "", "| K# s | K# s E#", "", n, "K1 K2 K1 X E1 E2 E1"},
		{"reduce/reduce", "", "| K# b# E# | K# a#", "b#: s; a#: s;", n, "K1 K2 K1 X E1 E2 E1"},
		{"precedence", "%right K# E#\n", "| K# s | K# s E#", "", 0, "K1 K2 X E2 E1"},
		{"else", "", "| t#", "t#: K# s | K# s E# s;", n, "K1 K2 X E2 X E1 X"},
		{"twice", "", "| K# s | K# s E# | K# s E# E#", "", 2 * n, "K1 K2 X E2 E2 E1"},
	} {
		g := read(t, "%token X"+repeated(n, " K# E#")+"\n"+repeated(n, c.declarations)+"%% s: X"+repeated(n, c.alternatives)+";"+repeated(n, c.rules))
		states := len(build(t, g, lrcore.Options{Method: lrcore.LALR}).States)
		for _, options := range []lrcore.Options{{K: 1}, {K: 3}, {K: 2, Leftmost: true}, {K: 3, Forks: true}} {
			a := build(t, g, options)
			if len(a.States) != states || len(a.Conflicts) != c.conflicts || slices.ContainsFunc(a.Conflicts, isExhausted) {
				t.Errorf("%s, %+v: %d states and %d conflicts, want %d and %d, none exhausted", c.name, options, len(a.States), len(a.Conflicts), states, c.conflicts)
			}
			if !accepts(a, c.sentence) {
				t.Errorf("%s, %+v: %s is refused", c.name, options, c.sentence)
			}
		}
	}
}

func TestBudgetRunsOutTokenByToken(t *testing.T) {
	t.Parallel()
	const n = 24
	g := read(t, "%token X"+repeated(n, " K# E#")+"\n%% top: s | a 'x' 'y' | b 'x' 'z'; a: 'c'; b: 'c'; s: X"+repeated(n, "| K# s | K# s E#"))
	a := build(t, g, lrcore.Options{K: 3, Leftmost: true, Budget: 20_000})
	if !slices.ContainsFunc(a.Conflicts, isExhausted) {
		t.Error("the budget did not run out")
	}
	for _, sentence := range []string{"c x y", "c x z", "K1 K2 K1 X E1 E2 E1"} {
		if !accepts(a, sentence) {
			t.Errorf("%s is refused", sentence)
		}
	}
}

// conflictSides returns the sides of all conflicts, each with its core and token.
func conflictSides(a *lrcore.Automaton) (sides []string) {
	for _, c := range a.Conflicts {
		place := fmt.Sprint(a.States[c.State].Core, c.Lookahead[0])
		for _, rule := range c.Reduces {
			sides = append(sides, fmt.Sprint(place, " ", rule))
		}
		for _, it := range c.Shifts {
			sides = append(sides, fmt.Sprint(place, it))
		}
	}
	slices.Sort(sides)
	return slices.Compact(sides)
}

func TestStagesDecideAsCanonical(t *testing.T) {
	for k := 1; k <= 2; k++ {
		t.Run(fmt.Sprint("k=", k), func(t *testing.T) {
			t.Parallel()
			for src, g := range randomGrammars(*grammarCount / (k * k)) {
				a, err := lrcore.BuildInStages(g, lrcore.Options{K: k})
				if err != nil {
					t.Fatal(err)
				}
				o := newOracle(a.Grammar, k)
				if got := len(a.Conflicts) > 0; got != o.hasConflict() {
					t.Fatalf("conflict: got %t\n%s", got, src)
				}
				if k == 1 || len(a.Conflicts) == 0 {
					if err := o.compare(a); err != nil {
						t.Fatalf("%v\n%s", err, src)
					}
				}
				if k > 1 {
					continue
				}
				want := conflictSides(build(t, g, lrcore.Options{Method: lrcore.Canonical}))
				if got := conflictSides(a); !slices.Equal(got, want) {
					t.Fatalf("got the sides %q, want %q\n%s", got, want, src)
				}
			}
		})
	}
}
