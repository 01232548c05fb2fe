package emit

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
)

const (
	marks     = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \t\n"
	markNames = `Bang Quote Hash Dollar Percent Amp Apostrophe LParen RParen Star Plus Comma Minus Dot Slash Colon
		Semicolon Less Equal Greater Question At LBracket Backslash RBracket Caret Underscore Backquote LBrace Bar
		RBrace Tilde Blank Tab LineFeed`
)

// nameTokens returns a name for the constant of each terminal.
func nameTokens(tokens []lower.Token) []string {
	names := []string{"lrEOF"}
	taken := namer{}
	for _, t := range tokens[1:] {
		if t.Text == "" {
			names = append(names, taken.fresh("lrClass "+t.Class.Name, ""))
			continue
		}
		name := "lrTok "
		for _, r := range t.Text {
			if i := strings.IndexRune(marks, r); i >= 0 {
				name += " " + strings.Fields(markNames)[i] + " "
			} else if r < unicode.MaxASCII && unicode.IsPrint(r) {
				name += string(r)
			} else {
				name += fmt.Sprintf(" U%04X ", r)
			}
		}
		if t.Shadow {
			name += " as " + t.Class.Name
		}
		names = append(names, taken.fresh(name, ""))
	}
	return names
}

func (e *emitter) token(t lrcore.Symbol) jen.Code { return e.own(e.tokens[t]) }

func (e *emitter) tokenConstants() jen.Code {
	var constants block
	for t := 1; t < len(e.tokens); t++ {
		constant := e.own(e.tokens[t])
		if t == 1 {
			constant.Add(e.code("= lrEOF + 1 + iota"))
		}
		constants.add(constant)
	}
	return jen.Const().Defs(constants...)
}
