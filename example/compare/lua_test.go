package compare

import (
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/example/lua"
	"github.com/lrtag/lrtag/internal/testenv"
)

var (
	luaMutations = flag.Int("lua.mutations", 800, "how many mutated scripts to compare with luac")
	luaSeed      = flag.Uint64("lua.seed", 1, "the seed of the mutations")
)

type luaScript struct{ name, src string }

// luaScripts reads the test scripts of the gopher-lua module.
func luaScripts(tb testing.TB) (scripts []luaScript) {
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/yuin/gopher-lua").Output()
	if err != nil {
		tb.Fatalf("go list -m: %v", err)
	}
	root := strings.TrimSpace(string(out))
	for _, folder := range []string{"_glua-tests", "_lua5.1-tests"} {
		paths, err := filepath.Glob(filepath.Join(root, folder, "*.lua"))
		if err != nil || len(paths) == 0 {
			tb.Fatalf("no scripts in %s (%v)", filepath.Join(root, folder), err)
		}
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				tb.Fatal(err)
			}
			scripts = append(scripts, luaScript{folder + "/" + filepath.Base(path), string(content)})
		}
	}
	return scripts
}

// luaDifference is a check that luac makes and package lua deliberately does not.
type luaDifference struct{ name, message, example string }

func luaDifferences() []luaDifference {
	return []luaDifference{
		{"goto without a label", "no visible label", "goto a"},
		{"goto into a scope", "jumps into the scope of local", "goto a; local b; ::a:: f()"},
		{"repeated label", "already defined on line", "::a:: ::a::"},
		{"break outside a loop", "break outside loop", "break"},
		{"... outside a vararg function", "outside a vararg function", "function f() return ... end"},
		{"unknown attribute", "unknown attribute", "local a <b>"},
		{"two close variables", "multiple to-be-closed variables", "local a <close>, b <close>"},
		{"assignment to a constant", "attempt to assign to const variable", "local a <const> = 1; a = 2"},
		{"limit on counts", "(limit is ", strings.Repeat("local a ", 201)},
		{"limit on registers", "needs too many registers", "f(" + strings.Repeat("a, ", 300) + "a)"},
		{"limit on nesting", "C stack overflow", strings.Repeat("do ", 300) + strings.Repeat("end ", 300)},
	}
}

// luaOutcome is one of the constants below, or the name of a luaDifference.
type luaOutcome string

const (
	luaAccepted luaOutcome = "both accept"
	luaRejected luaOutcome = "both reject"
	luaDisputed luaOutcome = "disagreement"
)

// luaOracle compares package lua with luac.
type luaOracle struct {
	luac      string
	errorLine *regexp.Regexp
}

func newLuaOracle(t *testing.T) luaOracle {
	luac := testenv.Oracle(t, "luac5.4")
	return luaOracle{luac, regexp.MustCompile(`stdin:(\d+):`)}
}

// complaint returns luac's error message, or "" if it accepts src.
func (o luaOracle) complaint(t *testing.T, src string) string {
	cmd := exec.Command(o.luac, "-p", "-")
	cmd.Stdin = strings.NewReader(src)
	out, err := cmd.CombinedOutput()
	if err == nil {
		return ""
	}
	if cmd.ProcessState.ExitCode() != 1 || len(out) == 0 {
		t.Fatalf("luac: %v: %s", err, out)
	}
	return string(out)
}

// compare fails the test unless the parsers agree on src or differ deliberately.
func (o luaOracle) compare(t *testing.T, name, src string) luaOutcome {
	t.Helper()
	theirs := o.complaint(t, src)
	_, err := lua.ParseChunk("", src)
	ours, rejected := errors.AsType[*lua.SyntaxError](err)
	if err == nil && theirs == "" {
		return luaAccepted
	}
	for _, d := range luaDifferences() {
		if strings.Contains(theirs, d.message) {
			if rejected { // luac stopped before it came to the syntax error.
				return luaRejected
			}
			return luaOutcome(d.name)
		}
	}
	if line := o.errorLine.FindStringSubmatch(theirs); rejected && line != nil {
		// luac names the line on which the token ends, and a string or a comment can span several.
		rest := src[ours.Offset:]
		spans := slices.ContainsFunc([]string{`"`, "'", "[[", "[=", "--"}, func(start string) bool { return strings.HasPrefix(rest, start) })
		if n, _ := strconv.Atoi(line[1]); n == ours.Line || n > ours.Line && spans {
			return luaRejected
		}
	}
	t.Errorf("%s:\nlrtag: %v\n luac: %s", name, err, theirs)
	return luaDisputed
}

func TestLuaDifferences(t *testing.T) {
	oracle := newLuaOracle(t)
	for _, d := range luaDifferences() {
		if got := oracle.compare(t, d.name, d.example); got != luaOutcome(d.name) {
			t.Errorf("the example of %q gives %q", d.name, got)
		}
	}
}

