package main

import (
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func parseWith(src string, maxErrors int) (Condition, error) {
	return (&Parser{MaxErrors: maxErrors}).ParseCondition("", src)
}

func TestSamples(t *testing.T) { parsetest.AcceptsSamples(t, parseWith) }

func FuzzRecovery(f *testing.F) {
	parsetest.Fuzz(f, parseWith, "a = 1 or not (b.c <> 'x''y')", "a not between 0 and 2.5 AND b is not null")
}
