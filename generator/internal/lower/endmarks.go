package lower

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
)

// An automaton has one end of input, so it cannot have a terminal for each gap before it. The scanner
// yields a mark instead, which takes up no input, and then the plain end. The outermost struct takes
// the mark as one more token, in copies of its rules that only the start uses.

// allowEndMarks lets each start type end with one of some marks.
func (l *lowerer) allowEndMarks(marks terminals) {
	if len(marks) == 0 {
		return
	}
	m := endMarker{lowerer: l, mark: l.choice(marks), draftsOf: l.draftsBySymbol(), copies: map[lrcore.Symbol]lrcore.Symbol{}}
	for i, start := range l.Core.Starts {
		l.Core.Starts[i] = m.outermost(start)
	}
	l.setRules(l.drafts)
}

type endMarker struct {
	*lowerer
	mark     lrcore.Symbol
	draftsOf [][]int
	copies   map[lrcore.Symbol]lrcore.Symbol
}

// outermost returns the copy of a start symbol, or of some of its tails.
func (m endMarker) outermost(symbol lrcore.Symbol) lrcore.Symbol {
	members := slices.Clone(m.Core.Members(symbol))
	for i, member := range members {
		if _, isKnown := m.copies[member]; !isKnown {
			m.copies[member] = m.addCopy(member, "/outermost")
			for _, index := range m.draftsOf[member] {
				m.addDraft(m.drafts[index].clone())
			}
		}
		members[i] = m.copies[member]
	}
	return m.choiceInPlaceOf(symbol, members)
}

// addDraft adds the copy of a draft. If the struct ends there, it also adds one that takes a mark.
func (m endMarker) addDraft(d draft) {
	plain := *d.production // The order of productions is that of priority, so each copy has its own.
	d.production = &plain
	d.LHS = m.copies[d.LHS]
	if plain.HasTail {
		last := len(d.RHS) - 1
		d.RHS[last] = m.outermost(d.RHS[last])
		m.drafts = append(m.drafts, d)
		return
	}
	field := plain.Type.Fields[len(plain.Type.Fields)-1]
	longer := plain
	longer.RHS = append(slices.Clip(plain.RHS), m.mark)
	longer.Slots = append(slices.Clip(plain.Slots), Slot{Pos: field.Pos, Field: field, Comments: plain.Comments})
	longer.Comments = nil

	marked := d.clone()
	marked.production = &longer
	marked.RHS = append(marked.RHS, m.mark)
	marked.Going = append(slices.Clip(d.Going), lrcore.Precedence{})
	marked.tests = append(marked.tests, condition.Always)
	m.drafts = append(m.drafts, d, marked)
}
