package coldtables

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
)

// Frames is what it takes to run the tables on the stack of the fast parser. Its lists by rule may include the start rules.
type Frames struct {
	// Counts holds, by rule and dot, how many frames the symbols before the dot take.
	Counts [][]int32
	// Followers holds, by rule, a row with 1 for each token that can follow it. Its first column is for an invalid token.
	Followers [][]int32
}

// FrameCounter returns how many frames lie between an item and the state in which its rule began.
type FrameCounter func(lrcore.Item) int

func (b builder) frames(countFrames FrameCounter) *Frames {
	f := &Frames{}
	for i, rule := range b.automaton.Grammar.Rules {
		var counts []int32
		for dot := range len(rule.RHS) + 1 {
			counts = append(counts, int32(countFrames(lrcore.Item{Rule: i, Dot: dot})))
		}
		f.Counts = append(f.Counts, counts)
		if i < len(b.Productions) {
			f.Followers = append(f.Followers, append([]int32{0}, b.sets.Followers(rule.LHS)...))
		}
	}
	return f
}

// Contexts is what spares the scanner most of its questions to the parser. Its sets are those of lower.Scanner.ClassesAmong.
type Contexts struct {
	InState, After, LikelyAfter []int32
	Witnesses                   [][]int32
}

func (b builder) contexts(pairs [][]int32) *Contexts {
	c := &Contexts{After: []int32{0}, LikelyAfter: []int32{0}}
	g := b.automaton.Grammar
	nullable := g.Nullable()
	first, after := make([]lower.ClassSet, len(g.Symbols)), make([]lower.ClassSet, len(g.Symbols))
	for s := range lrcore.Symbol(len(b.Core.Symbols)) {
		first[s], after[s] = b.Scanner.ClassesAmong(b.sets.First(s)), b.Scanner.ClassesAmong(b.sets.After(s))
	}
	classesAt := func(it lrcore.Item) (set lower.ClassSet) {
		for _, s := range g.Rules[it.Rule].RHS[it.Dot:] {
			set |= first[s]
			if !nullable[s] {
				return set
			}
		}
		return set | after[g.Rules[it.Rule].LHS]
	}
	for _, state := range b.automaton.States {
		var set lower.ClassSet
		for _, it := range state.Kernel {
			set |= classesAt(it)
		}
		c.InState = append(c.InState, int32(set))
	}
	rivals := b.rivalClasses()
	for t, row := range pairs {
		set := after[t] | after[g.Symbols[t].Fallback]
		c.After = append(c.After, int32(set))
		for next, follows := range row {
			if follows == 1 {
				set &^= rivals[b.Scanner.Plain(lrcore.Symbol(next))]
			}
		}
		c.LikelyAfter = append(c.LikelyAfter, int32(set))
	}
	if b.Scanner.Contexts != nil {
		for _, witnesses := range b.Scanner.Contexts.Witnesses {
			c.Witnesses = append(c.Witnesses, numbers(witnesses))
		}
	}
	return c
}

// rivalClasses returns, for each token that is not contextual, the contextual classes that can start as it does.
func (b builder) rivalClasses() []lower.ClassSet {
	s := b.Scanner
	rivals := make([]lower.ClassSet, len(s.Tokens))
	if s.Contexts == nil {
		return rivals
	}
	for _, start := range s.DFA.Starts[:s.Contexts.Modes] {
		for _, e := range s.DFA.States[start].Edges {
			var classes lower.ClassSet
			for c, set := range s.Contexts.ByFirstByte {
				if e.On.Has(rune(c)) {
					classes |= set
				}
			}
			reached := s.DFA.Reachable([]int{e.To}, func(dfa.State) bool { return true })
			reached[e.To] = true
			for id, state := range s.DFA.States {
				if !reached[id] || state.Match == dfa.None || s.Rules[state.Match].Skip {
					continue
				}
				for _, t := range append(s.Words(s.Yield(state)), s.Yield(state)) {
					rivals[t] |= classes
				}
			}
		}
	}
	return rivals
}

// pastImplied adds the pairs of tokens that only an implied terminator parts.
func (b builder) pastImplied(pairs [][]int32) [][]int32 {
	if b.Scanner.Implied == nil {
		return pairs
	}
	var rows [][]int32
	for _, row := range pairs {
		row = slices.Clone(row)
		for _, implied := range b.Scanner.Implied.AllForms {
			for next := range row {
				row[next] |= row[implied] & pairs[implied][next]
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// plainTokens returns the plain form of each token, or nil if no test asks about a gap.
func (b builder) plainTokens() (plain []int32) {
	if b.Scanner.Gaps == nil {
		return nil
	}
	for t := range b.Scanner.Tokens {
		plain = append(plain, int32(b.Scanner.Plain(lrcore.Symbol(t))))
	}
	return plain
}

// hiddenClasses returns a row for each token, from the invalid one on, with its class and those that this hides. It is nil if none is hidden.
func (b builder) hiddenClasses() [][]int32 {
	if b.Scanner.Hidden == nil {
		return nil
	}
	rows := make([][]int32, 1+len(b.Scanner.Tokens))
	for t, token := range b.Scanner.Tokens {
		for _, pair := range b.Scanner.Hidden {
			if pair.By != token.Class {
				continue
			}
			if rows[1+t] == nil {
				rows[1+t] = []int32{int32(pair.By.Symbol)}
			}
			rows[1+t] = append(rows[1+t], int32(pair.Class.Symbol))
		}
	}
	return rows
}

func numbers(symbols []lrcore.Symbol) (list []int32) {
	for _, s := range symbols {
		list = append(list, int32(s))
	}
	return list
}
