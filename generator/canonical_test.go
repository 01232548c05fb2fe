package generator_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// canonical is Knuth's LR(1) parser for the right-linear form of a grammar: one
// nonterminal for each position of a struct and each precedence in force there, with
// the members of an interface in place. It applies precedence as the manual says.
type canonical struct {
	*grammar
	rules  []plainRule
	byLHS  map[string][]int
	starts map[string]string // The tokens that can start each symbol, with ε if it can be empty.
	states map[string]*lrState
}

// plainRule is "lhs: symbol tail", or else "lhs:". Its precedence is that of going on, or of ending.
type plainRule struct {
	lhs  string
	rhs  []string
	of   *structType
	leaf *node
	prec *clause
}

type lrItem struct {
	rule, dot int
	next      byte
}

type lrState struct {
	items []lrItem
	after map[string]*lrState
}

func newCanonical(g *grammar) *canonical {
	c := &canonical{grammar: g, byLHS: map[string][]int{}, starts: map[string]string{}, states: map[string]*lrState{}}
	c.add(plainRule{lhs: "accept", rhs: []string{g.structs[0].name, "$"}})
	for _, s := range g.structs {
		follows := map[*node][]*node{}
		c.addTail(s, s.name, firstLeaves(s.body, []*node{nil}, follows), s.prec, follows)
	}
	for _, t := range alphabet + "$" {
		c.starts[string(t)] = string(t)
	}
	for changed := true; changed; {
		changed = false
		for _, r := range c.rules {
			all := union(c.starts[r.lhs], c.first(r.rhs, "ε"))
			changed, c.starts[r.lhs] = changed || all != c.starts[r.lhs], all
		}
	}
	return c
}

func union(a, b string) string {
	return string(slices.Compact(slices.Sorted(slices.Values([]rune(a + b)))))
}

func (c *canonical) first(symbols []string, then string) string {
	if len(symbols) == 0 {
		return then
	}
	if solid, empty := strings.CutSuffix(c.starts[symbols[0]], "ε"); empty {
		return union(solid, c.first(symbols[1:], then))
	}
	return c.starts[symbols[0]]
}

// firstLeaves returns the leaves that can start n followed by next, where nil is the end, and notes what follows each leaf.
func firstLeaves(n *node, next []*node, follows map[*node][]*node) (first []*node) {
	switch n.op {
	case 't', 'n':
		follows[n] = next
		return []*node{n}
	case ' ':
		for _, arg := range slices.Backward(n.args) {
			next = firstLeaves(arg, next, follows)
		}
		return next
	case '*', '+':
		first = firstLeaves(n.args[0], slices.Concat(firstLeaves(n.args[0], nil, follows), next), follows)
	default:
		for _, arg := range n.args {
			first = append(first, firstLeaves(arg, next, follows)...)
		}
	}
	if n.op == '?' || n.op == '*' {
		first = append(first, next...)
	}
	return first
}

func (c *canonical) add(r plainRule) {
	c.byLHS[r.lhs] = append(c.byLHS[r.lhs], len(c.rules))
	c.rules = append(c.rules, r)
}

func (c *canonical) addTail(s *structType, name string, leaves []*node, prec *clause, follows map[*node][]*node) {
	if _, done := c.byLHS[name]; done {
		return
	}
	c.byLHS[name] = nil
	for i, leaf := range leaves {
		if slices.Index(leaves, leaf) < i {
			continue
		}
		if leaf == nil {
			c.add(plainRule{lhs: name, of: s, prec: prec})
			continue
		}
		going, symbols := prec, []string{string(leaf.token)}
		if listed := leaf.field.clause; listed != nil && listed.token == leaf.token {
			going = listed
		}
		if leaf.op == 'n' {
			symbols = nil
			for _, member := range c.members(leaf.target) {
				symbols = append(symbols, member.name)
			}
		}
		tail := fmt.Sprintf("tail %p %p", leaf, going)
		for _, symbol := range symbols {
			c.add(plainRule{name, []string{symbol, tail}, s, leaf, going})
		}
		c.addTail(s, tail, follows[leaf], going, follows)
	}
}

func (c *canonical) rest(it lrItem) []string { return c.rules[it.rule].rhs[it.dot:] }

func (c *canonical) state(kernel ...lrItem) *lrState {
	slices.SortFunc(kernel, func(a, b lrItem) int { return cmp.Or(a.rule-b.rule, a.dot-b.dot, int(a.next)-int(b.next)) })
	key := fmt.Sprint(kernel)
	if c.states[key] != nil {
		return c.states[key]
	}
	s := &lrState{items: kernel, after: map[string]*lrState{}}
	seen := map[lrItem]bool{}
	for i := 0; i < len(s.items); i++ {
		rest := c.rest(s.items[i])
		if len(rest) == 0 {
			continue
		}
		for _, t := range c.first(rest[1:], string(s.items[i].next)) {
			for _, rule := range c.byLHS[rest[0]] {
				if it := (lrItem{rule, 0, byte(t)}); !seen[it] {
					seen[it], s.items = true, append(s.items, it)
				}
			}
		}
	}
	c.states[key] = s
	return s
}

