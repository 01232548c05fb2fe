package coldtables

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spectest"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
)

// A dump has a line for each row of actions: s shifts, c shifts as a class, r reduces and p peeks.
// A line for a state goes on with each way to finish a rule, as the symbols so far and the tokens to come.
var dumps = []struct{ name, source, dump string }{
	{"list", `type S struct {
		Items []int ~parser:"'[' (@Int ',')* ']'"~
	}`, `
		0: "[" s1 | 0 "[" "]" end of input
		1: Int s3 "]" s4 | 1 "]"
		2: end of input s6 | 0 end of input
		3: "," s7 | 1 "," "]"
		4: else r1 | 2
		5: else r0 | 2
		6: | 0
		7: Int s3 "]" s8 | 2 "]"
		8: else r3 | 3
		9: else r2 | 3
		lengths: [2 2 3 3]
		insertable: "[" "," "]" Int
		starts an element: [0 1 0 0 0 0 0 1 0 0]`},

	{"peekAndKeyword", `//lrtag:recovery off

	//lrtag:start
	type S struct {
		A *A ~parser:"  @@ ':' ':'"~
		B *B ~parser:"| @@ ':' 'end'"~
	}
	type A struct { Name string ~parser:"@Ident"~ }
	type B struct { Name string ~parser:"@Ident"~ }`, `
		0: Ident s1 "end" c1
		1: ":" p10
		2: end of input s5
		3: ":" s6
		4: ":" s7
		5:
		6: ":" s8
		7: "end" s9
		8: else r0
		9: else r1
		10: ":" r2 else r3
		lengths: [3 3 1 1]`},

	{"summary", `type S struct {
		Op string ~parser:"Int @('+' | '-' | '*' | '/' | '%' | '<' | '>' | '=' | '&' | '^') Int"~
	}
	//lrtag:recovery off`, `
		0: Int s1
		1: "+" s3 "-" s3 "*" s3 "/" s3 "%" s3 "<" s3 ">" s3 "=" s3 "&" s3 "^" s3
		2: end of input s4
		3: Int s5
		4:
		5: else r0
		lengths: [3]
		an operator: "+" "-" "*" "/" "%" "<" ">" "=" "&" "^"`},
}

func TestBuild(t *testing.T) {
	sources := map[string]string{}
	for _, c := range dumps {
		sources[c.name] = c.source
	}
	specs := spectest.Load(t, sources)
	for _, c := range dumps {
		t.Run(c.name, func(t *testing.T) {
			g, diags := lower.Lower(specs[c.name])
			if diags.Failed() {
				t.Fatal(diags)
			}
			automaton, err := lrcore.Build(g.Core, lower.Options(g.Spec))
			if err != nil {
				t.Fatal(err)
			}
			if got, want := dump(Build(g, automaton, nil)), strings.ReplaceAll(c.dump, "\t", ""); got != want {
				t.Errorf("got%s\nwant%s", got, want)
			}
		})
	}
}

func dump(t *Tables) string {
	var text strings.Builder
	for i, row := range t.Actions {
		fmt.Fprintf(&text, "\n%d:%s", i, t.dumpRow(row))
		if r := t.Recovery; r != nil && i < len(r.Exits) {
			for _, exit := range r.Exits[i] {
				fmt.Fprintf(&text, " | %d%s", r.ExitRows[exit][0], t.dumpTokens(r.ExitRows[exit][2:]))
			}
		}
	}
	fmt.Fprintf(&text, "\nlengths: %v", t.Lengths)
	if s := t.Summaries; s != nil {
		for i, group := range s.Groups {
			fmt.Fprintf(&text, "\n%s:%s", t.Names[len(t.Names)-len(s.Groups)+i], t.dumpTokens(group))
		}
	}
	if r := t.Recovery; r != nil {
		fmt.Fprintf(&text, "\ninsertable:%s\nstarts an element: %v", t.dumpTokens(r.Insertable), r.StartsElement)
	}
	return text.String()
}

// dumpRow shows the action for an invalid token, which is the default, and those that differ from it.
func (t *Tables) dumpRow(row []int32) (text string) {
	for token, action := range row[1:] {
		if action != row[0] {
			text += fmt.Sprintf(" %s %s", t.Names[token], dumpAction(action))
		}
	}
	if row[0] != 0 {
		text += " else " + dumpAction(row[0])
	}
	return text
}

func dumpAction(action int32) string {
	for i := range int(action) {
		switch action {
		case support.Shift(i, false):
			return fmt.Sprint("s", i)
		case support.Shift(i, true):
			return fmt.Sprint("c", i)
		case support.Reduce(i):
			return fmt.Sprint("r", i)
		case support.Peek(i):
			return fmt.Sprint("p", i)
		}
	}
	return "reject"
}

func (t *Tables) dumpTokens(tokens []int32) (text string) {
	for _, token := range tokens {
		text += " " + t.Names[token]
	}
	return text
}
