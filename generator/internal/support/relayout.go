package support

import (
	"slices"
	"strings"
)

// lrLayoutDoctor treats errors where lines and indentation are tokens. There one fault changes
// tokens far from it, beyond the reach of any edit: an open bracket hides every later line end,
// and a stray Indent has a stray Dedent. So it first tries to lay the lines out anew.
type lrLayoutDoctor struct {
	*lrDoctor
	kinds    lrLayoutTokens
	brackets []lrToken
	// chosen holds the indentation that a line should have had, by the offset of the line.
	chosen map[int]string
	unread lrScript
}

func (l *lrLayoutDoctor) treatLines(d *lrDoctor, bad int) (isWhole bool) {
	if l.lrDoctor == nil {
		l.lrDoctor, l.chosen = d, map[int]string{}
		for d.tokens[len(d.tokens)-1] != lrEOF {
			d.fill(len(d.tokens) + 1)
		}
		if lines, isChanged := l.breakLines(); isChanged {
			l.replace(0, len(d.tokens), l.indented(lines, nil))
		}
		// Start again, and read the tokens only as they are needed, since an edit moves all that follow it.
		d.goTo(0)
		l.unread, d.lrScript, d.source = d.lrScript, lrScript{}, l
		return false
	}
	if len(d.in.syntax) <= d.in.maxErrors && !d.isSpent() && l.reindent(bad) {
		return false
	}
	return d.treat(bad)
}

func (l *lrLayoutDoctor) scan(int) (lrToken, int, int) { return l.unread.play() }

func (l *lrLayoutDoctor) lastTrouble() lrTrouble { return lrTrouble{} } // All are known by now.

func (l *lrLayoutDoctor) isIndentation(tok lrToken, span lrSpan) bool {
	return tok == l.kinds.indent || tok == l.kinds.dedent || tok == lrInvalid && span.start >= span.end
}

// indentationAt returns the offset of the line that holds an offset, and how that line starts.
func (l *lrLayoutDoctor) indentationAt(offset int) (line int, indentation string) {
	line = lrLineStart(l.text, l.in.begin, offset)
	l.steps += (offset - line) / 64
	if indentation, ok := l.chosen[line]; ok {
		return line, indentation
	}
	return line, lrIndentationOf(l.text[line:offset])
}

// kindOfBracket returns 1, 2 or 3 for an opening bracket, the negative for its closing one, and otherwise 0.
func (l *lrLayoutDoctor) kindOfBracket(i int) int {
	if !slices.Contains(l.brackets, l.tokens[i]) {
		return 0
	}
	text := l.text[l.spans[i].start:l.spans[i].end]
	at := strings.IndexAny(text, "()[]{}")
	if at < 0 {
		return 0
	}
	return strings.IndexByte("([{", text[at]) - strings.IndexByte(")]}", text[at])
}

// breakLines returns the tokens without those of indentation, and reports whether it has moved
// a line end. A bracket that nothing closes ends before the first line that looks like a new
// statement, and a surplus bracket of the wrong kind closes nothing.
func (l *lrLayoutDoctor) breakLines() (lines lrScript, isChanged bool) {
	count := slices.Index(l.tokens, lrEOF) + 1
	closable := make([]int, count+1) // How many open brackets the tokens from each on could close.
	for i := count - 1; i >= 0; i-- {
		closable[i] = max(0, closable[i+1]-max(-1, min(1, l.kindOfBracket(i))))
	}
	var open []int
	statement, last := "", lrSpan{l.in.begin, l.in.begin}
	for i, tok := range l.tokens[:count] {
		span, kind := l.spans[i], l.kindOfBracket(i)
		if tok == l.kinds.newline || l.isIndentation(tok, span) {
			continue
		}
		lineEnd := lrFirstLineEnd(l.text, last.end, span.start)
		if strings.HasPrefix(strings.TrimLeft(l.text[last.end:span.start], " \t"), `\`) {
			lineEnd = -1
		}
		if lineEnd >= 0 || tok == lrEOF || lines.tokens == nil {
			_, indentation := l.indentationAt(span.start)
			if closable[i] < len(open) && kind >= 0 && (tok == lrEOF || len(indentation) <= len(statement) || l.text[last.start:last.end] == ":") {
				open, isChanged = nil, true
			}
			if len(open) == 0 && lines.tokens != nil {
				lines.push(l.kinds.newline, lrSpan{max(lineEnd, last.end), last.end})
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
		lines.push(tok, span)
		last = span
	}
	return lines, isChanged
}

// indented returns lines, the first of them outermost, with their tokens of indentation made anew.
// Each of the lines in moved, which holds their offsets, has the indentation given there.
func (l *lrLayoutDoctor) indented(lines lrScript, moved map[int]string) (script lrScript) {
	var layout lrLayout
	pos := l.in.begin
	for i, tok := range lines.tokens {
		span := lines.spans[i]
		if l.isIndentation(tok, span) {
			continue
		}
		layout.held, layout.holding = lrLexeme{tok, span}, true
		if layout.aligning = script.tokens == nil || script.tokens[len(script.tokens)-1] == l.kinds.newline; layout.aligning {
			line, want := l.indentationAt(span.start)
			if other, ok := moved[line]; ok {
				want = other
			}
			if layout.want = want; tok == lrEOF {
				layout.want = ""
			}
		}
		for layout.holding {
			tok, start, end := layout.align(pos, l.kinds)
			script.push(tok, lrSpan{start, end})
		}
		pos = span.end
	}
	l.steps += len(script.tokens)
	return script
}

// replace is splice for a script whose indentation is new.
func (l *lrLayoutDoctor) replace(from, to int, script lrScript) {
	for _, span := range l.spans[from:to] {
		if l.troubles[span.start].class == lrIndentation {
			delete(l.troubles, span.start)
		}
	}
	for i, span := range script.spans {
		if script.tokens[i] == lrInvalid && span.start >= span.end {
			l.troubles[span.start] = lrMisaligned(script.spans[i+1])
		}
	}
	l.splice(from, to, script)
}
