package spell

import (
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
)

// farthestLook bounds how far ahead a token is checked for running on. An opened comment can close that late.
const farthestLook = 2000

// skippedText is what the scanner notes about a gap.
type skippedText struct {
	kind       lower.Gap
	hasLineEnd bool
	// mode is the one after it.
	mode *scanMode
}

// boundary is a gap that is to be filled, with what stands on both sides of it.
type boundary struct {
	// word is the one before it, without text at the start of the input.
	word placedWord
	// implied are the implied terminators in it.
	implied []placedWord
	// next is the one after it, without text at the end of the input. rest is the text from there on.
	next placedWord
	rest []rune
	// isNextScanned means that the next word is scanned well after some neighbour.
	isNextScanned bool
}

// separate fills the empty gaps from right to left, since all that follows a token can decide where it ends.
// What precedes a token is known only one step later, and is checked then. The last of the words is the end of input.
//
// A token for whose form no gap is found gets another form, as does a terminator that is implied before it.
func (s *Speller) separate(sentence *Sentence, words []placedWord, optionsAt func(boundary) []string) (sound bool) {
	sound = true
	nextAt := len(words) - 1
	b := boundary{next: words[nextAt]}
	for i := nextAt - 1; i >= -1; i-- {
		text := &sentence.Lead
		b.word = placedWord{out: s.bottom(s.FirstMode)}
		if i >= 0 {
			text = &sentence.Gaps[i]
			b.word = words[i]
		}
		if i >= 0 && b.word.text == "" {
			if s.Tokens[b.word.token].IsImplied {
				b.implied = slices.Insert(b.implied, 0, b.word)
			}
			continue
		}
		options := []string{*text}
		isBeforeVirtual := i+1 < nextAt && b.implied == nil
		if *text == "" && !isBeforeVirtual {
			options = optionsAt(b)
		}
		var gap skippedText
		var isFound bool
		*text, gap, isFound = s.chooseGap(b, options)
		sound = sound && isFound
		if isFound {
			s.setForms(sentence.Tokens[i+1:nextAt+1], gap)
		}
		word := dfa.Characters(b.word.text)
		rest := slices.Concat(word, []rune(*text), b.rest)
		b = boundary{next: b.word, rest: rest[:min(len(rest), farthestLook)], isNextScanned: isFound && len(word) < farthestLook}
		nextAt = i
	}
	return sound
}

// chooseGap returns the first text that gives the next token its form. Failing that it returns one that keeps the words apart, or else the first.
func (s *Speller) chooseGap(b boundary, options []string) (text string, gap skippedText, isFound bool) {
	text = options[0]
	for _, option := range options {
		tried, fits := s.tryGap(b, option)
		if fits && s.AfterGap(b.next.token, tried.kind) == b.next.token {
			return option, tried, true
		}
		if fits && !isFound {
			text = option
			gap = tried
			isFound = true
		}
	}
	return text, gap, isFound
}

// setForms gives the last of some tokens its form after a gap, and those before it that are implied their form before that.
func (s *Speller) setForms(tokens []lrcore.Symbol, gap skippedText) {
	last := len(tokens) - 1
	tokens[last] = s.AfterGap(tokens[last], gap.kind)
	for i, t := range tokens {
		if s.Tokens[t].IsImplied {
			tokens[i] = s.Implied.Forms[tokens[last]]
		}
	}
}

// tryGap reports whether the scanner finds both words of a boundary, and its terminators, with a text between them.
func (s *Speller) tryGap(b boundary, option string) (gap skippedText, fits bool) {
	word := dfa.Characters(b.word.text)
	text := slices.Concat(word, []rune(option), b.rest)
	end := len(text) - len(b.rest)
	if len(word) > 0 && !s.canStart(b.word, text) {
		return gap, false
	}
	// The gap is skipped before each terminator, and again before the word.
	for _, w := range append(slices.Clip(b.implied), b.next) {
		gap = s.skip(b.word.out, w.context, text, len(word), end)
		if gap.mode == nil || s.Tokens[w.token].IsImplied && !s.impliesAt(w.context, gap, text, end) {
			return gap, false
		}
	}
	next := b.next
	if len(word) == 0 {
		// Patterns with \A hold only if nothing has been skipped.
		if end > 0 || next.in == nil {
			next.in = s.bottom(0)
		}
		gap.mode = next.in
	}
	return gap, !b.isNextScanned || s.scansAs(next, gap.mode, gap.kind, s.neighbourBefore(text[:end]), b.rest)
}

func (s *Speller) neighbourBefore(text []rune) dfa.Neighbour {
	if len(text) == 0 {
		return dfa.TextEdge
	}
	return s.DFA.NeighbourBefore(text)
}

