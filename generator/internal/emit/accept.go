package emit

import (
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
)

// isLoneByte reports whether one byte is always this token by itself, and the parser
// may take it without telling the scanner.
func (e *emitter) isLoneByte(t lrcore.Symbol) bool {
	s, lexicon := e.Scanner, e.Spec.Lexicon
	text := s.Tokens[t].Text
	if len(text) != 1 || text[0] >= utf8.RuneSelf || s.Tokens[t].Word || e.features.peeks || e.features.comments ||
		len(lexicon.Modes) > 1 || lexicon.Lexer != nil || s.Terminator != lrcore.End || s.Layout != nil {
		return false
	}
	next := s.DFA.States[s.DFA.Starts[0]].Next(rune(text[0]))
	if next == dfa.None || next != s.DFA.States[s.DFA.Starts[s.FirstMode]].Next(rune(text[0])) {
		return false
	}
	state := s.DFA.States[next]
	return len(state.Edges) == 0 && state.Accepts() && s.Rules[state.Match].Scan == nil && s.Yield(state) == t
}

// accept returns the statements for a match from start to pos.
func (w *scannerWriter) accept(id int) (body block) {
	state := w.DFA.States[id]
	rule := w.Rules[state.Match]
	if rule.IsUnclosed {
		return block{w.code("s.trouble = lrTrouble{lrSpan{start, pos}, $, nil}\nreturn lrInvalid, start, pos", jen.Lit(rule.Class.Name))}
	}
	if rule.Scan != nil {
		finish := w.code("pos = s.finish($, start, $, $)", jen.Lit(rule.Class.Name), w.object(rule.Scan), jen.Lit(w.lexicon.Bytes))
		if w.features.streams {
			body.add(finish, w.code("if pos < 0 || pos == len(src) {\ns.starve(start)\n}\nif pos < 0 {\nreturn s.unmatched(start, start)\n}"))
		} else {
			body.add(w.code("if $; pos < 0 {\nreturn s.unmatched(start, start)\n}", finish))
		}
	}
	if rule.Skip && rule.HasLineEnd && w.Terminator != lrcore.End {
		body.add(w.code(`if s.endsLine {
			if end = lrLineEnd(src, start, pos); end >= 0 {
				s.endsLine = false
				return $, end, end
			}
		}`, w.token(w.Terminator)))
	}
	if rule.Push != nil && len(w.lexicon.Modes) > 1 {
		body.add(w.code("s.modes.enter($)", num(slices.Index(w.lexicon.Modes, rule.Push))))
	} else if rule.Pop && len(w.lexicon.Modes) > 1 {
		body.add(w.code("s.modes.leave()"))
	}
	if !rule.Skip {
		return append(body, w.yield(w.Yield(state), func(t lower.Token) bool { return t.Word })...)
	}
	if rule.HasLineEnd && w.Layout != nil {
		body.add(w.code("s.layout.skipped(src, start, pos)"))
	}
	w.restarts = true
	return append(append(body, w.keepComment(rule.Class)...), jen.Goto().Id("next"))
}

func (w *scannerWriter) keepComment(class *lower.Class) block {
	if class.Comment == 0 {
		return nil
	}
	return block{w.code("s.comments.all = append(s.comments.all, lrComment{lrSpan: lrSpan{start, pos}, class: $})", classBits(class.Comment))}
}
