package lower

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// variantGraph has a node for each variant that the starts reach, for each of its rules, and for each branch.
// Most variants equal one of another family, which the same partition as for a DFA finds.
type variantGraph struct {
	labels     []variantLabel
	successors [][]int
	variants   []*variant
	ofVariant  map[*variant]int
	ofBranch   map[*branch]int
}

// variantLabel has one field set, by the kind of its node. Numbers count from 1.
type variantLabel struct {
	symbol lrcore.Symbol
	draft  int
	tokens string
}

func (g *variantGraph) add(label variantLabel) int {
	g.labels = append(g.labels, label)
	g.successors = append(g.successors, nil)
	return len(g.labels) - 1
}

func (g *variantGraph) link(from, to int) { g.successors[from] = append(g.successors[from], to) }

// nodeOf returns the node of a variant. Its rules are added later.
func (g *variantGraph) nodeOf(v *variant) int {
	if _, isKnown := g.ofVariant[v]; !isKnown {
		g.ofVariant[v] = g.add(variantLabel{symbol: v.symbol})
		g.variants = append(g.variants, v)
	}
	return g.ofVariant[v]
}

func (g *variantGraph) branchNode(b *branch) int {
	if _, isKnown := g.ofBranch[b]; !isKnown {
		g.ofBranch[b] = g.add(variantLabel{tokens: terminals(b.tokens).key()})
		for _, v := range b.variants {
			g.link(g.ofBranch[b], g.nodeOf(v))
		}
	}
	return g.ofBranch[b]
}

func newVariantGraph(starts []*branch) *variantGraph {
	g := &variantGraph{ofVariant: map[*variant]int{}, ofBranch: map[*branch]int{}}
	for _, start := range starts {
		g.branchNode(start)
	}
	for i := 0; i < len(g.variants); i++ {
		for _, rule := range g.variants[i].rules {
			node := g.add(variantLabel{draft: rule.draft + 1})
			g.link(g.ofVariant[g.variants[i]], node)
			for _, b := range rule.branches {
				g.link(node, g.branchNode(b))
			}
		}
	}
	return g
}

// writeVariants makes the variants that the starts reach the rules of the grammar.
func (n *narrower) writeVariants(startBranches [][]*branch) {
	starts := n.beforeEnd(startBranches)
	g := newVariantGraph(starts)
	blocks := partition.Coarsest(g.labels, g.successors)

	// The first variant of a symbol takes its place, and that is the plain one if there is one.
	slices.SortStableFunc(g.variants, func(a, b *variant) int { return int(min(a.family, 0) - min(b.family, 0)) })
	symbolOfBlock := map[int]lrcore.Symbol{}
	counts := map[lrcore.Symbol]int{}
	var distinct []*variant
	for _, v := range g.variants {
		block := blocks[g.ofVariant[v]]
		if _, isKnown := symbolOfBlock[block]; isKnown {
			continue
		}
		counts[v.symbol]++
		symbolOfBlock[block] = v.symbol
		if counts[v.symbol] > 1 {
			symbolOfBlock[block] = n.addCopy(v.symbol, fmt.Sprint("/", counts[v.symbol]))
		}
		distinct = append(distinct, v)
	}
	symbolOf := func(b *branch) lrcore.Symbol {
		members := slices.Clone(b.tokens)
		for _, v := range b.variants {
			members = append(members, symbolOfBlock[blocks[g.ofVariant[v]]])
		}
		if members == nil {
			return b.original // A start that nothing matches, which is reported later.
		}
		return n.choiceInPlaceOf(b.original, members)
	}

	copied := make([][]draft, len(n.drafts))
	for _, v := range distinct {
		for _, rule := range v.rules {
			d := n.drafts[rule.draft].clone()
			d.LHS = symbolOfBlock[blocks[g.ofVariant[v]]]
			clear(d.tests)
			for i, b := range rule.branches {
				d.RHS[i] = symbolOf(b)
			}
			copied[rule.draft] = append(copied[rule.draft], d)
		}
	}
	for i, start := range starts {
		n.Core.Starts[i] = symbolOf(start)
	}
	n.noteUnused()
	n.setRules(slices.Concat(copied...))
}

// beforeEnd joins the branches of each start after which the input can end.
func (n *narrower) beforeEnd(startBranches [][]*branch) (starts []*branch) {
	for i, branches := range startBranches {
		start := &branch{original: n.Core.Starts[i]}
		for _, b := range branches {
			if n.afterToken(n.lists[b.left][0], lrcore.End) == condition.Always {
				start.variants = append(start.variants, b.variants...)
			}
		}
		starts = append(starts, start)
	}
	return starts
}

// noteUnused marks the types that may be left without rules through no fault of their own.
func (n *narrower) noteUnused() {
	isFaulty, isSound := map[*tagparse.Type]bool{}, map[*tagparse.Type]bool{}
	for _, p := range n.partOrder {
		for _, index := range n.draftsOf[p.symbol] {
			if production := n.drafts[index].production; production.Head {
				isSound[production.Type] = isSound[production.Type] || p.variants != nil
				isFaulty[production.Type] = isFaulty[production.Type] || slices.Contains(p.asked, condition.Always)
			}
		}
	}
	for _, d := range n.drafts {
		t := d.production.Type
		n.isUnused[t] = isSound[t] || !isFaulty[t]
	}
}
