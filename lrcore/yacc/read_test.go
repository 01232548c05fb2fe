package yacc_test

import (
	"errors"
	"fmt"
	"go/scanner"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/yacc"
)

// dump lists the start symbols, then the rules with their levels of precedence.
func dump(src string) string {
	file, err := yacc.Read("", []byte(src))
	if err != nil {
		return err.Error()
	}
	g := file.Grammar
	var parts []string
	for _, start := range g.Starts {
		parts = append(parts, g.Symbols[start].Name)
	}
	for i, r := range g.Rules {
		parts = append(parts, strings.TrimSuffix(fmt.Sprint(g.RuleString(i), " #", r.Prec.Level), " #0"))
	}
	return strings.Join(parts, "; ")
}

func cases() [][2]string {
	return [][2]string{
		{"%% a: b 'x' | ; b: %empty", "a; a: b 'x'; a:; b:"},
		{"%start b %% a: 'x' b /* c */ : a ;; | 'y' %% junk ' {", "b; a: 'x'; b: a; b: 'y'"},
		{"%{ char *s = \"%}\"; %} %union { int i; } %type <std::map<a,b->c>> a %% a: ;", "a; a:"},
		{"%define api.pure full %define x {y} %name-prefix=\"z\" %code requires { } %expect 1 %% a:", "a; a:"},
		{"%% a: 'x' { f('}', \"\\\"}\", `}`) /* } */ // }\n {} } 'y' {} {}", "a; $@1:; $@2:; a: 'x' $@1 'y' $@2"},
		{"%% a[r]: 'x'[l] <int>{ $$ = 1; }[m] 'y' %dprec 1 %merge <f> | error = { }", "a; $@1:; a: 'x' $@1 'y'; a: error"},
		{"%left \"<=\" %token <t> LE 300 \"<=\", GE _(\">=\") %% a: \"<=\" | LE | GE \">=\"", `a; a: "<=" #1; a: "<=" #1; a: GE GE`},
		{"%left '+' %precedence N %% a: a '+' a | '+' 'x' | '-' a {} %prec N", "a; a: a '+' a #1; a: '+' 'x'; a: '-' a #2"},
		{"%no-default-prec %left '+' %% a: '+' | '-' %prec '+'", "a; a: '+'; a: '-' #1"},
		{"%token END 0 \"eof\" %% a: '\\n' '\\012' '\\'' END; %token X; b: X", `a; a: '\n' '\n' '\'' $end; b: X`},
		{"%error a ',' : \"oops\"\n%% a: 'é'", "a; a: 'é'"},
		{"\ufeff%%\r\na: 'x'\r\n", "a; a: 'x'"},
		{"%% // rules\ra: 'x' // one\r| 'y'\r", "a; a: 'x'; a: 'y'"},
		{"\xff\xfe%\x00%\x00a\x00:\x00", "a; a:"},
		{"\xfe\xff\x00%\x00%\x00a\x00:", "a; a:"},
		{"/* \xe9 */ %% a:", "a; a:"},
		{"%% a: YYerror error YYUNDEF", "a; a: YYerror YYerror YYUNDEF"},
		{`%token A "x" B "x" %% a: "x" A B`, `a; a: "x" "x" B`},
		{"%{\npackage p\n%} %token NUM \"+\" %% e: NUM \"+\" NUM", `e; e: NUM "+" NUM`},
		{"%{\npackage p\n%} %token EQ \"=\" ADD \"ADD\" %% e: EQ \"=\" ADD", `e; e: EQ EQ ADD`},
		{"%{\npackage p;\n%} %token PLUS \"+\" %% e: PLUS \"+\"", `e; e: PLUS PLUS`},
		{"%left '+' %left N %% e: '+' %= N", "e; e: '+' #2"},

		{"%token A 010 B 10 %% a:", "1:16: A has this number already"},
		{"%token A 1_0 %% a:", "1:10: 1_0 is not the number of a token; write it as 300 or 0x12c"},
		{"%token A 300 B 300 %% a:", "1:16: A has this number already"},
		{"%% a: %empty 'x'", "1:7: this rule is not empty; remove %empty"},
		{"%% a: %prec 'x' %prec 'y'", "1:17: this rule has a %prec already"},
		{"", "1:1: unexpected end of file, expected a declaration, or %% before the rules"},
		{"%token A\na: A", "2:2: unexpected :, expected a declaration, or %% before the rules"},
		{"%%\n", "1:4: the grammar has no rules"},
		{"%tokn A %% a:", "1:1: unexpected %tokn, expected a declaration of yacc or Bison"},
		{"%%\na: b c", "2:4: b is not a token and has no rule; declare it with %token, or give it a rule (and 1 more errors)"},
		{"%token a %% a:", "1:13: a is a token, so it cannot have a rule"},
		{"%% a: a", "1:7: the start symbol a derives no sentence"},
		{"%start b %% a:", "1:8: the start symbol b has no rule"},
		{"%left A %right A %% a:", "1:16: A has a precedence already"},
		{"%% a: { {}", "1:7: this { is never closed"},
		{"%% a: 'x\n'", "1:7: this ' is never closed"},
		{"%{ x", "1:1: this %{ is never closed"},
		{"%% a: /* x", "1:7: this /* is never closed"},
		{"%% a: %prec ;", "1:13: unexpected ;, expected a token after %prec"},
		{"%% a 'x'", "1:4: unexpected a, expected a name and a colon"},
		{"%% a: ‘x’", "1:7: unexpected character U+2018 '‘'"},
		{"%% a: \xe9", "1:7: the file is not UTF-8; save it with the UTF-8 encoding"},
	}
}

func TestRead(t *testing.T) {
	for _, c := range cases() {
		if got := dump(c[0]); got != c[1] {
			t.Errorf("%q\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

// FuzzRead checks that a file gives positioned errors or a grammar that builds.
func FuzzRead(f *testing.F) {
	for _, c := range cases() {
		f.Add([]byte(c[0]))
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		file, err := yacc.Read("f.y", src)
		if err != nil {
			if list, ok := errors.AsType[scanner.ErrorList](err); !ok || !list[0].Pos.IsValid() {
				t.Fatalf("%v has no position", err)
			}
			return
		}
		if _, err := lrcore.Build(file.Grammar, lrcore.Options{K: 2, Budget: 100_000}); err != nil {
			t.Fatal(err)
		}
	})
}
