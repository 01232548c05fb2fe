// Package interp runs an automaton inside the tool, one action at a time.
//
// It holds the stack of states and nothing else. The caller asks what the tables say,
// and is free to do otherwise, as it must to follow the other side of a conflict.
package interp

import "github.com/lrtag/lrtag/lrcore"

// Parser is an automaton with a stack of states.
type Parser struct {
	automaton *lrcore.Automaton
	stack     []int
}

// New returns a parser whose stack holds one state, which need not be a start state.
func New(a *lrcore.Automaton, state int) *Parser {
	return &Parser{automaton: a, stack: []int{state}}
}

// Top returns the current state.
func (p *Parser) Top() int { return p.stack[len(p.stack)-1] }

// Height returns the number of states on the stack.
func (p *Parser) Height() int { return len(p.stack) }

// Decide returns the action on the first of some tokens, and peeks at the others as far
// as the tables ask. The last token stands for all beyond it, so it is usually End.
// At a fork it returns the default.
func (p *Parser) Decide(tokens []lrcore.Symbol) lrcore.Action {
	action := leaf(p.automaton, p.Top(), tokens)
	action.Fork = 0
	return action
}

func leaf(a *lrcore.Automaton, state int, tokens []lrcore.Symbol) lrcore.Action {
	action := a.States[state].On(tokens[0])
	for n := 1; action.Kind == lrcore.Peek; n++ {
		action = a.Peeks[action.Index].On(tokens[min(n, len(tokens)-1)])
	}
	return action
}

// Shift enters a state.
func (p *Parser) Shift(state int) { p.stack = append(p.stack, state) }

// Reduce pops the symbols of a rule and takes the goto. It changes nothing and
// returns false if the rule began below the first state, or there is no such goto.
func (p *Parser) Reduce(rule int) bool {
	r := &p.automaton.Grammar.Rules[rule]
	kept := len(p.stack) - len(r.RHS)
	if kept < 1 {
		return false
	}
	next, ok := p.automaton.States[p.stack[kept-1]].After(r.LHS)
	if !ok {
		return false
	}
	p.stack = append(p.stack[:kept], next)
	return true
}

// EndlessRule returns an empty rule that the parser would reduce for ever on some
// token, as it may if precedence or preference chose it before a recursion.
func EndlessRule(a *lrcore.Automaton) (rule int, found bool) {
	for id, s := range a.States {
		for _, e := range append([]lrcore.Entry{{Action: s.Default}}, s.Actions...) {
			for _, action := range a.Outcomes(e.Action) {
				isEmpty := action.Kind == lrcore.Reduce && action.Fork == 0 && len(a.Grammar.Rules[action.Index].RHS) == 0
				if isEmpty && New(a, id).reenters(action, e.Token) {
					return action.Index, true
				}
			}
		}
	}
	return 0, false
}

// reenters reports whether an action, and the reductions that one token then calls
// for, push the current state again above itself.
func (p *Parser) reenters(action lrcore.Action, token lrcore.Symbol) bool {
	state := p.Top()
	// A higher stack repeats some other state, which is found when its turn comes.
	for action.Kind == lrcore.Reduce && action.Fork == 0 && p.Height() <= len(p.automaton.States) {
		if !p.Reduce(action.Index) {
			return false
		}
		if p.Top() == state {
			return true
		}
		action = p.automaton.States[p.Top()].On(token)
	}
	return false
}
