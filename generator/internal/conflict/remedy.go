package conflict

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

func (s *structs) remedies(c *cause) []string {
	switch {
	case s.flagsOf(c.shown) != nil:
		return s.flagRemedies(c)
	case c.example.Verdict != explain.Ambiguous:
		return labelled(s.moreLookahead(c))
	case s.Spec.PreferFirst:
		return nil
	case c.tags != nil:
		return append(s.tagRemedy(c), alternatives(s.layoutRemedies(c))...)
	}
	return labelled(slices.Concat([]string{s.restructuring(c)}, s.layoutRemedies(c), []string{s.orderRemedy(c)}))
}

func (s *structs) flagRemedies(c *cause) []string {
	cause, remedy := s.flagCause(c.shown)
	remedies := []string{remedy}
	if c.example.Verdict != explain.Ambiguous {
		remedies = append(remedies, s.moreLookahead(c)...)
	}
	return append([]string{cause}, labelled(remedies)...)
}

// layoutRemedies returns one that lets the text between two tokens decide, if any does.
func (s *structs) layoutRemedies(c *cause) []string {
	for _, find := range []func(*cause) string{s.impliedRemedy, s.gapRemedy} {
		if remedy := find(c); remedy != "" {
			return []string{remedy}
		}
	}
	return nil
}

// moreLookahead returns the remedies for a conflict that is not proved ambiguous.
func (s *structs) moreLookahead(c *cause) (remedies []string) {
	isStreamed := s.endsStreamedItem(c)
	if !isStreamed && !s.Spec.LookaheadAny {
		remedies = append(remedies, addLookaheadAny)
	}
	if c.needs > 0 {
		remedies = append(remedies, fmt.Sprintf("-k %d would do: add //lrtag:lookahead %[1]d", c.needs))
	}
	if isStreamed && !s.Spec.PreferFirst {
		remedies = append(remedies, closeStreamedItem)
	}
	return remedies
}

const (
	closeStreamedItem = "stream a struct that ends with a token of its own, such as ';'"
	addFirstTree      = "add //lrtag:lookahead any and //lrtag:prefer first, which take the first tree that backtracking would find"
)

func (s *structs) endsStreamedItem(c *cause) bool {
	return slices.ContainsFunc(reducingTypes(s.Grammar, c.shown), func(t *tagparse.Type) bool { return t.Streamed != nil })
}

// orderRemedy offers prefer first, with lookahead any if it would lose a sentence without.
func (s *structs) orderRemedy(c *cause) string {
	if s.Spec.LookaheadAny {
		return "add //lrtag:prefer first, which takes the first tree that backtracking would find"
	}
	winner := "the earlier alternative"
	if len(c.shown.Shifts) > 0 {
		winner = "the longer match (right tree)"
	}
	alone := "add //lrtag:prefer first, which takes " + winner
	loss, found := s.lostByOrder(c)
	switch {
	case !found:
		return alone
	case s.endsStreamedItem(c):
		return alone + ", but loses " + s.quoted(loss)
	}
	return addFirstTree + "; the second alone would lose " + s.quoted(loss)
}

// tagRemedy offers the prec tags of a cause, unless they rank no operator and would lose a sentence.
func (s *structs) tagRemedy(c *cause) []string {
	reducing := s.Productions[c.sides[0]].Type
	isOpenEnded := s.shapeOf(reducing).rank == openEnded && s.Core.Rules[c.sides[0]].Prec.Assoc == lrcore.NoPrec
	loss, isLost := s.lostByTags(c)
	if isLost && isOpenEnded {
		remedy := addFirstTree
		if s.Spec.LookaheadAny {
			remedy = s.orderRemedy(c)
		}
		return []string{"Remedy: " + remedy + "; precedence would lose " + s.quoted(loss)}
	}
	chosen := s.chosenTree(c.example)
	gives := "This gives " + []string{"one tree", "the left tree", "the right tree"}[chosen+1]
	aim := "say which binds tighter. " + gives + "; the levels are only a guess from the spelling, so check them:"
	if isOpenEnded && chosen >= 0 {
		aim = s.effect(c, chosen) + ". " + gives + ":"
	}
	lines := slices.Concat([]string{"Remedy: " + aim}, tagLines(c.tags), s.sharedLevels(c.tags))
	if !isLost {
		return lines
	}
	caution := "  These levels lose " + s.quoted(loss)
	if !s.Spec.LookaheadAny && s.mended.keepsByForks(loss, s.options) {
		caution += ", unless you also add //lrtag:lookahead any"
	}
	return append(lines, caution)
}

