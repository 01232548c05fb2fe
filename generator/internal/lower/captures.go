package lower

import (
	"fmt"
	"go/types"
	"math/bits"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// capturedBy returns the tokens and the EOFs that f captures.
func capturedBy(f *tagparse.Field) []*tagparse.Expr {
	var found []*tagparse.Expr
	var visit func(e *tagparse.Expr, capturing bool)
	visit = func(e *tagparse.Expr, capturing bool) {
		switch e.Op {
		case tagparse.OpToken, tagparse.OpNot, tagparse.OpEOF:
			if capturing {
				found = append(found, e)
			}
		case tagparse.OpAhead, tagparse.OpNotAhead:
		default:
			for _, arg := range e.Args {
				visit(arg, capturing || e.Op == tagparse.OpCapture && e.Field == f)
			}
		}
	}
	visit(f.Owner.Body, false)
	return found
}

// IsSingleInLoop reports whether f, which may be nil, holds one node although its tag can match more. A second is a syntax error.
func IsSingleInLoop(f *tagparse.Field) bool {
	return f != nil && f.Target != nil && f.Target.Node != nil && f.Target.Repeats && f.Target.List == nil
}

// takesBatches reports whether a field must know at which tokens a match of an @ starts.
func takesBatches(t *tagparse.Target) bool {
	return t.Kind == tagparse.IntoCapturer && t.List == nil || t.Kind == tagparse.IntoConstant && t.List != nil
}

// checkCaptures refuses the captures that could only fail, and numbers the captured comments.
func (l *lowerer) checkCaptures(f *tagparse.Field) {
	if f.Target == nil || f.Target.Node != nil {
		return
	}
	captured := slices.DeleteFunc(capturedBy(f), func(e *tagparse.Expr) bool { return e.Op == tagparse.OpEOF })
	if len(captured) == 0 {
		l.diags.Errorf(f.Pos, "%s captures no token, since EOF and tests of the next token have no text; remove the @", f.Name())
	}
	for _, e := range captured {
		class := l.tokens.skipped(e)
		if (class == nil) != (l.tokens.skipped(captured[0]) == nil) {
			l.diags.Errorf(e.Pos, "%s captures both skipped and ordinary tokens; give each a field of its own", f.Name())
		}
		if l.CommentFields[f] = class != nil; class != nil && class.Comment == 0 {
			l.numberComment(class, e)
		}
	}
	if kind := f.Target.Kind; kind == tagparse.IntoInt || kind == tagparse.IntoUint || kind == tagparse.IntoFloat {
		l.checkNumber(f, captured)
	}
	if f.Target.Kind == tagparse.IntoBool {
		l.SpelledBools[f] = l.canSpell(captured, "true") && l.canSpell(captured, "false")
	}
}

func (l *lowerer) numberComment(class *Class, e *tagparse.Expr) {
	var taken CommentClasses
	for _, c := range l.tokens.classes {
		taken |= c.Comment
	}
	most := 64
	if l.HasTrailing {
		taken <<= 1
		most /= 2
	}
	class.Comment = 1 << bits.Len64(uint64(taken))
	if class.Comment == 0 {
		l.diags.Errorf(e.Pos, "at most %d skipped classes can be captured; give some of them one name", most)
	}
}

// canSpell reports whether one of the captured tokens can have this text.
func (l *lowerer) canSpell(captured []*tagparse.Expr, text string) bool {
	return slices.ContainsFunc(captured, func(e *tagparse.Expr) bool {
		if e.Op == tagparse.OpNot || e.Text != "" {
			return e.Op == tagparse.OpNot || strings.EqualFold(e.Text, text)
		}
		return slices.ContainsFunc([]string{text, strings.ToUpper(text), strings.ToUpper(text[:1]) + text[1:]}, func(spelling string) bool {
			for mode := range l.tokens.DFA.Starts {
				if slices.ContainsFunc(l.tokens.endingsOf(mode, spelling, dfa.AllNeighbours(), onlyItself), func(rule Rule) bool { return rule.Pattern.Class == e.Class }) {
					return true
				}
			}
			return false
		})
	})
}

// checkNumber refuses a token that is never a number, unless it is joined to one that can be.
func (l *lowerer) checkNumber(f *tagparse.Field, captured []*tagparse.Expr) {
	hopeless := slices.DeleteFunc(slices.Clone(captured), func(e *tagparse.Expr) bool { return l.canBeNumber(e, f.Target) })
	if joined := f.Target.Repeats && f.Target.List == nil; len(hopeless) == 0 || joined && len(hopeless) < len(captured) {
		return
	}
	cure := "make the field a string, or a type with a Capture method"
	if named, ok := types.Unalias(f.Target.Base).(*types.Named); ok && hopeless[0].Text != "" && f.Target.Kind != tagparse.IntoFloat {
		cure = fmt.Sprintf("put //lrtag:spelled %q on a constant of %s, or %s", hopeless[0].Text, named.Obj().Name(), cure)
	}
	l.diags.Errorf(hopeless[0].Pos, "%s is never a valid %s, so it cannot go into %s; %s", hopeless[0], f.Target.Base.Underlying(), f.Name(), cure)
}

func (l *lowerer) canBeNumber(e *tagparse.Expr, target *tagparse.Target) bool {
	if e.Op == tagparse.OpNot || slices.ContainsFunc(l.tokens.matched(e), func(t lrcore.Symbol) bool { return l.tokens.textOf(t).Transform != nil }) {
		return true
	}
	isFloat := target.Kind == tagparse.IntoFloat
	if e.Text != "" {
		return support.IsNumber(e.Text, isFloat, target.Kind == tagparse.IntoUint, BitSize(target.Base))
	}
	// A number starts with a digit or a sign, or a float with a point.
	d := l.tokens.DFA
	var work []int
	for _, start := range d.AllStarts() {
		for _, c := range "0123456789+-." {
			if next := d.States[start].Next(c); next != dfa.None && (c != '.' || isFloat) {
				work = append(work, next)
			}
		}
	}
	reached := d.Reachable(work, func(dfa.State) bool { return true })
	for i, state := range d.States {
		if (reached[i] || slices.Contains(work, i)) && state.Match != dfa.None && l.tokens.Rules[state.Match].Pattern.Class == e.Class {
			return true
		}
	}
	return false
}

// BitSize returns the size of a number type as strconv takes it, with 0 for the machine's own.
func BitSize(t types.Type) int {
	switch t.Underlying().(*types.Basic).Kind() {
	case types.Int8, types.Uint8:
		return 8
	case types.Int16, types.Uint16:
		return 16
	case types.Int32, types.Uint32, types.Float32:
		return 32
	case types.Int64, types.Uint64, types.Float64:
		return 64
	}
	return 0
}
