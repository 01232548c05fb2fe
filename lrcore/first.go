package lrcore

import "slices"

// reading is what the kernel items of a core can do with a prefix: FIRST_k,
// computed on the LR(0) machine (Kristensen and Madsen, §6.3).
//
// The paper runs every parser that starts in the core with an empty stack, and
// marks a string with an item when that item ends before the string does. Here each
// run is summarised by its core and prefix, so a run that pushes a state asks for
// that state's summary and never holds a stack. A push that follows a token asks
// about a shorter prefix, so the recursion ends. Before the first token, only empty
// reductions can push. Their states form a finite graph, which is walked as one, and
// so cyclic rules and stacks that could grow for ever do no harm.
type reading struct {
	next  tokenSet // The tokens that can follow the prefix before a kernel item ends.
	exits []exit
}

// exit says that the rest of a kernel item can derive the first tokens of the prefix.
type exit struct {
	item item
	used int // How many tokens it derives.
}

type readingKey struct {
	core      *core
	prefix    *prefix
	shiftOnly bool
}

// reader computes and remembers readings.
type reader struct {
	*lr0
	budget   *budget
	readings map[readingKey]*reading
}

// read returns the reading of p from c.
func (r *reader) read(c *core, p *prefix) *reading {
	return r.remembered(readingKey{c, p, false})
}

// readShifting is read for the parsers that shift before they do anything else.
func (r *reader) readShifting(c *core, p *prefix) *reading {
	return r.remembered(readingKey{c, p, true})
}

func (r *reader) remembered(key readingKey) *reading {
	result := r.readings[key]
	if result == nil {
		result = r.simulate(key)
		r.readings[key] = result
	}
	return result
}

func (r *reader) simulate(key readingKey) *reading {
	run := simulation{reader: r, prefix: key.prefix, result: &reading{next: r.newSet()}}
	run.initial = []initialNode{{core: r.expanded(key.core)}}
	if !key.shiftOnly {
		run.initial = r.emptyPushes(key.core)
		for _, it := range key.core.kernel {
			if r.items[it].restNullable {
				run.result.exits = append(run.result.exits, exit{it, 0})
			}
		}
	}
	for at, node := range run.initial {
		if len(key.prefix.tokens) == 0 {
			run.result.next.addAll(node.core.shifts)
		} else if target := node.core.after(key.prefix.tokens[0]); target != nil {
			run.push(at, target, 1)
		}
	}
	return run.result
}

// initialNode is a state that can be on top before any token is read.
type initialNode struct {
	core  *core
	below []int // The indices of the nodes that can lie under it.
}

// emptyPushes returns c and the states that nullable symbols lead to from it.
func (r *reader) emptyPushes(c *core) []initialNode {
	initial := []initialNode{{core: c}}
	for at := 0; at < len(initial); at++ {
		from := r.expanded(initial[at].core)
		for i := from.firstGoto; i < len(from.symbols); i++ {
			if !r.nullable[from.symbols[i]] {
				continue
			}
			to := slices.IndexFunc(initial, func(n initialNode) bool { return n.core == from.targets[i] })
			if to < 0 {
				to = len(initial)
				initial = append(initial, initialNode{core: from.targets[i]})
			}
			initial[to].below = append(initial[to].below, at)
		}
	}
	return initial
}

// simulation computes one reading.
type simulation struct {
	*reader
	prefix   *prefix
	initial  []initialNode
	finished map[finishKey]bool
	result   *reading
}

type finishKey struct {
	at int
	exit
}

// push enters top above the node at an index, with used tokens read.
func (s *simulation) push(at int, top *core, used int) {
	s.budget.spend(1)
	above := s.read(top, s.prefix.drop(used))
	s.result.next.addAll(above.next)
	for _, e := range above.exits {
		s.finish(at, exit{e.item - 1, used + e.used})
	}
}

// finish notes that an item of the node at an index has come to its end.
func (s *simulation) finish(at int, e exit) {
	key := finishKey{at, e}
	if s.finished[key] {
		return
	}
	if s.finished == nil {
		s.finished = map[finishKey]bool{}
	}
	s.finished[key] = true
	node := s.initial[at]
	if at == 0 && slices.Contains(node.core.kernel, e.item) {
		s.result.exits = append(s.result.exits, e)
	}
	if !s.isHead(e.item) {
		for _, below := range node.below {
			s.finish(below, exit{e.item - 1, e.used})
		}
	} else if target := node.core.after(s.rule(e.item).LHS); target != nil {
		s.push(at, target, e.used)
	}
}
