package coldtables

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Summaries is what it takes to shorten a long list of expected tokens.
type Summaries struct {
	Groups [][]int32
	// Awaited holds, by state, one more than the largest group that it waits for, or 0.
	Awaited []int32
}

// tokenGroup is a set of tokens that a message may call by one name.
type tokenGroup struct {
	name   string
	tokens []int32
}

// smallestGroup is the fewest tokens for which one name is clearer than the tokens.
const smallestGroup = 3

// mostExpected returns a bound on the tokens that one error can expect, given the pairs that can be neighbours.
func (b builder) mostExpected(pairs [][]int32) (most int) {
	uses, _ := b.countUses()
	uses[lrcore.End] = 1
	for _, row := range pairs {
		count := 0
		for t, follows := range row {
			count += int(follows) * min(uses[t], 1)
		}
		most = max(most, count)
	}
	for _, start := range b.Core.Starts {
		most = max(most, len(b.sets.First(start))+1)
	}
	return most
}

// summaries returns the groups, and their names. A group is the tokens that start a type, or the operators that can come next.
func (b builder) summaries() (s *Summaries, names []string) {
	s = &Summaries{}
	f := groupFinder{builder: b, first: map[lrcore.Symbol][]int32{}, rulesOf: map[lrcore.Symbol][]int{}}
	for i, r := range b.Core.Rules {
		f.rulesOf[r.LHS] = append(f.rulesOf[r.LHS], i)
	}
	numbers := map[string]int32{}
	for _, state := range b.automaton.States {
		group := f.awaitedBy(state)
		key := fmt.Sprint(group)
		if len(group.tokens) >= smallestGroup && numbers[key] == 0 {
			s.Groups = append(s.Groups, group.tokens)
			names = append(names, group.name)
			numbers[key] = int32(len(names))
		}
		s.Awaited = append(s.Awaited, numbers[key])
	}
	return s, names
}

type groupFinder struct {
	builder
	first   map[lrcore.Symbol][]int32
	rulesOf map[lrcore.Symbol][]int
}

// awaitedBy returns the largest group that the begun rules of a state wait for.
func (f groupFinder) awaitedBy(state lrcore.State) tokenGroup {
	node, operators := tokenGroup{}, tokenGroup{name: "an operator"}
	for items := slices.Clone(state.Kernel); len(items) > 0; items = items[1:] {
		it := items[0]
		rule := f.automaton.Grammar.Rules[it.Rule]
		switch {
		case it.Rule >= len(f.Productions):
			if it.Dot == 0 {
				start := f.Spec.Starts[it.Rule-len(f.Productions)]
				node = tokenGroup{cmp.Or(start.Streamed, start).Name, f.firstTokens(rule.RHS[0])}
			}
		case it.Dot < len(f.Productions[it.Rule].Slots):
			slot, tokens := f.Productions[it.Rule].Slots[it.Dot], f.firstTokens(rule.RHS[it.Dot])
			if slot.Node != nil && len(tokens) > len(node.tokens) {
				node = tokenGroup{slot.Node.Name, tokens}
			} else if slot.Node == nil && (len(slot.Field.Clauses) > 0 || f.areManySigns(tokens)) {
				operators.tokens = slices.Compact(slices.Sorted(slices.Values(slices.Concat(operators.tokens, tokens))))
			}
		case it.Dot > 0 && it.Dot < len(rule.RHS):
			for _, tail := range f.Core.Members(rule.RHS[it.Dot]) {
				for _, r := range f.rulesOf[tail] {
					items = append(items, lrcore.Item{Rule: r})
				}
			}
		}
	}
	if len(operators.tokens) > len(node.tokens) {
		return operators
	}
	return node
}

func (f groupFinder) areManySigns(tokens []int32) bool {
	isWord := func(t int32) bool { return f.Scanner.Tokens[t].Word || f.Scanner.Tokens[t].Text == "" }
	return len(tokens) > smallestGroup && !slices.ContainsFunc(tokens, isWord)
}

// firstTokens returns the tokens that can start a symbol and that a message can name, in order.
func (f groupFinder) firstTokens(symbol lrcore.Symbol) []int32 {
	tokens, isKnown := f.first[symbol]
	if isKnown {
		return tokens
	}
	for _, t := range f.sets.First(symbol) {
		if plain := f.Scanner.Plain(t); f.Scanner.Tokens[plain].IsScanned() && !slices.Contains(tokens, int32(plain)) {
			tokens = append(tokens, int32(plain))
		}
	}
	slices.Sort(tokens)
	f.first[symbol] = tokens
	return tokens
}
