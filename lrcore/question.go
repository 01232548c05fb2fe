package lrcore

import (
	"cmp"
	"slices"
)

// question is a lookahead string on which a state may have more than one action.
type question struct {
	prefix *prefix // All of the string but its last token.
	token  Symbol
	claims []claim // In the order of the sides, shifts first.
	// further are the strings one token longer, by token, if this one is too short to decide.
	further []*question
	// fallback is the same string with its last token read as that token's fallback.
	fallback *question
	// fixed is the outcome, if it is the same in every context.
	fixed *outcome
	// exact means that the outcome depends on which claims hold, so they are tainted.
	exact bool
}

// claim says that, by LALR, a side can read the string in some context.
type claim struct {
	*side
	origin *origin
	// asFallback means that the side can also read the last token as its fallback.
	asFallback bool
}

func (q *question) text() *prefix { return q.prefix.then(q.token) }

// round is one cycle of asking, tainting, splitting and merging on a base machine.
type round struct {
	*builder
	lalr      *lookahead
	loose     *solver[place]
	depth     int
	questions [][]*question // By base state, then by token.
	taints    []taints      // By base state.
}

func (b *builder) newRound(lalr *lookahead, depth int) *round {
	n := len(lalr.machine.states)
	return &round{
		builder: b, lalr: lalr, loose: lalr.newLooseSolver(b.empty), depth: depth,
		questions: make([][]*question, n),
	}
}

// contested returns the tokens on which LALR(1) gives state id more than one
// action, counting the action that a contextual keyword has as its fallback.
func (r *round) contested(id stateID) tokenSet {
	c := r.lalr.machine.states[id].core
	if len(c.reduces) == 0 || r.lr0.decidesBlind(c) {
		return nil
	}
	contested, taken := r.newSet(), slices.Clone(c.shifts)
	for _, it := range c.reduces {
		again := slices.Clone(taken)
		again.keepOnly(r.lalr.after(id, it, r.empty))
		contested.addAll(again)
		taken.addAll(r.lalr.after(id, it, r.empty))
	}
	for _, it := range c.reduces {
		follows := r.lalr.after(id, it, r.empty)
		for _, keyword := range r.keywords {
			class := r.Symbols[keyword].Fallback
			if follows.has(keyword) && taken.has(class) && (contested.has(class) || !follows.has(class)) {
				contested.add(keyword)
			}
		}
	}
	return contested
}

// pose returns the one-token questions of state id on the tokens and their fallbacks.
func (r *round) pose(id stateID, tokens tokenSet) []*question {
	if tokens.empty() {
		return nil
	}
	c := r.lalr.machine.states[id].core
	going := r.goingOn(c)
	tokens = slices.Clone(tokens)
	for _, keyword := range r.keywords {
		if tokens.has(keyword) && !c.shifts.has(keyword) {
			tokens.add(r.Symbols[keyword].Fallback)
		}
	}
	var questions []*question
	for t := range tokens.all() {
		q := &question{prefix: r.empty, token: t}
		for _, s := range r.lr0.shiftSides(going, t) {
			q.claims = append(q.claims, claim{side: s, origin: &origin{always: c.shifts}})
		}
		for _, it := range c.reduces {
			if follows := r.lalr.after(id, it, r.empty); follows.has(t) {
				s := &side{items: []item{it}, prec: r.rule(it).Prec, loose: c.shifts.has(t) && r.isLoose(id, it, t)}
				q.claims = append(q.claims, claim{s, r.origins.of(c, it, r.empty), r.hasFallback(follows, t)})
			}
		}
		// A keyword that a split has left without a claim must still get the new answer of its fallback.
		if len(q.claims) > 0 || r.Symbols[t].Fallback != End {
			questions = append(questions, q)
		}
	}
	r.linkFallbacks(questions)
	return questions
}

func (r *round) isLoose(id stateID, it item, t Symbol) bool {
	if r.Policy != Constructs || r.options.K == 1 || r.rule(it).Prec.Assoc == NoPrec {
		return false
	}
	return slices.ContainsFunc(r.lalr.appendPlace(nil, id, it, r.empty, 0), func(at place) bool { return r.loose.solve(at).has(t) })
}

// linkFallbacks links each keyword that a context may lack to the sibling for its class.
func (r *round) linkFallbacks(siblings []*question) {
	for _, q := range siblings {
		if class := r.Symbols[q.token].Fallback; class != End && !slices.ContainsFunc(q.claims, q.certain) {
			q.fallback = findQuestion(siblings, class)
		}
	}
}

// hasFallback reports whether a set has a terminal that a keyword can stand for.
func (g *grammar) hasFallback(set tokenSet, keyword Symbol) bool {
	class := g.Symbols[keyword].Fallback
	return class != End && (set.has(class) || g.hasFallback(set, class))
}

// canMisread reports whether a claim may fail in a context where its side takes the keyword as its class.
// A longer string that cannot occur there must not lead to that side, or the parser would find no error.
func (q *question) canMisread(c claim) bool { return c.asFallback && !q.certain(c) }

func findQuestion(siblings []*question, t Symbol) *question {
	if i, ok := slices.BinarySearchFunc(siblings, t, func(q *question, t Symbol) int { return cmp.Compare(q.token, t) }); ok {
		return siblings[i]
	}
	return nil
}

func (q *question) certain(c claim) bool { return c.origin.always.has(q.token) }
