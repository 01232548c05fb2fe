package dfa

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
	"strconv"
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
	keepsCR     bool
	neighbours  []Neighbour // By letter.

	lists  [][]thread
	pasts  []past // Parallel to lists.
	byList map[string]int
	rows   []row
	seen   []int // By thread: the closure that last visited it.
	visits int
}

// past is what a state with tests knows of the text before it.
type past struct {
	before  Neighbour
	isStart bool
}

// row is a state before minimisation.
type row struct {
	ending  // The usual one of endings.
	endings endings
	next    []int // By letter.
	crUse   crUse
	// notBeforeLF means that the match does not count in the middle of a CRLF.
	notBeforeLF bool
}

func (b *builder) emptyRow() row {
	return row{ending: noEnding(), endings: always(noEnding()), next: slices.Repeat([]int{None}, len(b.classes))}
}

func (r *row) setEndings(all endings) {
	r.endings = all
	r.ending = all.usual()
}

// Build returns the minimal DFA.
func Build(input Input) (*DFA, error) {
	keepsCR := slices.ContainsFunc(input.Rules, (*Pattern).tellsCRFromLF) || slices.ContainsFunc(input.Tags, Tag.tellsCRFromLF)
	return newBuilder(input, keepsCR).build()
}

func (b *builder) build() (*DFA, error) {
	lists, parts := b.planParts()
	openings, err := b.explore(lists)
	if err != nil {
		return nil, err
	}
	b.foldLineEnds()
	b.dropNeedlessTests()
	return b.minimise(openings, parts), nil
}

func newBuilder(input Input, keepsCR bool) *builder {
	b := &builder{Input: input, keepsCR: keepsCR, patterns: slices.Clone(input.Rules), byList: map[string]int{}}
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
	if slices.ContainsFunc(b.Rules, func(p *Pattern) bool { return p.Word || p.hasTests() }) {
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
	for _, class := range b.classes {
		b.neighbours = append(b.neighbours, neighbourOf(class[0].Lo, keepsCR))
	}
	b.seen = make([]int, len(b.steps))
	return b
}

// explore makes a row for each state that some text leads to, and returns the first ones for each list of rules.
func (b *builder) explore(lists [][]int) (openings []Opening, err error) {
	for _, rules := range lists {
		var entries []thread
		for _, rule := range rules {
			entries = append(entries, b.entries[rule])
		}
		for i, tag := range b.Tags {
			if slices.ContainsFunc(tag.Rules, func(rule int) bool { return slices.Contains(rules, rule) }) {
				entries = append(entries, b.entries[len(b.Rules)+i])
			}
		}
		var opening Opening
		list := b.closure(entries, undecided)
		for _, before := range AllNeighbours() {
			opening[before] = b.stateOf(list, past{before, true})
		}
		openings = append(openings, opening)
	}
	for limit := spareStates + len(b.steps); len(b.rows) < len(b.lists); {
		if len(b.lists) > limit {
			return nil, &TooLargeError{Rule: b.busiest(), Limit: limit}
		}
		b.rows = append(b.rows, b.expand(b.lists[len(b.rows)], b.pasts[len(b.rows)]))
	}
	return openings, nil
}

func (b *builder) isTag(t thread) bool { return b.steps[t].pattern >= len(b.Rules) }

// undecided stands for the tests that hold while the next character is unknown. Threads then wait at each test.
const undecided syntax.EmptyOp = 0

// closure follows the threads, which are grouped by pattern, to those that read or match.
func (b *builder) closure(threads []thread, holding syntax.EmptyOp) []thread {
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
			own = b.follow(own, t, holding)
		}
		if isTag || b.patterns[pattern].references != nil || !b.First && !b.patterns[pattern].lazy {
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

func (b *builder) follow(list []thread, t thread, holding syntax.EmptyOp) []thread {
	if b.seen[t] == b.visits {
		return list
	}
	b.seen[t] = b.visits
	switch s := b.steps[t]; s.inst.Op {
	case syntax.InstAlt, syntax.InstAltMatch:
		return b.follow(b.follow(list, s.base+thread(s.inst.Out), holding), s.base+thread(s.inst.Arg), holding)
	case syntax.InstCapture, syntax.InstNop:
		return b.follow(list, s.base+thread(s.inst.Out), holding)
	case syntax.InstEmptyWidth:
		if syntax.EmptyOp(s.inst.Arg)&^holding == 0 {
			return b.follow(list, s.base+thread(s.inst.Out), holding)
		} else if holding != undecided {
			return list
		}
	case syntax.InstFail:
		return list
	}
	return append(list, t)
}

func (b *builder) waitsAtTest(t thread) bool { return isTest(*b.steps[t].inst) }

func (b *builder) stateOf(list []thread, p past) int {
	if !slices.ContainsFunc(list, b.waitsAtTest) {
		p = past{}
	}
	key := strconv.AppendBool([]byte{byte(p.before)}, p.isStart)
	for _, t := range list {
		key = binary.AppendUvarint(key, uint64(t))
	}
	id, known := b.byList[string(key)]
	if !known {
		id = len(b.lists)
		b.byList[string(key)] = id
		b.lists = append(b.lists, list)
		b.pasts = append(b.pasts, p)
	}
	return id
}

func (b *builder) expand(list []thread, p past) row {
	r := b.emptyRow()
	if !slices.ContainsFunc(list, b.waitsAtTest) {
		r.setEndings(always(b.advance(&r, list, AllNeighbours()...)))
		return r
	}
	var all endings
	for _, after := range AllNeighbours() {
		all[after] = b.advance(&r, b.closure(list, holdingBetween(p.before, after)), after)
	}
	if p.isStart {
		all[TextEdge] = all[Plain] // No token is sought at the end of the input.
	}
	r.setEndings(all)
	return r
}

// advance gives a row its edges on the letters that are one of some neighbours, and returns its ending before those.
func (b *builder) advance(r *row, list []thread, neighbours ...Neighbour) ending {
	e := noEnding()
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
		case !b.isTag(t) && e.match == None:
			e.match = s.pattern
		case b.isTag(t) && e.tag == None && slices.Contains(b.Tags[s.pattern-len(b.Rules)].Rules, e.match):
			e.tag = s.pattern - len(b.Rules)
		}
	}
	for letter, threads := range moved {
		// Tags alone keep no state alive.
		if len(threads) > 0 && !b.isTag(threads[0]) && slices.Contains(neighbours, b.neighbours[letter]) {
			r.next[letter] = b.stateOf(b.closure(threads, undecided), past{before: b.neighbours[letter]})
		}
	}
	return e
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
