package lower

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator/internal/spectest"
)

// In a source, ~ stands for a back quote. In a dump, a captured symbol follows the name of its field.
var lowerings = []struct{ name, source, dump string }{
	{"sequence", `type S struct {
		Key   string ~parser:"@Ident '='"~
		Value int    ~parser:"@Int"~
	}`, `
		S: Key=Ident '=' Value=Int`},

	{"fewPathsAreWrittenOut", `type S struct {
		Const bool   ~parser:"@'!'?"~
		Name  string ~parser:"@Ident ';'?"~
	}`, `
		S: Const='!' Name=Ident ';'
		S: Const='!' Name=Ident
		S: Name=Ident ';'
		S: Name=Ident`},

	{"tokensAreJoined", `type S struct {
		Sign string ~parser:"@('+' | '-') Int"~
	}`, `
		S: Sign=('+' | '-') Int`},

	{"equalStepsAreOneTail", `type S struct {
		Items []int ~parser:"'[' (@Int (',' @Int)*)? ']'"~
	}`, `
		S: '[' S.1
		S: '[' ']'
		S.1: Items=Int ',' S.1
		S.1: Items=Int ']'`},

	{"loopOfAlternatives", `type S struct {
		Plus  []int ~parser:"( '+' @Int"~
		Minus []int ~parser:"| '-' @Int )+"~
	}`, `
		S: (S.1 | S.2)
		S.1: '+' Plus=Int (S.1 | S.2)
		S.1: '+' Plus=Int
		S.2: '-' Minus=Int (S.1 | S.2)
		S.2: '-' Minus=Int`},

	{"interfaceHasNoRule", `//lrtag:start
	type S interface{ s() }
	type Not struct { X S ~parser:"'!' @@"~ }
	type Name struct { Text string ~parser:"@Ident"~ }
	func (*Not) s()  {}
	func (*Name) s() {}`, `
		Not: '!' X=S
		Name: Text=Ident`},

	{"guardNarrowsTokens", `type S struct {
		Op string ~parser:"(?! '+') @('+' | '-' | '*')"~
	}`, `
		S: Op=('-' | '*')`},
}

func TestLower(t *testing.T) {
	sources := map[string]string{}
	for _, c := range lowerings {
		sources[c.name] = c.source
	}
	specs := spectest.Load(t, sources)
	for _, c := range lowerings {
		t.Run(c.name, func(t *testing.T) {
			g, diags := Lower(specs[c.name])
			if g == nil {
				t.Fatal(diags)
			}
			if got, want := dump(g), strings.ReplaceAll(c.dump, "\t", ""); got != want {
				t.Errorf("got%s\nwant%s", got, want)
			}
		})
	}
}

func dump(g *Grammar) string {
	var text strings.Builder
	for i, rule := range g.Core.Rules {
		fmt.Fprintf(&text, "\n%s:", g.Core.Symbols[rule.LHS].Name)
		slots := g.Productions[i].Slots
		for j, symbol := range rule.RHS {
			text.WriteString(" ")
			if j < len(slots) && slots[j].Into != nil {
				text.WriteString(slots[j].Into.Path.Last().Name() + "=")
			}
			text.WriteString(g.Core.Symbols[symbol].Name)
		}
	}
	return text.String()
}
