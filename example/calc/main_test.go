package main

import (
	"strings"
	"testing"
)

func TestRun(t *testing.T) {
	for input, want := range map[string]string{
		"1 + 2 * 3":                  "7",
		"10 - 4 - 3; 2^3^2; -2^2;":   "3 512 -4",
		"r = 1.5; max(r * 2, 7 % 4)": "3",
		"sqrt(3^2 + 4^2) * -(1 - 2)": "5",
		"":                           "",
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
