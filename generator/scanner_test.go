package generator_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func randomPattern(random *rand.Rand, size int, lazy bool) string {
	if size == 1 {
		atoms := strings.Fields(`a a b b c é 日 abc [ab] [^a] [^bé\n] [a-c0-9_A-Z] . (?s:.) \pL \p{Han} \d (?i:É) (?i:k) \n [^\x00-\x1f"]`)
		return atoms[random.IntN(len(atoms))]
	}
	if random.IntN(3) == 0 {
		repeat := strings.Fields("* * + + ? {2} {1,3}")[random.IntN(7)]
		if lazy && random.IntN(2) == 0 {
			repeat += "?"
		}
		return "(?:" + randomPattern(random, size-1, lazy) + ")" + repeat
	}
	left := 1 + random.IntN(size-1)
	return "(?:" + randomPattern(random, left, lazy) + []string{"", "", "|"}[random.IntN(3)] + randomPattern(random, size-left, lazy) + ")"
}

func randomText(random *rand.Rand) string {
	var text strings.Builder
	for range random.IntN(6) {
		piece := []string{"a", "a", "b", "c", "abc", "é", "É", "日", "7", "\n", "K", "\u212a", "ab", "\""}[random.IntN(14)]
		// Long runs reach the loops that take a word at a time, and the memory of failed runs.
		text.WriteString(strings.Repeat(piece, []int{1, 1, 1, 2, 9, 40}[random.IntN(6)]))
	}
	return text.String()
}

// scanWithRegexp returns the dump of the tokens of text, or the offset that no pattern matches.
func scanWithRegexp(patterns []*regexp.Regexp, first bool, text string) (dump string, bad int) {
	var tokens []string
	for at := 0; at < len(text); {
		class, match := 0, ""
		for i, p := range patterns {
			if found := p.FindString(text[at:]); len(found) > len(match) && !(first && match != "") {
				class, match = i, found
			}
		}
		if match == "" {
			return "", at
		}
		tokens, at = append(tokens, fmt.Sprintf("Token{C%d:%s}", class, strconv.Quote(match))), at+len(match)
	}
	if tokens == nil {
		return "S{}", -1
	}
	return "S{Tokens:[" + strings.Join(tokens, " ") + "]}", -1
}

// TestScannerAgreesWithRegexp compiles random sets of patterns, each as a mode that a number selects.
func TestScannerAgreesWithRegexp(t *testing.T) {
	t.Parallel()
	const setsPerPackage, inputsPerSet = 25, 150
	m := newModule(t)
	random := rand.New(rand.NewPCG(*firstSeed, 3))
	var requests []request
	var wants []response
	var labels []string
	for pkg := range max(3, int(*grammarCount)/125) {
		first, name := pkg%2 == 1, fmt.Sprint("p", pkg)
		if pkg%3 == 2 {
			name += "OnTables"
		}
		var selectors, modes string
		for set := range setsPerPackage {
			selector := fmt.Sprintf("%02d", set)
			selectors += fmt.Sprintf("//lrtag:skip Selector `%s` push M%[1]s\n", selector)
			modes += "//lrtag:mode M" + selector + "\n"
			var patterns []*regexp.Regexp
			for len(patterns) < 3 {
				source := randomPattern(random, 1+random.IntN(6), random.IntN(3) == 0)
				if len(patterns) == 2 && random.IntN(2) == 0 {
					source = `(?s:.)`
				}
				p := regexp.MustCompile("^(?:" + source + ")")
				if p.MatchString("") {
					continue
				}
				if !first && !regexp.MustCompile(`[*+?}]\?`).MatchString(source) {
					p.Longest()
				}
				modes += fmt.Sprintf("//lrtag:token C%d `%s`\n", len(patterns), source)
				patterns = append(patterns, p)
			}
			for range inputsPerSet {
				text := randomText(random)
				tree, bad := scanWithRegexp(patterns, first, text)
				requests, wants = append(requests, request{name, []byte(selector + text)}), append(wants, response{Tree: tree, Offset: len(selector) + bad})
				labels = append(labels, fmt.Sprintf("first=%t %q on %q", first, patterns, text))
			}
		}
		if first {
			selectors += "//lrtag:match first\n"
		}
		m.addPackage(name, selectors+modes+"\ntype S struct{ Tokens []Token `parser:\"@@*\"` }\n"+
			"type Token struct{\nC0 string `parser:\"@C0\"`\nC1 string `parser:\"| @C1\"`\nC2 string `parser:\"| @C2\"`\n}\n")
		m.parsers[name] = name + ".ParseS"
	}
	for _, diags := range m.generate() {
		if diags.Failed() {
			t.Fatal(diags)
		}
	}
	for i, got := range m.run(requests) {
		if want := wants[i]; got.Tree != want.Tree || want.Tree == "" && got.Offset != want.Offset {
			t.Fatalf("%s\n got %+v\nwant %+v", labels[i], got, want)
		}
	}
}
