package graphql

import (
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func parseWith(src string, maxErrors int) (*Document, error) {
	return (&Parser{MaxErrors: maxErrors}).ParseDocument("", src)
}

func TestSamples(t *testing.T) { parsetest.AcceptsSamples(t, parseWith) }

func FuzzRecovery(f *testing.F) {
	parsetest.Fuzz(f, parseWith, "query Q($a: [Int!] = [1]) { b(c: \"\"\"d\"\"\") { ...on E @f } } type G { h: I }")
}
