package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/tagparse"
)

// scannerWriter writes the part of the scanner that depends on the grammar's tokens.
type scannerWriter struct {
	*emitter
	*lower.Scanner
	lexicon  *tagparse.Lexicon
	charsets *charsets
	// lookups holds the function that finds the keywords of each class.
	lookups map[*lower.Class]string
	helpers block
	// overruns means that the matcher needs its memory of failed runs.
	overruns bool
	// restarts means that some code goes on to the next token.
	restarts bool
}

func (e *emitter) newScannerWriter() *scannerWriter {
	lexicon := &e.Spec.Lexicon
	return &scannerWriter{
		emitter: e, Scanner: e.Grammar.Scanner, lexicon: lexicon, lookups: map[*lower.Class]string{},
		charsets: &charsets{writer: e.writer},
	}
}

// declarations writes the tokens, the matcher, and what the runtime asks about the grammar's tokens.
func (w *scannerWriter) declarations() block {
	decls := block{w.matchMethod()}
	if l := w.Layout; l != nil {
		decls.add(w.code("const lrNewline, lrIndent, lrDedent = $, $, $", w.token(l.Newline), w.token(l.Indent), w.token(l.Dedent)), w.bracketDepth())
	}
	if w.lexicon.Lexer != nil {
		decls.add(w.code("func lrNewLexer(src string) lrLexer { return $(src) }", w.object(w.lexicon.Lexer)))
	}
	decls.add(w.gapDeclarations()...)
	decls.add(w.contextDeclarations()...)
	return slices.Concat(w.tokenConstants(), decls, w.helpers, w.charsets.tables())
}

// matchMethod writes the matcher. Without layers it is scan itself, which saves a call for each token.
func (w *scannerWriter) matchMethod() jen.Code {
	var body block
	name := "match"
	if !w.hasLayers() {
		name = "scan"
	}
	body.addIf(w.isCalledByRun() && w.features.peeks, w.code("if s.queue.count > 0 {\nreturn s.queue.dequeue()\n}"))
	if w.lexicon.Lexer != nil {
		body.add(w.playScript()...)
		body.add(w.handMatcher()...)
	} else {
		body.add(w.matcher()...)
	}
	return w.code("// " + name + " returns the next token at or after pos.\nfunc (s *lrScanner) " + name + "(pos int) (tok lrToken, start, end int)").Block(body...)
}

// playScript yields the tokens of a script, unless a layer does. The matcher asks only at the end of input, so that valid input pays nothing.
func (w *scannerWriter) playScript() block {
	if !w.isCalledByRun() || !w.features.scripts {
		return nil
	}
	return block{w.code("if s.script.tokens != nil {\nreturn s.script.play()\n}")}
}

// isCalledByRun reports whether nothing stands between the parser and the matcher.
func (w *scannerWriter) isCalledByRun() bool { return !w.hasLayers() || w.closesGapsInline() }

// hasLayers reports whether the runtime's scan has work to do around the matcher.
func (w *scannerWriter) hasLayers() bool {
	return w.Layout != nil || w.features.comments || w.features.gaps
}

func (w *scannerWriter) bracketDepth() jen.Code {
	var cases, body block
	for _, g := range groupBy(w.Layout.Brackets, func(b lower.Bracket) (jen.Code, int) { return w.token(b.Token), b.Depth }) {
		depth := num(g.value)
		if g.value == 0 {
			depth = w.code("lrLoneBracket(text)")
		}
		cases.add(jen.Case(g.keys...).Block(jen.Return(depth)))
	}
	body.addIf(cases != nil, w.code("switch tok").Block(cases...))
	body.add(w.code("return 0"))
	return w.code("// lrBracketDepth returns what a token adds to the open brackets.\nfunc lrBracketDepth(tok lrToken, text string) int").Block(body...)
}
