package support

import (
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

// lrLexer is a hand-written lexer.
type lrLexer interface {
	Next() (class string, start, end int, err error)
}

// lrHandLexer checks what a hand-written lexer yields.
type lrHandLexer struct {
	lexer lrLexer
	// base is the offset of the text that the lexer was given.
	base int
	done bool
}

// pull returns the lexer's next token, with ok false if tok says that there is none.
func (s *lrScanner) pull(pos int) (class string, l lrLexeme, ok bool) {
	h, atEnd := &s.hand, lrLexeme{lrEOF, lrSpan{len(s.src), len(s.src)}}
	if h.done {
		return "", atEnd, false
	}
	class, start, end, err := h.lexer.Next()
	start, end = start+h.base, end+h.base
	if err == nil && (start < pos || end < start || end > len(s.src)) {
		err = fmt.Errorf("the lexer returned the offsets %d and %d after %d", start-h.base, end-h.base, pos-h.base)
	}
	h.done = err != nil
	if errors.Is(err, io.EOF) {
		return "", atEnd, false
	}
	if err == nil && (lrAnyBytes || utf8.ValidString(s.src[start:end])) {
		return class, lrLexeme{lrInvalid, lrSpan{start, end}}, true
	}
	start = min(max(start, pos), len(s.src))
	s.trouble = lrTrouble{lrSpan{start, start}, "token", err}
	return "", lrLexeme{lrInvalid, lrSpan{start, min(max(end, start), len(s.src))}}, false
}
