package jsonscan

import "unicode/utf8"

// String reads the string whose opening quote is at i, checking its escapes and UTF-8.
func String(src string, i int) (end int, ok bool) {
	i++
	for {
		if i+8 <= len(src) {
			marks := markSpecial(load8(src, i))
			if marks == 0 {
				i += 8
				continue
			}
			i += firstNonzero(marks)
		} else {
			for classes[Peek(src, i)]&plain != 0 {
				i++
			}
		}

		switch c := Peek(src, i); {
		case c == '"':
			return i + 1, true
		case c == '\\':
			i, ok = escapeSequence(src, i)
		case c >= utf8.RuneSelf:
			i, ok = multibyteRun(src, i)
		default:
			ok = false
		}
		if !ok {
			return i, false
		}
	}
}

// markSpecial sets the top bit of each byte that is not plain. A borrow can mark
// bytes above such a byte too, so only the lowest mark is exact.
func markSpecial(word uint64) uint64 {
	control := word - ' '*eachByte
	quote := (word ^ '"'*eachByte) - eachByte
	backslash := (word ^ '\\'*eachByte) - eachByte
	return (word | control | quote | backslash) & (0x80 * eachByte)
}

func escapeSequence(src string, i int) (end int, ok bool) {
	c := Peek(src, i+1)
	if classes[c]&escape != 0 {
		return i + 2, true
	}
	if c == 'u' && i+6 <= len(src) &&
		classes[src[i+2]]&classes[src[i+3]]&classes[src[i+4]]&classes[src[i+5]]&hex != 0 {
		return i + 6, true
	}
	return i, false
}

func multibyteRun(src string, i int) (end int, ok bool) {
	for Peek(src, i) >= utf8.RuneSelf {
		_, size := utf8.DecodeRuneInString(src[i:])
		if size == 1 {
			return i, false
		}
		i += size
	}
	return i, true
}
