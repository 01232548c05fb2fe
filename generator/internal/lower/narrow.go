package lower

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/lrcore"
)

// narrower applies the tests that stand before a node, or that reach past the next symbol.
//
// Each token turns a condition into a shorter one, until it is decided. So a symbol is parted into variants
// by what its tokens leave of the condition before it, and a rule takes those with which it can go on:
//
//	Stmt: (?! 'let' '[') Expr        Stmt: Name/1 | Name/2 | Index/1
//	Name: Ident | 'let'              Name/1: Ident             leaves Always
//	Index: Expr '[' Expr ']'         Name/2: 'let'             leaves (?! '[')
//	                                 Index/1: (Name/1 | Index/1) '[' Expr ']'
//
// Two variants that shared a text would be a conflict wherever the parser awaits both. So the places that
// it can await together form a family, and in a family a symbol is parted by all the conditions that are
// put to it at once. Each derivation then lies in just one variant. The places that meet no test keep their symbols.
type narrower struct {
	*lowerer
	next     nextTokens
	draftsOf [][]int

	// firstPlace holds the number of the first place of each draft, and then of each start.
	firstPlace []int
	families   partition.Sets
	// isTested marks the families that meet a test, by their least place.
	isTested []bool

	parts     map[partKey]*part
	partOrder []*part
	// lists holds each list of conditions once, so that lists compare by their numbers.
	lists       [][]condition.ID
	listNumbers map[string]list
	// decided holds the results of before, and splits those of split in the current round.
	decided  map[placedTest]condition.ID
	splits   map[splitKey][]*branch
	hasGrown bool
}

// family is the least of its places, or untested.
type family int

const untested family = -1

// list is the number of a list of conditions.
type list int

type partKey struct {
	family family
	symbol lrcore.Symbol
}

// part is a nonterminal within a family.
type part struct {
	partKey
	// asked are the conditions that are put to it. Each variant has what is left of them.
	asked    []condition.ID
	variants []*variant
}

type variant struct {
	*part
	left  list
	rules []variantRule
}

// variantRule is a draft, with the branch that it takes at each symbol.
type variantRule struct {
	draft    int
	branches []*branch
}

// branch is the members of a symbol that leave the same of some conditions.
type branch struct {
	original lrcore.Symbol
	tokens   []lrcore.Symbol
	variants []*variant
	left     list
}

type placedTest struct {
	place int
	test  condition.ID
}

type splitKey struct {
	partKey
	asked list
}

// applyTests leaves no rule with a condition.
func (l *lowerer) applyTests() {
	if !slices.ContainsFunc(l.drafts, draft.hasTests) {
		return
	}
	next := l.findNextTokens()
	l.applyLocalTests(next)
	if !slices.ContainsFunc(l.drafts, draft.hasTests) {
		return
	}
	n := &narrower{
		lowerer: l, next: next, draftsOf: l.draftsBySymbol(),
		parts: map[partKey]*part{}, listNumbers: map[string]list{}, decided: map[placedTest]condition.ID{},
	}
	n.findFamilies()
	if starts := n.findVariants(); starts != nil {
		n.checkStreams()
		n.writeVariants(starts)
	}
}

// applyLocalTests drops each test that holds before all tokens that can come there. A test of the one token after a rule is left to the automaton.
func (l *lowerer) applyLocalTests(next nextTokens) {
	for i := range l.drafts {
		d := &l.drafts[i]
		end := len(d.RHS)
		if test := d.tests[end]; test != condition.Always && l.conditions.Depth(test) <= 1 {
			d.NotBefore = l.tokens.all().filter(func(t lrcore.Symbol) bool { return l.afterToken(test, t) == condition.Never })
			d.tests[end] = condition.Always
		}
		for j, test := range d.tests {
			if test != condition.Always {
				d.tests[j] = l.decidedBy(test, next.at(d.Rule, j))
			}
		}
	}
	l.setRules(l.drafts)
}

