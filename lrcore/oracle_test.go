package lrcore_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// oracle is Knuth's canonical LR(k) construction with yacc's precedence, as plainly
// as it can be written. A lookahead is a string with one byte for each token, and
// stops early only at the end of input.
type oracle struct {
	*lrcore.Grammar // With the rule for $accept last, and only productive rules in rulesOf.
	k               int
	rulesOf         map[lrcore.Symbol][]int
	firsts          []map[string]bool
	states          map[string]*oracleState
	start           *oracleState
}

type oracleItem struct {
	rule, dot int
	ahead     string
}

type oracleState struct {
	items []oracleItem
	next  map[lrcore.Symbol]*oracleState
	// decisions holds the actions left on each lookahead: shift, or rules in order. None means a nonassoc error.
	decisions map[string][]int
}

const shift = -1

func newOracle(augmented *lrcore.Grammar, k int) *oracle {
	o := &oracle{Grammar: augmented, k: k, rulesOf: map[lrcore.Symbol][]int{}, states: map[string]*oracleState{}}
	for s, def := range o.Symbols {
		o.firsts = append(o.firsts, map[string]bool{})
		if def.Kind == lrcore.Terminal {
			o.firsts[s][string(byte(s))] = true
		}
	}
	for grown := true; grown; {
		grown = false
		for _, r := range o.Rules {
			before := len(o.firsts[r.LHS])
			maps.Copy(o.firsts[r.LHS], o.first(r.RHS, ""))
			grown = grown || len(o.firsts[r.LHS]) > before
		}
	}
	for i, r := range o.Rules {
		if len(o.first(r.RHS, "")) > 0 {
			o.rulesOf[r.LHS] = append(o.rulesOf[r.LHS], i)
		}
	}
	o.start = o.state([]oracleItem{{len(o.Rules) - 1, 0, ""}})
	return o
}

func (o *oracle) first(symbols []lrcore.Symbol, then string) map[string]bool {
	all := map[string]bool{then: true}
	for _, s := range slices.Backward(symbols) {
		longer := map[string]bool{}
		for head := range o.firsts[s] {
			for rest := range all {
				longer[(head + rest)[:min(o.k, len(head+rest))]] = true
			}
		}
		all = longer
	}
	return all
}

func (o *oracle) rest(it oracleItem) []lrcore.Symbol { return o.Rules[it.rule].RHS[it.dot:] }

func (o *oracle) state(kernel []oracleItem) *oracleState {
	slices.SortFunc(kernel, func(a, b oracleItem) int { return cmp.Or(a.rule-b.rule, a.dot-b.dot, cmp.Compare(a.ahead, b.ahead)) })
	key := fmt.Sprint(kernel)
	if o.states[key] != nil {
		return o.states[key]
	}
	s := &oracleState{items: kernel, next: map[lrcore.Symbol]*oracleState{}}
	o.states[key] = s
	seen := map[oracleItem]bool{}
	for i := 0; i < len(s.items); i++ {
		if rest := o.rest(s.items[i]); len(rest) > 0 && o.rulesOf[rest[0]] != nil {
			for ahead := range o.first(rest[1:], s.items[i].ahead) {
				for _, rule := range o.rulesOf[rest[0]] {
					if it := (oracleItem{rule, 0, ahead}); !seen[it] {
						seen[it], s.items = true, append(s.items, it)
					}
				}
			}
		}
	}
	o.decide(s)
	kernels := map[lrcore.Symbol][]oracleItem{}
	for _, it := range s.items {
		if rest := o.rest(it); len(rest) > 0 {
			kernels[rest[0]] = append(kernels[rest[0]], oracleItem{it.rule, it.dot + 1, it.ahead})
		}
	}
	for symbol, kernel := range kernels {
		if o.Symbols[symbol].Kind != lrcore.Terminal || s.shifts(symbol) {
			s.next[symbol] = o.state(kernel)
		}
	}
	return s
}

