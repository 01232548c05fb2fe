package generator_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// lexicon is a random way to scan one small language, whose statements are words,
// strings with holes, brackets and settings that run to the end of the line.
type lexicon struct {
	*rand.Rand
	directives []string
	// ending is what ends a statement: "semicolon", "terminator", "indent", "class" or "literal".
	ending string
	// opener and closer are how the tags spell the brackets.
	opener, closer string

	hasPhrase, foldsCase, hasJoin, hasBlockComment, capturesComments bool
	// textSpansLines and textIsOneCharacter describe the class Chars.
	textSpansLines, textIsOneCharacter bool
	// namesCR means that some pattern gives a lone CR a meaning of its own.
	namesCR bool
}

func (l *lexicon) oneOf(options ...string) string { return options[l.IntN(len(options))] }

func (l *lexicon) sometimes() bool { return l.IntN(2) == 0 }

func (l *lexicon) declare(kind, pattern, rest string) {
	l.directives = append(l.directives, fmt.Sprintf("%s `%s` %s", kind, pattern, rest))
	l.namesCR = l.namesCR || strings.Contains(pattern, `\r?`) || strings.Contains(pattern, `\r]`)
}

func (l *lexicon) scansLineEnds() bool { return l.ending == "class" || l.ending == "literal" }

func randomLexicon(seed uint64) *lexicon {
	l := &lexicon{Rand: rand.New(rand.NewPCG(seed, 5)), opener: "'('", closer: "')'"}
	l.ending = l.oneOf("semicolon", "terminator", "terminator", "indent", "indent", "class", "literal")
	matchesFirst := l.ending != "literal" && l.IntN(4) == 0
	l.hasPhrase = !matchesFirst && l.sometimes()
	l.foldsCase, l.hasJoin, l.hasBlockComment, l.capturesComments = l.sometimes(), l.sometimes(), l.sometimes(), l.sometimes()

	l.declare("token Key", `[a-z]+=`, "push Rest")
	l.declare("token Ident", l.oneOf(`[a-zA-Zé]+`, `\pL[\pL\d]*`), "")
	l.declare("token Quote", `(")`, "push Text")
	if l.sometimes() {
		l.opener, l.closer = "Open", "Close"
		l.declare("token Open", `\(`, "")
		l.declare("token Close", `\)`, "")
	}
	if matchesFirst {
		l.directives = append(l.directives, "match first")
	}
	if matchesFirst || l.sometimes() {
		l.declare("token Punct", `[();:]`, "")
	}
	l.declareSkipped()
	l.declareModes()
	l.directives = append(l.directives, l.oneOf(`reserved "if" "end"`, `reserved Ident`, `overlap "end"`, `reserved "while"`, "lookahead 2"))
	if l.foldsCase {
		l.directives = append(l.directives, "ignorecase Ident")
	}
	switch l.ending {
	case "terminator":
		l.directives = append(l.directives, `terminator ";" after Ident Value ")" "end" Quote`)
	case "indent":
		l.directives = append(l.directives, "indent")
	}
	return l
}

func (l *lexicon) declareSkipped() {
	if l.hasBlockComment {
		l.declare("skip Comment", `#=(?s:.*?)=#`, "")
	}
	l.declare("skip Comment", l.oneOf(`#[^\n]*`, `#.*`, `#[^\r\n]*`, `#.*?(?m:$)`, `#(?:[^\n]*[^ \n])?`), "")
	if l.sometimes() {
		l.declare("skip Comment", `(?m:^)\?.*`, "")
	}
	if l.hasJoin {
		l.declare("skip Join", l.oneOf(`\\\n`, `\\\r?\n`, `\\ *\n`), "")
	}
	if l.ending == "class" {
		l.declare("token EOL", l.oneOf(`\n`, `\n+`, `\r?\n`, `\n *`, `[\r\n]`), "")
	}
	if l.scansLineEnds() {
		l.declare("skip Space", l.oneOf(` +`, `[ \t]`, `[ \r]+`), "")
	} else {
		l.declare("skip Space", l.oneOf(`\s+`, `[ \n]`, `[ \t\r\n]+`, ` +|\n`, `[ \r]+|\n+`), "")
	}
}

