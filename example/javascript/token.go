package javascript

import (
	"errors"
	"strconv"
	"strings"
	"unicode"
)

// A slash starts a regular expression, and a brace goes on with a template, only where the grammar can take one.
//
//lrtag:contextual RegExp TemplateMiddle TemplateTail
//lrtag:terminator ";" implied before "}"

// A keyword that is not reserved is a name wherever it cannot be the keyword. One that overlaps can be either, and lookahead tells which.
//
//lrtag:reserved "await" "break" "case" "catch" "class" "const" "continue" "debugger" "default" "delete" "do"
//lrtag:reserved "else" "enum" "export" "extends" "false" "finally" "for" "function" "if" "import" "in" "instanceof"
//lrtag:reserved "new" "null" "return" "super" "switch" "this" "throw" "true" "try" "typeof" "var" "void" "while"
//lrtag:reserved "with" "yield"
//lrtag:overlap "async" "get" "let" "of" "set" "static"

//lrtag:token Word `[\pL\p{Nl}$_℘℮゛゜\x{1885}\x{1886}][\pL\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$℘℮゛゜··፩-፱᧚・･\x{200c}\x{200d}]*`
//lrtag:token EscapedWord `([\pL\p{Nl}$_℘℮゛゜\x{1885}\x{1886}]|\\u[[:xdigit:]]{4}|\\u\{[[:xdigit:]]+\})([\pL\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$℘℮゛゜··፩-፱᧚・･\x{200c}\x{200d}]|\\u[[:xdigit:]]{4}|\\u\{[[:xdigit:]]+\})*`
//lrtag:token PrivateWord `#([\pL\p{Nl}$_℘℮゛゜\x{1885}\x{1886}]|\\u[[:xdigit:]]{4}|\\u\{[[:xdigit:]]+\})([\pL\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$℘℮゛゜··፩-፱᧚・･\x{200c}\x{200d}]|\\u[[:xdigit:]]{4}|\\u\{[[:xdigit:]]+\})*`
//lrtag:map EscapedWord unescape
//lrtag:map PrivateWord unescape

//lrtag:token Number `((0|[1-9](_?\d)*|0\d*[89]\d*)(\.(\d(_?\d)*)?)?|\.\d(_?\d)*)([eE][+-]?\d(_?\d)*)?|0[0-7]+`
//lrtag:token Number `(0[xX][[:xdigit:]](_?[[:xdigit:]])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*|0|[1-9](_?\d)*)n?`
//lrtag:token String `"([^"\\\n\r]|\\([^xu]|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|u\{0*(10[[:xdigit:]]{4}|[[:xdigit:]]{1,5})\}))*"`
//lrtag:token String `'([^'\\\n\r]|\\([^xu]|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|u\{0*(10[[:xdigit:]]{4}|[[:xdigit:]]{1,5})\}))*'`
//lrtag:token RegExp `/([^*/\\[\n\x{2028}\x{2029}]|\\.|\[([^]\\\n]|\\.)*\])([^/\\[\n\x{2028}\x{2029}]|\\.|\[([^]\\\n]|\\.)*\])*/[dgimsuvy]*`

//lrtag:token Template `\x60([^\x60\\$]|\\(?s:.)|\$+([^\x60\\${]|\\(?s:.)))*\$*\x60`
//lrtag:token TemplateHead `\x60([^\x60\\$]|\\(?s:.)|\$+([^\x60\\${]|\\(?s:.)))*\$+\{`
//lrtag:token TemplateMiddle `\}([^\x60\\$]|\\(?s:.)|\$+([^\x60\\${]|\\(?s:.)))*\$+\{`
//lrtag:token TemplateTail `\}([^\x60\\$]|\\(?s:.)|\$+([^\x60\\${]|\\(?s:.)))*\$*\x60`

// In a?.5:1 the dot belongs to the number.
//
//lrtag:token Question `\?\.\d` scan firstByte

//lrtag:skip Space `[\t\v\f\p{Zs}\x{feff}]+`
//lrtag:skip Comment `(//|<!--)[^\n\x{2028}\x{2029}]*|/\*([^*]|\*+[^*/])*\*+/`
//lrtag:skip Comment `\A#![^\n\x{2028}\x{2029}]*`

// --> starts a comment too, but only if nothing but blanks and comments come before it on its line.
//
//lrtag:skip Space `[\n\x{2028}\x{2029}](\s|/\*([^*]|\*+[^*/])*\*+/)*((-->|//)[^\n\x{2028}\x{2029}]*)?`
//lrtag:skip Comment `/\*[^*\n]*\n([^*]|\*+[^*/])*\*+/[ \t]*-->[^\n\x{2028}\x{2029}]*`
//lrtag:skip Comment `\A(\s|/\*([^*]|\*+[^*/])*\*+/)*-->[^\n\x{2028}\x{2029}]*`

func firstByte(string) (int, error) { return 1, nil }

// unescape decodes each \u0061 and \u{61} in a name.
func unescape(word string) (string, error) {
	parts := strings.Split(word, `\u`)
	for i, part := range parts[1:] {
		digits, rest, isBraced := strings.Cut(strings.TrimPrefix(part, "{"), "}")
		if !isBraced {
			digits, rest = part[:len("0061")], part[len("0061"):]
		}
		code, err := strconv.ParseInt(digits, 16, 32)
		if err != nil || !unicode.In(rune(code), unicode.L, unicode.M, unicode.N, unicode.Pc, unicode.Sc, unicode.Cf, unicode.Other_ID_Start, unicode.Other_ID_Continue) {
			return "", errors.New("no name can hold this character")
		}
		parts[1+i] = string(rune(code)) + rest
	}
	return strings.Join(parts, ""), nil
}
