package jsonhand

import (
	"strings"
	"testing"
)

func TestDepthLimit(t *testing.T) {
	var p Parser // Shared, to show that a failed parse leaves no depth behind.
	for _, pair := range []struct{ open, close string }{{"[", "]"}, {`{"a":`, "}"}} {
		for _, depth := range []int{maxDepth + 1, maxDepth} {
			_, err := p.Parse(strings.Repeat(pair.open, depth) + "0" + strings.Repeat(pair.close, depth))
			if (err != nil) != (depth > maxDepth) {
				t.Errorf("%s nested %d deep: error is %v", pair.open, depth, err)
			}
		}
	}
}
