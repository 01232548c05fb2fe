package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// scannerWriter writes the scanner: its type, the layers that a grammar asks for, and the matcher under them.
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

// largeMatcher is about the number of states at which the compiler stops inlining into the matcher.
const largeMatcher = 40

func (e *emitter) scanner() block {
	lexicon := &e.Spec.Lexicon
	w := &scannerWriter{
		emitter: e, Scanner: e.Grammar.Scanner, lexicon: lexicon,
		charsets: &charsets{writer: e.writer, anyBytes: lexicon.Bytes, isLarge: len(e.Scanner.DFA.States) > largeMatcher}, lookups: map[*lower.Class]string{},
	}
	var head, match block
	if e.features.peeks {
		head.add(e.code("if s.queue.count > 0 {\nreturn s.queue.dequeue()\n}"))
	}
	if lexicon.Lexer != nil {
		match = w.handMatcher()
		if !w.hasLayers() {
			head.add(e.code(playScript))
		}
	} else {
		match = w.matcher()
	}
	const signature = "(pos int) (tok lrToken, start, end int)"
	scan := e.code("// scan returns the next token at or after pos.\nfunc (s *lrScanner) scan" + signature)
	decls := block{e.tokenConstants(), w.scannerType()}
	decls.add(e.code("// lrCREndsLine says whether a CR without LF ends a line.\nconst lrCREndsLine = $", jen.Lit(!w.DFA.KeepsCR)))
	if w.hasLayers() {
		decls.add(scan.Block(append(head, w.layers()...)...), e.code("func (s *lrScanner) match"+signature).Block(match...))
	} else {
		decls.add(scan.Block(append(head, match...)...))
	}
	if e.features.streams {
		decls.add(w.streamMethods()...)
	}
	return append(append(decls, w.helpers...), w.charsets.tables()...)
}

func (w *scannerWriter) scannerType() jen.Code {
	fields := block{w.code("lrCursor")}
	for _, optional := range []struct {
		needed bool
		field  string
	}{
		{w.features.peeks, "queue lrQueue"},
		{w.FirstMode != 0, "begin int // Where patterns that start with \\A match."},
		{w.features.streams, "lrStarvation"},
		{w.overruns, "overrun lrOverrun"},
		{len(w.lexicon.Modes) > 1 && w.lexicon.Lexer == nil, "modes lrModes"},
		{w.Terminator != lrcore.End, "endsLine bool // A line end would now be a terminator."},
		{w.Layout != nil, "layout lrLayout"},
		{w.features.comments, "comments lrComments"},
		{w.features.comments && w.features.streams, "handover lrHandover"},
		{w.lexicon.Lexer != nil, "hand lrHandLexer"},
	} {
		if optional.needed {
			fields.add(w.code(optional.field))
		}
	}
	constructor := w.code("func lrNewScanner(src string, _ int) lrScanner {\nreturn lrScanner{lrCursor: lrCursor{src: src}}\n}")
	if w.FirstMode != 0 {
		constructor = w.code("func lrNewScanner(src string, start int) lrScanner {\nreturn lrScanner{lrCursor: lrCursor{src: src}, begin: start}\n}")
	}
	if w.lexicon.Lexer != nil {
		constructor = w.code(`func lrNewScanner(src string, start int) lrScanner {
			return lrScanner{lrCursor: lrCursor{src: src}, hand: lrHandLexer{lexer: $(src[start:]), base: start}}
		}`, w.object(w.lexicon.Lexer))
	}
	return w.code("type lrScanner").Struct(fields...).Line().Line().Add(constructor)
}

// playScript yields repaired tokens. The matcher asks only at the end of input, so that valid input pays nothing.
const playScript = "if s.script.tokens != nil {\nreturn s.script.play()\n}"

func (w *scannerWriter) hasLayers() bool { return w.Layout != nil || w.features.comments }

// layers returns the body of a scan that has more to do than match.
func (w *scannerWriter) layers() (body block) {
	next := block{w.code("tok, start, end = s.match(pos)")}
	if w.Layout != nil {
		next = block{w.code("tok, start, end = s.layout.layOut(&s.lrCursor, pos, $, s.match)", w.layoutTokens())}
		next.add(w.countBrackets()...)
	}
	body.add(w.code("if s.script.tokens != nil {\ns.reached = pos\ntok, start, end = s.script.play()\n} else").Block(next...))
	if l := w.Layout; l != nil && w.features.comments {
		// The comments above a line belong before its first token, not before its indentation.
		body.add(w.code("if tok == $ || tok == $ {\ns.comments.passToken(0)\nreturn tok, start, end\n}", w.token(l.Indent), w.token(l.Dedent)))
	}
	if w.features.comments {
		body.add(w.code("s.comments.passToken(start)"))
	}
	return append(body, w.code("return tok, start, end"))
}

func (e *emitter) layoutTokens() jen.Code {
	l := e.Scanner.Layout
	return e.code("lrLayoutTokens{$, $, $}", e.token(l.Newline), e.token(l.Indent), e.token(l.Dedent))
}

func (e *emitter) layoutBrackets() (brackets block) {
	for _, b := range e.Scanner.Layout.Brackets {
		brackets.add(e.token(b.Token))
	}
	return brackets
}

// countBrackets returns the statements that keep count of the open brackets.
func (w *scannerWriter) countBrackets() block {
	var cases block
	for _, g := range groupBy(w.Layout.Brackets, func(b lower.Bracket) (jen.Code, int) { return w.token(b.Token), b.Depth }) {
		depth := num(g.value)
		if g.value == 0 {
			depth = w.code("lrLoneBracket(s.src[start:end])")
		}
		cases.add(jen.Case(g.keys...).Block(w.code("s.layout.nest($)", depth)))
	}
	if cases == nil {
		return nil
	}
	return block{w.code("switch tok").Block(cases...)}
}
