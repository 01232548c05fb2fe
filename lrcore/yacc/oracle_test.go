package yacc_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/internal/testenv"
)

// shape spells rules, each a left side and its symbols, with every symbol named by its first use.
func shape(rules [][]string) string {
	var seen, out []string
	for _, rule := range rules {
		for _, name := range rule {
			if !slices.Contains(seen, name) {
				seen = append(seen, name)
			}
			out = append(out, fmt.Sprint(slices.Index(seen, name)))
		}
		out = append(out, ";")
	}
	return strings.Join(out, " ")
}

func ourShape(t *testing.T, src string) string {
	var rules [][]string
	for _, r := range read(t, []byte(src)).Rules {
		rule := []string{fmt.Sprint(r.LHS)}
		for _, s := range r.RHS {
			rule = append(rule, fmt.Sprint(s))
		}
		rules = append(rules, rule)
	}
	return shape(rules)
}

// reportOf runs a generator on in.y, and returns the file named report that it writes.
func reportOf(t *testing.T, src string, command ...string) string {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "in.y"), []byte(src), 0o644); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(command[0], append(command[1:], "in.y")...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s\n%s", err, out, src)
	}
	report, err := os.ReadFile(filepath.Join(dir, "report"))
	if err != nil {
		t.Fatal(err)
	}
	return string(report)
}

func TestReadsAsBison(t *testing.T) {
	testenv.Oracle(t, "bison")
	ruleOrSymbol := regexp.MustCompile(`<(lhs|symbol)>(.*)</`)
	for _, src := range []string{
		"%% a: 'x' { ` } 'y' { ` } 'z';",
		"%{\n#define Q `\n%}\n%% a: 'x' { f(); } 'y';",
		"%code { ` } %token A %% a: A;",
		"%glr-parser %% a: %? {x} 'b' | %?\n{y} 'c' | 'd' %?{z};",
		"%token A 010 B 8 C 0X10 D 09 %% a: A B C D;",
		`%% a: '\x7' '\a' '\7' '\x007' '\u0007' '\?' '?' '"' '\"' '\xe9' '\351' 'x' '\x78';`,
		`%% a: "\x41" "A" "\101" 'A';`,
		`%token NUM "+" %% a: NUM "+";`,
		`%union { int n; } %token NUM "+" %% a: NUM "+";`,
		`%token A "a" %token A "b" %% a: A "a" "b";`,
		`%token END 0 "end" %% a: 'x' END "end";`,
		"%% a: 'x' { <% } %> 'y' { };",
		"%% a: 'x' { <% %> a <<% b } 'y';",
		"%% a: 'x' { // c \\\n } \n } 'y';",
		"%% a: 'x' { // c \\\r\n } \r\n } 'y';",
		"%% a: 'x' { /\\\n* } *\\\n/ a / b } 'y';",
		"%{ /* %} */ char *s = \"%}\"; // %}\n %} %% a: 'x';",
	} {
		grammar, _, _ := strings.Cut(reportOf(t, src, "bison", "-Wnone", "--xml=report"), "</rules>")
		var rules [][]string
		for _, m := range ruleOrSymbol.FindAllStringSubmatch(grammar, -1) {
			if m[1] == "lhs" {
				rules = append(rules, nil)
			}
			rules[len(rules)-1] = append(rules[len(rules)-1], m[2])
		}
		// Rule 0 is Bison's own.
		if got, want := ourShape(t, src), shape(rules[1:]); got != want {
			t.Errorf("%q\n got %s\nwant %s", src, got, want)
		}
	}
}

func TestReadsAsGoyacc(t *testing.T) {
	goyacc := filepath.Join(t.TempDir(), "goyacc.exe")
	if out, err := exec.Command("go", "build", "-o", goyacc, "golang.org/x/tools/cmd/goyacc").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	// A rule stands in the report where it is complete, with its number.
	complete := regexp.MustCompile(`(?m)^\t(\S+): (.*)\. +\((\d)\)$`)
	const head = "%{\n// Package p is Go.\npackage p\n%}\n"
	for _, src := range []string{
		head + `%token NUM "+" %% e: NUM | e "+" NUM;`,
		head + `%token A "+" 300 B "-" %left "*" C %% e: A "+" B "-" "*" C;`,
		head + `%token NUM "+" %error NUM NUM : "a number is not enough" %% e: NUM "+";`,
		head + "%token A %% e: A { s := `{}` // \\\n } A;",
		"%{ package p // %}\n%token NUM \"+\" %% e: NUM \"+\";",
		"%union { n int }\n%token NUM \"+\" %% e: NUM \"+\";",
		`%token NUM "-" %left NEG %% e: NUM | "-" e %= NEG;`,
		`%term A %binary B %% e: A %=B { } | B;`,
	} {
		var rules [][]string
		for _, m := range complete.FindAllStringSubmatch(reportOf(t, src, goyacc, "-v", "report"), -1) {
			number := int(m[3][0] - '0')
			rules = append(rules, make([][]string, max(0, number-len(rules)))...)
			rules[number-1] = append([]string{m[1]}, strings.Fields(m[2])...)
		}
		if got, want := ourShape(t, src), shape(rules); got != want {
			t.Errorf("%q\n got %s\nwant %s", src, got, want)
		}
	}
}
