package generator_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

// module is a temporary Go module, with one grammar in each package.
type module struct {
	t   testing.TB
	dir string
	// parsers maps a name to the function that the driver calls, as "package.Func".
	parsers map[string]string
	// specs holds the grammars that generate has loaded, by package.
	specs map[string]*tagparse.Spec
}

func newModule(t testing.TB) *module {
	m := &module{t: t, dir: t.TempDir(), parsers: map[string]string{}, specs: map[string]*tagparse.Spec{}}
	m.write("go.mod", "module m\n\ngo 1.23\n")
	return m
}

func (m *module) write(name, content string) {
	m.t.Helper()
	path := filepath.Join(m.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		m.t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		m.t.Fatal(err)
	}
}

func (m *module) addPackage(name, source string) {
	m.write(name+"/ast.go", "package "+name+"\n\n//go:generate lrtag\n\n"+source)
}

var allOnTables = flag.Bool("tables", false, "make every parser run on tables, as those of very large grammars do")

// generate writes the parser of each package that has no fault, and returns the messages of each.
func (m *module) generate() map[string]tagparse.Diagnostics {
	specs, diags := tagparse.Load(tagparse.Config{Dir: m.dir}, "./...")
	for _, spec := range specs {
		m.specs[spec.Package.Name()] = spec
		generate := generator.Generate
		if *allOnTables || strings.HasSuffix(spec.Package.Name(), "OnTables") {
			generate = generator.GenerateOnTables
		}
		source, found := generate(spec)
		if diags = append(diags, found...); source != nil {
			m.write(filepath.Join(spec.Package.Name(), "lrtag_gen.go"), string(source))
		}
	}
	byPackage := map[string]tagparse.Diagnostics{}
	for _, d := range diags {
		if d.Pos.Filename == "" {
			m.t.Fatal(d)
		}
		name := filepath.Base(filepath.Dir(d.Pos.Filename))
		byPackage[name] = append(byPackage[name], d)
	}
	return byPackage
}

func (m *module) goCommand(args ...string) {
	m.t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Dir = m.dir
	if out, err := cmd.CombinedOutput(); err != nil {
		m.t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, out)
	}
}

// quickly halves the time to compile. The examples run optimised.
const quickly = "-gcflags=m/...=-l -N -dwarf=false"

type request struct {
	Parser string
	Input  []byte
}

type response struct {
	Tree, Error string
	Offset      int
	Expected    []string
}

// specialParser is a name for ParseT with recovery, or for StreamT: to the end, up to a silent writer, or with settings.
var specialParser = regexp.MustCompile(`^(\w+)\.(Recover|Stream|Silent|Resume)(\w+)$`)

// run builds the driver around the parsers and puts the requests to it.
func (m *module) run(requests []request) []response {
	m.t.Helper()
	if err := os.CopyFS(m.dir, os.DirFS("testdata/driver")); err != nil {
		m.t.Fatal(err)
	}
	var imports, entries []string
	for _, name := range slices.Sorted(maps.Keys(m.parsers)) {
		pkg, _, _ := strings.Cut(m.parsers[name], ".")
		imports = append(imports, fmt.Sprintf("import %q\n", "m/"+pkg))
		function := m.parsers[name]
		if match := specialParser.FindStringSubmatch(function); match != nil {
			function = fmt.Sprintf(map[string]string{
				"Recover": "(&%s.Parser{MaxErrors: 3}).Parse%s",
				"Stream":  "streamed(%s.Stream%s, false)",
				"Silent":  "streamed(%s.Stream%s, true)",
				"Resume":  "streamed((&%s.Parser{MaxErrors: 3, MaxBytes: 100}).Stream%s, false)",
			}[match[2]], pkg, match[3])
		}
		entries = append(entries, fmt.Sprintf("%q: %s,\n", name, function))
	}
	slices.Sort(imports)
	m.write("parsers.go", "package main\n"+strings.Join(slices.Compact(imports), "")+
		"func parsers() map[string]any { return map[string]any{\n"+strings.Join(entries, "")+"} }\n")
	m.goCommand("build", quickly, "-ldflags=-s -w", "-o", "driver.exe", ".")

	input, _ := json.Marshal(requests)
	var stderr bytes.Buffer
	cmd := exec.Command(filepath.Join(m.dir, "driver.exe"))
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
	out, err := cmd.Output()
	if err != nil {
		m.t.Fatalf("driver: %v\n%s", err, &stderr)
	}
	var responses []response
	if err := json.Unmarshal(out, &responses); err != nil {
		m.t.Fatal(err)
	}
	return responses
}
