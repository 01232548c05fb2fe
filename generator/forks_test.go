package generator_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

// forkTest is a kind of random grammar under lookahead any.
type forkTest struct {
	name         string
	style        grammarStyle
	prefersFirst bool
	// extra holds further directives.
	extra string
}

// longestForkInput is longer than a peek, so that sides live on after it.
const longestForkInput = 5

// modesHeader makes each blank change the scanner's mode, which a token that is read ahead must not disturb.
const modesHeader = "//lrtag:skip Space ` ` push Other\n//lrtag:mode Other\n//lrtag:token Ident `[a-z]+`\n//lrtag:skip Space ` ` pop\n"

// TestRandomForks runs random grammars that fork on every short input, and compares with brute force.
// Most are ambiguous, so their parsers are written with no search for ambiguities.
func TestRandomForks(t *testing.T) {
	t.Parallel()
	const blanks = "//lrtag:skip Space ` +`\n"
	for _, test := range []forkTest{
		{"plain", grammarStyle{}, false, blanks},
		{"keywords and modes", grammarStyle{class: true}, false, modesHeader},
		{"prefer first", grammarStyle{}, true, blanks},
		{"prefer first and keywords", grammarStyle{class: true}, true, blanks},
		{"precedence", grammarStyle{precedence: true}, false, blanks},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			test.compare(t, test.forkingGrammars(t))
		})
	}
}

func (test forkTest) header() string {
	header := "//lrtag:lookahead any\n//lrtag:token Ident `[a-z]+`\n" + test.extra
	if test.prefersFirst {
		header += "//lrtag:prefer first\n"
	}
	return header + "\n"
}

// forkingGrammars draws sound grammars, and returns those that fork.
func (test forkTest) forkingGrammars(t *testing.T) (forking []*canonical) {
	m := newModule(t)
	drawn := map[string]*canonical{}
	for seed := *firstSeed; uint64(len(drawn)) < *grammarCount/6; seed++ {
		if c := newCanonical(randomGrammar(seed, test.style)); c.isSound() && len(c.rules) > 8 && !c.isLR1() {
			drawn[c.name] = c
			m.addPackage(c.name, test.header()+c.source())
		}
	}
	for _, spec := range loadAll(t, m) {
		if a, _ := generator.Forks(spec); a != nil && len(a.Forks) > 0 {
			forking = append(forking, drawn[spec.Package.Name()])
		}
	}
	if len(forking) < len(drawn)/4 {
		t.Fatalf("only %d of %d grammars fork", len(forking), len(drawn))
	}
	return forking
}

func loadAll(t *testing.T, m *module) []*tagparse.Spec {
	specs, diags := tagparse.Load(tagparse.Config{Dir: m.dir}, "./...")
	if diags.Failed() {
		t.Fatal(diags)
	}
	return specs
}

// isStreamed reports whether a grammar's start type is also read as a stream, and as a list to compare that with.
func (c *canonical) isStreamed() bool {
	isEmpty, _ := c.emptiness(c.structs[0].body)
	return !isEmpty && len(c.rules)%3 == 0
}

// writeParsers puts several grammars in each package, which compiles faster.
func (test forkTest) writeParsers(t *testing.T, grammars []*canonical) *module {
	const perPackage = 12
	m := newModule(t)
	for i, some := range slices.Collect(slices.Chunk(grammars, perPackage)) {
		pkg, source := fmt.Sprint("p", i), test.header()
		for _, c := range some {
			start := c.structs[0].name
			m.parsers["Parse"+c.name], m.parsers["Recover"+c.name] = pkg+".Parse"+start, pkg+".Recover"+start
			if c.isStreamed() {
				source += "//lrtag:start\ntype " + c.name + " struct { Items []*" + start + " `parser:\"@@*\"` }\n\n//lrtag:stream\n"
				m.parsers["List"+c.name], m.parsers["Stream"+c.name] = pkg+".Parse"+c.name, pkg+".Stream"+start
			}
			source += c.source()
		}
		m.addPackage(pkg, source)
	}
	for i, spec := range loadAll(t, m) {
		_, write := generator.Forks(spec)
		m.write(spec.Package.Name()+"/lrtag_gen.go", string(write(i%3 == 1)))
	}
	return m
}

