package lua

import (
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func parseWith(src string, maxErrors int) (*Chunk, error) {
	return (&Parser{MaxErrors: maxErrors}).ParseChunk("", src)
}

func TestSamples(t *testing.T) { parsetest.AcceptsSamples(t, parseWith) }

func FuzzRecovery(f *testing.F) {
	parsetest.Fuzz(f, parseWith, "#!x\nlocal t <const> = {[[a]], b = 1} --[==[ c ]==] for i = 1, #t do f(i)() end")
}
