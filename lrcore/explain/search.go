package explain

import (
	"iter"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// search runs two parsers from a conflict, one down each side, on the same tokens.
// If their stacks are ever equal again, the input so far has two trees.
//
// Nothing is chosen before it matters. The stacks begin as the one state of the
// conflict, and a state is put under both when a reduction reaches down to it. The next
// token begins as all tokens, and is narrowed by each action that the parsers take.
// The search is A*: it goes on from the pair of stacks that promises the shortest sentence.
type search struct {
	*distances
	// guide, if set, knows where the token of the conflict can follow.
	guide        *distances
	stacks       stacks
	sides        [2]int
	start        *config
	spent, limit int
}

// parsers is a set of the two parsers.
type parsers uint8

const (
	firstParser parsers = 1 << iota
	secondParser
	bothAsOne = firstParser | secondParser
	// inTurn lets the first run until it shifts, and then the second.
	inTurn parsers = 0
)

func (p parsers) has(side int) bool { return p&(1<<side) != 0 }

// config is a moment of the search.
type config struct {
	stacks [2]*stack
	// running are the parsers that move, and fresh those that have yet to take their side.
	running, fresh parsers
	// waiting means that the first parser has shifted the next token and the second has not.
	waiting bool
	// tokens are those that the next may be. Nil means any.
	tokens []lrcore.Symbol
	// length counts the tokens inside the stacks, and read those from the conflict on.
	length, read int
	// idle counts the empty rules since the last token, which could otherwise pile up for free.
	idle int
	// tried counts the states that have been put under these stacks, and detours how often the search came back for more.
	tried, detours int

	// The step that led here: an action of some parsers, or else a state put under both.
	previous *config
	actors   parsers
	action   move
	under    *entrance
}

func (e *Explainer) newSearch(c lrcore.Conflict, sides [2]int, guide *distances, limit int) *search {
	s := &search{distances: e.distances, guide: guide, stacks: stacks{}, sides: sides, limit: limit}
	top := s.stacks.push(nil, c.State)
	s.start = &config{stacks: [2]*stack{top, top}, fresh: bothAsOne, tokens: c.Lookahead[:1]}
	return s
}

// mover returns the parsers that take the next action, and one of their numbers.
func (c *config) mover() (parsers, int) {
	switch {
	case c.running == secondParser || c.running == inTurn && c.waiting:
		return secondParser, 1
	case c.running == inTurn:
		return firstParser, 0
	}
	return c.running, 0
}

// frontier holds the moments that a search has yet to go on from.
type frontier struct {
	*search
	priorityQueue[*config]
	seen map[configKey]bool
	// lookahead is how many tokens read make a difference between moments that are otherwise alike.
	lookahead int
	// pruned means that some moment was left out for its size.
	pruned bool
	// horizon, unless 0, is how many tokens to read.
	horizon int
}

// tallest bounds the stacks. No example that a person would read needs more.
const tallest = 100

type configKey struct {
	stacks      [2]*stack
	fresh       parsers
	waiting     bool
	read, tried int
	tokens      uint64 // A hash.
}

func (s *search) newFrontier(from *config, lookahead int) *frontier {
	f := &frontier{search: s, seen: map[configKey]bool{}, lookahead: lookahead}
	f.add(from)
	return f
}

func (f *frontier) add(c *config) {
	key := configKey{stacks: c.stacks, fresh: c.fresh, waiting: c.waiting, read: min(c.read, f.lookahead), tried: c.tried}
	for _, token := range c.tokens {
		key.tokens = (key.tokens ^ uint64(token+1)) * 0x9e3779b97f4a7c15
	}
	if f.spent++; f.seen[key] {
		return
	}
	f.seen[key] = true
	distance := 0
	for side := range c.stacks {
		if c.running == inTurn || c.running.has(side) {
			distance = max(distance, f.distanceOf(c, side))
		}
	}
	if c.read == 0 && f.guide == nil {
		distance += 3 // The distance does not know what the token of the conflict will begin.
	}
	if c.length+distance >= endless || max(c.stacks[0].height, c.stacks[1].height) > tallest {
		f.pruned = true
	} else if c.running == inTurn {
		// The distance weighs more, so that a promising moment is followed to its end.
		f.push(c, 4*c.length+5*distance+c.idle+5*c.detours)
	} else {
		f.push(c, 4*c.length+12*distance+c.idle+12*c.detours)
	}
}

func (s *search) distanceOf(c *config, side int) int {
	switch {
	case c.waiting && side == 0:
		return 1 + s.distance(s.stacks, c.stacks[side])
	case c.read == 0 && s.guide != nil:
		return s.guide.distance(s.stacks, c.stacks[side])
	}
	return s.distance(s.stacks, c.stacks[side])
}

// all yields the moments in turn, until none is left or the steps run out.
func (f *frontier) all() iter.Seq[*config] {
	return func(yield func(*config) bool) {
		for f.Len() > 0 && f.spent < f.limit {
			c, priority := f.pop()
			if !yield(c) {
				f.push(c, priority)
				return
			}
			isUnified := c.running == inTurn && c.read > 0 && c.tokens == nil && c.stacks[0] == c.stacks[1]
			if !isUnified && (f.horizon == 0 || c.read < f.horizon) {
				f.expand(c)
			}
		}
	}
}

func (f *frontier) expand(c *config) {
	actors, side := c.mover()
	top := c.stacks[side]
	for _, m := range slices.Backward(f.moves(top.state, c.tokens)) {
		if c.fresh.has(side) && !isSide(m.Action, f.sides[side]) {
			continue
		}
		if f.reach(m.Action) >= top.height {
			f.deepen(c, m.tokens)
		} else if m.Kind != lrcore.Accept && c.tried == 0 {
			f.add(f.take(c, actors, top, m))
		}
	}
}

func isSide(a lrcore.Action, side int) bool {
	return a.Kind == lrcore.Shift && side == Shift || a.Kind == lrcore.Reduce && a.Index == side
}

// acceptLength is the length of the rule "$accept: start $end".
const acceptLength = 2

// reach returns how many states an action pops.
func (t *table) reach(a lrcore.Action) int {
	switch a.Kind {
	case lrcore.Reduce:
		return len(t.Grammar.Rules[a.Index].RHS)
	case lrcore.Accept:
		return acceptLength
	}
	return 0
}

// deepen puts states under the stacks. Hundreds can lie under an expression, and most
// make no difference. So it takes a few that are near the start, and leaves a
// moment at which to come back for four times as many.
func (f *frontier) deepen(c *config, tokens []lrcore.Symbol) {
	preds := f.preds[c.stacks[0].bottom]
	next := *c
	next.previous, next.actors, next.under, next.tokens = c, 0, nil, tokens
	end := min(len(preds), max(2, 4*c.tried))
	if c.read == 0 && f.guide != nil {
		end = len(preds)
	}
	if later := next; end < len(preds) {
		later.tried, later.detours = end, c.detours+1
		f.add(&later)
	}
	for i := end - 1; i >= c.tried; i-- {
		deeper := next
		deeper.under, deeper.tried = &preds[i], 0
		deeper.length += f.lengths[preds[i].symbols[0]]
		for side, top := range c.stacks {
			deeper.stacks[side] = f.stacks.over(preds[i].from, top)
		}
		f.add(&deeper)
	}
}

func (f *frontier) take(c *config, actors parsers, top *stack, m move) *config {
	next := *c
	next.previous, next.actors, next.action, next.under = c, actors, m, nil
	next.tokens, next.fresh = m.tokens, c.fresh&^actors
	state := m.Index
	if m.Kind == lrcore.Reduce {
		if top = top.down(f.reach(m.Action)); f.reach(m.Action) == 0 {
			next.idle++
		}
		state, _ = f.States[top.state].After(f.Grammar.Rules[m.Index].LHS)
	} else if next.waiting = c.running == inTurn && !c.waiting; !next.waiting {
		next.tokens, next.length, next.read, next.idle = nil, c.length+1, c.read+1, 0
	}
	for side := range next.stacks {
		if actors.has(side) {
			next.stacks[side] = f.stacks.push(top, state)
		}
	}
	return &next
}

// complete runs some parsers alone from a moment, which may be nil, to the end of a sentence. It returns nil if it finds none.
func (s *search) complete(from *config, running parsers) *config {
	if from == nil {
		return nil
	}
	start := *from
	start.previous, start.running, start.actors, start.under = from, running, 0, nil
	if start.fresh&running == 0 {
		start.tokens = nil
	}
	defer func(limit int) { s.limit = limit }(s.limit)
	s.limit = s.spent + fewestSteps
	_, side := start.mover()
	for c := range s.newFrontier(&start, 0).all() {
		if top := c.stacks[side]; s.States[top.state].Default.Kind == lrcore.Accept && top.height > acceptLength {
			return c
		}
	}
	return nil
}
