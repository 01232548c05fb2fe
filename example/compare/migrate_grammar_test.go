package compare

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// oldGrammar is a random grammar for participle, with a random stateful lexer. Nothing keeps it from being ambiguous.
type oldGrammar struct {
	*rand.Rand
	structs []oldPart
	fields  [][]string // By struct.
	// atoms are the tokens, and the runs of tokens, that the lexer has.
	atoms            []oldAtom
	root, states     []string
	options          []string
	current          int
	isUnionReachable bool
}

// oldAtom is the tag for some tokens, and texts that are scanned as them.
type oldAtom struct {
	tag   string
	texts []string
}

// oldPart is a part of the tags, as a way to write its texts.
type oldPart func(depth int) []string

func (g *oldGrammar) pick(list ...string) string { return list[g.IntN(len(list))] }

func newOldGrammar(seed uint64) *oldGrammar {
	g := &oldGrammar{Rand: rand.New(rand.NewPCG(seed, 18))}
	g.addLexer()
	g.structs = make([]oldPart, 2+g.IntN(3))
	g.fields = make([][]string, len(g.structs))
	for i := range g.structs {
		g.current = i
		g.field("", "")
		g.structs[i] = g.choice(2, true)
	}
	g.options = append(g.options, fmt.Sprintf("participle.UseLookahead(%s)", g.pick("1", "2", "4", "99", "99")))
	if g.isUnionReachable {
		last := len(g.structs) - 1
		g.options = append(g.options, fmt.Sprintf("participle.Union[Any](&S%d{}, &S%d{})", last, last-1))
	}
	return g
}

func (g *oldGrammar) addLexer() {
	rule := func(name, pattern, action string) string { return fmt.Sprintf("{%q, %q, %s}", name, pattern, action) }
	add := func(rule string, atoms ...oldAtom) {
		g.root = append(g.root, rule)
		g.atoms = append(g.atoms, atoms...)
	}
	literal := func(text string) oldAtom { return oldAtom{"'" + text + "'", []string{text}} }
	if g.IntN(2) == 0 {
		add(rule("Word", g.pick(`\b(if|do)\b`, `^(?:if|do)\b`, `(?i)(if\b|do\b)`), "nil"), oldAtom{"Word", []string{"if", "do"}})
	}
	add(rule("Name", g.pick(`[a-z]+`, `\b[a-z]\w*`, `[a-z]+\b`), "nil"), oldAtom{"Name", []string{"x", "y", "iffy", "if", "to"}}, literal("if"), literal("do"), literal("to"))
	add(rule("Int", g.pick(`\d+`, `\b-?\d+`, `\d+\b`), "nil"), oldAtom{"Int", []string{"1", "23"}})
	add(rule("Op", g.pick(`<=|<|=`, `<|<=|=`, `[<=]`), "nil"), oldAtom{"Op", []string{"<", "=", "<="}}, literal("="))
	add(rule("Mark", `[,;()]`, "nil"), literal(","), literal(";"), literal("("), literal(")"))
	if g.IntN(3) == 0 {
		add(rule("Stop", `!( |$)`, "nil"), oldAtom{"Stop", []string{"!"}})
	}
	if g.IntN(2) == 0 {
		add(rule("Quote", `"`, `lexer.Push("Text")`), oldAtom{"(Quote Chars* Unquote)", []string{`""`, `"if"`, `"a b"`}})
		g.states = append(g.states, `"Text": {`+rule("Unquote", `"`, "lexer.Pop()")+", "+rule("Chars", g.pick(`[^"]+`, `[^" ]+| `), "nil")+"}")
	}
	if g.IntN(2) == 0 {
		add(rule("Dollar", `\$`, `lexer.Push("Path")`), oldAtom{"(Dollar Part (Dot Part)*)", []string{"$a", "$if.b"}})
		g.states = append(g.states, `"Path": {`+rule("Part", `[a-z]+`, "nil")+`, lexer.Include("Dots")}`, `"Dots": {`+rule("Dot", `\.`, "nil")+", lexer.Return()}")
	}
	if g.IntN(3) == 0 {
		add(rule("Open", `%([a-z]+):`, `lexer.Push("Raw")`), oldAtom{"(Open Body* Close)", []string{"%a:a", "%ab:abc a ab"}})
		g.states = append(g.states, `"Raw": {`+rule("Close", `\b\1\b`, "lexer.Pop()")+", "+rule("Body", `\w+|\W`, "nil")+"}")
	}
	g.Shuffle(len(g.root)-2, func(i, j int) { g.root[2+i], g.root[2+j] = g.root[2+j], g.root[2+i] })
	if g.IntN(2) == 0 {
		add(rule("Blank", `\s+`, "nil"))
		g.options = append(g.options, `participle.Elide("Blank")`)
	} else {
		add(rule("blank", g.pick(`\s+`, `\s*`), "nil"))
	}
	if g.IntN(4) == 0 {
		g.options = append(g.options, `participle.Map(func(t lexer.Token) (lexer.Token, error) { t.Value += "!"; return t, nil }, "Int")`)
	}
}

// field starts a field. Until one captures, its type is open.
func (g *oldGrammar) field(goType, tag string) {
	g.fields[g.current] = append(g.fields[g.current], goType+"\t"+tag)
}

// write adds to the tag of the last field.
func (g *oldGrammar) write(text string) {
	fields := g.fields[g.current]
	fields[len(fields)-1] += " " + text
}

// Each of these parts takes a token. At the start of a struct it has only later structs, so that none is left-recursive.

