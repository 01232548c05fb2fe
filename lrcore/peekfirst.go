package lrcore

import "slices"

// resolve applies precedence to the sides of core c that hold on the string of inad,
// and says whether lookahead comes before it.
func (r *round) resolve(c *core, inad *inadequacy, sides []*side) resolution {
	res := r.resolver.resolve(c, sides)
	if r.Policy != Constructs || len(sides) < 2 {
		return res
	}
	text := inad.text()
	isLast := len(text.tokens) == r.options.K || inad.token == End
	var rankedLater []item
	if res.used == nil && res.conflicted() && isLast && !r.options.Leftmost {
		res, rankedLater = r.resolveByLaterOperator(c, text, sides)
	}
	if res.used == nil || inad.token == End {
		return res
	}
	res.peekFirst = !isLast && r.outranksPlainTaker(res, sides)
	if !res.peekFirst && !r.peeksLess && r.mayLose(c, text, sides, res.left, rankedLater) {
		res.peekFirst = true
		r.peekedMore = true
	}
	return res
}

// hasFault reports whether an automaton has a conflict whose default the caller has not asked for.
func hasFault(a *Automaton, options Options) bool {
	return slices.ContainsFunc(a.Conflicts, func(c Conflict) bool { return c.Exhausted || !options.Leftmost })
}

// buildPeekingLess is for a build that failed or ran out of steps after it peeked for waiting constructs. Those peeks
// spend the budget, and open states that precedence would have cut off. Neither may cost a
// grammar its parser, so its result stands only if a build without them fails.
func buildPeekingLess(g *Grammar, options Options, failed *Automaton, failure error) (*Automaton, error) {
	b, err := newBuilder(g, options)
	if err != nil {
		return nil, err
	}
	b.peeksLess = true
	a, err := b.build()
	if err != nil || failure == nil && hasFault(a, options) {
		return failed, failure
	}
	return a, nil
}

// outranksPlainTaker reports whether a shift has won over a reduction after which an item with no
// precedence at all can take the token. Lookahead then comes first for as long as both sides hold.
func (r *round) outranksPlainTaker(res resolution, sides []*side) bool {
	if res.rejects || res.left[0].isReduce() {
		return false
	}
	isPlain := func(it item) bool { return r.goingPrec(it).Assoc == NoPrec }
	return slices.ContainsFunc(highest(sides[len(res.left):]).waiting, isPlain)
}

// withoutConflicts returns the branches of a peek that came before precedence, with the choice of
// precedence in place of each conflict. One can arise between sides that the winner had both outranked.
func withoutConflicts(peeks branches, choice *outcome) branches {
	settled := slices.Clone(peeks)
	for i, br := range settled {
		if br.conflict != nil {
			settled[i].outcome = choice
		} else if br.peeks != nil {
			settled[i].outcome = &outcome{move: br.move, peeks: withoutConflicts(br.peeks, choice)}
		}
	}
	return settled
}

// resolveByLaterOperator is the last resort for a conflict that lookahead has left. A shift
// without precedence takes that of the first operator that it reads in text, as in a * b • ~ + c.
// It also returns the items of those shifts.
func (r *round) resolveByLaterOperator(c *core, text *prefix, sides []*side) (res resolution, rankedLater []item) {
	var standIns []*side
	for _, s := range sides {
		if s.isReduce() || s.prec.Assoc != NoPrec {
			standIns = append(standIns, s)
			continue
		}
		precs := r.laterPrecs(s.items, text)
		if precs == nil {
			return resolution{left: sides}, nil
		}
		rankedLater = append(rankedLater, s.items...)
		for _, prec := range precs {
			standIn := *s
			standIn.prec = prec
			standIns = append(standIns, &standIn)
		}
	}
	res = r.resolver.resolve(c, standIns)
	switch {
	case res.used == nil:
		return resolution{left: sides}, nil
	case !res.rejects && !res.left[0].isReduce():
		res.left = sides[:slices.IndexFunc(sides, (*side).isReduce)]
	}
	return res, rankedLater
}

// laterPrecs returns the first precedence on each way by which some items read text. A way that has none gives NoPrec.
func (r *round) laterPrecs(items []item, text *prefix) (precs []Precedence) {
	for _, it := range items {
		if !r.canRead(it, text) {
			continue
		}
		prec := r.goingPrec(it)
		takesToken := slices.Contains(r.members[r.items[it].next], text.tokens[0])
		if prec.Assoc != NoPrec || !takesToken || len(text.tokens) == 1 {
			precs = union(precs, []Precedence{prec})
			continue
		}
		later := r.laterPrecs(r.goingOn(r.lr0.coreOf([]item{it + 1})), text.rest)
		if later == nil {
			later = []Precedence{prec}
		}
		precs = union(precs, later)
	}
	return precs
}

// keepKeywordsAsClass returns the branches of a peek that came before precedence. Where the winners
// read a further keyword as its class, they hold, so the keyword gets the outcome of the class.
func (r *round) keepKeywordsAsClass(ctx context, inad *inadequacy, peeks branches, winners []*side) branches {
	if len(winners) == 0 {
		return peeks
	}
	for i, br := range peeks {
		class := r.Symbols[br.token].Fallback
		j, found := peeks.find(class)
		if class == End || !found {
			continue
		}
		readsKeyword := len(ctx.sidesOf(findInadequacy(inad.further, br.token), winners)) > 0
		readsClass := len(ctx.sidesOf(findInadequacy(inad.further, class), winners)) > 0
		if readsClass && !readsKeyword {
			peeks[i].outcome = peeks[j].outcome
		}
	}
	return peeks
}
