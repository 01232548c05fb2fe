package lower

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// precedence returns the precedence of a clause, which may be nil.
func (l *lowerer) precedence(c *tagparse.Clause) lrcore.Precedence {
	if _, known := l.precs[c]; !known && c != nil {
		assoc := map[string]lrcore.Assoc{"": lrcore.Unordered, "left": lrcore.Left, "right": lrcore.Right, "nonassoc": lrcore.NonAssoc}[c.Assoc]
		l.precs[c] = lrcore.Precedence{Assoc: assoc, Level: c.Level, ID: len(l.Clauses)}
		l.Clauses = append(l.Clauses, c)
	}
	return l.precs[c]
}

// withListed returns the terminals that e takes. A class also takes, as themselves,
// those of its keywords that the field lists but does not spell out, so that @Operator
// can have several levels.
func (l *lowerer) withListed(e *tagparse.Expr) terminals {
	tokens := l.tokens.matched(e)
	if e.Op != tagparse.OpToken || e.Text != "" || len(e.Field.Clauses) == 0 {
		return tokens
	}
	ofClass := l.tokens.tested(e)
	for other := range e.Field.Owner.Body.All() {
		if other.Field == e.Field && other.Text != "" {
			ofClass = ofClass.minus(l.tokens.keywords(other))
		}
	}
	for _, c := range e.Field.Clauses {
		for _, listed := range c.Tokens {
			if listed.Text != "" {
				tokens = newTerminals(tokens, l.tokens.keywords(listed).filter(ofClass.has))
			}
		}
	}
	return tokens
}

// clauseFor returns the clause of f that lists t by its text, or else by its class.
func (l *lowerer) clauseFor(f *tagparse.Field, t lrcore.Symbol) *tagparse.Clause {
	var byClass *tagparse.Clause
	for _, c := range f.Clauses {
		for _, listed := range c.Tokens {
			if !l.tokens.tested(listed).has(t) {
				continue
			}
			if listed.Text != "" {
				return c
			}
			byClass = c
		}
	}
	return byClass
}

// checkClauses refuses a token that is listed twice, or that the field never matches.
func (l *lowerer) checkClauses(f *tagparse.Field) {
	if len(f.Clauses) == 0 {
		return
	}
	var own terminals
	for e := range f.Owner.Body.All() {
		if e.Field == f && !l.tokens.isGap(e) && (e.Op == tagparse.OpToken || e.Op == tagparse.OpNot) {
			own = newTerminals(own, l.withListed(e))
		}
	}
	seen := map[string]bool{}
	for _, c := range f.Clauses {
		for _, listed := range c.Tokens {
			switch {
			case seen[listed.String()]:
				l.diags.Errorf(listed.Pos, "%s is listed twice in %s; keep one", listed, f.Name())
			case slices.ContainsFunc(l.tokens.tested(listed), own.has):
			case f.Target != nil && f.Target.Node != nil:
				l.diags.Errorf(listed.Pos, "precedence applies only to tokens that %s matches itself, and not to those inside %s, which has ended before %s does; "+
					"put the operator in this field, as a string, a type with //lrtag:spelled constants or one with a Capture method", f.Name(), f.Target.Node.Name, f.Owner.Name)
			default:
				l.diags.Errorf(listed.Pos, "%s never matches %s; move the clause to the field that does, or add it to this tag", f.Name(), listed)
			}
			seen[listed.String()] = true
		}
	}
}