func (g *oldGrammar) choice(depth int, isFirst bool) oldPart {
	alternatives := []oldPart{g.sequence(depth, isFirst)}
	for len(alternatives) < 3 && g.IntN(5) < 2 {
		g.write("|")
		alternatives = append(alternatives, g.sequence(depth, isFirst))
	}
	return func(depth int) []string { return alternatives[g.IntN(len(alternatives))](depth) }
}

func (g *oldGrammar) sequence(depth int, isFirst bool) oldPart {
	parts := make([]oldPart, 1+g.IntN(3))
	solid := g.IntN(len(parts))
	for i := range parts {
		if g.IntN(15) == 0 {
			g.write("(?" + g.pick("=", "!", "!") + " " + g.simpleAtom().tag + g.pick("", " "+g.simpleAtom().tag) + ")")
		}
		repeat := g.pick("", "", "", "+")
		if i != solid {
			repeat = g.pick("", "", "?", "?", "*", "+")
		}
		parts[i] = g.repeated(g.term(depth, isFirst && i <= solid), repeat)
	}
	return func(depth int) (words []string) {
		for _, part := range parts {
			words = append(words, part(depth)...)
		}
		return words
	}
}

func (g *oldGrammar) simpleAtom() oldAtom {
	for {
		if atom := g.atoms[g.IntN(len(g.atoms))]; atom.tag[0] != '(' {
			return atom
		}
	}
}

func (g *oldGrammar) repeated(part oldPart, repeat string) oldPart {
	g.write(repeat)
	return func(depth int) (words []string) {
		if repeat == "" || repeat == "+" {
			words = part(depth)
		}
		for count := 0; repeat != "" && (repeat != "?" || count == 0) && depth > 0 && g.IntN(5) < 2; count++ {
			words = append(words, part(depth-1)...)
		}
		return words
	}
}

func (g *oldGrammar) term(depth int, isFirst bool) oldPart {
	last := len(g.structs) - 1
	switch n := g.IntN(10); {
	case n < 2 && depth > 0:
		g.write("(")
		defer g.write(")")
		return g.choice(depth-1, isFirst)
	case n == 2 && g.current < last-1:
		g.isUnionReachable = true
		g.field(g.pick("Any", "[]Any"), "@@")
		return func(depth int) []string { return g.text(last-g.IntN(2), depth) }
	case n < 6 && g.current < last:
		return g.node(g.current + 1 + g.IntN(last-g.current))
	case n == 6 && !isFirst:
		g.write("('('") // The other way out lets the recursion end.
		inner := g.node(g.IntN(g.current + 1))
		g.write(g.pick("')'", "", "") + " | 'to')")
		closes := strings.Contains(g.fields[g.current][len(g.fields[g.current])-1], "')' |")
		return func(depth int) []string {
			if depth <= 0 || g.IntN(3) == 0 {
				return []string{"to"}
			}
			words := append([]string{"("}, inner(depth-1)...)
			if closes {
				words = append(words, ")")
			}
			return words
		}
	}
	atom := g.atoms[g.IntN(len(g.atoms))]
	if g.IntN(25) == 0 {
		atom = oldAtom{"(~" + g.pick("';'", "(';' | ')')", "('if' Name)") + ")", []string{"x", "if", "1", "="}}
	}
	if g.IntN(3) > 0 {
		g.field(g.pick("string", "[]string", "[]string", "bool"), "@"+atom.tag)
	} else {
		g.write(atom.tag)
	}
	return func(int) []string { return []string{g.pick(atom.texts...)} }
}

func (g *oldGrammar) node(i int) oldPart {
	g.field(fmt.Sprint(g.pick("*S", "[]*S", "[]*S"), i), "@@")
	return func(depth int) []string { return g.text(i, depth) }
}

func (g *oldGrammar) text(i, depth int) []string { return g.structs[i](depth) }

// inputs returns sentences of the tags, some with a word changed.
func (g *oldGrammar) inputs(count int) (inputs []string) {
	const mostWords = 40
	for i := range count {
		words := g.text(0, i%4)
		if i%5 == 0 {
			words[g.IntN(len(words))] = g.pick(g.atoms[g.IntN(len(g.atoms))].texts...)
		}
		if len(words) <= mostWords {
			inputs = append(inputs, strings.Join(words, " "))
		}
	}
	return inputs
}

// source returns the package.
func (g *oldGrammar) source(name string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "package %s\n\nimport (\n\t%q\n\t%q\n)\n\ntype Any interface{}\n", name, "github.com/alecthomas/participle/v2", "github.com/alecthomas/participle/v2/lexer")
	for i, fields := range g.fields {
		fmt.Fprintf(&text, "\ntype S%d struct {\n", i)
		for j, field := range fields {
			goType, tag, _ := strings.Cut(field, "\t")
			if goType == "" {
				goType = "struct{}"
			}
			if strings.TrimSpace(tag) != "" {
				fmt.Fprintf(&text, "\tF%d %s `parser:%q`\n", j, goType, tag)
			}
		}
		text.WriteString("}\n")
	}
	fmt.Fprintf(&text, "\nvar Old = participle.MustBuild[S0](participle.Lexer(lexer.MustStateful(lexer.Rules{\n\t\"Root\": {\n\t\t%s,\n\t},\n", strings.Join(g.root, ",\n\t\t"))
	for _, state := range g.states {
		fmt.Fprintf(&text, "\t%s,\n", state)
	}
	fmt.Fprintf(&text, "})), %s)\n", strings.Join(g.options, ", "))
	return text.String()
}
