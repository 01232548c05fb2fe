// Package coldtables turns an automaton into the tables that a generated parser needs only
// on its cold paths: syntax errors, recovery, and the end of a streamed item.
//
// The package support decodes them, and lrTables there says what each table holds.
package coldtables

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/follow"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Tables is an automaton as rows of numbers. A part that a grammar does not need is nil.
type Tables struct {
	// Names holds that of each token, then that of each group, and then those of Forks.
	Names  []string
	Listed []int32
	// Lookahead is the most tokens that a decision looks at.
	Lookahead        int
	Actions, Gotos   [][]int32
	Lengths, Columns []int32
	Forks            *Forks
	Frames           *Frames
	Contexts         *Contexts
	PlainTokens      []int32
	Hidden           [][]int32
	Classes          []int32
	Summaries        *Summaries
	Streams          *Streams
	Recovery         *Recovery
}

// Streams is what it takes to find the end of an item.
type Streams struct{ EndsItem, NeedsToken []int32 }

// builder holds what all the tables are made from.
type builder struct {
	*lower.Grammar
	automaton *lrcore.Automaton
	sets      *follow.Sets
}

// Build returns the tables of an automaton. Only one that forks, or whose scanner asks the parser, needs countFrames.
func Build(g *lower.Grammar, automaton *lrcore.Automaton, countFrames FrameCounter) *Tables {
	b := builder{g, automaton, follow.Of(g.Core)}
	t := &Tables{Listed: b.listedTokens(), Lookahead: 1, Classes: b.classes()}
	if len(automaton.Peeks) > 0 {
		t.Lookahead = g.Spec.Lookahead
	}
	for _, token := range g.Scanner.Tokens {
		t.Names = append(t.Names, Spelling(token))
	}
	for _, s := range automaton.States {
		t.Actions = append(t.Actions, b.actionRow(s.Row))
	}
	for _, row := range automaton.Peeks {
		t.Actions = append(t.Actions, b.actionRow(row))
	}
	columns, columnOf := GotoColumns(automaton)
	for _, c := range columns {
		t.Gotos = append(t.Gotos, c.row(len(automaton.States)))
	}
	rules := g.Core.Rules
	if len(automaton.Forks) > 0 {
		rules = automaton.Grammar.Rules // The stacks that accept meet in the start rule.
	}
	for _, r := range rules {
		t.Lengths = append(t.Lengths, int32(len(r.RHS)))
		t.Columns = append(t.Columns, int32(columnOf[r.LHS]))
	}
	pairs := b.sets.Pairs()
	if b.mostExpected(pairs) > support.LongestPlainList {
		var names []string
		t.Summaries, names = b.summaries()
		t.Names = append(t.Names, names...)
	}
	if len(automaton.Forks) > 0 {
		t.Forks = b.forks()
		t.Names = append(t.Names, t.Forks.TypeNames...)
	}
	if g.Scanner.AsksParser() {
		t.Contexts = b.contexts(pairs)
	}
	if t.Forks != nil || t.Contexts != nil {
		t.Frames = b.frames(countFrames)
	}
	t.PlainTokens, t.Hidden = b.plainTokens(), b.hiddenClasses()
	if slices.ContainsFunc(g.Spec.Starts, func(t *tagparse.Type) bool { return t.Streamed != nil }) {
		t.Streams = b.streams(t.Actions)
	}
	if !g.Spec.OmitsRecovery {
		t.Recovery = &Recovery{Insertable: b.insertableTokens(t.Actions), Follows: b.pastImplied(pairs), StartsElement: b.elementStates()}
		t.Recovery.Exits, t.Recovery.ExitRows = b.exits(columnOf)
	}
	return t
}