func (test forkTest) compare(t *testing.T, grammars []*canonical) {
	m := test.writeParsers(t, grammars)
	inputs := allInputs(longestForkInput)
	if !test.style.class {
		// An x is then an error wherever it stands, so it need only stand last.
		inputs = slices.DeleteFunc(inputs, func(words string) bool { return strings.Contains(strings.TrimSuffix(words, "x"), "x") })
	}
	var requests []request
	first := map[string]int{}
	for _, c := range grammars {
		for _, kind := range []string{"Parse", "Recover", "List", "Stream"} {
			if m.parsers[kind+c.name] == "" {
				continue
			}
			first[kind+c.name] = len(requests)
			for _, words := range inputs {
				requests = append(requests, request{kind + c.name, []byte(strings.Join(append(strings.Split(words, ""), ""), " "))})
			}
		}
	}
	responses := m.run(requests)
	counts := map[string]int{}
	for _, c := range grammars {
		l := newLanguage(c.grammar, longestForkInput+1)
		for i, words := range inputs {
			answer := func(kind string) response { return responses[first[kind+c.name]+i] }
			got, want := answer("Parse"), l.judge(words)
			kind, fault := test.check(c, words, got, want)
			counts[kind]++
			if firstError, _, _ := strings.Cut(answer("Recover").Error, "\n"); fault == "" && firstError != got.Error {
				fault = fmt.Sprintf("with recovery: %+v", answer("Recover"))
			}
			if c.isStreamed() && fault == "" && !isSameList(answer("List"), answer("Stream")) {
				fault = fmt.Sprintf("as a list: %+v\nas a stream: %+v", answer("List"), answer("Stream"))
			}
			if fault != "" {
				t.Errorf("on %q: %s\n got %+v\nwant %+v\n%s", words, fault, got, want, c.source())
				break
			}
		}
	}
	t.Logf("%d grammars; inputs: %v", len(grammars), counts)
	if counts["one tree"] == 0 || counts["no tree"] == 0 || counts["two trees"]+counts["first tree"] == 0 {
		t.Error("too few inputs of some kind to show anything")
	}
}

// isSameList reports whether a stream has yielded the items of a list, or else an error as the list has.
func isSameList(list, stream response) bool {
	if list.Error != "" {
		return stream.Error == "" && strings.Contains(stream.Tree, `"1:`)
	}
	_, items, _ := strings.Cut(strings.TrimSuffix(list.Tree, "}"), "{")
	return stream.Error == "" && strings.TrimPrefix(items, "Items:") == stream.Tree
}

// check returns the kind of an input, and what is wrong with the answer to it, or "".
func (test forkTest) check(c *canonical, words string, got response, want verdict) (kind, fault string) {
	isAmbiguity := strings.Contains(got.Error, "ambiguous input")
	// Brute force keeps only a few derivations of each text.
	hasRightTree := got.Error == "" && (slices.Contains(want.trees, got.Tree) || want.derivations == mostDerivations)
	isRight := false
	switch {
	case want.trees == nil:
		kind = "no tree"
		isRight = agrees(got, want) || test.style.precedence && got.Error != "" && !isAmbiguity && got.Offset <= 2*want.bad
	case test.style.precedence:
		// Precedence picks among the trees, and may refuse them all. The tests of the package conflict say when.
		kind = map[bool]string{true: "one tree", false: "two trees"}[want.derivations == 1]
		isRight = hasRightTree || got.Error != "" && (want.derivations > 1 || !isAmbiguity)
	case want.derivations == 1:
		kind, isRight = "one tree", hasRightTree
	case test.prefersFirst && !c.isLeftRecursive():
		kind = "first tree"
		if tree := c.firstTree(want.tokens).dump(words, new(int)); got.Tree != tree {
			return kind, "backtracking finds " + tree
		}
		isRight = true
	case test.prefersFirst:
		kind, isRight = "left recursion", hasRightTree
	case len(want.trees) > 1:
		kind, isRight = "two trees", isAmbiguity
	default:
		kind, isRight = "two ways to one tree", hasRightTree || isAmbiguity
	}
	if !isRight {
		fault = "it has " + kind
	}
	return kind, fault
}

// TestUnneededForks checks that lookahead any changes nothing in the file of a grammar that has no conflict.
func TestUnneededForks(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"calc", "json", "graphql", "outline", "internal/tuples"} {
		var files [2]string
		for i, lookahead := range []int{tagparse.DefaultLookahead, tagparse.AnyLookahead} {
			specs, _ := tagparse.Load(tagparse.Config{Lookahead: lookahead}, "../example/"+name)
			source, _ := generator.Generate(specs[0])
			files[i] = string(source)
		}
		if files[0] == "" || files[0] != files[1] {
			t.Errorf("the files for %s differ", name)
		}
	}
}

// TestAmbiguousInput checks the error for an input with two trees, where the search at generation is left out.
func TestAmbiguousInput(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.addPackage("p", strings.ReplaceAll(`
		//lrtag:lookahead any
		//lrtag:start
		type S struct { Stmts []Stmt ~parser:"(@@ ';')*"~ }
		//lrtag:union Stmt *Decl *Product
		type Stmt any
		type Decl struct { Names []string ~parser:"@Ident '*' @Ident (',' @Ident)*"~ }
		type Product struct { Factors []string ~parser:"@Ident ('*' @Ident)+"~ }`, "~", "`"))
	_, write := generator.Forks(loadAll(t, m)[0])
	m.write("p/lrtag_gen.go", string(write(false)))
	m.parsers["p"] = "p.ParseS"
	wants := [][2]string{
		{"a * b, c; a * b * c;", ""},
		{"a * b, c; a * b;", "1:16: ambiguous input: the text here can be read as Decl or as Product"},
		{"a * b; *", `1:8: unexpected "*", expected Ident or end of input`},
	}
	var requests []request
	for _, want := range wants {
		requests = append(requests, request{"p", []byte(want[0])})
	}
	for i, got := range m.run(requests) {
		if got.Error != wants[i][1] {
			t.Errorf("%s gives %q, not %q", wants[i][0], got.Error, wants[i][1])
		}
	}
}
