package lrcore_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
)

// finiteGrammar returns a grammar without recursion, in which A stands in several contexts, and all its sentences.
func finiteGrammar(seed uint64) (src string, sentences []string) {
	random := rand.New(rand.NewPCG(seed, 3))
	word := func(least, most int) (tokens string) {
		for range least + random.IntN(most-least+1) {
			tokens += string("IIabc"[random.IntN(5)])
		}
		return tokens
	}
	head := word(1, 1)
	bodies := []string{head, head + word(1, 3), head + word(1, 3)}[:2+random.IntN(2)]
	var starts []string
	for range 2 + random.IntN(3) {
		starts = append(starts, word(1, 1)+"A"+word(1, 3))
	}
	return inContexts(starts, bodies)
}

// inContexts returns the grammar with these rules for S and A, one letter to a symbol, and its sentences.
func inContexts(starts, bodies []string) (src string, sentences []string) {
	rule := func(lhs, rhs string) string { return lhs + ": " + strings.Join(strings.Split(rhs, ""), " ") + ";\n" }
	src = "%token I a b c\n%%\n"
	for _, start := range starts {
		src += rule("S", start)
		for _, body := range bodies {
			sentences = append(sentences, strings.Replace(start, "A", body, 1))
		}
	}
	for _, body := range bodies {
		src += rule("A", body)
	}
	return src, sentences
}

// resolve reads each keyword as itself where some sentence goes on with it, and else as the class I.
func resolve(input string, sentences []string) (read string) {
	all := " " + strings.Join(sentences, " ")
	for _, token := range input {
		if !strings.Contains(all, " "+read+string(token)) {
			token = 'I'
		}
		read += string(token)
	}
	return read
}

// TestKeywordsAreExact compares parsers that peek with the definition of a contextual keyword.
func TestKeywordsAreExact(t *testing.T) {
	t.Parallel()
	peeking := 0
	for i := range uint64(*grammarCount) {
		src, sentences := finiteGrammar(*firstSeed + i)
		a := buildWithKeywords(t, src, 2+int(i%3))
		if len(a.Conflicts) > 0 || len(a.Peeks) == 0 {
			continue
		}
		peeking++
		if err := checkKeywords(a, sentences); err != nil {
			t.Fatalf("k = %d: %v\n%s", 2+i%3, err, src)
		}
		if peeking%8 != 0 {
			continue // The check is slow, so only some are also split in stages.
		}
		staged, err := lrcore.BuildInStages(readWithKeywords(t, src), lrcore.Options{K: int(2 + i%3)})
		if err != nil {
			t.Fatal(err)
		}
		if err := checkKeywords(staged, sentences); err != nil {
			t.Fatalf("k = %d, in stages: %v\n%s", 2+i%3, err, src)
		}
	}
	if peeking < *grammarCount/20 {
		t.Errorf("only %d grammars peek", peeking)
	}
}

// TestKeywordTreesMerge holds the rare grammars in which the tree of a keyword meets that of its class.
func TestKeywordTreesMerge(t *testing.T) {
	for _, rules := range []struct{ starts, bodies string }{
		{"bAbab cAII aAaIb", "I Ic IIII"},
		{"IAa bAIIa bAIac cAIII", "a aI aaa"},
		{"bAcaI IAcIa aAa IAIc", "I Ic"},
		{"cAII aAcIb cAI IAcca", "c cc cIcI"},
	} {
		src, sentences := inContexts(strings.Fields(rules.starts), strings.Fields(rules.bodies))
		if err := checkKeywords(buildWithKeywords(t, src, 4), sentences); err != nil {
			t.Errorf("%v\n%s", err, src)
		}
	}
}

func buildWithKeywords(t *testing.T, src string, k int) *lrcore.Automaton {
	return build(t, readWithKeywords(t, src), lrcore.Options{K: k})
}

func readWithKeywords(t *testing.T, src string) *lrcore.Grammar {
	g := read(t, src)
	for keyword := 2; keyword <= 4; keyword++ {
		g.Symbols[keyword].Fallback = 1
	}
	return g
}

// checkKeywords tries each sentence with each choice of words for its names, and with its first token replaced.
func checkKeywords(a *lrcore.Automaton, sentences []string) error {
	var inputs []string
	for _, s := range sentences {
		for _, first := range "Iabc" {
			inputs = append(inputs, string(first)+s[1:])
		}
	}
	seen := map[string]bool{}
	for ; len(inputs) > 0; inputs = inputs[1:] {
		input := inputs[0]
		if seen[input] {
			continue
		}
		seen[input] = true
		var tokens []lrcore.Symbol
		for i, token := range input {
			if tokens = append(tokens, lrcore.Symbol(1+strings.IndexRune("Iabc", token))); token == 'I' {
				inputs = append(inputs, input[:i]+"a"+input[i+1:], input[:i]+"b"+input[i+1:], input[:i]+"c"+input[i+1:])
			}
		}
		got, want := "", resolve(input, sentences)
		if tree, _ := explain.Parse(a, 0, tokens); tree != nil {
			for _, token := range tree.Tokens() {
				got += a.Grammar.Symbols[token].Name
			}
		}
		if !strings.Contains(" "+strings.Join(sentences, " ")+" ", " "+want+" ") {
			want = ""
		}
		if got != want {
			return fmt.Errorf("%s is read as %q, want %q", input, got, want)
		}
	}
	return nil
}
