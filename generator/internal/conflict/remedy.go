package conflict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

func (s *structs) remedies(c *cause) []string {
	var remedies []string
	isAmbiguous := c.example.Verdict == explain.Ambiguous
	if c.needs > 0 {
		remedies = append(remedies, fmt.Sprintf("-k %d would do: add //lrtag:lookahead %[1]d", c.needs))
	}
	if s.Spec.PreferFirst {
		return labelled(remedies)
	}
	if isAmbiguous && c.tags != nil {
		aim := "say which binds tighter. This gives " + s.chosenTree(c.example) + "; the levels are only a guess from the spelling, so check them:"
		if reducing := reducingTypes(s.Grammar, c.shown)[0]; s.shapeOf(reducing).rank == openEnded && s.Core.Rules[c.shown.Reduces[0]].Prec.Assoc == lrcore.NoPrec {
			aim = "let " + reducing.Name + " reach as far as it can. This gives " + s.chosenTree(c.example) + ":"
		}
		return slices.Concat([]string{"Remedy: " + aim}, tagLines(c.tags), s.sharedLevels(c.tags))
	}
	if restructure := s.restructuring(c); restructure != "" {
		remedies = append(remedies, restructure)
	}
	if isAmbiguous {
		winner := "the earlier alternative"
		if len(c.shown.Shifts) > 0 {
			winner = "the longer match (right tree)"
		}
		remedies = append(remedies, "add //lrtag:prefer first, which takes "+winner)
	}
	return labelled(remedies)
}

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
	for i, text := range remedies {
		remedies[i] = []string{"Remedy: ", "Or: "}[min(i, 1)] + text
	}
	return remedies
}

// restructuring returns the change of types that removes the choice, if one is known.
func (s *structs) restructuring(c *cause) string {
	ending := reducingTypes(s.Grammar, c.shown)
	isAmbiguous := c.example.Verdict == explain.Ambiguous
	isEmpty := func(rule int) bool { return len(s.Core.Rules[rule].RHS) == 0 }
	level, clashes := s.clashingLevel(c.shown)
	switch {
	case slices.ContainsFunc(ending, func(t *tagparse.Type) bool { return t.Streamed != nil }):
		return "stream a struct that ends with a token of its own, such as ';'"
	case isAmbiguous && s.sharesOperator(c.shown) != nil:
		return fmt.Sprintf("give the elements of %s an interface of their own that leaves %s out", s.sharesOperator(c.shown).Name, ending[0].Name)
	case clashes:
		return fmt.Sprintf("these share level %d but no associativity; give one a level of its own, or both the same associativity", level)
	case len(ending) > 1 && (!isAmbiguous || s.coverSameTokens(c)):
		return "merge " + listed(names(ending)) + " into one struct, and tell them apart after parsing"
	case isAmbiguous && len(c.shown.Shifts) == 0 && len(ending) == 1:
		return "let only one of them match this, or put a token between them"
	case isAmbiguous && len(c.shown.Shifts) == 0:
		return "put a separator, such as ';', between the neighbours that run together"
	case isAmbiguous:
		return "close " + ending[0].Name + " with a token of its own, such as ';' or 'end'"
	case c.example.Verdict != explain.Unambiguous:
		return ""
	case slices.ContainsFunc(c.shown.Reduces, isEmpty):
		return "make " + ending[0].Name + " take a token, and the field that holds it optional, so that nothing is decided before it"
	}
	going := slices.DeleteFunc(shiftingTypes(s.Grammar, c.shown), func(t *tagparse.Type) bool { return t == ending[0] })
	if len(going) == 0 {
		return "write the tags of " + ending[0].Name + " in the struct that holds it, or embed it there, so that nothing ends before the choice is clear"
	}
	return fmt.Sprintf("let %s hold a %s too, or merge %s and %[2]s into one struct, so that nothing ends before the choice is clear", strings.Join(names(going), " and "), ending[0].Name, going[0].Name)
}

// coverSameTokens reports whether the two structs that end in the example stand for the same stretch of it.
func (s *structs) coverSameTokens(c *cause) bool {
	if c.sides[1] == explain.Shift {
		return false
	}
	sentence := s.spell(c.example.Trees[0].Tokens())
	var starts [2][]int
	for i, tree := range c.example.Trees {
		var visit func(*node)
		visit = func(n *node) {
			if !n.isToken && n.to == c.example.At[i] && n.label == s.Productions[c.sides[i]].Type.Name {
				starts[i] = append(starts[i], n.from)
			}
			for _, child := range n.children {
				visit(child)
			}
		}
		visit(s.node(tree, sentence, false))
	}
	return slices.ContainsFunc(starts[0], func(from int) bool { return slices.Contains(starts[1], from) })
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
