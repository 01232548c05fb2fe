package jsonyacc

import (
	"strings"

	"github.com/lrtag/lrtag/example/compare/internal/jsonscan"
	"github.com/lrtag/lrtag/example/json"
)

const tokEOF = 0

// lexer also carries the outcome, as goyacc gives actions nothing else to store it in.
type lexer struct {
	src        string
	start, end int // of the last token

	result json.Value
	err    error
}

// Lex returns the next token and stores its value in sym.
func (l *lexer) Lex(sym *yySymType) int {
	src := l.src
	i := jsonscan.Space(src, l.end)
	l.start = i
	if i == len(src) {
		return tokEOF
	}
	var ok bool
	switch c := src[i]; c {
	case '{', '}', '[', ']', ':', ',':
		l.end = i + 1
		return int(c)
	case '"':
		if l.end, ok = jsonscan.String(src, i); !ok {
			return l.fail(l.end, "invalid string")
		}
		sym.text = json.Quoted(src[i:l.end])
		return tokString
	case '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		if sym.number, l.end, ok = jsonscan.Number(src, i); !ok {
			return l.fail(l.end, "invalid number")
		}
		return tokNumber
	case 't':
		return l.keyword("true", tokTrue)
	case 'f':
		return l.keyword("false", tokFalse)
	case 'n':
		return l.keyword("null", tokNull)
	}
	return l.fail(i, "invalid character")
}

func (l *lexer) keyword(text string, token int) int {
	if !strings.HasPrefix(l.src[l.start:], text) {
		return l.fail(l.start, "invalid keyword")
	}
	l.end = l.start + len(text)
	return token
}

func (l *lexer) fail(i int, reason string) int {
	l.err = &jsonscan.Error{Offset: i, Reason: reason}
	return tokInvalid
}

// Error records a syntax error, unless the scanner has already given its cause.
func (l *lexer) Error(reason string) {
	if l.err == nil {
		l.fail(l.start, reason)
	}
}
