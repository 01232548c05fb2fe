package explain

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Verdict says what kind of conflict an example shows.
type Verdict uint8

const (
	// Undecided means that the search ran out of steps.
	Undecided Verdict = iota
	// Ambiguous means that the two trees have the same tokens.
	Ambiguous
	// Unambiguous means that no input has a tree for each side: some later token decides.
	Unambiguous
	// Merged means that no input leaves both sides open. The conflict comes from
	// states that [lrcore.LALR] merged, or precedence stops one side further on.
	Merged
)

// Example is a sentence for each side of a conflict.
type Example struct {
	Verdict Verdict
	// Trees holds nil for a side to which no sentence was found.
	Trees [2]*Tree
	// At counts the tokens of each sentence before the conflict. The
	// sentences share those tokens if the verdict is Ambiguous or Unambiguous.
	At [2]int
}

// Explainer finds examples for the conflicts of one automaton.
type Explainer struct {
	*table
	distances *distances
	// budget is the steps that all searches may still spend beyond minSteps each.
	budget int
}

// A step takes a few microseconds. So one hard conflict takes a fraction of a
// second, and a grammar with hundreds of them takes seconds.
const (
	minSteps    = 2_000   // What a search may spend even if the shared budget is gone.
	maxSteps    = 50_000  // What one search may spend at most.
	sharedSteps = 600_000 // The shared budget.
	// budgetShare divides what is left of the budget, so that early conflicts leave some for later ones.
	budgetShare = 8
	// manyStates is the size past which the budget shrinks for a parser with forks. Its conflicts
	// are there to stay, so every run pays for the search, and a step costs more in a large automaton.
	manyStates = 1_000
)

// New returns an Explainer for an automaton.
func New(a *lrcore.Automaton) *Explainer {
	t := newTable(a, false)
	e := &Explainer{table: t, distances: newDistances(t), budget: sharedSteps}
	if len(a.Forks) > 0 && len(a.States) > manyStates {
		e.budget = sharedSteps * manyStates / len(a.States)
	}
	return e
}

// Conflict returns an example for two sides of a conflict. A side is the index of a
// rule in c.Reduces, or [Shift]. The sentences agree on lookahead tokens from the
// conflict on, if they can.
func (e *Explainer) Conflict(c lrcore.Conflict, first, second, lookahead int) Example {
	sides := [2]int{first, second}
	attempt := func(guide *distances) Example {
		s := e.newSearch(c, sides, guide, min(maxSteps, minSteps+e.budget/budgetShare))
		example := s.example(lookahead)
		e.budget -= min(e.budget, s.spent)
		return example
	}
	example := attempt(nil)
	if example.Trees[0] != nil {
		return example
	}
	// A guide costs a pass over the whole automaton, so it is made only now.
	guide := e.distances.before(c.Lookahead[0])
	example = attempt(guide)
	if example.Trees[0] != nil {
		return example
	}
	for side, parser := range []parsers{firstParser, secondParser} {
		s := e.newSearch(c, sides, guide, minSteps)
		if end := s.complete(s.start, parser); end != nil {
			example.Trees[side], example.At[side] = s.tree(end, side)
		}
	}
	return example
}

// Shift is the side of a conflict that takes the token.
const Shift = -1

// example looks for an ambiguity, and otherwise for sentences that agree for as long as it has seen any do.
func (s *search) example(lookahead int) Example {
	const triesPerLength = 4 // Precedence may keep a configuration from ending, so a few are kept.
	isApart := s.staysApart(s.start.stacks[0].state, s.start.tokens[0], s.sides)
	agreeing := make([][]*config, lookahead+1) // By the number of tokens that both have read.
	doubt := false                             // The stacks met, but no sentence came of it.
	f := s.newFrontier(s.start, lookahead)
	for c := range f.all() {
		if c.read == 0 || c.tokens != nil {
			continue
		}
		if c.stacks[0] == c.stacks[1] {
			if example, ok := s.finished(s.complete(c, bothAsOne), Ambiguous); ok {
				return example
			}
			doubt = true
		} else if n := min(c.read, lookahead); len(agreeing[n]) < triesPerLength {
			agreeing[n] = append(agreeing[n], c)
		} else if isApart && n == lookahead {
			break
		}
	}
	verdict := Undecided
	sawAll := f.Len() == 0 && !f.pruned && !doubt
	if isApart || sawAll {
		verdict = Unambiguous
	}
	for _, configs := range slices.Backward(agreeing) {
		for _, c := range configs {
			end := s.complete(s.complete(c, firstParser), secondParser)
			if example, ok := s.finished(end, verdict); ok {
				return example
			}
		}
	}
	if sawAll && len(agreeing[1]) == 0 {
		return Example{Verdict: Merged}
	}
	return Example{}
}

// finished returns the example for a configuration, which may be nil, in which both parsers have accepted.
func (s *search) finished(end *config, verdict Verdict) (example Example, ok bool) {
	if end == nil {
		return Example{}, false
	}
	prefix := s.prefix(end, 0, 1)
	if prefix == nil {
		return Example{}, false
	}
	example.Verdict = verdict
	for side := range example.Trees {
		example.Trees[side], example.At[side] = s.build(end, side, prefix)
		if example.Trees[side] == nil {
			return Example{}, false
		}
	}
	if slices.Equal(example.Trees[0].Tokens(), example.Trees[1].Tokens()) {
		example.Verdict = Ambiguous
	}
	return example, true
}
