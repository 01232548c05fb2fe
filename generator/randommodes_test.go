package generator_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/tools/txtar"

	"github.com/lrtag/lrtag/generator"
)

// modeSet is a few modes whose patterns test their neighbours and refer back, and a scanner for them made of regexp.
type modeSet struct {
	*rand.Rand
	// selector is the text that switches from Root to the first mode.
	selector string
	first    bool
	modes    []randomMode
	compiled map[string]*regexp.Regexp
	// hasDot means that a token may take a lone CR where it would not take LF.
	hasDot bool
}

type randomMode struct {
	rules   []randomRule
	returns bool
}

type randomRule struct {
	pattern string
	// class is the number of its class, or -1 if it is skipped.
	class int
	// move is "", "pop", "push" or "switch", and to the mode of the last two.
	move string
	to   int
}

var (
	backReference = regexp.MustCompile(`\\[12]`)
	lazyRepeat    = regexp.MustCompile(`[*+?}]\?`)
)

const modesPerSet, classesPerSet = 3, 3

func randomModeSet(random *rand.Rand, number int, first, refersBack bool) *modeSet {
	s := &modeSet{Rand: random, selector: fmt.Sprintf("%02d:", number), first: first, compiled: map[string]*regexp.Regexp{}}
	for mode := range modesPerSet {
		m := randomMode{returns: s.IntN(3) == 0}
		for len(m.rules) < classesPerSet {
			rule := randomRule{pattern: s.pattern(refersBack && mode > 0), class: len(m.rules), move: s.oneOf("", "", "", "pop", "push", "push", "switch"), to: s.IntN(modesPerSet)}
			if s.IntN(8) == 0 {
				rule.class = -1
			}
			if !s.matchesNothing(rule.pattern) {
				m.rules = append(m.rules, rule)
			}
		}
		if !m.returns || mode == 0 && s.IntN(2) == 0 {
			m.rules = append(m.rules, randomRule{pattern: `(?s:.)`, class: s.IntN(classesPerSet)})
		}
		s.modes = append(s.modes, m)
	}
	return s
}

func (s *modeSet) oneOf(options ...string) string { return options[s.IntN(len(options))] }

// pattern returns one with two groups, so that it can enter any mode.
func (s *modeSet) pattern(refersBack bool) string {
	atoms := strings.Fields(`a a b é - \n \x20 [ab] [^a] \w \W \s (?s:.) (?i:a) ab`)
	if s.IntN(8) == 0 {
		atoms = append(atoms, `.`, `[^b\n]`)
		s.hasDot = true
	}
	if refersBack && s.IntN(2) == 0 {
		atoms = append(atoms, strings.Fields(`\1 \1 \1 \1 \1 \1 \2 \2 (?i:\1) (?i:\1)`)...)
	}
	lazy := s.IntN(3) == 0
	part := func() string { return s.part(atoms, 1+s.IntN(3), lazy) }
	test := func() string { return s.oneOf("", "", `\b`, `\b`, `$`, `\z`, `(?m:$)`, `(?m:$)`, `\b(?m:$)`) }
	start := s.oneOf("", "", "", "", `\b`, `(?m:^)`)
	switch s.IntN(5) {
	case 0:
		return start + "(" + part() + ")(" + part() + test() + "|" + test() + ")"
	case 1:
		return start + "(" + part() + ")" + test() + "|(" + part() + test() + ")"
	case 2:
		return start + "(" + part() + ")(" + part() + ")" + test()
	}
	return start + "((" + part() + "))" + test()
}

func (s *modeSet) part(atoms []string, size int, lazy bool) string {
	switch {
	case size == 1:
		return s.oneOf(atoms...)
	case s.IntN(2) == 0:
		repeat := s.oneOf("*", "+", "+", "?", "{1,2}")
		if lazy {
			repeat += s.oneOf("", "?")
		}
		return "(?:" + s.part(atoms, size-1, lazy) + ")" + repeat
	}
	return "(?:" + s.part(atoms, 1, lazy) + s.oneOf("", "", "|") + s.part(atoms, size-1, lazy) + ")"
}

// matchesNothing reports whether a pattern has an empty match between some neighbours.
func (s *modeSet) matchesNothing(pattern string) bool {
	p := regexp.MustCompile(`^(?s:.)(?:` + backReference.ReplaceAllString(pattern, "x") + `)(?s:.)$`)
	for _, before := range "\na-" {
		for _, after := range "\na-" {
			if p.MatchString(string(before) + string(after)) {
				return true
			}
		}
	}
	return false
}

