package lrcore

import "slices"

// leaf returns the outcome of a resolution that is not followed further.
func (r *round) leaf(c *core, inad *inadequacy, res resolution) *outcome {
	text := inad.text().tokens
	o := &outcome{peekFirst: res.peekFirst && r.depth < r.options.K}
	switch {
	case res.rejects:
		o.move = move{kind: Error}
	case res.left[0].isReduce():
		o.move = move{kind: Reduce, rule: r.items[res.left[0].items[0]].rule}
	default:
		o.move = move{kind: Shift, token: text[0]}
	}
	o.ranks = r.rank(inad, res)
	if res.conflicted() {
		o.conflict = r.conflictOf(text, res.left)
		if r.depth == r.options.K {
			r.breakTie(c, o, res.left, inad.text())
		}
	}
	return o
}

// breakTie turns the default shift of a conflict into a reduction, if that is the earlier of two alternatives that tie.
func (b *builder) breakTie(c *core, o *outcome, sides []*side, text *prefix) {
	if !b.options.Leftmost || o.move.kind != Shift {
		return
	}
	if end := b.ties.earlierEnd(c, sides, text); end != nil {
		o.move = move{kind: Reduce, rule: b.items[end.items[0]].rule}
	}
}

func (g *grammar) conflictOf(lookahead []Symbol, sides []*side) *Conflict {
	conflict := &Conflict{Lookahead: lookahead}
	for _, s := range sides {
		for _, it := range s.items {
			if s.isReduce() {
				conflict.Reduces = append(conflict.Reduces, int(g.items[it].rule))
			} else {
				conflict.Shifts = append(conflict.Shifts, g.export(it))
			}
		}
	}
	return conflict
}

// decide returns the outcome of inad in a context, or nil if its string cannot occur there.
// inPlay are the sides that the shorter strings left, or nil for the first token.
//
// It keeps the contributions that hold in the context and lets precedence choose among them.
// If that leaves a conflict and inad has longer strings, each of those is decided in
// the same way, among the sides that are left.
func (r *round) decide(ctx context, inad *inadequacy, inPlay []*side) *outcome {
	if inad.fixed != nil && !inad.exact {
		return inad.fixed
	}
	sides := ctx.sidesOf(inad, inPlay)
	if len(sides) == 0 {
		if inad.fallback == nil {
			return nil
		}
		return r.completeKeywordTree(r.decide(ctx, inad.fallback, inPlay), inad, nil)
	}
	res := r.resolve(ctx.core, inad, sides)
	r.noteUsed(res)
	isSettled := res.used != nil && !res.wantsMore()
	if inad.further == nil || isSettled {
		return r.leaf(ctx.core, inad, res)
	}
	if !res.peekFirst {
		sides = res.left
	}
	peeks := r.decideAll(ctx, inad.further, sides)
	if peeks == nil {
		return nil
	}
	if res.peekFirst && !r.outranksPlainTaker(res, sides) {
		peeks = r.keepKeywordsAsClass(ctx, inad, peeks, res.left)
		if !r.options.Forks {
			peeks = withoutConflicts(peeks, r.leaf(ctx.core, inad, res))
		}
	}
	tree := &outcome{move: move{kind: Peek}, peeks: peeks}
	isDroppedKeyword := func(con contribution) bool { return inad.canMisread(con) && !slices.Contains(sides, con.side) }
	if inad.fallback != nil || slices.ContainsFunc(inad.contributions, isDroppedKeyword) {
		return r.completeKeywordTree(tree, inad, &outcome{move: r.leaf(ctx.core, inad, res).move})
	}
	return tree
}

// sidesOf returns the sides in play whose contributions to inad hold in this context.
func (c context) sidesOf(inad *inadequacy, inPlay []*side) []*side {
	var sides []*side
	for _, con := range inad.contributions {
		if inPlay != nil && !slices.Contains(inPlay, con.side) {
			continue
		}
		if !inad.exact || c.holds(con.origin, inad.token) {
			sides = append(sides, con.side)
		}
	}
	return sides
}

func (r *round) decideAll(ctx context, inadequacies []*inadequacy, inPlay []*side) branches {
	r.budget.spend(len(inadequacies))
	var decided branches
	for _, inad := range inadequacies {
		if o := r.decide(ctx, inad, inPlay); o != nil {
			decided = append(decided, branch{inad.token, o})
		}
	}
	return decided
}
