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

// checkUnquoted reports where participle's Unquote, which takes off any first and last byte, differs from Go's.
func (r *reader) checkUnquoted(spec *tagparse.Spec, s *setup) {
	for _, class := range s.classes["Unquote"] {
		starts := ""
		for _, p := range patternsOf(spec, class) {
			starts += openers(p.Regexp)
		}
		if strings.Contains(starts, "?") {
			r.diags.Errorf(r.position(s.call), "Unquote cannot carry over for %s, which need not start with a quote; add //lrtag:map %[1]s FUNC, with a func(text string) (string, error), and run migrate again", class)
		} else if strings.Contains(starts, "`") {
			r.diags.Warnf(r.position(s.call), "in a %s between backquotes, backslashes will stay and CRs will go, where participle reads escapes and keeps CRs", class)
		}
	}
	if len(s.classes["Unquote"]) > 0 {
		r.diags.Warnf(r.position(s.call), "a quoted token will never match a literal, where participle compares the two after Unquote")
	}
}

// checkToken reports a token of a tag that the two parsers match differently.
func (r *reader) checkToken(spec *tagparse.Spec, e *tagparse.Expr, s *setup, once func(*types.Var, string)) {
	if e.Text == "\n" && yields(spec, "", "\r\n") {
		once(e.Field.Path.Last(), `this and every other "\n" will match CRLF too, where participle's does not`)
	}
	for _, class := range s.classes["Upper"] {
		upper := strings.ToUpper(e.Text)
		if upper != e.Text && (e.Class == "" || e.Class == class) && !slices.Contains(s.classes["CaseInsensitive"], class) && (yields(spec, class, e.Text) || yields(spec, class, upper)) {
			r.diags.Warnf(e.Pos, "participle never matches %q to a token of %s, since Upper comes first, but the new parser would; write %q, or remove it", e.Text, class, upper)
		}
	}
	switch {
	case e.Class == "":
	case s.rules == nil && e.Class == "Comment" || isIgnored(e.Class):
		r.diags.Errorf(e.Pos, "participle's lexer drops every %s, so this never matches, but the new parser would capture them; remove it", e.Class)
	case slices.Contains(s.classes["Elide"], e.Class) && !isInTest(e):
		r.diags.Warnf(e.Pos, "%s is elided, so it will be captured where it lies but decide nothing, and may go to another node than in participle", e.Class)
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
