package migrate

import (
	"go/types"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lrtag/lrtag/tagparse"
)

func isToken(t types.Type) bool {
	return strings.TrimLeft(types.TypeString(t, nil), "[]*") == lexerPath+".Token"
}

const insteadOfTokens = "capture the text into a string or []string, and take its place from a Pos field"

// explainTokenField says in participle's terms why a field is refused, if its type is lexer.Token.
func explainTokenField(f *tagparse.Field) string {
	if !isToken(f.Path.Last().Type()) {
		return ""
	}
	return f.Name() + " is a lexer.Token, which cannot carry over; " + insteadOfTokens
}

// checkFields reports the fields that the two parsers fill differently.
func (r *reader) checkFields(spec *tagparse.Spec, s *setup) {
	// Some differences are the same for every field, and are told at the first.
	told := map[string]bool{}
	once := func(field *types.Var, message string) {
		if !told[message] {
			told[message] = true
			r.diags.Warnf(spec.Position(field), "%s", message)
		}
	}
	for _, t := range spec.Types {
		if t.IsInterface() || parseMethod(t.Go) != nil {
			continue
		}
		if field, _, _ := types.LookupFieldOrMethod(t.Go, true, nil, "Tokens"); field != nil && isToken(field.Type()) {
			r.diags.Errorf(spec.Position(field), "%s.Tokens cannot carry over, and would stay empty; remove it, and slice the input from Pos to EndPos", t.Name)
		}
		for _, p := range t.Positions {
			if len(p.Parts) < 4 {
				once(p.Path.Last(), "participle leaves a position of this type empty, and the new parser fills it")
			} else if p.End {
				once(p.Path.Last(), "this and every other EndPos will be the end of the node's last token, where participle gives the start of the next")
			}
		}
		for _, f := range t.Fields {
			r.checkField(spec, f, s, once)
		}
	}
}

func (r *reader) checkField(spec *tagparse.Spec, f *tagparse.Field, s *setup, once func(*types.Var, string)) {
	if !f.Path.Last().Exported() || slices.ContainsFunc(f.Path[:len(f.Path)-1], func(v *types.Var) bool { _, ok := v.Type().(*types.Pointer); return ok }) {
		r.diags.Errorf(f.Pos, "participle passes over the tag of %s, which is unexported or behind an embedded pointer, and the new parser would not; remove the tag", f.Name())
	}
	if _, isStruct := f.Path.Last().Type().Underlying().(*types.Struct); isStruct && f.Path.Last().Embedded() && !flattensAlike(f) {
		r.diags.Errorf(f.Pos, "participle passes over the tag of the embedded %s and reads its fields in place, and the new parser would not; remove the tag", f.Name())
	}
	var captured []*tagparse.Expr
	for e := range f.Owner.Body.All() {
		if e.Field == f && e.Op == tagparse.OpToken {
			r.checkToken(spec, e, s, once)
		} else if e.Field == f && e.Op == tagparse.OpCapture {
			captured = append(captured, e)
		}
	}
	if f.Target == nil || len(captured) == 0 {
		return
	}
	spells := func(text string) bool {
		return slices.ContainsFunc(captured, func(capture *tagparse.Expr) bool {
			return slices.ContainsFunc(slices.Collect(capture.All()), func(e *tagparse.Expr) bool { return canMatch(spec, e, text) })
		})
	}
	switch kind := f.Target.Kind; {
	case kind == tagparse.IntoUnmarshaler && f.Target.List != nil:
		r.diags.Warnf(f.Pos, "each element of %s will come from UnmarshalText, which participle does not call in a slice", f.Name())
	case (kind == tagparse.IntoInt || kind == tagparse.IntoUint) && slices.ContainsFunc([]string{"010", "0010", "00010"}, spells):
		once(f.Path.Last(), "in this and every other integer field, 010 will be ten, where participle reads it as octal")
	}
	isNumber := f.Target.Kind >= tagparse.IntoInt && f.Target.Kind <= tagparse.IntoFloat
	if isNumber && f.Target.List == nil && f.Target.Repeats && (len(captured) > 1 || isInLoop(captured[0], f.Owner.Body)) {
		r.diags.Warnf(f.Pos, "if %s captures twice, the texts will be joined into one number, where participle keeps the last", f.Name())
	}
	if (f.Target.Pointer && f.Target.List == nil || f.Target.ListPointer || f.Target.Kind == tagparse.IntoCapturer) && slices.ContainsFunc(captured, canBeEmpty) {
		r.diags.Warnf(f.Pos, "if %s captures nothing it will stay zero, where participle allocates it or calls Capture; put the ? outside the @( )", f.Name())
	}
}

// canMatch reports whether an expression of one token can take a text.
func canMatch(spec *tagparse.Spec, e *tagparse.Expr, text string) bool {
	if e.Op != tagparse.OpToken || e.Text != "" {
		return strings.EqualFold(e.Text, text)
	}
	return yields(spec, e.Class, text)
}

// flattensAlike reports whether an embedded struct with a tag reads the same as its fields would in its place.
func flattensAlike(f *tagparse.Field) bool {
	if f.Target == nil || f.Target.Node == nil || f.Target.Node.IsInterface() || f.Target.Node.Body.Op == tagparse.OpChoice || len(f.Target.Node.Positions) > 0 {
		return false
	}
	return strings.TrimSpace(f.Grammar) == "@@"
}

func isInLoop(target, body *tagparse.Expr) bool {
	for e := range body.All() {
		if (e.Op == tagparse.OpStar || e.Op == tagparse.OpPlus) && slices.Contains(slices.Collect(e.All()), target) {
			return true
		}
	}
	return false
}

func canBeEmpty(e *tagparse.Expr) bool {
	switch e.Op {
	case tagparse.OpOptional, tagparse.OpStar:
		return true
	case tagparse.OpSequence:
		return !slices.ContainsFunc(e.Args, func(arg *tagparse.Expr) bool { return !canBeEmpty(arg) })
	case tagparse.OpCapture, tagparse.OpChoice:
		return slices.ContainsFunc(e.Args, canBeEmpty)
	}
	return false
}

// hasCompoundLiteral reports whether a tag has a literal such as '<=', which the default lexer never
// yields. It would become a token of its own, and take its text away from '<' '='.
func hasCompoundLiteral(spec *tagparse.Spec) bool {
	isMark := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	for _, t := range spec.Types {
		if !t.IsInterface() && slices.ContainsFunc(slices.Collect(t.Body.All()), func(e *tagparse.Expr) bool {
			return utf8.RuneCountInString(e.Text) > 1 && (strings.ContainsFunc(e.Text, isMark) || unicode.IsDigit(rune(e.Text[0])))
		}) {
			return true
		}
	}
	return false
}
