// Package testenv gives tests what lies outside the repository: other tools, and real yacc grammars.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Oracle returns the path of a tool that a test compares with. Without the tool it skips
// the test, but in CI it fails, since a skipped comparison would pass there unseen.
func Oracle(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	switch {
	case err == nil:
	case os.Getenv("CI") == "true":
		tb.Fatalf("CI needs %s: %v", name, err)
	default:
		tb.Skipf("%s is not installed", name)
	}
	return path
}

// Grammars returns the path of a file or folder in the folder of real yacc grammars.
// It skips the test unless LRTAG_GRAMMARS names that folder, and fails if what it names lacks the file.
func Grammars(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("LRTAG_GRAMMARS")
	if dir == "" {
		tb.Skip("LRTAG_GRAMMARS is not set; see docs/performance.md")
	}
	// Each package's tests run in its own folder.
	if !filepath.IsAbs(dir) {
		tb.Fatalf("LRTAG_GRAMMARS is %s, but must be an absolute path", dir)
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		tb.Fatalf("LRTAG_GRAMMARS: %v", err)
	}
	return path
}
