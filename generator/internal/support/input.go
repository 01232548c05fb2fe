package support

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// lrSpan is a stretch of the input.
type lrSpan struct{ start, end int }

// lrInput is the text being parsed, and what was found wrong with it.
type lrInput struct {
	filename, src string
	begin         int // The offset after any byte-order mark.
	// faults are the conversions that failed. They do not stop the parser, which
	// keeps every check out of its loop.
	faults []lrFault
}

type lrFault struct {
	lrSpan
	message string
	cause   error
}

// open starts on a new input.
func (in *lrInput) open(filename, src string) {
	*in = lrInput{filename: filename}
	in.src, in.begin = lrDecode(src)
}

// lrDecode returns src as UTF-8, and the offset of its first character.
func lrDecode(src string) (text string, begin int) {
	switch {
	case strings.HasPrefix(src, "\ufeff"):
		return src, len("\ufeff")
	case strings.HasPrefix(src, "\xff\xfe"):
		return lrFromUTF16(src[2:], 0), 0
	case strings.HasPrefix(src, "\xfe\xff"):
		return lrFromUTF16(src[2:], 1), 0
	}
	return src, 0
}

// lrFromUTF16 decodes src, whose units have their low byte at index low. What is
// not UTF-16 becomes a byte that is not UTF-8, so that it is reported in its place.
func lrFromUTF16(src string, low int) string {
	unit := func(i int) rune { return rune(src[i+low]) | rune(src[i+1-low])<<8 }
	text := make([]byte, 0, len(src))
	for i := 0; i < len(src); i += 2 {
		switch {
		case i+2 <= len(src) && !utf16.IsSurrogate(unit(i)):
			text = utf8.AppendRune(text, unit(i))
		case i+4 <= len(src) && utf16.DecodeRune(unit(i), unit(i+2)) != utf8.RuneError:
			text = utf8.AppendRune(text, utf16.DecodeRune(unit(i), unit(i+2)))
			i += 2
		default:
			text = append(text, 0xff)
		}
	}
	return string(text)
}

// errorAt returns an error about the text at span.
func (in *lrInput) errorAt(span lrSpan, message string) *SyntaxError {
	before := in.src[in.begin:span.start]
	return &SyntaxError{
		Filename: in.filename,
		Offset:   span.start,
		Line:     1 + strings.Count(before, "\n"),
		Column:   1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
		Found:    in.quote(span),
		Message:  message,
	}
}

// quote returns the text at span for a message, shortened if it is long.
func (in *lrInput) quote(span lrSpan) string {
	const most = 40 // Characters.
	text, count := in.src[span.start:max(span.start, span.end)], 0
	for i := range text {
		if count++; count > most {
			return strconv.Quote(text[:i]) + "..."
		}
	}
	return strconv.Quote(text)
}

// tooDeep returns the error for nesting past the limit.
func (in *lrInput) tooDeep(span lrSpan) error {
	return in.firstError(in.errorAt(span, "nested too deeply"))
}

// firstError returns the earliest of the failed conversions and a syntax error, which may be nil.
func (in *lrInput) firstError(syntax *SyntaxError) error {
	for _, f := range in.faults {
		if syntax == nil || f.start < syntax.Offset {
			syntax = in.errorAt(f.lrSpan, f.message)
			syntax.Err = f.cause
		}
	}
	if syntax == nil {
		return nil
	}
	return syntax
}

// fail notes a failed conversion, if it is the earliest so far.
func (in *lrInput) fail(span lrSpan, message string, cause error) {
	if len(in.faults) == 0 || span.start < in.faults[0].start {
		in.faults = append(in.faults[:0], lrFault{span, message, cause})
	}
}
