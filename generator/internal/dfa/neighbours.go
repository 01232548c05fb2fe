package dfa

import (
	"errors"
	"regexp/syntax"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/support"
)

// A pattern may test its neighbours: with (?m:^) or \b at its start, and with \b or $ at its end.
//
// A thread stops at a test, and waits there as it would at a character. A state knows what came
// before it, so its tests are decided once for each thing that can follow. That gives the threads
// which read such a character, in their order of priority, and the match which counts before it:
//
//	if\b  [a-z]+        after "if", before a word character:  [a-z]+ matches
//	                    and before all else:                  if\b matches
//
// So a mode has a start for each neighbour before the token, and a state has an ending for each one after it.

// Neighbour is what stands on one side of an offset, as far as a test can tell.
type Neighbour = support.Neighbour

// Plain is the neighbour of a token between blanks, and TextEdge that of a token alone.
const (
	Plain    = support.OtherCharacter
	TextEdge = support.TextEdge
)

// AllNeighbours lists the neighbours, the most usual first.
func AllNeighbours() []Neighbour {
	return []Neighbour{Plain, support.LineEdge, TextEdge, support.WordCharacter}
}

// Opening has a start state for each neighbour before a token.
type Opening [support.Neighbours]int

// Starts returns its different states, the most usual first.
func (o Opening) Starts() (starts []int) {
	for _, before := range AllNeighbours() {
		if !slices.Contains(starts, o[before]) {
			starts = append(starts, o[before])
		}
	}
	return starts
}

// Varies reports whether the neighbour makes a difference.
func (o Opening) Varies() bool { return len(o.Starts()) > 1 }

// NeighbourAt returns what a text that follows an offset is to a test.
func (d *DFA) NeighbourAt(text []rune) Neighbour {
	switch {
	case len(text) == 0:
		return TextEdge
	case len(text) > 1 && text[0] == '\r' && text[1] == '\n':
		return support.LineEdge
	}
	return neighbourOf(text[0], d.KeepsCR)
}

// NeighbourBefore returns what a text that is not empty is to a test after it.
func (d *DFA) NeighbourBefore(text []rune) Neighbour {
	return neighbourOf(text[len(text)-1], d.KeepsCR)
}

func neighbourOf(c rune, keepsCR bool) Neighbour {
	switch {
	case c == '\n' || c == '\r' && !keepsCR:
		return support.LineEdge
	case syntax.IsWordChar(c):
		return support.WordCharacter
	}
	return Plain
}

// Ending returns the state whose Match counts if a token ends in a state before a neighbour, or None.
func (d *DFA) Ending(state int, after Neighbour) int {
	switch s := d.States[state]; {
	case s.Endings != nil:
		return s.Endings[after]
	case s.Match == None:
		return None
	}
	return state
}

// TestsNeighbours reports whether any token depends on what precedes or follows it.
func (d *DFA) TestsNeighbours() bool {
	return slices.ContainsFunc(d.input.Rules, func(p *Pattern) bool { return p.marked != nil && slices.ContainsFunc(p.marked.Inst, isTest) })
}

// AllStarts returns each state in which a run can start.
func (d *DFA) AllStarts() (starts []int) {
	for _, opening := range d.Openings {
		starts = append(starts, opening[:]...)
	}
	slices.Sort(starts)
	return slices.Compact(starts)
}

// SureEdges returns the edges that all starts of some modes have, whatever precedes the token.
func (d *DFA) SureEdges(modes ...int) []Edge {
	var starts []int
	for _, mode := range modes {
		starts = append(starts, d.Openings[mode][:]...)
	}
	edges := slices.Clone(d.States[starts[0]].Edges)
	for _, start := range slices.Compact(starts)[1:] {
		for i, e := range edges {
			var same Set
			for _, other := range d.States[start].Edges {
				if other.To == e.To {
					same = other.On
				}
			}
			edges[i].On = e.On.Minus(same.Complement())
		}
	}
	return slices.DeleteFunc(edges, func(e Edge) bool { return e.On == nil })
}

