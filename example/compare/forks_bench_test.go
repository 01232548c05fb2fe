package compare

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/example/internal/lambdas"
	"github.com/lrtag/lrtag/example/internal/tuples"
)

// BenchmarkForks compares a grammar that has lambdas with the same without them, which reads each arrow as a plus.
func BenchmarkForks(b *testing.B) {
	const lines = 1000
	benchmarkParsers(b, []input{
		literalInput("none", strings.Repeat("total * (rate + 1) - f(x, y / 2) + (n) * g(h(z));\n", lines)),
		literalInput("lambdas", strings.Repeat("f((a, b) => a + b, (x, y, z) => x * y);\n", lines)),
		literalInput("tuples", strings.Repeat("f((a, b), (c, d, e)) + (x, y);\n", lines)),
	}, []contender{
		{"lrtag", func(src string) func() error { return parsing(parseLambdas, src) }},
		{"no-lambdas", func(src string) func() error {
			return parsing(func(src string) (*tuples.Program, error) { return tuples.ParseProgram("", src) }, strings.ReplaceAll(src, "=>", "+ "))
		}},
	})
}

func parseLambdas(src string) (*lambdas.Program, error) { return lambdas.ParseProgram("", src) }

// BenchmarkForkGrowth shows that the time for each byte stays the same as brackets nest or lists grow.
func BenchmarkForkGrowth(b *testing.B) {
	var inputs []input
	for _, n := range []int{1000, 10_000, 100_000} {
		inputs = append(inputs,
			literalInput(fmt.Sprint("nested", n), strings.Repeat("(a, ", n)+"a"+strings.Repeat(")", n)+";"),
			literalInput(fmt.Sprint("listed", n), "("+strings.Repeat("a, ", n)+"a) => b;"),
			literalInput(fmt.Sprint("curried", n), strings.Repeat("(a, b) => ", n)+"a;"))
	}
	benchmarkParsers(b, inputs, []contender{{"lrtag", func(src string) func() error {
		p := lambdas.Parser{MaxDepth: 1_000_000}
		return parsing(func(src string) (*lambdas.Program, error) {
			p.Reset()
			return p.ParseProgram("", src)
		}, src)
	}}})
}
