package interp

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Prefix is where a parser can be after some tokens, whatever comes later. It never changes.
//
// It follows every outcome of a peek and every side of a fork. One that the later tokens rule out just meets an error.
type Prefix struct {
	automaton *lrcore.Automaton
	// contested holds the further reductions that it follows, by state and token.
	contested map[[2]int][]int
	stacks    [][]int
}

// Start returns the prefix of no tokens. It follows all sides of some conflicts too.
func Start(a *lrcore.Automaton, start int, open []lrcore.Conflict) Prefix {
	contested := map[[2]int][]int{}
	for _, c := range open {
		contested[[2]int{c.State, int(c.Lookahead[0])}] = c.Reduces
	}
	return Prefix{a, contested, [][]int{{start}}}
}

// IsViable reports whether the parser has shifted all its tokens. The zero value has not.
func (p Prefix) IsViable() bool { return len(p.stacks) > 0 }

// After returns the prefix with one more token. A keyword stands for its class only if no stack takes it as itself.
func (p Prefix) After(token lrcore.Symbol) Prefix {
	var asItself, asFallback [][]int
	work := slices.Clone(p.stacks)
	isSeen := map[string]bool{}
	for i := 0; i < min(len(work), mostRuns); i++ {
		for _, move := range p.moves(work[i][len(work[i])-1], token) {
			parser := Parser{p.automaton, slices.Clone(work[i])}
			if move.Kind == lrcore.Shift {
				parser.Shift(move.Index)
			} else if move.Kind != lrcore.Reduce || !parser.Reduce(move.Index) {
				continue
			}
			if len(p.stacks) > 1 || len(work) > i+1 { // One stack alone has none to meet.
				key := fmt.Sprint(move.Kind, move.AsFallback, parser.stack)
				if isSeen[key] {
					continue
				}
				isSeen[key] = true
			}
			switch {
			case move.Kind == lrcore.Reduce:
				work = append(work, parser.stack)
			case move.AsFallback:
				asFallback = append(asFallback, parser.stack)
			default:
				asItself = append(asItself, parser.stack)
			}
		}
	}
	p.stacks = asItself
	if asItself == nil {
		p.stacks = asFallback
	}
	return p
}

func (p Prefix) moves(state int, token lrcore.Symbol) []lrcore.Action {
	moves := p.automaton.Moves(p.automaton.States[state].On(token))
	for _, rule := range p.contested[[2]int{state, int(token)}] {
		if reduce := (lrcore.Action{Kind: lrcore.Reduce, Index: rule}); !slices.Contains(moves, reduce) {
			moves = append(moves, reduce)
		}
	}
	return moves
}