func (l *lexicon) declareModes() {
	l.directives = append(l.directives, "mode Text")
	l.declare("token Quote", l.oneOf(`"`, `\1`), "pop")
	l.declare("token Hole", `\$\{`, "push Code")
	chars := l.oneOf(`[^"$]+`, `[^"$\n]+`, `[^"$\n]`)
	l.textSpansLines, l.textIsOneCharacter = chars == `[^"$]+`, chars == `[^"$\n]`
	l.declare("token Chars", chars, "")
	l.directives = append(l.directives, "mode Code")
	l.declare("token Shut", `\}`, "pop")
	l.directives = append(l.directives, "include Root")
	value := l.oneOf(`[^\n]+`, `.+`, `[^\n]*[^ \n]`, `[^\r\n]+`, `.+?(?m:$)`)
	switch l.IntN(4) {
	case 0:
		l.directives = append(l.directives, "mode Rest return")
		l.declare("token Value", value, "")
	case 1:
		l.directives = append(l.directives, "mode Rest")
		l.declare("token Value", value, "switch Done")
		l.directives = append(l.directives, "mode Done return")
		l.declare("skip Space", ` `, "")
	default:
		l.directives = append(l.directives, "mode Rest")
		l.declare("token Value", value, "pop")
	}
}

func (l *lexicon) source() string {
	end := map[string]string{
		"semicolon":  "_ struct{} `parser:\"';'\"`",
		"terminator": "End string `parser:\"@';'\"`",
		"indent":     "Body []T `parser:\"(Newline | ':' Newline Indent @@+ Dedent)\"`",
		"class":      "_ struct{} `parser:\"EOL\"`",
		"literal":    "End string `parser:\"@'\\\\n'\"`",
	}[l.ending]
	doc, note, phrase := "", "", ""
	if l.capturesComments {
		doc, note = "Doc []string `parser:\"@Comment*\"`", "Note []string `parser:\"@Comment*\"`"
	}
	if l.hasPhrase {
		phrase = "Phrase string `parser:\"| @'not in' Ident\"`"
	}
	return "//lrtag:" + strings.Join(l.directives, "\n//lrtag:") + strings.NewReplacer("´", "`").Replace(`

type Place struct{ Line, Column int }
type S struct {
	Items []T ´parser:"@@*"´
}
//lrtag:stream
type T struct {
	Pos Place
	`+doc+`
	If bool ´parser:"@'if'?"´
	Args []Arg ´parser:"@@+"´
	`+note+`
	`+end+`
}
type Arg struct {
	Pos, EndPos Place
	Name string ´parser:"@Ident"´
	Parts []Part ´parser:"| Quote @@* Quote"´
	List []Arg ´parser:"| `+l.opener+` @@* (':' 'end')? `+l.closer+`"´
	Value string ´parser:"| Key @Value"´
	`+phrase+`
}
type Part struct {
	Text string ´parser:"@Chars"´
	Arg *Arg ´parser:"| '${' @@ '}'"´
}
`)
}

// sentence is a valid text with LF line ends, and its tree without positions and comments.
type sentence struct{ text, tree string }

func joinSentences(parts []sentence, gap func() string) (all sentence) {
	var trees []string
	for i, part := range parts {
		if i > 0 {
			all.text += gap()
		}
		all.text += part.text
		trees = append(trees, part.tree)
	}
	all.tree = "[" + strings.Join(trees, " ") + "]"
	return all
}

func (l *lexicon) several(least, most int, draw func() sentence) (parts []sentence) {
	for range least + l.IntN(most-least+1) {
		parts = append(parts, draw())
	}
	return parts
}

// freeText is made of all that means something outside a string.
func (l *lexicon) freeText() (text string) {
	for range 1 + l.IntN(3)*l.IntN(2) {
		text += l.oneOf("if", "end", "while", "IF", "not in", "(", ")", "[", "{", "}", ";", ":", "#", "é", "a b", "\\")
	}
	return text
}

func (l *lexicon) lineComment() string { return l.oneOf("#", "# c", "# (", "# é if") }

// blank returns skipped text that ends no line.
func (l *lexicon) blank() string {
	switch n := l.IntN(8); {
	case n == 0 && l.hasJoin:
		return " \\\n "
	case n == 1 && l.hasBlockComment && slices.Contains(l.directives, "match first"):
		return " #= b =# " // Under the longest match, a line comment would take the rest.
	}
	return l.oneOf(" ", " ", "  ")
}

