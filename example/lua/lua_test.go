package lua

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// shape prints a tree without positions and empty fields. Leaves and operators read as in Lua.
func shape(node any) string {
	switch n := node.(type) {
	case *Name:
		return n.Text
	case *Number:
		return n.Text
	case *String:
		return n.Text
	case *Unary:
		return "(" + n.Op + " " + shape(n.X) + ")"
	case *Binary:
		return "(" + shape(n.Left) + " " + n.Op + " " + shape(n.Right) + ")"
	}
	var parts []string
	switch v := reflect.Indirect(reflect.ValueOf(node)); v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, shape(v.Index(i).Interface()))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		for _, f := range reflect.VisibleFields(v.Type()) {
			if value := v.FieldByIndex(f.Index); f.IsExported() && !f.Anonymous && f.Name != "Pos" && !value.IsZero() {
				parts = append(parts, f.Name+":"+shape(value.Interface()))
			}
		}
		return v.Type().Name() + "{" + strings.Join(parts, " ") + "}"
	}
	return fmt.Sprint(node)
}

// visit calls f on every node, parents first and otherwise in source order.
func visit(v reflect.Value, f func(node any, pos int)) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			f(v.Interface(), int(v.Elem().FieldByName("Pos").Int()))
			visit(v.Elem(), f)
		}
	case reflect.Interface:
		visit(v.Elem(), f)
	case reflect.Slice:
		for i := range v.Len() {
			visit(v.Index(i), f)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			visit(v.Field(i), f)
		}
	}
}

func parse(t *testing.T, src string) *Chunk {
	t.Helper()
	chunk, err := ParseChunk("", src)
	if err != nil {
		t.Fatalf("%q: %v", src, err)
	}
	return chunk
}

func parseExpr(t *testing.T, src string) Expr {
	t.Helper()
	return parse(t, "return "+src).Body.Return.Values[0]
}

// example is an input and what it should give.
type example struct{ src, want string }

func statements() []example {
	return []example{
		{";a, b.c, d[1] = nil, true;;", "[Assign{Targets:[a Selector{X:b Name:c} Index{X:d Key:1}] Values:[Nil{} Bool{Value:true}]}]"},
		{"local a <const>, b = false, ...", "[Local{Vars:[LocalVar{Name:a Attrib:const} LocalVar{Name:b}] Values:[Bool{} Vararg{}]}]"},
		{"::a:: goto a break", "[Label{Name:a} Goto{Label:a} Break{}]"},
		{"while a do do return 1, 2; end end", "[While{Cond:a Body:Block{Stmts:[Do{Body:Block{Return:Return{Values:[1 2]}}}]}}]"},
		{"if a then elseif b then else end if c then end", "[If{Cond:a Then:Block{} ElseIfs:[ElseIf{Cond:b Then:Block{}}] Else:Block{}} If{Cond:c Then:Block{}}]"},
		{"for i = 1, 2, 3 do end for k, v in a, b do end", "[For{Name:i Start:1 Limit:2 Step:3 Body:Block{}} ForIn{Names:[k v] Values:[a b] Body:Block{}}]"},
		{"function a.b:c(d, ...) end", "[FuncStmt{Path:[a b] Method:c Params:[d] Variadic:true Body:Block{}}]"},
		{"local function f(a, b) end g = function(...) end", "[LocalFunc{Name:f Params:[a b] Body:Block{}} Assign{Targets:[g] Values:[Function{Variadic:true Body:Block{}}]}]"},
		{"a:b 'c' {d, e = 1; [f] = 2,}", "[CallStmt{Call:Call{X:Call{X:a Method:b Args:'c'} Args:Table{Fields:[d NamedField{Name:e Value:1} KeyedField{Key:f Value:2}]}}}]"},

		// A parenthesis goes on with whatever can be called.
		{"a = f\n(g)()", "[Assign{Targets:[a] Values:[Call{X:Call{X:f Args:ArgList{List:[g]}} Args:ArgList{}}]}]"},
		{"a = f; (g)()", "[Assign{Targets:[a] Values:[f]} CallStmt{Call:Call{X:Paren{X:g} Args:ArgList{}}}]"},
		{"a = 1 (g)()", "[Assign{Targets:[a] Values:[1]} CallStmt{Call:Call{X:Paren{X:g} Args:ArgList{}}}]"},
		{"f() (g)", "[CallStmt{Call:Call{X:Call{X:f Args:ArgList{}} Args:ArgList{List:[g]}}}]"},
		{"local a = b ^ f ()", "[Local{Vars:[LocalVar{Name:a}] Values:[(b ^ Call{X:f Args:ArgList{}})]}]"},
		{"repeat until not f ()", "[Repeat{Body:Block{} Until:(not Call{X:f Args:ArgList{}})}]"},

		{"--[==[ ]] \n ]=] ]==] goto a --[[]] goto b", "[Goto{Label:a} Goto{Label:b}]"},
		{"--[= goto a\ngoto b ---[[\rgoto c --]]", "[Goto{Label:b} Goto{Label:c}]"},
	}
}

