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
	// isLarge means that the matcher is too large for Go to inline a call into it.
	isLarge bool
	tabled  []dfa.Set // Each has one bit in the byte tables.
	ranged  []dfa.Set
	tested  []dfa.Set // Each has a function that tests the start of a text.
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

// nextIsIn tests the character at pos.
func (c *charsets) nextIsIn(set dfa.Set) jen.Code {
	if len(wide(set)) == 0 {
		return jen.Parens(c.byteTest("src[pos]", set, 1))
	}
	name := fmt.Sprint("lrStartsWith", indexOf(&c.tested, set))
	return c.code(name + "(src[pos:])")
}

// testers writes the functions that nextIsIn calls.
func (c *charsets) testers() (decls block) {
	for i, set := range c.tested {
		ascii := jen.Code(jen.False())
		if len(narrow(set)) > 0 {
			ascii = c.byteTest("text[0]", narrow(set), 1)
		}
		decode := "utf8.DecodeRuneInString"
		if c.anyBytes {
			decode = "lrAnyRune"
		}
		decls.add(c.code(fmt.Sprintf(`func lrStartsWith%d(text string) bool {
			if text[0] < utf8.RuneSelf {
				return $
			}
			r, _ := %s(text)
			return $
		}`, i, decode), ascii, c.runeTest(set)))
	}
	return decls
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

func (c *charsets) tables() block {
	decls := c.testers()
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
