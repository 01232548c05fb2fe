package tagparse

import (
	"fmt"
	"go/token"
	"strings"
	"unicode"
	"unicode/utf8"
)

type wordKind uint8

const (
	wordEnd wordKind = iota
	wordMark
	wordName
	wordNumber
	wordLiteral
)

// word is a token of the tag language.
type word struct {
	kind  wordKind
	text  string // A literal's is unquoted.
	pos   token.Position
	field *Field
}

func (w word) is(mark string) bool { return w.kind == wordMark && w.text == mark }

func (w word) String() string {
	switch w.kind {
	case wordEnd:
		return "the end of the tag"
	case wordLiteral:
		return Quote(w.text)
	}
	return w.text
}

func faultAt(pos token.Position, format string, args ...any) *Diagnostic {
	return &Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// lex splits the grammar or the precedence of a field into words.
func lex(tag sourceText, field *Field) ([]word, *Diagnostic) {
	var words []word
	for strings.TrimSpace(tag.text) != "" {
		tag = tag.from(len(tag.text) - len(strings.TrimLeftFunc(tag.text, unicode.IsSpace)))
		w := word{pos: tag.places[0], field: field}
		r, size := utf8.DecodeRuneInString(tag.text)
		switch {
		case r == '\'' || r == '"' || r == '`':
			if size = quotedLength(tag.text); size < 0 {
				return nil, faultAt(w.pos, "this literal has no closing %c", r)
			}
			text, ok := tag.slice(0, size).unquote()
			if !ok {
				return nil, faultAt(text.places[0], "this is none of Go's escapes; write \\\\ for a backslash, doubled again inside parser:\"…\"")
			}
			w.kind, w.text = wordLiteral, text.text
		case isNameRune(r) || r == '-' && len(tag.text) > 1 && unicode.IsDigit(rune(tag.text[1])):
			size = len(tag.text) - len(strings.TrimLeftFunc(tag.text[size:], isNameRune))
			w.kind, w.text = wordName, tag.text[:size]
			if r == '-' || unicode.IsDigit(r) {
				w.kind = wordNumber
			}
		default:
			if strings.HasPrefix(tag.text, "@@") {
				size = 2
			}
			w.kind, w.text = wordMark, tag.text[:size]
		}
		words = append(words, w)
		tag = tag.from(size)
	}
	return words, nil
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