func (s *oracleState) shifts(t lrcore.Symbol) bool {
	for ahead, actions := range s.decisions {
		if ahead[0] == byte(t) && slices.Contains(actions, shift) {
			return true
		}
	}
	return false
}

// decide applies precedence on the first token, and then lets the rest of the lookahead choose.
func (o *oracle) decide(s *oracleState) {
	s.decisions = map[string][]int{}
	onToken := map[byte][]int{}
	for _, it := range s.items {
		action, rest := it.rule, o.rest(it)
		if len(rest) > 0 && o.Symbols[rest[0]].Kind != lrcore.Terminal || len(rest) == 0 && it.ahead == "" {
			continue
		}
		if len(rest) > 0 {
			action = shift
		}
		for ahead := range o.first(rest, it.ahead) {
			s.decisions[ahead] = append(s.decisions[ahead], action)
			onToken[ahead[0]] = append(onToken[ahead[0]], action)
		}
	}
	for ahead, actions := range s.decisions {
		all := slices.Compact(slices.Sorted(slices.Values(onToken[ahead[0]])))
		left := o.applyPrecedence(all, o.Symbols[ahead[0]].Prec)
		if len(left) > 1 {
			if left = slices.DeleteFunc(left, func(a int) bool { return !slices.Contains(actions, a) }); len(left) == 0 {
				delete(s.decisions, ahead)
				continue
			}
		}
		s.decisions[ahead] = left
	}
}

func (o *oracle) applyPrecedence(actions []int, token lrcore.Precedence) (left []int) {
	shifts := actions[0] == shift
	for _, rule := range actions {
		if rule == shift {
			continue
		}
		prec := o.Rules[rule].Prec
		switch equal := prec.Level == token.Level; {
		case !shifts || prec.Assoc == lrcore.NoPrec || token.Assoc == lrcore.NoPrec || equal && token.Assoc == lrcore.Unordered:
			left = append(left, rule)
		case prec.Level > token.Level || equal && token.Assoc == lrcore.Left:
			left, shifts = append(left, rule), false
		case equal && token.Assoc == lrcore.NonAssoc:
			return nil
		}
	}
	if shifts {
		return append([]int{shift}, left...)
	}
	return left
}

func (o *oracle) hasConflict() bool {
	for _, s := range o.states {
		for _, actions := range s.decisions {
			if len(actions) > 1 {
				return true
			}
		}
	}
	return false
}

// compare walks an automaton in step with the oracle, and returns the first decision that differs.
func (o *oracle) compare(a *lrcore.Automaton) error {
	type pair struct {
		ours   int
		theirs *oracleState
	}
	seen := map[pair]bool{}
	for work := []pair{{0, o.start}}; len(work) > 0; work = work[1:] {
		at, state := work[0], a.States[work[0].ours]
		if seen[at] {
			continue
		}
		seen[at] = true
		for ahead, actions := range at.theirs.decisions {
			got := state.On(lrcore.Symbol(ahead[0]))
			for i := 1; got.Kind == lrcore.Peek; i++ {
				got = a.Peeks[got.Index].On(lrcore.Symbol(ahead[i]))
			}
			want := lrcore.Action{}
			if len(actions) > 0 && actions[0] == shift {
				want = lrcore.Action{Kind: lrcore.Shift, Index: got.Index}
				work = append(work, pair{got.Index, at.theirs.next[lrcore.Symbol(ahead[0])]})
			} else if len(actions) > 0 {
				want = lrcore.Action{Kind: lrcore.Reduce, Index: actions[0]}
			}
			if got != want {
				return fmt.Errorf("state %d on %v: got %+v, want %+v", at.ours, []byte(ahead), got, want)
			}
		}
		for _, g := range state.Gotos {
			work = append(work, pair{g.State, at.theirs.next[g.Symbol]})
		}
	}
	return nil
}
