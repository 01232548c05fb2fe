package explain

import (
	"maps"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// staysApart reports whether it can prove that no input has a tree for each side.
//
// It runs the two parsers on their top states alone, and lets a reduction uncover any
// state that could lie below. That allows all real runs and more, and has finitely many
// moments. If even so the parsers never shift into one state, they never both accept.
func (t *table) staysApart(state int, token lrcore.Symbol, sides [2]int) bool {
	b := blur{table: t, uncovered: map[[2]int][]int{}, shifted: map[cell][]int{}}
	var first [2][]int
	for i, side := range sides {
		if side != Shift {
			first[i] = b.shiftFrom(b.afterReducing(state, side), token)
		} else if next, ok := t.next(state, token); ok {
			first[i] = []int{next}
		}
	}
	seen := map[[2]int]bool{}
	var work [][2]int
	apart := func(ones, others []int) bool {
		for _, one := range ones {
			for _, other := range others {
				if b.spent++; !seen[[2]int{one, other}] {
					seen[[2]int{one, other}], work = true, append(work, [2]int{one, other})
				}
				if one == other || b.spent > mostSteps {
					return false
				}
			}
		}
		return true
	}
	if !apart(first[0], first[1]) {
		return false
	}
	for ; len(work) > 0; work = work[1:] {
		for _, token := range t.anyToken {
			if ones := b.afterShifting(work[0][0], token); ones != nil && !apart(ones, b.afterShifting(work[0][1], token)) || b.spent > mostSteps {
				return false
			}
		}
	}
	return true
}

// blur is a parser that remembers only its top state.
type blur struct {
	*table
	uncovered map[[2]int][]int // By state and rule.
	shifted   map[cell][]int
	spent     int
}

func (b *blur) afterReducing(state, rule int) []int {
	if known, ok := b.uncovered[[2]int{state, rule}]; ok {
		return known
	}
	bases := map[int]bool{state: true}
	for range b.Grammar.Rules[rule].RHS {
		earlier := map[int]bool{}
		for s := range bases {
			for _, e := range b.preds[s] {
				earlier[e.from] = true
			}
		}
		bases = earlier
	}
	tops := map[int]bool{}
	for base := range bases {
		if top, ok := b.States[base].After(b.Grammar.Rules[rule].LHS); ok {
			tops[top] = true
		}
	}
	b.uncovered[[2]int{state, rule}] = slices.Sorted(maps.Keys(tops))
	return b.uncovered[[2]int{state, rule}]
}

func (b *blur) afterShifting(state int, token lrcore.Symbol) []int {
	if _, known := b.shifted[cell{state, token}]; !known {
		b.shifted[cell{state, token}] = b.shiftFrom([]int{state}, token)
	}
	return b.shifted[cell{state, token}]
}

// shiftFrom returns the states that a token can be shifted into, after any reductions.
func (b *blur) shiftFrom(states []int, token lrcore.Symbol) (targets []int) {
	seen := map[int]bool{}
	for work := slices.Clone(states); len(work) > 0; work = work[1:] {
		if b.spent++; seen[work[0]] {
			continue
		}
		seen[work[0]] = true
		for _, a := range b.actions(work[0], token) {
			if a.Kind == lrcore.Reduce {
				work = append(work, b.afterReducing(work[0], a.Index)...)
			} else if a.Kind == lrcore.Shift && !slices.Contains(targets, a.Index) {
				targets = append(targets, a.Index)
			}
		}
	}
	return targets
}
