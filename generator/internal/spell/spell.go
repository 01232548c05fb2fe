// Package spell turns tokens back into text that the scanner reads as those tokens.
package spell

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/internal/interp"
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
	// starts holds the parser at each start, if the scanner asks it.
	starts       []interp.Prefix
	prefersFirst bool
}

// goalIn is a token in one DFA.
type goalIn struct {
	*dfa.DFA
	goal lrcore.Symbol
}

// New returns a Speller that invents texts at random, or with nil picks plain ones such as a, b and 1.
func New(g *lower.Grammar, random *rand.Rand) *Speller {
	s := &Speller{Scanner: g.Scanner, modes: g.Spec.Lexicon.Modes, random: random, plain: random == nil, nearness: map[goalIn][]int{}, withGroups: map[string]*dfa.DFA{}}
	s.prefersFirst = g.Spec.PreferFirst
	if s.plain {
		s.random = rand.New(rand.NewPCG(1, 1))
	}
	return s
}

// Sentence is a text, token by token.
type Sentence struct {
	// Lead is what is skipped before the first token.
	Lead string
	// Words holds the text of each token, and Gaps what is skipped after it.
	Words, Gaps []string
	// Tokens is what the scanner yields. It has a keyword where a class has no other text, and that of the mode for a literal.
	// A token has the form for the gap that it got. So an end mark may have come or gone, and a terminator be written and not implied.
	Tokens []lrcore.Symbol
}

// Text returns the tokens from one index up to another.
func (s Sentence) Text(from, to int) string {
	var text strings.Builder
	if from == 0 {
		text.WriteString(s.Lead)
	}
	for i := from; i < to; i++ {
		text.WriteString(s.Words[i])
		if i < to-1 || to == len(s.Words) {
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
	return s.spell(tokens, wishes{fits: fits})
}

// SpellWith is Spell with a given text for the token at an index.
func (s *Speller) SpellWith(tokens []lrcore.Symbol, at int, text string) (Sentence, error) {
	return s.spell(tokens, wishes{given: map[int]string{at: text}})
}

// wishes is what a caller asks of the words, by their indexes.
type wishes struct {
	fits  func(i int, text string) bool
	given map[int]string
}

func (s *Speller) spell(tokens []lrcore.Symbol, wanted wishes) (Sentence, error) {
	tokens, end := s.cutEnd(tokens)
	n := len(tokens)
	sentence := Sentence{Words: make([]string, n), Gaps: make([]string, n), Tokens: append(slices.Clone(tokens), end)}
	words, sound := s.choose(sentence, wanted)
	if s.Layout != nil {
		sound = s.layOut(sentence.Tokens[:n], sentence) && sound
	}
	chosen := slices.Clone(sentence.Tokens)
	sound = s.separate(&sentence, words, s.gaps) && sound
	if s.starts != nil && !slices.Equal(chosen, sentence.Tokens) {
		sound = sound && s.keepsGaps(sentence, words)
	}
	if sentence.Tokens[n] == lrcore.End {
		sentence.Tokens = sentence.Tokens[:n]
	}
	if s.IsEndMark(end) || len(sentence.Tokens) > n {
		sentence.Words = append(sentence.Words, "")
		sentence.Gaps = append(sentence.Gaps, "")
	}
	// The end of input would read as one more terminator.
	if !sound || n > 0 && s.Tokens[sentence.Tokens[n-1]].EndsLine {
		return sentence, ErrUnscannable
	}
	return sentence, nil
}

// cutEnd returns some tokens without their end mark, and that mark or End.
func (s *Speller) cutEnd(tokens []lrcore.Symbol) ([]lrcore.Symbol, lrcore.Symbol) {
	if last := len(tokens) - 1; last >= 0 && s.IsEndMark(tokens[last]) {
		return tokens[:last], tokens[last]
	}
	return tokens, lrcore.End
}

// keepsGaps reports whether a sentence is still scanned as it is, now that tokens with other forms lead the parser elsewhere.
func (s *Speller) keepsGaps(sentence Sentence, words []placedWord) bool {
	prefix := s.startFor(sentence.Tokens)
	for i, t := range sentence.Tokens {
		words[i].token = t
		words[i].context = context{prefix, t}
		prefix = prefix.After(t)
	}
	again := sentence
	again.Tokens = slices.Clone(sentence.Tokens)
	onlyEmpty := func(boundary) []string { return []string{""} }
	return s.separate(&again, words, onlyEmpty) && slices.Equal(again.Tokens, sentence.Tokens)
}

// isVirtual reports whether a token never has a text.
func (s *Speller) isVirtual(t lrcore.Symbol) bool {
	return s.Plain(t) == lrcore.End || s.Tokens[t].IsImplied || s.Tokens[t].Class != nil && s.Tokens[t].Class.Virtual
}

// placedWord is a word in a sentence, with the mode that is to scan it and the mode after it. Its token has the form for its gap.
type placedWord struct {
	word
	context context
	in, out *scanMode
	isSound bool
}

// choose gives each token its text, from left to right. The last is the end of input, which has no place among the Words.
func (s *Speller) choose(sentence Sentence, wanted wishes) (words []placedWord, sound bool) {
	words = make([]placedWord, len(sentence.Tokens))
	mode := s.bottom(0)
	prefix := s.startFor(sentence.Tokens)
	turns := map[lrcore.Symbol]int{}
	sound = true
	for i, t := range sentence.Tokens {
		if i > 0 {
			prefix = prefix.After(sentence.Tokens[i-1])
		}
		if s.Tokens[t].IsImplied {
			t = s.terminatorBefore(prefix, sentence.Tokens[i+1:])
			sentence.Tokens[i] = t
		}
		w := &words[i]
		w.token = t
		w.context = context{prefix, t}
		if s.isVirtual(t) {
			continue
		}
		if t == s.Terminator && i > 0 && s.needsLineEnd(words[i-1]) {
			if i < len(sentence.Words)-1 {
				sentence.Gaps[i-1] = "\n"
			}
			continue
		}
		from := mode
		if i == 0 && s.FirstMode != 0 {
			from = s.bottom(s.FirstMode)
		}
		isOuterFirst := mode.returns && (s.isVirtual(sentence.Tokens[i-1]) || !s.plain && s.random.IntN(3) == 0)
		w.in, w.word, w.isSound = s.wordFrom(from, isOuterFirst, func(m *scanMode) (word, bool) {
			if text, isGiven := wanted.given[i]; isGiven {
				return s.givenWord(m, w.context, text)
			}
			return s.word(m, w.context, turns[s.Plain(t)], func(text string) bool { return wanted.fits == nil || wanted.fits(i, text) })
		})
		if from == mode {
			mode = w.in
		}
		if w.isSound {
			mode = s.after(mode, w.word)
		}
		w.out = mode
		w.token = s.AfterGap(w.token, s.Tokens[t].Gap)
		sentence.Words[i] = w.text
		sentence.Tokens[i] = w.token
		sound = sound && w.isSound
		turns[s.Plain(t)]++
	}
	return words, sound
}

// needsLineEnd reports whether a terminator after a word can only be written as the end of its line.
func (s *Speller) needsLineEnd(w placedWord) bool {
	canPrecede := func(text string) bool { return s.canStart(w, dfa.Characters(w.text+text)) }
	return w.isSound && s.Tokens[w.token].EndsLine && !canPrecede(" ") && !canPrecede(s.Tokens[s.Terminator].Text)
}
