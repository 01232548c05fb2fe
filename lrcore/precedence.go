package lrcore

import "slices"

// resolution is what precedence makes of the sides that want one token.
type resolution struct {
	// left are the sides still in play, shifts first.
	left []*side
	// rejects means that nonassoc made the token an error.
	rejects bool
	// peekFirst means that lookahead comes first, and the rest says only what precedence does with what that leaves.
	peekFirst bool
	used      []Precedence
}

// conflicted reports whether more than one action is left.
func (res resolution) conflicted() bool {
	return len(res.left) > 1 && res.left[len(res.left)-1].isReduce()
}

func (res resolution) wantsMore() bool { return res.conflicted() || res.peekFirst }

// narrows reports whether precedence removed some sides of a conflict that still stands.
func (res resolution) narrows() bool { return res.conflicted() && res.used != nil }

// resolver applies a grammar's precedence policy.
type resolver struct {
	*grammar
	startsFirst map[itemPair]bool // The results of beganNoLater.
	abandons    map[itemPair]bool // The results of findsHolder.
}

type itemPair struct {
	core *core
	a, b item
}

// resolve applies precedence to some sides of core c, among which the shifts come first.
func (a *resolver) resolve(c *core, sides []*side) resolution {
	firstEnd := slices.IndexFunc(sides, (*side).isReduce)
	switch {
	case len(sides) < 2 || firstEnd < 0:
		return resolution{left: sides}
	case a.Policy == Yacc:
		return resolveYacc(sides[:firstEnd], sides[firstEnd:])
	}
	return a.resolveConstructs(c, sides, firstEnd)
}

// compare returns the action that two precedences call for, or false if they settle nothing.
func compare(end, goOn Precedence) (ActionKind, bool) {
	switch {
	case end.Assoc == NoPrec || goOn.Assoc == NoPrec:
		return Error, false
	case end.Level > goOn.Level:
		return Reduce, true
	case end.Level < goOn.Level:
		return Shift, true
	case end.Assoc != goOn.Assoc || end.Assoc == Unordered:
		return Error, false
	case end.Assoc == Left:
		return Reduce, true
	case end.Assoc == Right:
		return Shift, true
	}
	return Error, true
}

// resolveYacc lets each rule in turn be compared with the shift, until one removes the shift.
func resolveYacc(shift, ends []*side) resolution {
	var res resolution
	var kept []*side
	for _, end := range ends {
		if len(shift) == 0 {
			kept = append(kept, end)
			continue
		}
		kind, settled := compare(end.prec, shift[0].prec)
		if settled {
			res.used = append(res.used, end.prec, shift[0].prec)
		}
		if !settled || kind == Reduce {
			kept = append(kept, end)
		}
		if settled && kind != Shift {
			shift = nil
			res.rejects = kind == Error
		}
	}
	if !res.rejects {
		res.left = slices.Concat(shift, kept)
	}
	return res
}

// resolveConstructs first picks the reduction of the highest level, and then compares it
// with every shift. It settles all or nothing, so the order of the rules plays no part.
func (a *resolver) resolveConstructs(c *core, sides []*side, firstEnd int) resolution {
	unsettled := resolution{left: sides}
	shifts, ends := sides[:firstEnd], sides[firstEnd:]
	var used []Precedence
	for _, s := range sides {
		if s.prec.Assoc == NoPrec {
			return unsettled
		}
		used = append(used, s.prec)
	}
	best := highest(ends)
	for _, other := range ends {
		if other == best {
			continue
		}
		if other.prec.Level == best.prec.Level || !a.beganNoLater(itemPair{c, best.items[0], other.items[0]}) {
			return unsettled
		}
	}
	agreed := Reduce
	for i, shift := range shifts {
		kind, settled := compare(best.prec, shift.prec)
		if !settled || i > 0 && kind != agreed {
			return unsettled
		}
		agreed = kind
	}
	switch agreed {
	case Reduce:
		return resolution{left: []*side{best}, used: used}
	case Shift:
		return resolution{left: shifts, used: used}
	}
	return resolution{rejects: true, used: used}
}

// highest returns the side of the highest level.
func highest(sides []*side) *side {
	return slices.MaxFunc(sides, func(x, y *side) int { return x.prec.Level - y.prec.Level })
}

// beganNoLater reports whether the construct of item a began no later than that of
// item b, on every path to their core. It walks both back in step, and fails if a
// reaches its beginning while b has not.
func (a *resolver) beganNoLater(start itemPair) bool {
	if known, ok := a.startsFirst[start]; ok {
		return known
	}
	a.startsFirst[start] = false
	seen := map[itemPair]bool{start: true}
	for work := []itemPair{start}; len(work) > 0; work = work[1:] {
		at := work[0]
		if a.begins(at.b) {
			continue // On this path a began no later.
		}
		if a.begins(at.a) && !a.isHead(at.b) {
			return false
		}
		for _, pair := range a.stepBack(at) {
			if !seen[pair] {
				seen[pair] = true
				work = append(work, pair)
			}
		}
	}
	a.startsFirst[start] = true
	return true
}

// stepBack returns the pairs that come just before one. A head item gives way
// to its owners, b's first. Otherwise both go back over a symbol, into each predecessor.
func (g *grammar) stepBack(at itemPair) (earlier []itemPair) {
	switch {
	case g.isHead(at.b):
		for _, owner := range g.owners(at.core, at.b) {
			earlier = append(earlier, itemPair{at.core, at.a, owner})
		}
	case g.isHead(at.a):
		for _, owner := range g.owners(at.core, at.a) {
			earlier = append(earlier, itemPair{at.core, owner, at.b})
		}
	default:
		for _, pred := range at.core.preds {
			earlier = append(earlier, itemPair{pred, at.a - 1, at.b - 1})
		}
	}
	return earlier
}

// begins reports whether it is the first item of a whole construct.
func (g *grammar) begins(it item) bool {
	return g.isHead(it) && g.Symbols[g.rule(it).LHS].Kind != Tail
}

// owners returns the items of c whose dot stands before the tail that head starts.
func (g *grammar) owners(c *core, head item) []item {
	target := c.after(g.rule(head).LHS)
	if target == nil {
		return nil // Nothing holds $accept.
	}
	var owners []item
	for _, it := range target.kernel {
		owners = append(owners, it-1)
	}
	return owners
}
