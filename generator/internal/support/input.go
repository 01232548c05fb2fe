package support

import (
	"errors"
	"slices"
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
	maxErrors     int
	// wasUTF16 means that src has been decoded, and isIllegible that it has an error for its encoding.
	wasUTF16, isIllegible bool
	// faults are the conversions that failed. They do not stop the parser, which
	// keeps every check out of its loop. All other errors are in syntax.
	faults, syntax []*SyntaxError
	// repaired is the tokens to parse in place of the input's, after recovery.
	repaired lrScript
}

// The ways in which a run of the parser ends.
const lrAccepted, lrRejected, lrTooDeep = -1, -2, -3

// open starts on a new input.
func (in *lrInput) open(filename, src string, maxErrors int) {
	*in = lrInput{filename: filename, maxErrors: max(maxErrors, 1)}
	in.src, in.begin = lrDecode(src)
	in.wasUTF16 = lrLowByte(src) > 0
}

// lrDecode returns src as UTF-8, and the offset of its first character.
func lrDecode(src string) (text string, begin int) {
	if strings.HasPrefix(src, "\ufeff") {
		return src, len("\ufeff")
	}
	if low := lrLowByte(src); low > 0 {
		return lrFromUTF16(src[2:], low-1), 0
	}
	return src, 0
}

// lrLowByte returns one more than the index of each unit's low byte if src starts with a mark of UTF-16, and else 0.
func lrLowByte(src string) int {
	switch {
	case strings.HasPrefix(src, "\xff\xfe"):
		return 1
	case strings.HasPrefix(src, "\xfe\xff"):
		return 2
	}
	return 0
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

// errorAt returns an error about the text at span, as yet without its line and column.
func (in *lrInput) errorAt(span lrSpan, message string) *SyntaxError {
	return &SyntaxError{Filename: in.filename, Offset: span.start, Found: in.quote(span), Message: message}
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

// tooDeep notes nesting past the limit, and forgets the errors after it.
func (in *lrInput) tooDeep(span lrSpan) int {
	in.syntax = slices.DeleteFunc(in.syntax, func(e *SyntaxError) bool { return e.Offset > span.start })
	in.syntax = append(in.syntax, in.errorAt(span, "nested too deeply"))
	return lrTooDeep
}

// fail notes a failed conversion, unless recovery invented the token or its encoding is at fault.
func (in *lrInput) fail(span lrSpan, message string, cause error) {
	if in.repaired.tokens != nil && (span.end <= span.start || in.isIllegible && !utf8.ValidString(in.src[span.start:span.end])) {
		return
	}
	err := in.errorAt(span, message)
	if err.Err, in.faults = cause, append(in.faults, err); len(in.faults)/2 > in.maxErrors {
		in.faults = in.earliest(in.faults)
	}
}

// earliest returns the first errors, as many as the user asked for, and one at each place.
func (in *lrInput) earliest(errs []*SyntaxError) []*SyntaxError {
	slices.SortStableFunc(errs, func(a, b *SyntaxError) int { return a.Offset - b.Offset })
	errs = slices.CompactFunc(errs, func(a, b *SyntaxError) bool { return a.Offset == b.Offset })
	return errs[:min(len(errs), in.maxErrors)]
}

// outcome returns whether a run left a tree for the user, and the errors.
func (in *lrInput) outcome(ending int) (hasTree bool, err error) {
	if in.syntax == nil && in.faults == nil {
		if ending == lrAccepted {
			return true, nil
		}
		in.syntax = append(in.syntax, in.errorAt(lrSpan{in.begin, in.begin}, "a scan function or lexer gave other tokens on a second reading"))
	}
	var errs []error
	at, line, column := in.begin, 1, 1
	for _, e := range in.earliest(append(in.syntax, in.faults...)) {
		if lines := lrCountLines(in.src, at, e.Offset); lines > 0 {
			line, column = line+lines, 1
			at = lrLineStart(in.src, at, e.Offset)
		}
		column += utf8.RuneCountInString(in.src[at:e.Offset])
		at = e.Offset
		e.Line, e.Column, errs = line, column, append(errs, e)
	}
	if err = errs[0]; len(errs) > 1 {
		err = errors.Join(errs...)
	}
	return ending == lrAccepted && in.maxErrors > 1, err
}
