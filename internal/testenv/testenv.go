// Package testenv gives tests what lies outside the repository: other tools, real yacc grammars, and npm packages.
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
	if os.Getenv("LRTAG_GRAMMARS") == "" {
		tb.Skip("LRTAG_GRAMMARS is not set; see docs/performance.md")
	}
	return within(tb, "LRTAG_GRAMMARS", name)
}

// within returns the path of a name in the folder that a variable holds, and fails if nothing is there.
func within(tb testing.TB, variable, name string) string {
	tb.Helper()
	dir := os.Getenv(variable)
	// Each package's tests run in its own folder.
	if !filepath.IsAbs(dir) {
		tb.Fatalf("%s is %s, but must be an absolute path", variable, dir)
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		tb.Fatalf("%s: %v", variable, err)
	}
	return path
}