// effect says what becomes of the struct that could end, in the chosen tree of an ambiguity.
func (s *structs) effect(c *cause, chosen int) string {
	reducing := s.Productions[c.sides[0]].Type
	switch {
	case chosen == 0:
		return "let " + reducing.Name + " end here"
	case c.sides[1] != explain.Shift:
		return "let " + s.Productions[c.sides[1]].Type.Name + " end here"
	}
	at := c.example.At[0]
	ended := s.starts(c.example.Trees[0], reducing, func(n *node) bool { return n.to == at })
	longer := s.starts(c.example.Trees[1], reducing, func(n *node) bool { return n.to > at })
	if overlap(ended, longer) {
		return "let " + reducing.Name + " reach as far as it can"
	}
	return "let " + listed(names(shiftingTypes(s.Grammar, c.shown))) + " go on"
}

func (s *structs) quoted(loss explain.Loss) string { return quote(whole(s.spell(loss.Tree.Tokens()))) }

// sharedLevels returns a caution for each struct whose several operators the tags put on one level.
func (s *structs) sharedLevels(tags []precTag) (lines []string) {
	for _, tag := range tags {
		t := tag.field.Owner
		if shape := s.shapeOf(t); shape.operators == nil && shape.rank != openEnded && shape.rank != postfix && !shape.isPrefix && hasChoice(t) {
			lines = append(lines, fmt.Sprintf("  All operators of %s then share one level. To rank them, capture them as tokens in one field, and list them in its clauses", t.Name))
		}
	}
	return lines
}

// hasChoice reports whether a struct, or one that it holds, has alternatives.
func hasChoice(t *tagparse.Type) bool {
	return slices.ContainsFunc(append(t.Children(), t), func(part *tagparse.Type) bool {
		return !part.IsInterface() && slices.ContainsFunc(slices.Collect(part.Body.All()), func(e *tagparse.Expr) bool { return e.Op == tagparse.OpChoice })
	})
}

func labelled(remedies []string) []string {
	if len(remedies) == 0 {
		return nil
	}
	return append([]string{"Remedy: " + remedies[0]}, alternatives(remedies[1:])...)
}

func alternatives(remedies []string) (lines []string) {
	for _, text := range remedies {
		lines = append(lines, "Or: "+text)
	}
	return lines
}

// restructuring returns the change of the language that removes an ambiguity.
func (s *structs) restructuring(c *cause) string {
	ending := reducingTypes(s.Grammar, c.shown)
	level, clashes := s.clashingLevel(c.shown)
	switch {
	case s.endsStreamedItem(c):
		return closeStreamedItem
	case s.sharesOperator(c.shown) != nil:
		return narrowingRemedy(s.sharesOperator(c.shown), ending[0])
	case clashes:
		return fmt.Sprintf("these share level %d but no associativity; give one a level of its own, or both the same associativity", level)
	case len(ending) > 1 && s.coverSameTokens(c):
		return "let only one of " + listed(names(ending)) + " match this text"
	case len(c.shown.Shifts) == 0 && len(ending) == 1:
		return "let only one of them match this, or put a token between them"
	case len(c.shown.Shifts) == 0:
		return "put a separator, such as ';', between the neighbours that run together"
	}
	return "close " + ending[0].Name + " with a token of its own, such as ';' or 'end'"
}

// coverSameTokens reports whether the two structs that end in the example stand for the same stretch of it.
func (s *structs) coverSameTokens(c *cause) bool {
	if c.sides[1] == explain.Shift {
		return false
	}
	var starts [2][]int
	for i, tree := range c.example.Trees {
		starts[i] = s.starts(tree, s.Productions[c.sides[i]].Type, func(n *node) bool { return n.to == c.example.At[i] })
	}
	return overlap(starts[0], starts[1])
}

// starts returns the first token of each node of a type in a tree that passes a test.
func (s *structs) starts(tree *explain.Tree, t *tagparse.Type, test func(*node) bool) (starts []int) {
	var visit func(*node)
	visit = func(n *node) {
		if !n.isToken && n.label == t.Name && test(n) {
			starts = append(starts, n.from)
		}
		for _, child := range n.children {
			visit(child)
		}
	}
	visit(s.node(tree, s.spell(tree.Tokens()), false))
	return starts
}

func overlap(a, b []int) bool {
	return slices.ContainsFunc(a, func(n int) bool { return slices.Contains(b, n) })
}

// clashingLevel returns a level that the sides of a conflict share with different associativities.
func (s *structs) clashingLevel(c lrcore.Conflict) (level int, found bool) {
	for _, rule := range c.Reduces {
		for _, it := range c.Shifts {
			if it.Rule >= len(s.Productions) {
				continue
			}
			ending, going := s.Core.Rules[rule].Prec, s.Core.Rules[it.Rule].Going[it.Dot]
			if ending.Assoc != lrcore.NoPrec && going.Assoc != lrcore.NoPrec && ending.Level == going.Level && ending.Assoc != going.Assoc {
				return ending.Level, true
			}
		}
	}
	return 0, false
}
