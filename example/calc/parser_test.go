package main

import (
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func parseWith(src string, maxErrors int) (*Program, error) {
	return (&Parser{MaxErrors: maxErrors}).ParseProgram("", src)
}

func TestSamples(t *testing.T) { parsetest.AcceptsSamples(t, parseWith) }

func FuzzRecovery(f *testing.F) {
	parsetest.Fuzz(f, parseWith, "r = 2; pi * r^2; max(1, -2^2)", "1+(((((((((((")
}
