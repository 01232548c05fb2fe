package lrcore

// origin explains the lookahead of an item by the kernel of its state alone. It is
// the same in every state of one core, which lets taint walk it backwards and
// splitting evaluate it forwards.
type origin struct {
	always tokenSet // Tokens that follow the prefix in every context.
	from   []inflow // Facts whose tokens do so too.
}

// fact is the set of tokens that can follow a prefix after a kernel item. It
// depends on the path by which the state was reached.
type fact struct {
	item   item
	prefix *prefix
}

// inflow is a fact, less the tokens that are excluded on the way from it.
type inflow struct {
	fact
	exclusion exclusion
}

type originKey struct {
	core   *core
	place  place
	prefix *prefix
}

// origins computes and remembers origins.
type origins struct {
	*reader
	known map[originKey]*origin
}

// of returns the origin of the tokens that follow p after an item of c.
func (o *origins) of(c *core, it item, p *prefix) *origin {
	at, ok := o.placeOf(c, it, p, 0)
	if !ok {
		return &origin{}
	}
	key := originKey{c, at, p}
	found := o.known[key]
	if found == nil {
		found = o.trace(key)
		o.known[key] = found
	}
	return found
}

// trace follows the equations of lookahead within one core, and stops at kernel
// items, where they would go on into the predecessors.
func (o *origins) trace(start originKey) *origin {
	result := &origin{always: o.newSet()}
	seen := map[originKey]bool{start: true}
	for work := []originKey{start}; len(work) > 0; work = work[1:] {
		at, p := work[0].place, work[0].prefix
		if at.item != noItem {
			result.from = append(result.from, inflow{fact{at.item, p}, at.exclusion})
			continue
		}
		r := o.read(o.cores[at.via], p)
		o.budget.spend(1 + len(r.exits))
		result.always.addExcept(r.next, o.exclusions.sets[at.exclusion])
		for _, e := range r.exits {
			rest := p.drop(e.used)
			next, ok := o.placeOf(start.core, e.item-1, rest, at.exclusion)
			key := originKey{start.core, next, rest}
			if ok && !seen[key] {
				seen[key] = true
				work = append(work, key)
			}
		}
	}
	return result
}

// ofSide returns the origin of the tokens that follow p if a side of c is taken.
func (o *origins) ofSide(c *core, s *side, p *prefix) *origin {
	if s.isReduce() {
		return o.of(c, s.items[0], p)
	}
	r := o.readShifting(s.alone, p)
	result := &origin{always: o.newSet()}
	result.always.addAll(r.next)
	for _, e := range r.exits {
		rest := o.of(c, e.item, p.drop(e.used))
		result.always.addAll(rest.always)
		result.from = append(result.from, rest.from...)
	}
	return result
}
