package migrate

import (
	"go/types"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

// patternsOf returns those of a class, or all if the class is empty.
func patternsOf(spec *tagparse.Spec, class string) (patterns []*tagparse.Pattern) {
	for _, mode := range spec.Lexicon.Modes {
		for _, p := range mode.Patterns {
			if class == "" || p.Class == class {
				patterns = append(patterns, p)
			}
		}
	}
	return patterns
}

// yields reports whether a class has a token with this text.
func yields(spec *tagparse.Spec, class, text string) bool {
	return slices.ContainsFunc(patternsOf(spec, class), func(p *tagparse.Pattern) bool {
		whole, err := regexp.Compile(`^(?:` + p.Regexp + `)$`)
		return err == nil && !p.Skip && whole.MatchString(text)
	})
}

// openers returns the characters that a pattern can start with. Any other than a quote is given as ?.
func openers(pattern string) (found string) {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return ""
	}
	program, _ := syntax.Compile(re.Simplify())
	seen := map[uint32]bool{}
	for work := []uint32{uint32(program.Start)}; len(work) > 0; work = work[1:] {
		if seen[work[0]] {
			continue
		}
		seen[work[0]] = true
		switch inst := program.Inst[work[0]]; inst.Op {
		case syntax.InstAlt, syntax.InstAltMatch:
			work = append(work, inst.Out, inst.Arg)
		case syntax.InstCapture, syntax.InstNop, syntax.InstEmptyWidth:
			work = append(work, inst.Out)
		default:
			for i, c := range inst.Rune { // The ends of ranges. No two quotes are neighbours.
				if !strings.ContainsRune("\"'`", c) || i%2 == 1 && c != inst.Rune[i-1] {
					c = '?'
				}
				found += string(c)
			}
		}
	}
	return found
}

func (l lexicon) openersOf(class string) (found string) {
	if l.states == nil {
		return map[string]string{"Ident": "?", "Int": "?", "Float": "?", "RawString": "`"}[class]
	}
	for _, r := range l.rules() {
		if r.Name == class {
			found += openers(r.Pattern)
		}
	}
	return found
}

// checkUnquoted reports where participle's Unquote differs from Go's.
func (r *reader) checkUnquoted(s *setup) {
	for _, class := range s.mappedClasses() {
		if s.uses("Unquote", class) && !s.needsWrapper(class) && !r.names(class, "map") && strings.Contains(s.openersOf(class), "`") {
			r.diags.Warnf(s.mappersOf(class)[0].pos, "in a %s between backquotes, backslashes will stay and CRs will go, where participle reads escapes and keeps CRs", class)
		}
	}
}

// checkToken reports a token of a tag that the two parsers match differently.
func (r *reader) checkToken(spec *tagparse.Spec, e *tagparse.Expr, s *setup, once func(*types.Var, string)) {
	if e.Text == "\n" && yields(spec, "", "\r\n") {
		once(e.Field.Path.Last(), `this and every other "\n" will match CRLF too, where participle's does not`)
	}
	for _, class := range s.mappedClasses() {
		if e.Text != "" && (e.Class == "" || e.Class == class) {
			r.checkMappedLiteral(spec, e, s, class, once)
		}
	}
	switch {
	case e.Class == "" || r.declaresTokens():
	case s.states == nil && !s.isIncomplete && e.Class == "Comment" || isIgnored(e.Class):
		r.diags.Errorf(e.Pos, "participle's lexer drops every %s, so this never matches, but the new parser would capture them; remove it", e.Class)
	case slices.Contains(s.elided, e.Class) && !isInTest(e):
		r.diags.Warnf(e.Pos, "%s is elided, so it will be captured where it lies but decide nothing, and may go to another node than in participle", e.Class)
	}
}

// checkMappedLiteral reports a literal that participle compares with the mapped text of a class, and lrtag with the input.
func (r *reader) checkMappedLiteral(spec *tagparse.Spec, e *tagparse.Expr, s *setup, class string, once func(*types.Var, string)) {
	upper := strings.ToUpper(e.Text)
	for _, m := range s.mappersOf(class) {
		switch {
		case m.option == "Unquote" && slices.ContainsFunc([]string{`"`, "'", "`"}, func(quote string) bool { return yields(spec, class, quote+e.Text+quote) }):
			once(e.Field.Path.Last(), "a quoted token will never match this or any other literal, where participle compares the two after Unquote")
		case m.option == "Upper" && upper != e.Text && !slices.Contains(s.caseInsensitive, class) && (yields(spec, class, e.Text) || yields(spec, class, upper)):
			r.diags.Warnf(e.Pos, "participle never matches %q to a token of %s, since Upper comes first, but the new parser would; write %q, or remove it", e.Text, class, upper)
		case m.option == "Map" && !r.foldsCase(m) && yields(spec, class, e.Text):
			once(e.Field.Path.Last(), "this and any other literal will be compared with each "+class+" as it is written, where participle maps the token first")
		}
	}
}

// isInTest reports whether a token stands inside (?= ) or (?! ). There an elided class asks about the gap, in both parsers.
func isInTest(token *tagparse.Expr) bool {
	for e := range token.Field.Owner.Body.All() {
		if e.IsTest() && slices.Contains(slices.Collect(e.All()), token) {
			return true
		}
	}
	return false
}
