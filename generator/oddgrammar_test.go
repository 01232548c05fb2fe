package generator_test

import (
	"fmt"
	"go/token"
	"go/types"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

// oddNames are names that a generated parser uses: the variables in sight where it names a user's declaration, and all others.
type oddNames struct{ variables, others []string }

var unusualNames = strings.Fields(`_1 _2x __ _x X_ x_1 _٣ 世界 É é ǅ ı I i ſ S Type Func Go Range Map Chan Select Default Var type_ _func
	lr Lr lrX lrxParser lrUserP lrUserList LrParser Parse parse build Build Stack Slab Node Nodes position chain slabs Struct Pointer
	Parser SyntaxError Inspect Preorder Reset ready Capture Error String state0 reduce1 accept reject min max close rune uintptr float32`)

// oddValue matches the tokens that an odd grammar captures. No position is as large.
var oddValue = regexp.MustCompile(`\b(v\d+v|1\d{5})\b`)

// oddGrammar is a random package, with a library and that library's internal package.
//
// Each struct and each field opens with a keyword of its own, so the grammar has no
// conflict whatever its types are, and its tree holds the values in the order of the input.
type oddGrammar struct {
	*rand.Rand
	names                oddNames
	main                 *oddPackage
	prefix, start, input string
	count                int // Of the keywords and values so far.
}

type oddPackage struct {
	name, path string
	decls      []string
	taken      map[string]bool
	imported   *oddPackage
	// qualifier is what it calls the imported package.
	qualifier string
	structs   []oddType
}

// oddType is a type as its package spells it, with an input for it. For a type that takes tokens, pattern matches one.
type oddType struct{ text, input, pattern string }

func (p *oddPackage) source() string {
	header := "package " + p.name + "\n\n"
	if p.imported != nil {
		header += fmt.Sprintf("import %s %q\n\nvar _ %[1]s.Used\n\n", p.qualifier, p.imported.path)
	}
	return header + "type Used struct{}\n\n" + strings.Join(p.decls, "\n") + "\n"
}

func (p *oddPackage) declare(format string, args ...any) {
	p.decls = append(p.decls, fmt.Sprintf(format, args...))
}

func (g *oddGrammar) String() (text string) {
	for p := g.main; p != nil; p = p.imported {
		text += "-- " + p.path + " --\n" + p.source()
	}
	return text
}

func (g *oddGrammar) runner() string {
	function, _ := tagparse.EntryNames(g.prefix, "Parse", g.start)
	return fmt.Sprintf("package %s\n\nvar OddRun = %s\n", g.main.name, function)
}

// hidesBuiltin reports whether a name such as rune may not mean what was drawn.
func (g *oddGrammar) hidesBuiltin() bool {
	for p := g.main; p != nil; p = p.imported {
		if slices.ContainsFunc(types.Universe.Names(), func(name string) bool { return p.taken[name] }) {
			return true
		}
	}
	return false
}

func drawOddGrammar(seed uint64, names oddNames) *oddGrammar {
	g := &oddGrammar{Rand: rand.New(rand.NewPCG(seed, 0)), names: names}
	name := fmt.Sprint("odd", seed)
	g.main = &oddPackage{name: name, path: "m/" + name, taken: map[string]bool{}}
	for p, folders := g.main, []string{"/lib", "/internal/deep"}; len(folders) > 0 && g.oneIn(2); p, folders = p.imported, folders[1:] {
		p.imported = &oddPackage{name: g.oddName(), path: p.path + folders[0], taken: map[string]bool{}}
		p.qualifier = g.fresh(p.taken)
	}
	p := g.main
	if g.oneIn(4) {
		g.prefix = g.pick("Calc", "calc", "lr", "Lr", "_", "É", "世", "x", "Parse")
		p.declare("//lrtag:prefix %s\n", g.prefix)
	}
	if g.oneIn(2) {
		p.declare("//lrtag:walk\n")
	}
	if g.oneIn(4) {
		p.declare("//lrtag:map Ident %s\n\nfunc %[1]s(a0 string) (string, error) { return a0, nil }", g.fresh(p.taken))
	}
	if g.oneIn(6) {
		p.declare("//lrtag:token Raw `§` scan %s\n//lrtag:include default\n\nfunc %[1]s(string) (int, error) { return 2, nil }", g.fresh(p.taken))
	}
	if g.oneIn(10) {
		p.declare("func (*%sParser) %s() {}", g.prefix, g.pick("Check", "Reset", "MaxDepth", g.oddName()))
	}
	for range g.IntN(3) {
		p.declare("var %s int", g.fresh(p.taken))
	}
	for range 1 + g.IntN(5)/4 {
		root, name := g.node(p, 3), g.fresh(p.taken)
		if g.start == "" {
			g.start = name
			g.input = root.input
		}
		p.declare("//lrtag:start\n%stype %s = %s", g.pick("", "//lrtag:stream\n"), name, root.text)
	}
	return g
}

func (g *oddGrammar) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *oddGrammar) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g *oddGrammar) next() int {
	g.count++
	return g.count
}

