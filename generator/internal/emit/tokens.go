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
		suffix := ""
		if t.Gap != 0 {
			suffix = fmt.Sprint("AfterGap", t.Gap)
		} else if t.IsImplied {
			suffix = "Implied"
		}
		if t.Text == "" && t.Class == nil {
			names = append(names, taken.fresh("lrEnd", suffix))
			continue
		}
		if t.Text == "" {
			names = append(names, taken.fresh("lrClass "+t.Class.Name, suffix))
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
		names = append(names, taken.fresh(name, suffix))
	}
	return names
}

// token returns the constant for a terminal, and notes that the file needs it.
func (e *emitter) token(t lrcore.Symbol) jen.Code {
	e.isTokenNamed[t] = true
	return e.own(e.tokens[t])
}

// tokenConstants declares the terminals that the code so far has named. Tables hold only their numbers.
func (e *emitter) tokenConstants() (decls block) {
	var constants block
	for t := 1; t < len(e.tokens); t++ {
		constants.addIf(e.isTokenNamed[t], e.code("$ lrToken = $", e.own(e.tokens[t]), num(t)))
	}
	decls.addIf(constants != nil, jen.Const().Defs(constants...))
	return decls
}
