package tagparse

import (
	"fmt"
	"go/token"
	"testing"
)

// dump parses a struct tag that stands at column 1, and spells it again.
func dump(tag string) (text string, ok bool) {
	describe := func(d *Diagnostic) (string, bool) { return fmt.Sprint(d.Pos.Column, ": ", d.Message), false }
	keys := readTag(placedAt(tag, token.Position{Line: 1, Column: 1}))
	if keys.fault != nil {
		return describe(keys.fault)
	}
	words, fault := lex(keys.grammar, nil)
	if fault != nil {
		return describe(fault)
	}
	if words != nil {
		body, fault := parseBody(words, keys.grammar.places[len(keys.grammar.text)])
		if fault != nil {
			return describe(fault)
		}
		text = body.String()
	}
	if words, fault = lex(keys.prec, nil); fault != nil {
		return describe(fault)
	}
	clauses, fault := parseClauses(words, token.Position{Column: len(tag)})
	if fault != nil {
		return describe(fault)
	}
	for _, c := range clauses {
		text += fmt.Sprintf(" <%s %d %v>", c.Assoc, c.Level, c.Tokens)
	}
	return text, clauses == nil
}

func tagCases() [][2]string {
	return [][2]string{
		{`@Ident ("," @Ident)*`, `@Ident (',' @Ident)*`},
		{`json:"x" parser:"@@* | [ 'a' ] { B }!"`, `@@* | 'a'? (B*)!`},
		{`parser:"@X* @(X*) ~(A | 'b') (!C) (?= 'x':Y) (?! EOF) '':Z"`, `@X* @(X*) ~(A | 'b') ~C (?= 'x':Y) (?! EOF) Z`},
		{`parser:"'\n' '\\n' '\"' \"'\" '\\'' '\\\\' '\\xff' 'é'"`, `'\n' '\n' '"' '\'' '\'' '\\' '\xff' 'é'`},
		{`prec:"left 1 '+' Op; -2;"`, ` <left 1 ['+' Op]> < -2 []>`},
		{`json:"parser" xml:name`, ``},
		{`'parser:' "prec:"`, `'parser:' 'prec:'`},

		{`parser:"'\x41' )"`, `16: this ) closes nothing; write ')' to match the character`},
		{`parser:"A |"`, `12: expected a literal, a class, @@ or a group before the end of the tag; write (e)? for an e that may be absent`},
		{`A , B`, `3: unexpected ,; write ',' to match that text`},
		{`'a`, `1: this literal has no closing '`},
		{`prec:"lfet 1"`, `7: a clause starts with left, right, nonassoc or a level, not lfet; did you mean left?`},
		{`prec:"left 1 '+' left 2"`, `18: expected a semicolon before the next clause`},
	}
}

func TestTags(t *testing.T) {
	for _, c := range tagCases() {
		if got, _ := dump(c[0]); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

// FuzzTags checks that no tag panics, and that a grammar reads back as itself.
func FuzzTags(f *testing.F) {
	for _, c := range tagCases() {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, tag string) {
		if text, ok := dump(tag); ok && len(tag) < maxNesting/2 {
			if again, _ := dump(fmt.Sprintf("parser:%q", text)); again != text {
				t.Fatalf("%q reads as %s, and that as %s", tag, text, again)
			}
		}
	})
}
