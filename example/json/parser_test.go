package json

import (
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func parseWith(src string, maxErrors int) (Value, error) {
	return (&Parser{MaxErrors: maxErrors}).ParseValue("", src)
}

func TestSamples(t *testing.T) { parsetest.AcceptsSamples(t, parseWith) }

func FuzzRecovery(f *testing.F) {
	parsetest.Fuzz(f, parseWith, "{\"a\": [1, -2.5e3, true, null, \"\\u00e9\"], \"b\": {}}")
}
