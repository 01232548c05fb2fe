package conflict

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// precTag is all the clauses that a field should have.
type precTag struct {
	field   *tagparse.Field
	clauses []*tagparse.Clause
}

func tagLines(tags []precTag) (lines []string) {
	for _, tag := range tags {
		var clauses []string
		for _, c := range tag.clauses {
			words := []string{c.Assoc, strconv.Itoa(c.Level)}
			for _, token := range c.Tokens {
				words = append(words, token.String())
			}
			clauses = append(clauses, strings.TrimSpace(strings.Join(words, " ")))
		}
		text := "prec:" + strconv.Quote(strings.Join(clauses, "; "))
		if tag.field.IsBare {
			text = "parser:" + strconv.Quote(tag.field.Grammar) + " " + text
		}
		lines = append(lines, fmt.Sprintf("  %s: give %s the tag %s", shortPosition(tag.field.Pos), tag.field.Name(), text))
	}
	return lines
}

// lackingPrecedence returns a cause for each struct whose missing precedence leaves
// conflicts, and the conflicts that remain. It guesses tags for all such structs at
// once, so that the levels fit together, and builds the grammar with them to see what they settle.
func (s *structs) lackingPrecedence(conflicts []lrcore.Conflict) (causes []*cause, rest []lrcore.Conflict) {
	var all []*tagparse.Type
	for _, c := range conflicts {
		for _, t := range s.unranked(c) {
			all = with(all, t)
		}
	}
	if all == nil || s.Spec.PreferFirst {
		return nil, conflicts
	}
	tags := s.guessTags(all)
	s.mended = s.buildWith(tags)
	unsettled := s.mended.pairsLeft()
	settled, rest := partBy(conflicts, func(c lrcore.Conflict) bool {
		return unsettled != nil && s.unranked(c) != nil && !slices.ContainsFunc(typePairs(s.Grammar, c), func(p typePair) bool { return unsettled[p] })
	})
	slices.SortStableFunc(settled, func(a, b lrcore.Conflict) int { return s.complexity(a) - s.complexity(b) })
	causeOf := map[*tagparse.Type]*cause{}
	for _, c := range settled {
		unranked := s.unranked(c)
		if !slices.ContainsFunc(unranked, func(t *tagparse.Type) bool { return causeOf[t] == nil }) {
			continue // The tags of earlier causes settle it.
		}
		own := &cause{conflicts: []lrcore.Conflict{c}}
		for _, t := range unranked {
			own.tags = append(own.tags, tags[t]...)
			causeOf[t] = own
		}
		causes = append(causes, own)
	}
	return causes, rest
}

// complexity is least for the conflicts that make the plainest examples.
func (s *structs) complexity(c lrcore.Conflict) int {
	involved := reducingTypes(s.Grammar, c)
	for _, t := range shiftingTypes(s.Grammar, c) {
		involved = with(involved, t)
	}
	const unrankedWeight = 100 // So that the other structs only break ties.
	return unrankedWeight*len(s.unranked(c)) + len(involved)
}

// unranked returns the structs in a conflict that have no precedence, or no associativity where it is needed.
func (s *structs) unranked(c lrcore.Conflict) (types []*tagparse.Type) {
	var precs []lrcore.Precedence
	var owners []*tagparse.Type
	for _, rule := range c.Reduces {
		p := s.Productions[rule]
		// Precedence would choose between two structs that match the same tokens, but one would be lost.
		if p.Type.Streamed != nil || len(c.Reduces) > 1 && s.shapeOf(p.Type).rank == openEnded {
			return nil
		}
		precs = append(precs, s.Core.Rules[rule].Prec)
		owners = append(owners, p.Type)
	}
	for _, it := range c.Shifts {
		if it.Rule >= len(s.Productions) || s.sharesOperator(c) != nil {
			return nil
		}
		precs = append(precs, s.Core.Rules[it.Rule].Going[it.Dot])
		owners = append(owners, s.Productions[it.Rule].Type)
	}
	for i, prec := range precs {
		isTied := slices.ContainsFunc(slices.Delete(slices.Clone(precs), i, i+1), func(other lrcore.Precedence) bool {
			return other.Assoc != lrcore.NoPrec && other.Level == prec.Level
		})
		if prec.Assoc == lrcore.NoPrec || prec.Assoc == lrcore.Unordered && isTied {
			types = with(types, owners[i])
		}
	}
	return types
}

