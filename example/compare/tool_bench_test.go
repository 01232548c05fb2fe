package compare

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/lrtag/lrtag/internal/testenv"
)

// buildTool builds lrtag and returns its path.
func buildTool(tb testing.TB) string {
	path := filepath.Join(tb.TempDir(), "lrtag")
	if out, err := exec.Command("go", "build", "-C", "../..", "-o", path, "./cmd/lrtag").CombinedOutput(); err != nil {
		tb.Fatalf("%v\n%s", err, out)
	}
	return path
}

// benchmarkCommand times a whole process, in an empty folder, on a file.
func benchmarkCommand(b *testing.B, file string, command ...string) {
	testenv.Oracle(b, command[0])
	info, err := os.Stat(file)
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(info.Size())
	dir := b.TempDir()
	for b.Loop() {
		cmd := exec.Command(command[0], append(command[1:], file)...)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v\n%.1000s", err, out)
		}
	}
}

func BenchmarkTables(b *testing.B) {
	lrtag := buildTool(b)
	for _, name := range []string{"postgres", "cockroach"} {
		file := testenv.Grammars(b, name+".y")
		b.Run("input="+name+"/parser=lrtag", func(b *testing.B) { benchmarkCommand(b, file, lrtag, "report", "-k", "1") })
		b.Run("input="+name+"/parser=lrtag-k3", func(b *testing.B) { benchmarkCommand(b, file, lrtag, "report") })
		b.Run("input="+name+"/parser=bison-ielr", func(b *testing.B) { benchmarkCommand(b, file, "bison", "-Wnone", "-Dlr.type=ielr") })
	}
}
