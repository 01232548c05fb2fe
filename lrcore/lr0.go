package lrcore

import (
	"encoding/binary"
	"slices"
)

// core is a state of the LR(0) machine.
type core struct {
	id      int32
	kernel  []item
	symbols []Symbol // Those with a transition, sorted, so terminals come first.
	targets []*core
	shifts  tokenSet
	// firstGoto is the index in symbols of the first nonterminal.
	firstGoto int
	reduces   []item // In order of priority.
	// preds are the cores of the automaton that lead here.
	preds []*core
}

// transition returns the index of s in c.symbols.
func (c *core) transition(s Symbol) (int, bool) {
	return slices.BinarySearch(c.symbols, s)
}

// after returns the target on s, or nil.
func (c *core) after(s Symbol) *core {
	if i, ok := c.transition(s); ok {
		return c.targets[i]
	}
	return nil
}

// lr0 builds cores on demand. Besides the automaton's, it makes cores for parts
// of kernels, to learn what those items alone can read.
type lr0 struct {
	*grammar
	// leftmost keeps items in the order in which a backtracking parser would try
	// them, as a regexp matcher orders its threads. Otherwise they are sorted.
	leftmost bool
	cores    []*core
	single   []*core // By item: most kernels have one.
	byKernel map[string]*core

	// Scratch space for expand.
	key       []byte
	buckets   [][]item // By symbol.
	moved     tokenSet // The symbols, of any kind, whose bucket is in use.
	itemSeen  []*core  // By item: the last core whose closure took it.
	rulesSeen []*core  // By symbol: the last core whose closure took its rules.
}

func newLR0(g *grammar, leftmost bool) *lr0 {
	return &lr0{
		grammar:   g,
		leftmost:  leftmost,
		single:    make([]*core, len(g.items)),
		byKernel:  map[string]*core{},
		buckets:   make([][]item, len(g.Symbols)),
		moved:     newTokenSet(len(g.Symbols)),
		itemSeen:  make([]*core, len(g.items)),
		rulesSeen: make([]*core, len(g.Symbols)),
	}
}

// build returns the LR(0) machine, or false if it has more than limit states.
func (m *lr0) build(limit int) (*machine, bool) {
	for _, start := range m.startItems {
		m.coreOf([]item{start})
	}
	for i := 0; i < len(m.cores); i++ {
		if len(m.cores) > limit {
			return nil, false
		}
		c := m.expanded(m.cores[i])
		for _, target := range c.targets {
			if n := len(target.preds); n == 0 || target.preds[n-1] != c {
				target.preds = append(target.preds, c)
			}
		}
	}
	states := make([]*state, len(m.cores))
	for i, c := range m.cores {
		states[i] = &state{core: c, next: make([]stateID, len(c.targets))}
		for j, target := range c.targets {
			states[i].next[j] = stateID(target.id)
		}
	}
	return newMachine(states), true
}

// coreOf returns the core with this kernel, which it does not keep.
func (m *lr0) coreOf(kernel []item) *core {
	if len(kernel) == 1 {
		if m.single[kernel[0]] == nil {
			m.single[kernel[0]] = m.newCore(kernel)
		}
		return m.single[kernel[0]]
	}
	m.key = m.key[:0]
	for _, it := range kernel {
		m.key = binary.LittleEndian.AppendUint32(m.key, uint32(it))
	}
	c := m.byKernel[string(m.key)]
	if c == nil {
		c = m.newCore(kernel)
		m.byKernel[string(m.key)] = c
	}
	return c
}

func (m *lr0) newCore(kernel []item) *core {
	c := &core{id: int32(len(m.cores)), kernel: slices.Clone(kernel)}
	m.cores = append(m.cores, c)
	return c
}

// expanded returns c with its transitions and reductions filled in.
func (m *lr0) expanded(c *core) *core {
	if c.shifts != nil {
		return c
	}
	for _, it := range c.kernel {
		m.close(c, it)
	}
	if !m.leftmost {
		slices.Sort(c.reduces)
	}
	c.shifts = m.newSet()
	c.symbols = slices.Collect(m.moved.all())
	c.targets = make([]*core, len(c.symbols))
	for i, s := range c.symbols {
		if !m.leftmost {
			slices.Sort(m.buckets[s])
		}
		c.targets[i] = m.coreOf(m.buckets[s])
		m.buckets[s] = m.buckets[s][:0]
		if m.isTerminal(s) {
			c.shifts.add(s)
			c.firstGoto++
		}
	}
	clear(m.moved)
	return c
}

// close adds an item and its closure to c, depth first.
func (m *lr0) close(c *core, it item) {
	if m.itemSeen[it] == c {
		return
	}
	m.itemSeen[it] = c
	next := m.items[it].next
	if next == noSymbol {
		c.reduces = append(c.reduces, it)
		return
	}
	for _, s := range m.members[next] {
		if bucket := m.buckets[s]; len(bucket) == 0 || bucket[len(bucket)-1] != it+1 {
			m.buckets[s] = append(bucket, it+1)
			m.moved.add(s)
		}
	}
	for _, s := range m.members[next] {
		if m.rulesSeen[s] != c {
			m.rulesSeen[s] = c
			for _, head := range m.heads[s] {
				m.close(c, head)
			}
		}
	}
}

// needsNoLookahead reports whether c can do nothing but one reduction, and so needs no token.
func (m *lr0) needsNoLookahead(c *core) bool {
	return c.firstGoto == 0 && len(c.reduces) == 1 && len(m.rule(c.reduces[0]).NotBefore) == 0
}