func (s *modeSet) directives() (text string) {
	name := func(mode int) string { return fmt.Sprintf("M%sx%d", s.selector[:2], mode) }
	for i, mode := range s.modes {
		text += "//lrtag:mode " + name(i)
		if mode.returns {
			text += " return"
		}
		for _, rule := range mode.rules {
			kind := fmt.Sprint("token C", rule.class)
			if rule.class < 0 {
				kind = "skip Skipped"
			}
			text += fmt.Sprintf("\n//lrtag:%s `%s` %s", kind, rule.pattern, rule.move)
			if rule.move == "push" || rule.move == "switch" {
				text += " " + name(rule.to)
			}
		}
		text += "\n"
	}
	return text
}

func (s *modeSet) input() string {
	text := s.selector
	for range s.IntN(12) {
		// Long runs reach the memory of failed runs, and the finder of long texts.
		text += strings.Repeat(s.oneOf("a", "a", "b", "A", "ab", "é", "-", " ", "\n", "\n", "aab"), []int{1, 1, 1, 1, 1, 2, 3, 20, 40}[s.IntN(9)])
	}
	return text
}

// enteredMode is an entry of the stack of modes.
type enteredMode struct {
	mode   int
	groups []string
}

// match returns the rule that wins at an offset, with its match and its groups.
func (s *modeSet) match(in enteredMode, text string, at int) (best randomRule, groups []string) {
	_, previous := utf8.DecodeLastRuneInString(text[:at])
	for _, rule := range s.modes[in.mode].rules {
		source := backReference.ReplaceAllStringFunc(rule.pattern, func(ref string) string {
			return "(?:" + regexp.QuoteMeta(in.groups[ref[1]-'0']) + ")"
		})
		if s.compiled[source] == nil {
			s.compiled[source] = regexp.MustCompile(`^(?s:.)(?:` + source + `)`)
			if !s.first && !lazyRepeat.MatchString(rule.pattern) {
				s.compiled[source].Longest()
			}
		}
		found := s.compiled[source].FindStringSubmatch(text[at-previous:])
		if found == nil || len(found[0]) == previous {
			continue
		}
		found[0] = found[0][previous:]
		if groups == nil || !s.first && len(found[0]) > len(groups[0]) {
			best, groups = rule, found
		}
	}
	return best, groups
}

// scan returns the dump of each token, and the line and the column of the first text that is none, or "".
func (s *modeSet) scan(text string) (tokens []string, fault string) {
	stack := []enteredMode{{}}
	for at := len(s.selector); at < len(text); {
		top := len(stack) - 1
		rule, groups := s.match(stack[top], text, at)
		if groups == nil && s.modes[stack[top].mode].returns && top > 0 {
			stack = stack[:top]
			continue
		}
		if groups == nil {
			line := text[strings.LastIndex(text[:at], "\n")+1 : at]
			return tokens, fmt.Sprintf("%d:%d", 1+strings.Count(text[:at], "\n"), 1+utf8.RuneCountInString(line))
		}
		if rule.class >= 0 {
			tokens = append(tokens, fmt.Sprintf("T{C%d:%s}", rule.class, strconv.Quote(groups[0])))
		}
		at += len(groups[0])
		switch {
		case rule.move == "push":
			stack = append(stack, enteredMode{rule.to, groups})
		case rule.move == "switch":
			stack[top] = enteredMode{rule.to, groups}
		case rule.move == "pop" && top > 0:
			stack = stack[:top]
		}
	}
	return tokens, ""
}

// check returns how the responses of the parser and of the stream differ from the tokens that regexp finds in text, or "".
func (s *modeSet) check(text string, whole, stream response) string {
	tokens, fault := s.scan(text)
	list := strings.Join(tokens, " ")
	want := strings.Replace("S{Items:["+list+"]}", "Items:[]", "", 1)
	if fault != "" {
		want = ""
	}
	if asLF.Replace(whole.Tree) != want || errorPlace.FindString(whole.Error) != fault {
		return fmt.Sprintf("\n got %s %s\nwant %s %s", whole.Tree, whole.Error, list, fault)
	}
	if !streamAgrees(whole, stream) || list != "" && !strings.HasPrefix(asLF.Replace(stream.Tree), "["+list) {
		return fmt.Sprintf("the stream gives\n%+v, not\n%s %s", stream, list, fault)
	}
	return ""
}

const tokenList = `
type S struct{ Items []T ´parser:"@@*"´ }
//lrtag:stream
type T struct {
	C0 string ´parser:"@C0"´
	C1 string ´parser:"| @C1"´
	C2 string ´parser:"| @C2"´
}
`