func TestStatements(t *testing.T) {
	for _, c := range statements() {
		if got := shape(parse(t, c.src).Body.Stmts); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.src, got, c.want)
		}
	}
}

// TestPrecedence tries every pair of operators against the table in the manual.
func TestPrecedence(t *testing.T) {
	levels := make(map[string]int)
	for level, operators := range []string{"or", "and", "< > <= >= ~= ==", "|", "~", "&", "<< >>", "..", "+ -", "* / // %", "^"} {
		for op := range strings.FieldsSeq(operators) {
			levels[op] = level
		}
	}
	check := func(want string) {
		src := strings.NewReplacer("(", "", ")", "").Replace(want)
		if got := shape(parseExpr(t, src)); got != want {
			t.Errorf("%s reads as %s, want %s", src, got, want)
		}
	}
	for first := range levels {
		for second := range levels {
			if levels[first] < levels[second] || first == second && (first == ".." || first == "^") {
				check(fmt.Sprintf("(a %s (b %s c))", first, second))
			} else {
				check(fmt.Sprintf("((a %s b) %s c)", first, second))
			}
		}
		for _, unary := range []string{"not", "#", "-", "~"} {
			check(fmt.Sprintf("(a %s (%s b))", first, unary))
			if first == "^" {
				check(fmt.Sprintf("(%s (a ^ b))", unary))
			} else {
				check(fmt.Sprintf("((%s a) %s b)", unary, first))
			}
		}
	}
}

func TestArgs(t *testing.T) {
	for _, c := range []example{{"f()", "[]"}, {"f(a, b)", "[a b]"}, {"f[[a]]", "[[[a]]]"}, {"f{}", "[Table{}]"}} {
		if got := shape(parseExpr(t, c.src).(*Call).Args.Exprs()); got != c.want {
			t.Errorf("%s has arguments %s, want %s", c.src, got, c.want)
		}
	}
}

func TestNumerals(t *testing.T) {
	for src := range strings.FieldsSeq("3 007 3. .5 3.14 314.16e-2 3.e+1 34E1 0xff 0XA. 0x.1 0x0.1E 0xA23p-4 0X1.9P+1") {
		if got := shape(parseExpr(t, src)); got != src {
			t.Errorf("%s reads as %s", src, got)
		}
	}
	if got := shape(parseExpr(t, "0xe+1.5")); got != "(0xe + 1.5)" {
		t.Errorf("0xe+1.5 reads as %s", got)
	}
}

func stringLiterals() []example {
	return []example{
		{`"a'b"`, "a'b"},
		{`'\a\b\f\n\r\t\v\\\"\''`, "\a\b\f\n\r\t\v\\\"'"},
		{`"\0\65\0651\255\x41\xfF0"`, "\x00AA1\xffA\xff0"},
		{`"\u{0}\u{7f}\u{80}\u{7FF}\u{800}\u{ffff}\u{0000010000}"`, "\x00\x7f\u0080\u07ff\u0800\uffff\U00010000"},
		{`"\u{d800}\u{200000}\u{7FFFFFFF}"`, "\xed\xa0\x80\xf8\x88\x80\x80\x80\xfd\xbf\xbf\xbf\xbf\xbf"},
		{"'a\\z \n\t b\\z'", "ab"},
		{"'\\\n\\\r\\\r\n\\\n\r'", "\n\n\n\n"},
		{"'\xff\x00é'", "\xff\x00é"},
		{"[[]]", ""},
		{`[[\n--"]]`, `\n--"`},
		{"[==[]]]=]]===][[]==]", "]]]=]]===][["},
		{"[[\n\na]]", "\na"},
		{"[=[\r\na\r\nb\n\rc\r\r]=]", "a\nb\nc\n\n"},
	}
}

func TestStrings(t *testing.T) {
	for _, c := range stringLiterals() {
		if s := parseExpr(t, c.src).(*String); s.Text != c.src || s.Value() != c.want {
			t.Errorf("%q reads as %q with value %q, want %q", c.src, s.Text, s.Value(), c.want)
		}
	}
}

