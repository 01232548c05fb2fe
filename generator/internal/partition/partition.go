// Package partition finds the nodes of a graph that cannot be told apart.
package partition

import (
	"encoding/binary"
	"math"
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
//
// That is so if it has an edge to itself, or company in its strongly connected component.
// Tarjan's search finds those: a node heads one if nothing below it reaches an earlier node that is still open.
func OnCycles(successors [][]int) []bool {
	const unvisited, closed = 0, math.MaxInt
	onCycle := make([]bool, len(successors))
	// earliest holds the least height in open that each node is known to reach.
	earliest := make([]int, len(successors))
	var open []int
	var visit func(node int)
	visit = func(node int) {
		open = append(open, node)
		height := len(open)
		earliest[node] = height
		for _, next := range successors[node] {
			if earliest[next] == unvisited {
				visit(next)
			}
			earliest[node] = min(earliest[node], earliest[next])
		}
		if earliest[node] < height {
			return
		}
		component := open[height-1:]
		open = open[:height-1]
		for _, member := range component {
			earliest[member] = closed
			onCycle[member] = len(component) > 1 || slices.Contains(successors[member], member)
		}
	}
	for node := range successors {
		if earliest[node] == unvisited {
			visit(node)
		}
	}
	return onCycle
}
