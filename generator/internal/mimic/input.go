package mimic

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// input is the tokens that a model reads.
type input struct {
	*lower.Grammar
	tokens []lrcore.Symbol
	// steps is what is left of the work that a model may do.
	steps int
}

// fits reports whether an expression of one token matches that with an index.
func (in *input) fits(e *tagparse.Expr, at int) bool {
	if at == len(in.tokens) {
		return fitsEnd(e)
	}
	return fitsToken(e, in.Scanner.Tokens[in.tokens[at]])
}

func fitsEnd(e *tagparse.Expr) bool {
	return e.Op == tagparse.OpEOF || e.Op == tagparse.OpChoice && slices.ContainsFunc(e.Args, fitsEnd)
}

func fitsToken(e *tagparse.Expr, t lower.Token) bool {
	switch e.Op {
	case tagparse.OpChoice:
		return slices.ContainsFunc(e.Args, func(arg *tagparse.Expr) bool { return fitsToken(arg, t) })
	case tagparse.OpNot:
		return !fitsToken(e.Args[0], t)
	case tagparse.OpToken:
		return (e.Class == "" || t.Class != nil && t.Class.Name == e.Class) && (e.Text == "" || t.HasText(e.Text))
	}
	return false
}

// isSkipped reports whether an expression is a class that the parser does not see.
func isSkipped(g *lower.Grammar, e *tagparse.Expr) bool {
	return e.Op == tagparse.OpToken && e.Text == "" && g.CommentFields[e.Field] &&
		slices.ContainsFunc(g.Scanner.Rules, func(r lower.Rule) bool { return r.Class != nil && r.Skip && r.Class.Name == e.Class })
}

// testsGap reports whether an expression names a skipped class that a test asks about, and whether that lies before a token.
func (in *input) testsGap(e *tagparse.Expr, at int) (isGap, holds bool) {
	if in.Scanner.Gaps == nil || e.Text != "" {
		return false, false
	}
	bit := slices.Index(in.Scanner.Gaps.Names, e.Class)
	return bit >= 0, bit >= 0 && at < len(in.tokens) && in.Scanner.Tokens[in.tokens[at]].Gap&(1<<bit) != 0
}
