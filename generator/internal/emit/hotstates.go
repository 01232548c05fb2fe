package emit

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/lrcore"
)

// This file chooses the hot states of the DFA: those that get code. The table handles
// any token, so the choice changes only the size and the speed of a scanner.
//
// It goes breadth first from the starts, since short tokens are the common ones, and
// takes only states that can lead to a token that the grammar uses or skips.

const (
	// mostHotLines bounds the code of the hot states, so that the matcher compiles quickly.
	// It leaves room for some 40 keywords that a pattern spells out.
	mostHotLines = 1100
	// mostInnerStates bounds the hot states without a match. All of JSON needs 13; any more
	// serve the likes of long escapes and hexadecimal floats. Those inside comments do not count.
	mostInnerStates = 20
	// fewTokens is the size of vocabulary below which the default classes would outweigh
	// the parser. They then get code only for tokens of one character.
	fewTokens = 8
)

// rareInDefaults leads into the rare forms of the default classes: prefixes, exponents and separators.
var rareInDefaults = dfa.NewSet(dfa.Range{Lo: 'A', Hi: 'Z'}, dfa.Range{Lo: 'a', Hi: 'z'}, dfa.Range{Lo: '_', Hi: '_'})

// hotStates is the part of a DFA that is written as code.
type hotStates struct {
	// starts and states list the states whose edges have code: as the start of a token, and after a character.
	starts, states []int
	// isWanted marks the states that end a token which the grammar uses or skips.
	isWanted []bool
	// lines is about the size of their code.
	lines int
}

// estimateLines returns about the size of a state's code.
func estimateLines(id int, state dfa.State) int {
	const perState, perEdge, perRun = 6, 2, 14
	lines := perState + perEdge*len(state.Edges)
	if slices.ContainsFunc(state.Edges, func(e dfa.Edge) bool { return e.To == id }) {
		lines += perRun
	}
	return lines
}

// isLeaf reports whether a token ends in a state, whatever follows.
func isLeaf(state dfa.State) bool { return state.Accepts() && len(state.Edges) == 0 }

func (m *matcher) chooseHotStates() hotStates {
	states := m.DFA.States
	used := m.usedTokens()
	isWanted := func(state dfa.State) bool {
		if !state.Accepts() {
			return false
		}
		rule := m.Rules[state.Match]
		return !rule.IsUnclosed && (rule.Skip || m.mayBeUsed(m.Yield(state), used))
	}
	isUseful := m.DFA.Leading(isWanted)
	isDeclared := m.DFA.Leading(func(state dfa.State) bool { return state.Match != dfa.None && !m.Rules[state.Match].Default })

	var hot hotStates
	for _, state := range states {
		hot.isWanted = append(hot.isWanted, isWanted(state))
	}
	if m.isTableOnly() {
		return hot
	}
	fits := func(id int) bool { return hot.lines+estimateLines(id, states[id]) <= mostHotLines }
	var work []int
	for mode, start := range m.DFA.Starts[:len(m.lexicon.Modes)] {
		if !slices.Contains(hot.starts, start) && fits(start) && m.DFA.Parts[mode] == nil {
			hot.starts = append(hot.starts, start)
			hot.lines += estimateLines(start, states[start])
			for _, e := range m.firstEdges(start) {
				work = append(work, e.To)
			}
		}
	}
	inner, mayYield := 0, m.mayYield()
	for ; len(work) > 0; work = work[1:] {
		id := work[0]
		state := states[id]
		if !isUseful[id] || isLeaf(state) || state.NotBefore != nil || state.Endings != nil || slices.Contains(hot.states, id) || !fits(id) {
			continue
		}
		if !isDeclared[id] && len(used) < fewTokens {
			continue
		}
		if !state.Accepts() && mayYield[id] {
			if inner == mostInnerStates {
				continue
			}
			inner++
		}
		hot.states = append(hot.states, id)
		hot.lines += estimateLines(id, state)
		for _, e := range m.steps(id) {
			isRare := !isDeclared[e.To] && len(e.On.Minus(rareInDefaults)) == 0
			if !isRare {
				work = append(work, e.To)
			}
		}
	}
	hot.states = m.withoutDeadEnds(hot)
	return hot
}

// firstEdges returns the edges on ASCII characters that a start has in all its modes, whatever precedes the token.
func (m *matcher) firstEdges(start int) []dfa.Edge {
	var modes []int
	for mode := range m.lexicon.Modes {
		if m.DFA.Starts[mode] == start {
			modes = append(modes, mode)
		}
	}
	return narrowEdges(dfa.State{Edges: m.DFA.SureEdges(modes...)})
}

// sureNext returns the state that a first character leads to in a mode, whatever precedes it, or dfa.None.
func sureNext(d *dfa.DFA, mode int, c rune) int { return dfa.State{Edges: d.SureEdges(mode)}.Next(c) }

// isTableOnly reports whether no state may have code. Tests ask for that, of the parser and the scanner at once.
func (m *matcher) isTableOnly() bool { return m.maxCodeStates == 0 }

// steps returns the edges on ASCII characters, with a chain as one edge on its first.
func (m *matcher) steps(id int) []dfa.Edge {
	if chain := m.failures.Chains[id]; chain.Text != "" {
		return []dfa.Edge{{On: m.DFA.States[id].Edges[0].On, To: chain.End()}}
	}
	return narrowEdges(m.DFA.States[id])
}

// withoutDeadEnds returns the hot states from which code alone can finish a token.
func (m *matcher) withoutDeadEnds(hot hotStates) []int {
	finishes := make([]bool, len(m.DFA.States))
	for id, state := range m.DFA.States {
		finishes[id] = hot.isWanted[id] && (isLeaf(state) || slices.Contains(hot.states, id))
	}
	for grown := true; grown; {
		grown = false
		for _, id := range hot.states {
			if !finishes[id] && slices.ContainsFunc(m.steps(id), func(e dfa.Edge) bool { return finishes[e.To] }) {
				finishes[id] = true
				grown = true
			}
		}
	}
	return slices.DeleteFunc(hot.states, func(id int) bool { return !finishes[id] })
}

// usedTokens returns the terminals that some rule has.
func (m *matcher) usedTokens() map[lrcore.Symbol]bool {
	used := map[lrcore.Symbol]bool{}
	add := func(symbol lrcore.Symbol) {
		if symbol != lrcore.End && m.Core.Symbols[symbol].Kind == lrcore.Terminal {
			used[m.Plain(symbol)] = true
		}
	}
	for _, rule := range m.Core.Rules {
		for _, symbol := range rule.RHS {
			add(symbol)
			for _, member := range m.Core.Symbols[symbol].Members {
				add(member)
			}
		}
	}
	return used
}

// mayBeUsed reports whether a rule can take a token of the DFA: as itself, as its class, or as a word that is looked up.
func (m *matcher) mayBeUsed(t lrcore.Symbol, used map[lrcore.Symbol]bool) bool {
	if class := m.Tokens[t].Class; class != nil && used[class.Symbol] {
		return true
	}
	return used[t] || slices.ContainsFunc(m.Words(t), func(word lrcore.Symbol) bool { return used[word] })
}
