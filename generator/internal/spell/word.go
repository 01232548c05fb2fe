package spell

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
)

// word is a text, and how the scanner reads it.
type word struct {
	text  string
	token lrcore.Symbol
	rule  lower.Rule
}

// skipped stands for any skipped text, as a goal.
const skipped lrcore.Symbol = -1

// skippedClass returns the goal for the skipped class that has a bit in a gap.
func skippedClass(bit int) lrcore.Symbol { return skipped - 1 - lrcore.Symbol(bit) }

// word returns a text for the token of a context, in its plain form, when that has had some turns in the sentence already.
// A literal that several classes have becomes the one that the mode scans.
func (s *Speller) word(mode *scanMode, c context, turn int, fits func(string) bool) (word, bool) {
	const tries, longest = 30, 8
	t := s.Plain(c.token)
	token := s.Tokens[t]
	var likely table
	if token.Text == "" {
		likely = s.tableOf(mode, s.likelyInPlay(c))
	}
	var texts []string
	switch {
	case token.Text != "":
		texts = []string{token.Text, strings.ToLower(token.Text), strings.ToUpper(token.Text)}
	case s.plain:
		texts = plainTexts(turn)
	}
	for i := range len(texts) + tries {
		text, ok := "", i < len(texts)
		if ok {
			text = texts[i]
		} else if token.Text == "" && s.plain {
			text, ok = s.walk(likely, t, (i-len(texts))/3)
		} else if token.Text == "" {
			text, ok = s.walk(likely, t, s.random.IntN(longest))
		}
		if !ok {
			break
		}
		if w, ok := s.givenWord(mode, c, text); ok && fits(text) {
			return w, true
		}
	}
	if token.Text != "" {
		return word{text: token.Text, token: t}, false
	}
	keywords := slices.Clone(token.Class.Keywords)
	if token.Class.SpellsConstants && !s.plain {
		s.random.Shuffle(len(keywords), func(i, j int) { keywords[i], keywords[j] = keywords[j], keywords[i] })
	}
	for _, k := range keywords {
		if w, ok := s.word(mode, context{c.Prefix, s.AfterGap(k, s.Tokens[c.token].Gap)}, 0, fits); ok && !s.Tokens[k].Reserved {
			return w, true
		}
	}
	return word{text: "<" + token.Class.Name + ">", token: t}, false
}

// givenWord reports whether a text can be read as the token of a context.
func (s *Speller) givenWord(mode *scanMode, c context, text string) (word, bool) {
	token := s.Tokens[c.token]
	inPlay := s.inPlayAt(c, token.Gap, dfa.Characters(text))
	for _, w := range s.readings(s.tableOf(mode, inPlay), text) {
		if w.token == s.Plain(c.token) || token.Text != "" && s.Tokens[w.token].Text == token.Text {
			return w, true
		}
	}
	return word{text: text, token: s.Plain(c.token)}, false
}

func plainTexts(turn int) []string {
	digit := string(rune('1' + turn%9))
	texts := []string{digit, digit + ".5"}
	// A letter may be a keyword.
	for _, letter := range []string{string(rune('a' + turn%26)), string(rune('z' - turn%26))} {
		texts = append(texts, letter, strings.ToUpper(letter), `"`+letter+`"`, "'"+letter+"'", "`"+letter+"`", "$"+letter)
	}
	texts[0], texts[2] = texts[2], texts[0]
	return texts
}

// readings returns each token that all of a text can be between some neighbours, the most usual first.
func (s *Speller) readings(mode table, text string) (words []word) {
	var seen []int
	for _, start := range mode.opening.Starts() {
		at := mode.AfterFrom(start, text)
		if at == dfa.None || text == "" {
			continue
		}
		for _, after := range dfa.AllNeighbours() {
			ending := mode.Ending(at, after)
			if ending == dfa.None || slices.Contains(seen, ending) {
				continue
			}
			seen = append(seen, ending)
			state := mode.States[ending]
			if rule := s.Rules[state.Match]; !rule.Skip && rule.Scan == nil {
				words = append(words, word{text, s.TokenOf(state, text), rule})
			}
		}
	}
	return words
}

