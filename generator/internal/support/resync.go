package support

import (
	"slices"
	"strings"
)

// lrResyncPass is one attempt to drop an element.
type lrResyncPass struct {
	// isBalanced means that it drops as many opening brackets as closing ones.
	isBalanced bool
	// proof is how many tokens must then parse, and farthest how many after the error it may drop.
	proof, farthest int
}

// A balanced drop is likely to be right even if it is long. Any other needs more proof, and only the last resort has no bound.
var lrResyncPasses = [...]lrResyncPass{{true, lrProof, 1000}, {false, 4 * lrProof, 200}, {false, lrProof, lrEndless}}

// resync drops the current element of a list, and as little after it as lets the parser go on.
func (r *lrRecovery) resync(bad int) (best lrEdit) {
	starts := r.elementStarts(bad)
	for i := 0; i < len(lrResyncPasses) && best.reach == 0; i++ {
		pass := lrResyncPasses[i]
		for _, from := range starts {
			trial, open := r.trialAt(from), 0
			for to := from + 1; to-bad < pass.farthest && r.tokens[to-1] != lrEOF && (best.reach == 0 || to-from < best.to-best.from); to++ {
				r.fill(to + 1)
				r.steps++
				_, nesting := r.bracket(r.tokens[to-1])
				open += nesting
				if pass.isBalanced && open < 0 {
					break
				}
				if to < bad || pass.isBalanced && open > 0 {
					continue
				}
				if outcome := r.follow(trial, to, to+pass.proof, bad, nil); outcome.reach >= to+pass.proof {
					best = lrEdit{from: from, to: to, lrOutcome: outcome}
				}
			}
		}
	}
	return best
}

// lrMostElementStarts bounds how many of the lists around an error are tried.
// lrNodesPerStep is how many nodes can be looked at in the time of one step.
const lrMostElementStarts, lrNodesPerStep = 8, 8

// elementStarts returns the first token of the current element of the innermost lists, and the separator before each.
func (r *lrRecovery) elementStarts(bad int) (starts []int) {
	stack := r.stacks[min(bad, len(r.stacks)-1)]
	r.steps += int(r.nodes[stack].height) / lrNodesPerStep
	if r.isBetweenElements(stack) {
		starts = append(starts, bad)
	}
	var states []int32
	for count := r.nodes[stack].height; count >= 0 && len(starts) < lrMostElementStarts; count-- {
		if state := r.nodes[stack].state; r.startsElement[state] == 1 && !slices.Contains(states, state) {
			states = append(states, state)
			// Nodes are made in the order of the tokens, so a node's number tells which was next.
			after, _ := slices.BinarySearch(r.stacks, stack+1)
			first := after - 1
			starts = lrAddOnce(starts, first)
			if first > 0 && r.isSeparator(r.tokens[first-1]) {
				starts = lrAddOnce(starts, first-1)
			}
		}
		stack = r.nodes[stack].below
	}
	return starts
}

func lrAddOnce(list []int, n int) []int {
	if slices.Contains(list, n) {
		return list
	}
	return append(list, n)
}

// isBetweenElements reports whether the next token could start an element of a list.
// The element before it is then whole, though the parser may not have ended it yet.
func (r *lrRecovery) isBetweenElements(stack lrStack) bool {
	return slices.ContainsFunc(r.insertable, func(tok lrToken) bool {
		tokens := []lrToken{tok}
		if lrPeeks {
			return r.admit(stack, tokens, 1) != lrReject && r.startsElement[r.shifter(stack, tokens)] == 1
		} else {
			shifted, kind := r.step(stack, tokens)
			return kind != lrReject && r.startsElement[r.nodes[r.nodes[shifted].below].state] == 1
		}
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
