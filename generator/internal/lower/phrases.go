package lower

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lrtag/lrtag/generator/internal/dfa"
)

// phrase is how a literal of its own is scanned. One that begins and ends as a word,
// such as 'not in', behaves as keywords do. The zero value is for all others.
type phrase struct {
	foldsCase bool
	// continuations are the characters that would make its last word longer.
	continuations dfa.Set
}

func isWordCharacter(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

func startsAsWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) || first == '_'
}

// phraseOf asks the classes of Root about the first and the last word of a literal.
func (v *vocabulary) phraseOf(text string) (p phrase) {
	firstWord := strings.TrimSuffix(text, strings.TrimLeftFunc(text, isWordCharacter))
	lastWord := strings.TrimPrefix(text, strings.TrimRightFunc(text, isWordCharacter))
	if !startsAsWord(text) || lastWord == "" {
		return p
	}
	for _, rule := range v.wholeMatches(0, firstWord) {
		p.foldsCase = p.foldsCase || rule.Class.IgnoreCase
	}
	if first, _ := utf8.DecodeRuneInString(lastWord); unicode.IsDigit(first) {
		// The 8 of 'utf-8' ends a name, and is no number that a dot would go on with.
		p.continuations = dfa.NewSet(dfa.Range{Lo: '0', Hi: '9'})
		lastWord = firstWord + lastWord
	}
	spellings := []string{lastWord}
	if p.foldsCase {
		spellings = append(spellings, strings.ToLower(lastWord), strings.ToUpper(lastWord))
	}
	for _, word := range spellings {
		p.continuations = p.continuations.Union(v.continuationsOf(word))
	}
	return p
}

// continuationsOf returns the characters with which a class of words would go on after a word.
// A class that needs a sign to go on, as one for labels needs the colon, is no class of words.
func (v *vocabulary) continuationsOf(word string) (set dfa.Set) {
	at := v.DFA.After(0, word)
	if at == dfa.None || v.DFA.States[at].Match == dfa.None {
		return nil
	}
	classAt := func(state int) *Class { return v.Rules[v.DFA.States[state].Match].Class }
	edges := slices.DeleteFunc(slices.Clone(v.DFA.States[at].Edges), func(edge dfa.Edge) bool {
		return v.DFA.States[edge.To].Match == dfa.None
	})
	scansWords := map[*Class]bool{classAt(at): true}
	for _, edge := range edges {
		if slices.ContainsFunc(edge.On, func(r dfa.Range) bool { return isWordCharacter(r.Lo) }) {
			scansWords[classAt(edge.To)] = true
		}
	}
	for _, edge := range edges {
		if scansWords[classAt(edge.To)] {
			set = set.Union(edge.On)
		}
	}
	return set
}
