package lrcore

import (
	"math"
	"slices"
)

// budget bounds the search for longer lookahead by steps, so that the result is
// the same on every machine.
type budget struct {
	left int
	// reserve is kept for a split in stages, which follows an attempt that may have spent the rest.
	reserve int
}

func (b *budget) drawReserve() {
	b.left = max(b.left, b.reserve)
	b.reserve = 0
}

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
// rest are tried again with wider trees. A token that costs too many steps is abandoned:
// it keeps that default too, and its conflict is marked as exhausted.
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
		d.open[id] = b.unsettledTokens(s)
	}
	b.budget.left = b.options.Budget
	b.budget.reserve = b.options.Budget
	if b.options.Leftmost && d.hasOpen() {
		return d.settleLeaves()
	}
	forksAnyway := false
	for width := firstWidth; d.hasOpen(); width = widen(width) {
		r, whole := d.growTrees(width)
		if width == firstWidth && !b.budget.exhausted() && d.dropProved(r) {
			forksAnyway = b.options.Forks
			r, whole = d.growTrees(width)
		}
		if forksAnyway && d.dropVarying(r) {
			r, whole = d.growTrees(width)
		}
		if !d.hasOpen() {
			break
		}
		if b.budget.exhausted() {
			return d.giveUp()
		}
		result, ok := d.refineOrAbandon(r)
		if !ok {
			return d.giveUp()
		}
		dropped := d.dropConflicts(result)
		if whole && !dropped {
			m, _ := merge(result.states, result.bases)
			return m
		}
	}
	return base
}

func widen(width int) int {
	return min(width, math.MaxInt/widening) * widening // The minimum prevents overflow.
}

// unsettledTokens returns the tokens on which s has a conflict or would peek first, or nil.
func (b *builder) unsettledTokens(s *state) (tokens tokenSet) {
	for _, br := range s.decided {
		if br.conflict != nil || br.peekFirst {
			if tokens == nil {
				tokens = b.newSet()
			}
			tokens.add(br.token)
		}
	}
	return tokens
}

func (d *deepener) hasOpen() bool {
	return slices.ContainsFunc(d.open, func(tokens tokenSet) bool { return !tokens.empty() })
}

// growTrees returns a round with a tree for each open token, and reports whether all are whole.
func (d *deepener) growTrees(width int) (r *round, whole bool) {
	r = d.newRound(d.lalr, d.options.K)
	whole = true
	for i, tokens := range d.open {
		id := stateID(i)
		r.inadequacies[id] = r.inadequaciesOn(id, tokens)
		for _, inad := range r.inadequacies[id] {
			if !r.growTree(id, inad, width) {
				whole = false
			}
		}
		r.classify(id, r.inadequacies[id])
	}
	return r, whole
}

// growTree grows the tree of inad afresh, and reports whether it is whole.
func (r *round) growTree(id stateID, inad *inadequacy, width int) (whole bool) {
	g := treeBuilder{round: r, state: id, core: r.lalr.machine.states[id].core, room: width}
	inad.further = nil
	g.grow(inad)
	return !g.cut
}

// settleLeaves is deepen for [Options.Leftmost], where conflicts are settled leaf by leaf
// and so every branch counts. All trees widen in step, so that it is the largest that are
// unfinished if the budget runs out.
func (d *deepener) settleLeaves() *machine {
	r := d.newRound(d.lalr, d.options.K)
	var growing []task
	for i, tokens := range d.open {
		r.inadequacies[i] = r.inadequaciesOn(stateID(i), tokens)
		for _, inad := range r.inadequacies[i] {
			growing = append(growing, task{state: stateID(i), inad: inad})
		}
	}
	for width := widening; len(growing) > 0 && !d.budget.exhausted(); width = widen(width) {
		growing = slices.DeleteFunc(growing, func(t task) bool { return r.growTree(t.state, t.inad, width) })
	}
	unfinished := map[*inadequacy]bool{}
	for _, t := range growing {
		unfinished[t.inad] = true
	}
	for i, inadequacies := range r.inadequacies {
		id := stateID(i)
		r.inadequacies[id] = nil
		for _, inad := range inadequacies {
			if unfinished[inad] || unfinished[inad.fallback] {
				d.abandon(id, inad)
			} else {
				r.inadequacies[id] = append(r.inadequacies[id], inad)
			}
		}
		r.classify(id, r.inadequacies[id])
	}
	result, ok := d.refineOrAbandon(r)
	if !ok {
		return d.pruned(d.giveUp())
	}
	m, _ := merge(result.states, result.bases)
	if result.abandoned != nil {
		return d.pruned(m)
	}
	return m
}

