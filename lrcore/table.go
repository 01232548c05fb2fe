package lrcore

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
)

// tabulator writes a finished machine out as an Automaton.
type tabulator struct {
	*builder
	lalr        *lookahead
	result      *Automaton
	peekIDs     map[string]int
	forkNumbers map[string]int
}

// cell is the action on one token of a row under construction.
type cell struct {
	Action
	set bool
}

func (b *builder) tabulate(m *machine) *Automaton {
	t := tabulator{builder: b, lalr: newLookahead(b.reader, m), peekIDs: map[string]int{}, forkNumbers: map[string]int{}}
	t.result = &Automaton{Grammar: b.Grammar, States: make([]State, len(m.states))}
	cells := make([]cell, b.terminals)
	for id, s := range m.states {
		out := &t.result.States[id]
		out.Core = int(s.core.id)
		for _, it := range s.core.kernel {
			out.Kernel = append(out.Kernel, b.export(it))
		}
		for i := s.core.firstGoto; i < len(s.next); i++ {
			out.Gotos = append(out.Gotos, Goto{s.core.symbols[i], int(s.next[i])})
		}
		out.Row = t.stateRow(stateID(id), cells)
	}
	t.result.Used = slices.SortedFunc(maps.Keys(b.used), func(x, y Precedence) int {
		return cmp.Or(cmp.Compare(x.ID, y.ID), cmp.Compare(x.Level, y.Level), cmp.Compare(x.Assoc, y.Assoc))
	})
	return t.result
}

// stateRow fills in the actions of LALR, and then the decided ones over them. cells is scratch space.
func (t *tabulator) stateRow(id stateID, cells []cell) Row {
	s := t.lalr.machine.states[id]
	c := s.core
	if t.lr0.needsNoLookahead(c) {
		if t.rule(c.reduces[0]).LHS == t.accept {
			return Row{Default: Action{Kind: Accept}}
		}
		return Row{Default: Action{Kind: Reduce, Index: int(t.items[c.reduces[0]].rule)}}
	}
	clear(cells)
	for _, it := range c.reduces {
		for token := range t.lalr.after(id, it, t.empty).all() {
			cells[token] = cell{Action{Kind: Reduce, Index: int(t.items[it].rule)}, true}
		}
	}
	for i, token := range c.symbols[:c.firstGoto] {
		cells[token] = cell{Action{Kind: Shift, Index: int(s.next[i])}, true}
	}
	for _, br := range s.decided {
		cells[br.token] = cell{t.action(s, br.token, br.outcome), true}
		t.noteConflict(id, br)
	}
	t.fillKeywords(cells, true)
	// An empty rule is no default, since it could be reduced for ever on a bad token.
	return compress(cells, func(a Action) bool {
		return a.Kind == Reduce && a.Fork == 0 && len(t.Rules[a.Index].RHS) > 0 && len(t.Rules[a.Index].NotBefore) == 0
	})
}

// action turns the outcome for the token first into an action of state s.
func (t *tabulator) action(s *state, first Symbol, o *outcome) Action {
	leaves := o.leaves()
	only := t.forkAction(s, first, leaves[0])
	if !slices.ContainsFunc(leaves[1:], func(leaf *outcome) bool { return t.forkAction(s, first, leaf) != only }) {
		return only
	}
	cells := make([]cell, t.terminals)
	for _, br := range o.peeks {
		cells[br.token] = cell{t.action(s, first, br.outcome), true}
	}
	t.fillKeywords(cells, false)
	row := compress(cells, func(a Action) bool { return a.Kind == Shift || a.Kind == Reduce })
	return Action{Kind: Peek, Index: t.internPeek(row)}
}

// moveAction turns a move on the token first into an action of state s.
func (t *tabulator) moveAction(s *state, first Symbol, m move) Action {
	if m.kind != Shift {
		return Action{Kind: m.kind, Index: int(m.rule)}
	}
	i, _ := s.core.transition(m.token)
	return Action{Kind: Shift, Index: int(s.next[i]), AsFallback: m.token != first}
}

// fillKeywords gives each contextual keyword without an action that of its fallback.
func (t *tabulator) fillKeywords(cells []cell, isNextToken bool) {
	for _, keyword := range t.keywords {
		if class := cells[t.Symbols[keyword].Fallback]; !cells[keyword].set && class.set {
			if isNextToken {
				class.Action = t.asFallback(class.Action)
			}
			cells[keyword] = class
		}
	}
}

// asFallback returns a with every shift that it can lead to marked.
func (t *tabulator) asFallback(a Action) Action {
	a.AsFallback = a.Kind == Shift
	if a.Fork != 0 {
		a.Fork = t.forkAsFallback(a.Fork)
	}
	if a.Kind == Peek {
		row := t.result.Peeks[a.Index]
		row = Row{slices.Clone(row.Actions), t.asFallback(row.Default)}
		for i, e := range row.Actions {
			row.Actions[i].Action = t.asFallback(e.Action)
		}
		a.Index = t.internPeek(row)
	}
	return a
}

// compress makes the most frequent eligible action the default.
func compress(cells []cell, eligible func(Action) bool) Row {
	var row Row
	counts := map[Action]int{}
	for _, c := range cells {
		if c.set && eligible(c.Action) {
			counts[c.Action]++
			if counts[c.Action] > counts[row.Default] {
				row.Default = c.Action
			}
		}
	}
	for token, c := range cells {
		// An error is kept even without a default, since it is a decision.
		if c.set && (c.Action != row.Default || c.Kind == Error) {
			row.Actions = append(row.Actions, Entry{Symbol(token), c.Action})
		}
	}
	return row
}

// internPeek returns the index of a row in Peeks, where equal rows stand once.
func (t *tabulator) internPeek(row Row) int {
	const fallbackBit = 0x80 // Above every ActionKind.
	var key []byte
	for _, e := range append([]Entry{{End, row.Default}}, row.Actions...) {
		kind := byte(e.Kind)
		if e.AsFallback {
			kind |= fallbackBit
		}
		key = binary.AppendUvarint(key, uint64(e.Token))
		key = binary.AppendUvarint(key, uint64(e.Index))
		key = binary.AppendUvarint(key, uint64(e.Fork))
		key = append(key, kind)
	}
	id, known := t.peekIDs[string(key)]
	if !known {
		id = len(t.result.Peeks)
		t.peekIDs[string(key)] = id
		t.result.Peeks = append(t.result.Peeks, row)
	}
	return id
}

// noteConflict lists the conflicts in the tree of one token as one.
func (t *tabulator) noteConflict(id stateID, br branch) {
	var all *Conflict
	for _, leaf := range br.leaves() {
		// A keyword that only stands for its class repeats the conflict of the class.
		if leaf.conflict != nil && leaf.conflict.Lookahead[0] == br.token {
			all = joinConflicts(all, leaf.conflict)
		}
	}
	if all != nil {
		conflict := *all
		conflict.State = int(id)
		t.result.Conflicts = append(t.result.Conflicts, conflict)
	}
}
