package lrcore_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
)

// parseTree returns the tree for an input of one character to a token.
func parseTree(a *lrcore.Automaton, input string) *explain.Tree {
	var tokens []lrcore.Symbol
	for _, c := range input {
		isNamed := func(def lrcore.SymbolDef) bool { return def.Name == "'"+string(c)+"'" }
		tokens = append(tokens, lrcore.Symbol(slices.IndexFunc(a.Grammar.Symbols, isNamed)))
	}
	tree, _ := explain.Parse(a, 0, tokens)
	return tree
}

func quoted(text string) (symbols string) {
	for _, c := range text {
		symbols += " '" + string(c) + "'"
	}
	return symbols
}

// TestEarlierAlternativeWins draws alternatives that spell a text themselves or leave its start to
// nested rules, all with the same text before and after. The first that spells the input must win.
func TestEarlierAlternativeWins(t *testing.T) {
	t.Parallel()
	for seed := range uint64(*grammarCount / 4) {
		random := rand.New(rand.NewPCG(seed, 4))
		pick := func(from ...string) string { return from[random.IntN(len(from))] }
		before := pick("", "[")
		after := pick("", ";", ";;")
		var texts []string
		var alternatives, nested string
		nest := func(body string, depth int) string {
			for range depth {
				name := fmt.Sprint(" n", len(nested))
				nested += name + ":" + body + ";\n"
				body = name
			}
			return body
		}
		for range 2 + random.IntN(3) {
			text := pick("a", "a", "ab", "ac")
			texts = append(texts, text)
			cut := 1 + random.IntN(len(text))
			body := nest(quoted(text[:cut]), random.IntN(3))
			if cut < len(text) && random.IntN(2) == 0 {
				body = nest(body+nest(quoted(text[cut:]), random.IntN(2)), 1)
			} else {
				body += quoted(text[cut:])
			}
			alternatives += "s:" + quoted(before) + body + quoted(after) + ";\n"
		}
		src := "%%\n" + alternatives + nested
		a := build(t, read(t, src), lrcore.Options{K: 3, Leftmost: true})
		for _, text := range texts {
			tree := parseTree(a, before+text+after)
			if want := slices.Index(texts, text); tree == nil || tree.Rule != want {
				t.Fatalf("%s: got %+v, want rule %d\n%s", before+text+after, tree, want, src)
			}
		}
	}
}

func TestLongerMatchStillWins(t *testing.T) {
	for _, c := range []struct{ src, input, want string }{
		{"s: m | m 'x'; m: short | long; short: 'a'; long: 'a' 'x'", "ax", "(((ax)))"},
		{"s: r 'x' | r | 'a' 'x' 'x' | 'a' 'x'; r: 'a'", "ax", "(ax)"},
		{"s: 'x' | 'i' s | 'i' s 'e'", "iixe", "(i(i(x)e))"},
		{"s: short xs | long xs; short: 'a'; long: 'a' 'x'; xs: 'x' | 'x' xs", "axx", "((ax)(x))"},
		{"e: e '-' e | e '+' e | 'n'", "n+n-n", "((n)+((n)-(n)))"},
		{"e: e '-' e | 'n'", "n-n-n", "((n)-((n)-(n)))"},
		{"s: r '!' | 'a' ';' | r ';'; r: 'a'", "a;", "(a;)"},
	} {
		for k := 1; k <= 3; k++ {
			a := build(t, read(t, "%% "+c.src), lrcore.Options{K: k, Leftmost: true})
			if got := bracketed(a.Grammar, parseTree(a, c.input)); got != c.want {
				t.Errorf("%s: at k = %d, got %s, want %s", c.src, k, got, c.want)
			}
		}
	}
}

func bracketed(g *lrcore.Grammar, tree *explain.Tree) (text string) {
	if tree == nil {
		return "no tree"
	}
	if tree.Rule < 0 {
		return strings.Trim(g.Symbols[tree.Symbol].Name, "'")
	}
	for _, child := range tree.Children {
		text += bracketed(g, child)
	}
	return "(" + text + ")"
}
