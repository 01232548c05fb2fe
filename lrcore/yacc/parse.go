package yacc

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

// symbol is a token or a nonterminal, before symbols have their numbers.
type symbol struct {
	// name is its first spelling in a rule, or else in a declaration.
	name     string
	offset   int
	inRule   bool
	isToken  bool
	hasRule  bool
	hasAlias bool
	prec     lrcore.Precedence
	// same is the token that this one turned out to be another name of.
	same   *symbol
	number lrcore.Symbol
}

func (s *symbol) resolved() *symbol {
	for s.same != nil {
		s = s.same
	}
	return s
}

type rule struct {
	offset int
	lhs    *symbol
	rhs    []*symbol
	prec   *symbol
}

// parser reads declarations and rules. After a syntax error it sees only the end of the file.
type parser struct {
	lexemes []lexeme
	faults  []fault
	// isGoyacc means that a string is never an alias, and that no number makes a token the end of the input.
	isGoyacc bool

	symbols       []*symbol
	byKey         map[string]*symbol
	numbered      map[uint64]*symbol
	rules         []rule
	starts        []lexeme
	firstRule     *symbol
	levels        int
	midRules      int
	noDefaultPrec bool
}

func (p *parser) peek() lexeme { return p.lexemes[0] }

func (p *parser) next() lexeme {
	l := p.peek()
	p.lexemes = p.lexemes[min(1, len(p.lexemes)-1):]
	return l
}

func (p *parser) complain(offset int, format string, args ...any) {
	p.faults = append(p.faults, fault{offset, fmt.Sprintf(format, args...)})
}

func (p *parser) unexpected(l lexeme, expected string) {
	if len(p.faults) == 0 || l.kind != endOfFile {
		p.complain(l.offset, "unexpected %s, expected %s", l, expected)
	}
	p.lexemes = p.lexemes[len(p.lexemes)-1:]
}

// symbolFor returns the symbol that a lexeme spells. Characters go by their value, so '\n' is '\012'.
func (p *parser) symbolFor(l lexeme) *symbol {
	key := l.text
	if key == "YYerror" {
		key = "error"
	} else if l.kind == char {
		key = "'" + charValue(l.text[1:len(l.text)-1])
		if key == "'" {
			p.complain(l.offset, "this character literal is empty")
		}
	}
	if p.byKey[key] == nil {
		p.byKey[key] = &symbol{name: l.text, offset: l.offset, isToken: l.kind == char || l.kind == text || isPredefined(l.text)}
		p.symbols = append(p.symbols, p.byKey[key])
	}
	return p.byKey[key].resolved()
}

func isPredefined(name string) bool { return name == "error" || name == "YYerror" || name == "YYUNDEF" }

