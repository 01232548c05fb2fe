package explain

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// distances knows how far a stack is from being a sentence, precedence aside: the
// fewest tokens that must come before and after it. It may ask for a certain token next.
type distances struct {
	*table
	// around holds, for each kernel item of each state, the fewest tokens that come
	// before the state and after the end of the item's rule.
	around [][]int
	// exits holds, for each state, the quickest kernel item to finish among those of one nonterminal and length.
	exits [][]exit
	// calls are the items before a nonterminal, with what is around them.
	calls []call

	// If a certain token comes next, free is the distances without that demand, and
	// opening the length of each symbol's shortest sentence that starts with the token.
	free    *distances
	opening []int
}

type exit struct {
	lrcore.Item
	rest int
}

type call struct {
	state int
	lrcore.Item
	cost int
}

func newDistances(t *table) *distances {
	d := &distances{table: t}
	d.measure()
	for _, preds := range t.preds {
		// The search tries the entrances that are nearest to a whole sentence first.
		slices.SortStableFunc(preds, func(a, b entrance) int {
			return slices.Min(d.around[a.from]) - slices.Min(d.around[b.from])
		})
	}
	return d
}

// before returns the distances with a certain token next.
func (d *distances) before(token lrcore.Symbol) *distances {
	bound := &distances{table: d.table, free: d, opening: slices.Repeat([]int{endless}, len(d.lengths))}
	bound.opening[token] = 1
	for changed := true; changed; {
		changed = false
		lower := func(s lrcore.Symbol, length int) {
			if length < bound.opening[s] {
				bound.opening[s] = length
				changed = true
			}
		}
		for choice, def := range d.Grammar.Symbols {
			for _, m := range def.Members {
				lower(lrcore.Symbol(choice), bound.opening[m])
			}
		}
		for i, r := range d.Grammar.Rules {
			lower(r.LHS, bound.openingRest(lrcore.Item{Rule: i}))
		}
	}
	bound.measure()
	return bound
}

// openingRest returns the fewest tokens that finish an item, if they start with the token.
func (d *distances) openingRest(it lrcore.Item) int {
	best := endless
	for _, symbol := range d.Grammar.Rules[it.Rule].RHS[it.Dot:] {
		it.Dot++
		best = min(best, d.opening[symbol]+d.rest(it))
		if d.lengths[symbol] > 0 {
			break
		}
	}
	return best
}

// passingRest returns the fewest tokens that finish an item and leave any demand for a token standing.
func (d *distances) passingRest(it lrcore.Item) int {
	if rest := d.rest(it); d.free == nil || rest == 0 {
		return rest
	}
	return endless
}

// measure runs Dijkstra's search over items and the nonterminals that they call. It
// starts at the start states, or at the calls that the token can follow.
func (d *distances) measure() {
	type place struct {
		state  int
		item   lrcore.Item
		callee lrcore.Symbol // End for an item.
	}
	var queue priorityQueue[place]
	called := map[cell]int{}
	arrive := func(state int, it lrcore.Item, cost int) {
		if i := slices.Index(d.States[state].Kernel, it); i >= 0 && cost < d.around[state][i] {
			d.around[state][i] = cost
			queue.push(place{state: state, item: it}, cost)
		}
	}
	enter := func(state int, it lrcore.Item, cost int) {
		for _, m := range d.Grammar.Members(d.Grammar.Rules[it.Rule].RHS[it.Dot]) {
			old, known := called[cell{state, m}]
			if d.rulesOf[m] != nil && cost < endless && (!known || cost < old) {
				called[cell{state, m}] = cost
				queue.push(place{state: state, callee: m}, cost)
			}
		}
	}
	advance := func(state int, it lrcore.Item, cost int) {
		rhs := d.Grammar.Rules[it.Rule].RHS
		after := lrcore.Item{Rule: it.Rule, Dot: it.Dot + 1}
		if it.Dot == len(rhs) {
			return
		}
		for _, m := range d.Grammar.Members(rhs[it.Dot]) {
			if to, ok := d.next(state, m); ok {
				arrive(to, after, cost+d.lengths[m])
			}
		}
		if d.Grammar.Symbols[rhs[it.Dot]].Kind != lrcore.Terminal {
			d.calls = append(d.calls, call{state, it, cost})
			enter(state, it, cost+d.passingRest(after))
		}
	}
	for id, s := range d.States {
		d.around = append(d.around, slices.Repeat([]int{endless}, len(s.Kernel)))
		d.exits = append(d.exits, d.exitsOf(s))
		if id < len(d.Grammar.Starts) && d.free == nil {
			arrive(id, s.Kernel[0], 0)
		}
	}
	if d.free != nil {
		for _, c := range d.free.calls {
			enter(c.state, c.Item, c.cost+d.openingRest(lrcore.Item{Rule: c.Rule, Dot: c.Dot + 1}))
		}
	}
	for queue.Len() > 0 {
		at, cost := queue.pop()
		if at.callee == lrcore.End {
			advance(at.state, at.item, cost)
		} else if cost == called[cell{at.state, at.callee}] {
			for _, rule := range d.rulesOf[at.callee] {
				advance(at.state, lrcore.Item{Rule: rule}, cost)
			}
		}
	}
}

