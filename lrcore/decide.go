package lrcore

import "slices"

// leaf returns the outcome of a verdict that is not followed further.
func (r *round) leaf(q *question, v verdict) *outcome {
	text := q.text().tokens
	o := &outcome{peekFirst: v.peekFirst && r.depth < r.options.K}
	switch {
	case v.rejects:
		o.move = move{kind: Error}
	case v.left[0].isReduce():
		o.move = move{kind: Reduce, rule: r.items[v.left[0].items[0]].rule}
	default:
		o.move = move{kind: Shift, token: text[0]}
	}
	if v.conflicted() {
		o.conflict = r.conflictOf(text, v.left)
	}
	return o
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

// decide answers q in a context. inPlay are the sides that the shorter strings
// left, or nil for the first token.
func (r *round) decide(ctx context, q *question, inPlay []*side) *outcome {
	if q.fixed != nil && !q.exact {
		return q.fixed
	}
	var sides []*side
	for _, cl := range q.claims {
		if (inPlay == nil || slices.Contains(inPlay, cl.side)) && (!q.exact || ctx.holds(cl.origin, q.token)) {
			sides = append(sides, cl.side)
		}
	}
	if len(sides) == 0 {
		if q.fallback == nil {
			return nil
		}
		return r.pin(r.decide(ctx, q.fallback, inPlay), q, nil)
	}
	v := r.arbiter.judge(ctx.core, sides)
	r.noteUsed(v)
	if q.further == nil || v.used != nil && !v.wantsMore() {
		return r.leaf(q, v)
	}
	if !v.peekFirst {
		sides = v.left
	}
	peeks := r.decideAll(ctx, q.further, sides)
	if peeks == nil {
		return nil
	}
	tree := &outcome{move: move{kind: Peek}, peeks: peeks}
	if q.fallback != nil || slices.ContainsFunc(q.claims, func(cl claim) bool { return q.canMisread(cl) && !slices.Contains(sides, cl.side) }) {
		return r.pin(tree, q, &outcome{move: r.leaf(q, v).move})
	}
	return tree
}

func (r *round) decideAll(ctx context, questions []*question, inPlay []*side) branches {
	r.budget.spend(len(questions))
	var decided branches
	for _, q := range questions {
		if o := r.decide(ctx, q, inPlay); o != nil {
			decided = append(decided, branch{q.token, o})
		}
	}
	return decided
}
