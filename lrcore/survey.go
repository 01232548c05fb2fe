package lrcore

import "slices"

// maxDoubtful bounds the claims whose combinations are tried one by one. A question
// with more is taken to depend on its context, which is safe.
const maxDoubtful = 6

// verdicts returns the verdict for each combination of claims that a context might
// make, and false if there are too many. contests are those with two claims or more.
func (r *round) verdicts(c *core, q *question) (all, contests []verdict, complete bool) {
	doubtful := 0
	for _, cl := range q.claims {
		if !q.certain(cl) {
			doubtful++
		}
	}
	if doubtful > maxDoubtful {
		return nil, nil, false
	}
	for combination := range 1 << doubtful {
		var sides []*side
		bit := 1
		for _, cl := range q.claims {
			if q.certain(cl) || combination&bit != 0 {
				sides = append(sides, cl.side)
			}
			if !q.certain(cl) {
				bit <<= 1
			}
		}
		if len(sides) == 0 {
			continue
		}
		v := r.arbiter.judge(c, sides)
		all = append(all, v)
		if len(sides) > 1 {
			contests = append(contests, v)
		}
	}
	return all, contests, true
}

// survey works out, for sibling questions and all below them, which have one
// outcome in every context and which must know their context exactly.
func (r *round) survey(c *core, siblings []*question) {
	if r.options.Method == LALR {
		return // Every claim is taken to hold.
	}
	for _, q := range siblings {
		all, contests, complete := r.verdicts(c, q)
		r.survey(c, q.further)
		if !complete || slices.ContainsFunc(contests, verdict.narrows) {
			distrust(q.further)
		}
		// With further questions, context matters here only where precedence cuts in.
		possible := all
		if q.further != nil {
			possible = slices.DeleteFunc(contests, func(v verdict) bool { return v.wantsMore() && !v.narrows() })
		}
		if complete {
			q.fixed = r.commonOutcome(q, possible)
		}
		q.exact = q.fixed == nil && (!complete || len(possible) > 0)
		if q.fixed == nil && q.further != nil && slices.ContainsFunc(q.claims, q.canMisread) {
			q.exact = true
			distrust(q.further)
		}
	}
	for _, q := range siblings {
		if f := q.fallback; f != nil && !(q.fixed != nil && f.fixed != nil && r.alike(q.fixed, f.fixed)) {
			q.exact, f.exact = true, true
		}
	}
}

// distrust makes questions exact because a shorter string may have taken even their certain claims away.
func distrust(questions []*question) {
	for _, q := range questions {
		q.fixed, q.exact = nil, true
		distrust(q.further)
	}
}

// commonOutcome returns the outcome that the verdicts and the further questions all have, if any.
func (r *round) commonOutcome(q *question, verdicts []verdict) *outcome {
	var outcomes []*outcome
	for _, v := range verdicts {
		outcomes = append(outcomes, r.leaf(q, v))
	}
	for _, next := range q.further {
		if next.fixed == nil || next.exact {
			return nil
		}
		outcomes = append(outcomes, next.fixed)
	}
	if len(outcomes) == 0 {
		return nil
	}
	common := outcomes[0]
	for _, o := range outcomes[1:] {
		if !r.alike(common, o) {
			return nil
		}
		common, _ = unify(common, o)
	}
	for _, v := range verdicts {
		r.noteUsed(v)
	}
	return common
}

// alike reports whether two leaves need not be told apart. A conflict is told from
// its default so that none is reported for a context that cannot occur, unless the
// caller has asked for the default.
func (r *round) alike(x, y *outcome) bool {
	if r.options.Leftmost && r.depth == r.options.K {
		return x.move == y.move
	}
	return x.move == y.move && (x.conflict == nil) == (y.conflict == nil) && x.peekFirst == y.peekFirst
}
