package explain

import (
	"slices"

	"github.com/lrtag/lrtag/internal/interp"
	"github.com/lrtag/lrtag/lrcore"
)

// Parse runs an automaton on tokens from a start state, and returns their tree. If it rejects them, it returns nil
// and how many it shifted. In the tree, a keyword that stood for its fallback is that fallback.
func Parse(a *lrcore.Automaton, start int, tokens []lrcore.Symbol) (tree *Tree, shifted int) {
	tokens = append(slices.Clip(tokens), lrcore.End)
	p := interp.New(a, start)
	var trees []*Tree
	// Conflicts that were settled by default can make the parser reduce for ever.
	// One that ends needs no more reductions in a row than a state for each token.
	maxReductions := len(a.States) * len(tokens)
	for reductions := 0; reductions <= maxReductions; reductions++ {
		action := p.Decide(tokens)
		switch {
		case action.Kind == lrcore.Shift && tokens[0] == lrcore.End && a.States[action.Index].Default.Kind == lrcore.Accept:
			return trees[0], shifted
		case action.Kind == lrcore.Shift && len(tokens) > 1:
			token := tokens[0]
			if action.AsFallback {
				token = a.Grammar.Symbols[token].Fallback
			}
			p.Shift(action.Index)
			trees = append(trees, leaf(token))
			tokens = tokens[1:]
			shifted++
			reductions = 0
		case action.Kind == lrcore.Reduce:
			if !p.Reduce(action.Index) {
				return nil, shifted
			}
			trees = reduceTrees(a.Grammar, trees, action.Index)
		default:
			return nil, shifted
		}
	}
	return nil, shifted
}

// reduceTrees replaces the last trees of a stack by the one that a rule makes of them.
func reduceTrees(g *lrcore.Grammar, trees []*Tree, rule int) []*Tree {
	first := len(trees) - len(g.Rules[rule].RHS)
	parent := &Tree{Symbol: g.Rules[rule].LHS, Rule: rule, Children: slices.Clone(trees[first:])}
	return append(trees[:first], parent)
}

// builds reports whether the parser, from a state, can build a tree if some tokens follow
// it. At a conflict it may take either side.
func (t *table) builds(state int, tree *Tree, following []lrcore.Symbol) bool {
	_, ok := t.replay(interp.New(t.Automaton, state), tree, append(tree.Tokens(), following...))
	return ok
}

// replay makes p take the actions that build a tree out of the first of some tokens, as
// long as the tables allow them. It returns the tokens that are left.
func (t *table) replay(p *interp.Parser, tree *Tree, tokens []lrcore.Symbol) (rest []lrcore.Symbol, ok bool) {
	if tree.Rule < 0 {
		sides := t.allowed(p, tokens)
		i := slices.IndexFunc(sides, func(s lrcore.Side) bool { return s.Kind == lrcore.Shift && !s.AsFallback })
		if i < 0 || len(tokens) == 1 {
			return nil, false
		}
		p.Shift(sides[i].Index)
		return tokens[1:], true
	}
	for _, child := range tree.Children {
		tokens, ok = t.replay(p, child, tokens)
		if !ok {
			return nil, false
		}
	}
	if slices.Contains(t.Grammar.Rules[tree.Rule].NotBefore, tokens[0]) {
		return nil, false
	}
	isChosen := slices.ContainsFunc(t.allowed(p, tokens), func(s lrcore.Side) bool { return isSide(s.Action, tree.Rule) })
	if !isChosen && !slices.Contains(t.conflicting[cell{p.Top(), tokens[0]}], tree.Rule) {
		return nil, false
	}
	return tokens, p.Reduce(tree.Rule)
}

// allowed returns what the tables let p do on some tokens, conflicts aside.
func (t *table) allowed(p *interp.Parser, tokens []lrcore.Symbol) []lrcore.Side {
	if t.followsForks {
		return interp.Sides(t.Automaton, p.Top(), tokens)
	}
	return []lrcore.Side{{Action: p.Decide(tokens)}}
}