// TestModesAgreeWithRegexp checks tests of neighbours, back-references, switch and return against a
// scanner that tries regexp on each pattern: whole and streamed, with each kind of line end, and on samples.
func TestModesAgreeWithRegexp(t *testing.T) {
	t.Parallel()
	const setsPerPackage, inputsPerSet = 15, 50
	m := newModule(t)
	random := rand.New(rand.NewPCG(*firstSeed, 11))
	type input struct {
		*modeSet
		text string
	}
	var inputs []input
	var requests []request
	for pkg := range max(4, int(*grammarCount)/100) {
		name, first := fmt.Sprint("m", pkg), pkg%2 == 1
		if pkg%5 == 4 {
			name += "OnTables"
		}
		parse, stream := name+".ParseS", name+".StreamT"
		m.parsers[parse], m.parsers[stream] = parse, stream
		var selectors, modes string
		for number := range setsPerPackage {
			set := randomModeSet(random, number, first, pkg%4 >= 2)
			selectors += fmt.Sprintf("//lrtag:skip Selector `%s` switch M%02dx0\n", set.selector, number)
			modes += set.directives()
			lineEnds := []string{"\n", "\r\n", "\r"}
			if set.hasDot {
				lineEnds = lineEnds[:2]
			}
			for range inputsPerSet {
				text := set.input()
				for _, lineEnd := range lineEnds {
					inputs = append(inputs, input{set, text})
					written := []byte(strings.ReplaceAll(text, "\n", lineEnd))
					requests = append(requests, request{parse, written}, request{stream, written})
				}
			}
		}
		if first {
			selectors += "//lrtag:match first\n"
		}
		m.addPackage(name, selectors+modes+strings.ReplaceAll(tokenList, "´", "`"))
	}
	for _, diags := range m.generate() {
		if diags.Failed() {
			t.Fatal(diags)
		}
	}
	responses := m.run(requests)
	failed := map[*modeSet]bool{}
	for i, in := range inputs {
		if fault := in.check(in.text, responses[2*i], responses[2*i+1]); fault != "" && !failed[in.modeSet] {
			failed[in.modeSet] = true
			t.Errorf("%s on %q: %s\n%s", requests[2*i].Parser, requests[2*i].Input, fault, in.directives())
		}
	}
}

// TestSamplesCoverPatterns checks that the samples of each case with these patterns take every alternative.
// TestCases parses them.
func TestSamplesCoverPatterns(t *testing.T) {
	t.Parallel()
	archive, err := txtar.ParseFile("testdata/patterns.txtar")
	if err != nil {
		t.Fatal(err)
	}
	m := newModule(t)
	for _, section := range archive.Files {
		if strings.Contains(string(section.Data), "//lrtag:stream") {
			m.addPackage(section.Name, string(section.Data))
		}
	}
	m.generate()
	for name, spec := range m.specs {
		if _, diags := generator.Sample(spec, 40, 1); len(diags) > 0 {
			t.Errorf("%s: %v", name, diags)
		}
	}
}

// TestSamplesOfRandomModes checks that regexp finds tokens in all of each sample.
func TestSamplesOfRandomModes(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	random := rand.New(rand.NewPCG(*firstSeed, 12))
	sets := map[string]*modeSet{}
	for i := range max(20, int(*grammarCount)/20) {
		name, set := fmt.Sprint("s", i), randomModeSet(random, 0, i%2 == 1, true)
		for j := range set.modes {
			set.modes[j].rules = set.modes[j].rules[:classesPerSet] // Without the rule for any character, a wrong sample fails.
			for k := range set.modes[j].rules {
				set.modes[j].rules[k].class = k
			}
		}
		source := "//lrtag:token Selector `00:` switch M00x0\n" + set.directives()
		if set.first {
			source += "//lrtag:match first\n"
		}
		m.addPackage(name, source+strings.NewReplacer("´", "`", "@@*", "Selector @@*", "//lrtag:stream\n", "").Replace(tokenList))
		sets[name] = set
	}
	m.generate()
	tokenCount := 0
	for name, set := range sets {
		sentences, _ := generator.Sample(m.specs[name], 10, 1)
		for _, sentence := range sentences {
			tokens, fault := set.scan(sentence)
			tokenCount += len(tokens)
			if fault != "" {
				t.Errorf("the sample %q has no token at %s\n%s", sentence, fault, set.directives())
			}
		}
	}
	if tokenCount < 3*len(sets) {
		t.Errorf("the samples of %d grammars have only %d tokens", len(sets), tokenCount)
	}
}
