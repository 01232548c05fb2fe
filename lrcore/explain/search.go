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

// config is a configuration of the two parsers.
type config struct {
	stacks [2]*stack
	// running are the parsers that move, and fresh those that have yet to take their side.
	running, fresh parsers
	// waiting means that the first parser has shifted the next token and the second has not.
	waiting bool
	// tokens are those that the next may be. Nil means any.
	tokens []lrcore.Symbol
	length int // The tokens inside the stacks.
	read   int // The tokens from the conflict on.
	// idle counts the empty rules since the last token, which could otherwise pile up for free.
	idle     int
	tried    int // The states that have been put under these stacks.
	detours  int // How often the search came back for more of those.
	distance int // The tokens that are thought to be missing.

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

// frontier holds the configurations that a search has yet to go on from.
type frontier struct {
	*search
	priorityQueue[*config]
	seen map[configKey]bool
	// lookahead is how many tokens read make a difference between configurations that are otherwise alike.
	lookahead int
	// pruned means that some configuration was left out for its size.
	pruned bool
	// horizon, unless 0, is how many tokens to read.
	horizon int
	// seeksDifference steers towards tokens on which the parsers differ, and away from the shortest sentence.
	seeksDifference bool
}

// maxHeight bounds the stacks. No example that a person would read needs more.
const maxHeight = 100

// A priority is the tokens so far and the distance, each with a weight. The distance
// weighs more, so that a promising configuration is followed to its end.
const (
	lengthWeight = 4
	// pairWeight is for two parsers, where a short example matters most.
	pairWeight = 5
	// aloneWeight is for finishing a sentence, where any will do.
	aloneWeight = 12
	// sharedWeight is for each state that two stacks share at the top. It outweighs the tokens that a detour needs.
	sharedWeight = 4
	// unguidedDistance is a guess at what the token of the conflict will begin, which only a guide knows.
	unguidedDistance = 3
)

// hashMultiplier is 2⁶⁴ divided by the golden ratio, which spreads small numbers over all bits.
const hashMultiplier = 0x9e3779b97f4a7c15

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
		key.tokens = (key.tokens ^ uint64(token+1)) * hashMultiplier
	}
	f.spent++
	if f.seen[key] {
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
		distance += unguidedDistance
	}
	if c.length+distance >= endless || max(c.stacks[0].height, c.stacks[1].height) > maxHeight {
		f.pruned = true
		return
	}
	switch {
	case !f.seeksDifference || c.read == 0:
		c.distance = distance
	case c.tokens == nil:
		// Parsers act alike until they have popped the states that they share. Each token
		// is then tried at once, since the configurations within it keep this distance.
		c.distance = distance + sharedWeight*sharedTop(c.stacks[0], c.stacks[1])
	}
	weight := aloneWeight
	if c.running == inTurn {
		weight = pairWeight
	}
	f.push(c, lengthWeight*c.length+weight*(c.distance+c.detours)+c.idle)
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

// all yields the configurations in turn, until none is left or the steps run out.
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

// expand adds the configurations that one action leads to.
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
// configuration at which to come back for more.
func (f *frontier) deepen(c *config, tokens []lrcore.Symbol) {
	const (
		firstBatch = 2
		growth     = 4 // It reaches hundreds within five visits.
	)
	preds := f.preds[c.stacks[0].bottom]
	next := c.successor()
	next.tokens = tokens
	end := min(len(preds), max(firstBatch, growth*c.tried))
	if c.read == 0 && f.guide != nil {
		end = len(preds)
	}
	if end < len(preds) {
		later := next
		later.tried = end
		later.detours++
		f.add(&later)
	}
	for i := end - 1; i >= c.tried; i-- {
		deeper := next
		deeper.under = &preds[i]
		deeper.tried = 0
		deeper.length += f.lengths[preds[i].symbols[0]]
		for side, top := range c.stacks {
			deeper.stacks[side] = f.stacks.over(preds[i].from, top)
		}
		f.add(&deeper)
	}
}

// successor returns a copy of c that follows it by no step yet.
func (c *config) successor() config {
	next := *c
	next.previous = c
	next.actors = 0
	next.under = nil
	return next
}

// take returns the configuration after some parsers, whose stack is top, have made a move.
func (f *frontier) take(c *config, actors parsers, top *stack, m move) *config {
	next := c.successor()
	next.actors = actors
	next.action = m
	next.tokens = m.tokens
	next.fresh &^= actors
	state := m.Index
	switch {
	case m.Kind == lrcore.Reduce:
		popped := f.reach(m.Action)
		if popped == 0 {
			next.idle++
		}
		top = top.down(popped)
		state, _ = f.States[top.state].After(f.Grammar.Rules[m.Index].LHS)
	case c.running == inTurn && !c.waiting:
		next.waiting = true
	default: // Every running parser has now shifted the token.
		next.waiting = false
		next.tokens = nil
		next.length++
		next.read++
		next.idle = 0
	}
	for side := range next.stacks {
		if actors.has(side) {
			next.stacks[side] = f.stacks.push(top, state)
		}
	}
	return &next
}

// complete runs some parsers alone from a configuration, which may be nil, to the end of
// a sentence. It returns nil if it finds none.
func (s *search) complete(from *config, running parsers) *config {
	if from == nil {
		return nil
	}
	start := from.successor()
	start.running = running
	if start.fresh&running == 0 {
		start.tokens = nil
	}
	defer func(limit int) { s.limit = limit }(s.limit)
	s.limit = s.spent + minSteps
	_, side := start.mover()
	for c := range s.newFrontier(&start, 0).all() {
		if top := c.stacks[side]; s.States[top.state].Default.Kind == lrcore.Accept && top.height > acceptLength {
			return c
		}
	}
	return nil
}
