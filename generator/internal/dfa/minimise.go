package dfa

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/partition"
)

// minimise merges equivalent rows, drops those that lead to no match, and joins letters into edges.
func (b *builder) minimise(openings []Opening, parts [][]plannedPart) *DFA {
	rows := b.rows
	distance := distanceToMatch(rows)
	// The distance follows from the rest, but lets long chains part in one round.
	type label struct {
		endings     endings
		distance    int
		notBeforeLF bool
	}
	dead := len(rows)
	labels := append(make([]label, dead), label{always(noEnding()), None, false})
	successors := make([][]int, dead+1)
	for i, r := range rows {
		labels[i] = label{r.endings, distance[i], r.notBeforeLF}
		for _, to := range r.next {
			if to == None || distance[to] == None {
				to = dead
			}
			successors[i] = append(successors[i], to)
		}
	}
	blocks := partition.Coarsest(labels, successors)

	d := &DFA{KeepsCR: b.keepsCR, input: b.Input}
	numbers := map[int]int{}
	var kept []int
	number := func(i int) int {
		if _, known := numbers[blocks[i]]; !known {
			numbers[blocks[i]] = len(kept)
			kept = append(kept, i)
		}
		return numbers[blocks[i]]
	}
	for _, opening := range openings {
		for before, start := range opening {
			opening[before] = number(start)
		}
		d.Openings = append(d.Openings, opening)
	}
	for mode := range b.Modes {
		d.Starts = append(d.Starts, d.Openings[mode][Plain])
	}
	for len(d.States) < len(kept) {
		i := kept[len(d.States)]
		state := State{Match: rows[i].match, Tag: rows[i].tag}
		if rows[i].notBeforeLF {
			state.NotBefore = Set{{'\n', '\n'}}
		} else if state.Match != None && !rows[i].endings.vary() {
			state.NotBefore = b.Rules[state.Match].NotBefore
		}
		for letter, to := range successors[i] {
			if to != dead {
				state.addEdge(b.classes[letter], number(to))
			}
		}
		for j, e := range state.Edges {
			state.Edges[j].On = NewSet(e.On...)
		}
		d.States = append(d.States, state)
	}
	b.addEndings(d, kept, parts)
	return d
}

// addEndings adds the states that no edge leads to: for the matches that depend on what follows, and for those of searches.
func (b *builder) addEndings(d *DFA, kept []int, parts [][]plannedPart) {
	known := map[ending]int{}
	for id, i := range kept {
		if !b.rows[i].endings.vary() {
			continue
		}
		var states []int
		for _, e := range b.rows[i].endings {
			states = append(states, b.endingState(d, known, e))
		}
		d.States[id].Endings = states
	}
	d.Parts = make([][]Part, len(parts))
	for mode := range parts {
		for _, part := range parts[mode] {
			d.Parts[mode] = append(d.Parts[mode], Part{part.opening, b.endingState(d, known, ending{part.searchedRule, None})})
		}
	}
}

func (s *State) addEdge(on Set, to int) {
	i := slices.IndexFunc(s.Edges, func(e Edge) bool { return e.To == to })
	if i < 0 {
		i = len(s.Edges)
		s.Edges = append(s.Edges, Edge{To: to})
	}
	s.Edges[i].On = append(s.Edges[i].On, on...)
}

// distanceToMatch returns how many characters each row is from a match, or None.
func distanceToMatch(rows []row) []int {
	distance := slices.Repeat([]int{None}, len(rows))
	preds := make([][]int, len(rows))
	var work []int
	for i, r := range rows {
		for _, to := range r.next {
			if to != None {
				preds[to] = append(preds[to], i)
			}
		}
		if r.match != None {
			distance[i] = 0
			work = append(work, i)
		}
	}
	for ; len(work) > 0; work = work[1:] {
		for _, pred := range preds[work[0]] {
			if distance[pred] == None {
				distance[pred] = distance[work[0]] + 1
				work = append(work, pred)
			}
		}
	}
	return distance
}
