package lrcore

import (
	"math"
	"slices"
)

// budget bounds the search for longer lookahead by steps, so that the result is
// the same on every machine.
type budget struct{ left int }

func (b *budget) spend(steps int) { b.left -= steps }

func (b *budget) exhausted() bool { return b.left < 0 }

// deepener settles with up to K tokens what one token left open.
//
// It runs the same round as for one token, on the LR(1) machine, with inadequacies that
// are trees of LALR(k) strings. Where LALR(k) still has two sides on a string, that
// string is tainted and the machine splits again, so what remains is a conflict of
// canonical LR(k).
//
// An ambiguous grammar has conflicts on nearly every string, and whole trees would be
// wasted on it. So trees first follow only a few conflicting strings. If one of them
// proves a real conflict, the token keeps its one-token default and is dropped; the
// rest are tried again with wider trees.
type deepener struct {
	*builder
	lalr *lookahead
	open []tokenSet // By state: the tokens that are still being followed.
}

// The width of a tree is how many conflicting strings it follows.
const (
	// firstWidth is enough to prove most ambiguities, which conflict on any string.
	firstWidth = 1
	// widening is the factor between attempts. It is large, since each attempt splits the whole machine.
	widening = 16
)

// deepen turns an LR(1) machine into an LR(K) machine.
func (b *builder) deepen(base *machine) *machine {
	d := deepener{builder: b, lalr: newLookahead(b.reader, base), open: make([]tokenSet, len(base.states))}
	for id, s := range base.states {
		for _, br := range s.decided {
			if br.conflict != nil || br.peekFirst {
				if d.open[id] == nil {
					d.open[id] = b.newSet()
				}
				d.open[id].add(br.token)
			}
		}
	}
	b.budget.left = b.options.Budget
	width := firstWidth
	if b.options.Leftmost {
		width = math.MaxInt // Every branch counts, since conflicts are settled leaf by leaf.
	}
	for slices.ContainsFunc(d.open, func(tokens tokenSet) bool { return !tokens.empty() }) {
		r := b.newRound(d.lalr, b.options.K)
		whole := d.growTrees(r, width)
		states, bases, ok := r.refine()
		if !ok {
			return d.giveUp()
		}
		dropped := false
		if !b.options.Leftmost {
			dropped = d.dropConflicts(states, bases)
		}
		if whole && !dropped {
			return merge(states, bases)
		}
		width = min(width, math.MaxInt/widening) * widening // The minimum prevents overflow.
	}
	return base
}

// growTrees grows a tree for each open token, and reports whether all are whole.
func (d *deepener) growTrees(r *round, width int) (whole bool) {
	whole = true
	for i, tokens := range d.open {
		id := stateID(i)
		inadequacies := r.inadequaciesOn(id, tokens)
		for _, inad := range inadequacies {
			g := treeBuilder{round: r, state: id, core: d.lalr.machine.states[id].core, room: width}
			g.grow(inad)
			whole = whole && !g.cut
		}
		r.classify(d.lalr.machine.states[id].core, inadequacies)
		r.inadequacies[id] = inadequacies
	}
	return whole
}

// dropConflicts stops following the tokens that have a conflict at full depth.
func (d *deepener) dropConflicts(states []*state, bases []stateID) (dropped bool) {
	for i, s := range states {
		open := d.open[bases[i]]
		for _, br := range s.decided {
			if open.has(br.token) && slices.ContainsFunc(br.leaves(), func(o *outcome) bool { return o.conflict != nil }) {
				open.remove(br.token)
				dropped = true
			}
		}
	}
	return dropped
}

// giveUp marks every token that was still being followed as an exhausted conflict.
func (d *deepener) giveUp() *machine {
	r := d.newRound(d.lalr, 1)
	for id, s := range d.lalr.machine.states {
		for _, inad := range r.inadequaciesOn(stateID(id), d.open[id]) {
			if !d.open[id].has(inad.token) || len(inad.contributions) < 2 {
				continue
			}
			i, _ := s.decided.find(inad.token)
			if s.decided[i].peekFirst && s.decided[i].conflict == nil {
				continue // Precedence has an answer.
			}
			marked := *s.decided[i].outcome
			marked.conflict = joinConflicts(marked.conflict, d.conflictOf(inad.text().tokens, inad.sides()))
			marked.conflict.Exhausted = true
			s.decided[i].outcome = &marked
		}
	}
	return d.lalr.machine
}

func (inad *inadequacy) sides() []*side {
	sides := make([]*side, len(inad.contributions))
	for i, con := range inad.contributions {
		sides[i] = con.side
	}
	return sides
}

// treeBuilder extends one inadequacy with the longer strings that can decide it.
type treeBuilder struct {
	*round
	state stateID
	core  *core
	room  int  // How many more conflicting strings the tree may follow to their end.
	cut   bool // Some string was left out for lack of room.
}

func (g *treeBuilder) grow(inad *inadequacy) {
	if !g.mayWantMore(inad) {
		return
	}
	text := inad.text()
	if len(text.tokens) == g.depth || inad.token == End {
		g.room--
		return
	}
	further := g.extend(inad, text)
	for i, next := range further {
		if g.room <= 0 || g.budget.exhausted() {
			further = further[:i]
			g.cut = true
			break
		}
		g.grow(next)
	}
	if len(further) > 0 {
		g.linkFallbacks(further)
		inad.further = further
	}
}

// mayWantMore reports whether some context could need another token to decide inad.
func (g *treeBuilder) mayWantMore(inad *inadequacy) bool {
	if len(inad.contributions) < 2 {
		return false
	}
	_, contested, complete := g.resolutions(g.core, inad)
	return !complete || slices.ContainsFunc(contested, resolution.wantsMore)
}

// extend returns an inadequacy for each token that some side of inad can read after text.
func (g *treeBuilder) extend(inad *inadequacy, text *prefix) []*inadequacy {
	contributions := make([]contribution, len(inad.contributions))
	follows := make([]tokenSet, len(inad.contributions))
	tokens := g.newSet()
	for i, con := range inad.contributions {
		contributions[i] = contribution{side: con.side, origin: g.origins.ofSide(g.core, con.side, text)}
		follows[i] = g.lalr.sideAfter(g.state, con.side, text)
		tokens.addAll(follows[i])
	}
	var further []*inadequacy
	for t := range tokens.all() {
		next := &inadequacy{prefix: text, token: t}
		for i, con := range contributions {
			if follows[i].has(t) {
				con.asFallback = g.hasFallback(follows[i], t)
				next.contributions = append(next.contributions, con)
			}
		}
		further = append(further, next)
	}
	g.budget.spend(len(further))
	return further
}
