package yacc_test

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/internal/testenv"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
)

func write(t *testing.T, g *lrcore.Grammar) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := yacc.Write(&out, g, yacc.WriteOptions{Comments: []string{"A line\nbreak and \xff stay in the comment."}}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func read(t *testing.T, src []byte) *lrcore.Grammar {
	t.Helper()
	file, err := yacc.Read("", src)
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, src)
	}
	return file.Grammar
}

// census counts what a wrong precedence or a merged token would change.
type census struct {
	states, conflicts int
	actions           [lrcore.Accept + 1]int
}

func takeCensus(t *testing.T, g *lrcore.Grammar) census {
	t.Helper()
	a, err := lrcore.Build(g, lrcore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	c := census{states: len(a.States), conflicts: len(a.Conflicts)}
	for _, s := range a.States {
		for _, e := range s.Actions {
			c.actions[e.Kind]++
		}
	}
	return c
}

func checkBison(t *testing.T, src []byte) {
	t.Run("bison", func(t *testing.T) {
		testenv.Oracle(t, "bison")
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, "in.y"), src, 0o644); err != nil {
			t.Fatal(err)
		}
		cmd := exec.Command("bison", "-Wnone", "-fsyntax-only", "in.y")
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Errorf("%v\n%s\n%.2000s", err, out, src)
		}
	})
}

func checkRoundTrip(t *testing.T, src []byte) {
	g := read(t, src)
	written := write(t, g)
	if got, want := takeCensus(t, read(t, written)), takeCensus(t, g); got != want {
		t.Errorf("got %+v, want %+v\n%.2000s", got, want, written)
	}
	checkBison(t, written)
}

func TestWriteRoundTrip(t *testing.T) {
	for name, src := range map[string]string{
		"starts":     "%start a b %% a: 'x' b; b: 'y' | a 'z'",
		"literals":   `%% a: '\'' | '"' | '\\' | '\0' | '\012' | '\377' | 'é' | "é" | 'x' | "x" | "\x78" | "*/" | "a\"b" | "\0" | "" | 'ab'`,
		"names":      "%token é $x YYUNDEF action_1 T_IF %% größe: é {} $x | YYUNDEF action_1 | T_IF \"if\" | error a$b; a$b: | 'x'",
		"end":        "%token END 0 %left END %left 'x' %% a: 'x' | 'x' END 'y'",
		"no default": "%left '+' %token NONE %% a: a '+' a %prec NONE | '-' a %prec '+' | 'x'",
		"levels":     "%nonassoc '<' %right \"**\" %precedence NEG %% a: a '<' a | a \"**\" a | '-' a %prec NEG | a '?' a %prec '<' | 'x'",
		"rule order": "%% s: a 'x' | b 'x' 'y'; b: 'q'; a: 'q'; b: 'r'; s: useless; useless: useless 'u'",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkRoundTrip(t, []byte(src))
		})
	}
}

var writeLarge = flag.Bool("large", false, "write the SQL grammars too")

func TestWriteRealGrammars(t *testing.T) {
	dir := testenv.Grammars(t, ".")
	large, _ := filepath.Glob(dir + "/*.y")
	small, _ := filepath.Glob(dir + "/small/*.y")
	if large == nil {
		t.Fatal(dir + " has no grammars")
	}
	for _, path := range append(large, small...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			src, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if len(src) > 50_000 && !*writeLarge {
				t.Skip("it takes seconds; run with -large")
			}
			checkRoundTrip(t, src)
		})
	}
}

// TestWriteConstructs writes what no yacc file holds: choices, clashing names and precedence in rules.
func TestWriteConstructs(t *testing.T) {
	g := lrcore.NewGrammar()
	g.Policy = lrcore.Constructs
	token := func(name string) lrcore.Symbol { return g.Add(lrcore.SymbolDef{Name: name}) }
	name, plus, minus, arrow := token("error"), token("'+'"), token("'-'"), token("'->':Op")
	keyword := g.Add(lrcore.SymbolDef{Name: "'not'", Fallback: name})
	rule := func(name string) lrcore.Symbol { return g.Add(lrcore.SymbolDef{Name: name, Kind: lrcore.Nonterminal}) }
	leaf, binary, unary, barren := rule("error"), rule("Binary[int]"), rule("Unary"), rule("Barren")
	choice := func(name string, members ...lrcore.Symbol) lrcore.Symbol {
		return g.Add(lrcore.SymbolDef{Name: name, Kind: lrcore.Choice, Members: members})
	}
	expr := choice("Expr", leaf, binary, unary, barren)
	left, right, tight := lrcore.Precedence{Assoc: lrcore.Left, Level: 1}, lrcore.Precedence{Assoc: lrcore.Right}, lrcore.Precedence{Assoc: lrcore.Unordered, Level: 7}
	g.Rules = []lrcore.Rule{
		{LHS: leaf, RHS: []lrcore.Symbol{name}, NotBefore: []lrcore.Symbol{keyword}},
		{LHS: binary, RHS: []lrcore.Symbol{expr, choice("('+' | '-')", plus, minus), expr}, Prec: left, Going: []lrcore.Precedence{{}, left, left}},
		{LHS: binary, RHS: []lrcore.Symbol{expr, arrow, expr}, Prec: right, Going: []lrcore.Precedence{{}, right, right}},
		{LHS: unary, RHS: []lrcore.Symbol{choice("('-' | 'not')", minus, keyword), expr}, Prec: tight, Going: []lrcore.Precedence{tight, tight}},
	}
	g.Starts = []lrcore.Symbol{expr, leaf}

	before := *g
	before.Rules = append([]lrcore.Rule(nil), g.Rules...)
	written := write(t, g)
	if !reflect.DeepEqual(before, *g) {
		t.Error("Write changed the grammar")
	}
	const want = `Expr; error_3; error_3: error_2; Binary_int: Expr '+' Expr #2; Binary_int: Expr '-' Expr #2; Binary_int: Expr "->" Expr #1; ` +
		`Unary: '-' Expr #3; Unary: "not" Expr #3; Expr: error_3; Expr: Binary_int; Expr: Unary`
	if got := dump(string(written)); got != want {
		t.Errorf(" got %s\nwant %s", got, want)
	}
	if c := takeCensus(t, read(t, written)); c.conflicts > 0 {
		t.Errorf("%d conflicts in\n%s", c.conflicts, written)
	}
	for _, part := range []string{`%right "->"`, `%left '+' '-'`, "no contextual keywords", "must not end before \"not\""} {
		if !strings.Contains(string(written), part) {
			t.Errorf("no %s in\n%s", part, written)
		}
	}
	checkBison(t, written)
}
