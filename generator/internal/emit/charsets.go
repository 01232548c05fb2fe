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
	tabled []dfa.Set // Each has one bit in the byte tables.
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
	i := slices.IndexFunc(c.tabled, func(other dfa.Set) bool { return slices.Equal(other, set) })
	if i < 0 {
		i = len(c.tabled)
		c.tabled = append(c.tabled, set)
	}
	return c.code(fmt.Sprintf("lrByteSets%d[%s]&%d != 0", i/8, variable, 1<<(i%8)))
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
	return decls
}

func inRows(cells []jen.Code, width int) jen.Code {
	var rows block
	for row := range slices.Chunk(cells, width) {
		rows.add(jen.List(row...).Op(","))
	}
	return jen.Block(rows...)
}
