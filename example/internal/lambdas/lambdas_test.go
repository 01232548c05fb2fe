package lambdas

import (
	"strings"
	"testing"
)

// The long list is past what two sides are followed for in lockstep.
func TestForksDoNotAllocate(t *testing.T) {
	src := strings.Repeat("f((a, b) => a + b, (x, y)); ("+strings.Repeat("p, ", 100)+"q) => 1;\n", 50)
	var p Parser
	allocations := testing.AllocsPerRun(5, func() {
		p.Reset()
		program, err := p.ParseProgram("", src)
		if err != nil || len(program.Stmts[99].(*Lambda).Params) != 101 {
			t.Fatal(program, err)
		}
	})
	if allocations > 0 {
		t.Errorf("a warm parser allocates %v times", allocations)
	}
}
