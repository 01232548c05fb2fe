package golang

import (
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func parseWith(src string, maxErrors int) (*File, error) {
	return (&Parser{MaxErrors: maxErrors}).ParseFile("", src)
}

func TestSamples(t *testing.T) { parsetest.AcceptsSamples(t, parseWith) }

func FuzzRecovery(f *testing.F) {
	parsetest.Fuzz(f, parseWith, "package p\n\nfunc f[T any](x T) { if y := (T{}); x != y { go g(`a`) } }\n")
}
