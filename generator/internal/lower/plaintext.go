package lower

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/lrcore"
)

// plainText says whether a class has a token that is none of its keywords, and shows one for a message.
type plainText struct {
	exists      bool
	description string
}

// plainTextOf searches the DFA for a shortest such token.
//
// Texts that lead to one state differ only in the keywords that they can become. So the search takes
// a state once for each start of a keyword, and once for all other texts.
func (v *vocabulary) plainTextOf(class *Class) plainText {
	hasScan := slices.ContainsFunc(v.Rules, func(r Rule) bool { return r.Class == class && r.Scan != nil })
	if class.Virtual || hasScan || v.lexicon.Lexer != nil {
		return plainText{true, "any " + class.Name}
	}
	type place struct {
		state int
		// start is the key of the text if that starts a keyword. Otherwise isPlain is set.
		start   string
		isPlain bool
	}
	type path struct {
		state int
		text  string
	}
	var work []path
	for _, start := range v.DFA.Starts {
		work = append(work, path{state: start})
	}
	seen := map[place]bool{}
	for ; len(work) > 0; work = work[1:] {
		state := v.DFA.States[work[0].state]
		if state.Match != dfa.None && !v.Rules[state.Match].Skip && v.TokenOf(state, work[0].text) == class.Symbol {
			return plainText{true, strconv.Quote(work[0].text)}
		}
		for _, edge := range state.Edges {
			for _, text := range v.extensions(class, work[0].text, edge.On) {
				at := place{state: edge.To, isPlain: !v.startsKeyword(class, text)}
				if !at.isPlain {
					at.start = class.Key(text)
				}
				if !seen[at] {
					seen[at] = true
					work = append(work, path{edge.To, text})
				}
			}
		}
	}
	return plainText{}
}

func (v *vocabulary) startsKeyword(class *Class, text string) bool {
	return slices.ContainsFunc(class.Keywords, func(t lrcore.Symbol) bool {
		return strings.HasPrefix(class.Key(v.Tokens[t].Text), class.Key(text))
	})
}

// extensions returns a text with each character of a set, up to the first with which it starts no
// keyword. That one stands for the rest: whatever follows, it gives a plain token if they do.
func (v *vocabulary) extensions(class *Class, text string, set dfa.Set) (texts []string) {
	// Letters and visible signs read best in a message.
	for _, r := range slices.Concat(set.Within('a', 'z'), set.Within('!', '~'), set.Within(0, unicode.MaxRune)) {
		for c := r.Lo; c <= r.Hi; c++ {
			texts = append(texts, text+string(c))
			if !v.startsKeyword(class, text+string(c)) {
				return texts
			}
		}
	}
	return texts
}
