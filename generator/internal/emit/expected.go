package emit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

// listedTokens returns the tokens in the order of a message: classes, then literals, then the end of input.
func (e *emitter) listedTokens() (tokens []int32) {
	all := e.Scanner.Tokens
	for t := 1; t < len(all); t++ {
		tokens = append(tokens, int32(t))
	}
	slices.SortStableFunc(tokens, func(a, b int32) int {
		return cmp.Or(min(len(all[a].Text), 1)-min(len(all[b].Text), 1), strings.Compare(spelling(all[a]), spelling(all[b])))
	})
	return append(tokens, int32(lrcore.End))
}

// tokenGroup is a set of tokens that a message may call by one name.
type tokenGroup struct {
	name   string
	tokens []int32
}

// awaitedGroups returns the groups, and for each state one more than the largest that it awaits, or 0.
// A group is the tokens that start a type, or the operators that can come next.
func (e *emitter) awaitedGroups() (groups []tokenGroup, awaited []int32) {
	const smallest = 3
	first := e.firstTokens()
	rulesOf := e.rulesByLHS()
	isWord := func(t int32) bool { return e.Scanner.Tokens[t].Word || e.Scanner.Tokens[t].Text == "" }
	numbers := map[string]int32{}
	for _, s := range e.automaton.States {
		best, operators := tokenGroup{}, tokenGroup{name: "an operator"}
		for items := slices.Clone(s.Kernel); len(items) > 0; items = items[1:] {
			it := items[0]
			rule := e.automaton.Grammar.Rules[it.Rule]
			switch {
			case it.Rule >= len(e.Productions):
				if it.Dot == 0 {
					start := e.Spec.Starts[it.Rule-len(e.Productions)]
					best = tokenGroup{cmp.Or(start.Streamed, start).Name, first[rule.RHS[0]]}
				}
			case it.Dot < len(e.Productions[it.Rule].Slots):
				slot, tokens := e.Productions[it.Rule].Slots[it.Dot], first[rule.RHS[it.Dot]]
				if slot.Node != nil && len(tokens) > len(best.tokens) {
					best = tokenGroup{slot.Node.Name, tokens}
				} else if slot.Node == nil && (len(slot.Field.Clauses) > 0 || len(tokens) > smallest && !slices.ContainsFunc(tokens, isWord)) {
					operators.tokens = union(operators.tokens, tokens)
				}
			case it.Dot > 0 && it.Dot < len(rule.RHS):
				for _, tail := range e.Core.Members(rule.RHS[it.Dot]) {
					for _, r := range rulesOf[tail] {
						items = append(items, lrcore.Item{Rule: r})
					}
				}
			}
		}
		if len(operators.tokens) > len(best.tokens) {
			best = operators
		}
		key := fmt.Sprint(best)
		if len(best.tokens) >= smallest && numbers[key] == 0 {
			groups = append(groups, best)
			numbers[key] = int32(len(groups))
		}
		awaited = append(awaited, numbers[key])
	}
	return groups, awaited
}

func (e *emitter) rulesByLHS() map[lrcore.Symbol][]int {
	rulesOf := map[lrcore.Symbol][]int{}
	for i, r := range e.Core.Rules {
		rulesOf[r.LHS] = append(rulesOf[r.LHS], i)
	}
	return rulesOf
}

// firstTokens returns the sorted tokens that can start each symbol and that a message can name.
func (e *emitter) firstTokens() [][]int32 {
	first, nullable := make([][]int32, len(e.Core.Symbols)), e.Core.Nullable()
	feeds := make([][]lrcore.Symbol, len(first))
	for s, def := range e.Core.Symbols {
		for _, m := range def.Members {
			feeds[m] = append(feeds[m], lrcore.Symbol(s))
		}
	}
	for _, r := range e.Core.Rules {
		for _, s := range r.RHS {
			if feeds[s] = append(feeds[s], r.LHS); !nullable[s] {
				break
			}
		}
	}
	for t, token := range e.Scanner.Tokens {
		for work := []lrcore.Symbol{lrcore.Symbol(t)}; len(work) > 0 && !token.Shadow; work = work[1:] {
			if set := first[work[0]]; len(set) == 0 || set[len(set)-1] != int32(t) {
				first[work[0]], work = append(set, int32(t)), append(work, feeds[work[0]]...)
			}
		}
	}
	return first
}

func union(a, b []int32) []int32 {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}
