package main

import (
	"errors"
	"io"
	"strings"
	"testing"
)

const data = `{"name": "Ada", "in": 0, "items": ["tea", "ink"], "none": [], "user": {"admin": true}}`

func TestRun(t *testing.T) {
	for input, want := range map[string]string{
		"":                                     "",
		"Hi {{ name }}, {{user.admin}}!":       "Hi Ada, true!",
		"if { end } }} {{ in }}{":              "if { end } }} 0{",
		"a{{/* {{ x }}\n */}} b{{/**/}}":       "a b",
		"{{ if none }}a{{ else }}b{{ end }}":   "b",
		"{{if name}}end{{end}}":                "end",
		"{{if name}}a{{if x}}b{{end}}c{{end}}": "ac",
		"{{ range name in items }}<{{ name }}>{{ end }}{{ name }}": "<tea><ink>Ada",

		"a\n{{ user.age }}":            "a\ninput:2:4: user.age has no value",
		"{{ range x in name }}{{end}}": "input:1:15: name is not a list",
		"{{ if name }}a":               `input:1:15: unexpected end of input, expected Text or "{{"`,
		"{{ end }}":                    `input:1:4: unexpected "end", expected Ident, "if" or "range"; "end" is a reserved word`,
		"{{/* a":                       "input:1:1: unterminated Comment",
	} {
		var out strings.Builder
		if err := run([]string{data}, strings.NewReader(input), &out); err != nil {
			message, _, _ := strings.Cut(err.Error(), "\n")
			out.WriteString(message)
		}
		if got := out.String(); got != want {
			t.Errorf("%q gives %q, want %q", input, got, want)
		}
	}
}

func TestFile(t *testing.T) {
	const want = "Dear Ada,\nyou ordered:\n- tea\n- ink\n"
	var out strings.Builder
	if err := run([]string{data, "testdata/order.tmpl"}, nil, &out); err != nil || out.String() != want {
		t.Errorf("got %q and %v, want %q", &out, err, want)
	}
}

func FuzzTemplate(f *testing.F) {
	f.Add("a { {{ user.name }} {{/* c */}}")
	f.Add("{{ range x in items }}{{ if x }}y{{ else }}n{{ end }}{{ end }}")
	f.Add("{{ if")
	f.Fuzz(func(t *testing.T, src string) {
		template, err := ParseTemplate("", src)
		if err == nil {
			// A missing value is a fair error; only a panic is a fault.
			_ = template.execute(io.Discard, object{"items": []any{1.0}, "user": object{"name": "Ada"}})
		} else if _, ok := errors.AsType[*SyntaxError](err); !ok {
			t.Errorf("%v is no SyntaxError", err)
		}
	})
}
