package lua

import (
	"errors"
	"strings"
)

//lrtag:bytes
//lrtag:reserved Name
//lrtag:token Shebang `\A#[^\n]*`
//lrtag:token Name `[A-Za-z_]\w*`
//lrtag:token Number `(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`
//lrtag:token Number `0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?\d+)?`
//lrtag:token String `["']` scan shortString
//lrtag:token String `\[=*\[` scan longString
//lrtag:skip Comment `--` scan comment
//lrtag:skip Space `[ \t\n\v\f\r]+`

// A numeral that touches a letter or a dot is one bad token, so "1or 2" and "1..2" are errors.
//
//lrtag:token Number `\.?\d([\d.]*[eE][+-])?[\w.]*|0[xX][\w.]*[pP][+-][\w.]*` scan badNumber

func badNumber(string) (int, error) { return 0, errors.New("malformed") }

func shortString(rest string) (int, error) {
	var scratch [maxEscape]byte
	for i := 1; i < len(rest) && !isLineEnd(rest[i]); {
		switch rest[i] {
		case rest[0]:
			return i + 1, nil
		case '\\':
			_, length, err := appendEscape(scratch[:0], rest[i:])
			if err != nil {
				return 0, err
			}
			i += length
		default:
			i++
		}
	}
	return 0, errors.New("no closing quote")
}

func longString(rest string) (int, error) {
	if length, ok := bracketed(rest); ok {
		return length, nil
	}
	return 0, errors.New("no closing long bracket")
}

// comment measures both kinds, since a pattern for a short comment would outrun the opening
// bracket of a long one.
func comment(rest string) (int, error) {
	body := rest[len("--"):]
	if openingBracket(body) > 0 {
		if length, ok := bracketed(body); ok {
			return len("--") + length, nil
		}
		return 0, errors.New("no closing long bracket")
	}
	length := len("--")
	for length < len(rest) && !isLineEnd(rest[length]) {
		length++
	}
	return length, nil
}

// openingBracket returns the length of the long bracket that starts s, or 0.
func openingBracket(s string) int {
	if !strings.HasPrefix(s, "[") {
		return 0
	}
	after := strings.TrimLeft(s[1:], "=")
	if !strings.HasPrefix(after, "[") {
		return 0
	}
	return len(s) - len(after) + 1
}

// bracketed measures s from its opening long bracket to the end of the closing one of that level.
func bracketed(s string) (length int, ok bool) {
	width := openingBracket(s)
	equals := s[1 : width-1]
	for rest := s[width:]; ; {
		if _, rest, ok = strings.Cut(rest, "]"); !ok {
			return 0, false
		}
		if after, ok := strings.CutPrefix(rest, equals); ok && strings.HasPrefix(after, "]") {
			return len(s) - len(after) + 1, true
		}
	}
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }
