package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/dfa"
)

// skipRun writes a loop that moves pos past a set of ASCII characters.
//
// Where it can, it tests eight bytes at once. That speeds up short runs too, since
// their length then costs no branch that could be guessed wrong.
func (c *charsets) skipRun(set dfa.Set, isSkipped bool) (loop block) {
	stops := stopsTest(narrow(set.Complement()))
	skipsOnlyBlanks := isSkipped && set.Has(' ') && !set.Has('a')
	if skipsOnlyBlanks {
		stops = "w ^ ' '*lrOnes" // Indentation is the one long run of white space.
	} else if stops == "" {
		stops = rangesTest(set)
	}
	// The compiler inlines no call into a large function, so the load is written out.
	const load = `b := src[pos : pos+8]
			w := uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 | uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56`
	byWord := load + `
		if stop := ` + stops + `; stop != 0 {
			pos += bits.TrailingZeros64(stop) / 8
			break
		}
		pos += 8`
	byByte := c.code("for uint(pos) < uint(len(src)) && $ {\npos++\n}", c.byteTest("src[pos]", set, 1))
	switch {
	case stops == "":
		loop.add(byByte)
	case skipsOnlyBlanks:
		loop.add(c.code("for pos+8 <= len(src) {\n"+byWord+"\n}"), byByte)
	default:
		loop.add(c.code("for {\nif pos+8 > len(src) {\n$\nbreak\n}\n"+byWord+"\n}", byByte))
	}
	return loop
}

// mostWordTests is the most comparisons that pay for themselves on a word.
const mostWordTests = 4

// stopsTest returns an expression whose lowest set bit lies in the first byte of w
// that is one of the stops or is not ASCII, or "" if there are too many. Subtracting
// from a byte borrows only if that byte is a hit, so false hits lie above a true one.
func stopsTest(stops dfa.Set) string {
	tests := []string{"w"}
	for _, r := range stops {
		if r.Lo == 0 {
			tests = append(tests, fmt.Sprintf("(w - %#x*lrOnes)", r.Hi+1))
			continue
		}
		for char := r.Lo; char <= r.Hi; char++ {
			tests = append(tests, fmt.Sprintf("((w ^ %s*lrOnes) - lrOnes)", strconv.QuoteRuneToASCII(char)))
		}
	}
	if len(tests) > 1+mostWordTests {
		return ""
	}
	return "(" + strings.Join(tests, " | ") + ") & lrTops"
}

// rangesTest is stopsTest for the bytes outside a few ranges. An ASCII byte gains its
// top bit from one addition if it reaches the range, and from another if it passes
// it. Only a byte beyond ASCII can carry, and that is a hit itself.
func rangesTest(set dfa.Set) string {
	var tests []string
	test := func(word string, r dfa.Range) {
		tests = append(tests, fmt.Sprintf("(%s+(128-%s)*lrOnes)&^(%[1]s+(127-%[3]s)*lrOnes)", word, strconv.QuoteRuneToASCII(r.Lo), strconv.QuoteRuneToASCII(r.Hi)))
	}
	// One bit tells the two cases of a letter apart, so one test serves both.
	upper, lower := dfa.Range{Lo: 'A', Hi: 'Z'}, dfa.Range{Lo: 'a', Hi: 'z'}
	if slices.Contains(set, upper) && slices.Contains(set, lower) {
		test("(w|('a'-'A')*lrOnes)", lower)
		set = set.Minus(dfa.Set{upper, lower})
	}
	for _, r := range set {
		test("w", r)
	}
	if len(tests) > mostWordTests {
		return ""
	}
	return "(w | ^(" + strings.Join(tests, " |\n") + ")) & lrTops"
}
