package lower

import (
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// terminals is a sorted set of terminals.
type terminals []lrcore.Symbol

func newTerminals(lists ...terminals) terminals {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}

func (s terminals) has(t lrcore.Symbol) bool {
	_, found := slices.BinarySearch(s, t)
	return found
}

func (s terminals) filter(keep func(lrcore.Symbol) bool) terminals {
	kept := terminals{}
	for _, t := range s {
		if keep(t) {
			kept = append(kept, t)
		}
	}
	return kept
}

func (s terminals) minus(other terminals) terminals {
	return s.filter(func(t lrcore.Symbol) bool { return !other.has(t) })
}

func (v *vocabulary) all() terminals {
	all := make(terminals, len(v.Tokens))
	for i := range all {
		all[i] = lrcore.Symbol(i)
	}
	return all
}

// keywords returns the terminals of a literal, in the class if it names one.
func (v *vocabulary) keywords(e *tagparse.Expr) terminals {
	found := newTerminals(v.byText[e.Text].terminals)
	if e.Class == "" {
		return found
	}
	found = found.filter(func(t lrcore.Symbol) bool { return v.Tokens[t].Class == v.class(e.Class) })
	if len(found) == 0 {
		v.diags.Errorf(e.Pos, "the text %s is never scanned as one %s; write %[1]s alone", tagparse.Quote(e.Text), e.Class)
	}
	return found
}

// matched returns the terminals that a literal, a class or ~e takes.
func (v *vocabulary) matched(e *tagparse.Expr) terminals {
	switch {
	case e.Op == tagparse.OpNot:
		return v.tested(e).filter(func(t lrcore.Symbol) bool { return t != lrcore.End && !v.Tokens[t].Shadow && !v.Tokens[t].IsImplied })
	case e.Text != "":
		return v.keywords(e)
	}
	class := v.class(e.Class)
	return v.all().filter(func(t lrcore.Symbol) bool {
		return v.Tokens[t].Class == class && (t == class.Symbol || v.Tokens[t].Shadow || v.Tokens[t].Overlaps || e.IsAny && v.Tokens[t].Reserved)
	})
}

// tested returns the terminals whose text and class fit e, whether or not they are read as keywords.
func (v *vocabulary) tested(e *tagparse.Expr) terminals {
	var found terminals
	switch {
	case e.Op == tagparse.OpEOF:
		return terminals{lrcore.End}
	case e.Op == tagparse.OpNot:
		return v.all().minus(v.tested(e.Args[0]))
	case e.Op == tagparse.OpChoice:
		for _, arg := range e.Args {
			found = append(found, v.tested(arg)...)
		}
	case e.Text != "":
		for _, t := range v.keywords(e) {
			if found = append(found, t); v.shadows[t] != lrcore.End {
				found = append(found, v.shadows[t])
			}
		}
	default:
		class := v.class(e.Class)
		return v.all().filter(func(t lrcore.Symbol) bool { return v.Tokens[t].Class == class && (e.IsAny || !v.Tokens[t].Reserved) })
	}
	return newTerminals(found)
}

// named returns the terminals that a word of a directive stands for.
func (v *vocabulary) named(word tagparse.Word) terminals {
	if word.Quoted {
		return v.tested(&tagparse.Expr{Text: word.Text, Pos: word.Pos})
	}
	return v.tested(&tagparse.Expr{Class: word.Text, Pos: word.Pos})
}

// skipped returns the class that e names, if it is only ever skipped.
func (v *vocabulary) skipped(e *tagparse.Expr) *Class {
	if class := v.class(e.Class); e.Op == tagparse.OpToken && class != nil && !v.scanned[class] {
		return class
	}
	return nil
}

// textOf says how a captured terminal becomes text.
func (v *vocabulary) textOf(t lrcore.Symbol) Text {
	var text Text
	if class := v.Tokens[t].Class; class != nil {
		text = Text{Transform: class.Transform, Virtual: class.Virtual}
	}
	text.PlainLineEnds = v.hasOnlyLF(v.Tokens[t])
	switch {
	case v.Terminator != lrcore.End && (t == v.Terminator || t == v.core.Symbols[v.Terminator].Fallback):
		text.Virtual, text.Stand = true, v.Tokens[v.Terminator].Text
	case v.Layout != nil && t == v.Layout.Newline:
		text.Stand = "\n"
	}
	return text
}

// hasOnlyLF reports whether a token is written with LF and without CR, so that any CR in it is a part of a line end.
func (v *vocabulary) hasOnlyLF(token Token) bool {
	if token.Text != "" {
		return strings.Contains(token.Text, "\n") && !strings.Contains(token.Text, "\r")
	}
	return token.Class != nil && v.ClassHasOnlyLF(token.Class)
}