func TestShebang(t *testing.T) {
	for _, c := range []example{{"#!/bin/lua\n", "#!/bin/lua"}, {"\ufeff# 'x\n", "# 'x"}, {"#\n", "#"}, {"", ""}} {
		chunk := parse(t, c.src+"return\n#a")
		if got := shape(chunk.Body.Return.Values); chunk.Shebang != c.want || got != "[(# a)]" {
			t.Errorf("%q gives the first line %q and returns %s", c.src, chunk.Shebang, got)
		}
	}
}

func TestPositions(t *testing.T) {
	var got []string
	visit(reflect.ValueOf(parse(t, " a.b = -c + f'é' do end")), func(node any, pos int) {
		got = append(got, fmt.Sprint(reflect.TypeOf(node).Elem().Name(), ":", pos))
	})
	const want = "Chunk:1 Block:1 Assign:1 Selector:1 Name:1 Name:3 Binary:7 Unary:7 Name:8 Call:12 Name:12 String:13 Do:18 Block:21"
	if strings.Join(got, " ") != want {
		t.Errorf("\n got %s\nwant %s", strings.Join(got, " "), want)
	}
}

// faults pairs each input with the start of its error.
func faults() []example {
	return []example{
		{"a", `1:2: unexpected end of input`},
		{"a + 1", `1:3: unexpected "+"`},
		{"f() = 1", `1:5: unexpected "="`},
		{"(a) = 1", `1:5: unexpected "="`},
		{"a = 'b':c()", `1:8: unexpected ":"`},
		{"a.end = 1", `1:3: unexpected "end"`},
		{"return 1 f()", `1:10: unexpected "f"`},
		{"return;;", `1:8: unexpected ";"`},
		{"function f(a,) end", `1:14: unexpected ")"`},
		{"function f(..., a) end", `1:15: unexpected ","`},
		{"a = {,}", `1:6: unexpected ","`},
		{" #!lua", `1:2: unexpected "#"`},
		{"#!lua\n#!lua", `2:1: unexpected "#"`},
		{"1", `1:1: unexpected`},
		{"é = 1", `1:1: unexpected`},
		{"a = 1or 2", "1:5: invalid Number: malformed"},
		{"a = 1..2", "1:5: invalid Number: malformed"},
		{"a = 1e+1f()", "1:5: invalid Number: malformed"},
		{"a = 0x1p-1f()", "1:5: invalid Number: malformed"},
		{"a = 0x", "1:5: invalid Number: malformed"},
		{"a = 'b\nc'", "1:5: invalid String: no closing quote"},
		{`a = 'b\`, "1:5: invalid String: no closing quote"},
		{`a = '\q'`, "1:5: invalid String: unknown escape"},
		{`a = '\256'`, "1:5: invalid String: decimal escape"},
		{`a = '\xf'`, `1:5: invalid String: \x needs`},
		{`a = '\u{}'`, `1:5: invalid String: \u needs`},
		{`a = '\u{80000000}'`, `1:5: invalid String: \u needs`},
		{"a = [=[ ]]", "1:5: invalid String: no closing long bracket"},
		{"\n--[[ ]=]", "2:1: invalid Comment: no closing long bracket"},
	}
}

func TestErrors(t *testing.T) {
	for _, c := range faults() {
		if _, err := ParseChunk("in", c.src); err == nil || !strings.HasPrefix(err.Error(), "in:"+c.want) {
			t.Errorf("%q gives %v, want %s", c.src, err, c.want)
		}
	}
}

func FuzzParseChunk(f *testing.F) {
	for _, c := range append(statements(), faults()...) {
		f.Add(c.src)
	}
	for _, c := range stringLiterals() {
		f.Add("return " + c.src)
	}
	f.Fuzz(func(t *testing.T, src string) {
		if strings.HasPrefix(src, "\xff\xfe") || strings.HasPrefix(src, "\xfe\xff") {
			t.Skip("offsets in UTF-16 do not index src")
		}
		chunk, err := ParseChunk("", src)
		if err != nil {
			if syntax, ok := errors.AsType[*SyntaxError](err); !ok || syntax.Offset < 0 || syntax.Offset > len(src) {
				t.Fatalf("the error is %#v", err)
			}
			return
		}
		last := 0
		visit(reflect.ValueOf(chunk), func(node any, pos int) {
			if pos < last || pos > len(src) {
				t.Fatalf("%T is at %d, after a node at %d", node, pos, last)
			}
			last = pos
			if s, ok := node.(*String); ok && (!strings.HasPrefix(src[pos:], s.Text) || len(s.Value()) > len(s.Text)-2) {
				t.Fatalf("the string at %d is %q, with value %q", pos, s.Text, s.Value())
			}
		})
	})
}
