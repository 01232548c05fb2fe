package docs_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

// TestGrammars generates and vets every grammar that the pages show, each as a package of its own.
func TestGrammars(t *testing.T) {
	pages, err := filepath.Glob("*.md")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	write(t, filepath.Join(dir, "go.mod"), "module docs\n\ngo 1.23\n")
	count := 0
	for _, page := range append(pages, "../README.md") {
		for _, g := range grammars(t, page) {
			write(t, filepath.Join(dir, g.name, "ast.go"), g.source)
			count++
		}
	}

	specs, diags := tagparse.Load(tagparse.Config{Dir: dir}, "./...")
	for _, spec := range specs {
		source, found := generator.Generate(spec)
		if diags = append(diags, found...); source != nil {
			write(t, filepath.Join(dir, spec.Package.Name(), "lrtag_gen.go"), string(source))
		}
	}
	for _, d := range diags {
		t.Error(d)
	}
	if count == 0 || len(specs) != count {
		t.Errorf("%d of %d grammars were loaded", len(specs), count)
	}
	if t.Failed() {
		return
	}

	vet := exec.Command("go", "vet", "./...")
	vet.Dir = dir
	if out, err := vet.CombinedOutput(); err != nil {
		t.Errorf("go vet: %v\n%s", err, out)
	}
}

// grammar is a block of a page, made into a Go file.
type grammar struct {
	// name is the package's, such as tags_6 for the block that opens on line 6 of tags.md.
	name   string
	source string
}

// grammars returns the Go blocks of a page that have a parser or prec tag, or a directive.
func grammars(t *testing.T, page string) []grammar {
	t.Helper()
	content, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	var (
		text      = strings.ReplaceAll(string(content), "\r\n", "\n")
		stem      = regexp.MustCompile(`\W`).ReplaceAllString(strings.TrimSuffix(filepath.Base(page), ".md"), "_")
		block     = regexp.MustCompile("(?ms)^```go\n(.*?)^```$")
		isGrammar = regexp.MustCompile(`(parser|prec):"|//lrtag:`)
		clause    = regexp.MustCompile(`(?m)^package \w+$`)
		found     []grammar
	)
	for _, at := range block.FindAllStringSubmatchIndex(text, -1) {
		code := text[at[2]:at[3]]
		if !isGrammar.MatchString(code) {
			continue
		}
		// The padding gives a message the line number that it has in the page.
		line := strings.Count(text[:at[2]], "\n")
		name := fmt.Sprintf("%s_%d", stem, line)
		source := "package " + name + strings.Repeat("\n", line) + clause.ReplaceAllString(code, "") + "\n//go:generate lrtag\n"
		found = append(found, grammar{name, source})
	}
	return found
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}
