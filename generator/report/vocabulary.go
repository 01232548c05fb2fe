package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// tokenClass is a class with all its patterns.
type tokenClass struct {
	Name     string
	Patterns []classPattern
}

type classPattern struct {
	Regexp string // Empty for a class that indentation yields.
	Notes  string
}

// tokenGroup is tokens that need no more than their names.
type tokenGroup struct {
	Title string
	Names []string
}

// precedenceRow is one clause of a prec tag, or one level of a yacc file.
type precedenceRow struct {
	Level  int
	Assoc  string
	Tokens []string
	// Place is the field or the struct, and owner the struct's symbol.
	Place string
	owner lrcore.Symbol
}

// tokenClasses returns the classes in the order of their declarations. A yacc file has none.
func (r *Report) tokenClasses() (classes []tokenClass) {
	if r.lowered == nil {
		return nil
	}
	lexicon := &r.lowered.Spec.Lexicon
	var patterns []*tagparse.Pattern
	modes := map[*tagparse.Pattern][]string{}
	for _, mode := range lexicon.Modes {
		name := mode.Name
		if mode.Returns {
			name += " (return)"
		}
		for _, p := range mode.Patterns {
			if modes[p] == nil {
				patterns = append(patterns, p)
			}
			modes[p] = append(modes[p], name)
		}
	}
	for _, p := range patterns {
		i := slices.IndexFunc(classes, func(c tokenClass) bool { return c.Name == p.Class })
		if i < 0 {
			i, classes = len(classes), append(classes, tokenClass{Name: p.Class})
		}
		classes[i].Patterns = append(classes[i].Patterns, classPattern{legible(p.Regexp), patternNotes(lexicon, p, modes[p])})
	}
	if lexicon.Indent.IsValid() {
		for _, name := range tagparse.LayoutClasses() {
			classes = append(classes, tokenClass{name, []classPattern{{Notes: "from indentation"}}})
		}
	}
	return classes
}

func patternNotes(lexicon *tagparse.Lexicon, p *tagparse.Pattern, modes []string) string {
	var notes []string
	if len(lexicon.Modes) > 1 {
		notes = append(notes, "in "+strings.Join(modes, " and "))
	}
	if p.Skip {
		notes = append(notes, "skipped")
	}
	if slices.ContainsFunc(lexicon.IgnoreCase, func(w tagparse.Word) bool { return w.Text == p.Class }) {
		notes = append(notes, "keywords in any case")
	}
	if slices.ContainsFunc(lexicon.Contextual, func(w tagparse.Word) bool { return w.Text == p.Class }) {
		notes = append(notes, "contextual")
	}
	if p.Scan != nil {
		notes = append(notes, "ended by "+p.Scan.Name())
	}
	if p.Push != nil {
		notes = append(notes, "push "+p.Push.Name)
	}
	if p.Switch != nil {
		notes = append(notes, "switch "+p.Switch.Name)
	}
	if p.Pop {
		notes = append(notes, "pop")
	}
	if lexicon.Lexer != nil {
		notes = append(notes, "scanned by "+lexicon.Lexer.Name())
	}
	return strings.Join(notes, ", ")
}

// tokenGroups returns the tokens that tokenClasses leaves out.
func (r *Report) tokenGroups() []tokenGroup {
	named, literals := tokenGroup{Title: "Named tokens"}, tokenGroup{Title: "Literals"}
	reserved, contextual := tokenGroup{Title: "Reserved keywords"}, tokenGroup{Title: "Contextual keywords"}
	for s := lrcore.Symbol(1); int(s) < r.grammar.Terminals(); s++ {
		group, name := &literals, legible(r.symbol(s))
		if r.file != nil {
			if yaccToken(r.grammar, s).literal == "" {
				group = &named
			}
		} else if t := r.lowered.Scanner.Tokens[s]; t.Text == "" || !t.IsScanned() {
			continue
		} else if name = tagparse.Quote(t.Text); t.Word && t.Reserved {
			group = &reserved
		} else if t.Word {
			group = &contextual
		}
		// A text has a terminal for each class that it is a keyword of.
		if !slices.Contains(group.Names, name) {
			group.Names = append(group.Names, name)
		}
	}
	return slices.DeleteFunc([]tokenGroup{named, reserved, contextual, literals}, func(g tokenGroup) bool { return g.Names == nil })
}

// precedenceRows returns the tightest first.
func (r *Report) precedenceRows() (rows []precedenceRow) {
	if r.file != nil {
		rows = yaccLevels(r.grammar)
	} else {
		rows = r.clauseRows()
	}
	slices.SortStableFunc(rows, func(a, b precedenceRow) int { return cmp.Compare(b.Level, a.Level) })
	return rows
}

func (r *Report) clauseRows() (rows []precedenceRow) {
	for _, t := range r.lowered.Spec.Types {
		if t.Prec != nil {
			rows = append(rows, precedenceRow{Level: t.Prec.Level, Assoc: t.Prec.Assoc, Place: t.Name, owner: r.lowered.Symbols[t]})
		}
		for _, f := range t.Fields {
			for _, c := range f.Clauses {
				row := precedenceRow{Level: c.Level, Assoc: c.Assoc, Place: f.Name(), owner: r.lowered.Symbols[t]}
				for _, token := range c.Tokens {
					row.Tokens = append(row.Tokens, token.String())
				}
				rows = append(rows, row)
			}
		}
	}
	return rows
}

func yaccLevels(g *lrcore.Grammar) (rows []precedenceRow) {
	assoc := map[lrcore.Assoc]string{lrcore.Left: "left", lrcore.Right: "right", lrcore.NonAssoc: "nonassoc"}
	for _, def := range g.Symbols {
		if def.Prec.Assoc == lrcore.NoPrec {
			continue
		}
		i := slices.IndexFunc(rows, func(row precedenceRow) bool { return row.Level == def.Prec.Level })
		if i < 0 {
			i, rows = len(rows), append(rows, precedenceRow{Level: def.Prec.Level, Assoc: assoc[def.Prec.Assoc]})
		}
		rows[i].Tokens = append(rows[i].Tokens, legible(def.Name))
	}
	return rows
}
