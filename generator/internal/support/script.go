package support

import (
	"strings"
	"unicode"
)

// lrScript is a list of tokens, which ends with lrEOF once it is whole.
type lrScript struct {
	tokens []lrToken
	spans  []lrSpan
}

func (s *lrScript) push(tok lrToken, span lrSpan) {
	s.tokens, s.spans = append(s.tokens, tok), append(s.spans, span)
}

// play returns the next token, in place of a scanner.
func (s *lrScript) play() (lrToken, int, int) {
	tok, span := s.tokens[0], s.spans[0]
	if tok != lrEOF {
		s.tokens, s.spans = s.tokens[1:], s.spans[1:]
	}
	return tok, span.start, span.end
}

// lrReader writes the script of an input, as far as it is asked to.
type lrReader struct {
	lrScript
	source lrSource
	text   string
	pos    int
	// troubles holds the tokens that went wrong after their start, by that start.
	troubles map[int]lrTrouble
}

// fill scans until there are count tokens. The end of input repeats.
func (r *lrReader) fill(count int) {
	for len(r.tokens) < count {
		tok, start, end := r.source.scan(r.pos)
		if trouble := r.source.lastTrouble(); trouble.class != "" && trouble.start == start {
			r.troubles[start] = trouble
		}
		if tok == lrInvalid && start < end {
			end = start + max(end-start, lrLumpLength(r.text[start:], r.troubles[start].class != ""))
		}
		r.push(tok, lrSpan{start, end})
		r.pos = end
	}
}

// lrLumpLength returns how much a person would take for one bad token: a word, or a broken string up to its quote.
func lrLumpLength(text string, isBroken bool) int {
	if !isBroken || !strings.Contains("\"'`", text[:1]) {
		return len(text) - len(strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }))
	}
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case text[0]:
			return i + 1
		case '\r', '\n':
			return i
		case '\\':
			i++
		}
	}
	return len(text)
}
