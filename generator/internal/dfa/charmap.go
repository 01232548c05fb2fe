package dfa

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// CharMap gives each character a letter, which it shares with those that no state tells from it.
// Letters count from 1.
//
// Beyond ASCII, \pL alone would need 1,400 ranges. So a letter there depends on two things:
// the span that holds the character, and the first of a few Unicode categories that does.
type CharMap struct {
	// Examples has a character for each letter, from letter 1 on.
	Examples []rune
	ASCII    []int32
	// Categories holds keys of unicode.Categories.
	Categories []string
	// Limits has the last character of each span.
	Limits []rune
	// Wide has the letter of each span: one row for characters in no category, and one for each category.
	Wide [][]int32
}

// categoryNames lists each category before its parts.
const categoryNames = "L M N P S Z Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Sc Sm So Zs Cf"

// fewestSavedSpans is what a category must save to be worth a test for each character.
const fewestSavedSpans = 12

// lettered is a range whose characters have one letter.
type lettered struct {
	Range
	letter int32
}

// CharMap returns the letters of the DFA.
func (d *DFA) CharMap() CharMap {
	var sets []Set
	for _, s := range d.States {
		sets = append(sets, s.NotBefore)
		for _, e := range s.Edges {
			sets = append(sets, e.On)
		}
	}
	classes, _ := letters(sets)

	m := CharMap{ASCII: make([]int32, utf8.RuneSelf)}
	var wide []lettered
	for i, class := range classes {
		letter := int32(i + 1)
		m.Examples = append(m.Examples, class[0].Lo)
		for _, r := range class {
			for c := r.Lo; c <= min(r.Hi, unicode.MaxASCII); c++ {
				m.ASCII[c] = letter
			}
			if r.Hi > unicode.MaxASCII {
				wide = append(wide, lettered{Range{max(r.Lo, utf8.RuneSelf), r.Hi}, letter})
			}
		}
	}
	slices.SortFunc(wide, func(a, b lettered) int { return cmp.Compare(a.Lo, b.Lo) })

	m.Limits, m.Wide = spans(wide, nil)
	for name := range strings.FieldsSeq(categoryNames) {
		if len(m.Limits) <= fewestSavedSpans {
			break
		}
		categories := append([]string{name}, m.Categories...)
		limits, rows := spans(wide, categories)
		if len(m.Limits)-len(limits) >= fewestSavedSpans {
			m.Categories, m.Limits, m.Wide = categories, limits, rows
		}
	}
	return m
}

// spans cuts the characters into the fewest spans within which the category decides the letter.
func spans(ranges []lettered, categories []string) (limits []rune, rows [][]int32) {
	var sets []Set
	for _, name := range categories {
		sets = append(sets, tableSet(unicode.Categories[name]))
	}
	rows = make([][]int32, 1+len(categories))
	for _, r := range ranges {
		for lo := r.Lo; lo <= r.Hi; {
			row := 1 + slices.IndexFunc(sets, func(set Set) bool { return set.Has(lo) })
			hi := r.Hi
			for _, set := range sets {
				hi = min(hi, set.lastAlike(lo))
			}
			last := len(limits) - 1
			if last < 0 || rows[row][last] != 0 && rows[row][last] != r.letter {
				last++
				limits = append(limits, 0)
				for i := range rows {
					rows[i] = append(rows[i], 0)
				}
			}
			limits[last] = hi
			rows[row][last] = r.letter
			lo = hi + 1
		}
	}
	return limits, rows
}

// lastAlike returns the last character up to which, from c on, all are in the set or none is.
func (s Set) lastAlike(c rune) rune {
	i := s.search(c)
	switch {
	case i == len(s):
		return unicode.MaxRune
	case s[i].Lo <= c:
		return s[i].Hi
	}
	return s[i].Lo - 1
}

func tableSet(table *unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{lo, hi})
			return
		}
		for c := lo; c <= hi; c += stride {
			ranges = append(ranges, Range{c, c})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return NewSet(ranges...)
}
