package tagparse

import (
	"go/token"
	"slices"
	"strconv"
	"strings"
)

// maxNesting keeps the recursion over a tag far from the limits of the stack.
const maxNesting = 500

// tagParser parses the words of a struct's tags by recursive descent. After its
// first fault it sees only the end, so every loop stops.
type tagParser struct {
	words   []word
	end     token.Position
	fault   *Diagnostic
	nesting int
	// tests counts the (?= ) and (?! ) that are open.
	tests int
}

func (p *tagParser) peek() word {
	if len(p.words) == 0 {
		return word{kind: wordEnd, pos: p.end}
	}
	return p.words[0]
}

func (p *tagParser) next() word {
	w := p.peek()
	p.words = p.words[min(1, len(p.words)):]
	return w
}

func (p *tagParser) accept(mark string) bool {
	found := p.peek().is(mark)
	if found {
		p.next()
	}
	return found
}

func (p *tagParser) fail(pos token.Position, format string, args ...any) *Expr {
	if p.fault == nil {
		p.fault = faultAt(pos, format, args...)
	}
	p.words = nil
	return &Expr{}
}

// parseBody parses the joined tags of a struct.
func parseBody(words []word, end token.Position) (*Expr, *Diagnostic) {
	p := tagParser{words: words, end: end}
	body := p.choice()
	if w := p.peek(); w.kind != wordEnd {
		p.fail(w.pos, "this %s closes nothing; write %s to match the character", w, Quote(w.text))
	}
	return body, p.fault
}

func (p *tagParser) choice() *Expr {
	options := []*Expr{p.sequence()}
	for p.accept("|") {
		options = append(options, p.sequence())
	}
	return joined(OpChoice, options)
}

func (p *tagParser) sequence() *Expr {
	terms := []*Expr{p.repeated()}
	for w := p.peek(); w.kind != wordEnd && !endsSequence(w); w = p.peek() {
		terms = append(terms, p.repeated())
	}
	return joined(OpSequence, terms)
}

func endsSequence(w word) bool { return w.is("|") || w.is(")") || w.is("]") || w.is("}") }

func joined(op Op, args []*Expr) *Expr {
	if len(args) == 1 {
		return args[0]
	}
	return &Expr{Op: op, Args: args, Field: args[0].Field, Pos: args[0].Pos}
}

func (p *tagParser) repeated() *Expr {
	e := p.term()
	for count := 0; p.peek().kind == wordMark && strings.Contains("?*+!", p.peek().text) && !p.isAtFlag(); count++ {
		w := p.next()
		if count > maxNesting {
			return p.fail(w.pos, "the tag nests more than %d deep", maxNesting)
		}
		e = &Expr{Op: OpOptional + Op(strings.Index("?*+!", w.text)), Args: []*Expr{e}, Field: e.Field, Pos: e.Pos}
	}
	return e
}

func (p *tagParser) term() *Expr {
	w := p.next()
	if p.nesting++; p.nesting > maxNesting {
		return p.fail(w.pos, "the tag nests more than %d deep", maxNesting)
	}
	defer func() { p.nesting-- }()
	wrap := func(op Op, args ...*Expr) *Expr { return &Expr{Op: op, Args: args, Field: w.field, Pos: w.pos} }
	switch {
	case w.kind == wordName && w.text == "EOF":
		return wrap(OpEOF)
	case w.kind == wordName || w.kind == wordLiteral:
		return p.token(w)
	case w.is("@@"):
		return p.node(wrap(OpNode))
	case (w.is("+") || w.is("-")) && p.peek().kind == wordName && p.tests > 0:
		e := wrap(OpFlag)
		e.Flags = []Flag{p.flag(w)}
		return e
	case (w.is("+") || w.is("-")) && p.peek().kind == wordName:
		return p.fail(w.pos, "unexpected %s; write %s to match that text, or (?= %[1]s%[3]s) to test a flag", w, Quote(w.text), p.peek())
	case w.is("@"):
		return wrap(OpCapture, p.term())
	case w.is("~"), w.is("!"):
		excluded := p.term()
		if excluded == nil || isOneToken(excluded) {
			return wrap(OpNot, excluded)
		}
		return wrap(OpSequence, wrap(OpNotAhead, excluded), wrap(OpNot, wrap(OpEOF)))
	case w.is("["):
		return wrap(OpOptional, p.group(w, "]"))
	case w.is("{"):
		return wrap(OpStar, p.group(w, "}"))
	case w.is("(") && p.accept("?"):
		p.tests++
		defer func() { p.tests-- }()
		if p.accept("=") {
			return wrap(OpAhead, p.group(w, ")"))
		}
		if p.accept("!") {
			return wrap(OpNotAhead, p.group(w, ")"))
		}
		return p.fail(w.pos, "(? must go on as (?= e) or (?! e)")
	case w.is("("):
		return p.group(w, ")")
	case w.kind == wordEnd || endsSequence(w):
		return p.fail(w.pos, "expected a literal, a class, @@ or a group before %s; write (e)? for an e that may be absent", w)
	}
	return p.fail(w.pos, "unexpected %s; write %s to match that text", w, Quote(w.text))
}