// findVariants goes over all parts until none gains a condition or a variant. It returns the branches of each start, or nil after a fault.
func (n *narrower) findVariants() (starts [][]*branch) {
	always := n.listOf([]condition.ID{condition.Always})
	for n.hasGrown = true; n.hasGrown; {
		n.hasGrown = false
		n.splits = map[splitKey][]*branch{}
		starts = nil
		for i, start := range n.Core.Starts {
			starts = append(starts, n.split(n.familyAt(n.firstPlace[len(n.drafts)+i], always), start, always))
		}
		count := 0
		for i := 0; i < len(n.partOrder); i++ {
			count += n.revise(n.partOrder[i])
			if count > mostRules {
				n.diags.Errorf(n.Spec.Pos, "the tests of the next tokens would need more than %d rules; shorten those that reach past the end of their struct", mostRules)
				return nil
			}
		}
	}
	return starts
}

// revise works out the rules of a part from what is known of its children, and returns how many there are.
func (n *narrower) revise(p *part) (count int) {
	for _, v := range p.variants {
		v.rules = nil
	}
	asked := n.listOf(p.asked)
	var walk func(index int, taken []*branch, pending list)
	walk = func(index int, taken []*branch, pending list) {
		d, dot := n.drafts[index], len(taken)
		switch {
		case n.hasFailed(pending) || len(n.lists[pending]) < len(p.asked) || count > mostRules:
		case dot == len(d.RHS):
			v := n.variantOf(p, pending)
			v.rules = append(v.rules, variantRule{index, taken})
			count++
		default:
			f := p.family
			if dot > 0 && n.isNonterminal(d.RHS[dot]) {
				f = n.familyAt(n.firstPlace[index]+dot, pending)
			}
			for _, b := range n.goingOn(index, dot+1, n.split(f, d.RHS[dot], pending)) {
				walk(index, append(slices.Clip(taken), b), b.left)
			}
		}
	}
	for _, index := range n.draftsOf[p.symbol] {
		walk(index, nil, n.before(index, 0, asked))
	}
	return count
}

// goingOn returns some branches with what they leave at a place. It joins those that the tokens there do not tell apart.
func (n *narrower) goingOn(index, dot int, branches []*branch) (joined []*branch) {
	for _, b := range branches {
		left := n.before(index, dot, b.left)
		switch i := slices.IndexFunc(joined, func(other *branch) bool { return other.left == left }); {
		case i >= 0:
			joined[i] = &branch{b.original, newTerminals(joined[i].tokens, b.tokens), slices.Concat(joined[i].variants, b.variants), left}
		case left == b.left:
			joined = append(joined, b)
		default:
			joined = append(joined, &branch{b.original, b.tokens, b.variants, left})
		}
	}
	return joined
}

func (l *lowerer) isNonterminal(s lrcore.Symbol) bool {
	return l.Core.Symbols[l.Core.Members(s)[0]].Kind != lrcore.Terminal
}

// before adds the test at a place to some conditions, and decides those that it can from the tokens that may come there.
func (n *narrower) before(index, dot int, pending list) list {
	d := n.drafts[index]
	conditions := slices.Clone(n.lists[pending])
	for i, c := range conditions {
		key := placedTest{n.firstPlace[index] + dot, n.conditions.And(c, d.tests[dot])}
		if key.test.IsDecided() {
			conditions[i] = key.test
			continue
		}
		if _, isKnown := n.decided[key]; !isKnown {
			n.decided[key] = n.decidedBy(key.test, n.next.at(d.Rule, dot))
		}
		conditions[i] = n.decided[key]
	}
	return n.listOf(conditions)
}