func (c *canonical) after(s *lrState, symbol string) *lrState {
	if _, known := s.after[symbol]; !known {
		var kernel []lrItem
		for _, it := range s.items {
			if rest := c.rest(it); len(rest) > 0 && rest[0] == symbol {
				kernel = append(kernel, lrItem{it.rule, it.dot + 1, it.next})
			}
		}
		if s.after[symbol] = nil; kernel != nil {
			s.after[symbol] = c.state(kernel...)
		}
	}
	return s.after[symbol]
}

func (c *canonical) ends(s *lrState, t byte) (rules []int) {
	for _, it := range s.items {
		if len(c.rest(it)) == 0 && it.next == t {
			rules = append(rules, it.rule)
		}
	}
	return rules
}

func (c *canonical) start() *lrState { return c.state(lrItem{0, 0, '$'}) }

// isLR1 reports whether the grammar has no conflict, with no help from precedence.
func (c *canonical) isLR1() bool {
	seen := map[*lrState]bool{nil: true}
	symbols := slices.Collect(maps.Keys(c.starts))
	for work := []*lrState{c.start()}; len(work) > 0; work = work[1:] {
		for _, t := range []byte(alphabet + "$") {
			if ends := c.ends(work[0], t); len(ends) > 1 || len(ends) == 1 && c.after(work[0], string(t)) != nil {
				return false
			}
		}
		for _, symbol := range symbols {
			if next := c.after(work[0], symbol); !seen[next] {
				seen[next], work = true, append(work, next)
			}
		}
	}
	return true
}

// shiftsFirst reports whether a symbol can start with t, before any reduction.
func (c *canonical) shiftsFirst(symbol string, t byte, seen map[string]bool) bool {
	if seen[symbol] {
		return false
	}
	seen[symbol] = true
	return symbol == string(t) || slices.ContainsFunc(c.byLHS[symbol], func(r int) bool {
		return len(c.rules[r].rhs) > 0 && c.shiftsFirst(c.rules[r].rhs[0], t, seen)
	})
}

// decide returns the rule to reduce by, or else whether to shift. It takes for
// granted that precedence settles every conflict, as it does in an accepted grammar.
func (c *canonical) decide(s *lrState, t byte) (rule int, shift bool) {
	ends := c.ends(s, t)
	if len(ends) == 0 {
		return -1, c.after(s, string(t)) != nil
	}
	level := func(p *clause) int { return cmp.Or(p, &clause{}).level }
	rule = slices.MaxFunc(ends, func(a, b int) int { return level(c.rules[a].prec) - level(c.rules[b].prec) })
	for _, it := range s.items {
		if it.dot != 1 {
			continue
		}
		for _, r := range c.byLHS[c.rest(it)[0]] {
			going, ending := c.rules[r], c.rules[rule].prec
			if going.leaf == nil || !c.shiftsFirst(going.rhs[0], t, map[string]bool{}) {
				continue
			}
			if level(going.prec) > level(ending) || level(going.prec) == level(ending) && ending.assoc != "left" {
				return -1, level(going.prec) > level(ending) || ending.assoc == "right"
			}
			return rule, false
		}
	}
	return rule, false
}

type lrEntry struct {
	state *lrState
	tree  *derivation
}

// feed returns the stack after t has been shifted, or nil.
func (c *canonical) feed(stack []lrEntry, t byte) []lrEntry {
	for {
		top := stack[len(stack)-1].state
		rule, shift := c.decide(top, t)
		if shift {
			return append(slices.Clip(stack), lrEntry{state: c.after(top, string(t))})
		}
		if rule < 0 {
			return nil
		}
		r := c.rules[rule]
		tree, below := &derivation{of: r.of}, len(stack)-len(r.rhs)
		if r.leaf != nil {
			tree.steps = append([]derivationStep{{r.leaf, stack[below].tree}}, stack[below+1].tree.steps...)
		}
		stack = append(slices.Clip(stack[:below]), lrEntry{c.after(stack[below-1].state, r.lhs), tree})
	}
}

func (c *canonical) judge(words string) verdict {
	stack := []lrEntry{{state: c.start()}}
	for i := range len(words) + 1 {
		t, top := byte('$'), stack[len(stack)-1].state
		if i < len(words) {
			if t = readings(words[i])[0]; c.after(top, string(t)) == nil && c.ends(top, t) == nil {
				t = 'I'
			}
		}
		next := c.feed(stack, t)
		if next == nil {
			v := verdict{bad: i}
			for _, t := range []byte(alphabet + "$") {
				if c.feed(stack, t) != nil {
					v.expected += string(t)
				}
			}
			return v
		}
		stack = next
	}
	return verdict{trees: []string{stack[1].tree.dump(words, new(int))}}
}
