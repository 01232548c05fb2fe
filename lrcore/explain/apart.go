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
// configurations. If even so the parsers never shift into one state, they never both accept.
func (t *table) staysApart(state int, token lrcore.Symbol, sides [2]int) bool {
	b := approximation{table: t, uncovered: map[reduction][]int{}, shifted: map[cell][]int{}, seen: map[statePair]bool{}}
	var first [2][]int
	for i, side := range sides {
		if side != Shift {
			first[i] = b.shiftFrom(b.afterReducing(state, side), token)
		} else if next, ok := t.next(state, token); ok {
			first[i] = []int{next}
		}
	}
	if !b.addPairs(first[0], first[1]) {
		return false
	}
	for ; len(b.work) > 0; b.work = b.work[1:] {
		pair := b.work[0]
		for _, token := range t.anyToken {
			ones := b.afterShifting(pair[0], token)
			if ones != nil && !b.addPairs(ones, b.afterShifting(pair[1], token)) {
				return false
			}
			if b.spent > maxSteps {
				return false
			}
		}
	}
	return true
}

// statePair is the top states of the two parsers.
type statePair [2]int

type reduction struct{ state, rule int }

// approximation runs parsers that remember only their top states.
type approximation struct {
	*table
	uncovered map[reduction][]int // The results of afterReducing.
	shifted   map[cell][]int      // The results of afterShifting.
	seen      map[statePair]bool
	work      []statePair
	spent     int
}

// addPairs queues each state of one parser with each of the other. It returns false
// if the proof fails: the two meet, or the steps run out.
func (b *approximation) addPairs(ones, others []int) bool {
	for _, one := range ones {
		for _, other := range others {
			b.spent++
			if one == other || b.spent > maxSteps {
				return false
			}
			pair := statePair{one, other}
			if !b.seen[pair] {
				b.seen[pair] = true
				b.work = append(b.work, pair)
			}
		}
	}
	return true
}

// afterReducing returns the states that can be on top after a reduction.
func (b *approximation) afterReducing(state, rule int) []int {
	key := reduction{state, rule}
	if known, ok := b.uncovered[key]; ok {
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
	b.uncovered[key] = slices.Sorted(maps.Keys(tops))
	return b.uncovered[key]
}

func (b *approximation) afterShifting(state int, token lrcore.Symbol) []int {
	if _, known := b.shifted[cell{state, token}]; !known {
		b.shifted[cell{state, token}] = b.shiftFrom([]int{state}, token)
	}
	return b.shifted[cell{state, token}]
}

// shiftFrom returns the states that a token can be shifted into, after any reductions.
func (b *approximation) shiftFrom(states []int, token lrcore.Symbol) (targets []int) {
	seen := map[int]bool{}
	for work := slices.Clone(states); len(work) > 0; work = work[1:] {
		b.spent++
		if seen[work[0]] {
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