// holdingBetween returns the tests that hold between two neighbours.
func holdingBetween(before, after Neighbour) syntax.EmptyOp {
	examples := [support.Neighbours]rune{TextEdge: -1, support.LineEdge: '\n', support.WordCharacter: 'a', Plain: ' '}
	return syntax.EmptyOpContext(examples[before], examples[after])
}

func isTest(inst syntax.Inst) bool { return inst.Op == syntax.InstEmptyWidth }

func reads(inst syntax.Inst) bool { return inst.Op >= syntax.InstRune }

func (p *Pattern) hasTests() bool { return slices.ContainsFunc(p.program.Inst, isTest) }

// withoutTests returns a program in which each test holds.
func withoutTests(program *syntax.Prog) *syntax.Prog {
	loose := &syntax.Prog{Inst: slices.Clone(program.Inst), Start: program.Start}
	for pc, inst := range loose.Inst {
		if isTest(inst) {
			loose.Inst[pc].Op = syntax.InstNop
		}
	}
	return loose
}

// allTests lets reach pass each test.
const allTests = ^syntax.EmptyOp(0)

// reach returns the instructions that some lead to without a character, past the tests that hold.
func reach(program *syntax.Prog, holding syntax.EmptyOp, from ...uint32) map[uint32]bool {
	reached := map[uint32]bool{}
	for work := slices.Clone(from); len(work) > 0; work = work[1:] {
		if reached[work[0]] {
			continue
		}
		reached[work[0]] = true
		switch inst := program.Inst[work[0]]; {
		case inst.Op == syntax.InstAlt || inst.Op == syntax.InstAltMatch:
			work = append(work, inst.Out, inst.Arg)
		case inst.Op == syntax.InstCapture || inst.Op == syntax.InstNop || isTest(inst) && syntax.EmptyOp(inst.Arg)&^holding == 0:
			work = append(work, inst.Out)
		}
	}
	return reached
}

func reachesAny(program *syntax.Prog, holding syntax.EmptyOp, from uint32, isWanted func(syntax.Inst) bool) bool {
	for pc := range reach(program, holding, from) {
		if isWanted(program.Inst[pc]) {
			return true
		}
	}
	return false
}

// checkTests refuses a test that is not at the end of the token that it may stand at.
func checkTests(program *syntax.Prog) error {
	var afterCharacters []uint32
	for _, inst := range program.Inst {
		if reads(inst) {
			afterCharacters = append(afterCharacters, inst.Out)
		}
	}
	isAfterCharacter := reach(program, allTests, afterCharacters...)
	for pc, inst := range program.Inst {
		if !isTest(inst) {
			continue
		}
		isFirst := !isAfterCharacter[uint32(pc)]
		isLast := !reachesAny(program, allTests, inst.Out, reads)
		switch test := syntax.EmptyOp(inst.Arg); {
		case test == syntax.EmptyBeginLine && !isFirst:
			return errors.New(`the scanner can honour the anchor (?m:^) only at the start of a pattern; write \n for a line end within the token`)
		case (test == syntax.EmptyEndLine || test == syntax.EmptyEndText) && !isLast:
			return errors.New(`the scanner can honour the anchor $ or \z only at the end of a pattern; write \n for a line end within the token`)
		case test == syntax.EmptyWordBoundary && !isFirst && !isLast:
			return errors.New(`the scanner can honour the word boundary \b only at the start or the end of a pattern; within the token, say which characters may follow`)
		}
	}
	return nil
}

