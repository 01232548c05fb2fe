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

// reindent treats an error at the start of a line, if it can. It tries that line and the one before at
// each indentation around them, alone and with the lines that share theirs, and takes what parses furthest.
func (l *lrLayoutDoctor) reindent(bad int) bool {
	const mostLevels = 6
	lines, at, end := l.linesAround(bad)
	if at == len(lines) {
		return false
	}
	levels := []string{lines[max(0, at-1)].indentation, lines[min(at+1, len(lines)-1)].indentation, ""}
	levels = append(levels, levels[0]+" ")
	for _, line := range slices.Backward(lines[:at+1]) {
		if len(levels) < mostLevels && !slices.Contains(levels, line.indentation) {
			levels = append(levels, line.indentation)
		}
	}
	from := lines[0].first
	for from > 0 && l.isIndentation(l.tokens[from-1], l.spans[from-1]) && l.tokens[from-1] != l.kinds.dedent {
		from--
	}
	window := lrScript{l.tokens[from:end], l.spans[from:end]}
	l.goBefore(from)
	var best map[int]string
	bestReach := l.spans[min(lines[at].first+lrProof, end-1)].start - 1
	for _, withPeers := range [...]bool{false, true} {
		for i := at; i >= max(0, at-1); i-- {
			for _, level := range levels {
				if level == lines[i].indentation || bestReach == lrEndless {
					continue
				}
				moved := lrMoveLines(lines[i:], level, withPeers)
				if reach := l.reachOf(from, l.indented(window, moved), end); reach > bestReach {
					best, bestReach = moved, reach
				}
			}
		}
	}
	if best == nil {
		return false
	}
	maps.Copy(l.chosen, best)
	l.replace(from, end, l.indented(window, nil))
	l.settled = min(l.settled, from)
	return true
}

// linesAround returns the lines from the last outermost one that is two or more before a token's, to the next after it.
// The token is in lines[at] or in its indentation, and end is the index after the first token of the last line.
// There are none if they are more than dense errors can afford.
func (l *lrLayoutDoctor) linesAround(token int) (lines []lrLine, at, end int) {
	farthest := lrEndless
	if l.isDense(token) {
		farthest = 100
	}
	note := func(i int) (isOutermost bool) {
		before := i - 1
		for before >= 0 && l.isIndentation(l.tokens[before], l.spans[before]) {
			before--
		}
		if l.steps++; before >= 0 && l.tokens[before] != l.kinds.newline {
			return false
		}
		offset, indentation := l.indentationAt(l.spans[i].start)
		lines = append(lines, lrLine{i, offset, indentation})
		return indentation == ""
	}
	for i := token - 1; i >= 0; i-- {
		if token-i > farthest {
			return nil, 0, 0
		}
		if !l.isIndentation(l.tokens[i], l.spans[i]) && note(i) && len(lines) > 1 {
			break
		}
	}
	slices.Reverse(lines)
	at = len(lines)
	for end = token; l.tokens[end] != lrEOF; end++ {
		if l.fill(end + 2); end-token > farthest {
			return nil, 0, 0
		}
		if !l.isIndentation(l.tokens[end], l.spans[end]) && note(end) && len(lines) > at+1 {
			break
		}
	}
	if at < len(lines) && slices.Contains(l.tokens[token:lines[at].first], l.kinds.newline) {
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
func (l *lrLayoutDoctor) reachOf(from int, script lrScript, to int) int {
	l.fill(to + l.probe.lookahead)
	trial := l.probe.fork(l.buffers[0])
	tokens := slices.Concat(l.tokens[l.at:from], script.tokens, l.tokens[to:to+l.probe.lookahead])
	for i := range len(tokens) - l.probe.lookahead {
		if trial.step(tokens[i:], 0) == lrReject {
			return script.spans[max(0, i-from+l.at)].start
		}
	}
	return lrEndless
}
