package generator_test

import (
	"bytes"
	"go/format"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// TestOutput checks that a file is stable and clean, and has no code for features that its grammar does not use.
func TestOutput(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.addPackage("plain", "//lrtag:token Word `[a-z]+`\n//lrtag:skip Space ` +`\n\ntype S struct {\nWord string `parser:\"@Word\"`\nNext *S `parser:\"(',' @@)?\"`\n}\n")
	generated := func() []byte {
		if diags := m.generate(); len(diags) > 0 {
			t.Fatal(diags)
		}
		source, err := os.ReadFile(filepath.Join(m.dir, "plain", "lrtag_gen.go"))
		if err != nil {
			t.Fatal(err)
		}
		return source
	}
	source := generated()
	if !bytes.Equal(source, generated()) {
		t.Error("a second run wrote other bytes")
	}
	if formatted, err := format.Source(source); err != nil || !bytes.Equal(formatted, source) {
		t.Errorf("the file is not as gofmt leaves it (%v)", err)
	}
	unused := regexp.MustCompile(`"reflect"|"unsafe"|lrQueue|lrModes|lrLayout|lrOverrun|lrComments|lrHandLexer|lrLines|lrUnquote|lrFold|toFloat|toInt|joinPieces|endsLine bool|Inspect|Stream`)
	if found := unused.FindAll(source, -1); found != nil {
		t.Errorf("the file has %s", found)
	}
}
