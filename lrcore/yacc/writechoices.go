package yacc

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// maxCopies bounds the rules that several choices in one rule multiply into.
const maxCopies = 256

// plainRules returns the productive rules in a form that yacc has. Choices among tokens
// or tails are written out in place, which adds no decision and leaves each operator
// where precedence can see it. Every other choice gets a rule for each member.
func plainRules(g *lrcore.Grammar) []lrcore.Rule {
	productive := g.Productive()
	barren := func(s lrcore.Symbol) bool { return !productive[s] }
	members := func(s lrcore.Symbol) []lrcore.Symbol { return slices.DeleteFunc(slices.Clone(g.Members(s)), barren) }
	isWhole := func(s lrcore.Symbol) bool { return g.Symbols[s].Kind == lrcore.Nonterminal }

	var rules []lrcore.Rule
	named := map[lrcore.Symbol]bool{}
	for _, s := range g.Starts {
		named[s] = true
	}
	for _, r := range g.Rules {
		if slices.ContainsFunc(r.RHS, barren) {
			continue
		}
		bodies := [][]lrcore.Symbol{nil}
		for _, s := range r.RHS {
			options := members(s)
			if slices.ContainsFunc(options, isWhole) || len(bodies) > 1 && len(options) > 1 && len(bodies)*len(options) > maxCopies {
				options, named[s] = []lrcore.Symbol{s}, true
			}
			bodies = product(bodies, options)
		}
		for _, r.RHS = range bodies {
			rules = append(rules, r)
		}
	}
	for i, def := range g.Symbols {
		if s := lrcore.Symbol(i); def.Kind == lrcore.Choice && named[s] {
			for _, m := range members(s) {
				rules = append(rules, lrcore.Rule{LHS: s, RHS: []lrcore.Symbol{m}})
			}
		}
	}
	return rules
}

// product returns each body followed by each option.
func product(bodies [][]lrcore.Symbol, options []lrcore.Symbol) (longer [][]lrcore.Symbol) {
	for _, body := range bodies {
		for _, s := range options {
			longer = append(longer, append(slices.Clip(body), s))
		}
	}
	return longer
}
