package testenv

import (
	"os"
	"path/filepath"
	"testing"
)

// NPM returns the path of a package, or of a file in one, under the node_modules that LRTAG_NPM names.
// Without that it skips the test, but in CI it fails.
func NPM(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("LRTAG_NPM")
	switch {
	case dir == "" && os.Getenv("CI") == "true":
		tb.Fatal("CI needs LRTAG_NPM")
	case dir == "":
		tb.Skip("LRTAG_NPM is not set; see docs/performance.md")
	}
	return within(tb, "LRTAG_NPM", name)
}

// Library is a large file of real JavaScript.
type Library struct {
	Path     string
	IsModule bool
}

// JavaScriptLibraries returns lodash, jQuery and three.js, each as written and minified.
func JavaScriptLibraries(tb testing.TB) []Library {
	tb.Helper()
	library := func(name string, isModule bool) Library { return Library{NPM(tb, filepath.FromSlash(name)), isModule} }
	return []Library{
		library("lodash/lodash.js", false),
		library("lodash/lodash.min.js", false),
		library("jquery/dist/jquery.js", false),
		library("jquery/dist/jquery.min.js", false),
		library("three/build/three.core.js", true),
		library("three/build/three.core.min.js", true),
	}
}
