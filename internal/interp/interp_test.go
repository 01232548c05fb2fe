package interp_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/internal/interp"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
)

func build(t *testing.T, src string, k int) *lrcore.Automaton {
	t.Helper()
	file, err := yacc.Read("", []byte(src))
	if err != nil {
		t.Fatal(err)
	}
	a, err := lrcore.Build(file.Grammar, lrcore.Options{K: k})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// reductions returns the rules that the parser reduces by, up to the end of input or an error.
func reductions(a *lrcore.Automaton, input string) string {
	var tokens []lrcore.Symbol
	for name := range strings.FieldsSeq(input + " $end") {
		i := slices.IndexFunc(a.Grammar.Symbols, func(def lrcore.SymbolDef) bool { return def.Name == name })
		tokens = append(tokens, lrcore.Symbol(i))
	}
	var steps []string
	for p := interp.New(a, 0); len(tokens) > 0; {
		switch action := p.Decide(tokens); action.Kind {
		case lrcore.Shift:
			p.Shift(action.Index)
			tokens = tokens[1:]
		case lrcore.Reduce:
			p.Reduce(action.Index)
			steps = append(steps, a.Grammar.RuleString(action.Index))
		default:
			return strings.Join(append(steps, "error"), "; ")
		}
	}
	return strings.Join(steps, "; ")
}

func TestPeeksAndReduces(t *testing.T) {
	a := build(t, "%token X Y A B %% s: e Y A | f Y B; e: X; f: X;", 2)
	for input, want := range map[string]string{
		"X Y A": "e: X; s: e Y A",
		"X Y B": "f: X; s: f Y B",
		"Y":     "error",
	} {
		if got := reductions(a, input); got != want {
			t.Errorf("%s gives %q, want %q", input, got, want)
		}
	}
}

func TestReduceStopsAtTheFirstState(t *testing.T) {
	p := interp.New(build(t, "%token X %% s: X;", 1), 0)
	if p.Reduce(0) || p.Height() != 1 {
		t.Errorf("it reduced a token that it never shifted, to a height of %d", p.Height())
	}
}

func TestEndlessRule(t *testing.T) {
	const rules = " %token Y %% s: e s Y | X; e: %prec X;"
	a := build(t, "%left X"+rules, 1)
	if rule, found := interp.EndlessRule(a); !found || a.Grammar.RuleString(rule) != "e:" {
		t.Errorf("where the empty rule wins: got rule %d, %v", rule, found)
	}
	if rule, found := interp.EndlessRule(build(t, "%right X"+rules, 1)); found {
		t.Errorf("where the shift wins: got rule %d", rule)
	}
}
