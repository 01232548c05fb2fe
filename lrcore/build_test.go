package lrcore_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/internal/testenv"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
)

func read(t *testing.T, src string) *lrcore.Grammar {
	t.Helper()
	file, err := yacc.Read("", []byte(src))
	if err != nil {
		t.Fatal(err)
	}
	return file.Grammar
}

// accepts runs an automaton on words, each the name of a token or a character.
func accepts(a *lrcore.Automaton, words string) bool {
	var input []lrcore.Symbol
	for word := range strings.FieldsSeq(words) {
		input = append(input, lrcore.Symbol(slices.IndexFunc(a.Grammar.Symbols, func(def lrcore.SymbolDef) bool { return strings.Trim(def.Name, "'") == word })))
	}
	input = append(input, lrcore.End, lrcore.End, lrcore.End)
	for stack := []int{0}; ; {
		action := a.States[stack[len(stack)-1]].On(input[0])
		for i := 1; action.Kind == lrcore.Peek; i++ {
			action = a.Peeks[action.Index].On(input[i])
		}
		switch action.Kind {
		case lrcore.Shift:
			stack, input = append(stack, action.Index), input[1:]
		case lrcore.Reduce:
			rule := a.Grammar.Rules[action.Index]
			stack = stack[:len(stack)-len(rule.RHS)]
			next, _ := a.States[stack[len(stack)-1]].After(rule.LHS)
			stack = append(stack, next)
		default:
			return action.Kind == lrcore.Accept
		}
	}
}

func TestSmallGrammars(t *testing.T) {
	const never = 0
	for _, c := range []struct {
		src string
		// k is the least lookahead without a conflict. A sentence after ! must be rejected.
		k         int
		sentences string
	}{
		{"%left 'a' %% S: 'a' A 'a' | 'b' A 'b'; A: 'a' 'a' | 'a'", 1, "b a a b, b a b, a a a, !a a a a"},
		{"%% S: 'a' X 'd' | 'a' Y 'c' | 'b' Y 'd' | 'b' X 'c'; X: 'e' X | 'e'; Y: 'e' Y | 'e'", 1, "a e e d, b e e d"},
		{"%% E: '(' 'n' ')' '+' 'x' | P '+' 'y'; P: '(' 'n' ')'", 2, "( n ) + x, ( n ) + y, !( n ) +"},
		{"%% S: 'a' X 'a' | 'b' X 'b' | 'a' Y 'b' | 'b' Y 'a'; X: 'c' P; Y: 'c' Q; P: 'c'; Q: 'c'", 1, "a c c a, b c c b, a c c b, b c c a"},
		{"%% S: 'a' X 'd' | 'a' Y 'e' | 'b' X 'e' | 'b' Y 'd'; X: 'c' 'f' X | 'g'; Y: 'c' 'f' Y | 'g'", 1, "a c f g e, b c f c f g e"},
		{"%% S: 'a' X T 'd' | 'a' Y 'e' | 'b' X 'e' | 'b' Y T 'd'; X: 'c' U N; Y: 'c' V O; U: P; V: Q; P:; Q:; N: | 'n'; O: | 'o'; T: | 't'", 1, "a c t d, b c t d, a c e, b c n e"},
		{"%nonassoc '<' %% E: E '<' E | 'n'", 1, "n < n, !n < n < n"},
		{"%nonassoc 'x' %% S: 'a' A 'x' | 'a' A 'z' | 'b' A 'y'; A: 'c' %prec 'x' | 'c' 'x'", 1, "b c x y, a c z, !a c x"},
		{"%left 'x' %% S: 'a' A 'x' | 'b' A 'y'; A: 'c' %prec 'x' | 'c' 'x'", 1, "b c x y, a c x"},
		{"%token IF %left '{' %left N %left '+' %% s: e ';' | IF e '{' s '}'; e: N | N '{' '}' | e '+' e | '(' e ')'", 1,
			"N { } ;, IF N + N { N { } ; }, IF ( N { } ) { N ; }, !IF N { } { N ; }"},
		{"%% Rules: Rule | Rules Rule; Rule: 'i' ':' Body; Body: | Body 'i'", 2, "i : i i i : i :"},
		{"%% S: P 'y' | Q 'z'; P: A 'x' W; Q: B 'x' W; A: 'c'; B: 'c'; W: | 'w'", 3, "c x w y, c x w z, c x z"},
		{"%% S: 'a' A 'x' 'd' | 'a' B 'x' 'e' | 'b' A 'x' 'e' | 'b' B 'x' 'd'; A: 'c'; B: 'c'", 2, "a c x d, a c x e, b c x d, b c x e"},
		{"%% E: E '+' E | 'n'", never, "n + n + n"},
		{"%% S: A 'x'; A: B | 'a'; B: A N; N:", never, "a x"},
		{"%% S: N S 'b' | 'a'; N:", never, "a"},
		{"%% S: A L 'y' | B L 'z'; A: 'c'; B: 'c'; L: | L 'x'", never, "c x x x y"},
	} {
		g := read(t, c.src)
		for k := 1; k <= 3; k++ {
			a := build(t, g, lrcore.Options{K: k})
			if conflict := len(a.Conflicts) > 0; conflict != (c.k == never || k < c.k) {
				t.Errorf("%s: at k = %d, conflict is %t", c.src, k, conflict)
			}
			for sentence := range strings.SplitSeq(c.sentences, ", ") {
				if words, bad := strings.CutPrefix(sentence, "!"); k >= c.k && accepts(a, words) == bad {
					t.Errorf("%s: at k = %d, wrong on %s", c.src, k, sentence)
				}
			}
		}
	}
}

