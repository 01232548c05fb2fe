package compare

import (
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/example/golang"
)

// inGoTree returns the path of a file under GOROOT/src.
func inGoTree(tb testing.TB, name string) string {
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		tb.Fatalf("go env GOROOT: %v", err)
	}
	return filepath.Join(strings.TrimSpace(string(goroot)), "src", name)
}

// goInputs has two files that are rich in comments, one that is not, and a generated one.
func goInputs() (inputs []input) {
	for _, name := range []string{"net/http/server.go", "runtime/proc.go", "go/parser/parser.go", "cmd/compile/internal/ssa/rewriteARM.go"} {
		inputs = append(inputs, input{filepath.Base(name), func(tb testing.TB) string {
			content, err := os.ReadFile(inGoTree(tb, name))
			if err != nil {
				tb.Fatal(err)
			}
			return string(content)
		}})
	}
	return inputs
}

func lrtagGo(src string) (*golang.File, error) { return golang.ParseFile("", src) }

// standardGo converts src once, so that the copy is not timed.
func standardGo(src string) func() error {
	data := []byte(src)
	return func() error {
		_, err := parser.ParseFile(token.NewFileSet(), "", data, parser.SkipObjectResolution)
		return err
	}
}

func BenchmarkGo(b *testing.B) {
	benchmarkParsers(b, goInputs(), []contender{
		{"lrtag", func(src string) func() error { return parsing(lrtagGo, src) }},
		{"lrtag-reset", func(src string) func() error {
			var p golang.Parser
			return parsing(func(src string) (*golang.File, error) {
				p.Reset()
				return p.ParseFile("", src)
			}, src)
		}},
		{"go-parser", standardGo},
	})
}

func TestGoAllocations(t *testing.T) {
	for _, in := range goInputs() {
		src := in.load(t)
		if ours, theirs := warmAllocations(t, parsing(lrtagGo, src)), warmAllocations(t, standardGo(src)); 5*ours > theirs {
			t.Errorf("%s: %d allocations, more than a fifth of go/parser's %d", in.name, ours, theirs)
		}
	}
}

// BenchmarkGrowth shows whether time and memory for each byte depend on the size of the input.
func BenchmarkGrowth(b *testing.B) {
	for _, megabytes := range []int{10, 100} {
		repeated := func(head, part, tail string) string {
			return head + strings.Repeat(part, megabytes<<20/len(part)) + tail
		}
		size := "-" + strconv.Itoa(megabytes) + "MB"
		benchmarkParsers(b, []input{{"json" + size, func(tb testing.TB) string {
			return repeated("[", readGoJSON(tb, "twitter_status")+",", "0]")
		}}}, []contender{{"lrtag", func(src string) func() error { return parsing(lrtagJSON, src) }}})
		benchmarkParsers(b, []input{{"go" + size, func(tb testing.TB) string {
			_, declarations, _ := strings.Cut(goInputs()[2].load(tb), "\n)\n") // All that follows the imports.
			return repeated("package p\n", declarations, "")
		}}}, []contender{{"lrtag", func(src string) func() error { return parsing(lrtagGo, src) }}})
	}
}
