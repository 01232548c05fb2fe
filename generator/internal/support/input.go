package support

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"
)

// lrSpan is a stretch of the input.
type lrSpan struct{ start, end int }

func (s *lrSpan) shiftBy(n int) { s.start, s.end = s.start+n, s.end+n }

// lrInput is the text being parsed, and what was found wrong with it.
type lrInput struct {
	filename, src string
	// begin is the offset after any byte-order mark.
	begin     int
	maxErrors int // If lrRecovers.
	// wasUTF16 means that src has been decoded.
	wasUTF16 bool
	// faults are the conversions that failed. They do not stop the parser, which
	// keeps every check out of its loop. All other errors are in syntax.
	faults, syntax []*SyntaxError
	// ambiguity is the first place with two trees. It is a fault unless the input has no tree at all.
	ambiguity *SyntaxError // If lrForks.
	// repaired is the tokens to parse in place of the input's, after recovery.
	repaired lrScript // If lrRecovers.
	// invented holds the offsets of the tokens that recovery has inserted, which could pass for virtual ones.
	invented map[int]bool // If lrRecovers && lrHasVirtualTokens.
}

// errorAt returns an error about the text at span, as yet without its line and column.
func (in *lrInput) errorAt(span lrSpan, message string) *SyntaxError {
	return &SyntaxError{Filename: in.filename, Offset: span.start, Found: in.quote(span), Message: message}
}

// quote returns the text at span for a message, shortened if it is long.
func (in *lrInput) quote(span lrSpan) string {
	const longest = 40 // Characters, so that a message stays on one line.
	text := in.src[span.start:max(span.start, span.end)]
	if utf8.RuneCountInString(text) > longest {
		return fmt.Sprintf("%.*q...", longest, text)
	}
	return strconv.Quote(text)
}

// tooDeep notes nesting past the limit, and forgets the errors after it.
func (in *lrInput) tooDeep(span lrSpan) int {
	if lrRecovers {
		in.syntax = slices.DeleteFunc(in.syntax, func(e *SyntaxError) bool { return e.Offset > span.start })
	}
	in.syntax = append(in.syntax, in.errorAt(span, "nested too deeply"))
	return lrTooDeep
}

// fail notes a failed conversion, unless recovery invented the token or its encoding has an error of its own.
func (in *lrInput) fail(span lrSpan, message string, cause error) {
	if lrRecovers && in.repaired.tokens != nil && (span.end <= span.start || !lrAnyBytes && !utf8.ValidString(in.src[span.start:span.end])) {
		return
	}
	err := in.errorAt(span, message)
	err.Err = cause
	if lrRecovers {
		in.faults = append(in.faults, err)
		if len(in.faults)/2 > in.maxErrors {
			in.faults = in.earliest(in.faults)
		}
	} else if in.faults == nil || err.Offset < in.faults[0].Offset {
		in.faults = append(in.faults[:0], err)
	}
}

// earliest returns the first errors, as many as the user asked for, and one at each place.
func (in *lrInput) earliest(errs []*SyntaxError) []*SyntaxError {
	slices.SortStableFunc(errs, lrByOffset)
	errs = slices.CompactFunc(errs, func(a, b *SyntaxError) bool { return a.Offset == b.Offset })
	return errs[:min(len(errs), max(in.maxErrors, 1))]
}

func lrByOffset(a, b *SyntaxError) int { return a.Offset - b.Offset }

// joinErrors returns the errors so far, each with its line and column, or nil.
func (in *lrInput) joinErrors() error {
	if lrForks && in.syntax == nil && in.ambiguity != nil {
		in.faults = append(in.faults, in.ambiguity)
	}
	if in.syntax == nil && in.faults == nil {
		return nil
	}
	if lrRecovers {
		var errs []error
		origin := lrOrigin{offset: in.begin}
		for _, e := range in.earliest(append(in.syntax, in.faults...)) {
			errs = append(errs, origin.place(in.src, e))
		}
		if len(errs) > 1 {
			return errors.Join(errs...)
		}
		return errs[0]
	} else {
		return (&lrOrigin{offset: in.begin}).place(in.src, slices.MinFunc(append(in.syntax, in.faults...), lrByOffset))
	}
}
