package lower

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// capturesTrailing reports whether some tag captures trailing comments: those that start on the line where the token before them ends.
func capturesTrailing(spec *tagparse.Spec) bool {
	return slices.ContainsFunc(spec.Types, func(t *tagparse.Type) bool {
		return !t.IsInterface() && slices.ContainsFunc(slices.Collect(t.Body.All()), func(e *tagparse.Expr) bool { return e.IsTrailing })
	})
}

// captureOf returns what a skipped class in a tag gives to a field.
func captureOf(e *tagparse.Expr, class *Class, into *tagparse.Field) CommentCapture {
	if e.IsTrailing {
		return CommentCapture{Into: into, Trailing: class.Comment}
	}
	return CommentCapture{Into: into, Classes: class.Comment}
}

// StreamsTrailing reports whether an item of a stream can capture trailing comments after its last token.
func (g *Grammar) StreamsTrailing() bool {
	if !g.HasTrailing {
		return false
	}
	isTrailing := func(c CommentCapture) bool { return c.Trailing != 0 }
	nullable := g.Core.Nullable()
	endsSo := make([]bool, len(g.Core.Symbols))
	ruleEndsSo := func(rule lrcore.Rule, p *Production) bool {
		if slices.ContainsFunc(p.Comments, isTrailing) {
			return true
		}
		for i, symbol := range slices.Backward(rule.RHS) {
			switch {
			case slices.ContainsFunc(g.Core.Members(symbol), func(m lrcore.Symbol) bool { return endsSo[m] }):
				return true
			case !nullable[symbol]:
				return false
			case i < len(p.Slots) && slices.ContainsFunc(p.Slots[i].Comments, isTrailing):
				return true
			}
		}
		return false
	}
	for changed := true; changed; {
		changed = false
		for i, rule := range g.Core.Rules {
			if endsSo[rule.LHS] || !ruleEndsSo(rule, g.Productions[i]) {
				continue
			}
			if g.Productions[i].Type.Streamed != nil {
				return true
			}
			endsSo[rule.LHS] = true
			changed = true
		}
	}
	return false
}
