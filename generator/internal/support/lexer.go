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
func (h *lrHandLexer) pull(c *lrCursor, pos int, anyBytes bool) (class string, l lrLexeme, ok bool) {
	if h.done {
		return "", lrLexeme{lrEOF, lrSpan{len(c.src), len(c.src)}}, false
	}
	class, start, end, err := h.lexer.Next()
	if h.done = err != nil; errors.Is(err, io.EOF) {
		return h.pull(c, pos, anyBytes)
	}
	start, end = start+h.base, end+h.base
	if err == nil && (start < pos || end < start || end > len(c.src)) {
		h.done, err = true, fmt.Errorf("the lexer returned the offsets %d and %d after %d", start-h.base, end-h.base, pos-h.base)
	}
	if err == nil && (anyBytes || utf8.ValidString(c.src[start:end])) {
		return class, lrLexeme{lrInvalid, lrSpan{start, end}}, true
	}
	start = min(max(start, pos), len(c.src))
	c.trouble = lrTrouble{lrSpan{start, start}, "token", err}
	return "", lrLexeme{lrInvalid, lrSpan{start, min(max(end, start), len(c.src))}}, false
}