// pruned returns m without the states that only a shift leads to which has since lost a tie.
func (d *deepener) pruned(m *machine) *machine {
	d.budget.left = math.MaxInt
	r := d.newRound(newLookahead(d.reader, m), 1)
	r.taint()
	result, _ := r.split(math.MaxInt) // With no inadequacy it makes no copy.
	return newMachine(result.states)
}

// refineOrAbandon refines, and marks the tokens that were too costly for that.
func (d *deepener) refineOrAbandon(r *round) (refinement, bool) {
	result, ok := r.refine()
	abandoned := map[stateID][]*inadequacy{}
	for _, t := range result.abandoned {
		if d.open[t.state].has(t.inad.token) {
			abandoned[t.state] = append(abandoned[t.state], t.inad)
			d.abandon(t.state, t.inad)
		}
	}
	for i, s := range result.states {
		for _, inad := range abandoned[result.bases[i]] {
			d.markExhausted(s, inad)
		}
	}
	return result, ok
}

// dropProved stops following the tokens whose conflict at full depth can be shown without a split.
func (d *deepener) dropProved(r *round) (dropped bool) {
	if d.options.Method == LALR {
		return false
	}
	for i, inadequacies := range r.inadequacies {
		for _, inad := range inadequacies {
			if d.open[i].has(inad.token) && r.hasRealConflict(stateID(i), inad) {
				d.open[i].remove(inad.token)
				dropped = true
			}
		}
	}
	return dropped
}

// dropVarying stops following the tokens whose trees would need a split. For a parser that
// forks anyway, one more fork is cheaper than the copies of states, and the search for them.
func (d *deepener) dropVarying(r *round) (dropped bool) {
	for i, inadequacies := range r.inadequacies {
		for _, inad := range inadequacies {
			if d.open[i].has(inad.token) && inad.varies() {
				d.open[i].remove(inad.token)
				dropped = true
			}
		}
	}
	return dropped
}

// dropConflicts stops following the tokens that have a conflict at full depth.
func (d *deepener) dropConflicts(result refinement) (dropped bool) {
	for i, s := range result.states {
		open := d.open[result.bases[i]]
		for _, br := range s.decided {
			if open.has(br.token) && slices.ContainsFunc(br.leaves(), func(o *outcome) bool { return o.conflict != nil }) {
				open.remove(br.token)
				dropped = true
			}
		}
	}
	return dropped
}

// giveUp abandons every token that was still being followed.
func (d *deepener) giveUp() *machine {
	r := d.newRound(d.lalr, 1)
	for id, tokens := range d.open {
		for _, inad := range r.inadequaciesOn(stateID(id), tokens) {
			d.abandon(stateID(id), inad)
		}
	}
	return d.lalr.machine
}

// abandon stops following the token of inad, which keeps its one-token outcome.
func (d *deepener) abandon(id stateID, inad *inadequacy) {
	if d.open[id].has(inad.token) {
		d.open[id].remove(inad.token)
		d.markExhausted(d.lalr.machine.states[id], inad)
	}
}

// markExhausted gives s an exhausted conflict between all sides of inad.
func (d *deepener) markExhausted(s *state, inad *inadequacy) {
	i, found := s.decided.find(inad.token)
	if !found || len(inad.contributions) < 2 {
		return
	}
	marked := *s.decided[i].outcome
	if marked.peekFirst && marked.conflict == nil {
		return // Precedence has an answer.
	}
	if marked.conflict != nil {
		d.breakTie(s.core, &marked, inad.sides(), inad.text())
	}
	marked.conflict = joinConflicts(marked.conflict, d.conflictOf(inad.text().tokens, inad.sides()))
	marked.conflict.Exhausted = true
	s.decided[i].outcome = &marked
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
