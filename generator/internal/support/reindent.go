package support

import (
	"maps"
	"slices"
)

// lrLine is a line of tokens: the index of the first, its offset in the text, and its indentation.
type lrLine struct {
	first, offset int
	indentation   string
}

// lrMostLevels bounds the indentations that are tried for a line.
// lrFarthestDenseLine is how many tokens away the lines around an error may start and end, where errors are dense.
const lrMostLevels, lrFarthestDenseLine = 6, 100

// reindent mends an error at the start of a line, if it can. It tries that line and the one before at
// each indentation around them, alone and with the lines that share theirs, and takes what parses furthest.
func (r *lrRecovery) reindent(bad int) bool {
	lines, at, end := r.linesAround(bad)
	if at == len(lines) {
		return false
	}
	levels := []string{lines[max(0, at-1)].indentation, lines[min(at+1, len(lines)-1)].indentation, ""}
	levels = append(levels, levels[0]+" ")
	for _, line := range slices.Backward(lines[:at+1]) {
		if len(levels) < lrMostLevels && !slices.Contains(levels, line.indentation) {
			levels = append(levels, line.indentation)
		}
	}
	from := lines[0].first
	for from > 0 && lrIsIndentation(r.tokens[from-1], r.spans[from-1]) && r.tokens[from-1] != lrDedent {
		from--
	}
	window := lrScript{r.tokens[from:end], r.spans[from:end]}
	var best map[int]string
	bestReach := r.spans[min(lines[at].first+lrProof, end-1)].start - 1
	for _, withPeers := range [...]bool{false, true} {
		for i := at; i >= max(0, at-1); i-- {
			for _, level := range levels {
				if level == lines[i].indentation || bestReach == lrEndless {
					continue
				}
				moved := lrMoveLines(lines[i:], level, withPeers)
				if reach := r.reachOf(from, r.indented(window, moved), end); reach > bestReach {
					best, bestReach = moved, reach
				}
			}
		}
	}
	if best == nil {
		return false
	}
	maps.Copy(r.indentations, best)
	r.replaceLines(from, end, r.indented(window, nil))
	r.settled = min(r.settled, from)
	return true
}

// linesAround returns the lines from the last outermost one that is two or more before a token's, to the next after it.
// The token is in lines[at] or in its indentation, and end is the index after the first token of the last line.
// There are none if they are more than dense errors can afford.
func (r *lrRecovery) linesAround(token int) (lines []lrLine, at, end int) {
	farthest := lrEndless
	if r.isDense(token) {
		farthest = lrFarthestDenseLine
	}
	note := func(i int) (isOutermost bool) {
		before := i - 1
		for before >= 0 && lrIsIndentation(r.tokens[before], r.spans[before]) {
			before--
		}
		r.steps++
		if before >= 0 && r.tokens[before] != lrNewline {
			return false
		}
		offset, indentation := r.indentationAt(r.spans[i].start)
		lines = append(lines, lrLine{i, offset, indentation})
		return indentation == ""
	}
	for i := token - 1; i >= 0; i-- {
		if token-i > farthest {
			return nil, 0, 0
		}
		if !lrIsIndentation(r.tokens[i], r.spans[i]) && note(i) && len(lines) > 1 {
			break
		}
	}
	slices.Reverse(lines)
	at = len(lines)
	for end = token; r.tokens[end] != lrEOF; end++ {
		r.fill(end + 2)
		if end-token > farthest {
			return nil, 0, 0
		}
		if !lrIsIndentation(r.tokens[end], r.spans[end]) && note(end) && len(lines) > at+1 {
			break
		}
	}
	if at < len(lines) && slices.Contains(r.tokens[token:lines[at].first], lrNewline) {
		at = len(lines) // The token is further on in its line.
	}
	return lines, at, end + 1
}

// lrMoveLines gives an indentation to the first line, and if asked to its peers in the same block.
func lrMoveLines(lines []lrLine, indentation string, withPeers bool) map[int]string {
	moved := map[int]string{}
	for i, line := range lines {
		if i > 0 && (!withPeers || len(line.indentation) < len(lines[0].indentation)) {
			break
		}
		if line.indentation == lines[0].indentation {
			moved[line.offset] = indentation
		}
	}
	return moved
}

// reachOf returns the offset of the first token that the parser would reject, with a script in
// place of the tokens from one index up to another. It is lrEndless if that is none of the script's.
func (r *lrRecovery) reachOf(from int, script lrScript, to int) int {
	r.fill(to + lrLookahead)
	trial := r.trialAt(from)
	stack := trial.stack
	tokens := slices.Concat(trial.pending, script.tokens, r.tokens[to:to+lrLookahead])
	for i := range len(tokens) - lrLookahead {
		var kind lrAction
		stack, kind = r.step(stack, tokens[i:])
		if kind == lrReject {
			return script.spans[max(0, i-len(trial.pending))].start
		}
	}
	return lrEndless
}
