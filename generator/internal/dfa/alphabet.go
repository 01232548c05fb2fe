package dfa

import (
	"fmt"
	"slices"
	"unicode"
)

// letters splits all characters into the classes that no set tells apart, and
// returns the classes that make up each set. It keeps \pL from costing 600 edges.
func letters(sets []Set) (classes []Set, of [][]int) {
	var distinct []Set
	index := make([]int, len(sets))
	known := map[string]int{}
	cuts := []rune{0, unicode.MaxRune + 1}
	for i, set := range sets {
		key := fmt.Sprint(set)
		if _, ok := known[key]; !ok {
			known[key] = len(distinct)
			distinct = append(distinct, set)
			for _, r := range set {
				cuts = append(cuts, r.Lo, r.Hi+1)
			}
		}
		index[i] = known[key]
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)

	members := make([][]int, len(distinct))
	classOf := map[string]int{}
	for i, lo := range cuts[:len(cuts)-1] {
		var holders []int
		for j, set := range distinct {
			if set.Has(lo) {
				holders = append(holders, j)
			}
		}
		key := fmt.Sprint(holders)
		if _, ok := classOf[key]; !ok {
			classOf[key] = len(classes)
			for _, j := range holders {
				members[j] = append(members[j], len(classes))
			}
			classes = append(classes, nil)
		}
		classes[classOf[key]] = append(classes[classOf[key]], Range{lo, cuts[i+1] - 1})
	}
	of = make([][]int, len(sets))
	for i := range sets {
		of[i] = members[index[i]]
	}
	return classes, of
}
