// Package spell turns tokens back into text that the scanner reads as those tokens.
package spell

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Speller writes the sentences of one grammar.
type Speller struct {
	*lower.Scanner
	modes  []*tagparse.Mode
	random *rand.Rand
	// plain asks for the texts that are easiest to read, not random ones.
	plain bool
	// nearness holds, for a token, how many characters each state of the DFA is from it.
	nearness map[lrcore.Symbol][]int
}

// New returns a Speller that invents texts at random, or with nil picks plain ones such as a, b and 1.
func New(g *lower.Grammar, random *rand.Rand) *Speller {
	s := &Speller{Scanner: g.Scanner, modes: g.Spec.Lexicon.Modes, random: random, plain: random == nil, nearness: map[lrcore.Symbol][]int{}}
	if s.plain {
		s.random = rand.New(rand.NewPCG(1, 1))
	}
	return s
}

// Sentence is a text, token by token.
type Sentence struct {
	// Words holds the text of each token, and Gaps what is skipped after it.
	Words, Gaps []string
	// Tokens is what the scanner yields. It has a keyword where a class has no other text, and that of the mode for a literal.
	Tokens []lrcore.Symbol
}

// Text returns the tokens from one index up to another.
func (s Sentence) Text(from, to int) string {
	var text strings.Builder
	for i := from; i < to; i++ {
		if text.WriteString(s.Words[i]); i < to-1 || to == len(s.Words) {
			text.WriteString(s.Gaps[i])
		}
	}
	return text.String()
}

// ErrUnscannable reports tokens that the scanner never yields in that order.
var ErrUnscannable = errors.New("no text is scanned as these tokens")

// Spell writes tokens out. fits, unless nil, says whether token i may have a text. With
// an error it still returns its best, in which a class may stand as <Name>.
func (s *Speller) Spell(tokens []lrcore.Symbol, fits func(i int, text string) bool) (Sentence, error) {
	sentence := Sentence{Words: make([]string, len(tokens)), Gaps: make([]string, len(tokens)), Tokens: slices.Clone(tokens)}
	modes, stack := make([]int, len(tokens)+1), []int{0}
	modes[0] = s.FirstMode
	turns := map[lrcore.Symbol]int{}
	sound := true
	for i, t := range tokens {
		if !s.isVirtual(t) {
			w, ok := s.word(modes[i], t, turns[t], func(text string) bool { return fits == nil || fits(i, text) })
			sentence.Words[i], sentence.Tokens[i], sound = w.text, w.token, sound && ok
			turns[t]++
			if ok && w.rule.Push != nil {
				stack = append(stack, slices.Index(s.modes, w.rule.Push))
			} else if ok && w.rule.Pop && len(stack) > 1 {
				stack = stack[:len(stack)-1]
			}
		}
		modes[i+1] = stack[len(stack)-1]
	}
	if s.Layout != nil {
		sound = s.layOut(sentence) && sound
	}
	sound = s.separate(sentence, modes) && sound
	// The end of input would read as one more terminator.
	if n := len(tokens); !sound || n > 0 && s.Tokens[sentence.Tokens[n-1]].EndsLine {
		return sentence, ErrUnscannable
	}
	return sentence, nil
}

func (s *Speller) isVirtual(t lrcore.Symbol) bool {
	return t == lrcore.End || s.Tokens[t].Class != nil && s.Tokens[t].Class.Virtual
}

// separate fills the gaps from right to left, since all that follows a token can decide where it ends.
func (s *Speller) separate(sentence Sentence, modes []int) (sound bool) {
	sound = true
	var rest []rune
	for i, w := range slices.Backward(sentence.Words) {
		word := dfa.Characters(w)
		options := []string{sentence.Gaps[i]}
		if w != "" && sentence.Gaps[i] == "" && len(rest) > 0 && !s.isVirtual(sentence.Tokens[i+1]) {
			options = s.gaps(modes[i+1])
		}
		at := slices.IndexFunc(options, func(gap string) bool {
			text := slices.Concat(word, []rune(gap), rest)
			_, length := s.DFA.Scan(modes[i], text)
			return w == "" || length == len(word) && s.skips(modes[i+1], text[length:], len([]rune(gap)))
		})
		sound = sound && at >= 0
		sentence.Gaps[i] = options[max(at, 0)]
		rest = slices.Concat(word, []rune(sentence.Gaps[i]), rest)
		rest = rest[:min(len(rest), farthestLook)]
	}
	return sound
}

// farthestLook bounds how far ahead a token is checked for running on. An opened comment can close that late.
const farthestLook = 2000

// gaps returns what may stand between two tokens, the best first.
func (s *Speller) gaps(mode int) []string {
	gaps := []string{" ", ""}
	if s.Terminator == lrcore.End && s.Layout == nil {
		gaps = append(gaps, "\n")
	}
	if !s.plain && s.random.IntN(4) == 0 {
		s.random.Shuffle(len(gaps), func(i, j int) { gaps[i], gaps[j] = gaps[j], gaps[i] })
	}
	if text, ok := s.walk(mode, skipped, 0); ok && !strings.Contains(text, "\n") {
		gaps = append(gaps, text)
	}
	return gaps
}

// skips reports whether the scanner skips exactly n characters of text, and stays in its mode.
func (s *Speller) skips(mode int, text []rune, n int) bool {
	for n > 0 {
		state, length := s.DFA.Scan(mode, text)
		if length == 0 || !s.isGoal(s.DFA.States[state], skipped) {
			return false
		}
		text, n = text[length:], n-length
	}
	return n == 0
}
