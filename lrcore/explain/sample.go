package explain

import (
	"math/rand/v2"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// Alternative is one way to go on from a symbol: a rule of a nonterminal, or a member of a choice.
type Alternative struct {
	Symbol lrcore.Symbol
	// Rule is -1 for a member.
	Rule   int
	Member lrcore.Symbol
}

const (
	// maxTries bounds the draws for one aim, since precedence may rule it out for good.
	maxTries = 200
	// maxDetours bounds the steps of a path that lead no nearer to a start symbol.
	maxDetours = 2
	// maxDepth bounds a derivation, since rules that take no token could go on for ever.
	maxDepth = 60
	// One choice in unsteeredOdds is left to chance, so that no sentence is out of reach.
	unsteeredOdds = 4
)

// Sampler draws random derivations, and steers them to the alternatives that are not yet covered.
// It knows nothing of precedence: the caller runs [Parse] on each, and covers what that returns.
type Sampler struct {
	*shortest
	random  *rand.Rand
	options [][]Alternative // By symbol.
	// ways holds, for each symbol, the alternatives that use it, and depths how few lead to it from a start.
	ways   [][]Alternative
	depths []int
	// aims take turns until they are covered, or have been tried too often.
	all, aims []Alternative
	tries     map[Alternative]int
	covered   map[Alternative]bool
}

// NewSampler returns a Sampler whose sentences use only the terminals that pass a test.
func NewSampler(g *lrcore.Grammar, random *rand.Rand, usable func(lrcore.Symbol) bool) *Sampler {
	n := len(g.Symbols)
	s := &Sampler{
		shortest: newShortest(g, usable),
		random:   random,
		options:  make([][]Alternative, n),
		ways:     make([][]Alternative, n),
		depths:   make([]int, n),
		tries:    map[Alternative]int{},
		covered:  map[Alternative]bool{},
	}
	work := slices.Clone(g.Starts)
	for _, start := range work {
		s.depths[start] = 1
	}
	for ; len(work) > 0; work = work[1:] {
		symbol := work[0]
		for _, rule := range s.rulesOf[symbol] {
			s.options[symbol] = append(s.options[symbol], Alternative{Symbol: symbol, Rule: rule})
		}
		for _, m := range g.Symbols[symbol].Members {
			s.options[symbol] = append(s.options[symbol], Alternative{symbol, -1, m})
		}
		s.options[symbol] = slices.DeleteFunc(s.options[symbol], func(a Alternative) bool { return s.least(a) == endless })
		for _, a := range s.options[symbol] {
			s.all = append(s.all, a)
			for _, part := range s.parts(a) {
				s.ways[part] = append(s.ways[part], a)
				if s.depths[part] == 0 {
					s.depths[part] = s.depths[symbol] + 1
					work = append(work, part)
				}
			}
		}
	}
	s.aims = slices.Clone(s.all)
	slices.Reverse(s.aims) // The way to a deep one covers others.
	return s
}

func (s *Sampler) parts(a Alternative) []lrcore.Symbol {
	if a.Rule < 0 {
		return []lrcore.Symbol{a.Member}
	}
	return s.grammar.Rules[a.Rule].RHS
}

func (s *Sampler) least(a Alternative) int {
	if a.Rule < 0 {
		return s.lengths[a.Member]
	}
	return s.rest(lrcore.Item{Rule: a.Rule})
}

// Uncovered returns the alternatives that no covered tree has taken.
func (s *Sampler) Uncovered() []Alternative {
	return without(s.all, func(a Alternative) bool { return s.covered[a] })
}

// HasAims reports whether some alternative is uncovered and still worth a try.
func (s *Sampler) HasAims() bool {
	s.aims = slices.DeleteFunc(s.aims, func(a Alternative) bool { return s.covered[a] || s.tries[a] == maxTries })
	return len(s.aims) > 0
}

// Cover notes the alternatives that a tree of a start symbol takes, and reports whether any is new.
func (s *Sampler) Cover(start int, tree *Tree) (isNew bool) {
	before := len(s.covered)
	s.cover(s.grammar.Starts[start], tree)
	return len(s.covered) > before
}

func (s *Sampler) cover(symbol lrcore.Symbol, tree *Tree) {
	if symbol != tree.Symbol {
		s.covered[Alternative{symbol, -1, tree.Symbol}] = true
	}
	if tree.Rule >= 0 {
		s.covered[Alternative{Symbol: tree.Symbol, Rule: tree.Rule}] = true
		for i, child := range tree.Children {
			s.cover(s.grammar.Rules[tree.Rule].RHS[i], child)
		}
	}
}

// Draw returns the index of a start symbol and a sentence of it, with about spare tokens
// more than its aim needs. It returns -1 if the usable terminals make no sentence.
func (s *Sampler) Draw(spare int) (start int, tokens []lrcore.Symbol) {
	starts := without(s.grammar.Starts, func(start lrcore.Symbol) bool { return s.lengths[start] == endless })
	if len(starts) == 0 {
		return -1, nil
	}
	root := starts[s.random.IntN(len(starts))]
	var path []Alternative
	if s.HasAims() {
		// An aim that fails goes to the back, so that it holds no other up.
		aim := s.aims[0]
		s.tries[aim]++
		s.aims = append(s.aims[1:], aim)
		path = s.pathTo(aim)
	} else if s.random.IntN(unsteeredOdds) > 0 {
		// Left to chance, most sentences would stay near the top of the grammar.
		path = s.pathTo(s.all[s.random.IntN(len(s.all))])
	}
	if path != nil {
		root = path[0].Symbol
	}
	d := derivation{Sampler: s, spare: spare, taken: map[Alternative]bool{}}
	d.expand(root, path, 0)
	return slices.Index(s.grammar.Starts, root), d.tokens
}

// pathTo returns alternatives that lead from a start symbol to an aim. It takes a few detours, for variety.
func (s *Sampler) pathTo(aim Alternative) []Alternative {
	path := []Alternative{aim}
	for detours := s.random.IntN(maxDetours + 1); s.depths[path[0].Symbol] > 1; detours-- {
		symbol := path[0].Symbol
		ways := s.ways[symbol]
		if detours <= 0 {
			ways = without(ways, func(a Alternative) bool { return s.depths[a.Symbol] >= s.depths[symbol] })
		}
		path = slices.Insert(path, 0, ways[s.random.IntN(len(ways))])
	}
	return path
}

// derivation is one sentence on its way.
type derivation struct {
	*Sampler
	tokens []lrcore.Symbol
	spare  int
	taken  map[Alternative]bool
}

// expand derives a symbol: by the alternatives of path while they last, and then at random.
func (d *derivation) expand(symbol lrcore.Symbol, path []Alternative, depth int) {
	if d.grammar.Symbols[symbol].Kind == lrcore.Terminal || depth > maxDepth && path == nil {
		d.tokens = d.trees[symbol].appendTokens(d.tokens)
		return
	}
	var a Alternative
	if len(path) > 0 {
		a, path = path[0], path[1:]
	} else {
		a = d.choose(symbol)
	}
	d.taken[a] = true
	parts := d.parts(a)
	onPath := -1
	for i, part := range parts {
		if len(path) > 0 && part == path[0].Symbol && (onPath < 0 || d.random.IntN(2) == 0) {
			onPath = i
		}
	}
	for i, part := range parts {
		// Each part leaves some of the spare tokens to those after it.
		kept := 0
		if i < len(parts)-1 && d.spare > 0 {
			kept = d.random.IntN(d.spare + 1)
		}
		d.spare -= kept
		if i == onPath {
			d.expand(part, path, 0)
		} else {
			d.expand(part, nil, depth+1)
		}
		d.spare += kept
	}
}

// choose picks an alternative that the spare tokens allow, and mostly one that is new.
func (d *derivation) choose(symbol lrcore.Symbol) Alternative {
	options := without(d.options[symbol], func(a Alternative) bool { return d.least(a)-d.lengths[symbol] > d.spare })
	fresh := without(options, func(a Alternative) bool { return d.covered[a] || d.taken[a] })
	if len(fresh) > 0 && d.random.IntN(unsteeredOdds) > 0 {
		options = fresh
	}
	a := options[d.random.IntN(len(options))]
	other := options[d.random.IntN(len(options))]
	if d.least(a) == 0 {
		a = other // Empty sentences show little.
	}
	d.spare -= d.least(a) - d.lengths[symbol]
	return a
}

// without returns a copy of a list that lacks the unwanted elements.
func without[T any](list []T, unwanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), unwanted)
}