// impliesAt reports whether the terminator is supplied before the token that is first scanned at an offset.
func (s *Speller) impliesAt(c context, gap skippedText, text []rune, at int) bool {
	rest := text[at:]
	if len(rest) == 0 {
		return true
	}
	_, state, length := s.scan(gap.mode, s.inPlayAt(c, gap.kind, rest), s.neighbourBefore(text[:at]), rest)
	if length == 0 {
		return gap.hasLineEnd
	}
	return s.implies(c, gap, s.TokenOf(state, string(rest[:length])))
}

// canStart reports whether a word is scanned at the start of a text, after some neighbour.
func (s *Speller) canStart(w placedWord, text []rune) bool {
	return slices.ContainsFunc(dfa.AllNeighbours(), func(before dfa.Neighbour) bool { return s.scansAs(w, w.in, s.Tokens[w.token].Gap, before, text) })
}

// scansAs reports whether a scanner in a mode finds a word at the start of a text.
func (s *Speller) scansAs(w placedWord, mode *scanMode, gap lower.Gap, before dfa.Neighbour, text []rune) bool {
	in, state, length := s.scan(mode, s.inPlayAt(w.context, gap, text), before, text)
	if in != w.in || length != len(dfa.Characters(w.text)) {
		return false
	}
	return !w.isSound || s.Rules[state.Match] == w.rule && s.TokenOf(state, w.text) == s.Plain(w.token)
}

// gaps returns what may stand at a boundary, the best first.
func (s *Speller) gaps(b boundary) []string {
	isAtEdge := b.word.text == "" || b.next.text == ""
	if isAtEdge && s.Gaps == nil {
		return []string{""}
	}
	if b.word.text == "" && s.Layout != nil {
		return []string{"", "\n"} // Anything else would indent the first line.
	}
	gaps := []string{" ", ""}
	if isAtEdge {
		gaps = []string{"", " "}
	}
	mayNeedLineEnd := (s.DFA.TestsNeighbours() || s.Gaps != nil) && !s.Tokens[b.word.token].EndsLine
	if s.Layout == nil && (s.Terminator == lrcore.End || mayNeedLineEnd) {
		gaps = append(gaps, "\n")
	}
	mayEndLine := slices.Contains(gaps, "\n")
	if !s.plain && s.random.IntN(4) == 0 {
		s.random.Shuffle(len(gaps), func(i, j int) { gaps[i], gaps[j] = gaps[j], gaps[i] })
	}
	if text, ok := s.walk(s.tableOf(b.word.out, 0), skipped, 0); ok && !strings.Contains(text, "\n") {
		gaps = append(gaps, text)
	}
	if len(s.GapForms(b.next.token)) > 1 {
		gaps = append(gaps, s.testedGaps(b.word.out, mayEndLine)...)
	}
	return gaps
}

// testedGaps returns a text of each skipped class that a test names, alone and in pairs, each also with a blank or a line end after it.
func (s *Speller) testedGaps(mode *scanMode, mayEndLine bool) (gaps []string) {
	const strolls = 3 // The shortest comment may be one that runs to the end of its line.
	var pieces []string
	for bit := range s.Gaps.Names {
		for stroll := range strolls {
			text, ok := s.walk(s.tableOf(mode, 0), skippedClass(bit), 2*stroll)
			if ok && !slices.Contains(pieces, text) {
				pieces = append(pieces, text)
			}
		}
	}
	for _, first := range append([]string{""}, pieces...) {
		for _, second := range pieces {
			gaps = append(gaps, first+second, first+second+" ", first+second+"\n")
		}
	}
	return slices.DeleteFunc(gaps, func(gap string) bool { return !mayEndLine && strings.Contains(gap, "\n") })
}

// skip returns the text between two offsets as a gap. Its mode is nil if the
// scanner does not skip exactly that, or if a skipped token changes the mode.
func (s *Speller) skip(mode *scanMode, c context, text []rune, from, to int) (gap skippedText) {
	for from < to {
		in, state, length := s.scan(mode, s.inPlayAt(c, gap.kind, text[from:]), s.neighbourBefore(text[:from]), text[from:])
		if length == 0 || from+length > to || !s.isGoal(state, skipped) {
			return skippedText{}
		}
		gap.hasLineEnd = gap.hasLineEnd || strings.ContainsAny(string(text[from:from+length]), support.GapLineEnds)
		gap.kind |= s.Rules[state.Match].Class.Gap
		if gap.hasLineEnd && s.Gaps != nil {
			gap.kind |= s.Gaps.LineEnd
		}
		mode = in
		from += length
	}
	gap.mode = mode
	return gap
}
