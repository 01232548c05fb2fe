package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/dfa"
)

// charsets writes tests for sets of characters, and the tables that they need.
type charsets struct {
	*writer
	// anyBytes means that a byte that is not UTF-8 is a character too.
	anyBytes bool
	tabled   []dfa.Set // Each has one bit in the byte tables.
	ranged   []dfa.Set
}

func narrow(set dfa.Set) dfa.Set { return set.Within(0, unicode.MaxASCII) }

// wide returns the characters beyond ASCII that UTF-8 can encode.
func wide(set dfa.Set) dfa.Set {
	return set.Minus(dfa.Set{{Lo: 0, Hi: unicode.MaxASCII}, {Lo: 0xd800, Hi: 0xdfff}})
}

func hasAllWide(set dfa.Set) bool { return len(wide(set.Complement())) == 0 }

func charLiteral(c rune) jen.Code { return jen.Id(strconv.QuoteRuneToASCII(c)) }

// rangeTest compares a variable with the ends of each range.
func rangeTest(variable string, set dfa.Set) []string {
	var tests []string
	for _, r := range set {
		lo, hi := strconv.QuoteRuneToASCII(r.Lo), strconv.QuoteRuneToASCII(r.Hi)
		if r.Lo == r.Hi {
			tests = append(tests, variable+" == "+lo)
		} else if r.Lo == 0 {
			tests = append(tests, variable+" <= "+hi)
		} else {
			tests = append(tests, variable+" >= "+lo+" && "+variable+" <= "+hi)
		}
	}
	return tests
}

// byteTest tests a byte for a set of ASCII characters, by a table if the set has more ranges than given.
func (c *charsets) byteTest(variable string, set dfa.Set, ranges int) jen.Code {
	if len(set) <= ranges {
		return jen.Id(strings.Join(rangeTest(variable, set), " || "))
	}
	i := indexOf(&c.tabled, set)
	return c.code(fmt.Sprintf("lrByteSets%d[%s]&%d != 0", i/8, variable, 1<<(i%8)))
}

func indexOf(sets *[]dfa.Set, set dfa.Set) int {
	i := slices.IndexFunc(*sets, func(s dfa.Set) bool { return slices.Equal(s, set) })
	if i < 0 {
		i, *sets = len(*sets), append(*sets, set)
	}
	return i
}

// runeTest tests r, which is beyond ASCII. It names Unicode's categories where they
// fit, which keeps their tables out of the file.
func (c *charsets) runeTest(set dfa.Set) jen.Code {
	if tests, ok := categoryTests(wide(set)); ok {
		return c.code(strings.Join(tests, " || "))
	}
	if tests, ok := categoryTests(wide(set.Complement())); ok {
		return c.code("!(" + strings.Join(tests, " || ") + ")")
	}
	return c.code(fmt.Sprintf("lrInRanges(lrRuneSet%d, r)", indexOf(&c.ranged, wide(set))))
}

func categoryTests(set dfa.Set) (tests []string, ok bool) {
	const mostRanges = 4
	rest := set
	for _, name := range strings.Fields("L M N P S Z Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Sc Sm So Zs Cf") {
		if len(rest) <= mostRanges {
			break
		}
		if category := wide(tableSet(unicode.Categories[name])); len(category.Minus(set)) == 0 && rest.Minus(category).Size() < rest.Size() {
			tests, rest = append(tests, "unicode.Is(unicode."+name+", r)"), rest.Minus(category)
		}
	}
	return append(tests, rangeTest("r", rest)...), len(rest) <= mostRanges && len(set) > 0
}

func tableSet(table *unicode.RangeTable) dfa.Set {
	var ranges []dfa.Range
	add := func(lo, hi, stride rune) {
		for c := lo; c <= hi && stride > 1; c += stride {
			ranges = append(ranges, dfa.Range{Lo: c, Hi: c})
		}
		if stride == 1 {
			ranges = append(ranges, dfa.Range{Lo: lo, Hi: hi})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return dfa.NewSet(ranges...)
}

func (c *charsets) tables() (decls block) {
	for i, sets := range slices.Collect(slices.Chunk(c.tabled, 8)) {
		var cells []jen.Code
		for char := range rune(utf8.RuneSelf) {
			mask := 0
			for bit, set := range sets {
				if set.Has(char) {
					mask |= 1 << bit
				}
			}
			cells = append(cells, num(mask))
		}
		decls.add(c.code(fmt.Sprintf("// lrByteSets%d has one bit for each set of ASCII characters.\nvar lrByteSets%[1]d = [256]uint8$", i), inRows(cells, 32)))
	}
	for i, set := range c.ranged {
		var changes []jen.Code
		for _, r := range set {
			changes = append(changes, num(int(r.Lo)), num(int(r.Hi)+1))
		}
		decls.add(c.code(fmt.Sprintf("var lrRuneSet%d = []rune$", i), inRows(changes, 16)))
	}
	return decls
}

func inRows(cells []jen.Code, width int) jen.Code {
	var rows block
	for row := range slices.Chunk(cells, width) {
		rows.add(jen.List(row...).Op(","))
	}
	return jen.Block(rows...)
}

// skipRun writes a loop that moves pos past the characters of a set, as far as it
// quickly can, and returns those that the loop leaves to the caller.
func (c *charsets) skipRun(set dfa.Set, isSpace bool) (loop block, left dfa.Set) {
	ascii := narrow(set)
	if len(ascii) == 0 {
		return nil, set
	}
	step := c.code("for uint(pos) < uint(len(src)) && $ {\npos++\n}", c.byteTest("src[pos]", ascii, 1))
	stops := narrow(set.Complement())
	switch test, ok := wordTest(stops); {
	case ok:
		loop.add(c.code(`for pos+8 <= len(src) {
			w := lrWord(src, pos)
			if stop := (` + test + `) & 0x8080808080808080; stop != 0 {
				pos += bits.TrailingZeros64(stop) / 8
				break
			}
			pos += 8
		}`))
	case isSpace && ascii.Has(' '):
		// Indentation is the one long run of white space.
		loop.add(c.code(`for pos+8 <= len(src) {
			if w := lrWord(src, pos) ^ 0x2020202020202020; w != 0 {
				pos += bits.TrailingZeros64(w) / 8
				break
			}
			pos += 8
		}`))
	}
	return append(loop, step), set.Minus(ascii)
}

// wordTest returns an expression in which the lowest byte of w that is one of the
// stops, or is not ASCII, has its top bit set, and no byte below it has. Subtracting
// from a byte borrows only if that byte is a hit, so false hits lie above a true one.
func wordTest(stops dfa.Set) (test string, ok bool) {
	const mostStops = 4
	tests := []string{"w"}
	for _, r := range stops {
		if r.Lo == 0 {
			tests = append(tests, fmt.Sprintf("(w - %#x*0x0101010101010101)", r.Hi+1))
			continue
		}
		for char := r.Lo; char <= r.Hi; char++ {
			tests = append(tests, fmt.Sprintf("((w ^ %s*0x0101010101010101) - 0x0101010101010101)", strconv.QuoteRuneToASCII(char)))
		}
	}
	return strings.Join(tests, " | "), len(tests) <= 1+mostStops
}