// Encode returns the text that lrDecodeTables reads.
func (t *Tables) Encode() string {
	var e support.Encoder
	e.AddRows(t.Listed)
	e.AddRows(t.Actions...)
	e.AddRows(t.Gotos...)
	e.AddRows(t.Lengths)
	e.AddRows(t.Columns)
	if t.Forks != nil {
		t.Forks.encode(&e)
	}
	if f := t.Frames; f != nil {
		e.AddRows(f.Counts...)
		e.AddRows(f.Followers...)
	}
	if c := t.Contexts; c != nil {
		e.AddRows(c.InState, c.After, c.LikelyAfter)
		e.AddRows(c.Witnesses...)
	}
	if t.PlainTokens != nil {
		e.AddRows(t.PlainTokens)
	}
	if t.Hidden != nil {
		e.AddRows(t.Hidden...)
	}
	if t.Classes != nil {
		e.AddRows(t.Classes)
	}
	if s := t.Summaries; s != nil {
		e.AddRows(s.Groups...)
		e.AddRows(s.Awaited)
	}
	if s := t.Streams; s != nil {
		e.AddRows(s.EndsItem)
		e.AddRows(s.NeedsToken)
	}
	if r := t.Recovery; r != nil {
		e.AddRows(r.Insertable)
		e.AddRows(r.Follows...)
		e.AddRows(r.StartsElement)
		e.AddRows(r.Exits...)
		e.AddRows(r.ExitRows...)
	}
	return e.String()
}

// Spelling returns a token as an error message names it, or "" if it is never scanned.
func Spelling(t lower.Token) string {
	switch {
	case t.Shadow:
		return ""
	case t.Text != "":
		return strconv.Quote(t.Text)
	case t.Class != nil:
		return t.Class.Name
	}
	return "end of input"
}

// listedTokens returns those that can be scanned, in the order of a message: classes, then literals, then the end of input.
func (b builder) listedTokens() (tokens []int32) {
	all := b.Scanner.Tokens
	for t := 1; t < len(all); t++ {
		if all[t].IsScanned() {
			tokens = append(tokens, int32(t))
		}
	}
	slices.SortStableFunc(tokens, func(x, y int32) int {
		return cmp.Or(int(bit(all[x].Text != "")-bit(all[y].Text != "")), strings.Compare(Spelling(all[x]), Spelling(all[y])))
	})
	return append(tokens, int32(lrcore.End))
}

// classes returns the class of each keyword, or nil if no tag takes a class that has keywords.
func (b builder) classes() (classes []int32) {
	isNeeded := false
	uses, _ := b.countUses()
	for _, token := range b.Scanner.Tokens {
		class := lrcore.End
		if token.Text != "" && token.Class != nil {
			class = token.Class.Symbol
			isNeeded = isNeeded || uses[class] > 0
		}
		classes = append(classes, int32(class))
	}
	if !isNeeded {
		return nil
	}
	return classes
}

func (b builder) actionRow(row lrcore.Row) []int32 {
	cells := slices.Repeat([]int32{b.encodeAction(row.Default)}, 1+len(b.Scanner.Tokens))
	for _, entry := range row.Actions {
		cells[1+entry.Token] = b.encodeAction(entry.Action)
	}
	return cells
}

func (b builder) encodeAction(a lrcore.Action) int32 {
	if a.Fork != 0 {
		return support.Fork(a.Fork - 1)
	}
	switch a.Kind {
	case lrcore.Shift:
		return support.Shift(a.Index, a.AsFallback)
	case lrcore.Reduce:
		return support.Reduce(a.Index)
	case lrcore.Peek:
		return support.Peek(len(b.automaton.States) + a.Index)
	}
	return 0
}

func (b builder) streams(actions [][]int32) *Streams {
	s := &Streams{}
	for _, p := range b.Productions {
		s.EndsItem = append(s.EndsItem, bit(p.Type.Streamed != nil && p.Type.Body.Op == tagparse.OpNode))
	}
	hasPositions := slices.ContainsFunc(b.Spec.Types, func(t *tagparse.Type) bool { return len(t.Positions) > 0 })
	for id, state := range b.automaton.States {
		row := actions[id]
		isBlind := state.Default.Kind == lrcore.Reduce && !slices.ContainsFunc(row, func(a int32) bool { return a != row[0] })
		// A node without tokens needs the next for its position.
		s.NeedsToken = append(s.NeedsToken, bit(!isBlind || hasPositions && len(b.Core.Rules[state.Default.Index].RHS) == 0))
	}
	return s
}

func bit(isSet bool) int32 {
	if isSet {
		return 1
	}
	return 0
}
