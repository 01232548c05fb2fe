package main

import (
	"go/token"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/tagparse"
)

func TestColour(t *testing.T) {
	diags := tagparse.Diagnostics{{Pos: token.Position{Filename: "a.go", Line: 1, Column: 2}, Message: "bad: very\n\tRemedy: mend"}}
	for colour, want := range map[bool]string{
		false: "a.go:1:2: bad: very\n\tRemedy: mend\n",
		true:  "\x1b[1ma.go:1:2: \x1b[0;31mbad: very\x1b[0m\n\t\x1b[32mRemedy:\x1b[0m mend\n",
	} {
		var got strings.Builder
		if (console{err: &got, colour: colour}).print(diags); got.String() != want {
			t.Errorf("got %q, want %q", &got, want)
		}
	}
}

func TestColourNeedsATerminal(t *testing.T) {
	t.Setenv("TERM", "xterm")
	terminal, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil {
		t.Skip(err)
	}
	defer terminal.Close()
	file, err := os.Open(os.DevNull)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if t.Setenv("NO_COLOR", ""); wantsColour(file) {
		t.Error("a file gets colour")
	}
	if !wantsColour(terminal) && runtime.GOOS == "linux" {
		t.Error("a terminal gets no colour")
	}
	if t.Setenv("NO_COLOR", "1"); wantsColour(terminal) {
		t.Error("NO_COLOR is not honoured")
	}
}
