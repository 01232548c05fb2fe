package json

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Quoted is a string as the source spells it, quotes and escapes included.
// It is a substring of the input, so parsing copies no text.
type Quoted string

// Decode returns the text that q stands for. Half a surrogate pair becomes U+FFFD.
func (q Quoted) Decode() string {
	plain, rest, escaped := strings.Cut(string(q[1:len(q)-1]), `\`)
	if !escaped {
		return plain
	}
	var text strings.Builder
	text.Grow(len(q))
	for escaped {
		text.WriteString(plain)
		r, size := decodeEscape(rest)
		text.WriteRune(r)
		plain, rest, escaped = strings.Cut(rest[size:], `\`)
	}
	text.WriteString(plain)
	return text.String()
}

// decodeEscape reads what follows a backslash.
func decodeEscape(s string) (r rune, size int) {
	if s[0] != 'u' {
		return rune("\"\\/\b\f\n\r\t"[strings.IndexByte(`"\/bfnrt`, s[0])]), 1
	}
	r = hexRune(s[1:5])
	if utf16.IsSurrogate(r) && strings.HasPrefix(s[5:], `\u`) {
		if pair := utf16.DecodeRune(r, hexRune(s[7:11])); pair != utf8.RuneError {
			return pair, 11
		}
	}
	return r, 5
}

func hexRune(digits string) rune {
	n, _ := strconv.ParseUint(digits, 16, 16) // The String pattern has checked the digits.
	return rune(n)
}
