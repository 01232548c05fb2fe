package support

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// explain returns the error for the tokens of the current item, which the recogniser has rejected.
func (s *lrStream) explain() error {
	s.readBadToken()
	if !lrAnyBytes {
		if err := s.encodingError(); err != nil {
			return s.located(err)
		}
	}
	reader := lrReader{lrScript: lrScript{slices.Clone(s.tokens), slices.Clone(s.spans)}, troubles: s.troubles}
	reader.unread.add(lrEOF, lrSpan{len(s.text), len(s.text)})
	d := s.enterWindow().newDiagnoser(s.state, reader)
	d.recognise()
	if lrImplies {
		d.resumed = s.from
		return s.located(d.unexpected(d.withoutImplied(d.firstBadToken())))
	} else {
		return s.located(d.unexpected(d.firstBadToken()))
	}
}

// readBadToken reads on until a last token that is invalid has all the text that a message would show.
func (s *lrStream) readBadToken() {
	last := len(s.tokens) - 1
	for s.tokens[last] == lrInvalid && s.spans[last].start < s.spans[last].end {
		span := &s.spans[last]
		span.end = max(span.end, span.start+lrBadTokenLength(s.text[span.start:], s.troubles[span.start].class != ""))
		if span.end < len(s.text) || s.err != nil || s.readMore() != nil {
			return
		}
	}
}

// encodingError returns the error for a byte that is not UTF-8 in the text that has been scanned, or nil.
func (s *lrStream) encodingError() *SyntaxError {
	last := len(s.tokens) - 1
	reach, isStuck := s.spans[last].end, s.tokens[last] == lrInvalid
	for _, trouble := range s.troubles {
		isStuck = isStuck || trouble.end >= reach
		reach = max(reach, trouble.end)
	}
	from := min(s.from, reach)
	if r, size := utf8.DecodeRuneInString(s.text[reach:]); r == utf8.RuneError && isStuck {
		reach += size
	}
	seen := lrInput{filename: s.filename, src: s.text[from:reach], wasUTF16: s.lowByte >= 0}
	if seen.checkEncoding() == seen.src {
		return nil
	}
	seen.syntax[0].Offset += from
	return seen.syntax[0]
}

// located gives an error in the window its line and column, and then its place in the stream.
func (s *lrStream) located(err *SyntaxError) error {
	point := lrOrigin{offset: s.begin}
	return s.inStream(point.place(s.text, err))
}

// inStream gives an error that has its place in the window its place in the stream.
func (s *lrStream) inStream(err *SyntaxError) error {
	err.Offset += s.origin.offset
	err.Line, err.Column = s.origin.translate(err.Line, err.Column)
	return err
}

// isRepeat reports whether an error is the last one again, as it may be after going on at its token.
func (s *lrStream) isRepeat(err error) bool {
	syntax, ok := err.(*SyntaxError)
	return ok && s.lastFault != nil && syntax.Offset == s.lastFault.Offset && s.failures < s.settings.MaxErrors
}

// skipFault moves on to the line after an error. If the error is at the first token of a
// line and the item began earlier, it was most likely that item which was cut short.
func (s *lrStream) skipFault(err error) {
	syntax, ok := err.(*SyntaxError)
	if !ok || err == s.err {
		s.failures = max(s.settings.MaxErrors, 1)
	}
	if s.failures >= s.settings.MaxErrors {
		return
	}
	s.lastFault = syntax
	at := syntax.Offset - s.origin.offset
	before := strings.TrimRight(s.text[min(s.from, at):at], " \t")
	startsLine := before != "" && lrEndsLine(before, len(before)-1)
	s.from = at
	s.isEntered = false
	if !startsLine || len(s.spans) == 0 || s.spans[0].start >= at {
		s.skipLine()
	}
	s.restartScanner()
}

// skipLine moves the start of the current item past the next line end, or to the end of the stream.
func (s *lrStream) skipLine() {
	for {
		for s.from < len(s.text) {
			s.from++
			if lrEndsLine(s.text, s.from-1) {
				return
			}
		}
		if s.err != nil {
			return
		}
		s.discard(s.from)
		s.from = 0
		s.extend()
	}
}