func (s *Speller) isGoal(state dfa.State, goal lrcore.Symbol) bool {
	if state.Match == dfa.None || s.Rules[state.Match].Scan != nil || s.Rules[state.Match].IsFallback || s.Rules[state.Match].IsUnclosed {
		return false
	}
	if rule := s.Rules[state.Match]; rule.Skip {
		isWanted := goal == skipped || goal < skipped && rule.Class.Gap == 1<<(skippedClass(0)-goal)
		return isWanted && lower.Entered(rule.Pattern) == nil && !rule.Pop
	}
	return s.Yield(state) == goal
}

// CanInvent reports whether a token has a text that needs no scan function.
func (s *Speller) CanInvent(t lrcore.Symbol) bool {
	modes := len(s.DFA.Starts)
	if s.Contexts != nil {
		modes = s.Contexts.Modes
	}
	for mode := range modes {
		if s.isVirtual(t) || s.isSearched(s.Tokens[t].Class) {
			return true
		}
		if _, ok := s.word(s.bottom(mode), context{token: t}, 0, func(string) bool { return true }); ok {
			return true
		}
	}
	return false
}

// nearTo returns how many characters each state is from a goal, or len(States) if it is cut off.
func (s *Speller) nearTo(d *dfa.DFA, goal lrcore.Symbol) []int {
	if near := s.nearness[goalIn{d, goal}]; near != nil {
		return near
	}
	states := d.States
	isGoal := func(ending int) bool { return ending != dfa.None && s.isGoal(states[ending], goal) }
	near := slices.Repeat([]int{len(states)}, len(states))
	for changed := true; changed; {
		changed = false
		for i, state := range slices.Backward(states) {
			best := near[i]
			for _, e := range state.Edges {
				best = min(best, near[e.To]+1)
			}
			if isGoal(i) || slices.ContainsFunc(state.Endings, isGoal) {
				best = 0
			}
			changed, near[i] = changed || best < near[i], best
		}
	}
	s.nearness[goalIn{d, goal}] = near
	return near
}

// walk strolls through the DFA for some characters, and then takes a shortest way to the goal.
func (s *Speller) walk(mode table, goal lrcore.Symbol, stroll int) (string, bool) {
	near := s.nearTo(mode.DFA, goal)
	starts := slices.DeleteFunc(mode.opening.Starts(), func(start int) bool { return near[start] == len(near) })
	if len(starts) == 0 {
		return "", false
	}
	at := starts[0]
	if len(starts) > 1 && !s.plain {
		at = starts[s.random.IntN(len(starts))]
	}
	var text []rune
	for {
		edges := slices.DeleteFunc(slices.Clone(mode.States[at].Edges), func(e dfa.Edge) bool {
			isOtherLineEnd := !s.DFA.KeepsCR && slices.Equal(e.On, dfa.Set{{Lo: '\r', Hi: '\r'}})
			return isOtherLineEnd || near[e.To] == len(near) || len(text) >= stroll && near[e.To] >= near[at]
		})
		if len(edges) == 0 {
			return string(text), near[at] == 0
		}
		e := edges[s.random.IntN(len(edges))]
		text, at = append(text, s.pick(e.On)), e.To
	}
}

// pick returns a character of a set, a visible one if it can.
func (s *Speller) pick(set dfa.Set) rune {
	palette := []rune("abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_ +-*/.,:;!?#$%&@^|~<=>()[]{}'\"`\\")
	if !s.plain {
		palette = append(palette, 'é', 'λ', '世')
	}
	if palette = slices.DeleteFunc(palette, func(r rune) bool { return !set.Has(r) }); len(palette) > 0 && s.plain {
		return palette[0]
	} else if len(palette) > 0 {
		return palette[s.random.IntN(len(palette))]
	}
	for _, r := range set {
		if utf8.ValidRune(r.Lo) && (unicode.IsPrint(r.Lo) || r.Lo == '\n') {
			return r.Lo
		}
	}
	return set[0].Lo
}

// InRoot returns a text that Root scans as a token, if it finds one.
func (s *Speller) InRoot(t lrcore.Symbol) (string, bool) {
	if s.isVirtual(t) {
		return "", false
	}
	w, ok := s.word(s.bottom(0), context{token: t}, 0, func(string) bool { return true })
	return w.text, ok && w.token == s.Plain(t)
}
