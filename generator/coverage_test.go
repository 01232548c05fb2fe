package generator_test

import (
	"regexp"
	"slices"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/generator/internal/spectest"
)

// TestSamplesCountCopiesOnce has a few alternatives, of which flags and gaps make hundreds of copies.
func TestSamplesCountCopiesOnce(t *testing.T) {
	t.Parallel()
	spec := spectest.Load(t, map[string]string{"copies": `
//lrtag:terminator ";" implied
//lrtag:start
type S struct {
	Inner *S     ~parser:"'a' @@:+A | 'b' @@:+B | 'c' @@:+C | 'd' @@:+D | '!' (?! Space) @@ | '?' (?= LineEnd) @@"~
	Leaf  int    ~parser:"| (?= +A | +B | +C | +D) @Int ';'"~
}`})["copies"]
	sentences, diags := generator.Sample(spec, 12, 1)
	if len(diags) > 0 {
		t.Error(diags)
	}
	for _, want := range []string{`a`, `b`, `c`, `d`, `![^ \n]`, `\?\s*\n`, `;`, `^[^;]*$`} {
		if !slices.ContainsFunc(sentences, regexp.MustCompile(want).MatchString) {
			t.Errorf("none of %q matches %s", sentences, want)
		}
	}
}
