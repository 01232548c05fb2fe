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
		for e := range t.Body.All() {
			note(e)
		}
		for _, f := range t.Fields {
			for _, c := range f.Clauses {
				for _, e := range c.Tokens {
					note(e)
				}
			}
		}
	}
	uses = slices.Concat(uses, s.Lexicon.IgnoreCase, s.Lexicon.Reserved, s.Lexicon.Overlap)
	for _, t := range s.Lexicon.Transforms {
		uses = append(uses, t.Class)
	}
	if t := s.Lexicon.Terminator; t != nil {
		uses = append(uses, t.After...)
	}
	return slices.DeleteFunc(uses, func(w Word) bool { return w.Quoted })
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
		case hint == "":
			hint = "; declare it with //lrtag:token " + use.Text + " `PATTERN`, or put it in quotes for that text"
		}
		r.diags.Errorf(use.Pos, "unknown token class %s%s", use.Text, hint)
	}
}
