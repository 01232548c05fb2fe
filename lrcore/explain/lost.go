package explain

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Loss is a sentence that is rejected, since a choice was made for a side that cannot finish it.
type Loss struct {
	Tree *Tree
	// Start is its start state, and At counts the tokens before the choice.
	Start, At int
}

const (
	// lossSteps is what the search from one choice may spend, and sharedLossSteps what all may
	// beyond minLossSteps each. They are small, since most choices lose nothing and use up their share.
	minLossSteps    = 500
	lossSteps       = 40_000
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
	isLost := func(loss Loss) bool {
		tokens := loss.Tree.Tokens()
		parsed, shifted := Parse(a, loss.Start, tokens)
		return parsed == nil && shifted >= loss.At && Accepts(forked, loss.Start, tokens)
	}
	for i, c := range choices {
		// With one token nothing is peeked at, and a reduction that loses is meant to, as in yacc.
		if lookahead == 1 && c.sides[0] != Shift {
			continue
		}
		limit := min(lossSteps, minLossSteps+e.budget/min(budgetShare, len(choices)-i))
		s := e.newSearch(lrcore.Conflict{State: c.state, Lookahead: []lrcore.Symbol{c.token}}, c.sides, nil, limit)
		if loss, found := s.loss(lookahead, lookahead, isLost); found {
			losses = append(losses, loss)
		}
		e.budget -= min(e.budget, s.spent)
	}
	return losses
}

// Lost returns a sentence that only one of two sides of a conflict can finish, and that passes a
// test. The sides are as for [Explainer.Conflict]. It shows what a way of settling the conflict loses.
func (e *Explainer) Lost(c lrcore.Conflict, first, second, lookahead int, isLost func(Loss) bool) (Loss, bool) {
	// Most losses lie past the lookahead, and the many short sentences would use up the steps before them.
	for _, shared := range slices.Compact([]int{lookahead, 1}) {
		for _, sides := range [][2]int{{first, second}, {second, first}} {
			if loss, found := e.newSearch(c, sides, nil, lossSteps).loss(shared, lookahead, isLost); found {
				return loss, true
			}
		}
	}
	return Loss{}, false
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

// loss looks for a sentence of the first side that passes a test, and of which the second side can read only the first tokens, shared or more.
//
// Half the steps go to the shortest sentences, which make the best examples. In a large grammar those
// are too many, so the rest go to the ones on which the two sides are likeliest to differ.
func (s *search) loss(shared, lookahead int, isLost func(Loss) bool) (Loss, bool) {
	limit := s.limit
	s.limit = limit / 2
	if loss, found := s.lossIn(s.newFrontier(s.start, lookahead), shared, isLost); found {
		return loss, true
	}
	s.limit = limit
	f := s.newFrontier(s.start, lookahead)
	f.seeksDifference = true
	return s.lossIn(f, shared, isLost)
}

func (s *search) lossIn(f *frontier, shared int, isLost func(Loss) bool) (Loss, bool) {
	for c := range f.all() {
		if !c.waiting || c.read < shared || c.tried > 0 {
			continue
		}
		end := s.complete(s.withoutSecond(c), firstParser)
		if end == nil {
			continue
		}
		// A peek may forbid this very tree and allow another, so only the test judges the sentence.
		tree, at := s.assemble(end, 0, s.anyPrefix(end))
		loss := Loss{Tree: tree, Start: end.stacks[0].bottom, At: at}
		if isLost(loss) {
			return loss, true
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

// anyPrefix is prefix for the first parser, or else the shortest trees.
func (s *search) anyPrefix(end *config) []*Tree {
	trees := s.prefix(end, 0)
	if trees != nil {
		return trees
	}
	for c := end; c != nil; c = c.previous {
		if c.under != nil {
			trees = append(trees, s.trees[c.under.symbols[0]])
		}
	}
	return trees
}
