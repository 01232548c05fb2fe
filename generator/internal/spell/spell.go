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
	nearness map[goalIn][]int
	// withGroups holds the DFAs of modes with back-references, by the mode and the texts of its groups.
	withGroups map[string]*dfa.DFA
}

// goalIn is a token in one DFA.
type goalIn struct {
	*dfa.DFA
	goal lrcore.Symbol
}

// New returns a Speller that invents texts at random, or with nil picks plain ones such as a, b and 1.
func New(g *lower.Grammar, random *rand.Rand) *Speller {
	s := &Speller{Scanner: g.Scanner, modes: g.Spec.Lexicon.Modes, random: random, plain: random == nil, nearness: map[goalIn][]int{}, withGroups: map[string]*dfa.DFA{}}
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
	words, sound := s.choose(sentence, fits)
	if s.Layout != nil {
		sound = s.layOut(sentence) && sound
	}
	sound = s.separate(sentence, words) && sound
	// The end of input would read as one more terminator.
	if n := len(tokens); !sound || n > 0 && s.Tokens[sentence.Tokens[n-1]].EndsLine {
		return sentence, ErrUnscannable
	}
	return sentence, nil
}

func (s *Speller) isVirtual(t lrcore.Symbol) bool {
	return t == lrcore.End || s.Tokens[t].Class != nil && s.Tokens[t].Class.Virtual
}

// placedWord is a word in a sentence, with the mode that is to scan it and the mode after it.
type placedWord struct {
	word
	in, out *scanMode
	isSound bool
}

// choose gives each token its text, from left to right.
func (s *Speller) choose(sentence Sentence, fits func(i int, text string) bool) (words []placedWord, sound bool) {
	words = make([]placedWord, len(sentence.Tokens))
	mode := s.bottom(0)
	turns := map[lrcore.Symbol]int{}
	sound = true
	for i, t := range sentence.Tokens {
		if s.isVirtual(t) {
			continue
		}
		if t == s.Terminator && i > 0 && s.needsLineEnd(words[i-1]) {
			if i < len(words)-1 {
				sentence.Gaps[i-1] = "\n"
			}
			continue
		}
		from := mode
		if i == 0 && s.FirstMode != 0 {
			from = s.bottom(s.FirstMode)
		}
		isOuterFirst := mode.returns && (s.isVirtual(sentence.Tokens[i-1]) || !s.plain && s.random.IntN(3) == 0)
		w := &words[i]
		w.in, w.word, w.isSound = wordFrom(from, isOuterFirst, func(m *scanMode) (word, bool) {
			return s.word(m, t, turns[t], func(text string) bool { return fits == nil || fits(i, text) })
		})
		if from == mode {
			mode = w.in
		}
		if w.isSound {
			mode = s.after(mode, w.word)
		}
		w.out = mode
		sentence.Words[i] = w.text
		sentence.Tokens[i] = w.token
		sound = sound && w.isSound
		turns[t]++
	}
	return words, sound
}

// needsLineEnd reports whether a terminator after a word can only be written as the end of its line.
func (s *Speller) needsLineEnd(w placedWord) bool {
	canPrecede := func(text string) bool { return s.canStart(w, dfa.Characters(w.text+text)) }
	return w.isSound && s.Tokens[w.token].EndsLine && !canPrecede(" ") && !canPrecede(s.Tokens[s.Terminator].Text)
}

// separate fills the gaps from right to left, since all that follows a token can decide where it ends.
// What precedes a token is known only one step later, and is checked then.
func (s *Speller) separate(sentence Sentence, words []placedWord) (sound bool) {
	sound = true
	var rest []rune
	var next *placedWord // The word that rest starts with, if it is scanned well.
	for i, w := range slices.Backward(words) {
		if w.text == "" {
			continue
		}
		word := dfa.Characters(w.text)
		options := []string{sentence.Gaps[i]}
		if sentence.Gaps[i] == "" && len(rest) > 0 && !s.isVirtual(sentence.Tokens[i+1]) {
			options = s.gaps(w)
		}
		at := slices.IndexFunc(options, func(gap string) bool {
			text := slices.Concat(word, []rune(gap), rest)
			end := len(text) - len(rest)
			mode := s.skip(w.out, text, len(word), end)
			return s.canStart(w, text) && mode != nil && (next == nil || s.scansAs(*next, mode, s.DFA.NeighbourBefore(text[:end]), rest))
		})
		sound = sound && at >= 0
		sentence.Gaps[i] = options[max(at, 0)]
		rest = slices.Concat(word, []rune(sentence.Gaps[i]), rest)
		rest = rest[:min(len(rest), farthestLook)]
		next = nil
		if at >= 0 && len(word) < farthestLook {
			next = &words[i]
		}
	}
	return sound && (next == nil || s.scansAs(*next, next.in, dfa.TextEdge, rest))
}

// canStart reports whether a word is scanned at the start of a text, after some neighbour.
func (s *Speller) canStart(w placedWord, text []rune) bool {
	return slices.ContainsFunc(dfa.AllNeighbours(), func(before dfa.Neighbour) bool { return s.scansAs(w, w.in, before, text) })
}

// scansAs reports whether a scanner in a mode finds a word at the start of a text.
func (s *Speller) scansAs(w placedWord, mode *scanMode, before dfa.Neighbour, text []rune) bool {
	in, state, length := mode.scan(before, text)
	if in != w.in || length != len(dfa.Characters(w.text)) {
		return false
	}
	return !w.isSound || s.Rules[in.States[state].Match] == w.rule && s.TokenOf(in.States[state], w.text) == w.token
}

// farthestLook bounds how far ahead a token is checked for running on. An opened comment can close that late.
const farthestLook = 2000

// gaps returns what may stand after a word, the best first.
func (s *Speller) gaps(w placedWord) []string {
	gaps := []string{" ", ""}
	mayNeedLineEnd := s.DFA.TestsNeighbours() && !s.Tokens[w.token].EndsLine
	if s.Layout == nil && (s.Terminator == lrcore.End || mayNeedLineEnd) {
		gaps = append(gaps, "\n")
	}
	if !s.plain && s.random.IntN(4) == 0 {
		s.random.Shuffle(len(gaps), func(i, j int) { gaps[i], gaps[j] = gaps[j], gaps[i] })
	}
	if text, ok := s.walk(w.out, skipped, 0); ok && !strings.Contains(text, "\n") {
		gaps = append(gaps, text)
	}
	return gaps
}

// skip returns the mode in which a scanner has skipped exactly the text between two offsets. It is nil
// if the scanner does not, or if a skipped token changes the mode.
func (s *Speller) skip(mode *scanMode, text []rune, from, to int) *scanMode {
	for from < to {
		in, state, length := mode.scan(s.DFA.NeighbourBefore(text[:from]), text[from:])
		if length == 0 || from+length > to || !s.isGoal(in.States[state], skipped) {
			return nil
		}
		mode = in
		from += length
	}
	return mode
}
