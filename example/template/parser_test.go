package main

import (
	"testing"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func parseWith(src string, maxErrors int) (*Template, error) {
	return (&Parser{MaxErrors: maxErrors}).ParseTemplate("", src)
}

func TestSamples(t *testing.T) { parsetest.AcceptsSamples(t, parseWith) }

func FuzzRecovery(f *testing.F) {
	parsetest.Fuzz(f, parseWith, "{{ range x in items }}{{ if x }}y{{ else }}n{{ end }}{{ end }}")
}
