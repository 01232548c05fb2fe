package golang

import (
	"flag"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

var all = flag.Bool("all", false, "use every file under GOROOT/src, not a sample")

// standardFiles returns every nth Go file of the standard library and the toolchain, or with -all each.
func standardFiles(t *testing.T, nth int) (paths []string) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	err = fs.WalkDir(os.DirFS(strings.TrimSpace(string(root))), "src", func(path string, d fs.DirEntry, err error) error {
		if err == nil && d.Name() == "testdata" {
			return fs.SkipDir
		}
		if err == nil && strings.HasSuffix(path, ".go") && !d.IsDir() {
			if count++; *all || count%nth == 0 {
				paths = append(paths, filepath.Join(strings.TrimSpace(string(root)), path))
			}
		}
		return err
	})
	if err != nil || len(paths) < 100 {
		t.Fatalf("found %d files (%v)", len(paths), err)
	}
	return paths
}

func readFile(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// agree checks that a file that go/parser accepts gets the same outline, and reports whether it accepts it.
func agree(t *testing.T, name, src string) bool {
	t.Helper()
	theirs, err := parser.ParseFile(token.NewFileSet(), name, src, parser.SkipObjectResolution)
	if err != nil {
		return false
	}
	ours, err := ParseFile(name, src)
	if err != nil {
		t.Error(err)
		return true
	}
	var got, want outline
	got.addOurs(reflect.ValueOf(ours), nil)
	want.addTheirs(theirs)
	for i := range max(len(got), len(want)) {
		if i == min(len(got), len(want)) || got[i] != want[i] {
			t.Errorf("%s:\n got %v\nwant %v", name, got[max(0, i-3):min(len(got), i+4)], want[max(0, i-3):min(len(want), i+4)])
			break
		}
	}
	return true
}

func TestStandardLibrary(t *testing.T) {
	accepted := 0
	for _, path := range standardFiles(t, 20) {
		if agree(t, path, readFile(t, path)) {
			accepted++
		}
	}
	t.Logf("compared %d files", accepted)
}

func corners() []string {
	return []string{
		"func f() { if x == (T{}) { }; if x == T { }; for _, x := range []T{{}} { }; for range &[2]int{} { }; switch x := f(T{}); x.y[0] { } }",
		"func f() { if g := func() T { return T{} }; g() == struct{}{} { } else if m[T{}] { } else { } }",
		"func f() { L: for { break L }; M: ; select { case c <- 1: case x, ok := <-c: default: }; switch x.(type) { case *T, []int: f() }; N: }",
		"type (A [N * M]int; B[P any] []P; C[P, Q *E] int; D[S ~[]E, E any] = S; F[P []E | [3]E,] int; G[P [N]*E] int; H [len(x)]int)",
		"type I interface { M(a, b int, c ...T) (x, y); ~int | p.T[U]; *T }; type S struct { a, b [N]T `x`; G[N]; *p.Q; c []T }",
		"func (r *R[K, V]) m(a, p.B, C[D], []E, ...func() <-chan F) chan<- chan int",
		"var _ = make(<-chan <-chan int); var _ = <-chan int(nil); var _ = (*[]func() *T)(p); var _ = struct{ T }.M",
		"const ( a = 0x_1p-2 + 1_0.e3i + 0b1 + 0o7 + '\\'' + '\\u00e9'; b ); var s = x[:][1:][:2][1:2:3]; var _ = -a.b * ^c &^ <-d || !e && f(g...,)",
	}
}

// TestSamplesAgree compares the random sentences that go/parser accepts too. The others are of the superset.
func TestSamplesAgree(t *testing.T) {
	accepted := 0
	for _, sample := range parsetest.Samples(t, 1000) {
		if !hasSpeltTypeParam(sample) && agree(t, sample, sample) {
			accepted++
		}
	}
	if t.Logf("go/parser accepts %d", accepted); accepted < 300 {
		t.Error("too few to show anything")
	}
}

// hasSpeltTypeParam reports whether a source has the cover that the package's documentation describes.
func hasSpeltTypeParam(src string) bool {
	file, _ := ParseFile("", src)
	for node := range Preorder(file) {
		if spec, ok := node.(*TypeSpec); ok && spec.Spelt != nil {
			return true
		}
	}
	return false
}

func TestCorners(t *testing.T) {
	for _, src := range corners() {
		if !agree(t, src, "package p; "+src) {
			t.Errorf("go/parser rejects %s", src)
		}
	}
	file, err := ParseFile("", "package p; type T[P *C | *D, Q any] int")
	if err != nil || file.Decls[0].(*TypeDecl).Specs[0].Spelt == nil {
		t.Errorf("a starred first type parameter gives %v", err)
	}
}

func TestRejects(t *testing.T) {
	for _, src := range []string{
		"func f() { if x == T{} { } }", "func f(a, b int, c)", "var x = []int{1\n}", "type S struct { []int }",
		"var x = a /* b", "func f() { switch { case 1: x case 2: } }", "var x int; import \"a\"", "var type int", "var x = '\\q'",
	} {
		if _, err := ParseFile("", "package p; "+src); err == nil || agree(t, "", "package p; "+src) {
			t.Errorf("%s is accepted", src)
		}
	}
}