// sharesOperator returns a struct that could go on with the sign of an operator that could end, as a
// list of arguments can with a comma operator. Precedence would hand all its elements to the operator.
func (s *structs) sharesOperator(c lrcore.Conflict) *tagparse.Type {
	isOperator := func(t *tagparse.Type) bool { return s.shapeOf(t).rank != openEnded }
	others := slices.DeleteFunc(shiftingTypes(s.Grammar, c), isOperator)
	if len(others) == 0 || !slices.ContainsFunc(reducingTypes(s.Grammar, c), isOperator) {
		return nil
	}
	return others[0]
}

// guessTags completes the precedence of some structs.
func (s *structs) guessTags(types []*tagparse.Type) map[*tagparse.Type][]precTag {
	known := map[rank]int{}
	for _, c := range s.Clauses {
		shape := s.shapeOf(c.Field.Owner)
		// A struct reaches as far as it can only on the lowest level that such structs have.
		level, isKnown := known[shape.rank]
		isHigher := shape.rank == openEnded && isKnown && c.Level > level
		if len(c.Tokens) == 0 && !isHigher {
			known[shape.rank] = c.Level
		}
		for _, token := range c.Tokens {
			known[shape.rankOf(token)] = c.Level
		}
	}
	tags := map[*tagparse.Type][]precTag{}
	guessed := map[rank][]*tagparse.Clause{}
	for _, t := range types {
		tags[t] = s.completed(t, guessed)
	}
	for r, level := range levels(known, slices.Sorted(maps.Keys(guessed))) {
		for _, c := range guessed[r] {
			c.Level = level
		}
	}
	for _, list := range tags {
		for _, tag := range list {
			slices.SortStableFunc(tag.clauses, func(a, b *tagparse.Clause) int { return a.Level - b.Level })
		}
	}
	return tags
}

// completed returns the tags of t that change, and files each new clause under its rank.
func (s *structs) completed(t *tagparse.Type, guessed map[rank][]*tagparse.Clause) (tags []precTag) {
	shape := s.shapeOf(t)
	for _, f := range t.Fields {
		tag := precTag{field: f}
		changed := false
		old := f.Clauses
		if t.Prec != nil && t.Prec.Field == f {
			old = append(slices.Clip(old), t.Prec)
		}
		for _, c := range old {
			own := *c
			tag.clauses = append(tag.clauses, &own)
			if c.Assoc == "" {
				r := shape.rank
				if len(c.Tokens) > 0 {
					r = shape.rankOf(c.Tokens[0])
				}
				own.Assoc = cmp.Or(r.assoc(), "right")
				changed = true
			}
		}
		added := map[rank]*tagparse.Clause{}
		add := func(r rank) *tagparse.Clause {
			if added[r] == nil {
				added[r] = &tagparse.Clause{Pos: f.Pos, Field: f, Assoc: r.assoc()}
				tag.clauses = append(tag.clauses, added[r])
				guessed[r] = append(guessed[r], added[r])
				changed = true
			}
			return added[r]
		}
		for _, token := range shape.operators {
			if token.Field == f && t.Prec == nil && !isListed(token, tag.clauses) {
				c := add(shape.rankOf(token))
				c.Tokens = append(c.Tokens, token)
			}
		}
		if shape.operators == nil && t.Prec == nil && f == t.Fields[0] {
			add(shape.rank)
		}
		if changed {
			tags = append(tags, tag)
		}
	}
	return tags
}

func isListed(token *tagparse.Expr, clauses []*tagparse.Clause) bool {
	return slices.ContainsFunc(clauses, func(c *tagparse.Clause) bool {
		return slices.ContainsFunc(c.Tokens, func(listed *tagparse.Expr) bool { return listed.String() == token.String() })
	})
}

// levels fits some sorted ranks in among those that have levels, and returns the levels of all.
func levels(known map[rank]int, ranks []rank) map[rank]int {
	if len(known) == 0 && len(ranks) > 0 {
		known[ranks[0]] = min(int(ranks[0]), 1)
	}
	lowest := slices.Min(append(slices.Collect(maps.Keys(known)), postfix))
	for _, r := range slices.Backward(ranks) {
		if r < lowest {
			known[r] = slices.Min(slices.Collect(maps.Values(known))) - 1
		}
	}
	for _, r := range ranks {
		if _, ok := known[r]; ok {
			continue
		}
		known[r] = known[lowest] + 1
		for other, level := range known {
			if other < r {
				known[r] = max(known[r], level+1)
			}
		}
	}
	return known
}
