package main

import (
	"bufio"
	"io"
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	for input, want := range map[string]string{
		"1 + 2 * 3":                  "7",
		"10 - 4 - 3; 2^3^2; -2^2;":   "3 512 -4",
		"r = 1.5; max(r * 2, 7 % 4)": "3",
		"sqrt(3^2 + 4^2) * -(1 - 2)": "5",
		" ":                          "",
		"1;\n  x":                    "1 input:2:3: x has no value",
		"sqrt(1, 2)":                 "input:1:1: there is no function sqrt of 2 arguments",
		"(1 +":                       `input:1:5: unexpected end of input, expected Float, Ident, Int, "(" or "-" (1 + ^`,
	} {
		var out strings.Builder
		if err := run([]string{input}, nil, &out); err != nil {
			out.WriteString(err.Error())
		}
		if got := strings.Join(strings.Fields(out.String()), " "); got != want {
			t.Errorf("%q gives %s, want %s", input, got, want)
		}
	}
}

// TestConverse would hang if an answer waited for the next line.
func TestConverse(t *testing.T) {
	questions, ask := io.Pipe()
	answers, answer := io.Pipe()
	go func() { answer.CloseWithError(run(nil, questions, answer)) }()
	lines := bufio.NewScanner(answers)
	for _, turn := range [][2]string{
		{"x = 2\nx + 1\n", "3"},
		{"x *\n 4;", "8"},
		{"1 2\n", `input:4:6: unexpected "2", expected an operator or ";"`},
		{"y\n", "input:5:1: y has no value"},
		{"x\r\n", "2"},
	} {
		io.WriteString(ask, turn[0])
		if lines.Scan(); lines.Text() != turn[1] {
			t.Errorf("%q gives %s, want %s", turn[0], lines.Text(), turn[1])
		}
	}
	if ask.Close(); lines.Scan() || lines.Err() != nil {
		t.Errorf("at the end: %q, %v", lines.Text(), lines.Err())
	}
}
