package generator_test

import "slices"

// backtracker is a parser with full backtracking. It tries the earlier alternative or member,
// the optional part and one more repetition first, so its first success is the first tree.
type backtracker struct {
	*grammar
	tokens string
}

// rest parses what follows a match that ends at an index, and reports whether all of the input then fits.
type rest func(at int, steps []derivationStep) bool

// firstTree returns nil if the tokens are no sentence. The grammar must have no left recursion.
func (g *grammar) firstTree(tokens string) (tree *derivation) {
	start := g.structs[0]
	backtracker{g, tokens}.match(start.body, 0, nil, func(at int, steps []derivationStep) bool {
		if at == len(tokens) {
			tree = &derivation{start, steps}
		}
		return tree != nil
	})
	return tree
}

func (b backtracker) match(n *node, at int, steps []derivationStep, then rest) bool {
	steps = slices.Clip(steps)
	switch n.op {
	case 't':
		return at < len(b.tokens) && b.tokens[at] == n.token && then(at+1, append(steps, derivationStep{leaf: n}))
	case 'n':
		return slices.ContainsFunc(b.members(n.target), func(s *structType) bool {
			return b.match(s.body, at, nil, func(at int, inner []derivationStep) bool {
				return then(at, append(steps, derivationStep{n, &derivation{s, inner}}))
			})
		})
	case ' ':
		if len(n.args) == 0 {
			return then(at, steps)
		}
		return b.match(n.args[0], at, steps, func(at int, steps []derivationStep) bool {
			return b.match(&node{op: ' ', args: n.args[1:]}, at, steps, then)
		})
	case '|':
		return slices.ContainsFunc(n.args, func(arg *node) bool { return b.match(arg, at, steps, then) })
	case '?':
		return b.match(n.args[0], at, steps, then) || then(at, steps)
	}
	again := func(at int, steps []derivationStep) bool {
		return b.match(&node{op: '*', args: n.args}, at, steps, then)
	}
	return b.match(n.args[0], at, steps, again) || n.op == '*' && then(at, steps)
}

// isLeftRecursive reports whether some struct can start with itself.
func (c *canonical) isLeftRecursive() bool {
	return slices.ContainsFunc(c.structs, func(s *structType) bool {
		reached := map[*structType]bool{}
		c.markFirstStructs(s.body, reached)
		return reached[s]
	})
}

func (c *canonical) markFirstStructs(n *node, reached map[*structType]bool) {
	if n.op == 'n' {
		for _, s := range c.members(n.target) {
			if !reached[s] {
				reached[s] = true
				c.markFirstStructs(s.body, reached)
			}
		}
	}
	for _, arg := range n.args {
		c.markFirstStructs(arg, reached)
		if isEmpty, _ := c.emptiness(arg); n.op == ' ' && !isEmpty {
			return
		}
	}
}
