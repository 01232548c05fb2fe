package lrcore

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// Method is a way to build an automaton.
type Method uint8

const (
	// Minimal splits a state only where a decision depends on it.
	Minimal Method = iota
	// LALR never splits a state.
	LALR
	// Canonical is Knuth's construction, for K = 1 only.
	Canonical
)

// String returns "minimal", "lalr" or "canonical".
func (m Method) String() string { return [...]string{"minimal", "lalr", "canonical"}[m] }

// Options adjust [Build]. The zero value builds minimal LR(1).
type Options struct {
	Method Method
	// K is the most tokens that a decision may look at. Zero means 1.
	K int
	// Leftmost is for callers who accept the default for each conflict. Lookahead
	// then settles every input that it can, and of two reductions the default is the
	// one that a backtracking parser would try first, not the earlier rule. A shift
	// loses to an earlier alternative that matches the same text.
	Leftmost bool
	// Forks is for parsers that can follow several sides. Each conflict then gets a [Fork],
	// as does each choice by precedence that could lose a sentence.
	Forks bool
	// MaxStates bounds the automaton. Zero means 200,000, which is 25 times the
	// largest SQL grammars and fits in about a gigabyte.
	MaxStates int
	// Budget bounds the steps spent on looking past one token. Zero means 20
	// million, which takes a few seconds. A split in stages may use as many again.
	Budget int
}

// The defaults of [Options], which gives their reasons.
const (
	defaultMaxStates = 200_000
	defaultBudget    = 20_000_000
)

// ErrTooManyStates reports an automaton that is larger than [Options.MaxStates].
var ErrTooManyStates = errors.New("too many states")

// builder holds what all rounds share.
type builder struct {
	*grammar
	options  Options
	lr0      *lr0
	reader   *reader
	origins  *origins
	resolver *resolver
	ties     *tieBreaker
	budget   *budget
	empty    *prefix
	used     map[Precedence]bool
	// The bounds on a split, which tests lower so that small grammars are split in stages.
	copiesPerState, spareCopies int
	// peeksLess keeps lookahead from coming first for waiting constructs, and peekedMore means that it has.
	peeksLess, peekedMore bool
}

// Build returns the automaton for g. Conflicts are part of the result, not an error.
// Rules that derive no sentence are ignored.
func Build(g *Grammar, options Options) (*Automaton, error) {
	b, err := newBuilder(g, options)
	if err != nil {
		return nil, err
	}
	a, err := b.build()
	if b.peekedMore && !options.Forks && (err != nil || b.budget.exhausted() || hasFault(a, options)) {
		return buildPeekingLess(g, options, a, err)
	}
	return a, err
}

func (b *builder) build() (*Automaton, error) {
	m, ok := b.lr0.build(b.options.MaxStates)
	if ok {
		m, ok = b.decideOneToken(m)
	}
	if !ok {
		return nil, fmt.Errorf("%w: the automaton has more than %d", ErrTooManyStates, b.options.MaxStates)
	}
	if b.options.K > 1 {
		m = b.deepen(m)
	}
	return b.tabulate(m), nil
}

func newBuilder(source *Grammar, options Options) (*builder, error) {
	if err := source.validate(); err != nil {
		return nil, err
	}
	options.K = cmp.Or(options.K, 1)
	options.MaxStates = cmp.Or(options.MaxStates, defaultMaxStates)
	options.Budget = cmp.Or(options.Budget, defaultBudget)
	if options.K < 1 {
		return nil, fmt.Errorf("k is %d, but must be at least 1", options.K)
	}
	if options.Method == Canonical && options.K > 1 {
		return nil, errors.New("the canonical method needs k = 1")
	}
	g := index(source)
	for _, start := range g.Starts {
		if len(g.members[start]) == 0 {
			return nil, fmt.Errorf("start symbol %s derives no sentence", g.Symbols[start].Name)
		}
	}
	b := &builder{grammar: g, options: options, empty: &prefix{}, used: map[Precedence]bool{}}
	b.copiesPerState = copiesPerState
	b.spareCopies = spareCopies
	b.budget = &budget{left: math.MaxInt} // One token of lookahead is never cut short.
	b.lr0 = newLR0(g, options.Leftmost)
	if options.Forks {
		b.options.Leftmost = false // Items keep that order, but no conflict is settled by it.
	}
	b.reader = &reader{lr0: b.lr0, budget: b.budget, readings: map[readingKey]*reading{}}
	b.ties = &tieBreaker{reader: b.reader, known: map[itemTie]bool{}}
	b.origins = &origins{reader: b.reader, known: map[originKey]*origin{}}
	b.resolver = &resolver{grammar: g, startsFirst: map[itemPair]bool{}, abandons: map[itemPair]bool{}}
	return b, nil
}

// decideOneToken turns the LR(0) machine into an LR(1) machine.
func (b *builder) decideOneToken(base *machine) (*machine, bool) {
	r := b.newRound(newLookahead(b.reader, base), 1)
	for id := range base.states {
		r.inadequacies[id] = r.inadequaciesOn(stateID(id), r.inadequateTokens(stateID(id)))
		r.classify(stateID(id), r.inadequacies[id])
	}
	result, ok := r.refine()
	switch {
	case !ok:
		return nil, false
	case b.options.Method == Canonical:
		return newMachine(result.states), true
	}
	m, _ := merge(result.states, result.bases)
	if result.staged {
		b.relistConflicts(m)
	}
	return m, true
}

// noteUsed records precedences for [Automaton.Used].
func (b *builder) noteUsed(res resolution) {
	for _, prec := range res.used {
		b.used[prec] = true
	}
}
