package compare

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

var (
	oldGrammars = flag.Int("migrate.grammars", 10, "how many random grammars to migrate")
	oldSeed     = flag.Uint64("migrate.seed", 1, "the seed of the first")
	oldFolder   = flag.String("migrate.keep", "", "a module with participle to keep them in")
)

// comparingMain prints, for each package, how many inputs participle accepts, and the first on which the new parser differs.
const comparingMain = `package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"

%s)

func compare[T any](name string, old, ours func(src string) (*T, error)) {
	inputs, _ := os.ReadFile(name + "/inputs")
	accepted, difference := 0, ""
	for _, input := range strings.Split(string(inputs), "\n") {
		theirTree, err := old(input)
		if err != nil {
			continue
		}
		accepted++
		ourTree, err := ours(input)
		want, _ := json.Marshal(theirTree)
		got, _ := json.Marshal(ourTree)
		if string(got) != string(want) && (difference == "" || len(input) < strings.Index(difference, " gives ")) {
			difference = fmt.Sprintf("%%s gives %%s (%%v), not %%s", input, got, err, want)
		}
	}
	fmt.Printf("%%s\t%%d\t%%s\n", name, accepted, difference)
}

func main() {
%s}
`

func TestMigrateRandom(t *testing.T) {
	t.Parallel()
	const inputsPerGrammar = 400
	lrtag, module := buildTool(t), *oldFolder
	if module == "" {
		module = participleModule(t)
	}
	var imports, calls strings.Builder
	said, sources := map[string]string{}, map[string]string{}
	refused := 0
	for seed := *oldSeed; seed < *oldSeed+uint64(*oldGrammars); seed++ {
		g, name := newOldGrammar(seed), fmt.Sprint("g", seed)
		sources[name] = g.source(name)
		writeFile(t, filepath.Join(module, name, "a.go"), []byte(sources[name]))
		writeFile(t, filepath.Join(module, name, "inputs"), []byte(strings.Join(g.inputs(inputsPerGrammar), "\n")))
		out, status := runIn(filepath.Join(module, name), lrtag, "migrate", "-w")
		if status != 0 && strings.Contains(out, "contradict what follows") {
			refused++
			continue
		}
		if status != 0 {
			t.Errorf("%s is refused:\n%s\n%s", name, out, sources[name])
			continue
		}
		said[name] = out
		fmt.Fprintf(&imports, "\t\"m/%s\"\n", name)
		fmt.Fprintf(&calls, "\tcompare(%q, func(src string) (*%[1]s.S0, error) { return %[1]s.Old.ParseString(\"\", src) }, func(src string) (*%[1]s.S0, error) { return %[1]s.ParseS0(\"\", src) })\n", name)
	}
	if out, status := runIn(module, lrtag, "./..."); status != 0 {
		t.Fatal(out)
	}
	writeFile(t, filepath.Join(module, "main.go"), fmt.Appendf(nil, comparingMain, &imports, &calls))
	out, status := runIn(module, "go", "run", "-gcflags=m/...=-N -l", ".")
	if status != 0 {
		t.Fatal(out)
	}
	var accepted, ambiguous, reported, leaking int
	for line := range strings.Lines(out) {
		name, rest, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		count, difference, _ := strings.Cut(rest, "\t")
		var n int
		fmt.Sscan(count, &n)
		accepted += n
		if strings.Contains(string(readFile(t, filepath.Join(module, name, "a.go"))), "//lrtag:prefer first") {
			ambiguous++
		}
		switch {
		case strings.HasSuffix(said[name], "see the trees above\n"):
			reported++
		case strings.Contains(said[name], "participle leaves a capture"):
			leaking++
		case difference != "":
			t.Errorf("%s: %s\nmigrate said:\n%s\n%s", name, difference, said[name], sources[name])
		}
	}
	t.Logf("%d grammars, %d with conflicts: %d are reported, and %d more leak a capture; participle accepts %d inputs", len(said), ambiguous, reported, leaking, accepted)
	t.Logf("%d others are refused, for a struct whose tests let nothing match", refused)
	if accepted < len(said)*inputsPerGrammar/4 || ambiguous == 0 {
		t.Error("that shows too little")
	}
}
