package lrcore

import (
	"cmp"
	"slices"
)

// inadequacy is a lookahead string on which a state may have more than one action.
type inadequacy struct {
	prefix        *prefix // All of the string but its last token.
	token         Symbol
	contributions []contribution // In the order of the sides, shifts first.
	// further are the strings one token longer, by token, if this one is too short to decide.
	further []*inadequacy
	// fallback is the same string with its last token read as that token's fallback.
	fallback *inadequacy
	// fixed is the outcome, if it is the same in every context.
	fixed *outcome
	// exact means that the outcome depends on which contributions hold, so they are tainted.
	exact bool
}

// contribution says that, by LALR, a side can read the string in some context.
type contribution struct {
	*side
	origin *origin
	// asFallback means that the side can also read the last token as its fallback.
	asFallback bool
}

// text returns the whole lookahead string.
func (inad *inadequacy) text() *prefix { return inad.prefix.then(inad.token) }

// round is one cycle of classifying, tainting, splitting and merging on a base machine.
type round struct {
	*builder
	lalr         *lookahead
	takers       *solver[place]  // See newTakerSolver.
	depth        int             // The length of the longest lookahead string.
	inadequacies [][]*inadequacy // By base state, then by token.
	taints       []taints        // By base state.
}

func (b *builder) newRound(lalr *lookahead, depth int) *round {
	return &round{
		builder:      b,
		lalr:         lalr,
		takers:       lalr.newTakerSolver(b.empty),
		depth:        depth,
		inadequacies: make([][]*inadequacy, len(lalr.machine.states)),
	}
}

// inadequateTokens returns the tokens on which LALR(1) gives state id more than one
// action, counting the action that a contextual keyword has as its fallback.
func (r *round) inadequateTokens(id stateID) tokenSet {
	c := r.lalr.machine.states[id].core
	if len(c.reduces) == 0 || r.lr0.needsNoLookahead(c) {
		return nil
	}
	inadequate := r.newSet()
	taken := slices.Clone(c.shifts) // The tokens that have an action so far.
	for _, it := range c.reduces {
		follows := r.lalr.after(id, it, r.empty)
		again := slices.Clone(taken)
		again.keepOnly(follows)
		inadequate.addAll(again)
		taken.addAll(follows)
	}
	// Where a reduction cannot be followed by a keyword, the keyword takes the action
	// of its class. That matters unless the class has only this same reduction.
	for _, it := range c.reduces {
		follows := r.lalr.after(id, it, r.empty)
		for _, keyword := range r.keywords {
			class := r.Symbols[keyword].Fallback
			if follows.has(keyword) && taken.has(class) && (inadequate.has(class) || !follows.has(class)) {
				inadequate.add(keyword)
			}
		}
	}
	return inadequate
}

// inadequaciesOn returns the one-token inadequacies of state id on the tokens and their fallbacks.
func (r *round) inadequaciesOn(id stateID, tokens tokenSet) []*inadequacy {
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
	var inadequacies []*inadequacy
	for t := range tokens.all() {
		inad := &inadequacy{prefix: r.empty, token: t}
		for _, s := range r.lr0.shiftSides(going, t) {
			inad.contributions = append(inad.contributions, contribution{side: s, origin: &origin{always: c.shifts}})
		}
		for _, it := range c.reduces {
			follows := r.lalr.after(id, it, r.empty)
			if !follows.has(t) {
				continue
			}
			s := &side{items: []item{it}, prec: r.rule(it).Prec}
			if r.Policy == Constructs && s.prec.Assoc != NoPrec {
				s.waiting = r.waitingAfter(id, it, t)
			}
			inad.contributions = append(inad.contributions, contribution{
				side:       s,
				origin:     r.origins.of(c, it, r.empty),
				asFallback: r.hasFallback(follows, t),
			})
		}
		// A keyword that a split has left without a contribution must still get the new answer of its fallback.
		if len(inad.contributions) > 0 || r.Symbols[t].Fallback != End {
			inadequacies = append(inadequacies, inad)
		}
	}
	r.linkFallbacks(inadequacies)
	return inadequacies
}

// linkFallbacks links each keyword that a context may lack to the sibling for its class.
func (r *round) linkFallbacks(siblings []*inadequacy) {
	for _, inad := range siblings {
		if class := r.Symbols[inad.token].Fallback; class != End && !slices.ContainsFunc(inad.contributions, inad.alwaysHolds) {
			inad.fallback = findInadequacy(siblings, class)
		}
	}
}

// hasFallback reports whether a set has a terminal that a keyword can stand for.
func (g *grammar) hasFallback(set tokenSet, keyword Symbol) bool {
	class := g.Symbols[keyword].Fallback
	return class != End && (set.has(class) || g.hasFallback(set, class))
}

// canMisread reports whether a contribution may fail in a context where its side takes the keyword as its class.
// A longer string that cannot occur there must not lead to that side, or the parser would find no error.
func (inad *inadequacy) canMisread(c contribution) bool { return c.asFallback && !inad.alwaysHolds(c) }

func findInadequacy(siblings []*inadequacy, t Symbol) *inadequacy {
	byToken := func(inad *inadequacy, t Symbol) int { return cmp.Compare(inad.token, t) }
	if i, ok := slices.BinarySearchFunc(siblings, t, byToken); ok {
		return siblings[i]
	}
	return nil
}

// alwaysHolds reports whether a contribution holds in every context.
func (inad *inadequacy) alwaysHolds(c contribution) bool { return c.origin.always.has(inad.token) }
