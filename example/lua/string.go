package lua

import (
	"errors"
	"strconv"
	"strings"
)

// Value returns the bytes that a parsed literal stands for, which need not be UTF-8.
func (s *String) Value() string {
	if width := openingBracket(s.Text); width > 0 {
		return longValue(s.Text[width : len(s.Text)-width])
	}
	return shortValue(s.Text[1 : len(s.Text)-1])
}

// longValue drops a leading line end and turns each other one into LF.
func longValue(body string) string {
	body = body[lineEnd(body):]
	if !strings.Contains(body, "\r") {
		return body
	}
	value := make([]byte, 0, len(body))
	for body != "" {
		if length := lineEnd(body); length > 0 {
			value, body = append(value, '\n'), body[length:]
		} else {
			value, body = append(value, body[0]), body[1:]
		}
	}
	return string(value)
}

func shortValue(body string) string {
	if !strings.Contains(body, `\`) {
		return body
	}
	value := make([]byte, 0, len(body))
	for body != "" {
		length := 1
		if body[0] == '\\' {
			value, length, _ = appendEscape(value, body) // The scanner has checked it.
		} else {
			value = append(value, body[0])
		}
		body = body[length:]
	}
	return string(value)
}

// lineEnd returns the length of the LF, CR, CRLF or LFCR that starts s, or 0.
func lineEnd(s string) int {
	switch {
	case s == "" || !isLineEnd(s[0]):
		return 0
	case len(s) > 1 && isLineEnd(s[1]) && s[1] != s[0]:
		return 2
	}
	return 1
}

// maxEscape is the most bytes that an escape stands for.
const maxEscape = 6

// appendEscape decodes the escape that starts s. Its length is at least 1, even on an error.
func appendEscape(dst []byte, s string) (value []byte, length int, err error) {
	if len(s) < 2 {
		return dst, 1, errors.New("no closing quote")
	}
	if i := strings.IndexByte(`abfnrtv\"'`, s[1]); i >= 0 {
		return append(dst, "\a\b\f\n\r\t\v\\\"'"[i]), 2, nil
	}
	switch c := s[1]; {
	case isLineEnd(c):
		return append(dst, '\n'), 1 + lineEnd(s[1:]), nil
	case c == 'z':
		return dst, len(s) - len(strings.TrimLeft(s[2:], " \t\n\v\f\r")), nil
	case '0' <= c && c <= '9':
		digits := leading(s[1:min(4, len(s))], "0123456789")
		if n, err := strconv.ParseUint(digits, 10, 8); err == nil {
			return append(dst, byte(n)), 1 + len(digits), nil
		}
		return dst, 1, errors.New("decimal escape above 255")
	case c == 'x':
		if n, err := strconv.ParseUint(s[2:min(4, len(s))], 16, 8); err == nil && len(s) >= 4 {
			return append(dst, byte(n)), 4, nil
		}
		return dst, 1, errors.New(`\x needs two hexadecimal digits`)
	case c == 'u':
		inside, opened := strings.CutPrefix(s, `\u{`)
		digits := leading(inside, "0123456789abcdefABCDEF")
		if n, err := strconv.ParseUint(digits, 16, 31); err == nil && opened && strings.HasPrefix(inside[len(digits):], "}") {
			return appendUTF8(dst, uint32(n)), len(`\u{}`) + len(digits), nil
		}
		return dst, 1, errors.New(`\u needs a hexadecimal number up to 7FFFFFFF in braces`)
	}
	return dst, 1, errors.New("unknown escape")
}

// leading returns the longest prefix of s that is made of the given characters.
func leading(s, characters string) string {
	return s[:len(s)-len(strings.TrimLeft(s, characters))]
}

// appendUTF8 encodes 31 bits, as Lua does. Package utf8 refuses surrogates and all above U+10FFFF.
func appendUTF8(dst []byte, code uint32) []byte {
	if code < 0x80 {
		return append(dst, byte(code))
	}
	following := 1
	for code>>(5*following+6) != 0 {
		following++
	}
	dst = append(dst, ^byte(0xff>>(following+1))|byte(code>>(6*following)))
	for i := following - 1; i >= 0; i-- {
		dst = append(dst, 0x80|byte(code>>(6*i))&0x3f)
	}
	return dst
}
