package support

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// endOfUnmatched returns the end of the invalid token that starts at start and got as far as pos.
func (s *lrScanner) endOfUnmatched(start, pos int) int {
	_, size := utf8.DecodeRuneInString(s.src[start:])
	if lrRejectsCR && strings.HasPrefix(s.src[start:], "\r\n") {
		size = len("\r\n")
	}
	return max(pos, start+size)
}

// endOfFailure is endOfUnmatched after a run that has found only the empty match.
func (s *lrScanner) endOfFailure(start int) int {
	if s.trouble.start == start {
		return s.endOfUnmatched(start, s.trouble.end)
	}
	return s.endOfUnmatched(start, start)
}

// finish lets a function end the token at start. It returns the end, or -1 after a failure.
func (s *lrScanner) finish(class string, start int, f func(string) (int, error), anyBytes bool) int {
	length, err := f(s.src[start:])
	if err == nil && length > 0 && length <= len(s.src)-start && (anyBytes || utf8.ValidString(s.src[start:start+length])) {
		return start + length
	}
	s.trouble = lrTrouble{lrSpan{start, start + 1}, class, err}
	if err == nil && length > 0 && length <= len(s.src)-start {
		s.trouble.end = start + strings.IndexRune(s.src[start:start+length], utf8.RuneError)
	}
	return -1
}

// lrOnes has the lowest bit of each byte set, and lrTops the highest.
const lrOnes, lrTops = 0x0101010101010101, 0x8080808080808080

// lrSkipWide returns the end of the run of valid characters beyond ASCII that starts at pos.
func lrSkipWide(src string, pos int) int {
	for pos < len(src) && src[pos] >= utf8.RuneSelf {
		// Most such characters have three bytes, and need no more of a check than this.
		if c := src[pos]; c > 0xe0 && c < 0xed && pos+2 < len(src) && src[pos+1]&0xc0 == 0x80 && src[pos+2]&0xc0 == 0x80 {
			pos += 3
		} else if _, size := utf8.DecodeRuneInString(src[pos:]); size > 1 {
			pos += size
		} else {
			break
		}
	}
	return pos
}

// lrFold appends text to buf in one case, so that two texts come out the same if strings.EqualFold holds.
func lrFold(buf []byte, text string) []byte {
	for _, r := range text {
		// Of the characters that fold to each other, the least stands for all.
		for other := r; r >= utf8.RuneSelf; {
			next := unicode.SimpleFold(other)
			if next <= other {
				r = next
				break
			}
			other = next
		}
		if 'A' <= r && r <= 'Z' {
			r += 'a' - 'A'
		}
		buf = utf8.AppendRune(buf, r)
	}
	return buf
}
