package main

import (
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func parseWith(src string, maxErrors int) (*Outline, error) {
	return (&Parser{MaxErrors: maxErrors}).ParseOutline("", src)
}

func TestSamples(t *testing.T) { parsetest.AcceptsSamples(t, parseWith) }

func FuzzRecovery(f *testing.F) {
	parsetest.Fuzz(f, parseWith, "a\n  [x] b\n    [ ] c\n# d\ne")
}
