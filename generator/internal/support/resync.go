package support

import (
	"slices"
	"strings"
)

// resync drops the current element of a list, up to a token from which the parser goes on.
// It prefers to drop as many opening brackets as closing ones, and then as little as it can.
func (d *lrDoctor) resync(bad int) (best lrEdit) {
	starts := d.elementStarts(bad)
	for _, pass := range [...]struct {
		isBalanced      bool
		proof, farthest int
	}{{true, lrProof, 1000}, {false, 4 * lrProof, 200}, {false, lrProof, lrEndless}} {
		for _, from := range starts {
			d.goBefore(from)
			start, pending := d.startAt(from)
			for to, open := from+1, 0; to-bad < pass.farthest && d.tokens[to-1] != lrEOF && (best.reach == 0 || to-from < best.to-best.from); to++ {
				d.fill(to + 1)
				d.steps++
				_, nesting := d.probe.bracket(d.tokens[to-1])
				open += nesting
				if pass.isBalanced && open < 0 {
					break
				}
				if to < bad || pass.isBalanced && open > 0 {
					continue
				}
				if outcome := d.follow(&start, pending, to, to+pass.proof, bad, nil); outcome.reach >= to+pass.proof {
					best = lrEdit{from: from, to: to, lrOutcome: outcome}
				}
			}
		}
		if best.reach > 0 {
			break
		}
	}
	return best
}

// elementStarts returns the first token of the current element of the innermost lists, and the separator before each.
func (d *lrDoctor) elementStarts(bad int) (starts []int) {
	const most = 8
	d.goTo(bad)
	d.steps += len(d.probe.base) / 8
	if d.isBetweenElements() {
		starts = append(starts, bad)
	}
	var states []int32
	for _, e := range slices.Backward(d.probe.base) {
		if d.probe.inList[e.state] == 0 || slices.Contains(states, e.state) {
			continue
		}
		states = append(states, e.state)
		for _, from := range [...]int{e.next, e.next - 1} {
			if from >= 0 && !slices.Contains(starts, from) && (from == e.next || d.probe.isSeparator(d.tokens[from])) {
				starts = append(starts, from)
			}
		}
		if len(starts) >= most {
			break
		}
	}
	return starts
}

// isBetweenElements reports whether the next token could start an element of a list.
// The element before it is then whole, though the parser may not have ended it yet.
func (d *lrDoctor) isBetweenElements() bool {
	return slices.ContainsFunc(d.probe.favourites, func(tok lrToken) bool {
		tokens := []lrToken{tok}
		return d.probe.admit(tokens, 1, d.buffers[0]) != lrReject && d.probe.inList[d.shifter(tokens)] != 0
	})
}

// bracket returns the kind of a bracket, with 1 if it opens and -1 if it closes. Other tokens have 0.
func (t *lrTables) bracket(tok lrToken) (kind, nesting int) {
	if tok == lrInvalid {
		return 0, 0
	}
	switch name := t.names[tok]; name {
	case `"("`, `"["`, `"{"`, "Indent":
		return strings.IndexByte("([{", name[1]) + 1, 1
	case `")"`, `"]"`, `"}"`, "Dedent":
		return strings.IndexByte(")]}", name[1]) + 1, -1
	}
	return 0, 0
}

// isSeparator reports whether a token could stand between the elements of a list.
func (t *lrTables) isSeparator(tok lrToken) bool {
	_, nesting := t.bracket(tok)
	return nesting == 0 && t.isLiteral(tok)
}

// closeAt drops the tokens from an index on, and finishes all that is begun before it.
// Where precedence forbids that ending it goes back further, and at last gives up the script.
func (d *lrDoctor) closeAt(cut int) {
	for back := 1; ; cut, back = max(0, cut-back), 2*back {
		d.goTo(cut)
		cut = d.at
		ending := d.probe.ending()
		d.goBefore(cut)
		trial, ok := d.probe.fork(nil), ending != nil
		tokens := slices.Concat(d.tokens[d.at:cut], ending, make([]lrToken, d.probe.lookahead))
		for i := 0; ok && i < cut-d.at+len(ending); i++ {
			ok = trial.step(tokens[i:], 0) != lrReject
		}
		if ok {
			d.apply(lrEdit{from: cut, to: cut, tokens: ending})
			return
		}
		if cut == 0 {
			d.lrScript = lrScript{}
			return
		}
	}
}

// ending returns few tokens that finish every rule on the stack, up to lrEOF, or nil.
func (p *lrProbe) ending() (tokens []lrToken) {
	type way struct {
		state  int32
		tokens []lrToken
	}
	for height, top := len(p.base), p.topState(); ; {
		// A rule of one symbol so far only changes the top state. Find the shortest way to a longer one.
		var best []lrToken
		exit := lrExit{lrRule: lrRule{length: -1}}
		ways := []way{{state: top}}
		for i := 0; i < len(ways); i++ {
			for _, e := range p.exits[ways[i].state] {
				next := way{tokens: slices.Concat(ways[i].tokens, e.tokens)}
				if exit.length >= 0 && len(next.tokens) >= len(best) {
					continue
				}
				if e.length != 1 {
					best, exit = next.tokens, e
				} else if next.state = p.gotos[e.column][p.base[height-2].state]; !slices.ContainsFunc(ways, func(w way) bool {
					return w.state == next.state && len(w.tokens) <= len(next.tokens)
				}) {
					ways = append(ways, next)
				}
			}
		}
		if exit.length < 0 {
			return nil
		}
		if tokens = append(tokens, best...); exit.length == 0 {
			return tokens
		}
		height -= exit.length - 1
		top = p.gotos[exit.column][p.base[height-2].state]
	}
}
