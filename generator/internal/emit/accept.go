package emit

import (
	"go/types"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// isLoneByte reports whether one byte is always this token by itself, and the parser
// may take it without telling the scanner.
func (e *emitter) isLoneByte(t lrcore.Symbol) bool {
	s, lexicon := e.Scanner, e.Spec.Lexicon
	text := s.Tokens[t].Text
	if len(text) != 1 || text[0] >= utf8.RuneSelf || s.Tokens[t].Word || e.features.comments ||
		len(lexicon.Modes) > 1 || lexicon.Lexer != nil || s.Terminator != lrcore.End || s.Layout != nil {
		return false
	}
	if s.Contexts != nil && s.Contexts.ByFirstByte[text[0]] != 0 {
		return false
	}
	next := sureNext(s.DFA, 0, rune(text[0]))
	if next == dfa.None || next != sureNext(s.DFA, s.FirstMode, rune(text[0])) {
		return false
	}
	state := s.DFA.States[next]
	return len(state.Edges) == 0 && state.Accepts() && s.Rules[state.Match].Scan == nil && s.Yield(state) == t
}

// action is what the scanner does with a match. States with equal actions share its
// code, so a field is set only where it makes a difference. The zero action returns the token.
type action struct {
	// class is set if the code names it.
	class          *lower.Class
	isUnclosed     bool
	scan           types.Object
	push, switchTo *tagparse.Mode
	pop            bool
	// isFallback means that nothing has matched.
	isFallback bool
	// groups counts from 1 the program that finds the token's groups, if the mode that it enters needs them.
	groups int

	skips bool
	// hasLineEnd means that a terminator or the layout needs the line ends of skipped text.
	hasLineEnd bool
	// gap is what the skipped text adds to the gap. mayEndLine means that a line end in it adds more.
	gap        lower.Gap
	mayEndLine bool

	// wordsOf is the class among whose keywords the text is looked up, or End.
	wordsOf lrcore.Symbol
	// setsEndsLine means that the scanner must note endsLine, for the terminator.
	setsEndsLine, endsLine bool
}

func (m *matcher) actionOf(state dfa.State) action {
	rule := m.Rules[state.Match]
	if rule.IsUnclosed {
		return action{class: rule.Class, isUnclosed: true}
	}
	if rule.IsFallback {
		return action{isFallback: true, pop: rule.Pop}
	}
	a := action{scan: rule.Scan, skips: rule.Skip}
	if rule.Scan != nil || rule.Skip && rule.Class.Comment != 0 {
		a.class = rule.Class
	}
	if len(m.lexicon.Modes) > 1 {
		a.push = rule.Push
		a.switchTo = rule.Switch
		a.pop = rule.Pop
	}
	if rule.GivesGroups {
		a.groups = 1 + slices.Index(m.searchedRules(), state.Match)
	}
	switch token := m.Yield(state); {
	case rule.Skip:
		a.hasLineEnd = rule.HasLineEnd && (m.Terminator != lrcore.End || m.Layout != nil)
		a.gap = rule.Class.Gap
		a.mayEndLine = m.lineEndGap() != 0 && rule.CanHoldLineEnd()
	case len(m.Words(token)) > 0:
		a.wordsOf = token
	case m.Terminator != lrcore.End:
		a.setsEndsLine = true
		a.endsLine = m.Tokens[token].EndsLine
	}
	return a
}

// listActions returns the zero action, and then the others of the DFA.
func (m *matcher) listActions() []action {
	actions := []action{{}}
	for _, state := range m.DFA.States {
		if state.Match != dfa.None && !slices.Contains(actions, m.actionOf(state)) {
			actions = append(actions, m.actionOf(state))
		}
	}
	return actions
}

// isShort reports whether the code of an action is no longer than a jump to it.
func (a action) isShort() bool {
	return a == action{skips: a.skips, setsEndsLine: a.setsEndsLine, endsLine: a.endsLine}
}

// accept returns the statements for the match of a state, which ends size bytes after pos.
func (m *matcher) accept(state dfa.State, size int) block {
	a := m.actionOf(state)
	token := m.token(m.Yield(state))
	if a.isShort() && !a.skips && size > 0 {
		return m.perform(a, token, jen.Id("pos+"+strconv.Itoa(size)))
	}
	body := advance(size)
	if a.isShort() {
		return append(body, m.perform(a, token, jen.Id("pos"))...)
	}
	m.isLabelled[a] = true
	if !a.skips && a.wordsOf == lrcore.End {
		body.add(m.code("tok = $", token))
	}
	return append(body, jen.Goto().Add(label("accept", slices.Index(m.actions, a))))
}

// perform returns the code of an action. The end of the token must be pos, unless the action is short and does not skip.
func (m *matcher) perform(a action, token, end jen.Code) (body block) {
	if a.isUnclosed {
		return block{m.code("s.trouble = lrTrouble{lrSpan{start, pos}, $, nil}\nreturn lrInvalid, start, pos", jen.Lit(a.class.Name))}
	}
	if a.isFallback {
		return m.fallBack(a)
	}
	if a.groups > 0 {
		body.add(m.code("s.readGroups(lrLoadDFA(), $, start, pos)", num(a.groups-1)))
	}
	if a.scan != nil {
		body.add(m.code("pos = s.finish($, start, $, $)", jen.Lit(a.class.Name), m.object(a.scan), jen.Lit(m.lexicon.Bytes)))
		if m.features.streams {
			body.add(m.code("if pos < 0 || pos == len(src) {\ns.starve(start)\n}"))
		}
		body.add(m.code("if pos < 0 {\nreturn lrInvalid, start, s.endOfUnmatched(start, start)\n}"))
	}
	if a.hasLineEnd && m.Terminator != lrcore.End {
		body.add(m.code(`if s.endsLine {
			if end = lrLineEnd(src, start, pos); end >= 0 {
				s.endsLine = false
				return $, end, end
			}
		}`, m.token(m.Terminator)))
	}
	if a.push != nil {
		body.add(m.code("s.modes.enter($)", num(slices.Index(m.lexicon.Modes, a.push))))
	} else if a.switchTo != nil {
		body.add(m.code("s.modes.current = $", num(slices.Index(m.lexicon.Modes, a.switchTo))))
	} else if a.pop {
		body.add(m.code("s.modes.leave()"))
	}
	body.addIf(a.groups > 0, m.code("s.modes.entry = s.lastEntry"))
	switch {
	case a.skips:
		return append(body, m.skip(a)...)
	case a.wordsOf != lrcore.End:
		return append(body, m.yield(a.wordsOf, m.Words(a.wordsOf))...)
	case a.setsEndsLine:
		body.add(m.code("s.endsLine = $", jen.Lit(a.endsLine)))
	}
	return append(body, m.code("return $, start, $", token, end))
}

// fallBack returns the code for the empty match. Only the table finds that, and the code after its actions returns the token.
func (m *matcher) fallBack(a action) (body block) {
	if a.pop {
		body.add(m.code("if s.modes.below != nil {\ns.modes.leave()\ngoto next\n}"))
		m.restarts = true
	}
	return append(body, m.code("tok, pos = lrInvalid, s.endOfFailure(start)"))
}

// skip returns the statements that pass over a match.
func (m *matcher) skip(a action) (body block) {
	if a.hasLineEnd && m.Layout != nil {
		body.add(m.code("s.layout.skipped(src, start, pos)"))
	}
	if a.class != nil {
		body.add(m.keepComment(a.class)...)
	}
	body.add(m.noteGap(a.gap)...)
	if a.mayEndLine {
		body.add(m.noteLineEnd("src[start:pos]"))
	}
	m.restarts = true
	return append(body, jen.Goto().Id("next"))
}

func (w *scannerWriter) keepComment(class *lower.Class) block {
	if class.Comment == 0 {
		return nil
	}
	return block{w.code("s.comments.all = append(s.comments.all, lrComment{lrSpan: lrSpan{start, pos}, class: $})", classBits(class.Comment))}
}
