// Package jsonscan scans JSON tokens for the hand-written and goyacc parsers.
//
// Each function takes the offset at which to start, and returns the offset after
// what it read. On failure that is the offset of the fault.
package jsonscan

import "fmt"

// Error reports input that is not JSON.
type Error struct {
	Offset int
	Reason string
}

func (e *Error) Error() string {
	return fmt.Sprintf("offset %d: %s", e.Offset, e.Reason)
}

// Peek returns the byte at i. Past the end it returns 0, which starts no token.
func Peek(src string, i int) byte {
	if uint(i) < uint(len(src)) {
		return src[i]
	}
	return 0
}

// Space skips white space. It is small enough to inline, so compact input pays no call.
func Space(src string, i int) int {
	if i < len(src) && src[i] <= ' ' {
		return spaceRun(src, i)
	}
	return i
}

func spaceRun(src string, i int) int {
	for classes[Peek(src, i)]&space != 0 {
		i++
		// Indentation is most of the white space in practice.
		if i+8 <= len(src) {
			i += firstNonzero(load8(src, i) ^ ' '*eachByte)
		}
	}
	return i
}
