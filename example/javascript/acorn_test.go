package javascript_test

import (
	"encoding/json"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	js "github.com/lrtag/lrtag/example/javascript"
	"github.com/lrtag/lrtag/internal/testenv"
)

var folder = flag.String("folder", "", "also compare every JavaScript file under this folder with acorn")

// acorn is that parser, running in node.
type acorn struct {
	t        *testing.T
	requests *json.Encoder
	answers  *json.Decoder
}

type request struct {
	Source      string `json:"source"`
	IsModule    bool   `json:"isModule"`
	WantsTokens bool   `json:"wantsTokens"`
}

// answer has an error, or else a tree or the start and end of each token.
type answer struct {
	Tree   node
	Tokens [][2]int
	Error  string
}

func startAcorn(t *testing.T) *acorn {
	cmd := exec.CommandContext(t.Context(), testenv.Oracle(t, "node"), "testdata/acorn.js")
	cmd.Env = append(os.Environ(), "NODE_PATH="+filepath.Dir(testenv.NPM(t, "acorn")))
	cmd.Stderr = os.Stderr
	in, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { cmd.Wait() })
	return &acorn{t, json.NewEncoder(in), json.NewDecoder(out)}
}

func (a *acorn) parse(source string, isModule bool) answer {
	return a.ask(request{Source: source, IsModule: isModule})
}

func (a *acorn) ask(r request) (result answer) {
	if err := a.requests.Encode(r); err != nil {
		a.t.Fatal(err)
	}
	if err := a.answers.Decode(&result); err != nil {
		a.t.Fatal(err)
	}
	return result
}

func parse(name, source string, isModule bool) (any, error) {
	if isModule {
		return js.ParseModule(name, source)
	}
	return js.ParseScript(name, source)
}

// compare checks the tree of a source, and reports whether acorn has one.
func (a *acorn) compare(name, source string, isModule bool) bool {
	want := a.parse(source, isModule)
	if want.Error != "" {
		return false
	}
	if got, err := parse(name, source, isModule); err != nil {
		a.t.Error(err)
	} else if d := difference(estree(got), want.Tree); d != "" {
		a.t.Errorf("%s: %s", name, d)
	}
	return true
}

func read(tb testing.TB, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

// suite returns the files of one folder of test262-parser-tests.
func suite(t *testing.T, name string) []string {
	paths, _ := filepath.Glob(filepath.Join(testenv.NPM(t, "test262-parser-tests"), name, "*.js"))
	if len(paths) == 0 {
		t.Fatalf("the suite has no folder %s", name)
	}
	return paths
}

func isModule(path string) bool { return strings.HasSuffix(path, ".module.js") }

func TestValidFiles(t *testing.T) {
	t.Parallel()
	a := startAcorn(t)
	for _, path := range append(suite(t, "pass"), suite(t, "pass-explicit")...) {
		if !a.compare(path, read(t, path), isModule(path)) {
			t.Errorf("acorn rejects %s", path)
		}
	}
}

func TestLibraries(t *testing.T) {
	t.Parallel()
	a := startAcorn(t)
	for _, library := range testenv.JavaScriptLibraries(t) {
		if !a.compare(library.Path, read(t, library.Path), library.IsModule) {
			t.Errorf("acorn rejects %s", library.Path)
		}
	}
}

func TestFolder(t *testing.T) {
	if *folder == "" {
		t.Skip("-folder is not set")
	}
	a := startAcorn(t)
	compared := 0
	err := filepath.WalkDir(*folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !slices.Contains([]string{".js", ".mjs", ".cjs"}, filepath.Ext(path)) {
			return err
		}
		if source := read(t, path); a.compare(path, source, false) || a.compare(path, source, true) {
			compared++
		}
		return nil
	})
	if err != nil || compared == 0 {
		t.Fatalf("compared %d files: %v", compared, err)
	}
	t.Logf("compared %d files", compared)
}
