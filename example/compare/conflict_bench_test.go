package compare

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/lrtag/lrtag/internal/testenv"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/lrcore/yacc"
)

// BenchmarkConflicts times the report, which explains each cause once. Beside it, lrtag's
// search and Bison's each take every conflict, and count the ambiguities that they prove.
func BenchmarkConflicts(b *testing.B) {
	lrtag := buildTool(b)
	for _, name := range []string{"lua", "awk", "c11", "anko", "promql"} {
		file := testenv.Grammars(b, name+".y")
		b.Run(name+"/report", func(b *testing.B) { benchmarkCommand(b, file, lrtag, "report") })
		b.Run(name+"/report-k1", func(b *testing.B) { benchmarkCommand(b, file, lrtag, "report", "-k", "1") })
		b.Run(name+"/lrtag", func(b *testing.B) { countFor(b, file, lrtagExamples) })
		b.Run(name+"/bison", func(b *testing.B) { countFor(b, file, bisonExamples) })
	}
}

func countFor(b *testing.B, file string, search func(*testing.B, string) (explained, ambiguous int)) {
	for b.Loop() {
		explained, ambiguous := search(b, file)
		b.ReportMetric(float64(explained), "explained")
		b.ReportMetric(float64(ambiguous), "ambiguous")
	}
}

func lrtagExamples(b *testing.B, path string) (explained, ambiguous int) {
	src, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	file, err := yacc.Read(path, src)
	if err != nil {
		b.Fatal(err)
	}
	a, err := lrcore.Build(file.Grammar, lrcore.Options{})
	if err != nil {
		b.Fatal(err)
	}
	e := explain.New(a)
	for _, c := range a.Conflicts {
		other := explain.Shift
		if len(c.Shifts) == 0 {
			other = c.Reduces[1]
		}
		example := e.Conflict(c, c.Reduces[0], other, 1)
		if example.Trees[0] != nil || example.Trees[1] != nil {
			explained++
		}
		if example.Verdict == explain.Ambiguous {
			ambiguous++
		}
	}
	b.ReportMetric(float64(len(a.Conflicts)), "conflicts")
	return explained, ambiguous
}

// bisonExamples counts what Bison prints within a minute. It gives some conflicts
// several examples, and lets one example serve several tokens.
func bisonExamples(b *testing.B, path string) (explained, ambiguous int) {
	testenv.Oracle(b, "bison")
	ctx, cancel := context.WithTimeout(b.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "bison", "-Wcounterexamples", "-Dlr.type=ielr", path)
	cmd.Dir, cmd.Env = b.TempDir(), append(cmd.Environ(), "LC_ALL=C")
	out, _ := cmd.CombinedOutput() // It fails on the time limit, and on conflicts that the file does not expect.
	ambiguous = bytes.Count(out, []byte("\n  Example: "))
	return ambiguous + bytes.Count(out, []byte("\n  First example: ")), ambiguous
}
