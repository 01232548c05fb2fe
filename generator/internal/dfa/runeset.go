package dfa

import (
	"cmp"
	"slices"
	"unicode"
)

// Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Set is a set of characters: sorted ranges that do not touch.
type Set []Range

// NewSet returns the union of the ranges.
func NewSet(ranges ...Range) Set {
	var set Set
	for _, r := range slices.SortedFunc(slices.Values(ranges), func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) }) {
		if n := len(set); n > 0 && r.Lo <= set[n-1].Hi+1 {
			set[n-1].Hi = max(set[n-1].Hi, r.Hi)
		} else {
			set = append(set, r)
		}
	}
	return set
}

// Has reports whether c is in the set.
func (s Set) Has(c rune) bool {
	i := s.search(c)
	return i < len(s) && s[i].Lo <= c
}

// search returns the index of the first range that does not end before c.
func (s Set) search(c rune) int {
	i, _ := slices.BinarySearchFunc(s, c, func(r Range, c rune) int { return cmp.Compare(r.Hi, c) })
	return i
}

// Size returns the number of characters.
func (s Set) Size() int {
	n := 0
	for _, r := range s {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// Complement returns all other characters.
func (s Set) Complement() Set {
	var others Set
	next := rune(0)
	for _, r := range s {
		if r.Lo > next {
			others = append(others, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		others = append(others, Range{next, unicode.MaxRune})
	}
	return others
}

// Union returns the characters of either set.
func (s Set) Union(t Set) Set { return NewSet(slices.Concat(s, t)...) }

// Minus returns the characters of s that t lacks.
func (s Set) Minus(t Set) Set { return s.Complement().Union(t).Complement() }

// Within returns the characters of s from lo to hi.
func (s Set) Within(lo, hi rune) Set { return s.Minus(Set{{lo, hi}}.Complement()) }
