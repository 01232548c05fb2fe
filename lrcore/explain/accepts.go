package explain

import (
	"slices"

	"github.com/lrtag/lrtag/internal/interp"
	"github.com/lrtag/lrtag/lrcore"
)

// Accepts reports whether a parser that follows every side of each fork and conflict accepts
// some tokens from a start state. It does not if two sides that nonassoc has tied both could.
// It is meant for short sentences, and gives up on a run that takes too many steps.
func Accepts(a *lrcore.Automaton, start int, tokens []lrcore.Symbol) bool {
	run := sideRun{Automaton: a, tokens: append(slices.Clip(tokens), lrcore.End), stacks: stacks{}, known: map[position]finish{}}
	return run.from(position{run.stacks.push(nil, start), 0}) == finishes
}

// maxPositions is ample for a short sentence. It is small because a search asks about many
// sentences, and empty rules in a recursion can use it up on each.
const maxPositions = 3000

// sideRun tries the sides of each choice one after the other.
type sideRun struct {
	*lrcore.Automaton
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

func (r *sideRun) from(at position) finish {
	if known, ok := r.known[at]; ok || at.stack.height > maxHeight || len(r.known) > maxPositions {
		return known
	}
	if at.read == len(r.tokens) {
		return finishes
	}
	r.known[at] = fails // For a cycle of reductions.
	best := fails
	tied := 0
	for _, s := range r.sides(at.stack.state, r.tokens[at.read:]) {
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

func (r *sideRun) after(at position, a lrcore.Action) finish {
	switch a.Kind {
	case lrcore.Shift:
		return r.from(position{r.stacks.push(at.stack, a.Index), at.read + 1})
	case lrcore.Reduce:
		below := at.stack.down(len(r.Grammar.Rules[a.Index].RHS))
		if next, ok := r.States[below.state].After(r.Grammar.Rules[a.Index].LHS); ok {
			return r.from(position{r.stacks.push(below, next), at.read})
		}
	}
	return fails
}

// sides returns all that a state may do on some tokens.
func (r *sideRun) sides(state int, tokens []lrcore.Symbol) []lrcore.Side {
	sides := interp.Sides(r.Automaton, state, tokens)
	if r.Forks != nil {
		return sides // Each conflict has a fork.
	}
	for _, c := range r.Conflicts {
		if c.State != state || c.Lookahead[0] != tokens[0] {
			continue
		}
		for _, rule := range c.Reduces {
			sides = append(sides, lrcore.Side{Action: lrcore.Action{Kind: lrcore.Reduce, Index: rule}})
		}
	}
	return sides
}
