package report

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lrtag/lrtag/tagparse"
)

// ebnfWidth is the length beyond which a definition gets a line for each alternative.
const ebnfWidth = 100

func (r *Report) writeEBNF(w *bufio.Writer) {
	defs := r.definitions()
	var starts []string
	for _, def := range defs {
		if def.isStart {
			starts = append(starts, def.name)
		}
	}
	fmt.Fprintf(w, "// The grammar of %s. It starts at %s.\n\n", legible(r.name), strings.Join(starts, " or "))
	for _, def := range defs {
		var alternatives []string
		for _, p := range def.body.operands(tagparse.OpChoice) {
			alternatives = append(alternatives, p.ebnf(defs, bindsChoice))
		}
		line := def.name + " = " + strings.Join(alternatives, " | ")
		if len(line) > ebnfWidth {
			line = def.name + " = " + strings.Join(alternatives, "\n"+indentFor(def.name)+"| ")
		}
		fmt.Fprintln(w, line, ".")
	}
	if classes := r.tokenClasses(); classes != nil {
		fmt.Fprint(w, "\n// Token classes\n")
		for _, class := range classes {
			writeClassEBNF(w, class)
		}
	}
	if note := r.impliedNote(); note != "" {
		fmt.Fprintf(w, "\n// %s\n", note)
	}
	if rows := r.precedenceRows(); rows != nil {
		fmt.Fprint(w, "\n// Precedence, tightest first\n")
		for _, row := range rows {
			line := strings.TrimSpace(fmt.Sprint(row.Assoc, " ", row.Level, " ", strings.Join(row.Tokens, " ")))
			if row.Place != "" {
				line = row.Place + ": " + line
			}
			fmt.Fprintln(w, "//  ", line)
		}
	}
}

func indentFor(name string) string { return strings.Repeat(" ", utf8.RuneCountInString(name)+1) }

func writeClassEBNF(w *bufio.Writer, class tokenClass) {
	name := "<" + class.Name + ">"
	lead := name + " = "
	for i, p := range class.Patterns {
		if p.Regexp == "" {
			fmt.Fprintf(w, "// %s comes %s.\n", name, p.Notes)
			continue
		}
		pattern := "`" + p.Regexp + "`"
		if strings.Contains(p.Regexp, "`") {
			pattern = strconv.Quote(p.Regexp)
		}
		if w.WriteString(lead + pattern); i == len(class.Patterns)-1 {
			w.WriteString(" .")
		}
		if p.Notes != "" {
			w.WriteString(" // " + p.Notes)
		}
		w.WriteString("\n")
		lead = indentFor(name) + "| "
	}
}

// binding is how tightly a form holds together.
type binding int

const (
	bindsChoice binding = iota
	bindsSequence
	bindsSuffix
	bindsAtom
)

// ebnf spells p with the operators of the tags, in parentheses if it binds less than its place needs.
func (p phrase) ebnf(defs []definition, needs binding) string {
	join := func(separator string, inner binding) string {
		parts := make([]string, len(p.args))
		for i, arg := range p.args {
			parts[i] = arg.ebnf(defs, inner)
		}
		return strings.Join(parts, separator)
	}
	var text string
	binds := bindsAtom
	switch p.op {
	case tagparse.OpToken:
		if text = p.literal; p.class != "" {
			text = strings.TrimPrefix(text+":<"+p.class+">", ":") + p.suffix
		}
	case tagparse.OpFlag:
		text = p.suffix
	case tagparse.OpEOF:
		text = "<EOF>"
	case tagparse.OpNode:
		text = defs[p.target].name + p.suffix
	case tagparse.OpSequence:
		if text, binds = join(" ", bindsSequence), bindsSequence; p.isEmpty() {
			return "()"
		}
	case tagparse.OpChoice:
		text, binds = join(" | ", bindsChoice), bindsChoice
	case tagparse.OpNot:
		text = "~" + join("", bindsAtom)
	case tagparse.OpAhead:
		text = "(?= " + join("", bindsChoice) + ")"
	case tagparse.OpNotAhead:
		text = "(?! " + join("", bindsChoice) + ")"
	default:
		suffix := map[tagparse.Op]string{tagparse.OpOptional: "?", tagparse.OpStar: "*", tagparse.OpPlus: "+", tagparse.OpNonEmpty: "!"}
		text, binds = join("", bindsAtom)+suffix[p.op], bindsSuffix
	}
	if binds < needs {
		return "(" + text + ")"
	}
	return text
}