// split returns the branches of a symbol under some conditions, but for that on which all fail.
func (n *narrower) split(f family, symbol lrcore.Symbol, asked list) []*branch {
	key := splitKey{partKey{f, symbol}, asked}
	if _, isKnown := n.splits[key]; isKnown {
		return n.splits[key]
	}
	var branches []*branch
	branchFor := func(conditions []condition.ID) *branch {
		left := n.listOf(conditions)
		i := slices.IndexFunc(branches, func(b *branch) bool { return b.left == left })
		if i < 0 {
			i = len(branches)
			branches = append(branches, &branch{original: symbol, left: left})
		}
		return branches[i]
	}
	for _, member := range n.Core.Members(symbol) {
		if n.isNonterminal(member) {
			for v, left := range n.variantsUnder(partKey{f, member}, n.lists[asked]) {
				b := branchFor(left)
				b.variants = append(b.variants, v)
			}
			continue
		}
		left := slices.Clone(n.lists[asked])
		for i, c := range left {
			left[i] = n.afterToken(c, member)
		}
		b := branchFor(left)
		b.tokens = append(b.tokens, member)
	}
	n.splits[key] = slices.DeleteFunc(branches, func(b *branch) bool { return n.hasFailed(b.left) })
	return n.splits[key]
}

// variantsUnder puts some conditions to a part, and yields each variant with what it leaves of them.
func (n *narrower) variantsUnder(key partKey, asked []condition.ID) iter.Seq2[*variant, []condition.ID] {
	p := n.parts[key]
	if p == nil {
		p = &part{partKey: key}
		n.parts[key] = p
		n.partOrder = append(n.partOrder, p)
	}
	asked = slices.Clone(asked)
	for i, c := range asked {
		if !c.IsDecided() && !n.next.nullable[key.symbol] {
			asked[i] = n.decidedBy(c, n.next.First(key.symbol))
		}
		if asked[i] != condition.Never && !slices.Contains(p.asked, asked[i]) {
			p.asked = append(p.asked, asked[i])
			p.variants = nil
			n.hasGrown = true
		}
	}
	return func(yield func(*variant, []condition.ID) bool) {
		for _, v := range p.variants {
			left := slices.Clone(asked)
			for i, c := range asked {
				if c != condition.Never {
					left[i] = n.lists[v.left][slices.Index(p.asked, c)]
				}
			}
			if !yield(v, left) {
				return
			}
		}
	}
}

func (n *narrower) variantOf(p *part, left list) *variant {
	i := slices.IndexFunc(p.variants, func(v *variant) bool { return v.left == left })
	if i < 0 {
		i = len(p.variants)
		p.variants = append(p.variants, &variant{part: p, left: left})
		n.hasGrown = true
	}
	return p.variants[i]
}

func (n *narrower) hasFailed(conditions list) bool {
	return !slices.ContainsFunc(n.lists[conditions], func(c condition.ID) bool { return c != condition.Never })
}

func (n *narrower) isDecided(conditions list) bool {
	return !slices.ContainsFunc(n.lists[conditions], func(c condition.ID) bool { return !c.IsDecided() })
}

func (n *narrower) listOf(conditions []condition.ID) list {
	const usualKey = 16
	key := make([]byte, 0, usualKey)
	for _, c := range conditions {
		key = binary.AppendUvarint(key, uint64(c))
	}
	if _, isKnown := n.listNumbers[string(key)]; !isKnown {
		n.listNumbers[string(key)] = list(len(n.lists))
		n.lists = append(n.lists, slices.Clone(conditions))
	}
	return n.listNumbers[string(key)]
}

// checkStreams refuses a test that is still open when an item of a stream has ended, and so has been yielded.
func (n *narrower) checkStreams() {
	for _, p := range n.partOrder {
		for _, v := range p.variants {
			t := n.drafts[v.rules[0].draft].production.Type
			if t.Streamed != nil && !n.isDecided(v.left) {
				n.diags.Errorf(t.Pos, "%s cannot be streamed, since a test reaches more than one token past its end; shorten the test, or parse a list", t.Streamed.Name)
				return
			}
		}
	}
}
