package dfa

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
)

// spareStates is how many more states than instructions a DFA may have. Real
// languages need a few hundred, and each state is a row of the generated table.
const spareStates = 5_000

// thread is an index into builder.steps: one instruction of one pattern.
type thread int32

type step struct {
	pattern int // An index into the rules, or past them into the tags.
	inst    *syntax.Inst
	base    thread // The pattern's first instruction.
	letters []int
	crUse   crUse
}

// builder runs the subset construction.
//
// A state is a list of threads in order of priority, as in a regexp matcher. When a
// thread matches and the first match is to win, the threads behind it are dropped:
// those of its own pattern for a lazy repeat, and those of later rules too under
// First. What survives outranks the match, so the last match passed is the right one.
type builder struct {
	Input
	patterns    []*Pattern
	steps       []step
	entries     []thread
	classes     []Set
	wordLetters []int
	cr, lf      int // The letters of the two line ends.

	lists  [][]thread
	byList map[string]int
	rows   []row
	seen   []int // By thread: the closure that last visited it.
	visits int
}

// row is a state before minimisation.
type row struct {
	match, tag int
	next       []int // By letter.
	crUse      crUse
	// notBeforeLF means that the match does not count in the middle of a CRLF.
	notBeforeLF bool
}

func (b *builder) emptyRow() row {
	return row{match: None, tag: None, next: slices.Repeat([]int{None}, len(b.classes))}
}

// Build returns the minimal DFA.
func Build(input Input) (*DFA, error) {
	b := newBuilder(input)
	starts, err := b.explore()
	if err != nil {
		return nil, err
	}
	keepsCR := slices.ContainsFunc(b.patterns, (*Pattern).tellsCRFromLF)
	b.foldLineEnds(keepsCR)
	d := b.minimise(starts)
	d.KeepsCR = keepsCR
	return d, nil
}

func newBuilder(input Input) *builder {
	b := &builder{Input: input, patterns: slices.Clone(input.Rules), byList: map[string]int{}}
	for _, tag := range input.Tags {
		b.patterns = append(b.patterns, tag.Pattern)
	}
	var sets []Set
	for i, p := range b.patterns {
		base := thread(len(b.steps))
		b.entries = append(b.entries, base+thread(p.program.Start))
		for pc := range p.program.Inst {
			set := readBy(&p.program.Inst[pc])
			b.steps = append(b.steps, step{pattern: i, inst: &p.program.Inst[pc], base: base, crUse: b.crUseOf(p, set)})
			sets = append(sets, set)
		}
	}
	var words Set
	if slices.ContainsFunc(b.Rules, func(p *Pattern) bool { return p.Word }) {
		words = wordCharacters()
	}
	var lettersOf [][]int
	b.classes, lettersOf = letters(append(sets, words, Set{{'\r', '\r'}}, Set{{'\n', '\n'}}))
	for i := range b.steps {
		b.steps[i].letters = lettersOf[i]
	}
	extra := lettersOf[len(b.steps):]
	b.wordLetters = extra[0]
	b.cr, b.lf = extra[1][0], extra[2][0]
	b.seen = make([]int, len(b.steps))
	return b
}

// explore makes a row for each state that some text leads to, and returns the first of each mode.
func (b *builder) explore() (starts []int, err error) {
	for _, rules := range b.Modes {
		var entries []thread
		for _, rule := range rules {
			entries = append(entries, b.entries[rule])
		}
		for i, tag := range b.Tags {
			if slices.ContainsFunc(tag.Rules, func(rule int) bool { return slices.Contains(rules, rule) }) {
				entries = append(entries, b.entries[len(b.Rules)+i])
			}
		}
		starts = append(starts, b.stateOf(b.closure(entries)))
	}
	for limit := spareStates + len(b.steps); len(b.rows) < len(b.lists); {
		if len(b.lists) > limit {
			return nil, &TooLargeError{Rule: b.busiest(), Limit: limit}
		}
		b.rows = append(b.rows, b.expand(b.lists[len(b.rows)]))
	}
	return starts, nil
}

func (b *builder) isTag(t thread) bool { return b.steps[t].pattern >= len(b.Rules) }

// closure follows the threads, which are grouped by pattern, to those that read or match.
func (b *builder) closure(threads []thread) []thread {
	b.visits++
	var list []thread
	decided := false
	for len(threads) > 0 {
		pattern := b.steps[threads[0]].pattern
		n := 1
		for n < len(threads) && b.steps[threads[n]].pattern == pattern {
			n++
		}
		group, isTag := threads[:n], b.isTag(threads[0])
		threads = threads[n:]
		if decided && !isTag {
			continue
		}
		var own []thread
		for _, t := range group {
			own = b.follow(own, t)
		}
		if isTag || !b.First && !b.patterns[pattern].lazy {
			slices.Sort(own)
		} else if i := slices.IndexFunc(own, b.matches); i >= 0 && !b.patterns[pattern].Word {
			own = own[:i+1]
			decided = b.First
		}
		list = append(list, own...)
	}
	return list
}

func (b *builder) matches(t thread) bool { return b.steps[t].inst.Op == syntax.InstMatch }

func (b *builder) follow(list []thread, t thread) []thread {
	if b.seen[t] == b.visits {
		return list
	}
	b.seen[t] = b.visits
	switch s := b.steps[t]; s.inst.Op {
	case syntax.InstAlt, syntax.InstAltMatch:
		return b.follow(b.follow(list, s.base+thread(s.inst.Out)), s.base+thread(s.inst.Arg))
	case syntax.InstCapture, syntax.InstNop:
		return b.follow(list, s.base+thread(s.inst.Out))
	case syntax.InstFail:
		return list
	}
	return append(list, t)
}

func (b *builder) stateOf(list []thread) int {
	var key []byte
	for _, t := range list {
		key = binary.AppendUvarint(key, uint64(t))
	}
	id, known := b.byList[string(key)]
	if !known {
		id = len(b.lists)
		b.byList[string(key)] = id
		b.lists = append(b.lists, list)
	}
	return id
}

func (b *builder) expand(list []thread) row {
	r := b.emptyRow()
	moved := make([][]thread, len(b.classes))
	// The match of a word drops the threads behind it only once the next character shows that the word has ended.
	isBehindWord := false
	for _, t := range list {
		s := b.steps[t]
		r.crUse = max(r.crUse, s.crUse)
		for _, letter := range s.letters {
			if !isBehindWord || b.isTag(t) || slices.Contains(b.wordLetters, letter) {
				moved[letter] = append(moved[letter], s.base+thread(s.inst.Out))
			}
		}
		isBehindWord = isBehindWord || b.First && b.matches(t) && b.patterns[s.pattern].Word
		switch {
		case !b.matches(t):
		case !b.isTag(t) && r.match == None:
			r.match = s.pattern
		case b.isTag(t) && r.tag == None && slices.Contains(b.Tags[s.pattern-len(b.Rules)].Rules, r.match):
			r.tag = s.pattern - len(b.Rules)
		}
	}
	for letter, threads := range moved {
		// Tags alone keep no state alive.
		if len(threads) > 0 && !b.isTag(threads[0]) {
			r.next[letter] = b.stateOf(b.closure(threads))
		}
	}
	return r
}

// busiest returns the rule with the most threads in the newest state.
func (b *builder) busiest() int {
	counts := make([]int, len(b.patterns))
	for _, t := range b.lists[len(b.lists)-1] {
		counts[b.steps[t].pattern]++
	}
	counts = counts[:len(b.Rules)]
	return slices.Index(counts, slices.Max(counts))
}
