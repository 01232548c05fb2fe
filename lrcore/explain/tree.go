package explain

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Tree is a derivation. Trees may share subtrees.
type Tree struct {
	// Symbol is never a choice.
	Symbol lrcore.Symbol
	// Rule is the index of the rule that derives Children, or -1 for a terminal.
	Rule     int
	Children []*Tree
}

// Tokens returns the sentence that t derives.
func (t *Tree) Tokens() []lrcore.Symbol { return t.appendTokens(nil) }

func (t *Tree) appendTokens(tokens []lrcore.Symbol) []lrcore.Symbol {
	if t.Rule < 0 {
		return append(tokens, t.Symbol)
	}
	for _, child := range t.Children {
		tokens = child.appendTokens(tokens)
	}
	return tokens
}

func leaf(token lrcore.Symbol) *Tree { return &Tree{Symbol: token, Rule: -1} }

// endless stands for every length that is too great for an example.
const endless = 1 << 16

// Shortest returns a tree of the fewest tokens for each symbol, precedence aside, or nil if it has none of a sensible size.
func Shortest(g *lrcore.Grammar) []*Tree { return newShortest(g, nil).trees }

// shortest knows the shortest sentence of every symbol.
type shortest struct {
	grammar *lrcore.Grammar
	lengths []int
	trees   []*Tree
	rulesOf [][]int
}

// newShortest uses only the terminals that pass a test, or with nil all.
func newShortest(g *lrcore.Grammar, usable func(lrcore.Symbol) bool) *shortest {
	n := len(g.Symbols)
	s := &shortest{
		grammar: g,
		lengths: slices.Repeat([]int{endless}, n),
		trees:   make([]*Tree, n),
		rulesOf: make([][]int, n),
	}
	for t := range lrcore.Symbol(g.Terminals()) {
		if usable == nil || usable(t) {
			s.lengths[t] = 1
			s.trees[t] = leaf(t)
		}
	}
	for i, r := range g.Rules {
		s.rulesOf[r.LHS] = append(s.rulesOf[r.LHS], i)
	}
	for changed := true; changed; {
		changed = false
		for choice, def := range g.Symbols {
			for _, m := range def.Members {
				if s.lengths[m] < s.lengths[choice] {
					s.lengths[choice] = s.lengths[m]
					s.trees[choice] = s.trees[m]
					changed = true
				}
			}
		}
		for i, r := range g.Rules {
			if length := s.rest(lrcore.Item{Rule: i}); length < s.lengths[r.LHS] {
				s.lengths[r.LHS] = length
				s.trees[r.LHS] = s.byRule(i)
				changed = true
			}
		}
	}
	return s
}

// rest returns the fewest tokens that finish an item.
func (s *shortest) rest(it lrcore.Item) (length int) {
	for _, symbol := range s.grammar.Rules[it.Rule].RHS[it.Dot:] {
		length += s.lengths[symbol]
	}
	return min(length, endless)
}

// byRule returns the shortest tree that has a rule at its root.
func (s *shortest) byRule(rule int) *Tree {
	tree := &Tree{Symbol: s.grammar.Rules[rule].LHS, Rule: rule}
	for _, symbol := range s.grammar.Rules[rule].RHS {
		tree.Children = append(tree.Children, s.trees[symbol])
	}
	return tree
}