func (g *oddGrammar) keyword() string { return fmt.Sprint("k", g.next()) }

func (g *oddGrammar) oddName() string {
	for {
		name := g.pick([][]string{g.names.variables, g.names.variables, g.names.others, unusualNames, unusualNames}[g.IntN(5)]...)
		// Most builtins only draw an error, which would leave little else to test.
		isReserved := slices.Contains([]string{"_", "Used", "Pos", "EndPos", "main", "init"}, name)
		if !isReserved && (types.Universe.Lookup(name) == nil || g.oneIn(8)) {
			return name
		}
	}
}

func (g *oddGrammar) fresh(taken map[string]bool) string {
	name := g.oddName()
	for taken[name] {
		name = g.oddName()
	}
	taken[name] = true
	return name
}

// nameIn returns a new name for a declaration or a field. Most of a library's are exported.
func (g *oddGrammar) nameIn(p *oddPackage, taken map[string]bool) string {
	if p == g.main || g.oneIn(8) {
		return g.fresh(taken)
	}
	return g.exported(taken)
}

func (g *oddGrammar) exported(taken map[string]bool) string {
	for {
		if name := g.oddName(); token.IsExported(name) && !taken[name] {
			taken[name] = true
			return name
		}
	}
}

// named declares a type, or with "=" an alias.
func (g *oddGrammar) named(p *oddPackage, equals string, t oddType) oddType {
	name := g.nameIn(p, p.taken)
	p.declare("type %s %s %s", name, equals, t.text)
	t.text = name
	return t
}

// anywhere draws a type in p or in a package below it, and sometimes puts it behind an alias.
func (g *oddGrammar) anywhere(p *oddPackage, draw func(*oddPackage) oddType) oddType {
	if p.imported == nil || !g.oneIn(3) {
		if g.oneIn(5) {
			return g.named(p, "=", draw(p))
		}
		return draw(p)
	}
	t := g.anywhere(p.imported, draw)
	if !token.IsIdentifier(t.text) || !token.IsExported(t.text) {
		name := g.exported(p.imported.taken)
		p.imported.declare("type %s = %s", name, t.text)
		t.text = name
	}
	t.text = p.qualifier + "." + t.text
	return t
}

func (g *oddGrammar) node(p *oddPackage, depth int) oddType {
	return g.anywhere(p, func(p *oddPackage) oddType {
		switch kind := g.IntN(8); {
		case kind == 0:
			return g.structLiteral(p, depth)
		case kind == 1 && depth > 0:
			return g.instance(p, depth)
		case kind <= 3 && depth > 0:
			return g.choice(p, depth)
		}
		return g.namedStruct(p, depth)
	})
}

func (g *oddGrammar) namedStruct(p *oddPackage, depth int) oddType {
	if len(p.structs) > 0 && g.oneIn(3) {
		return p.structs[g.IntN(len(p.structs))]
	}
	t := g.named(p, "", g.structLiteral(p, depth))
	if g.oneIn(30) {
		p.declare("func (*%s) %s() {}", t.text, g.pick("Pos", "EndPos", "Name"))
	}
	p.structs = append(p.structs, t)
	return t
}