// lineBreak returns skipped text that ends a line, and perhaps some lines without tokens.
func (l *lexicon) lineBreak() string {
	text := l.oneOf("", "", " ", " "+l.lineComment()) + "\n"
	if l.scansLineEnds() {
		return text
	}
	if l.hasBlockComment && l.IntN(4) == 0 {
		text = " #= b\n c =#\n"
	}
	return text + l.oneOf("", "", "\n", "  \n", " "+l.lineComment()+"\n")
}

// innerGap returns what may stand between tokens in brackets.
func (l *lexicon) innerGap() string {
	if (l.ending == "indent" || l.ending == "semicolon") && l.IntN(3) == 0 {
		return l.lineBreak() + l.oneOf("", " ", "     ")
	}
	return l.blank()
}

func (l *lexicon) arg(depth int) sentence {
	switch n := l.IntN(7); {
	case n == 0 && depth > 0, n == 1 && depth > 0:
		return l.quoted(depth)
	case n == 2 && depth > 0:
		list := joinSentences(l.several(1, 3, func() sentence { return l.arg(depth - 1) }), l.innerGap)
		return sentence{"(" + list.text + l.oneOf("", " :end") + ")", "Arg{List:" + list.tree + "}"}
	case n == 3 && l.hasPhrase:
		phrase := "not in"
		if l.foldsCase {
			phrase = l.oneOf(phrase, "NOT In")
		}
		return sentence{phrase + " a", "Arg{Phrase:" + strconv.Quote(phrase) + "}"}
	case n == 4:
		return sentence{"(not inside)", `Arg{List:[Arg{Name:"not"} Arg{Name:"inside"}]}`}
	}
	name := l.oneOf("a", "b", "iffy", "é")
	return sentence{name, "Arg{Name:" + strconv.Quote(name) + "}"}
}

func (l *lexicon) quoted(depth int) sentence {
	text := func() (parts []sentence) {
		texts := []string{l.freeText()}
		if l.textSpansLines && l.IntN(4) == 0 {
			texts[0] += "\n" + l.oneOf("", "  x")
		} else if l.textIsOneCharacter {
			texts = strings.Split(texts[0], "")
		}
		for _, text := range texts {
			parts = append(parts, sentence{text, "Part{Text:" + strconv.Quote(text) + "}"})
		}
		return parts
	}
	parts := text()
	if l.sometimes() {
		inner := l.arg(depth - 1)
		parts = append(append(parts, sentence{"${" + inner.text + "}", "Part{Arg:" + inner.tree + "}"}), text()...)
	}
	all := joinSentences(parts, func() string { return "" })
	return sentence{`"` + all.text + `"`, "Arg{Parts:" + all.tree + "}"}
}

func (l *lexicon) statement(indentation string) sentence {
	s := sentence{indentation, "T{"}
	if l.IntN(3) == 0 {
		s.text += "if "
		s.tree += "If:true "
	}
	args := l.several(1, 3, func() sentence { return l.arg(2) })
	end := l.lineBreak()
	hasValue := l.IntN(4) == 0
	if hasValue {
		value := l.freeText()
		args, end = append(args, sentence{"k=" + value, "Arg{Value:" + strconv.Quote(value) + "}"}), "\n"
	}
	all := joinSentences(args, l.blank)
	s.text += all.text
	s.tree += "Args:" + all.tree
	switch {
	case l.ending == "semicolon":
		end += ";" + l.oneOf("", l.lineBreak())
	case l.ending == "terminator":
		s.tree += ` End:";"`
	case l.ending == "literal":
		s.tree += ` End:"\n"`
	case l.ending == "indent" && !hasValue && len(indentation) < 4 && l.IntN(3) == 0:
		body := l.statements(indentation + "  ")
		end = ":" + end + body.text
		s.tree += " Body:" + body.tree
	}
	return sentence{s.text + end, s.tree + "}"}
}

func (l *lexicon) statements(indentation string) sentence {
	return joinSentences(l.several(1, 3, func() sentence { return l.statement(indentation) }), func() string { return "" })
}

// damaged returns a text with a few characters inserted or cut out, which may or may not be valid.
func (l *lexicon) damaged(text string) string {
	chars := strings.Split(text, "")
	for range 1 + l.IntN(2) {
		at := l.IntN(len(chars))
		chars[at] = l.oneOf("", "", "\n", " ", "\"", "(", ")", "#", "#=", "=#", "\\", "?") + l.oneOf("", chars[at])
	}
	return strings.Join(chars[:len(chars)-l.IntN(2)*l.IntN(len(chars))/2], "")
}
