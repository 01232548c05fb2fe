package compare

import (
	"bytes"
	"flag"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

var rewrite = flag.Bool("update", false, "rewrite the expected output of migrate")

// participleModule returns an empty module that can import participle.
func participleModule(t *testing.T) string {
	dir := t.TempDir()
	sums, err := os.ReadFile("go.sum")
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, filepath.Join(dir, "go.sum"), sums)
	writeFile(t, filepath.Join(dir, "go.mod"), []byte("module m\n\ngo 1.23\n\nrequire github.com/alecthomas/participle/v2 v2.1.4\n"))
	return dir
}

func writeFile(t *testing.T, path string, content []byte) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, content, 0o644); err != nil {
		t.Fatal(err)
	}
}

func readFile(t testing.TB, path string) []byte {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// runIn returns all that a command prints, and its exit status.
func runIn(dir string, command ...string) (string, int) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	out, _ := cmd.CombinedOutput()
	return string(out), cmd.ProcessState.ExitCode()
}

// TestMigrateMessages runs migrate on each section of an archive, and compares what it prints
// with the section after it. Then it checks that -w writes only what generates, and only once.
func TestMigrateMessages(t *testing.T) {
	t.Parallel()
	const path, header = "testdata/migrate.txtar", `package p

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

var _ lexer.Token

`
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lrtag, module := buildTool(t), participleModule(t)
	var migrated []string
	for i := 0; i < len(archive.Files); i += 2 {
		words := strings.Fields(archive.Files[i].Name) // A name, and then any flags.
		name, source := words[0], append([]byte(header), archive.Files[i].Data...)
		migrate := append([]string{lrtag, "migrate"}, words[1:]...)
		dir := filepath.Join(module, name)
		file := filepath.Join(dir, "a.go")
		writeFile(t, file, source)
		out, status := runIn(dir, migrate...)
		if out += fmt.Sprintln("exit status", status); *rewrite {
			archive.Files[i+1].Data = []byte(out)
		} else if out != string(archive.Files[i+1].Data) {
			t.Errorf("%s draws:\n%s", name, out)
		}
		runIn(dir, append(migrate, "-w")...)
		if bytes.Equal(readFile(t, file), source) != (status != 0) {
			t.Errorf("%s: -w gives:\n%s", name, readFile(t, file))
		}
		if status == 0 {
			checkMigrated(t, lrtag, file)
			migrated = append(migrated, "./"+name)
		}
	}
	if out, status := runIn(module, append([]string{"go", "build"}, migrated...)...); status != 0 {
		t.Errorf("what was written does not build:\n%s", out)
	}
	if *rewrite {
		writeFile(t, path, txtar.Format(archive))
	}
}

func checkMigrated(t *testing.T, lrtag, file string) {
	once, dir := readFile(t, file), filepath.Dir(file)
	if formatted, err := format.Source(once); err != nil || !bytes.Equal(formatted, once) {
		t.Errorf("%s is not as gofmt leaves it:\n%s", file, once)
	}
	generate := strings.Fields(regexp.MustCompile(`//go:generate lrtag(.*)`).FindStringSubmatch(string(once))[1])
	if out, status := runIn(dir, append([]string{lrtag}, generate...)...); status != 0 {
		t.Errorf("%s does not generate:\n%s", file, out)
	}
	if out, status := runIn(dir, lrtag, "migrate", "-w"); status != 0 || !bytes.Equal(readFile(t, file), once) {
		t.Errorf("%s: a second run says\n%s\nand leaves\n%s", file, out, readFile(t, file))
	}
}

// TestMigratedIsCurrent checks that the directives of the migrated packages are just what migrate adds.
func TestMigratedIsCurrent(t *testing.T) {
	t.Parallel()
	lrtag, module := buildTool(t), participleModule(t)
	added := regexp.MustCompile(`(?m)^(//\n)?//lrtag:start\n|\n//go:generate lrtag(?s:.*)`)
	paths, _ := filepath.Glob("migrated/*/grammar.go")
	if len(paths) < 10 {
		t.Errorf("only %d grammars", len(paths))
	}
	for _, path := range paths {
		want, file := readFile(t, path), filepath.Join(module, path)
		writeFile(t, file, added.ReplaceAll(want, nil))
		if out, status := runIn(filepath.Dir(file), lrtag, "migrate", "-w"); status != 0 || !bytes.Equal(readFile(t, file), want) {
			t.Errorf("%s: migrate says\n%s\nand writes\n%s", path, out, readFile(t, file))
		}
	}
}
