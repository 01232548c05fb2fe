package lrcore

import "slices"

// verdict is what precedence makes of the sides that want one token.
type verdict struct {
	// left are the sides still in play, shifts first.
	left []*side
	// rejects means that nonassoc made the token an error.
	rejects bool
	// peekFirst means that the shift won, but only over inputs that both sides can read.
	peekFirst bool
	used      []Precedence
}

// conflicted reports whether more than one action is left.
func (v verdict) conflicted() bool {
	return len(v.left) > 1 && v.left[len(v.left)-1].isReduce()
}

func (v verdict) wantsMore() bool { return v.conflicted() || v.peekFirst }

// narrows reports whether precedence removed some sides of a conflict that still stands.
func (v verdict) narrows() bool { return v.conflicted() && v.used != nil }

// arbiter applies a grammar's precedence policy.
type arbiter struct {
	*grammar
	startsFirst map[itemPair]bool
}

type itemPair struct {
	core *core
	a, b item
}

// judge takes the sides in core c with the shifts first.
func (a *arbiter) judge(c *core, sides []*side) verdict {
	firstEnd := slices.IndexFunc(sides, (*side).isReduce)
	switch {
	case len(sides) < 2 || firstEnd < 0:
		return verdict{left: sides}
	case a.Policy == Yacc:
		return judgeYacc(sides[:firstEnd], sides[firstEnd:])
	}
	return a.judgeConstructs(c, sides, firstEnd)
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

// judgeYacc lets each rule in turn meet the shift, for as long as the shift is in play.
func judgeYacc(shift, ends []*side) verdict {
	var v verdict
	var kept []*side
	for _, end := range ends {
		if len(shift) == 0 {
			kept = append(kept, end)
			continue
		}
		kind, settled := compare(end.prec, shift[0].prec)
		if settled {
			v.used = append(v.used, end.prec, shift[0].prec)
		}
		if !settled || kind == Reduce {
			kept = append(kept, end)
		}
		if settled && kind != Shift {
			shift, v.rejects = nil, kind == Error
		}
	}
	if !v.rejects {
		v.left = slices.Concat(shift, kept)
	}
	return v
}

func (a *arbiter) judgeConstructs(c *core, sides []*side, firstEnd int) verdict {
	unsettled := verdict{left: sides}
	goers, ends := sides[:firstEnd], sides[firstEnd:]
	var used []Precedence
	for _, s := range sides {
		if s.prec.Assoc == NoPrec {
			return unsettled
		}
		used = append(used, s.prec)
	}
	best := slices.MaxFunc(ends, func(x, y *side) int { return x.prec.Level - y.prec.Level })
	for _, other := range ends {
		if other != best && (other.prec.Level == best.prec.Level || !a.beganNoLater(itemPair{c, best.items[0], other.items[0]})) {
			return unsettled
		}
	}
	agreed := Reduce
	for i, goer := range goers {
		kind, settled := compare(best.prec, goer.prec)
		if !settled || i > 0 && kind != agreed {
			return unsettled
		}
		agreed = kind
	}
	switch agreed {
	case Reduce:
		return verdict{left: []*side{best}, used: used}
	case Shift:
		return verdict{left: goers, used: used, peekFirst: best.loose}
	}
	return verdict{rejects: true, used: used}
}

// beganNoLater reports whether the construct of item a began no later than that of
// item b, on every path to their core. It walks both back in step, and fails if a
// reaches its beginning while b has not.
func (a *arbiter) beganNoLater(start itemPair) bool {
	if known, ok := a.startsFirst[start]; ok {
		return known
	}
	a.startsFirst[start] = false
	seen := map[itemPair]bool{start: true}
	for work := []itemPair{start}; len(work) > 0; work = work[1:] {
		at := work[0]
		var earlier []itemPair
		switch {
		case a.begins(at.b):
		case a.isHead(at.b):
			for _, owner := range a.owners(at.core, at.b) {
				earlier = append(earlier, itemPair{at.core, at.a, owner})
			}
		case a.begins(at.a):
			return false
		case a.isHead(at.a):
			for _, owner := range a.owners(at.core, at.a) {
				earlier = append(earlier, itemPair{at.core, owner, at.b})
			}
		default:
			for _, pred := range at.core.preds {
				earlier = append(earlier, itemPair{pred, at.a - 1, at.b - 1})
			}
		}
		for _, pair := range earlier {
			if !seen[pair] {
				seen[pair] = true
				work = append(work, pair)
			}
		}
	}
	a.startsFirst[start] = true
	return true
}

// begins reports whether it is the first item of a whole construct.
func (g *grammar) begins(it item) bool {
	return g.isHead(it) && g.Symbols[g.rule(it).LHS].Kind != Tail
}

// owners returns the items of c whose dot stands before the tail that head starts.
func (g *grammar) owners(c *core, head item) []item {
	var owners []item
	for _, it := range c.after(g.rule(head).LHS).kernel {
		owners = append(owners, it-1)
	}
	return owners
}
