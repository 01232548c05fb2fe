package railroad_test

import (
	"image"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator/internal/railroad"
)

func randomNode(random *rand.Rand, depth int, leaves *int) railroad.Node {
	n := railroad.Node{Kind: railroad.Kind(random.IntN(int(railroad.Leaf) + 1)), Text: strings.Repeat("x", 1+random.IntN(12))}
	if depth == 0 || n.Kind == railroad.Leaf {
		n.Kind = railroad.Leaf
		*leaves++
		return n
	}
	children := map[railroad.Kind]int{
		railroad.Sequence: random.IntN(8), railroad.Choice: 1 + random.IntN(12), railroad.Optional: 1, railroad.Loop: 2, railroad.Frame: 1,
	}
	for range children[n.Kind] {
		n.Children = append(n.Children, randomNode(random, depth-1, leaves))
	}
	return n
}

func TestBoxesFitAndNeverOverlap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 500 {
		const width = 420
		leaves := 0
		d := railroad.Layout(randomNode(random, 3, &leaves), width)
		if len(d.Boxes) != leaves || d.Width > width {
			t.Fatalf("round %d: %d boxes for %d leaves, %d wide", round, len(d.Boxes), leaves, d.Width)
		}
		var placed []image.Rectangle
		for _, b := range d.Boxes {
			box := image.Rect(b.X, b.Y, b.X+b.Width, b.Y+b.Height)
			if !box.In(image.Rect(0, 0, d.Width, d.Height)) {
				t.Fatalf("round %d: %v is outside the diagram", round, box)
			}
			for _, other := range placed {
				if box.Overlaps(other) {
					t.Fatalf("round %d: %v overlaps %v", round, box, other)
				}
			}
			placed = append(placed, box)
		}
	}
}
