package conflict_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator/internal/conflict"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spectest"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// parser is a grammar with its automaton.
type parser struct {
	*lower.Grammar
	automaton *lrcore.Automaton
	options   lrcore.Options
}

func build(t *testing.T, spec *tagparse.Spec) parser {
	t.Helper()
	g, diags := lower.Lower(spec)
	if diags.Failed() {
		t.Fatal(diags)
	}
	return parser{Grammar: g}.with(t, lower.Options(spec))
}

func (p parser) with(t *testing.T, options lrcore.Options) parser {
	t.Helper()
	a, err := lrcore.Build(p.Core, options)
	if err != nil {
		t.Fatal(err)
	}
	return parser{p.Grammar, a, options}
}

// warnings returns the sentence of each warning.
func (p parser) warnings() (sentences []string) {
	for _, d := range conflict.LostSentences(p.Grammar, p.automaton, p.options) {
		sentences = append(sentences, strings.Split(d.Message, "`")[1])
	}
	return sentences
}

// tokens reads words with blanks between them. One that is no literal is an Ident.
func (p parser) tokens(t *testing.T, text string) (tokens []lrcore.Symbol) {
	t.Helper()
	for _, word := range strings.Fields(text) {
		i := slices.IndexFunc(p.Scanner.Tokens, func(token lower.Token) bool { return token.Text == word })
		if i < 0 {
			i = slices.IndexFunc(p.Core.Symbols, func(def lrcore.SymbolDef) bool { return def.Name == "Ident" })
		}
		if i < 0 {
			t.Fatalf("%s is no token", word)
		}
		tokens = append(tokens, lrcore.Symbol(i))
	}
	return tokens
}

func (p parser) text(tokens []lrcore.Symbol) (text string) {
	for _, token := range tokens {
		text += p.Scanner.Tokens[token].Text + " "
	}
	return text
}

// bracketed returns a text with brackets around each struct of several tokens, or "" if it is rejected.
func (p parser) bracketed(t *testing.T, text string) string {
	t.Helper()
	tree, _ := explain.Parse(p.automaton, 0, p.tokens(t, text))
	if tree == nil {
		return ""
	}
	words := strings.Fields(text)
	var write func(*explain.Tree) string
	write = func(tree *explain.Tree) string {
		if tree.Rule < 0 {
			word := words[0]
			words = words[1:]
			return word
		}
		var parts []string
		for _, child := range tree.Children {
			parts = append(parts, write(child))
		}
		if len(parts) == 1 || p.Core.Symbols[tree.Symbol].Kind == lrcore.Tail {
			return strings.Join(parts, " ")
		}
		return "[" + strings.Join(parts, " ") + "]"
	}
	return write(tree)
}

// operators returns the source of some structs, each given as "Name fields", that are members of Expr beside a name.
func operators(structs ...string) string {
	source := "type Expr interface{ expr() }\n"
	for _, s := range append(structs, `Name N string ~parser:"@Ident"~`) {
		name, fields, _ := strings.Cut(s, " ")
		source += "type " + name + " struct {" + fields + "}\nfunc (*" + name + ") expr() {}\n"
	}
	return source
}

const (
	start  = "//lrtag:start\n"
	sum    = `Sum L Expr ~parser:"@@ '+'" prec:"left 2"~; R Expr ~parser:"@@"~`
	column = start + `type Column struct { X Expr ~parser:"'DEFAULT' @@"~; NotNull bool ~parser:"@('NOT' 'NULL')?"~ }` + "\n"
	forIn  = start + `type For struct { Left Expr ~parser:"'for' '(' @@"~; In Expr ~parser:"('in' @@ | ';') ')'"~ }` + "\n"
	orIn   = `Binary L Expr ~parser:"@@"~; Op string ~prec:"left 1 '||'; left 2 'in'"~; R Expr ~parser:"@@"~`
)

