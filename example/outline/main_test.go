package main

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	for input, want := range map[string]string{
		"":                           "",
		"a\n  b\n    c\nd":           "1. a\n1.1. b\n1.1.1. c\n2. d\n",
		"a \r\n\t[x] b\r\n\t[ ] c\n": "1. a (1/2)\n1.1. b (1/1)\n1.2. c (0/1)\n",
		"a\n\n      # note\n  b #1":  "1. a\n1.1. b #1\n",
		"a (b\nc":                    "1. a (b\n2. c\n",
		"  a":                        `input:1:3: unexpected Indent, expected Title, "[ ]", "[x]" or end of input`,
		"[x]\na":                     "input:1:4: unexpected Newline, expected Title",
		"a\n    b\n  c":              "input:3:3: invalid indentation: it matches no outer level, in tabs and spaces",
	} {
		var out strings.Builder
		if err := run(nil, strings.NewReader(input), &out); err != nil {
			message, _, _ := strings.Cut(err.Error(), "\n")
			out.WriteString(message)
		}
		if got := out.String(); got != want {
			t.Errorf("%q gives %q, want %q", input, got, want)
		}
	}
}

func TestFile(t *testing.T) {
	var out strings.Builder
	if err := run([]string{"testdata/trip.txt"}, nil, &out); err != nil || !strings.HasPrefix(out.String(), "1. Travel (2/3)\n") {
		t.Errorf("got %q and %v, want two of three tasks done", &out, err)
	}
}

func FuzzOutline(f *testing.F) {
	f.Add("a\n  [x] b\n    [ ] c\n# d\ne")
	f.Add("a\r\n\tb\r\n")
	f.Add("a\n    b\n  c")
	f.Fuzz(func(t *testing.T, src string) {
		err := run(nil, strings.NewReader(src), io.Discard)
		if _, ok := errors.AsType[*SyntaxError](err); err != nil && !ok {
			t.Errorf("%v is no SyntaxError", err)
		}
	})
}
