package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/support"
)

// scanTable writes the whole DFA as the table that support/tablescan.go runs.
func (m *matcher) scanTable() jen.Code {
	chars := m.DFA.CharMap()
	mayYield := m.mayYield()
	var classes []string
	states := make([]support.DFAState, len(m.DFA.States))
	for id, state := range m.DFA.States {
		row := &states[id]
		row.Moves = m.moves(state, chars.Examples)
		row.Endings = state.Endings
		row.Waits = !isLeaf(state)
		row.IsSkipped = state.Accepts() && !mayYield[id]
		if state.Match != dfa.None {
			row.Token = int(m.Yield(state))
			row.Action = slices.Index(m.actions, m.actionOf(state))
		}
		if class := m.unterminatedClass(id); class != "" {
			if !slices.Contains(classes, class) {
				classes = append(classes, class)
			}
			row.Trouble = 1 + slices.Index(classes, class)
		}
	}
	// A fixed text is read as a whole, so a failure inside it is one at its start.
	for head, chain := range m.failures.Chains {
		for read := 1; read < len(chain.Text); read++ {
			inner := &states[chain.Through[read-1]]
			inner.Retreat = read
			inner.Trouble = states[head].Trouble
		}
	}
	table := support.DFA{Starts: m.DFA.Starts, States: states, ASCII: chars.ASCII, Limits: chars.Limits, Wide: chars.Wide}
	if m.testsBefore() {
		for _, opening := range m.DFA.Openings {
			table.Openings = append(table.Openings, opening[:])
		}
	}
	classes = m.addSearches(&table, classes)

	var names, categories block
	for _, class := range classes {
		names.add(jen.Lit(class))
	}
	for _, name := range chars.Categories {
		categories.add(m.code("unicode." + name))
	}
	return m.code(`// lrLoadDFA decodes the scanner's table, once, for the first token that has no code.
		var lrLoadDFA = sync.OnceValue(func() *lrDFA {
			return lrDecodeDFA([]string$, []*unicode.RangeTable$, $)
		})`, jen.Values(wrapped(names)...), jen.Values(wrapped(categories)...), jen.Id("`"+table.Encode()+"`"))
}

// moves returns what a state does at the end of the input, and then on each letter.
func (m *matcher) moves(state dfa.State, examples []rune) []support.DFAMove {
	matches := state.Match != dfa.None
	moves := []support.DFAMove{{To: dfa.None, MayEnd: matches}}
	for _, c := range examples {
		moves = append(moves, support.DFAMove{To: state.Next(c), MayEnd: matches && !state.NotBefore.Has(c)})
	}
	return moves
}

// mayYield marks the states whose text may yet turn out to be more than skipped.
func (m *matcher) mayYield() []bool {
	return m.DFA.Leading(func(state dfa.State) bool {
		if state.Match == dfa.None {
			return false
		}
		rule := m.Rules[state.Match]
		return !rule.Skip || rule.Scan != nil || rule.IsUnclosed
	})
}

// unterminatedClass returns the class of the long token, such as a string, that a state is in the middle of, or "".
func (m *matcher) unterminatedClass(id int) (name string) {
	if !m.failures.InLongToken[id] {
		return ""
	}
	for _, rule := range m.DFA.NextMatches(id) {
		class := m.Rules[rule].Class
		if class == nil || name != "" && name != class.Name {
			return ""
		}
		name = class.Name
	}
	return name
}
