package generator_test

import (
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/generator/internal/spectest"
)

func TestHiddenClasses(t *testing.T) {
	t.Parallel()
	const pair = "\ntype S struct{ X string ~parser:\"@A '=' @B\"~ }"
	classes := func(a, b string) string { return "//lrtag:token A ~" + a + "~\n//lrtag:token B ~" + b + "~\n" }
	cases := map[string]struct{ source, want string }{
		"wider":          {classes(`[a-z]+`, `[a-z-]+`) + pair, "//lrtag:contextual A B"},
		"year":           {classes(`\d{4}`, `\d+`) + pair, "`1111` is scanned as A"},
		"onlyHidden":     {classes(`[a-z]+`, `[a-z-]+`) + "//lrtag:contextual B\n" + pair, "it: //lrtag:contextual A"},
		"matchFirst":     {classes(`[a-z]+`, `[a-z0-9]+`) + "//lrtag:token Eq ~=~\n//lrtag:match first\n" + pair, "A hides B"},
		"inMode":         {"//lrtag:token Open ~<~ push In\n//lrtag:mode In\n//lrtag:token Eq ~=~\n" + classes(`[a-z]+`, `[a-z-]+`) + "\ntype S struct{ X string ~parser:\"'<' @A '=' @B\"~ }", "`<a=b`"},
		"cured":          {classes(`[a-z]+`, `[a-z-]+`) + "//lrtag:contextual A B\n" + pair, ""},
		"disjoint":       {classes(`\d+`, `\d+\.\d+`) + pair, ""},
		"words":          {classes(`(?i)\b(select|order\s+by)\b`, `[a-zA-Z]+`) + pair, ""},
		"operators":      {classes(`<=|[-+*/%,.()<>!&^]`, `[^\s=]+`) + pair, ""},
		"catchAll":       {classes(`[a-z]+`, `[^=]`) + pair, ""},
		"defaults":       {"type S struct{ X string ~parser:\"@Ident '=' @Punct\"~ }", ""},
		"eitherWillDo":   {classes(`[a-z]+`, `[a-z-]+`) + "\ntype S struct{ X string ~parser:\"@A '=' @(A | B)\"~ }", ""},
		"takenAfterward": {classes(`[a-z]+`, `[a-z-]+`) + "\ntype S struct{ X *T ~parser:\"@@ A\"~ }\ntype T struct{ X string ~parser:\"'=' @B?\"~ }", ""},
	}
	sources := map[string]string{}
	for name, c := range cases {
		sources[name] = c.source
	}
	for name, spec := range spectest.Load(t, sources) {
		_, diags := generator.Generate(spec)
		want := cases[name].want
		if want == "" && len(diags) > 0 || want != "" && (len(diags) != 1 || !diags[0].Warning || !strings.Contains(diags[0].Message, want)) {
			t.Errorf("%s: got %v, want %q", name, diags, want)
		}
	}
}