func (p *tagParser) group(open word, closer string) *Expr {
	e := p.choice()
	if !p.accept(closer) {
		return p.fail(open.pos, "this %s has no matching %s; write %s to match the character", open, closer, Quote(open.text))
	}
	return e
}

// isAtFlag reports whether a + starts a flag. In a test it cannot be a repetition.
func (p *tagParser) isAtFlag() bool {
	return p.tests > 0 && p.peek().is("+") && len(p.words) > 1 && p.words[1].kind == wordName
}

// flag parses the name after a sign.
func (p *tagParser) flag(sign word) Flag {
	name := p.next()
	if name.kind != wordName {
		p.fail(name.pos, "expected the name of a flag after %s, as in @@:%[1]sYield", sign)
	}
	return Flag{Name: name.text, IsOn: sign.is("+"), Pos: sign.pos}
}

// node parses the type and the flags after @@.
func (p *tagParser) node(e *Expr) *Expr {
	for p.accept(":") {
		switch w := p.next(); {
		case w.is("+") || w.is("-"):
			p.addFlag(e, p.flag(w))
		case w.kind == wordName && p.accept("="):
			field := p.next()
			if field.kind != wordName {
				return p.fail(field.pos, "expected a field after %s=, as in @@:Yield=Generator", w)
			}
			p.addFlag(e, Flag{Name: w.text, likeName: field.text, Pos: w.pos})
		case w.kind != wordName:
			return p.fail(w.pos, "expected a type or a flag after the colon, as in @@:Name or @@:+Yield")
		case e.narrowName.Text != "":
			return p.fail(w.pos, "this @@ already has the type %s; write (@@:%[1]s | @@:%s) for either", e.narrowName.Text, w)
		default:
			e.narrowName = Word{Text: w.text, Pos: w.pos}
			if p.accept(".") {
				e.narrowName.Text += "." + p.next().text
			}
		}
	}
	return e
}

func (p *tagParser) addFlag(e *Expr, flag Flag) {
	if slices.ContainsFunc(e.Flags, func(other Flag) bool { return other.Name == flag.Name }) {
		p.fail(flag.Pos, "this @@ sets %s twice; keep one", flag.Name)
	}
	e.Flags = append(e.Flags, flag)
}

// token parses the rest of a class or a literal.
func (p *tagParser) token(w word) *Expr {
	e := &Expr{Op: OpToken, Field: w.field, Pos: w.pos}
	if w.kind == wordName {
		e.Class = w.text
		if p.accept(":") {
			e.IsAny = true
			if option := p.next(); option.kind != wordName || option.text != "any" {
				return p.fail(option.pos, "expected any after the colon; write %s:any for its reserved keywords too, or 'text':%[1]s for one text", w)
			}
		}
		return e
	}
	e.Text = w.text
	if p.accept(":") {
		class := p.next()
		if class.kind != wordName {
			return p.fail(class.pos, "expected a class after the colon, as in %s:Ident", w)
		}
		e.Class = class.text
	}
	if e.Text == "" && e.Class == "" {
		return p.fail(w.pos, "an empty literal matches no token; write (e)? for an e that may be absent")
	}
	return e
}

// parseClauses parses a prec tag: clauses of the form [left|right|nonassoc] LEVEL [TOKEN...].
func parseClauses(words []word, end token.Position) ([]*Clause, *Diagnostic) {
	p := tagParser{words: words, end: end}
	var clauses []*Clause
	for p.peek().kind != wordEnd {
		if !p.accept(";") {
			clauses = append(clauses, p.clause())
		}
	}
	return clauses, p.fault
}

func (p *tagParser) clause() *Clause {
	w := p.next()
	c := &Clause{Pos: w.pos, Field: w.field}
	if w.kind == wordName {
		if c.Assoc = w.text; c.Assoc != "left" && c.Assoc != "right" && c.Assoc != "nonassoc" {
			p.fail(w.pos, "a clause starts with left, right, nonassoc or a level, not %s%s", w, Suggest(w.text, []string{"left", "right", "nonassoc"}))
		}
		w = p.next()
	}
	level, err := strconv.ParseInt(w.text, 10, 31)
	if c.Level = int(level); w.kind != wordNumber || err != nil {
		p.fail(w.pos, "expected a level, as in prec:\"left 1 '+'\", but found %s", w)
	}
	for p.peek().kind != wordEnd && !p.peek().is(";") {
		switch w := p.next(); {
		case w.kind == wordNumber, w.kind == wordName && p.peek().kind == wordNumber:
			p.fail(w.pos, "expected a semicolon before the next clause")
		case w.kind == wordMark:
			p.fail(w.pos, "a clause lists literals and classes, separated by spaces; write %s for that token", Quote(w.text))
		default:
			c.Tokens = append(c.Tokens, p.token(w))
		}
	}
	return c
}