var waitingCases = map[string]struct {
	source string
	trees  map[string]string
	// lost is a sentence that only lookahead any keeps. Without one, there is no warning and no fork.
	lost string
}{
	"nonassoc": {
		source: column + operators(`Compare L Expr ~parser:"@@" prec:"nonassoc 1"~; Op string ~parser:"@('=' | 'NOT' 'IN')"~; R Expr ~parser:"@@"~`),
		trees:  map[string]string{"DEFAULT a = b NOT NULL": "[DEFAULT [a = b] NOT NULL]", "DEFAULT a = b NOT IN c": "", "DEFAULT a = b = c": ""},
	},
	"cast": {
		source: start + operators(sum, `Cast X Expr ~parser:"@@ ':' ':' Ident" prec:"3"~`,
			`Cond C Expr ~parser:"@@ '?'" prec:"right 1"~; T Expr ~parser:"@@ ':'"~; F Expr ~parser:"@@"~`),
		trees: map[string]string{"c ? a + b : d": "[c ? [a + b] : d]", "c ? a + b : : t : d": "[c ? [a + [b : : t]] : d]"},
	},
	"optional": {
		source: start + operators(`Binary L Expr ~parser:"@@ '#'?"~; Op string ~prec:"left 1 '+'; left 2 '*'"~; R Expr ~parser:"@@"~`),
		trees:  map[string]string{"a * b # + c": "[[a * b] # + c]", "a + b # * c": "[a + [b # * c]]", "a + b # + c": "[[a + b] # + c]"},
	},
	"optionaltails": {
		source: start + operators(`Binary L Expr ~parser:"@@ '#'?"~; Op string ~prec:"left 1 '+'; left 2 '*'; right 3 '^'; nonassoc 0 '<'"~; R Expr ~parser:"@@"~`),
		trees:  map[string]string{"a * b # + c": "[[a * b] # + c]", "a ^ b # ^ c": "[a ^ [b # ^ c]]", "a < b # < c": ""},
	},
	"forin": {
		source: forIn + operators(orIn),
		trees:  map[string]string{"for ( a in b || c )": "[for ( a in [b || c] )]", "for ( a in b || c ; )": "[for ( [[a in b] || c] ; )]"},
		lost:   "for ( a in b || c || d )",
	},
	"danglingelse": {
		source: start + operators(sum, `If C Expr ~parser:"'if' @@" prec:"right 0"~; T Expr ~parser:"'then' @@"~; E Expr ~parser:"('else' @@)?"~`),
		trees:  map[string]string{"if a then if b then c else d + e": "[if a then [if b then c else [d + e]]]"},
	},
	"between": {
		source: start + operators(`And L Expr ~parser:"@@ 'and'" prec:"left 1"~; R Expr ~parser:"@@"~`, `Paren X Expr ~parser:"'(' @@ ')'"~`,
			`Between X Expr ~parser:"@@ 'between'" prec:"left 2"~; L Expr ~parser:"@@ 'and'"~; H Expr ~parser:"@@"~`),
		trees: map[string]string{"( x between a and b )": "[( [x between a and b] )]"},
	},
	// The winner reads the keyword as a name, so it can go on.
	"keyword": {
		source: start + operators(`Member X Expr ~parser:"@@ '.' Ident" prec:"1"~`, `Neg X Expr ~parser:"'-' @@" prec:"2"~`,
			`Class X Expr ~parser:"'-' @@ '.' 'class' '!'" prec:"1"~`),
		trees: map[string]string{"- a . class": "[[- a] . class]"},
		lost:  "- a . b . class !",
	},
}

func TestLookaheadComesFirst(t *testing.T) {
	sources := map[string]string{}
	for name, c := range waitingCases {
		sources[name] = c.source
	}
	for name, spec := range spectest.Load(t, sources) {
		t.Run(name, func(t *testing.T) {
			c := waitingCases[name]
			p := build(t, spec)
			if len(p.automaton.Conflicts) > 0 {
				t.Fatal(conflict.InTypes(p.Grammar, p.automaton, p.options))
			}
			for text, want := range c.trees {
				if got := p.bracketed(t, text); got != want {
					t.Errorf("%s is %q, want %q", text, got, want)
				}
			}
			forked := p.with(t, lrcore.Options{K: p.options.K, Forks: true})
			isLossy := c.lost != ""
			if warned := p.warnings(); isLossy != (len(warned) > 0) || isLossy != (len(forked.automaton.Forks) > 0) {
				t.Errorf("%d forks, and warnings of %q", len(forked.automaton.Forks), warned)
			}
			if isLossy && (p.bracketed(t, c.lost) != "" || !explain.Accepts(forked.automaton, 0, p.tokens(t, c.lost)) || forked.warnings() != nil) {
				t.Errorf("%s is not lost, or lookahead any does not keep it", c.lost)
			}
		})
	}
}

func TestPeeksThatRunOutOfBudgetAreNoConflict(t *testing.T) {
	p := build(t, spectest.Load(t, map[string]string{"forin": forIn + operators(orIn)})["forin"])
	p = p.with(t, lrcore.Options{K: p.options.K, Budget: 1})
	if n := len(p.automaton.Conflicts); n > 0 {
		t.Errorf("%d conflicts", n)
	}
	if got := p.bracketed(t, "for ( a in b || c ; )"); got != "[for ( [[a in b] || c] ; )]" {
		t.Errorf("the tree is %q", got)
	}
}

// The search for a struct that waits walks back from the empty Opt, as far as the start rule.
func TestPrecedenceInTheStartState(t *testing.T) {
	const source = `
		//lrtag:lookahead any
		//lrtag:start
		type S struct {
			First  *Opt ~parser:"(@@" prec:"right 1"~
			Second *Opt ~parser:"| @@)?"~
			End    bool ~parser:"@'b' 'c'" prec:"nonassoc 2 'b'"~
		}
		type Opt struct {
			Text string ~parser:"(@'b' | (@'c' | 'b')*)" prec:"left 1 'b'; 1"~
		}`
	p := build(t, spectest.Load(t, map[string]string{"start": source})["start"])
	if !explain.Accepts(p.automaton, 0, p.tokens(t, "b b c")) {
		t.Error("b b c is rejected")
	}
}
