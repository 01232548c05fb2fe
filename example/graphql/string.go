package graphql

import (
	"strconv"
	"strings"
	"unicode/utf16"
)

// decodeString cannot fail, since the String pattern has checked every escape.
func decodeString(token string) (string, error) {
	plain, rest, escaped := strings.Cut(token[1:len(token)-1], `\`)
	if !escaped {
		return plain, nil
	}
	var text strings.Builder
	text.Grow(len(token))
	for escaped {
		text.WriteString(plain)
		r, size := decodeEscape(rest)
		text.WriteRune(r)
		plain, rest, escaped = strings.Cut(rest[size:], `\`)
	}
	text.WriteString(plain)
	return text.String(), nil
}

// decodeEscape reads what follows a backslash.
func decodeEscape(s string) (r rune, size int) {
	if s[0] != 'u' {
		return rune("\"\\/\b\f\n\r\t"[strings.IndexByte(`"\/bfnrt`, s[0])]), 1
	}
	if s[1] == '{' {
		end := strings.IndexByte(s, '}')
		return hexRune(s[2:end]), end + 1
	}
	if r = hexRune(s[1:5]); utf16.IsSurrogate(r) {
		return utf16.DecodeRune(r, hexRune(s[7:11])), 11
	}
	return r, 5
}

func hexRune(digits string) rune {
	n, _ := strconv.ParseInt(digits, 16, 32)
	return rune(n)
}

// decodeBlockString is the specification's BlockStringValue.
// Most descriptions have one line of text, and those are not copied.
func decodeBlockString(token string) (string, error) {
	raw := strings.ReplaceAll(token[3:len(token)-3], `\"""`, `"""`)
	raw = strings.ReplaceAll(strings.ReplaceAll(raw, "\r\n", "\n"), "\r", "\n")

	first, rest, _ := strings.Cut(raw, "\n")
	indent := commonIndent(rest)
	dedent := func(line string) string { return line[min(indent, len(line)):] }
	for isBlank(first) && rest != "" {
		first, rest, _ = strings.Cut(rest, "\n")
		first = dedent(first)
	}
	if isBlank(first) {
		return "", nil
	}
	if rest = trimBlankLines(rest); rest == "" {
		return first, nil
	}
	var text strings.Builder
	text.Grow(len(first) + 1 + len(rest))
	text.WriteString(first)
	for line, more := "", true; more; {
		line, rest, more = strings.Cut(rest, "\n")
		text.WriteByte('\n')
		text.WriteString(dedent(line))
	}
	return text.String(), nil
}

// commonIndent is the least indentation of the lines that are not blank.
func commonIndent(lines string) int {
	least := len(lines)
	for line := ""; lines != ""; {
		line, lines, _ = strings.Cut(lines, "\n")
		if n := indentation(line); n < len(line) {
			least = min(least, n)
		}
	}
	return least
}

// trimBlankLines drops those at the end.
func trimBlankLines(lines string) string {
	for {
		start := strings.LastIndexByte(lines, '\n') + 1
		if lines == "" || !isBlank(lines[start:]) {
			return lines
		}
		lines = lines[:max(0, start-1)]
	}
}

func isBlank(line string) bool { return indentation(line) == len(line) }

func indentation(line string) (n int) {
	for n < len(line) && (line[n] == ' ' || line[n] == '\t') {
		n++
	}
	return n
}
