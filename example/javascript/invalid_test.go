package javascript_test

import "testing"

func TestInvalidFiles(t *testing.T) {
	a := startAcorn(t)
	n := 0
	for _, path := range suite(t, "fail") {
		source := read(t, path)
		want := a.parse(source, isModule(path))
		if _, err := parse(path, source, isModule(path)); err == nil && want.Error != "" {
			n++
			t.Logf("%s | %.70q", want.Error, source)
		} else if want.Error == "" {
			a.compare(path, source, isModule(path))
		}
	}
	t.Log(n)
}
