package support

import "slices"

// closeAt drops the tokens from an index on, and finishes all that is begun before it.
// Where precedence forbids that ending it goes back further, and at last gives up the script.
func (r *lrRecovery) closeAt(cut int) {
	cut = min(cut, len(r.stacks)-1)
	for back := 1; ; back *= 2 {
		ending := r.shortestEnding(r.stacks[cut])
		if lrMarksEnd && ending != nil {
			ending = r.withEndMark(cut, ending)
		}
		if ending != nil && r.accepts(r.trialAt(cut), ending) {
			r.apply(lrEdit{from: cut, to: cut, tokens: ending})
			return
		}
		if cut == 0 {
			r.lrScript = lrScript{}
			return
		}
		cut = max(0, cut-back)
	}
}

// withEndMark returns an ending with the mark that a test of the gap before the end of input needs, if any.
func (r *lrRecovery) withEndMark(cut int, ending []lrToken) []lrToken {
	for _, gap := range lrPossibleGaps {
		marked := ending
		if mark := lrAfterGap(lrEOF, gap); mark != lrEOF {
			marked = slices.Insert(slices.Clone(ending), len(ending)-1, mark)
		}
		if r.accepts(r.trialAt(cut), marked) {
			return marked
		}
	}
	return ending
}

// accepts reports whether a trial shifts all of an ending, whose last token is lrEOF.
func (r *lrRecovery) accepts(trial lrTrial, ending []lrToken) bool {
	tokens := slices.Concat(trial.pending, ending, make([]lrToken, lrLookahead))
	_, rest, _ := r.feed(trial.stack, tokens)
	return len(rest) <= lrLookahead
}

// shortestEnding returns few tokens that finish every rule on the stack, up to lrEOF, or nil.
func (r *lrRecovery) shortestEnding(stack lrStack) (tokens []lrToken) {
	below, top := r.nodes[stack].below, r.nodes[stack].state
	for {
		way, exit := r.shortestExit(below, top)
		if exit == nil {
			return nil
		}
		tokens = append(tokens, way...)
		length, column := exit[0], exit[1]
		if length == 0 {
			return tokens
		}
		for range length - 1 {
			below = r.nodes[below].below
		}
		top = r.gotos[column][r.nodes[below].state]
	}
}

// shortestExit returns the fewest tokens that finish a rule which began under the top state, and the exit row of that rule.
// A rule of one symbol so far only changes the top state, so the search goes on through those.
func (r *lrRecovery) shortestExit(below lrStack, top int32) (best, exit []lrToken) {
	type way struct {
		state  int32
		tokens []lrToken
	}
	ways := []way{{state: top}}
	for i := 0; i < len(ways); i++ {
		for _, number := range r.exits[ways[i].state] {
			row := r.exitRows[number]
			tokens := slices.Concat(ways[i].tokens, row[2:])
			if exit != nil && len(tokens) >= len(best) {
				continue
			}
			if row[0] != 1 {
				best, exit = tokens, row
				continue
			}
			state := r.gotos[row[1]][r.nodes[below].state]
			if !slices.ContainsFunc(ways, func(w way) bool { return w.state == state && len(w.tokens) <= len(tokens) }) {
				ways = append(ways, way{state, tokens})
			}
		}
	}
	return best, exit
}
