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
// It runs the same round as for one token, on the LR(1) machine, with questions that
// are trees of LALR(k) strings. Where LALR(k) still has two sides on a string, that
// string is tainted and the machine splits again, so what remains is a conflict of
// canonical LR(k).
//
// An ambiguous grammar has conflicts on nearly every string, and whole trees would be
// wasted on it. So trees first follow only a few conflicting strings. If one of them
// proves a real conflict, the token keeps its one-token default and is dropped; the
// rest are asked again with wider trees.
type deepener struct {
	*builder
	lalr *lookahead
	open []tokenSet // By state: the tokens that are still being followed.
}

// firstWidth and widening set how many conflicting strings a tree follows in each attempt.
const firstWidth, widening = 1, 16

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
		whole := d.askAll(r, width)
		states, bases, ok := r.refine()
		if !ok {
			return d.giveUp()
		}
		if dropped := !b.options.Leftmost && d.dropConflicts(states, bases); whole && !dropped {
			return merge(states, bases)
		}
		width = min(width, math.MaxInt/widening) * widening
	}
	return base
}

// askAll grows a tree for each open token, and reports whether all are whole.
func (d *deepener) askAll(r *round, width int) (whole bool) {
	whole = true
	for i, tokens := range d.open {
		id := stateID(i)
		questions := r.pose(id, tokens)
		for _, q := range questions {
			g := grower{round: r, state: id, core: d.lalr.machine.states[id].core, room: width}
			g.grow(q)
			whole = whole && !g.cut
		}
		r.survey(d.lalr.machine.states[id].core, questions)
		r.questions[id] = questions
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
		for _, q := range r.pose(stateID(id), d.open[id]) {
			if !d.open[id].has(q.token) || len(q.claims) < 2 {
				continue
			}
			i, _ := s.decided.find(q.token)
			marked := *s.decided[i].outcome
			marked.conflict = joinConflicts(marked.conflict, d.conflictOf(q.text().tokens, q.sides()))
			marked.conflict.Exhausted = true
			s.decided[i].outcome = &marked
		}
	}
	return d.lalr.machine
}

func (q *question) sides() []*side {
	sides := make([]*side, len(q.claims))
	for i, cl := range q.claims {
		sides[i] = cl.side
	}
	return sides
}

// grower extends one question with the longer strings that can decide it.
type grower struct {
	*round
	state stateID
	core  *core
	room  int  // How many more conflicting strings the tree may follow to their end.
	cut   bool // Some string was left out for lack of room.
}

func (g *grower) grow(q *question) {
	if !g.mayWantMore(q) {
		return
	}
	text := q.text()
	if len(text.tokens) == g.depth || q.token == End {
		g.room--
		return
	}
	further := g.extend(q, text)
	for i, next := range further {
		if g.room <= 0 || g.budget.exhausted() {
			further, g.cut = further[:i], true
			break
		}
		g.grow(next)
	}
	if len(further) > 0 {
		g.linkFallbacks(further)
		q.further = further
	}
}

func (g *grower) mayWantMore(q *question) bool {
	if len(q.claims) < 2 {
		return false
	}
	_, contests, complete := g.verdicts(g.core, q)
	return !complete || slices.ContainsFunc(contests, verdict.wantsMore)
}

// extend returns a question for each token that some side of q can read after text.
func (g *grower) extend(q *question, text *prefix) []*question {
	claims := make([]claim, len(q.claims))
	follows := make([]tokenSet, len(q.claims))
	tokens := g.newSet()
	for i, cl := range q.claims {
		claims[i] = claim{side: cl.side, origin: g.origins.ofSide(g.core, cl.side, text)}
		follows[i] = g.lalr.sideAfter(g.state, cl.side, text)
		tokens.addAll(follows[i])
	}
	var further []*question
	for t := range tokens.all() {
		next := &question{prefix: text, token: t}
		for i, cl := range claims {
			if follows[i].has(t) {
				cl.asFallback = g.hasFallback(follows[i], t)
				next.claims = append(next.claims, cl)
			}
		}
		further = append(further, next)
	}
	g.budget.spend(len(further))
	return further
}
