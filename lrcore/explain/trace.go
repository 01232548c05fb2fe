package explain

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// step is a reduction by a rule, or else the shift of a token.
type step struct {
	rule  int
	token lrcore.Symbol
}

// steps returns what one parser did on the way to a configuration, and the tokens that it shifted.
func (c *config) steps(side int) (steps []step, tokens []lrcore.Symbol) {
	var token lrcore.Symbol
	for ; c != nil; c = c.previous {
		// The first parser's token is known only once the second has shifted it too.
		if c.actors != 0 && c.action.Kind == lrcore.Shift && !c.waiting {
			token = c.action.tokens[0]
		}
		switch {
		case !c.actors.has(side):
		case c.action.Kind == lrcore.Shift:
			steps = append(steps, step{rule: -1, token: token})
			tokens = append(tokens, token)
		default:
			steps = append(steps, step{rule: c.action.Index})
		}
	}
	slices.Reverse(steps)
	slices.Reverse(tokens)
	return steps, tokens
}

// prefix returns a tree for each symbol that the search put before the conflict, or nil.
// They are chosen from right to left, since what follows a tree decides whether the parser builds it.
func (s *search) prefix(end *config, sides ...int) []*Tree {
	var entrances []*entrance
	for c := end; c != nil; c = c.previous {
		if c.under != nil {
			entrances = append(entrances, c.under)
		}
	}
	var suffixes [][]lrcore.Symbol
	for _, side := range sides {
		_, tokens := end.steps(side)
		suffixes = append(suffixes, tokens)
	}
	trees := make([]*Tree, len(entrances))
	for i, e := range slices.Backward(entrances) {
		trees[i] = s.treeThrough(e, suffixes)
		if trees[i] == nil {
			return nil
		}
		for j, suffix := range suffixes {
			suffixes[j] = append(trees[i].Tokens(), suffix...)
		}
	}
	return trees
}

// treeThrough returns a short tree that leads through an entrance before each of the suffixes, or nil.
func (t *table) treeThrough(e *entrance, suffixes [][]lrcore.Symbol) *Tree {
	var candidates []*Tree
	for _, symbol := range e.symbols {
		candidates = append(candidates, t.trees[symbol])
	}
	for _, symbol := range e.symbols {
		for _, rule := range t.rulesOf[symbol] {
			if t.rest(lrcore.Item{Rule: rule}) < endless {
				candidates = append(candidates, t.byRule(rule))
			}
		}
	}
	for _, tree := range candidates {
		prevents := func(suffix []lrcore.Symbol) bool { return !t.builds(e.from, tree, suffix) }
		if !slices.ContainsFunc(suffixes, prevents) {
			return tree
		}
	}
	return nil
}

// tree returns the tree of one parser alone, as build does.
func (s *search) tree(end *config, side int) (*Tree, int) {
	prefix := s.prefix(end, side)
	if prefix == nil {
		return nil, 0
	}
	return s.build(end, side, prefix)
}

// build returns the tree of one parser and the length of its prefix, or nil if a peek on the way decides otherwise.
func (s *search) build(end *config, side int, prefix []*Tree) (tree *Tree, at int) {
	tree, at = s.assemble(end, side, prefix)
	if !s.builds(end.stacks[side].bottom, tree, []lrcore.Symbol{lrcore.End}) {
		return nil, 0
	}
	return tree, at
}

// assemble is build without asking the automaton.
func (s *search) assemble(end *config, side int, prefix []*Tree) (tree *Tree, at int) {
	built := slices.Clone(prefix)
	for _, t := range prefix {
		at += len(t.Tokens())
	}
	steps, _ := end.steps(side)
	for _, st := range steps {
		if st.rule < 0 {
			built = append(built, leaf(st.token))
			continue
		}
		built = reduceTrees(s.Grammar, built, st.rule)
	}
	return built[0], at
}
