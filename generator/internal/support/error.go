package support

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// SyntaxError is a fault in the input.
type SyntaxError struct {
	Filename string
	// Offset counts bytes from 0. Line and Column count from 1, and Column counts characters.
	Offset, Line, Column int
	// Found is the token at fault, quoted, or a phrase such as "end of input".
	Found string
	// Expected lists the tokens that could have stood there: classes by name, literals quoted.
	Expected []string
	// Message is the error without its position.
	Message string
	// Err is the cause, if a conversion or a scan function failed.
	Err error
}

// Error returns the position and the message, as in `in:3:7: unexpected ")", expected Int`.
func (e *SyntaxError) Error() string {
	if e.Filename == "" {
		return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message)
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.Filename, e.Line, e.Column, e.Message)
}

// Unwrap returns the cause, or nil.
func (e *SyntaxError) Unwrap() error { return e.Err }

// Snippet returns the line of src that holds the error, shortened if it is long, and under it a caret at the token.
func (e *SyntaxError) Snippet(src string) string {
	const around = 60 // Characters on each side, so that the line fits a wide terminal.
	const aroundBytes = 2 * around * utf8.UTFMax
	src, begin := lrDecode(src)
	offset := min(max(e.Offset, begin), len(src))
	before := []rune(src[lrLineStart(src, max(begin, offset-aroundBytes), offset):offset])
	after := []rune(src[offset:lrLineEndOr(src, offset, min(len(src), offset+aroundBytes))])
	if len(before) > around {
		before = append([]rune("..."), before[len(before)-around:]...)
	}
	if len(after) > around {
		after = append(after[:around], []rune("...")...)
	}
	line, indent := append(before, after...), ""
	for _, r := range before {
		indent += lrBlank(r)
	}
	for i, r := range line {
		if unicode.IsControl(r) && r != '\t' {
			line[i] = utf8.RuneError // So that input cannot steer a terminal.
		}
	}
	return string(line) + "\n" + indent + "^"
}

// lrBlank returns white space that is as wide as r on a terminal.
func lrBlank(r rune) string {
	switch {
	case r == '\t':
		return "\t"
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return ""
	case r >= 0x1100 && r <= 0x115f, r >= 0x2e80 && r <= 0xa4cf, r >= 0xac00 && r <= 0xd7a3, r >= 0xf900 && r <= 0xfaff,
		r >= 0xff00 && r <= 0xff60, r >= 0x1f300 && r <= 0x1faff, r >= 0x20000 && r <= 0x3fffd:
		return "  " // East Asian scripts and emoji.
	}
	return " "
}
