package lrcore

import "slices"

// maxConditional bounds the contributions that hold only in some contexts, since each subset
// of them is tried: 64 at most. An inadequacy with more is taken to depend on its
// context, which is safe and costs only copies that merge again.
const maxConditional = 6

// resolutions returns the resolution for each combination of contributions that a context might
// make, and false if there are too many. contested are those with two contributions or more.
func (r *round) resolutions(c *core, inad *inadequacy) (all, contested []resolution, complete bool) {
	conditional := 0
	for _, con := range inad.contributions {
		if !inad.alwaysHolds(con) {
			conditional++
		}
	}
	if conditional > maxConditional {
		return nil, nil, false
	}
	for combination := range 1 << conditional {
		var sides []*side
		bit := 1
		for _, con := range inad.contributions {
			if inad.alwaysHolds(con) {
				sides = append(sides, con.side)
				continue
			}
			if combination&bit != 0 {
				sides = append(sides, con.side)
			}
			bit <<= 1
		}
		if len(sides) == 0 {
			continue
		}
		res := r.resolve(c, inad, sides)
		all = append(all, res)
		if len(sides) > 1 {
			contested = append(contested, res)
		}
	}
	return all, contested, true
}

// classify works out, for sibling inadequacies and all below them, which have one
// outcome in every context and which must know their context exactly.
//
// A context only chooses which contributions hold. So if every choice gives the same
// outcome, no context needs telling apart. That is the usual case: in e: e '+' e •
// the shift and the reduction on '+' both hold always, and nothing is tainted.
func (r *round) classify(id stateID, siblings []*inadequacy) {
	if r.options.Method == LALR {
		return // Every contribution is taken to hold.
	}
	for _, inad := range siblings {
		r.classifyTree(id, inad, nil)
	}
	r.classifyKeywords(siblings)
}

// classifyTree classifies one inadequacy and all below it. search, unless it is nil, is
// asked for the outcome of each leaf on which the conceivable contexts disagree.
func (r *round) classifyTree(id stateID, inad *inadequacy, search func(stateID, *inadequacy) *outcome) {
	c := r.lalr.machine.states[id].core
	all, contested, complete := r.resolutions(c, inad)
	for _, next := range inad.further {
		r.classifyTree(id, next, search)
	}
	r.classifyKeywords(inad.further)
	if !complete || slices.ContainsFunc(contested, resolution.narrows) {
		markExact(inad.further)
	}
	// With further inadequacies, context matters here only where precedence cuts in.
	possible := all
	if inad.further != nil {
		possible = slices.DeleteFunc(contested, func(res resolution) bool { return res.wantsMore() && !res.narrows() })
	}
	inad.fixed = nil
	if complete {
		inad.fixed = r.commonOutcome(c, inad, possible)
	}
	if inad.fixed == nil && inad.further == nil && search != nil {
		inad.fixed = search(id, inad)
	}
	inad.exact = inad.fixed == nil && (!complete || len(possible) > 0)
	if inad.fixed == nil && inad.further != nil && slices.ContainsFunc(inad.contributions, inad.canMisread) {
		inad.exact = true
		markExact(inad.further)
	}
}

// classifyKeywords makes each keyword exact, along with its class, if it matters which of the two is read.
func (r *round) classifyKeywords(siblings []*inadequacy) {
	for _, inad := range siblings {
		class := inad.fallback
		if class == nil {
			continue
		}
		// A context chooses between a keyword and its class, unless both do the same.
		agree := inad.fixed != nil && class.fixed != nil && r.alike(inad.fixed, class.fixed)
		if !agree {
			inad.exact = true
			class.exact = true
		}
	}
}

// markExact makes inadequacies exact, because a shorter string may have
// removed even the sides that always hold.
func markExact(inadequacies []*inadequacy) {
	for _, inad := range inadequacies {
		inad.fixed = nil
		inad.exact = true
		markExact(inad.further)
	}
}

// commonOutcome returns the outcome that the resolutions and the further inadequacies all have, if any.
func (r *round) commonOutcome(c *core, inad *inadequacy, resolutions []resolution) *outcome {
	var outcomes []*outcome
	for _, res := range resolutions {
		outcomes = append(outcomes, r.leaf(c, inad, res))
	}
	for _, next := range inad.further {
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
	for _, res := range resolutions {
		r.noteUsed(res)
	}
	return common
}

// alike reports whether two leaves need not be told apart. A conflict is told from
// its default so that none is reported for a context that cannot occur, unless the
// caller has asked for the default.
func (r *round) alike(x, y *outcome) bool {
	if !ranksAgree(x.ranks, y.ranks) {
		return false
	}
	if r.options.Leftmost && r.depth == r.options.K {
		return x.move == y.move
	}
	return x.move == y.move && (x.conflict == nil) == (y.conflict == nil) && x.peekFirst == y.peekFirst
}
