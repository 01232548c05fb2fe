package conflict

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/settle"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// typePair is a struct that could end, and another side of its conflict.
type typePair struct{ reducing, other *tagparse.Type }

func typePairs(g *lower.Grammar, c lrcore.Conflict) (all []typePair) {
	for _, pair := range pairs(c) {
		reducing := g.Productions[pair[0]].Type
		others := shiftingTypes(g, c)
		if pair[1] >= 0 {
			others = []*tagparse.Type{g.Productions[pair[1]].Type}
		}
		for _, other := range others {
			all = append(all, typePair{reducing, other})
		}
	}
	return all
}

// mended is the grammar as it would be with the suggested tags.
type mended struct {
	*lower.Grammar
	automaton *lrcore.Automaton
	// forked is the automaton under lookahead any, and losses what only that accepts. A remedy asks for them.
	forked     *lrcore.Automaton
	losses     []explain.Loss
	isSearched bool
	// originals maps its types, which are copies, to those of the user's grammar.
	originals map[*tagparse.Type]*tagparse.Type
}

// setTag gives the copy of a field the clauses of a tag.
func (c *specCopy) setTag(t *tagparse.Type, tag precTag) {
	field := c.field(tag.field)
	field.Clauses = nil
	for _, clause := range tag.clauses {
		if len(clause.Tokens) == 0 {
			c.typ(t).Prec = c.clause(clause)
		} else {
			field.Clauses = append(field.Clauses, c.clause(clause))
		}
	}
}

// buildWith builds a copy of the grammar that has some more tags. It returns nil after a fault.
func (s *structs) buildWith(tags map[*tagparse.Type][]precTag) *mended {
	copied := copySpec(s.Spec)
	for t, list := range tags {
		for _, tag := range list {
			copied.setTag(t, tag)
		}
	}
	return s.buildCopy(copied)
}

func (s *structs) buildCopy(copied *specCopy) *mended {
	g, diags := lower.Lower(&copied.spec)
	if diags.Failed() {
		return nil
	}
	a, err := settle.Build(g, s.options)
	if err != nil {
		return nil
	}
	m := &mended{Grammar: g, automaton: a, originals: map[*tagparse.Type]*tagparse.Type{}}
	for original, t := range copied.types {
		m.originals[t] = original
	}
	return m
}

// pairsLeft returns the pairs that are still in conflict, or nil if there is no grammar.
func (m *mended) pairsLeft() map[typePair]bool {
	if m == nil {
		return nil
	}
	left := map[typePair]bool{}
	for _, c := range m.automaton.Conflicts {
		for _, pair := range typePairs(m.Grammar, c) {
			left[typePair{m.originals[pair.reducing], m.originals[pair.other]}] = true
		}
	}
	return left
}

// chosenTree returns the index of the tree of an ambiguity that the suggested tags give, or -1 for another.
func (s *structs) chosenTree(example explain.Example) int {
	tokens := example.Trees[0].Tokens()
	sentence := s.spell(tokens)
	withTags := &structs{Grammar: s.mended.Grammar}
	for start := range s.Core.Starts {
		tree, _ := explain.Parse(s.mended.automaton, start, tokens)
		if tree == nil {
			continue
		}
		chosen := withTags.node(tree, sentence, false)
		for i, candidate := range example.Trees {
			if chosen.equals(s.node(candidate, sentence, false)) {
				return i
			}
		}
	}
	return -1
}

// lostByTags returns a sentence that the suggested tags would lose, if the search finds one.
// It looks at the conflict of the example, and then at every other place where the tags decide.
func (s *structs) lostByTags(c *cause) (explain.Loss, bool) {
	m := s.mended
	isLost := func(loss explain.Loss) bool { return !explain.Accepts(m.automaton, loss.Start, loss.Tree.Tokens()) }
	if loss, found := c.finder.Lost(c.shown, c.sides[0], c.sides[1], s.options.K, isLost); found || s.options.Forks {
		return loss, found
	}
	m.searchLosses(s.options)
	for _, loss := range m.losses {
		isTagged := func(tag precTag) bool { return m.meetsAt(loss.Tree, loss.At, tag.field.Owner) }
		if slices.ContainsFunc(c.tags, isTagged) && isLost(loss) && explain.Accepts(s.automaton, loss.Start, loss.Tree.Tokens()) {
			return loss, true
		}
	}
	return explain.Loss{}, false
}

// meetsAt reports whether a tree has a node of a user's type that ends before the token at an index, or holds that token.
func (m *mended) meetsAt(tree *explain.Tree, at int, t *tagparse.Type) bool {
	if tree.Rule < 0 || at < 0 || at > len(tree.Tokens()) {
		return false
	}
	for _, child := range tree.Children {
		if m.meetsAt(child, at, t) {
			return true
		}
		at -= len(child.Tokens())
	}
	return m.originals[m.Productions[tree.Rule].Type] == t
}

// searchLosses fills in forked and losses, once.
func (m *mended) searchLosses(options lrcore.Options) {
	if !m.isSearched {
		m.isSearched = true
		m.forked, m.losses = losses(m.Grammar, m.automaton, options)
	}
}

// keepsByForks reports whether the grammar with the suggested tags has a sentence under lookahead any.
func (m *mended) keepsByForks(loss explain.Loss, options lrcore.Options) bool {
	m.searchLosses(options)
	return m.forked != nil && explain.Accepts(m.forked, loss.Start, loss.Tree.Tokens())
}

// lostByOrder returns a sentence that prefer first would lose, if the search finds one.
func (s *structs) lostByOrder(c *cause) (explain.Loss, bool) {
	const budget = 2_000_000 // About a second.
	return c.finder.Lost(c.shown, c.sides[0], c.sides[1], s.options.K, func(loss explain.Loss) bool {
		if s.leftmost == nil {
			leftmost, err := settle.Build(s.Grammar, lrcore.Options{K: s.options.K, Leftmost: true, Budget: budget})
			if err != nil {
				return false
			}
			s.leftmost = leftmost
		}
		tree, _ := explain.Parse(s.leftmost, loss.Start, loss.Tree.Tokens())
		return tree == nil
	})
}
