package generator_test

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

var (
	grammarCount = flag.Uint64("grammars", 500, "how many random grammars each test draws")
	firstSeed    = flag.Uint64("seed", 0, "the seed of the first random grammar")
)

const longestInput = 4

// TestRandomGrammars runs the parsers of random grammars on every short input, and
// compares each tree, error position and expected set with a reference's.
func TestRandomGrammars(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		name      string
		style     grammarStyle
		lookahead int
	}{
		{"plain", grammarStyle{}, 1},
		{"keywords and peeking", grammarStyle{class: true}, 3},
		{"keywords and precedence", grammarStyle{class: true, precedence: true}, 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			header := fmt.Sprintf("//lrtag:lookahead %d\n//lrtag:token Ident `[a-z]+`\n//lrtag:skip Space ` +`\n\n", test.lookahead)
			accepted := acceptedGrammars(t, header, test.style)
			compareWithReference(t, header, accepted, test.style)
		})
	}
}

// isSound reports whether every type can finish and no loop has a body that can be empty.
func (c *canonical) isSound() bool {
	productive := map[string]bool{}
	for _, t := range alphabet {
		productive[string(t)] = true
	}
	for range c.rules {
		for _, r := range c.rules {
			productive[r.lhs] = productive[r.lhs] || !slices.ContainsFunc(r.rhs, func(s string) bool { return !productive[s] })
		}
	}
	return !slices.ContainsFunc(c.structs, func(s *structType) bool {
		_, sound := c.emptiness(s.body)
		return !productive[s.name] || !sound
	})
}

func (c *canonical) emptiness(n *node) (empty, sound bool) {
	if n.op == 'n' {
		return slices.ContainsFunc(c.members(n.target), func(s *structType) bool { return strings.HasSuffix(c.starts[s.name], "ε") }), true
	}
	empty, sound = n.op == ' ' || n.op == '?' || n.op == '*', true
	for _, arg := range n.args {
		argEmpty, argSound := c.emptiness(arg)
		sound = sound && argSound && !(argEmpty && (n.op == '*' || n.op == '+'))
		empty = n.op == ' ' && empty && argEmpty || n.op != ' ' && (empty || argEmpty)
	}
	return empty, sound
}

// acceptedGrammars draws sound grammars, and checks that lrtag refuses none that is LR(1).
func acceptedGrammars(t *testing.T, header string, style grammarStyle) (accepted []*canonical) {
	m := newModule(t)
	drawn := map[string]*canonical{}
	for seed := *firstSeed; uint64(len(drawn)) < *grammarCount; seed++ {
		if c := newCanonical(randomGrammar(seed, style)); c.isSound() && len(c.rules) > 6 {
			drawn[c.name] = c
			m.addPackage(c.name, header+c.source())
		}
	}
	specs, diags := tagparse.Load(tagparse.Config{Dir: m.dir}, "./...")
	if diags.Failed() {
		t.Fatal(diags)
	}
	beyondLR1 := 0
	for _, spec := range specs {
		c := drawn[spec.Package.Name()]
		diags, isLR1 := generator.Check(spec), c.isLR1()
		switch {
		case diags.Failed() && isLR1:
			t.Errorf("an LR(1) grammar was refused: %v\n%s", diags, c.source())
		case diags.Failed():
		case !isLR1:
			beyondLR1++
			accepted = append(accepted, c)
		case len(accepted) < int(*grammarCount)/8: // These are plentiful, and compiling is slow.
			accepted = append(accepted, c)
		}
	}
	t.Logf("of %d grammars, %d are run, of which %d are not LR(1) as they stand", len(drawn), len(accepted), beyondLR1)
	if len(accepted) < 20 || beyondLR1 == 0 && style != (grammarStyle{}) {
		t.Error("too few grammars to show anything")
	}
	return accepted
}

func compareWithReference(t *testing.T, header string, grammars []*canonical, style grammarStyle) {
	// A package of several grammars compiles faster. Those without positions stay apart, since they get other code.
	const perPackage = 12
	m := newModule(t)
	sources, counts := map[string]string{}, map[bool]int{}
	for _, c := range grammars {
		hasPositions := slices.ContainsFunc(c.structs, func(s *structType) bool { return s.positions })
		pkg := fmt.Sprintf("p%t%d", hasPositions, counts[hasPositions]/perPackage)
		if counts[hasPositions]/perPackage%3 == 1 {
			pkg += "OnTables"
		}
		counts[hasPositions]++
		sources[pkg] += c.source()
		m.parsers[c.name], m.parsers["recover"+c.name] = pkg+".Parse"+c.structs[0].name, pkg+".Recover"+c.structs[0].name
	}
	for pkg, source := range sources {
		m.addPackage(pkg, header+source)
	}
	for diags := range maps.Values(m.generate()) {
		if diags.Failed() {
			t.Fatal(diags)
		}
	}
	inputs := allInputs(longestInput)
	var requests []request
	for _, c := range grammars {
		for _, words := range inputs {
			requests = append(requests, request{c.name, []byte(strings.Join(append(strings.Split(words, ""), ""), " "))})
		}
	}
	plain := len(requests)
	for _, r := range requests {
		requests = append(requests, request{"recover" + r.Parser, r.Input})
	}
	responses := m.run(requests)
	checkRecovery(t, requests, responses[:plain], responses[plain:], style)
	for i, c := range grammars {
		judge := c.judge
		if !style.precedence {
			judge = newLanguage(c.grammar, longestInput+1).judge
		}
		for j, words := range inputs {
			if got, want := responses[i*len(inputs)+j], judge(words); !agrees(got, want) {
				t.Errorf("on %q\n got %+v\nwant %+v\n%s", words, got, want, c.source())
				break
			}
		}
	}
}

// checkRecovery compares each answer with that of a Parser that recovers, and has met errors before.
func checkRecovery(t *testing.T, requests []request, plain, recovered []response, style grammarStyle) {
	treeless := 0
	for i, want := range plain {
		got := recovered[i]
		if first, _, _ := strings.Cut(got.Error, "\n"); first != want.Error || want.Error == "" && got.Tree != want.Tree || got.Tree == "" && !style.class {
			t.Fatalf("%s on %q\n got %+v\nwant %+v", requests[i].Parser, requests[i].Input, got, want)
		}
		if got.Tree == "" {
			treeless++
		}
	}
	// Precedence and keywords can leave a grammar without the short sentences that recovery falls back on.
	if t.Logf("%d of %d recoveries have no tree", treeless, len(plain)); treeless > len(plain)/20 {
		t.Error("too many")
	}
}

func allInputs(longest int) []string {
	inputs := []string{""}
	for i := 0; len(inputs[i]) < longest; i++ {
		for _, word := range "abcx" {
			inputs = append(inputs, inputs[i]+string(word))
		}
	}
	return inputs
}

func agrees(got response, want verdict) bool {
	if want.trees != nil {
		return got.Error == "" && slices.Equal(want.trees, []string{got.Tree})
	}
	expected := strings.NewReplacer("Ident", "I", `"`, "", "end of input", "$").Replace(strings.Join(got.Expected, ""))
	return got.Error != "" && got.Offset == 2*want.bad && union(expected, "") == union(want.expected, "")
}
