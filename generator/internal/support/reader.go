package support

import (
	"strings"
	"unicode"
)

// lrScript is a list of tokens with their spans. Once it is whole, it ends with lrEOF.
type lrScript struct {
	tokens []lrToken
	spans  []lrSpan
}

func (s *lrScript) add(tok lrToken, span lrSpan) {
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
	scanner *lrScanner
	pos     int
	// troubles holds the lexical errors, by their start.
	troubles map[int]lrTrouble
	// unread, if it has tokens, is the rest of the input. It is kept apart because an edit moves all that follow it in the script.
	unread lrScript // If lrPlaysScripts.
	// owner has the stacks that the scanner asks about.
	owner *lrDiagnoser // If lrAsksParser.
}

// fill scans until there are count tokens. The end of input repeats.
func (r *lrReader) fill(count int) {
	for len(r.tokens) < count {
		if lrPlaysScripts && r.unread.tokens != nil {
			tok, start, end := r.unread.play()
			r.add(tok, lrSpan{start, end})
			continue
		}
		if lrAsksParser {
			r.owner.tellScanner()
		}
		tok, start, end := r.scanner.scan(r.pos)
		if lrRescans && lrHasContextual && r.owner.needsGuess(tok, start) {
			tok, start, end = r.owner.scanGuessing()
		}
		if trouble := r.scanner.trouble; trouble.class != "" && trouble.start == start {
			r.troubles[start] = trouble
		}
		if lrMayNotMatch && tok == lrInvalid && start < end {
			end = max(end, start+lrBadTokenLength(r.scanner.src[start:], r.troubles[start].class != ""))
		}
		r.add(tok, lrSpan{start, end})
		r.pos = end
	}
}

// fillAll scans to the end of input.
func (r *lrReader) fillAll() {
	for r.tokens[len(r.tokens)-1] != lrEOF {
		r.fill(len(r.tokens) + 1)
	}
}

// lrBadTokenLength returns how much a person would take for one bad token: a word, or a broken string up to its quote.
func lrBadTokenLength(text string, isBroken bool) int {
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
