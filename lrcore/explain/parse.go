package explain

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Parse runs an automaton on tokens from a start state, and returns their tree. If it rejects them, it returns nil
// and how many it shifted. In the tree, a keyword that stood for its fallback is that fallback.
func Parse(a *lrcore.Automaton, start int, tokens []lrcore.Symbol) (tree *Tree, shifted int) {
	tokens = append(slices.Clip(tokens), lrcore.End)
	states, trees := []int{start}, []*Tree{}
	// Conflicts that were settled by default can make the parser reduce for ever.
	for idle, limit := 0, len(a.States)*len(tokens); idle <= limit; idle++ {
		switch action := decide(a, states[len(states)-1], tokens); {
		case action.Kind == lrcore.Shift && tokens[0] == lrcore.End && a.States[action.Index].Default.Kind == lrcore.Accept:
			return trees[0], shifted
		case action.Kind == lrcore.Shift && len(tokens) > 1:
			shifted++
			token := tokens[0]
			if action.AsFallback {
				token = a.Grammar.Symbols[token].Fallback
			}
			states, trees, tokens, idle = append(states, action.Index), append(trees, leaf(token)), tokens[1:], 0
		case action.Kind == lrcore.Reduce:
			rule := a.Grammar.Rules[action.Index]
			first := len(trees) - len(rule.RHS)
			next, _ := a.States[states[first]].After(rule.LHS)
			states, trees = append(states[:first+1], next), append(trees[:first], &Tree{rule.LHS, action.Index, slices.Clone(trees[first:])})
		default:
			return nil, shifted
		}
	}
	return nil, shifted
}

// decide returns the action on the first of some tokens, which end with End.
func decide(a *lrcore.Automaton, state int, tokens []lrcore.Symbol) lrcore.Action {
	action := a.States[state].On(tokens[0])
	for n := 1; action.Kind == lrcore.Peek; n++ {
		action = a.Peeks[action.Index].On(tokens[min(n, len(tokens)-1)])
	}
	return action
}
