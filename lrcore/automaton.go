package lrcore

import (
	"cmp"
	"slices"
)

// Automaton is a deterministic LR parser.
type Automaton struct {
	// Grammar is the caller's, followed by the symbol $accept and by one rule
	// "$accept: start $end" for each start symbol.
	Grammar *Grammar
	// States begins with one start state for each start symbol.
	States []State
	// Peeks are the inner nodes of the prefix trees that look past the next token.
	Peeks []Row
	// Forks are the decisions that [Options.Forks] leaves to the parser.
	Forks []Fork
	// Conflicts are those that neither precedence nor lookahead settled. The
	// table shifts if it can, and otherwise reduces by the first rule, but see [Options.Leftmost].
	Conflicts []Conflict
	// Used lists the precedences that settled a conflict.
	Used []Precedence
}

// State is one state of an automaton.
type State struct {
	Row
	Kernel []Item
	// Core numbers the LR(0) states. States that share one were split.
	Core  int
	Gotos []Goto // Sorted by symbol.
}

// Row maps a token to an action.
type Row struct {
	Actions []Entry // Sorted by token.
	// Default serves the tokens that Actions leaves out. In a state with no
	// Actions it needs no token at all.
	Default Action
}

// Entry is the action on one token.
type Entry struct {
	Token Symbol
	Action
}

// Goto is the state to enter after a nonterminal was reduced.
type Goto struct {
	Symbol Symbol
	State  int
}

// ActionKind is what an action does.
type ActionKind uint8

const (
	// Error rejects the input.
	Error ActionKind = iota
	// Shift takes the next token and enters state Index.
	Shift
	// Reduce ends rule Index.
	Reduce
	// Peek looks at one more token, in Peeks[Index].
	Peek
	// Accept ends the parse.
	Accept
)

// Action is one step of a parser. The zero value is an error.
type Action struct {
	Kind ActionKind
	// AsFallback marks the shift of a contextual keyword as its fallback.
	AsFallback bool
	Index      int
	// Fork, unless it is 0, says that this is only the default among the sides of Forks[Fork-1].
	Fork int
}

// Item is a rule with a dot before RHS[Dot].
type Item struct {
	Rule, Dot int
}

// Conflict is a token on which a state has more than one action.
type Conflict struct {
	State int
	// Lookahead begins with that token, and goes on as far as the conflict was followed.
	Lookahead []Symbol
	// Shifts are the items of the begun rules that could go on.
	Shifts []Item
	// Reduces are the rules that could end.
	Reduces []int
	// Exhausted means that the step budget ran out, so more lookahead may yet settle it.
	Exhausted bool
}

// On returns the action for a token.
func (r Row) On(token Symbol) Action {
	i, found := slices.BinarySearchFunc(r.Actions, token, func(e Entry, t Symbol) int { return cmp.Compare(e.Token, t) })
	if !found {
		return r.Default
	}
	return r.Actions[i].Action
}

// After returns the state to enter after a nonterminal, if s has one.
func (s State) After(nonterminal Symbol) (state int, ok bool) {
	i, found := slices.BinarySearchFunc(s.Gotos, nonterminal, func(g Goto, n Symbol) int { return cmp.Compare(g.Symbol, n) })
	if !found {
		return 0, false
	}
	return s.Gotos[i].State, true
}

// Outcomes returns the actions that a can lead to: a itself, or the leaves of its prefix tree.
func (m *Automaton) Outcomes(a Action) []Action {
	if a.Kind != Peek {
		return []Action{a}
	}
	row := m.Peeks[a.Index]
	leaves := []Action{row.Default}
	for _, e := range row.Actions {
		for _, leaf := range m.Outcomes(e.Action) {
			if !slices.Contains(leaves, leaf) {
				leaves = append(leaves, leaf)
			}
		}
	}
	return leaves
}
