package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
)

// yield returns a token. For a class it first looks the text up among the keywords that pass the test.
func (w *scannerWriter) yield(t lrcore.Symbol, lookUp func(lower.Token) bool) (body block) {
	var keywords []lrcore.Symbol
	if class := w.Tokens[t].Class; class != nil && class.Symbol == t {
		keywords = slices.DeleteFunc(slices.Clone(class.Keywords), func(k lrcore.Symbol) bool { return !lookUp(w.Tokens[k]) })
	}
	token, endsLine := w.token(t), jen.Code(jen.Lit(w.Tokens[t].EndsLine))
	if len(keywords) > 0 {
		token = w.code("$(src[start:pos])", w.lookup(w.Tokens[t].Class, keywords))
		body = w.filter(t, keywords)
		var odd block
		for _, k := range keywords {
			odd.addIf(w.Tokens[k].EndsLine != w.Tokens[t].EndsLine, w.token(k))
		}
		if odd != nil {
			return append(body, w.code("switch tok = $; tok {\ncase $:\ns.endsLine = $\ndefault:\ns.endsLine = $\n}\nreturn tok, start, pos",
				token, jen.List(wrapped(odd)...), jen.Lit(!w.Tokens[t].EndsLine), endsLine))
		}
	}
	if w.Terminator != lrcore.End {
		body.add(w.code("s.endsLine = $", endsLine))
	}
	return append(body, w.code("return $, start, pos", token))
}

// filter yields a class at once if no keyword has the first byte and the length of the text.
func (w *scannerWriter) filter(t lrcore.Symbol, keywords []lrcore.Symbol) block {
	const fewestKeywords = 8
	if len(keywords) < fewestKeywords || w.Tokens[t].Class.IgnoreCase || w.lexicon.Lexer != nil {
		return nil
	}
	name := "lrLengthsOf" + strings.TrimPrefix(w.tokens[t], "lrClass")
	if !w.used[name] {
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
	return block{w.code("if " + name + "[src[start]%64]>>(uint(pos-start)%32)&1 == 0").Block(w.yield(t, func(lower.Token) bool { return false })...)}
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
		text := w.Tokens[k].Text
		if class.IgnoreCase {
			text = support.Fold(text)
		}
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
