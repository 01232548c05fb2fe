package testenv

import (
	"runtime"
	"testing"
)

// recorder notes how a test would have ended.
type recorder struct {
	testing.TB
	ending string
}

func (r *recorder) end(ending string) {
	r.ending = ending
	runtime.Goexit()
}

func (r *recorder) Fatalf(string, ...any) { r.end("fails") }
func (r *recorder) Skipf(string, ...any)  { r.end("skips") }
func (r *recorder) Skip(...any)           { r.end("skips") }

func TestEndings(t *testing.T) {
	for _, c := range []struct {
		variable, value string
		find            func(testing.TB, string) string
		name, want      string
	}{
		{"CI", "true", Oracle, "go", "goes on"},
		{"CI", "true", Oracle, "no-such-oracle", "fails"},
		{"CI", "", Oracle, "no-such-oracle", "skips"},
		{"LRTAG_GRAMMARS", "", Grammars, ".", "skips"},
		{"LRTAG_GRAMMARS", t.TempDir(), Grammars, ".", "goes on"},
		{"LRTAG_GRAMMARS", t.TempDir(), Grammars, "missing.y", "fails"},
		{"LRTAG_GRAMMARS", ".", Grammars, ".", "fails"},
	} {
		t.Setenv(c.variable, c.value)
		r := &recorder{TB: t, ending: "goes on"}
		done := make(chan struct{})
		go func() {
			defer close(done)
			c.find(r, c.name)
		}()
		<-done
		if r.ending != c.want {
			t.Errorf("with %s=%s, a test that needs %s %s; want that it %s", c.variable, c.value, c.name, r.ending, c.want)
		}
	}
}
