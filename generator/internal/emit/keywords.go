package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
)

// yield returns the token from start to pos: one of the given keywords if it has that text, or else t.
func (w *scannerWriter) yield(t lrcore.Symbol, keywords []lrcore.Symbol) (body block) {
	token := w.token(t)
	endsLine := w.Tokens[t].EndsLine
	if len(keywords) > 0 {
		body = w.filter(t, keywords)
		token = w.code("$(src[start:pos])", w.lookup(w.Tokens[t].Class, keywords))
	}
	var exceptions block
	for _, k := range keywords {
		exceptions.addIf(w.Tokens[k].EndsLine != endsLine, w.token(k))
	}
	if exceptions != nil {
		return append(body, w.code(`tok = $
			switch tok {
			case $:
				s.endsLine = $
			default:
				s.endsLine = $
			}
			return tok, start, pos`, token, jen.List(wrapped(exceptions)...), jen.Lit(!endsLine), jen.Lit(endsLine)))
	}
	if w.Terminator != lrcore.End {
		body.add(w.code("s.endsLine = $", jen.Lit(endsLine)))
	}
	return append(body, w.code("return $, start, pos", token))
}

// fewestFilteredKeywords is the number of keywords from which a filter is quicker than their switch.
const fewestFilteredKeywords = 8

// filter yields a class at once if no keyword has the first byte and the length of the text.
func (w *scannerWriter) filter(t lrcore.Symbol, keywords []lrcore.Symbol) block {
	class := w.Tokens[t].Class
	if len(keywords) < fewestFilteredKeywords || class.IgnoreCase || w.lexicon.Lexer != nil {
		return nil
	}
	name := "lrLengthsOf" + strings.TrimPrefix(w.tokens[t], "lrClass")
	if isFirstUse := w.lookups[class] == ""; isFirstUse {
		var lengths [64]uint32
		for _, k := range keywords {
			lengths[w.Tokens[k].Text[0]%64] |= 1 << (len(w.Tokens[k].Text) % 32)
		}
		var entries block
		for first, set := range lengths {
			entries.addIf(set != 0, jen.Id(fmt.Sprintf("%d: %#x", first, set)))
		}
		w.helpers.add(w.code("// " + name + " has a bit for the length of each keyword, by its first byte.\nvar " + name + " = [64]uint32").Values(wrapped(entries)...))
	}
	return block{w.code("if " + name + "[src[start]%64]>>(uint(pos-start)%32)&1 == 0").Block(w.yield(t, nil)...)}
}

// lookup returns the function that tells the keywords of a class from its other texts.
func (w *scannerWriter) lookup(class *lower.Class, keywords []lrcore.Symbol) jen.Code {
	if w.lookups[class] != "" {
		return w.own(w.lookups[class])
	}
	w.lookups[class] = "lrLookUp" + strings.TrimPrefix(w.tokens[class.Symbol], "lrClass")
	var body, cases block
	longest := 0
	for _, k := range keywords {
		text := class.Key(w.Tokens[k].Text)
		longest = max(longest, len(text))
		cases.add(jen.Case(jen.Lit(text)).Block(jen.Return(w.token(k))))
	}
	on := jen.Id("text")
	if class.IgnoreCase {
		// A character in upper case can be three times as long as in lower.
		body.add(w.code("if len(text) > $ {\nreturn $\n}\nvar buf [$]byte", num(3*longest), w.token(class.Symbol), num(3*longest)))
		on = w.code("string(lrFold(buf[:0], text))")
	}
	body.add(jen.Switch(on).Block(cases...), jen.Return(w.token(class.Symbol)))
	w.helpers.add(w.code("func $(text string) lrToken", w.own(w.lookups[class])).Block(body...))
	return w.own(w.lookups[class])
}
