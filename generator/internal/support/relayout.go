package support

import (
	"slices"
	"strings"
)

// layOutAgain is the first resort where lines and indentation are tokens, and reports whether it has changed any.
//
// There one fault changes tokens far from it, beyond the reach of any edit: an open bracket hides
// every later line end, and a stray Indent has a stray Dedent. At the first error it mends the
// line ends of the whole input, and at each later one the indentation around it.
func (r *lrRecovery) layOutAgain(bad int) (isChanged bool) {
	if r.indentations != nil {
		return len(r.in.syntax) <= r.in.maxErrors && !r.isSpent() && r.reindent(bad)
	}
	r.indentations = map[int]string{}
	r.fillAll()
	if lines, isChanged := r.breakLines(); isChanged {
		r.replaceLines(0, len(r.tokens), r.indented(lines, nil))
	}
	r.unread = r.lrScript
	r.lrScript = lrScript{}
	r.stacks = r.stacks[:1]
	return true
}

func lrIsIndentation(tok lrToken, span lrSpan) bool {
	return tok == lrIndent || tok == lrDedent || tok == lrInvalid && span.start >= span.end
}

// lrBytesPerStep is how many bytes can be looked at in the time of one step.
const lrBytesPerStep = 64

// indentationAt returns the offset of the line that holds an offset, and how that line starts.
func (r *lrRecovery) indentationAt(offset int) (line int, indentation string) {
	line = lrLineStart(r.in.src, r.in.begin, offset)
	r.steps += (offset - line) / lrBytesPerStep
	if indentation, ok := r.indentations[line]; ok {
		return line, indentation
	}
	return line, lrIndentationOf(r.in.src[line:offset])
}

// kindOfBracket returns 1, 2 or 3 for an opening bracket, the negative for its closing one, and otherwise 0.
func (r *lrRecovery) kindOfBracket(i int) int {
	text := r.in.src[r.spans[i].start:max(r.spans[i].start, r.spans[i].end)]
	if lrBracketDepth(r.tokens[i], text) == 0 {
		return 0
	}
	bracket := text[strings.IndexAny(text, "()[]{}")]
	return strings.IndexByte("([{", bracket) - strings.IndexByte(")]}", bracket)
}

// breakLines returns the tokens without those of indentation, and reports whether it has moved
// a line end. A bracket that nothing closes ends before the first line that looks like a new
// statement, and a surplus bracket of the wrong kind closes nothing.
func (r *lrRecovery) breakLines() (lines lrScript, isChanged bool) {
	count := slices.Index(r.tokens, lrEOF) + 1
	closable := make([]int, count+1) // How many open brackets the tokens from each on could close.
	for i := count - 1; i >= 0; i-- {
		closable[i] = max(0, closable[i+1]-max(-1, min(1, r.kindOfBracket(i))))
	}
	var open []int
	var statement string // The indentation of the current statement.
	last := lrSpan{r.in.begin, r.in.begin}
	for i, tok := range r.tokens[:count] {
		span, kind := r.spans[i], r.kindOfBracket(i)
		if tok == lrNewline || lrIsIndentation(tok, span) {
			continue
		}
		lineEnd := lrLineEndOr(r.in.src, last.end, span.start)
		isJoined := strings.HasPrefix(strings.TrimLeft(r.in.src[last.end:span.start], " \t"), `\`)
		startsLine := lineEnd < span.start && !isJoined
		if !startsLine {
			lineEnd = last.end
		}
		if startsLine || tok == lrEOF || lines.tokens == nil {
			_, indentation := r.indentationAt(span.start)
			looksNew := tok == lrEOF || len(indentation) <= len(statement) || r.in.src[last.start:last.end] == ":"
			if closable[i] < len(open) && kind >= 0 && looksNew {
				open, isChanged = nil, true
			}
			if len(open) == 0 && lines.tokens != nil {
				lines.add(lrNewline, lrSpan{lineEnd, last.end})
			}
			if len(open) == 0 {
				statement = indentation
			}
		}
		switch top := len(open) - 1; {
		case kind > 0:
			open = append(open, kind)
		case kind < 0 && top >= 0 && open[top] != -kind && closable[i] > len(open):
			isChanged = true
		case kind < 0 && top >= 0:
			open = open[:top]
		}
		lines.add(tok, span)
		last = span
	}
	return lines, isChanged
}

// indented returns lines, the first of them outermost, with their tokens of indentation made anew.
// Each of the lines in moved, which holds their offsets, has the indentation given there.
func (r *lrRecovery) indented(lines lrScript, moved map[int]string) (script lrScript) {
	var layout lrLayout
	pos := r.in.begin
	for i, tok := range lines.tokens {
		span := lines.spans[i]
		if lrIsIndentation(tok, span) {
			continue
		}
		layout.hold(lrLexeme{tok, span})
		if script.tokens == nil || script.tokens[len(script.tokens)-1] == lrNewline {
			line, indentation := r.indentationAt(span.start)
			if other, ok := moved[line]; ok {
				indentation = other
			}
			layout.startLine(indentation)
		}
		for layout.isHolding {
			tok, start, end := layout.align(pos)
			script.add(tok, lrSpan{start, end})
		}
		pos = span.end
	}
	r.steps += len(script.tokens)
	return script
}

// replaceLines is splice for a script whose indentation is new.
func (r *lrRecovery) replaceLines(from, to int, script lrScript) {
	for _, span := range r.spans[from:to] {
		if r.troubles[span.start].class == lrIndentation {
			delete(r.troubles, span.start)
		}
	}
	for i, span := range script.spans {
		if script.tokens[i] == lrInvalid && span.start >= span.end {
			r.troubles[span.start] = lrMisaligned(script.spans[i+1])
		}
	}
	r.splice(from, to, script)
}
