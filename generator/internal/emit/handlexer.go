package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
)

// handMatcher returns the body of a matcher that asks a hand-written lexer.
//
// The class that the lexer returns counts, if the tags name it or it is skipped. The text of any
// other token may be a literal, so that a lexer can give all its operators one class.
func (w *scannerWriter) handMatcher() block {
	var named, unnamed block
	seen := map[*lower.Class]bool{nil: true}
	for _, rule := range w.Rules {
		class := rule.Class
		if seen[class] {
			continue
		}
		seen[class] = true
		switch match := jen.Case(jen.Lit(class.Name)); {
		case class.Symbol == lrcore.End:
			skip := slices.Concat(w.keepComment(class), w.noteGap(class.Gap))
			skip.addIf(w.lineEndGap() != 0, w.noteLineEnd("src[start:pos]"))
			named.add(match.Block(append(skip, jen.Continue())...))
		case class.IsNamed:
			named.add(match.Block(w.yield(class.Symbol, class.Keywords)...))
		default:
			unnamed.add(match.Block(w.yield(class.Symbol, class.Keywords)...))
		}
	}
	var switches block
	switches.addIf(named != nil, w.code("switch class").Block(named...))
	switches.add(w.code("switch src[start:pos]").Block(w.literalCases()...))
	switches.addIf(unnamed != nil, w.code("switch class").Block(unnamed...))
	passed := jen.Null()
	if w.lineEndGap() != 0 {
		passed.Line().Add(w.noteLineEnd("src[pos:l.start]"))
	}
	return block{w.code(`for src := s.src; ; {
		class, l, ok := s.pull(pos)$
		if !ok {
			return l.token, l.start, l.end
		}
		start, pos, s.reached = l.start, l.end, l.end
		$
		if class != "" {
			s.trouble = lrTrouble{l.lrSpan, "token", errors.New("the lexer returned the unknown class " + class)}
		}
		return lrInvalid, start, pos
	}`, passed, switches.lines())}
}

// literalCases returns a case for the text of each literal.
func (w *scannerWriter) literalCases() (cases block) {
	isListed := map[string]bool{}
	for t, token := range slices.Backward(w.Tokens) {
		if token.Text == "" || !token.IsScanned() || isListed[token.Text] {
			continue
		}
		isListed[token.Text] = true
		yield := w.code("return $, start, pos", w.token(lrcore.Symbol(t)))
		if token.Class != nil {
			yield = w.code(`if class == ""`).Block(yield)
		}
		cases.add(jen.Case(jen.Lit(token.Text)).Block(yield))
	}
	return cases
}