func (d *distances) exitsOf(s lrcore.State) (exits []exit) {
	for _, it := range s.Kernel {
		i := slices.IndexFunc(exits, func(e exit) bool {
			return e.Dot == it.Dot && d.Grammar.Rules[e.Rule].LHS == d.Grammar.Rules[it.Rule].LHS
		})
		if i < 0 {
			exits = append(exits, exit{it, d.passingRest(it)})
		} else if d.passingRest(it) < exits[i].rest {
			exits[i] = exit{it, d.passingRest(it)}
		}
	}
	slices.SortStableFunc(exits, func(a, b exit) int { return a.rest - b.rest })
	return exits
}

// distance finishes each rule that the top of s is in, and goes on from the stack that this leaves.
// Rules of one symbol so far leave the height as it is, and may lead in a circle.
func (d *distances) distance(all stacks, s *stack) int {
	known := &s.distances[0]
	if d.free != nil {
		known = &s.distances[1]
	}
	if *known > 0 {
		return *known - 1
	}
	type top struct{ state, cost int }
	best := endless
	tops := []top{{s.state, 0}}
	for i := 0; i < len(tops); i++ {
		if d.free != nil {
			for _, it := range d.States[tops[i].state].Kernel {
				if rest := d.openingRest(it); rest < best {
					best = min(best, rest+d.free.beyond(all, s, it))
				}
			}
		}
		for _, e := range d.exits[tops[i].state] {
			cost := tops[i].cost + e.rest
			if cost >= best {
				break
			}
			if next, ok := d.replacing(s, e.Item); !ok {
				best = min(best, cost+d.beyond(all, s, e.Item))
			} else if !slices.ContainsFunc(tops, func(t top) bool { return t.state == next && t.cost <= cost }) {
				tops = append(tops, top{next, cost})
			}
		}
	}
	*known = best + 1
	return best
}

// replacing returns the state that takes the place of the top of s, if finishing the item leads to one.
func (d *distances) replacing(s *stack, it lrcore.Item) (int, bool) {
	if it.Dot != 1 || s.below == nil {
		return 0, false
	}
	return d.States[s.below.state].After(d.Grammar.Rules[it.Rule].LHS)
}

// beyond returns the distance that is left once an item at the top of s has been finished.
func (d *distances) beyond(all stacks, s *stack, it lrcore.Item) int {
	if it.Dot >= s.height {
		it.Dot -= s.height - 1
		return d.around[s.bottom][slices.Index(d.States[s.bottom].Kernel, it)]
	}
	base := s.down(it.Dot)
	if next, ok := d.States[base.state].After(d.Grammar.Rules[it.Rule].LHS); ok {
		return d.distance(all, all.push(base, next))
	}
	return 0 // The rule accepts.
}
