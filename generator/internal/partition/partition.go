// Package partition finds the nodes of a graph that cannot be told apart.
package partition

import (
	"encoding/binary"
	"slices"
)

// Coarsest returns a block number for each node, such that two nodes share a block
// exactly when their labels are equal and their successors, in order, share blocks.
// Blocks are numbered in the order of their first nodes.
//
// It is Moore's refinement: nodes start together by label, and each round parts those
// whose successors were parted in the last, until a round parts none.
func Coarsest[L comparable](labels []L, successors [][]int) []int {
	blocks, count := number(labels)
	for {
		signatures := make([]string, len(labels))
		var key []byte
		for node := range labels {
			key = binary.AppendUvarint(key[:0], uint64(blocks[node]))
			for _, next := range successors[node] {
				key = binary.AppendUvarint(key, uint64(blocks[next]))
			}
			signatures[node] = string(key)
		}
		finer, finerCount := number(signatures)
		if finerCount == count {
			return blocks
		}
		blocks, count = finer, finerCount
	}
}

func number[L comparable](labels []L) (numbers []int, count int) {
	known := make(map[L]int)
	numbers = make([]int, len(labels))
	for i, label := range labels {
		if _, ok := known[label]; !ok {
			known[label] = len(known)
		}
		numbers[i] = known[label]
	}
	return numbers, len(known)
}

// Sets is a union-find structure over the integers from 0.
type Sets []int

// NewSets returns n sets of one element each.
func NewSets(n int) Sets {
	sets := make(Sets, n)
	for i := range sets {
		sets[i] = i
	}
	return sets
}

// Find returns the least element of the set that holds i.
func (s Sets) Find(i int) int {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

// Join makes one set of those that hold i and j.
func (s Sets) Join(i, j int) {
	i, j = s.Find(i), s.Find(j)
	s[max(i, j)] = min(i, j)
}

// OnCycles reports for each node of a graph whether a path leads from it back to it.
func OnCycles(successors [][]int) []bool {
	onCycle, visitor := make([]bool, len(successors)), make([]int, len(successors))
	for start := range successors {
		for work := slices.Clone(successors[start]); len(work) > 0 && !onCycle[start]; work = work[1:] {
			if onCycle[start] = work[0] == start; visitor[work[0]] != start+1 {
				visitor[work[0]], work = start+1, append(work, successors[work[0]]...)
			}
		}
	}
	return onCycle
}
