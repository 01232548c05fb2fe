package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/follow"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
)

// tables writes the automaton as data, for the cold paths.
func (e *emitter) tables() block {
	t := support.Tables{Lookahead: 1, AnyBytes: e.Spec.Lexicon.Bytes}
	if e.features.peeks {
		t.Lookahead = e.Spec.Lookahead
	}
	var names []jen.Code
	for _, token := range e.Scanner.Tokens {
		names = append(names, jen.Lit(spelling(token)))
		class := lrcore.End
		if token.Text != "" && token.Class != nil {
			class = token.Class.Symbol
		}
		t.ReservedFrom = append(t.ReservedFrom, int32(class))
	}
	columns, columnOf := gotoColumns(e.automaton)
	for _, r := range e.Core.Rules {
		t.Rules = append(t.Rules, [2]int{len(r.RHS), columnOf[r.LHS]})
	}
	for _, s := range e.automaton.States {
		t.Actions = append(t.Actions, e.actionRow(s.Row))
	}
	for _, row := range e.automaton.Peeks {
		t.Actions = append(t.Actions, e.actionRow(row))
	}
	for _, c := range columns {
		commonest, _ := c.targets()
		row := slices.Repeat([]int32{int32(commonest)}, len(e.automaton.States))
		for _, j := range c.jumps {
			row[j.from] = int32(j.to)
		}
		t.Gotos = append(t.Gotos, row)
	}
	t.Listed, t.Favourites, t.InList, t.Exits = e.listedTokens(), e.favouriteTokens(t.Actions), e.listStates(), e.exits(columnOf)
	var groupNames []jen.Code
	groups, awaited := e.awaitedGroups()
	for _, g := range groups {
		groupNames, t.Groups = append(groupNames, jen.Lit(g.name)), append(t.Groups, g.tokens)
	}
	t.Awaited, t.Followers = awaited, follow.Tokens(e.Core)
	return block{e.code(`// lrLoadTables decodes the automaton, once, for the first syntax error.
		var lrLoadTables = sync.OnceValue(func() *lrTables {
			return lrDecodeTables([]string$,
[]string$, lrEncodedTables)
		})

		const lrEncodedTables = $`, jen.Values(wrapped(names)...), jen.Values(wrapped(groupNames)...), jen.Id("`"+t.Encode()+"`"))}
}

func (e *emitter) actionRow(row lrcore.Row) []int32 {
	cells := slices.Repeat([]int32{e.encodeAction(row.Default)}, 1+len(e.Scanner.Tokens))
	for _, entry := range row.Actions {
		cells[1+entry.Token] = e.encodeAction(entry.Action)
	}
	return cells
}

func (e *emitter) encodeAction(a lrcore.Action) int32 {
	switch a.Kind {
	case lrcore.Shift:
		return support.Shift(a.Index, a.AsFallback)
	case lrcore.Reduce:
		return support.Reduce(a.Index)
	case lrcore.Peek:
		return support.Peek(len(e.automaton.States) + a.Index)
	}
	return 0
}
