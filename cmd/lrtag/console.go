package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"

	"golang.org/x/term"

	"github.com/lrtag/lrtag/tagparse"
)

// console is where a command reads and writes.
type console struct {
	in       io.Reader
	out, err io.Writer
	// isTerminal means that err is a terminal, and colour that its user has not asked for plain text.
	isTerminal, colour bool
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func wantsColour(f *os.File) bool {
	return isTerminal(f) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

func (c console) misuse(format string, args ...any) int {
	fmt.Fprintf(c.err, "lrtag: %s\nRun 'lrtag help' for usage.\n", fmt.Sprintf(format, args...))
	return exitUsage
}

// nearby returns a diagnostic with its path as short as the working directory allows.
func nearby(d tagparse.Diagnostic) tagparse.Diagnostic {
	wd, _ := os.Getwd()
	if short, err := filepath.Rel(wd, d.Pos.Filename); err == nil && filepath.IsLocal(short) {
		d.Pos.Filename = short
	}
	return d
}

// print writes diagnostics, and returns the exit status.
func (c console) print(diags tagparse.Diagnostics) int {
	for _, d := range diags {
		text := nearby(d).String()
		if c.colour {
			text = coloured(text, d.Warning)
		}
		fmt.Fprintln(c.err, text)
	}
	if diags.Failed() {
		return exitFault
	}
	return exitOK
}

var (
	firstLine = regexp.MustCompile(`^(.*?: )(.*)`)
	remedy    = regexp.MustCompile(`(?m)^\t(Remedy|Or):`)
)

// coloured makes the place bold, a fault red, a warning yellow and a remedy green.
func coloured(text string, warning bool) string {
	hue := "31"
	if warning {
		hue = "33"
	}
	text = firstLine.ReplaceAllString(text, "\x1b[1m${1}\x1b[0;"+hue+"m${2}\x1b[0m")
	return remedy.ReplaceAllString(text, "\t\x1b[32m${1}:\x1b[0m")
}
