// Package spectest loads small grammars for the tests of single phases.
package spectest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/tagparse"
)

// Load returns the grammar of each source, by its name. In a source, ~ stands for a back quote.
func Load(t testing.TB, sources map[string]string) map[string]*tagparse.Spec {
	t.Helper()
	files := map[string]string{"go.mod": "module m\n\ngo 1.23\n"}
	for name, source := range sources {
		files[name+"/ast.go"] = "package " + name + "\n\n//go:generate lrtag\n\n" + strings.ReplaceAll(source, "~", "`")
	}
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	loaded, diags := tagparse.Load(tagparse.Config{Dir: dir}, "./...")
	if diags.Failed() || len(loaded) != len(sources) {
		t.Fatalf("loaded %d of %d grammars: %v", len(loaded), len(sources), diags)
	}
	specs := map[string]*tagparse.Spec{}
	for _, spec := range loaded {
		specs[spec.Package.Name()] = spec
	}
	return specs
}
