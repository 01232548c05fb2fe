package lower

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/tagparse"
)

func (v *vocabulary) isTerminator(text string) bool {
	after, implied := v.lexicon.Terminator, v.lexicon.Implied
	return after != nil && after.Text.Text == text || implied != nil && implied.Text.Text == text
}

// isTerminatorClass reports whether a line end can stand for a token of the class.
func (v *vocabulary) isTerminatorClass(class *Class) bool {
	return v.lexicon.Terminator != nil && !class.isFreeText && slices.Contains(v.byText[v.lexicon.Terminator.Text.Text].classes, class)
}

// endsLine reports whether the terminator directive lists a literal.
func (v *vocabulary) endsLine(text string) bool {
	return v.lexicon.Terminator != nil && slices.ContainsFunc(v.lexicon.Terminator.After, func(w tagparse.Word) bool { return w.Quoted && w.Text == text })
}

func (v *vocabulary) readTerminator() {
	t := v.lexicon.Terminator
	if t == nil {
		return
	}
	if v.lexicon.Indent.IsValid() || v.lexicon.Lexer != nil {
		v.diags.Errorf(t.Text.Pos, "terminator cannot be combined with indent or lexer, which decide on line ends themselves; remove one")
	}
	// A literal's own token is its last, and is the one that Root scans.
	lit := v.byText[t.Text.Text]
	if v.Terminator = lit.terminals[0]; lit.own {
		v.Terminator = lit.terminals[len(lit.terminals)-1]
	}
	for _, word := range t.After {
		for _, token := range v.named(word) {
			v.Tokens[token].EndsLine = true
		}
	}
	if !slices.ContainsFunc(v.Rules, func(r Rule) bool { return r.Skip && r.HasLineEnd }) {
		v.diags.Errorf(t.Text.Pos, "terminator needs line ends to be skipped; add //lrtag:skip Space `\\s+`")
	}
}

// addLayoutClasses declares the tokens of indent, and skips the white space that no pattern claims.
func (v *vocabulary) addLayoutClasses() {
	if v.lexicon.Lexer != nil {
		v.diags.Errorf(v.lexicon.Indent, "indent cannot be combined with lexer; let the lexer yield classes for indentation")
	}
	for _, name := range tagparse.LayoutClasses() {
		if v.class(name) != nil {
			v.diags.Errorf(v.lexicon.Indent, "indent yields the class %s itself; remove or rename its declaration", name)
		}
		class := &Class{Name: name, Virtual: true}
		v.classes, v.scanned[class] = append(v.classes, class), true
	}
	blanks, _ := dfa.Parse(`[ \t]+|\n`, true)
	rule := v.addRule(Rule{Pattern: &tagparse.Pattern{Skip: true, Default: true}, Class: &Class{Name: "white space"}, HasLineEnd: true, compiled: blanks})
	for i, mode := range v.lexicon.Modes {
		// A mode that says return leaves them to the one below.
		if i == 0 || !mode.Returns {
			v.input.Modes[i] = append(v.input.Modes[i], rule)
		}
	}
}

func (v *vocabulary) readLayout(types []*tagparse.Type) {
	if !v.lexicon.Indent.IsValid() {
		return
	}
	v.Layout = &Layout{Newline: v.class("Newline").Symbol, Indent: v.class("Indent").Symbol, Dedent: v.class("Dedent").Symbol}
	v.Layout.Brackets = v.findBrackets(types)
}
