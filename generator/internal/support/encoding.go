package support

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// lrDecode returns src as UTF-8, and the offset of its first character.
func lrDecode(src string) (text string, begin int) {
	if low := lrLowByte(src); low >= 0 {
		return lrFromUTF16(src[len("\xff\xfe"):], low), 0
	}
	return src, len(src) - len(strings.TrimPrefix(src, "\ufeff"))
}

// lrLowByte returns the index of the low byte in each unit if src starts with a mark of UTF-16, and else -1.
func lrLowByte(src string) int {
	if strings.HasPrefix(src, "\xff\xfe") || strings.HasPrefix(src, "\xfe\xff") {
		return strings.IndexByte(src, 0xff)
	}
	return -1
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

// checkEncoding notes the first byte that is not UTF-8 as an error. It returns the
// input with a letter for each such byte, so that the rest can be scanned.
func (in *lrInput) checkEncoding() string {
	if utf8.ValidString(in.src) {
		return in.src
	}
	text := []byte(in.src)
	first := len(text)
	for at, r := range in.src {
		if r == utf8.RuneError && !strings.HasPrefix(in.src[at:], "\ufffd") {
			text[at] = 'x'
			first = min(first, at)
		}
	}
	cause := fmt.Sprintf("the text is not UTF-8 (byte 0x%02x)", in.src[first])
	if in.wasUTF16 {
		cause = "the text is UTF-16 with half a character"
	}
	in.syntax = append(in.syntax, in.errorAt(lrSpan{first, first + 1}, cause+"; save it with the UTF-8 encoding"))
	return string(text)
}
