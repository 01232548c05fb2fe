package interp

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Run is one way through the forks of an automaton.
type Run struct {
	// Actions are its shifts and reductions, without the shift of the end of input.
	Actions []lrcore.Action
	// IsPreferred means that it takes no side against precedence.
	IsPreferred bool
	parser      Parser
}

// mostRuns bounds the runs at one token. They share nothing, so an ambiguous input can have exponentially many.
const mostRuns = 2000

// Runs follows every side of each fork, and returns the runs that accept some tokens. It returns none if there are too many.
func Runs(a *lrcore.Automaton, start int, tokens []lrcore.Symbol) []Run {
	runs := []Run{{IsPreferred: true, parser: *New(a, start)}}
	tokens = append(slices.Clip(tokens), lrcore.End)
	for ; len(tokens) > 0; tokens = tokens[1:] {
		runs = stepAll(runs, tokens)
	}
	for i, run := range runs {
		runs[i].Actions = run.Actions[:len(run.Actions)-1]
	}
	return runs
}

// stepAll returns the runs that shift the first of some tokens. A keyword stands for its class only if none takes it as itself.
func stepAll(runs []Run, tokens []lrcore.Symbol) []Run {
	var asItself, asFallback []Run
	for i := 0; i < len(runs); i++ {
		if i == mostRuns {
			return nil
		}
		for _, side := range Sides(runs[i].parser.automaton, runs[i].parser.Top(), tokens) {
			run := Run{
				Actions:     append(slices.Clip(runs[i].Actions), side.Action),
				IsPreferred: runs[i].IsPreferred && side.Standing == lrcore.Open,
				parser:      Parser{runs[i].parser.automaton, slices.Clone(runs[i].parser.stack)},
			}
			switch {
			case side.Kind == lrcore.Reduce && run.parser.Reduce(side.Index):
				runs = append(runs, run)
			case side.Kind == lrcore.Shift && side.AsFallback:
				run.parser.Shift(side.Index)
				asFallback = append(asFallback, run)
			case side.Kind == lrcore.Shift:
				run.parser.Shift(side.Index)
				asItself = append(asItself, run)
			}
		}
	}
	if asItself != nil {
		return asItself
	}
	return asFallback
}

// Sides returns the action of a state on some tokens, or the sides of its fork. The last token stands for all beyond it.
func Sides(a *lrcore.Automaton, state int, tokens []lrcore.Symbol) []lrcore.Side {
	action := leaf(a, state, tokens)
	if action.Fork == 0 {
		return []lrcore.Side{{Action: action}}
	}
	return a.Forks[action.Fork-1].Sides
}
