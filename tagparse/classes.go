package tagparse

import (
	"go/token"
	"slices"
)

// classUses returns every place that names a class.
func (s *Spec) classUses() (uses []Word) {
	note := func(e *Expr) {
		if e.Class != "" {
			uses = append(uses, Word{Text: e.Class, Pos: e.Pos})
		}
	}
	for _, t := range s.Types {
		if t.IsInterface() {
			continue
		}
		gapTests := lineEndTests(t.Body)
		for e := range t.Body.All() {
			if !slices.Contains(gapTests, e) {
				note(e)
			}
		}
		for _, f := range t.Fields {
			for _, c := range f.Clauses {
				for _, e := range c.Tokens {
					note(e)
				}
			}
		}
	}
	uses = slices.Concat(uses, s.Lexicon.IgnoreCase, s.Lexicon.Reserved, s.Lexicon.Overlap, s.Lexicon.Contextual)
	for _, t := range s.Lexicon.Transforms {
		uses = append(uses, t.Class)
	}
	if t := s.Lexicon.Terminator; t != nil {
		uses = append(uses, t.After...)
	}
	if t := s.Lexicon.Implied; t != nil {
		uses = append(uses, t.Before...)
	}
	return slices.DeleteFunc(uses, func(w Word) bool { return w.Quoted })
}

// LineEnd is the name that tests for a line end before the next token, unless a class has it.
const LineEnd = "LineEnd"

// lineEndTests returns the uses of the name LineEnd inside the tests of an expression.
func lineEndTests(body *Expr) (uses []*Expr) {
	for test := range body.All() {
		if !test.IsTest() {
			continue
		}
		for e := range test.All() {
			if e.Class == LineEnd && e.Text == "" {
				uses = append(uses, e)
			}
		}
	}
	return uses
}

// LayoutClasses returns the classes that the indent directive yields.
func LayoutClasses() []string { return []string{"Newline", "Indent", "Dedent"} }

func classNames(patterns []*Pattern) (names []string) {
	for _, p := range patterns {
		names = append(names, p.Class)
	}
	return names
}

func (r *reader) checkClasses() {
	var known []string
	for _, mode := range r.spec.Lexicon.Modes {
		known = append(known, classNames(mode.Patterns)...)
	}
	if r.spec.Lexicon.Indent.IsValid() {
		known = append(known, LayoutClasses()...)
	}
	for _, use := range r.spec.classUses() {
		if slices.Contains(known, use.Text) {
			continue
		}
		hint := Suggest(use.Text, append(known, "EOF"))
		switch {
		case slices.Contains(classNames(defaultPatterns(token.Position{})), use.Text):
			hint = "; declaring a class replaces the default set, which //lrtag:include default brings back"
		case slices.Contains(LayoutClasses(), use.Text):
			hint = "; //lrtag:indent yields it" + hint
		case use.Text == LineEnd:
			hint = "; a line end is no token, but (?= LineEnd) and (?! LineEnd) test for one"
		case hint == "":
			hint = "; declare it with //lrtag:token " + use.Text + " `PATTERN`, or put it in quotes for that text"
		}
		r.diags.Errorf(use.Pos, "unknown token class %s%s", use.Text, hint)
	}
}
