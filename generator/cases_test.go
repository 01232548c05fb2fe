package generator_test

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// check is a line of a case, such as
//
//	// "1 + 2" → Sum{Left:1 Right:2}
//	// Other "1 +" → 1:4: unexpected end of input…
//
// It calls ParseS, or the function that it names, and expects that tree or that error.
// The input may be several quoted parts, each repeated if *N follows. … stands for any text.
var check = regexp.MustCompile(`(?m)^// (\w+ )?(".*) → (.*)$`)

// shownWarning matches the warnings about what some cases are there to show.
var shownWarning = regexp.MustCompile(`prefer first always chooses|has no effect in this tag|Key hides Val`)

var inputPart = regexp.MustCompile(`("(?:[^"\\]|\\.)*")(?:\*(\d+))?`)

// TestCases generates, vets, compiles and runs the grammars in testdata/*.txtar. Each
// section is a package, or a further file if its name has a slash.
func TestCases(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	files, _ := filepath.Glob("testdata/*.txtar")
	var requests []request
	var wants, labels []string
	isNamed := map[string]bool{}
	for _, file := range files {
		archive, err := txtar.ParseFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, section := range archive.Files {
			if strings.Contains(section.Name, "/") {
				m.write(section.Name, string(section.Data))
				continue
			}
			if isNamed[section.Name] {
				t.Fatalf("two cases are named %s", section.Name)
			}
			isNamed[section.Name] = true
			m.addPackage(section.Name, string(section.Data))
			checks := check.FindAllStringSubmatch(string(section.Data), -1)
			if len(checks) == 0 {
				t.Errorf("%s checks nothing", section.Name)
			}
			for _, c := range checks {
				function := section.Name + "." + strings.TrimSpace(cmp.Or(c[1], "ParseS"))
				m.parsers[function] = function
				requests = append(requests, request{function, expandInput(t, c[2])})
				wants, labels = append(wants, c[3]), append(labels, function+" "+c[2])
			}
		}
	}
	for _, diags := range m.generate() {
		for _, d := range diags {
			if !shownWarning.MatchString(d.Message) {
				t.Error(d)
			}
		}
	}
	if t.Failed() {
		return
	}
	samples := sampleRequests(t, m)
	responses := m.run(append(requests, samples...))
	checkSamples(t, samples, responses[len(requests):])
	for i, r := range responses[:len(requests)] {
		got := strings.TrimSpace(r.Tree + " " + strings.ReplaceAll(r.Error, "\n", " & "))
		if !regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(wants[i]), "…", ".*") + "$").MatchString(got) {
			t.Errorf("%s\n got %.500s\nwant %s", labels[i], got, wants[i])
		}
	}
	checkSupportIsUsed(t, m)
	m.goCommand("vet", quickly, "-structtag=false", "./...")
}

func expandInput(t *testing.T, parts string) []byte {
	var input []byte
	for _, part := range inputPart.FindAllStringSubmatch(parts, -1) {
		text, err := strconv.Unquote(part[1])
		if err != nil {
			t.Fatalf("%s: %v", part[1], err)
		}
		count, _ := strconv.Atoi(cmp.Or(part[2], "1"))
		input = append(input, strings.Repeat(text, count)...)
	}
	return input
}

// checkSupportIsUsed fails for a function of the support package that no case brought into its parser.
func checkSupportIsUsed(t *testing.T, m *module) {
	function := regexp.MustCompile(`(?m)^func (\(\w+ \*?lr\w+(\[T\])?\) \w+|lr\w+)`)
	declared := func(pattern string) map[string]bool {
		names := map[string]bool{}
		files, _ := filepath.Glob(pattern)
		for _, file := range files {
			if name := filepath.Base(file); strings.HasPrefix(name, "tool") || strings.HasSuffix(name, "_test.go") {
				continue
			}
			source, _ := os.ReadFile(file)
			for _, name := range function.FindAllString(string(source), -1) {
				names[name] = true
			}
		}
		return names
	}
	used := declared(filepath.Join(m.dir, "*", "lrtag_gen.go"))
	for name := range declared("internal/support/*.go") {
		if !used[name] {
			t.Errorf("no case needs %s", name)
		}
	}
}
