package yacc

import (
	"fmt"
	"go/token"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

type kind uint8

const (
	endOfFile kind = iota
	name
	// ruleName is a name that a colon follows, which is how a rule can start without a semicolon before it.
	ruleName
	number
	char
	text
	directive
	code
	typeTag
	mark
	separator // %%
)

type lexeme struct {
	kind   kind
	text   string
	offset int
}

func (l lexeme) is(text string) bool { return l.kind == mark && l.text == text }

func (l lexeme) isSymbol() bool { return l.kind == name || l.kind == char || l.kind == text }

func (l lexeme) String() string {
	switch l.kind {
	case endOfFile:
		return "end of file"
	case code:
		return "code in braces"
	}
	return l.text
}

// fault is a message about an offset.
type fault struct {
	offset  int
	message string
}

// decode returns a file's text. If its lines end in a lone CR they get LF, or else one comment would run to its end.
func decode(src []byte) string {
	content := toUTF8(src)
	if !strings.Contains(strings.TrimRight(content, "\r\n"), "\n") {
		return strings.ReplaceAll(content, "\r", "\n")
	}
	return content
}

// toUTF8 returns a file's text as UTF-8 with no byte-order mark.
func toUTF8(src []byte) string {
	content := string(src)
	if !strings.HasPrefix(content, "\xff\xfe") && !strings.HasPrefix(content, "\xfe\xff") {
		return strings.TrimPrefix(content, "\ufeff")
	}
	low := int(src[1] & 1)
	var units []uint16
	for i := 2; i+1 < len(src); i += 2 {
		units = append(units, uint16(src[i+low])|uint16(src[i+1-low])<<8)
	}
	return string(utf16.Decode(units))
}

// lexer splits a file into lexemes, up to its second %%.
type lexer struct {
	src  string
	at   int
	lang language
}

var namedReference = regexp.MustCompile(`^\[\s*[\w.-]+\s*\]`)

// predicate is the start of a semantic predicate, which counts as an action.
var predicate = regexp.MustCompile(`^%\?\s*\{`)

func lex(src string, lang language) ([]lexeme, *fault) {
	l := lexer{src: src, lang: lang}
	var all []lexeme
	for separators := 0; ; {
		next, f := l.next()
		if f != nil {
			return nil, f
		}
		if next.kind == separator {
			separators++
		}
		switch last := len(all) - 1; {
		case next.kind == endOfFile || separators == 2:
			return append(all, lexeme{offset: next.offset}), nil
		case next.is(":") && last >= 0 && all[last].kind == name && separators == 1:
			all[last].kind = ruleName
		default:
			all = append(all, next)
		}
	}
}

func (l *lexer) next() (lexeme, *fault) {
	if f := l.skipBlanks(); f != nil || l.at == len(l.src) {
		return lexeme{offset: l.at}, f
	}
	start, rest := l.at, l.src[l.at:]
	r, size := utf8.DecodeRuneInString(rest)
	k, closed := mark, true
	switch l.at += size; {
	case strings.HasPrefix(rest, "%%"):
		k, l.at = separator, start+2
	case strings.HasPrefix(rest, "%{"):
		k, closed = directive, l.skipPrologue()
	case strings.HasPrefix(rest, "%="): // goyacc's other spelling of %prec.
		k = directive
		l.at++
	case r == '%' && predicate.MatchString(rest):
		l.at = start + strings.IndexByte(rest, '{') + 1
		k, closed = code, l.skipAction()
	case r == '{':
		k, closed = code, l.skipAction()
	case r == '%':
		k = directive
		l.skipName()
	case r == '\'':
		k, closed = char, l.skipQuoted('\'')
	case r == '"':
		k, closed = text, l.skipQuoted('"')
	case strings.HasPrefix(rest, `_("`): // An alias that is marked for translation.
		if l.at += 2; l.skipQuoted('"') && strings.HasPrefix(l.src[l.at:], ")") {
			l.at++
			return lexeme{text, l.src[start+2 : l.at-1], start}, nil
		}
		closed = false
	case r == '<':
		k, closed = typeTag, l.skipTypeTag()
	case r >= '0' && r <= '9':
		k = number
		l.skipName()
	case r != '-' && inName(r):
		k = name
		l.skipName()
	case r == utf8.RuneError && size == 1 || r == 0:
		return lexeme{}, &fault{start, "the file is not UTF-8; save it with the UTF-8 encoding"}
	case !strings.ContainsRune(":;|,=", r):
		return lexeme{}, &fault{start, "unexpected character " + quoteRune(r)}
	}
	if !closed {
		return lexeme{}, &fault{start, "this " + strings.TrimRightFunc(rest[:min(2, len(rest))], func(r rune) bool { return r != '{' && r != rune(rest[0]) }) + " is never closed"}
	}
	return lexeme{k, l.src[start:l.at], start}, nil
}

func quoteRune(r rune) string {
	if r < utf8.RuneSelf {
		return strconv.QuoteRune(r)
	}
	return fmt.Sprintf("%#U", r)
}

func inName(r rune) bool {
	return r == '_' || r == '.' || r == '-' || r == '$' || unicode.In(r, unicode.L, unicode.M, unicode.Nd)
}

func (l *lexer) skipName() { l.at = len(l.src) - len(strings.TrimLeftFunc(l.src[l.at:], inName)) }

// skipBlanks passes white space, comments, #line directives and named references such as [left].
func (l *lexer) skipBlanks() *fault {
	for {
		l.at = len(l.src) - len(strings.TrimLeft(l.src[l.at:], " \t\r\n\f\v"))
		start, rest := l.at, l.src[l.at:]
		switch {
		case strings.HasPrefix(rest, "/*"), strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "#line "):
			if !l.skipComment() {
				return &fault{start, "this /* is never closed"}
			}
		case strings.HasPrefix(rest, "[") && namedReference.MatchString(rest):
			l.at += strings.IndexByte(rest, ']') + 1
		default:
			return nil
		}
	}
}

func (l *lexer) skipComment() (closed bool) {
	if !strings.HasPrefix(l.src[l.at:], "/*") {
		l.skipPast(0, "\n")
		return true
	}
	return l.skipPast(2, "*/")
}

// skipPast moves past the next closer that lies skip bytes or more ahead, or else to the end.
func (l *lexer) skipPast(skip int, closer string) bool {
	_, after, found := strings.Cut(l.src[l.at+skip:], closer)
	l.at = len(l.src) - len(after)
	return found
}

// skipQuoted moves past the closing quote, if it is on this line.
func (l *lexer) skipQuoted(quote byte) bool {
	for i := l.at; i < len(l.src) && l.src[i] != '\n'; i++ {
		if l.src[i] == quote {
			l.at = i + 1
			return true
		}
		if strings.HasPrefix(l.src[i:], "\\\r\n") {
			i += 2
		} else if l.src[i] == '\\' {
			i++
		}
	}
	return false
}

func (l *lexer) skipTypeTag() bool {
	for depth := 1; l.at < len(l.src); l.at++ {
		if c := l.src[l.at]; c == '<' {
			depth++
		} else if c == '>' && l.src[l.at-1] != '-' {
			if depth--; depth == 0 {
				l.at++
				return true
			}
		}
	}
	return false
}

// positions turns offsets into lines and columns.
func positions(filename, src string) func(offset int) token.Position {
	file := token.NewFileSet().AddFile(filename, -1, len(src))
	file.SetLinesForContent([]byte(src))
	return func(offset int) token.Position {
		pos := file.Position(file.Pos(offset))
		pos.Line, pos.Column = max(pos.Line, 1), max(pos.Column, 1)
		return pos
	}
}
