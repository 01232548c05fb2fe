package explain

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Loss is a sentence that an automaton rejects, since precedence chose where its lookahead ran out.
type Loss struct {
	Tree *Tree
	// At counts the tokens before that choice, and Shifted those before the one that is rejected.
	At, Shifted int
}

const (
	// lossSteps is what the search from one choice may spend, and sharedLossSteps what all may
	// beyond minLossSteps each. They are small, since most choices lose nothing and use up their share.
	minLossSteps    = 500
	lossSteps       = 20_000
	sharedLossSteps = 200_000
)

// Losses returns sentences that a rejects, though they have a tree under forked: the automaton of
// the same grammar with [lrcore.Options.Forks]. Both look at the given number of tokens.
//
// From each fork of precedence it runs two parsers on the same tokens, until the one that precedence
// prefers meets an error past the lookahead. The other then finishes the sentence, and a is run on it.
func Losses(a, forked *lrcore.Automaton, lookahead int) (losses []Loss) {
	choices := choicesOf(forked)
	if len(choices) == 0 {
		return nil
	}
	t := newTable(forked, true)
	e := &Explainer{table: t, distances: newDistances(t), budget: sharedLossSteps}
	for i, c := range choices {
		limit := min(lossSteps, minLossSteps+e.budget/min(budgetShare, len(choices)-i))
		s := e.newSearch(lrcore.Conflict{State: c.state, Lookahead: []lrcore.Symbol{c.token}}, c.sides, nil, limit)
		if loss, found := s.loss(a, lookahead); found {
			losses = append(losses, loss)
		}
		e.budget -= min(e.budget, s.spent)
	}
	return losses
}

// choice is a side that precedence may drop at a fork, and one that it keeps or is tied with.
type choice struct {
	cell
	sides [2]int
}

// choicesOf returns the choices of an automaton. Those that are likely to be alike,
// since they differ only in their state, come after the first of each kind.
func choicesOf(a *lrcore.Automaton) []choice {
	var firsts, others []choice
	seen := map[choice]bool{}
	seenToken := map[lrcore.Symbol]bool{}
	for id, s := range a.States {
		for _, e := range s.Actions {
			for _, leaf := range a.Outcomes(e.Action) {
				for _, sides := range contestedPairs(a, leaf) {
					c := choice{cell{id, e.Token}, sides}
					switch {
					case seen[c]:
					case seenToken[e.Token]:
						others = append(others, c)
					default:
						firsts = append(firsts, c)
					}
					seen[c] = true
					seenToken[e.Token] = true
				}
			}
		}
	}
	return append(firsts, others...)
}

// contestedPairs returns each side of a leaf that is not open, with each other side that is not outranked.
func contestedPairs(a *lrcore.Automaton, leaf lrcore.Action) (pairs [][2]int) {
	if leaf.Fork == 0 {
		return nil
	}
	number := func(s lrcore.Side) int {
		if s.Kind == lrcore.Shift {
			return Shift
		}
		return s.Index
	}
	sides := a.Forks[leaf.Fork-1].Sides
	for _, dropped := range sides {
		for _, rival := range sides {
			if dropped != rival && dropped.Standing != lrcore.Open && rival.Standing != lrcore.Outranked {
				pairs = append(pairs, [2]int{number(dropped), number(rival)})
			}
		}
	}
	return pairs
}

// loss looks for a sentence of the first side that a rejects.
func (s *search) loss(a *lrcore.Automaton, lookahead int) (Loss, bool) {
	for c := range s.newFrontier(s.start, lookahead).all() {
		if !c.waiting || c.read < lookahead || c.tried > 0 {
			continue
		}
		end := s.complete(s.withoutSecond(c), firstParser)
		if end == nil {
			continue
		}
		tree, at := s.tree(end, 0)
		if tree == nil {
			continue
		}
		start := end.stacks[0].bottom
		tokens := tree.Tokens()
		parsed, shifted := Parse(a, start, tokens)
		if parsed == nil && shifted >= at && s.acceptsByForks(start, tokens) {
			return Loss{Tree: tree, At: at, Shifted: shifted}, true
		}
	}
	return Loss{}, false
}

// withoutSecond returns the configuration in which the first parser has
// shifted a token that the second rejects, or nil if there is no such token.
func (s *search) withoutSecond(c *config) *config {
	i := slices.IndexFunc(c.tokens, func(token lrcore.Symbol) bool { return len(s.actions(c.stacks[1].state, token)) == 0 })
	if i < 0 {
		return nil
	}
	next := c.successor()
	next.actors = secondParser // Its shift names the token.
	next.action = move{lrcore.Action{Kind: lrcore.Shift}, c.tokens[i : i+1]}
	next.waiting = false
	next.tokens = nil
	next.length++
	next.read++
	return &next
}

// acceptsByForks reports whether a parser that follows every side accepts
// some tokens. It does not if two sides that nonassoc has tied both could.
func (t *table) acceptsByForks(start int, tokens []lrcore.Symbol) bool {
	run := forkRun{table: t, tokens: append(slices.Clip(tokens), lrcore.End), stacks: stacks{}, known: map[position]finish{}}
	return run.from(position{run.stacks.push(nil, start), 0}) == finishes
}

// forkRun tries the sides of forks one after the other.
type forkRun struct {
	*table
	tokens []lrcore.Symbol
	stacks stacks
	known  map[position]finish
}

// position is a stack, and the number of tokens in it.
type position struct {
	stack *stack
	read  int
}

// finish is what becomes of the rest of an input.
type finish uint8

const (
	fails finish = iota
	// ties means that it is a chain which nonassoc forbids.
	ties
	finishes
)

func (r *forkRun) from(at position) finish {
	if known, ok := r.known[at]; ok || at.stack.height > maxHeight || len(r.known) > maxSteps {
		return known
	}
	if at.read == len(r.tokens) {
		return finishes
	}
	r.known[at] = fails // For a cycle of reductions.
	best := fails
	tied := 0
	for _, s := range r.sidesAt(at.stack.state, r.tokens[at.read:]) {
		result := r.after(at, s.Action)
		best = max(best, result)
		if result != fails && s.Standing == lrcore.Tied {
			tied++
		}
	}
	if tied > 1 {
		best = ties
	}
	r.known[at] = best
	return best
}

func (r *forkRun) after(at position, a lrcore.Action) finish {
	switch a.Kind {
	case lrcore.Shift:
		return r.from(position{r.stacks.push(at.stack, a.Index), at.read + 1})
	case lrcore.Reduce:
		below := at.stack.down(r.reach(a))
		if next, ok := r.States[below.state].After(r.Grammar.Rules[a.Index].LHS); ok {
			return r.from(position{r.stacks.push(below, next), at.read})
		}
	}
	return fails
}

// sidesAt returns the action of a state on some tokens, or the sides of its fork. The last token stands for all beyond it.
func (t *table) sidesAt(state int, tokens []lrcore.Symbol) []lrcore.Side {
	action := t.States[state].On(tokens[0])
	for n := 1; action.Kind == lrcore.Peek; n++ {
		action = t.Peeks[action.Index].On(tokens[min(n, len(tokens)-1)])
	}
	if action.Fork != 0 && t.followsForks {
		return t.Forks[action.Fork-1].Sides
	}
	action.Fork = 0
	return []lrcore.Side{{Action: action}}
}
