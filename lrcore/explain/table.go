package explain

import (
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// table is an automaton that may take either side of each conflict, and can be walked backwards.
type table struct {
	*lrcore.Automaton
	*shortest
	conflicting map[cell][]int // The rules that could be reduced in each conflict.
	preds       [][]entrance
	// followsForks means that it may take any side of a fork too, even one that precedence drops.
	followsForks bool
	// anyToken holds every terminal, and movesOnAny what each state makes of them.
	anyToken   []lrcore.Symbol
	movesOnAny [][]move
}

type cell struct {
	state int
	token lrcore.Symbol
}

// entrance is the symbols that lead from one state to another, the shortest first.
type entrance struct {
	from    int
	symbols []lrcore.Symbol
}

// move is an action, and the tokens that allow it.
type move struct {
	lrcore.Action
	tokens []lrcore.Symbol
}

func newTable(a *lrcore.Automaton, followsForks bool) *table {
	t := &table{
		Automaton:    a,
		followsForks: followsForks,
		shortest:     newShortest(a.Grammar, nil),
		conflicting:  map[cell][]int{},
		preds:        make([][]entrance, len(a.States)),
		movesOnAny:   make([][]move, len(a.States)),
	}
	for token := range a.Grammar.Terminals() {
		t.anyToken = append(t.anyToken, lrcore.Symbol(token))
	}
	for _, c := range a.Conflicts {
		t.conflicting[cell{c.State, c.Lookahead[0]}] = c.Reduces
	}
	for from, s := range a.States {
		for _, e := range s.Actions {
			t.noteEntrance(from, e.Token)
		}
		for _, g := range s.Gotos {
			t.noteEntrance(from, g.Symbol)
		}
	}
	return t
}

func (t *table) noteEntrance(from int, symbol lrcore.Symbol) {
	to, ok := t.next(from, symbol)
	if !ok || t.lengths[symbol] == endless {
		return
	}
	if n := len(t.preds[to]); n == 0 || t.preds[to][n-1].from != from {
		t.preds[to] = append(t.preds[to], entrance{from: from})
	}
	e := &t.preds[to][len(t.preds[to])-1]
	byLength := func(s lrcore.Symbol, length int) int { return t.lengths[s] - length }
	at, _ := slices.BinarySearchFunc(e.symbols, t.lengths[symbol]+1, byLength)
	e.symbols = slices.Insert(e.symbols, at, symbol)
}

// next returns the state that a symbol leads to.
func (t *table) next(state int, symbol lrcore.Symbol) (int, bool) {
	if t.Grammar.Symbols[symbol].Kind != lrcore.Terminal {
		return t.States[state].After(symbol)
	}
	for _, a := range t.leaves(state, symbol) {
		if a.Kind == lrcore.Shift && !a.AsFallback {
			return a.Index, true
		}
	}
	return 0, false
}

// leaves returns the actions that the tables give a state on a token, whatever follows it.
func (t *table) leaves(state int, token lrcore.Symbol) (leaves []lrcore.Action) {
	all := t.Outcomes
	if t.followsForks {
		all = t.Moves
	}
	for _, a := range all(t.States[state].On(token)) {
		a.Fork = 0
		if !slices.Contains(leaves, a) {
			leaves = append(leaves, a)
		}
	}
	return leaves
}

// actions returns all that a state may do on a token, whatever follows it. A keyword is
// only ever itself: where it would stand for its class, the class is example enough.
func (t *table) actions(state int, token lrcore.Symbol) []lrcore.Action {
	actions := t.leaves(state, token)
	actions = slices.DeleteFunc(actions, func(a lrcore.Action) bool { return a.Kind == lrcore.Error || a.AsFallback })
	for _, rule := range t.conflicting[cell{state, token}] {
		if a := (lrcore.Action{Kind: lrcore.Reduce, Index: rule}); !slices.Contains(actions, a) {
			actions = append(actions, a)
		}
	}
	return actions
}

// moves groups some tokens, or with nil all of them, by what a state does on them.
func (t *table) moves(state int, tokens []lrcore.Symbol) []move {
	if t.movesOnAny[state] == nil {
		var all []move
		for _, token := range t.anyToken {
			for _, a := range t.actions(state, token) {
				i := slices.IndexFunc(all, func(m move) bool { return m.Action == a })
				if i < 0 {
					i = len(all)
					all = append(all, move{Action: a})
				}
				all[i].tokens = append(all[i].tokens, token)
			}
		}
		t.movesOnAny[state] = all
	}
	if tokens == nil {
		return t.movesOnAny[state]
	}
	var moves []move
	for _, m := range t.movesOnAny[state] {
		if common := intersection(m.tokens, tokens); len(common) > 0 {
			moves = append(moves, move{m.Action, common})
		}
	}
	return moves
}

// intersection takes sorted lists, and may return one of them.
func intersection(a, b []lrcore.Symbol) (common []lrcore.Symbol) {
	if len(a) > len(b) {
		a, b = b, a
	}
	lacks := func(token lrcore.Symbol) bool {
		_, found := slices.BinarySearch(b, token)
		return !found
	}
	if !slices.ContainsFunc(a, lacks) {
		return a
	}
	if len(a) == 1 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(a), lacks)
}
