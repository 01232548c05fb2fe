package emit

import (
	"slices"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/dfa"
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
		{w.features.streams, "starved bool // A scan has met the end of src, so more input could change it."},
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
		if brackets := w.layoutBrackets(); brackets != nil {
			next.add(w.code("switch tok {\ncase $:\ns.layout.bracket(s.src[start:end])\n}", jen.List(brackets...)))
		}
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
	for _, t := range e.Scanner.Layout.Brackets {
		brackets.add(e.token(t))
	}
	return brackets
}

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
	return len(state.Edges) == 0 && s.Rules[state.Match].Scan == nil && s.Yield(state) == t
}

// accept returns the statements for a match from start to pos.
func (w *scannerWriter) accept(id int) (body block) {
	state := w.DFA.States[id]
	rule := w.Rules[state.Match]
	if w.takesRestOfLine(id) && (!rule.Skip || rule.Class.Comment != 0 || w.Terminator != lrcore.End || w.Layout != nil) {
		body.add(w.code(`if strings.HasPrefix(src[pos-1:], "\r\n") {
			if pos == start+1 {
				goto next
			}
			pos--
		}`))
	}
	if rule.Scan != nil {
		finish := w.code("pos = s.finish($, start, $, $)", jen.Lit(rule.Class.Name), w.object(rule.Scan), jen.Lit(w.lexicon.Bytes))
		if w.features.streams {
			body.add(finish, w.code("s.starved = s.starved || pos < 0 || pos == len(src)\nif pos < 0 {\nreturn s.unmatched(start, start)\n}"))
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
	return append(append(body, w.keepComment(rule.Class)...), jen.Goto().Id("next"))
}

// takesRestOfLine reports whether a state loops on something like [^\n], and so would take the CR of a CRLF.
func (w *scannerWriter) takesRestOfLine(id int) bool {
	state := w.DFA.States[id]
	return !w.lexicon.Bytes && state.Next('\r') == id && state.Next('\n') == dfa.None && state.Next('\a') == id
}

// takesAnyOfLine reports whether a state in a token goes on to a match by something like [^\n], and so would on the CR of a CRLF.
func (w *scannerWriter) takesAnyOfLine(id int) bool {
	state := w.DFA.States[id]
	to := state.Next('\r')
	return !w.lexicon.Bytes && to != dfa.None && to != id && state.Next('\a') == to && !slices.Contains(w.DFA.Starts, id) &&
		w.DFA.States[to].Match != dfa.None && w.DFA.States[to].Next('\n') == dfa.None
}

func (w *scannerWriter) keepComment(class *lower.Class) block {
	if class.Comment == 0 {
		return nil
	}
	return block{w.code("s.comments.all = append(s.comments.all, lrComment{lrSpan: lrSpan{start, pos}, class: $})", classBits(class.Comment))}
}

// handMatcher returns the body of a matcher that asks a hand-written lexer.
func (w *scannerWriter) handMatcher() block {
	var literals, classes block
	spelt := map[string]bool{}
	for t, token := range slices.Backward(w.Tokens) {
		if token.Text == "" || token.Shadow || spelt[token.Text] {
			continue
		}
		spelt[token.Text] = true
		yield := w.code("return $, start, pos", w.token(lrcore.Symbol(t)))
		if token.Class != nil {
			yield = w.code(`if class == ""`).Block(yield)
		}
		literals.add(jen.Case(jen.Lit(token.Text)).Block(yield))
	}
	seen := map[*lower.Class]bool{nil: true}
	for _, rule := range w.Rules {
		if class := rule.Class; !seen[class] {
			seen[class] = true
			body := append(w.keepComment(class), jen.Continue())
			if class.Symbol != lrcore.End {
				body = w.yield(class.Symbol, func(lower.Token) bool { return true })
			}
			classes.add(jen.Case(jen.Lit(class.Name)).Block(body...))
		}
	}
	return block{w.code(`for src := s.src; ; {
		class, l, ok := s.hand.pull(&s.lrCursor, pos, $)
		if !ok {
			return l.token, l.start, l.end
		}
		start, pos, s.reached = l.start, l.end, l.end
		switch src[start:pos] $
		switch class $
		if class != "" {
			s.trouble = lrTrouble{l.lrSpan, "token", errors.New("the lexer returned the unknown class " + class)}
		}
		return lrInvalid, start, pos
	}`, jen.Lit(w.lexicon.Bytes), jen.Block(literals...), jen.Block(classes...))}
}