// instance draws a generic struct with one parameter for a node, and one that it ignores.
func (g *oddGrammar) instance(p *oddPackage, depth int) oddType {
	name, keyword, arg := g.nameIn(p, p.taken), g.keyword(), g.node(p, depth-1)
	p.declare("type %s[T0, T1 any] struct { Item %sT0 `parser:\"'%s' @@ ';'\"` }", name, g.pick("", "*", "[]", "[]*"), keyword)
	return oddType{text: fmt.Sprintf("%s[%s, %s]", name, arg.text, g.anyType(p, 2)), input: keyword + " " + arg.input + " ;"}
}

// anyType draws a type that has no grammar.
func (g *oddGrammar) anyType(p *oddPackage, depth int) string {
	if depth == 0 || g.oneIn(3) {
		return g.pick("int", "error", "any", "byte", "interface{}", "struct{}", g.anywhere(p, func(p *oddPackage) oddType { return g.named(p, "", oddType{text: "int"}) }).text)
	}
	shape := g.pick("*T", "[]T", "[2]T", "map[string]T", "chan T", "<-chan T", "chan<- T", "chan (<-chan T)", "func(T, ...T) T", "func() (a, b T)",
		"interface{ M(T) }", "interface{ error; m() T }", "struct{ Parser T `$ lrX` }", "struct{ f, _ T \"`\" }")
	return strings.ReplaceAll(shape, "T", g.anyType(p, depth-1))
}

func (g *oddGrammar) choice(p *oddPackage, depth int) oddType {
	var members []oddType
	var listed []string
	for range 1 + g.IntN(3) {
		if member := g.namedStruct(p, depth-1); !slices.Contains(members, member) {
			members = append(members, member)
			listed = append(listed, g.pick("", "*")+member.text)
		}
	}
	t := oddType{input: members[g.IntN(len(members))].input}
	if p == g.main && g.oneIn(3) {
		t.text = g.fresh(p.taken)
		p.declare("//lrtag:union %s %s\ntype %[1]s interface{}", t.text, strings.Join(listed, " "))
		return t
	}
	method := g.fresh(p.taken)
	for _, member := range listed {
		p.declare("func (%s) %s() {}", member, method)
	}
	t.text = "interface{ " + method + "() }"
	switch {
	case g.oneIn(40):
		t.text = fmt.Sprintf("interface{ %s; %s }", g.pick(listed[0], "comparable"), g.pick("", method+"()"))
	case g.oneIn(5):
		return t
	}
	return g.named(p, "", t)
}

func (g *oddGrammar) structLiteral(p *oddPackage, depth int) oddType {
	taken := map[string]bool{}
	keyword := g.keyword()
	fields := []string{fmt.Sprintf("%s struct{} `parser:\"'%s'\"`", g.pick("_", "Open"), keyword)}
	input := keyword
	for range 1 + g.IntN(3) {
		var field oddType
		switch kind := g.IntN(10); {
		case kind == 0:
			field.text = g.nameIn(p, taken) + " " + g.anyType(p, 2)
		case kind <= 2 && depth > 0:
			field = g.embedded(p, g.anywhere(p, func(p *oddPackage) oddType { return g.named(p, g.pick("", "", "="), g.structLiteral(p, depth-1)) }))
		case kind == 3 && depth > 0:
			field = g.twoLists(p, taken, depth)
		case kind <= 6 && depth > 0:
			field = g.field(p, taken, g.node(p, depth-1))
		default:
			field = g.field(p, taken, g.anywhere(p, g.leaf))
		}
		fields = append(fields, field.text)
		input += " " + field.input
	}
	fields = append(fields, g.positions(p), "Shut struct{} `parser:\"';'\"`")
	return oddType{text: "struct {\n" + strings.Join(fields, "\n") + "\n}", input: input + " ;"}
}

func (g *oddGrammar) embedded(p *oddPackage, t oddType) oddType {
	t.text = g.pick("", "", "*") + t.text
	if g.oneIn(6) {
		return g.named(p, "=", t)
	}
	return t
}