func TestLuaScripts(t *testing.T) {
	oracle, tally := newLuaOracle(t), make(map[luaOutcome]int)
	for _, script := range luaScripts(t) {
		tally[oracle.compare(t, script.name, script.src)]++
	}
	t.Log(tally)
}

// luaVocabulary has every fixed token, and what the scripts lack, being Lua 5.1: the newer forms
// and near misses of them.
func luaVocabulary() []string {
	return append(strings.Fields(`
		and break do else elseif end false for function goto if in local nil not or repeat return then true until while
		+ - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ... != @ \ é
		x _ <const> <close> ::x:: () {} f() local_ x=1
		1 1. .1 1e1 1.E-1 1e 1e+ 1..1 1.1.1 1x 1_0 0x 0xF 0xe+1 0x.F 0x. 0xF.p+1 0x1p 0x1p1f 0x1e+ .0x1 1p1 1e1.
		" ' "" '\'' "\z" "\q" "\255" "\256" "\2555" "\xfF" "\xf" "\u{7FFFFFFF}" "\u{80000000}" "\u{}" "\u{1" "\u1}"
		[[ ]] [=[ ]=] [= [[]] [=[]]]=] -- --[[ --[=[ --[= --[[]] ---[[`),
		"\n", "\v\f", "\x00", "'\xff'", "'\\\n'", "'\\z\n '", "'\n'")
}

// TestLuaTokens puts each word at the first byte, where # is special, and against other tokens.
func TestLuaTokens(t *testing.T) {
	oracle := newLuaOracle(t)
	for _, word := range luaVocabulary() {
		for _, src := range []string{word + "\nf()", "return " + word, "a = " + word + "f()", "a = 1 " + word + " 2"} {
			oracle.compare(t, strconv.Quote(src), src)
		}
	}
}

// luaTokens cuts src into rough tokens, each with the space before it. It must not depend on the
// scanner under test, and a wrong cut is just one more mutation.
func luaTokens(src string) []string {
	return regexp.MustCompile(`(?s)\s*(--\[\[.*?\]\]|--[^\n]*|\[\[.*?\]\]|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'|\d[\w.]*|\w+|\.+|[=~<>]=|::|.)`).FindAllString(src, -1)
}

// luaMutate deletes, inserts, replaces, swaps or joins tokens at one place.
func luaMutate(random *rand.Rand, tokens, vocabulary []string) string {
	tokens = slices.Clone(tokens)
	at := random.IntN(len(tokens) - 1)
	word := tokens[random.IntN(len(tokens))]
	if random.IntN(2) == 0 {
		word = " " + vocabulary[random.IntN(len(vocabulary))] + " "
	}
	switch random.IntN(6) {
	case 0:
		tokens[at] = ""
	case 1:
		tokens = slices.Delete(tokens, at, min(len(tokens), at+2+random.IntN(4)))
	case 2:
		tokens[at] += word
	case 3:
		tokens[at] = word
	case 4:
		tokens[at], tokens[at+1] = tokens[at+1], tokens[at]
	case 5:
		tokens[at] = strings.TrimSpace(word)
		tokens[at+1] = strings.TrimSpace(tokens[at+1])
	}
	return strings.Join(tokens, "")
}

func TestLuaMutations(t *testing.T) {
	oracle, tally := newLuaOracle(t), make(map[luaOutcome]int)
	var names []string
	var tokens [][]string
	for _, script := range luaScripts(t) {
		if oracle.complaint(t, script.src) == "" { // An earlier error would hide the mutation.
			names, tokens = append(names, script.name), append(tokens, luaTokens(script.src))
		}
	}
	random, vocabulary := rand.New(rand.NewPCG(*luaSeed, 0)), luaVocabulary()
	for i := range *luaMutations {
		n := i % len(names)
		tally[oracle.compare(t, "mutation "+strconv.Itoa(i)+", of "+names[n], luaMutate(random, tokens[n], vocabulary))]++
	}
	t.Log(tally)
	if least := *luaMutations / 20; tally[luaAccepted] < least || tally[luaRejected] < least {
		t.Error("the mutations are too one-sided to show agreement")
	}
}

// TestLuaFileFormats shows the two differences that lie outside the source text.
func TestLuaFileFormats(t *testing.T) {
	oracle := newLuaOracle(t)
	compile := exec.Command(oracle.luac, "-o", "-", "-")
	compile.Stdin = strings.NewReader("f()")
	precompiled, err := compile.Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []struct {
		name, src string
		ours      bool
	}{{"UTF-16", "\xff\xfef\x00(\x00)\x00", true}, {"precompiled chunk", string(precompiled), false}} {
		_, err := lua.ParseChunk("", format.src)
		if theirs := oracle.complaint(t, format.src); (err == nil) != format.ours || (theirs == "") == format.ours {
			t.Errorf("%s:\nlrtag: %v\n luac: %s", format.name, err, theirs)
		}
	}
}
