package generator

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
)

// coverage draws sentences of the first start type, and aims at the alternatives as their author wrote them.
// Tests and flags make copies of those, and to take one copy is to cover them all.
type coverage struct {
	*explain.Sampler
	grammar *lower.Grammar
	// originals holds, by symbol, that of which it is a copy or a form.
	originals []lrcore.Symbol
	// copies holds, for each alternative that is not yet covered, a part of a tree for each of its copies.
	copies map[written][]*explain.Tree
}

// written is an alternative before any copies were made: a way through a struct, or a member of a choice.
type written struct {
	way            string
	choice, member lrcore.Symbol
}

// partStart is a second start, which derives nothing. Through it the sampler can be told of a part of a tree.
const partStart = 1

func newCoverage(g *lower.Grammar, random *rand.Rand, usable func(lrcore.Symbol) bool) *coverage {
	drawn := *g.Core
	drawn.Starts = []lrcore.Symbol{0: drawn.Starts[0], partStart: lrcore.End}
	c := &coverage{grammar: g, copies: map[written][]*explain.Tree{}}
	c.Sampler = explain.NewSampler(&drawn, random, func(t lrcore.Symbol) bool { return usable(t) && t != lrcore.End })
	for s := range lrcore.Symbol(len(g.Core.Symbols)) {
		c.originals = append(c.originals, s)
	}
	for t := range lrcore.Symbol(len(g.Scanner.Tokens)) {
		c.originals[t] = g.Scanner.Plain(t)
	}
	for i, rule := range g.Core.Rules {
		c.originals[rule.LHS] = g.Productions[i].LHS
	}
	isListed := map[[2]lrcore.Symbol]bool{}
	for i, rule := range g.Core.Rules {
		c.copies[c.way(i)] = append(c.copies[c.way(i)], &explain.Tree{Symbol: rule.LHS, Rule: i})
		for j, choice := range rule.RHS {
			if pair := [2]lrcore.Symbol{choice, g.Productions[i].RHS[j]}; !isListed[pair] {
				isListed[pair] = true
				c.listMembers(i, j)
			}
		}
	}
	return c
}

// listMembers notes the copies that the choice at an index of a rule has.
func (c *coverage) listMembers(rule, index int) {
	symbols := c.grammar.Core.Rules[rule].RHS
	for _, member := range c.grammar.Core.Symbols[symbols[index]].Members {
		part := &explain.Tree{Symbol: lrcore.End, Rule: rule} // With another symbol it would cover the rule too.
		for _, s := range append(slices.Clip(symbols[:index]), member) {
			part.Children = append(part.Children, &explain.Tree{Symbol: s, Rule: -1})
		}
		key := c.member(rule, index, member)
		c.copies[key] = append(c.copies[key], part)
	}
}

func (c *coverage) way(rule int) written {
	p := c.grammar.Productions[rule]
	var steps []int
	for _, slot := range p.WrittenSlots() {
		steps = append(steps, slot.Step)
	}
	if p.HasTail {
		return written{way: fmt.Sprint(p.LHS, steps, p.RHS[len(p.Slots)])}
	}
	return written{way: fmt.Sprint(p.LHS, steps)}
}

func (c *coverage) member(rule, index int, member lrcore.Symbol) written {
	return written{choice: c.grammar.Productions[rule].RHS[index], member: c.originals[member]}
}

// cover notes the alternatives that a tree takes, and reports whether any is new.
func (c *coverage) cover(tree *explain.Tree) (isNew bool) {
	isNew = c.Cover(0, tree)
	for _, root := range c.grammar.Core.Members(c.grammar.Core.Starts[0]) {
		if c.originals[root] == c.originals[tree.Symbol] {
			c.Cover(0, &explain.Tree{Symbol: root, Rule: -1})
		}
	}
	c.coverCopies(tree)
	return isNew
}

func (c *coverage) coverCopies(tree *explain.Tree) {
	if tree.Rule < 0 {
		return
	}
	taken := []written{c.way(tree.Rule)}
	for i, child := range tree.Children {
		taken = append(taken, c.member(tree.Rule, i, child.Symbol))
		c.coverCopies(child)
	}
	for _, key := range taken {
		for _, part := range c.copies[key] {
			c.Cover(partStart, part)
		}
		delete(c.copies, key)
	}
}