func (g *oddGrammar) positions(p *oddPackage) string {
	if g.oneIn(2) {
		return ""
	}
	fields := func(p *oddPackage) string {
		number := func(p *oddPackage) oddType { return g.scalar(p, g.pick("int", "int32", "uint64", "uintptr")) }
		t := g.anywhere(p, func(p *oddPackage) oddType {
			if g.oneIn(2) {
				return number(p)
			}
			parts := []string{g.pick("Offset", "Line", "Line, Column", "Offset, Line, Column") + " " + g.anywhere(p, number).text}
			parts = append(parts, g.pick("", "Filename "+g.scalar(p, "string").text, "More []int", "more int"))
			return g.scalar(p, "struct{ "+strings.Join(parts, "; ")+" }")
		})
		return g.pick("Pos", "Pos", "EndPos", "Pos, EndPos") + " " + t.text
	}
	if g.oneIn(3) {
		return g.embedded(p, g.anywhere(p, func(p *oddPackage) oddType { return g.named(p, "", oddType{text: "struct{ " + fields(p) + " }"}) })).text
	}
	return fields(p)
}

func (g *oddGrammar) scalar(p *oddPackage, text string) oddType {
	if g.oneIn(2) {
		return oddType{text: text}
	}
	return g.named(p, "", oddType{text: text})
}

// leaf draws a type that takes a token.
func (g *oddGrammar) leaf(p *oddPackage) oddType {
	word := fmt.Sprint("v", g.next(), "v")
	switch g.IntN(6) {
	case 0:
		return oddType{g.scalar(p, g.pick("int", "uint32", "rune", "float64")).text, strconv.Itoa(100_000 + g.next()), "Int"}
	case 1:
		return oddType{g.scalar(p, "bool").text, "!", g.pick("'!'", "('!' | 'true' | 'false')")}
	case 2:
		return oddType{g.scalar(p, "string").text, word, "Ident"}
	case 3:
		t := g.named(p, "", oddType{"string", word + " .", "('" + word + "' '.'?)"})
		p.declare("//lrtag:spelled %q\n//lrtag:spelled %[1]q \".\"\nconst %s %s = %[1]q", word, g.nameIn(p, p.taken), t.text)
		return t
	}
	t := g.named(p, "", oddType{"struct {\nText string\n" + g.positions(p) + "\n}", word, "Ident"})
	p.declare(g.pick("func (a0 *%s) Capture(a1 []string) error { a0.Text = a1[0]; return nil }",
		"func (a0 *%s) UnmarshalText(a1 []byte) error { a0.Text = string(a1); return nil }"), t.text)
	if p == g.main && g.oneIn(4) {
		t.input, t.pattern = "/*"+word+"*/", "Comment"
	}
	return t
}

// wrapped puts a type behind a pointer or into a slice, which may have a name.
func (g *oddGrammar) wrapped(p *oddPackage, wrapper string, t oddType) oddType {
	t.text = wrapper + t.text
	if g.oneIn(3) {
		return g.named(p, g.pick("", "", "="), t)
	}
	return t
}

func (g *oddGrammar) listOf(p *oddPackage, t oddType) oddType {
	t = g.wrapped(p, "[]", t)
	if g.oneIn(4) {
		return g.wrapped(p, "*", t)
	}
	return t
}

func (g *oddGrammar) field(p *oddPackage, taken map[string]bool, t oddType) oddType {
	keyword, capture := g.keyword(), "@@"
	if t.pattern != "" {
		capture = "@" + t.pattern
	}
	if g.oneIn(2) {
		t = g.wrapped(p, "*", t)
	}
	tag := fmt.Sprintf(g.pick("'%s' %s ','", "('%s' %s ',')?"), keyword, capture)
	input := keyword + " " + t.input + " ,"
	if g.oneIn(3) {
		t = g.listOf(p, t)
		tag = fmt.Sprintf("('%s' %s ',')*", keyword, capture)
		input += " " + input
	}
	name := "Name"
	if taken[name] || g.oneIn(2) {
		name = g.nameIn(p, taken)
	}
	taken[name] = true
	return oddType{text: fmt.Sprintf("%s %s `parser:%q`", name, t.text, tag), input: input}
}

// twoLists draws two fields that fill from one loop.
func (g *oddGrammar) twoLists(p *oddPackage, taken map[string]bool, depth int) (both oddType) {
	for _, format := range []string{"('%s' @@", "| '%s' @@)*"} {
		keyword, t := g.keyword(), g.listOf(p, g.node(p, depth-1))
		both.text += fmt.Sprintf("%s %s `parser:%q`\n", g.nameIn(p, taken), t.text, fmt.Sprintf(format, keyword))
		both.input += " " + keyword + " " + t.input
	}
	return both
}
