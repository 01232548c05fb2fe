package jsonscan

import "math/bits"

// class is a set of the roles that a byte can play.
type class uint8

const (
	space  class = 1 << iota
	hex          // may follow \u
	escape       // is a whole escape after a backslash
	plain        // stands for itself in a string
)

// classes is never written after initialization.
var classes = func() (table [256]class) {
	mark := func(c class, members string) {
		for _, b := range []byte(members) {
			table[b] |= c
		}
	}
	mark(space, " \t\r\n")
	mark(hex, "0123456789abcdefABCDEF")
	mark(escape, `"\/bfnrt`)
	for b := ' '; b < 0x80; b++ {
		if b != '"' && b != '\\' {
			table[b] |= plain
		}
	}
	return table
}()

// eachByte times a byte repeats that byte through a word.
const eachByte = 0x0101010101010101

// load8 returns the eight bytes at i, the first lowest. It compiles to one load.
func load8(src string, i int) uint64 {
	s := src[i : i+8]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// firstNonzero returns the index of the lowest byte of word that is not zero, or 8.
func firstNonzero(word uint64) int {
	return bits.TrailingZeros64(word) / 8
}
