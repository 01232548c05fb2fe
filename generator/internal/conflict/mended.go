package conflict

import (
	"github.com/lrtag/lrtag/generator/internal/lower"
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
	g, diags := lower.Lower(&copied.spec)
	if diags.Failed() {
		return nil
	}
	a, err := lrcore.Build(g.Core, s.options)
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

// chosenTree says which tree of an ambiguity the suggested tags give.
func (s *structs) chosenTree(example explain.Example) string {
	tokens := example.Trees[0].Tokens()
	sentence := s.spell(tokens)
	withTags := &structs{Grammar: s.mended.Grammar}
	for start := range s.Core.Starts {
		tree, _ := explain.Parse(s.mended.automaton, start, tokens)
		if tree == nil {
			continue
		}
		chosen := withTags.node(tree, sentence, false)
		for i, side := range []string{"left", "right"} {
			if chosen.equals(s.node(example.Trees[i], sentence, false)) {
				return "the " + side + " tree"
			}
		}
	}
	return "one tree"
}