// The example of Kristensen and Madsen's Appendix B traces the lookahead of "A: d •"
// through a nullable E and a recursive D.
func TestAppendixB(t *testing.T) {
	g := read(t, `%% S: 'a' 'b' A E | 'a' 'b' B 'x' | 'a' D | A 'z' | B 'x';
		A: 'd'; B: 'd'; D: 'f' A | 'f' B 'x' | 'f' 'a' D; E: 'z' | ;`)
	aIsD, bIsD := lrcore.Item{Rule: 5, Dot: 1}, lrcore.Item{Rule: 6, Dot: 1}
	var got []string
	for _, ahead := range lrcore.Lookaheads(g, 1)[fmt.Sprint([]lrcore.Item{aIsD, bIsD}, aIsD)] {
		got = append(got, g.Symbols[ahead[0]].Name)
	}
	if want := []string{"$end", "'z'"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNoCounterWraps(t *testing.T) {
	var src, rules, long strings.Builder
	for i := range 300 {
		fmt.Fprintf(&src, "%%nonassoc T%d\n", i)
		fmt.Fprintf(&rules, "| E T%d E\n", i)
	}
	for i := range 70_000 {
		fmt.Fprintf(&long, "T%d ", i%300)
	}
	a := build(t, read(t, src.String()+"%% E: 'n' | '(' "+long.String()+"\n"+rules.String()), lrcore.Options{})
	if len(a.States) < 70_000 || len(a.Conflicts) > 0 {
		t.Errorf("%d states and %d conflicts", len(a.States), len(a.Conflicts))
	}
	if !accepts(a, "n T1 n T257 ( "+long.String()+" T65 n") || accepts(a, "n T257 n T299 n T257 n") {
		t.Error("the wrong sentences are accepted")
	}
}

func TestLimits(t *testing.T) {
	g := read(t, "%% S: P 'y' | Q 'z'; P: A 'x' W; Q: B 'x' W; A: 'c'; B: 'c'; W: | 'w'")
	if _, err := lrcore.Build(g, lrcore.Options{MaxStates: 5}); !errors.Is(err, lrcore.ErrTooManyStates) {
		t.Errorf("got %v, want too many states", err)
	}
	if a := build(t, g, lrcore.Options{K: 3, Budget: 5}); len(a.Conflicts) != 1 || !a.Conflicts[0].Exhausted {
		t.Errorf("got %+v, want an exhausted conflict", a.Conflicts)
	}
	g.Rules[0].RHS[0] = 99
	if _, err := lrcore.Build(g, lrcore.Options{}); err == nil {
		t.Error("a symbol out of range was accepted")
	}
}

// TestRealGrammars compares sizes and conflicts with Bison's, on a folder of grammars that is not part of the project.
func TestRealGrammars(t *testing.T) {
	t.Parallel()
	figures, err := os.Open(testenv.Grammars(t, "figures.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	defer figures.Close()
	table := csv.NewReader(figures)
	table.Comma = '\t'
	rows, err := table.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		src, err := os.ReadFile(testenv.Grammars(t, row[0]+".y"))
		if err != nil {
			t.Fatal(err)
		}
		g := read(t, string(src))
		for method, name := range []string{lrcore.Minimal: "ielr", lrcore.LALR: "lalr", lrcore.Canonical: "canonical"} {
			bison := row[slices.Index(rows[0], name+"_states"):]
			states, err := strconv.Atoi(bison[0])
			if err != nil {
				continue
			}
			a := build(t, g, lrcore.Options{Method: lrcore.Method(method)})
			shiftReduce, reduceReduce := 0, 0
			for _, c := range a.Conflicts {
				shiftReduce, reduceReduce = shiftReduce+min(1, len(c.Shifts)), reduceReduce+len(c.Reduces)-1
			}
			if len(a.States) > states || len(a.States) < states && name != "ielr" || fmt.Sprint(shiftReduce, reduceReduce) != bison[1]+" "+bison[2] {
				t.Errorf("%s, %s: %d states, %d and %d conflicts; Bison has %v", row[0], name, len(a.States), shiftReduce, reduceReduce, bison[:3])
			}
		}
		if slices.ContainsFunc(build(t, g, lrcore.Options{K: 3}).Conflicts, func(c lrcore.Conflict) bool { return c.Exhausted }) {
			t.Errorf("%s exhausts the budget", row[0])
		}
	}
}
