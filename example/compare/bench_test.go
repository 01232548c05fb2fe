package compare

import (
	"runtime"
	"testing"
)

// input is a text that is loaded on demand, so that it is on the heap only while in use.
type input struct {
	name string
	load func(testing.TB) string
}

func literalInput(name, src string) input {
	return input{name, func(testing.TB) string { return src }}
}

// contender is a parser in a benchmark.
type contender struct {
	name string
	// prepare does the work that is not timed, and returns the work that is.
	prepare func(src string) (parse func() error)
}

// benchmarkParsers runs every parser on every input, under the names that cmd/measure reads.
func benchmarkParsers(b *testing.B, inputs []input, parsers []contender) {
	for _, in := range inputs {
		b.Run("input="+in.name, func(b *testing.B) {
			for _, parser := range parsers {
				b.Run("parser="+parser.name, func(b *testing.B) { benchmarkParser(b, in, parser) })
			}
		})
	}
}

func benchmarkParser(b *testing.B, in input, parser contender) {
	src := in.load(b)
	b.SetBytes(int64(len(src)))
	b.ReportAllocs()
	parse := parser.prepare(src)
	if err := parse(); err != nil { // Warms whatever the parser keeps.
		b.Fatal(err)
	}
	// The live heap sets the collector's pace, so none of the setup may count as live.
	runtime.GC()
	for b.Loop() {
		if err := parse(); err != nil {
			b.Fatal(err)
		}
	}
}

// parsing binds parse to src. It drops each tree, so that no parse pays for marking the last.
func parsing[Tree any](parse func(string) (Tree, error), src string) func() error {
	return func() error {
		_, err := parse(src)
		return err
	}
}