// canMatchNothing reports whether a match can be empty. That of \n|$ is not, since no token is sought at the end of the input.
func canMatchNothing(program *syntax.Prog) bool {
	isMatch := func(inst syntax.Inst) bool { return inst.Op == syntax.InstMatch }
	for _, before := range AllNeighbours() {
		for _, after := range AllNeighbours() {
			isSought := after != TextEdge || !slices.ContainsFunc(program.Inst, reads)
			if isSought && reachesAny(program, holdingBetween(before, after), uint32(program.Start), isMatch) {
				return true
			}
		}
	}
	return false
}

// ending is the rule that a text matches, and the tag that it matches as well.
type ending struct{ match, tag int }

// endings has the ending of a row for each neighbour after it.
type endings [support.Neighbours]ending

func noEnding() ending { return ending{None, None} }

func always(e ending) (all endings) {
	for after := range all {
		all[after] = e
	}
	return all
}

func (all endings) vary() bool { return all != always(all[0]) }

// usual returns the ending before the most usual neighbour that has one.
func (all endings) usual() ending {
	for _, after := range AllNeighbours() {
		if all[after].match != None {
			return all[after]
		}
	}
	return noEnding()
}

// neighboursOf returns what a letter can be to a test. Where CR is kept, that depends on whether LF follows.
func (b *builder) neighboursOf(letter int) []Neighbour {
	if letter == b.cr && b.keepsCR {
		return []Neighbour{Plain, support.LineEdge}
	}
	return []Neighbour{b.neighbours[letter]}
}

// dropNeedlessTests forgets the endings after which a longer match is certain, as that of \w+ is before a
// word character. Most states of if\b and \w+ then have one ending, and can be written as code.
func (b *builder) dropNeedlessTests() {
	if !slices.ContainsFunc(b.rows, func(r row) bool { return r.endings.vary() }) {
		return
	}
	isCertain := b.rowsWithCertainMatch()
	for i, r := range b.rows {
		if !r.endings.vary() {
			continue
		}
		isNeeded := [support.Neighbours]bool{TextEdge: true}
		for letter, to := range r.next {
			for _, after := range b.neighboursOf(letter) {
				isNeeded[after] = isNeeded[after] || to == None || !isCertain[to]
			}
		}
		varies := false
		for after, e := range r.endings {
			if isNeeded[after] {
				varies = varies || e != r.endings[TextEdge]
			} else {
				r.endings[after] = noEnding()
			}
		}
		if !varies {
			r.endings = always(r.endings[TextEdge])
		}
		b.rows[i].setEndings(r.endings)
	}
}

// rowsWithCertainMatch marks the rows in or after which every run finds a match. The input is
// finite, so a cycle of such rows is no fault, and it is enough to strike out the others.
func (b *builder) rowsWithCertainMatch() []bool {
	isCertain := slices.Repeat([]bool{true}, len(b.rows))
	mayFail := func(r row) bool {
		for letter, to := range r.next {
			if (to == None || !isCertain[to]) && !b.endsBefore(r, letter) {
				return true
			}
		}
		return r.endings[TextEdge].match == None
	}
	for hasShrunk := true; hasShrunk; {
		hasShrunk = false
		for i, r := range slices.Backward(b.rows) {
			if isCertain[i] && mayFail(r) {
				isCertain[i] = false
				hasShrunk = true
			}
		}
	}
	return isCertain
}

// endsBefore reports whether a row is sure to have a match before a letter.
func (b *builder) endsBefore(r row, letter int) bool {
	for _, after := range b.neighboursOf(letter) {
		if match := r.endings[after].match; match == None || b.Rules[match].NotBefore != nil {
			return false
		}
	}
	return !r.notBeforeLF || letter != b.lf
}

// endingState returns a state without edges that has an ending, or None. It adds the state if known lacks it.
func (b *builder) endingState(d *DFA, known map[ending]int, e ending) int {
	if e.match == None {
		return None
	}
	if _, ok := known[e]; !ok {
		known[e] = len(d.States)
		d.States = append(d.States, State{Match: e.match, Tag: e.tag, NotBefore: b.Rules[e.match].NotBefore})
	}
	return known[e]
}
