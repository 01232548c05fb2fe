package conflict

import (
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// typePair is a struct that could end, and another side of its conflict.
type typePair struct{ ender, other *tagparse.Type }

func typePairs(g *lower.Grammar, c lrcore.Conflict) (all []typePair) {
	for _, pair := range pairs(c) {
		ender := g.Productions[pair[0]].Type
		others := goers(g, c)
		if pair[1] >= 0 {
			others = []*tagparse.Type{g.Productions[pair[1]].Type}
		}
		for _, other := range others {
			all = append(all, typePair{ender, other})
		}
	}
	return all
}

// mended is the grammar as it would be with the suggested tags.
type mended struct {
	*lower.Grammar
	automaton *lrcore.Automaton
}

// buildWith returns nil after a fault.
func (s *structs) buildWith(tags map[*tagparse.Type][]precTag) *mended {
	for t, list := range tags {
		defer func(old *tagparse.Clause) { t.Prec = old }(t.Prec)
		for _, tag := range list {
			defer func(old []*tagparse.Clause) { tag.field.Clauses = old }(tag.field.Clauses)
			tag.field.Clauses = nil
			for _, c := range tag.clauses {
				if len(c.Tokens) == 0 {
					t.Prec = c
				} else {
					tag.field.Clauses = append(tag.field.Clauses, c)
				}
			}
		}
	}
	g, diags := lower.Lower(s.Spec)
	if diags.Failed() {
		return nil
	}
	a, err := lrcore.Build(g.Core, s.options)
	if err != nil {
		return nil
	}
	return &mended{g, a}
}

// pairsLeft returns the pairs that are still in conflict, or nil if there is no grammar.
func (m *mended) pairsLeft() map[typePair]bool {
	if m == nil {
		return nil
	}
	left := map[typePair]bool{}
	for _, c := range m.automaton.Conflicts {
		for _, pair := range typePairs(m.Grammar, c) {
			left[pair] = true
		}
	}
	return left
}

// chosenTree says which tree of an ambiguity the suggested tags give.
func (s *structs) chosenTree(example explain.Example) string {
	tokens := example.Trees[0].Tokens()
	sentence := s.spell(tokens)
	for start := range s.Core.Starts {
		tree, _ := explain.Parse(s.mended.automaton, start, tokens)
		for i, side := range []string{"left", "right"} {
			if tree != nil && (&structs{Grammar: s.mended.Grammar}).node(tree, sentence, false).equals(s.node(example.Trees[i], sentence, false)) {
				return "the " + side + " tree"
			}
		}
	}
	return "one tree"
}
