package partition

import (
	"math/rand/v2"
	"testing"
)

// TestOnCycles compares with the transitive closure of random graphs.
func TestOnCycles(t *testing.T) {
	const size = 8
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		successors := make([][]int, size)
		var reaches [size][size]bool
		for range random.IntN(2 * size) {
			from, to := random.IntN(size), random.IntN(size)
			successors[from] = append(successors[from], to)
			reaches[from][to] = true
		}
		for via := range size {
			for from := range size {
				for to := range size {
					reaches[from][to] = reaches[from][to] || reaches[from][via] && reaches[via][to]
				}
			}
		}
		for node, got := range OnCycles(successors) {
			if got != reaches[node][node] {
				t.Fatalf("node %d of %v: got %t", node, successors, got)
			}
		}
	}
}