// charValue returns the character between two quotes. As in C, a numeric escape may have few digits, and a hexadecimal one many.
func charValue(spelling string) string {
	for prefix, base := range map[string]int{`\`: 8, `\x`: 16} {
		digits, ok := strings.CutPrefix(spelling, prefix)
		if n, err := strconv.ParseUint(digits, base, 8); ok && err == nil {
			return string(rune(n))
		}
	}
	if r, _, rest, err := strconv.UnquoteChar(spelling, '\''); err == nil && rest == "" {
		return string(r)
	}
	return strings.TrimPrefix(spelling, `\`)
}

func (p *parser) file() {
	for l := p.next(); l.kind != separator; l = p.next() {
		if l.kind == directive {
			p.declaration(l)
		} else if !l.is(";") {
			p.unexpected(l, "a declaration, or %% before the rules")
			return
		}
	}
	var lhs lexeme
	for l := p.next(); l.kind != endOfFile; l = p.next() {
		switch {
		case l.kind == ruleName:
			lhs = l
			p.alternative(lhs, l.offset)
		case l.is("|") && lhs.kind == ruleName:
			p.alternative(lhs, l.offset)
		case l.kind == directive:
			p.declaration(l)
		case !l.is(";"):
			p.unexpected(l, "a name and a colon")
		}
	}
	if len(p.rules) == 0 && len(p.faults) == 0 {
		p.complain(p.peek().offset, "the grammar has no rules")
	}
}

// ignored are the declarations that do not change the automaton.
const ignored = `%type %nterm %union %struct %code %define %destructor %printer %initial-action %param %parse-param
	%lex-param %expect %expect-rr %debug %defines %header %locations %pure-parser %name-prefix %file-prefix %output
	%require %skeleton %language %token-table %verbose %yacc %error-verbose %no-lines %glr-parser %ident %error
	%nondeterministic-parser %fixed-output-files %raw %semantic-parser %thong %after-header %before-header`

func (p *parser) declaration(l lexeme) {
	assoc := map[string]lrcore.Assoc{
		"%left": lrcore.Left, "%right": lrcore.Right, "%nonassoc": lrcore.NonAssoc, "%binary": lrcore.NonAssoc, "%precedence": lrcore.Unordered,
	}
	switch keyword := strings.ReplaceAll(l.text, "_", "-"); {
	case strings.HasPrefix(keyword, "%{"):
	case keyword == "%token" || keyword == "%term":
		p.tokens(lrcore.Precedence{})
	case assoc[keyword] != lrcore.NoPrec:
		p.levels++
		p.tokens(lrcore.Precedence{Assoc: assoc[keyword], Level: p.levels})
	case keyword == "%start":
		if p.peek().kind != name {
			p.unexpected(p.peek(), "the name of the start symbol")
		}
		for p.peek().kind == name {
			p.starts = append(p.starts, p.next())
		}
	case keyword == "%default-prec" || keyword == "%no-default-prec":
		p.noDefaultPrec = keyword == "%no-default-prec"
	case slices.Contains(strings.Fields(ignored), keyword):
		for !slices.Contains([]kind{directive, separator, ruleName, endOfFile}, p.peek().kind) && !p.peek().is(";") {
			p.next()
		}
	default:
		p.unexpected(l, "a declaration of yacc or Bison")
	}
}

// tokens reads the list of a %token or of a precedence level.
func (p *parser) tokens(prec lrcore.Precedence) {
	var named *symbol // The token that a number or an alias would belong to.
	for l := p.peek(); l.isSymbol() || l.kind == typeTag || l.kind == number || l.is(","); l = p.peek() {
		switch p.next(); {
		case l.kind == number && named == nil:
			p.unexpected(l, "a token before its number")
		case l.kind == number:
			p.numberToken(named, l)
		case l.kind == text && named != nil && prec.Assoc == lrcore.NoPrec && !p.isGoyacc:
			// As in Bison, an alias stays with its first token, and a token with its first alias.
			if alias := p.symbolFor(l); alias == p.byKey[l.text] && !named.hasAlias {
				p.equate(alias, named)
				named.hasAlias = true
			}
			named = nil
		case l.isSymbol():
			named = p.symbolFor(l)
			named.isToken = true
			if prec.Assoc != lrcore.NoPrec && named.prec.Assoc != lrcore.NoPrec {
				p.complain(l.offset, "%s has a precedence already", l)
			} else if prec.Assoc != lrcore.NoPrec {
				named.prec = prec
			}
		}
	}
}

// numberToken gives a token its number, which is decimal even after a zero, or hexadecimal after 0x.
func (p *parser) numberToken(token *symbol, l lexeme) {
	base := 10
	digits, isHex := strings.CutPrefix(strings.ToLower(l.text), "0x")
	if isHex {
		base = 16
	}
	n, err := strconv.ParseUint(digits, base, 64)
	switch other := p.numbered[n]; {
	case err != nil:
		p.complain(l.offset, "%s is not the number of a token; write it as 300 or 0x12c", l)
	case n == 0 && !p.isGoyacc:
		p.equate(token, p.symbols[0])
	case other != nil && other.resolved() != token.resolved():
		p.complain(l.offset, "%s has this number already", other.name)
	default:
		p.numbered[n] = token
	}
}

// equate makes alias another name of a token.
func (p *parser) equate(alias, token *symbol) {
	if alias, token = alias.resolved(), token.resolved(); alias == p.symbols[0] {
		alias, token = token, alias
	}
	if alias != token {
		alias.same, token.prec = token, cmp.Or(token.prec, alias.prec)
	}
}

func (p *parser) alternative(lhs lexeme, offset int) {
	r := rule{offset: offset, lhs: p.symbolFor(lhs)}
	r.lhs.hasRule, p.firstRule = true, cmp.Or(p.firstRule, r.lhs)
	action := -1 // The offset of an action that is not yet known to be in the middle.
	empty := -1  // That of %empty.
	for {
		l := p.peek()
		if action >= 0 && (l.isSymbol() || l.kind == code) {
			r.rhs, action = append(r.rhs, p.midRule(action)), -1
		}
		switch {
		case l.isSymbol():
			s := p.symbolFor(l)
			if !s.inRule && s != p.symbols[0] {
				s.name, s.offset, s.inRule = l.text, l.offset, true
			}
			r.rhs = append(r.rhs, s)
		case l.kind == code:
			action = l.offset
		case l.text == "%prec" || l.text == "%=":
			if p.next(); !p.peek().isSymbol() {
				p.unexpected(p.peek(), "a token after %prec")
				return
			}
			if r.prec != nil {
				p.complain(l.offset, "this rule has a %%prec already")
			}
			r.prec = p.symbolFor(p.peek())
			r.prec.isToken = true
		case l.text == "%dprec" || l.text == "%merge" || l.text == "%expect" || l.text == "%expect-rr":
			p.next()
		case l.text == "%empty":
			empty = l.offset
		case l.kind != typeTag && !l.is("="):
			if empty >= 0 && len(r.rhs) > 0 {
				p.complain(empty, "this rule is not empty; remove %%empty")
			}
			p.rules = append(p.rules, r)
			return
		}
		p.next()
	}
}

// midRule returns the empty nonterminal that an action in the middle of a rule stands for.
func (p *parser) midRule(offset int) *symbol {
	p.midRules++
	s := &symbol{name: fmt.Sprint("$@", p.midRules), offset: offset, hasRule: true}
	p.symbols, p.rules = append(p.symbols, s), append(p.rules, rule{offset: offset, lhs: s})
	return s
}
