package support

import (
	"fmt"
	"slices"
)

const (
	// lrLongestPlainList is the most expected tokens that a reader takes in at a glance.
	lrLongestPlainList = 6
	// lrLongestSummary is the most names in a summary. It counts the rest.
	lrLongestSummary = 12
	// lrSmallestGroup is the fewest tokens for which one name is clearer than the tokens.
	lrSmallestGroup = 3
)

// summarise returns shorter names for the tokens that are expected at an index. Those that start a type which the parser awaits give way to its name.
func (d *lrDiagnoser) summarise(bad int, expected []lrToken) (names []string) {
	var groups []int32
	for _, tok := range slices.Sorted(slices.Values(expected)) {
		group := d.awaited[d.shifter(d.supposing(bad, tok))] - 1
		if group >= 0 && !slices.Contains(groups, group) && len(lrWithout(d.groups[group], expected)) == 0 {
			groups = append(groups, group)
		}
	}
	slices.SortStableFunc(groups, func(a, b int32) int { return len(d.groups[b]) - len(d.groups[a]) })
	for _, group := range groups {
		rest := lrWithout(expected, d.groups[group])
		if len(expected)-len(rest) < lrSmallestGroup {
			continue
		}
		expected = rest
		if !slices.Contains(names, d.groupNames[group]) {
			names = append(names, d.groupNames[group])
		}
	}
	names = append(names, d.spell(expected)...)
	if shown := lrLongestSummary - 2; len(names) > lrLongestSummary {
		return append(names[:shown], fmt.Sprint(len(names)-shown, " more"))
	}
	return names
}

// lrWithout returns the tokens that are not among some others.
func lrWithout(tokens, others []lrToken) []lrToken {
	return slices.DeleteFunc(slices.Clone(tokens), func(tok lrToken) bool { return slices.Contains(others, tok) })
}
