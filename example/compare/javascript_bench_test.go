package compare

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/lrtag/lrtag/example/javascript"
	"github.com/lrtag/lrtag/internal/testenv"
	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/js"
)

func javaScriptInput(library testenv.Library) input {
	return input{filepath.Base(library.Path), func(tb testing.TB) string {
		data, err := os.ReadFile(library.Path)
		if err != nil {
			tb.Fatal(err)
		}
		return string(data)
	}}
}

// javaScriptParsers returns the contenders for scripts or for modules. The peer has one function for both.
func javaScriptParsers(isModule bool) []contender {
	reset := func(src string) func() error {
		var p javascript.Parser
		return func() (err error) {
			p.Reset()
			if isModule {
				_, err = p.ParseModule("", src)
			} else {
				_, err = p.ParseScript("", src)
			}
			return err
		}
	}
	return []contender{{"lrtag", javaScriptByLrtag(isModule)}, {"lrtag-reset", reset}, {"tdewolff", javaScriptByTdewolff}}
}

func javaScriptByLrtag(isModule bool) func(src string) func() error {
	return func(src string) func() error {
		if isModule {
			return func() error { _, err := javascript.ParseModule("", src); return err }
		}
		return func() error { _, err := javascript.ParseScript("", src); return err }
	}
}

// javaScriptByTdewolff also resolves each name to its scope, which package javascript does not.
func javaScriptByTdewolff(src string) func() error {
	data := append([]byte(src), 0)[:len(src)] // With room for its sentinel, it copies nothing.
	return func() error {
		_, err := js.Parse(parse.NewInputBytes(data), js.Options{})
		return err
	}
}

func BenchmarkJavaScript(b *testing.B) {
	for _, library := range testenv.JavaScriptLibraries(b) {
		benchmarkParsers(b, []input{javaScriptInput(library)}, javaScriptParsers(library.IsModule))
	}
}

func TestJavaScriptAllocations(t *testing.T) {
	for _, library := range testenv.JavaScriptLibraries(t) {
		src := javaScriptInput(library).load(t)
		ours, theirs := warmAllocations(t, javaScriptByLrtag(library.IsModule)(src)), warmAllocations(t, javaScriptByTdewolff(src))
		if 5*ours > theirs {
			t.Errorf("%s: %d allocations, more than a fifth of tdewolff's %d", library.Path, ours, theirs)
		}
	}
}
