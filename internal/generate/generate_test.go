package generate_test

import (
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/internal/generate"
)

func write(t *testing.T, path, content string) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func runGo(t *testing.T, dir string, args ...string) string {
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return string(out)
}

func TestLinesAgreeWithGoGenerate(t *testing.T) {
	t.Setenv("SOME", "two words")
	content := "package p\n" + strings.Join([]string{
		`//go:generate a "b  c" "\x41\"" d"e  f" ""`,
		"//go:generate\ta\t b \r",
		`//go:generate a $GOFILE:$GOLINE ${GOPACKAGE}x $GOOS/$GOARCH "$SOME" x${NOT_SET}y ${DOLLAR}SOME`,
		`//go:generate gen early`,
		`//go:generate -command gen a "b c" $GOLINE ${DOLLAR}GOLINE`,
		`//go:generate gen late gen`,
		`//go:generate -command more gen x`,
		`//go:generate more y`,
		` //go:generate indented`,
		`//go:generated no`,
		`// go:generate no`,
		"/*\n//go:generate in a comment\n*/",
		"var _ = `\n//go:generate in a string\n`",
	}, "\n") + "\n"
	dir := t.TempDir()
	write(t, filepath.Join(dir, "go.mod"), "module m\n")
	write(t, filepath.Join(dir, "a.go"), content)
	got := ""
	for _, line := range generate.Lines(build.Default, filepath.Join(dir, "a.go"), []byte(content)) {
		got += strings.Join(line.Words, " ") + "\n"
	}
	if want := runGo(t, dir, "generate", "-n"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestCalls(t *testing.T) {
	for line, want := range map[string]string{
		`lrtag`: "{[] 0   []} [.]",
		`lrtag "-prefix=P" --k 2 -type A,B -tags "x y" -output "a b.go" ./c d`: "{[A B] 2 P a b.go [x y]} [./c d]",
		`../bin/lrtag.exe -prefix P`:                            "{[] 0 P  []} [.]",
		`go tool lrtag -prefix P`:                               "{[] 0 P  []} [.]",
		`go run -tags x -mod=mod example.com/cmd/lrtag@v1 -k=1`: "{[] 1   []} [.]",
		`go run ../cmd/lrtag/`:                                  "{[] 0   []} [.]",
		`env GOOS=js lrtag`:                                     "{[] 0   []} [.] GOOS=js",
		`sh -c "true && lrtag -prefix P; cd x; lrtag"`:          "{[] 0 P  []} [.]",
		`nice lrtag -prefix P`:                                  "{[] 0 P  []} [.] weak",
		`lrtag -check ./...`:                                    "{[] 0   []} [./...] weak",
		`go install example.com/cmd/lrtag@v1`:                   "",
		`go build -o bin/lrtag ./cmd/lrtag`:                     "",
		`go run ./other lrtag`:                                  "",
		`lrtag report .`:                                        "",
		`lrtag -unknown`:                                        "",
		`lrtag "-prefix`:                                        "",
		`lrtag "-prefix"P`:                                      "",
	} {
		got := ""
		for _, l := range generate.Lines(build.Default, "a.go", []byte("package p\n//go:generate "+line+"\n")) {
			for _, call := range l.Calls() {
				got += strings.Join(append([]string{fmt.Sprint(call.Flags, call.Patterns)}, call.Env...), " ")
				if call.IsWeak {
					got += " weak"
				}
			}
		}
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", line, got, want)
		}
	}
}

func TestReachesAgreesWithGoList(t *testing.T) {
	root := t.TempDir()
	write(t, filepath.Join(root, "go.mod"), "module m\n")
	write(t, filepath.Join(root, "a", "nested", "go.mod"), "module nested\n")
	paths := map[string]string{"a/nested": "nested"}
	for _, dir := range strings.Fields("a a/b a/b/c a/bc a/testdata/d a/_e ab f") {
		paths[dir] = "m/" + dir
	}
	for dir := range paths {
		write(t, filepath.Join(root, dir, "a.go"), "package p\n")
	}
	for _, pattern := range strings.Fields(". ./ ./... ./b ./b/... ./b... ./.../c ../f ../... ./testdata/d m/a/b m/a/... m/a... m/...") {
		listed := strings.Fields(runGo(t, filepath.Join(root, "a"), "list", pattern))
		call := generate.Call{Line: generate.Line{Path: filepath.Join(root, "a", "a.go")}, Patterns: []string{pattern}}
		for dir, path := range paths {
			got := call.Reaches(filepath.Join(root, dir), path) != generate.NotAtAll
			if got != slices.Contains(listed, path) {
				t.Errorf("%s reaches %s: %t", pattern, dir, got)
			}
		}
	}
}
