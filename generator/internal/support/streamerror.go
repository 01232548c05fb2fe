package support

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// explain returns the error for the tokens in the queue, which the tables have rejected.
func (s *lrStream) explain(t *lrTables) error {
	last := len(s.tokens) - 1
	for s.tokens[last] == lrInvalid && s.spans[last].start < s.spans[last].end {
		span := &s.spans[last]
		span.end = max(span.end, span.start+lrLumpLength(s.text[span.start:], s.troubles[span.start].class != ""))
		if span.end < len(s.text) || s.err != nil || s.readMore() != nil {
			break
		}
	}
	reach, isStuck := s.spans[last].end, s.tokens[last] == lrInvalid
	for _, trouble := range s.troubles {
		reach, isStuck = max(reach, trouble.end), isStuck || trouble.end >= reach
	}
	in := s.parser.enter(s)
	seen := lrInput{filename: s.filename, src: s.text[:reach], wasUTF16: s.lowByte > 0}
	if r, size := utf8.DecodeRuneInString(s.text[reach:]); r == utf8.RuneError && isStuck {
		seen.src = s.text[:reach+size]
	}
	if seen.src = seen.src[min(s.from, reach):]; seen.legible(t) != seen.src {
		seen.syntax[0].Offset += s.from
		return s.located(seen.syntax[0])
	}
	d := in.newDoctor(t, s.state, lrReader{text: s.text, troubles: s.troubles})
	end := lrSpan{len(s.text), len(s.text)}
	d.tokens, d.spans = append(slices.Clone(s.tokens), make([]lrToken, t.lookahead)...), append(slices.Clone(s.spans), slices.Repeat([]lrSpan{end}, t.lookahead)...)
	d.goTo(len(s.tokens))
	return s.located(d.unexpected(d.culprit()))
}

// located gives an error in the window its place in the stream.
func (s *lrStream) located(err *SyntaxError) error {
	in := lrInput{src: s.text, begin: s.begin, maxErrors: 1, syntax: []*SyntaxError{err}}
	in.outcome(lrRejected)
	return s.placed(err)
}

func (s *lrStream) placed(err *SyntaxError) error {
	err.Offset += s.origin.offset
	err.Line, err.Column = s.origin.from(err.Line, err.Column)
	return err
}

// skipFault moves on to the line after an error. If the error is at the first token of a
// line and the item began earlier, it was most likely that item which was cut short.
func (s *lrStream) skipFault(err error) {
	syntax, ok := err.(*SyntaxError)
	if !ok || err == s.err {
		s.failures = max(s.maxErrors, 1)
	}
	if s.failures >= s.maxErrors {
		return
	}
	s.lastFault = syntax
	at := syntax.Offset - s.origin.offset
	before := strings.TrimRight(s.text[min(s.from, at):at], " \t")
	startsLine := before != "" && lrEndsLine(before, len(before)-1)
	if s.from, s.isEntered = at, false; !startsLine || len(s.spans) == 0 || s.spans[0].start >= at {
		for {
			if end := lrFirstLineEnd(s.text, s.from, len(s.text)); end >= 0 {
				s.from = end + 1
				if !lrEndsLine(s.text, end) {
					s.from++
				}
				break
			}
			if s.from = len(s.text); s.err != nil {
				break
			}
			s.discard(s.from)
			s.from = 0
			s.extend()
		}
	}
	s.restartScanner()
}
