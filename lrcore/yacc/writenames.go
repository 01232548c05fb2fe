package yacc

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lrtag/lrtag/lrcore"
)

// names gives each symbol a spelling of its own that Bison accepts.
type names struct {
	spelling []string
	// aliased holds the identifier of each token that is spelled as a string.
	aliased map[lrcore.Symbol]string
	taken   map[string]bool
}

var identifier = regexp.MustCompile(`^[A-Za-z_.][A-Za-z0-9_.-]*$`)

func nameSymbols(g *lrcore.Grammar, used map[lrcore.Symbol]bool) *names {
	n := &names{
		spelling: make([]string, len(g.Symbols)), aliased: map[lrcore.Symbol]string{},
		taken: map[string]bool{"YYEOF": true, "YYerror": true, "YYUNDEF": true, "error": true},
	}
	// Names that can stay go first, so that no invented one displaces them.
	for s, def := range g.Symbols {
		isErrorToken := def.Name == "error" && def.Kind == lrcore.Terminal && g.Policy == lrcore.Yacc
		if isErrorToken || identifier.MatchString(def.Name) && !n.taken[def.Name] {
			n.spelling[s], n.taken[def.Name] = def.Name, true
		}
	}
	n.spelling[lrcore.End] = n.fresh("END_OF_INPUT")
	for i, def := range g.Symbols {
		switch s := lrcore.Symbol(i); {
		case n.spelling[s] != "":
		case def.Kind == lrcore.Terminal:
			n.nameToken(s, def.Name)
		case strings.HasPrefix(def.Name, "$@"):
			n.spelling[s] = n.fresh("action_" + sanitize(def.Name[2:]))
		case used[s] && strings.HasPrefix(def.Name, "("):
			n.spelling[s] = n.fresh("choice")
		case used[s]:
			n.spelling[s] = n.fresh(cmp.Or(sanitize(def.Name), "symbol"))
		}
	}
	return n
}

func (n *names) nameToken(s lrcore.Symbol, name string) {
	text, isLiteral := literalText(name)
	if !isLiteral {
		n.spelling[s] = n.fresh(cmp.Or(sanitize(name), "TOKEN"))
		return
	}
	quote := `"`
	if len(text) == 1 && text[0] < utf8.RuneSelf && name[0] == '\'' {
		quote = "'"
	}
	spelling := quote + escape(text, quote) + quote
	switch {
	case n.taken[spelling] || strings.Contains(text, "\x00"): // Bison has no literal for NUL.
		spelling = n.fresh(spellOut(text))
	case quote == `"`:
		n.aliased[s] = n.fresh(spellOut(text))
	}
	n.spelling[s], n.taken[spelling] = spelling, true
}

// fresh returns an unused identifier that is base or starts with it.
func (n *names) fresh(base string) string {
	if !identifier.MatchString(base) {
		base = "_" + base
	}
	name := base
	for i := 2; n.taken[name]; i++ {
		name = fmt.Sprint(base, "_", i)
	}
	n.taken[name] = true
	return name
}

func (n *names) spell(symbols []lrcore.Symbol) (words []string) {
	for _, s := range symbols {
		words = append(words, n.spelling[s])
	}
	return words
}

// literalText returns the text of a name that starts with a literal.
func literalText(name string) (string, bool) {
	if name == "" || name[0] != '\'' && name[0] != '"' {
		return "", false
	}
	var text []byte
	for rest := name[1:]; rest != "" && rest[0] != name[0]; {
		r, multibyte, tail, err := strconv.UnquoteChar(rest, name[0])
		if err != nil { // An escape of C that Go lacks, such as \0.
			return charValue(strings.TrimSuffix(name[1:], name[:1])), true
		}
		if rest = tail; multibyte {
			text = utf8.AppendRune(text, r)
		} else {
			text = append(text, byte(r))
		}
	}
	return string(text), len(text) > 0
}

// escape returns text as the inside of a C literal.
func escape(text, quote string) string {
	return printable(strings.NewReplacer(`\`, `\\`, quote, `\`+quote).Replace(text))
}

// printable escapes what could end a line or would not be UTF-8.
func printable(text string) string {
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if i := strings.IndexRune("\n\r\t", r); i >= 0 {
			out.WriteString(`\` + "nrt"[i:i+1])
		} else if r != utf8.RuneError && unicode.IsPrint(r) {
			out.WriteRune(r)
		} else {
			for _, b := range []byte(text[:size]) {
				fmt.Fprintf(&out, `\%03o`, b)
			}
		}
		text = text[size:]
	}
	return out.String()
}

func isAlphanumeric(r rune) bool {
	return r < utf8.RuneSelf && (r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r))
}

// sanitize joins the words of a name with underscores, so that List[Expr] is List_Expr.
func sanitize(name string) string {
	var out strings.Builder
	for _, r := range name {
		switch {
		case isAlphanumeric(r) || r == '.':
			out.WriteRune(r)
		case r >= utf8.RuneSelf:
			fmt.Fprintf(&out, "u%04X", r)
		default:
			out.WriteByte(' ')
		}
	}
	return strings.Join(strings.Fields(out.String()), "_")
}

// spellOut returns an identifier for a literal, such as T_IF or T_LESS_EQUAL.
func spellOut(text string) string {
	const (
		marks = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~"
		words = `BANG QUOTE HASH DOLLAR PERCENT AND APOSTROPHE LPAREN RPAREN STAR PLUS COMMA MINUS DOT SLASH COLON
			SEMICOLON LESS EQUAL GREATER QUESTION AT LBRACKET BACKSLASH RBRACKET CARET BACKQUOTE LBRACE BAR RBRACE TILDE`
	)
	name := "T "
	for _, r := range text {
		if i := strings.IndexRune(marks, r); i >= 0 {
			name += " " + strings.Fields(words)[i] + " "
		} else if isAlphanumeric(r) {
			name += string(unicode.ToUpper(r))
		} else {
			name += fmt.Sprintf(" U%04X ", r)
		}
	}
	return strings.Join(strings.Fields(name), "_")
}
