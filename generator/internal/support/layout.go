package support

import (
	"errors"
	"strings"
	"unicode"
)

// lrLineEnd returns the offset at which the skipped text from start to end ends a line,
// or -1. A comment that holds a line end counts from its start, and a backslash joins lines.
func lrLineEnd(src string, start, end int) int {
	lineEnd := lrFirstLineEnd(src, start, end)
	if lineEnd < 0 || src[start] == '\\' {
		return -1
	}
	if lineEnd > start && strings.TrimLeft(src[start:lineEnd], " \t") != "" {
		return start
	}
	return lineEnd
}

// lrIndentationOf returns the white space that a line starts with. A form feed starts it anew, as in Python.
func lrIndentationOf(line string) string {
	blanks := line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]
	return blanks[strings.LastIndexAny(blanks, "\f\r")+1:]
}

// lrLayout turns line ends and indentation into tokens, as Python does. It holds the
// first token of each line back until it has yielded those that come before it.
type lrLayout struct {
	held    lrLexeme
	holding bool
	// lineEnd is one more than the offset of the first line end since the last token, or 0.
	lineEnd  int
	brackets int
	started  bool
	// levels are the indentations in force, and want is that of the held token's line.
	levels   []string
	want     string
	aligning bool
}

// lrLayoutTokens names the tokens that layout yields.
type lrLayoutTokens struct{ newline, indent, dedent lrToken }

// skipped notes a stretch of skipped text.
func (l *lrLayout) skipped(src string, start, end int) {
	if l.lineEnd == 0 {
		l.lineEnd = lrLineEnd(src, start, end) + 1
	}
}

// arrive takes the next token of the input, and reports whether a Newline comes before it.
func (l *lrLayout) arrive(src string, pos int, next lrLexeme) bool {
	l.held, l.holding = next, true
	newline := l.started && l.brackets == 0 && (l.lineEnd > 0 || next.token == lrEOF)
	if l.aligning = newline || !l.started; l.aligning {
		l.want = lrIndentationOf(src[lrLineStart(src, pos, next.start):next.start])
		if next.token == lrEOF {
			l.want = ""
		}
	}
	l.started = next.token != lrEOF
	return newline
}

// layOut returns the next token. One that takes up no input starts where its error
// would be reported, and ends where the token before it does.
func (l *lrLayout) layOut(c *lrCursor, pos int, tokens lrLayoutTokens, match func(int) (lrToken, int, int)) (lrToken, int, int) {
	if !l.holding {
		l.lineEnd = 0
		tok, start, end := match(pos)
		if l.arrive(c.src, pos, lrLexeme{tok, lrSpan{start, end}}) {
			if l.lineEnd > 0 {
				start = l.lineEnd - 1
			}
			return tokens.newline, start, pos
		}
	}
	tok, start, end := l.align(pos, tokens)
	if tok == lrInvalid && l.holding {
		c.trouble = lrMisaligned(l.held.lrSpan)
	}
	return tok, start, end
}

// align returns the held token, or the next of those that its indentation puts before it.
func (l *lrLayout) align(pos int, tokens lrLayoutTokens) (lrToken, int, int) {
	switch level := l.level(); {
	case !l.aligning || level == l.want:
		l.holding = false
		return l.held.token, l.held.start, l.held.end
	case strings.HasPrefix(l.want, level):
		l.levels = append(l.levels, l.want)
		return tokens.indent, l.held.start, pos
	}
	if l.levels = l.levels[:len(l.levels)-1]; strings.HasPrefix(l.level(), l.want) {
		return tokens.dedent, l.held.start, pos
	}
	l.aligning = false
	return lrInvalid, l.held.start, pos
}

func lrMisaligned(first lrSpan) lrTrouble {
	return lrTrouble{first, lrIndentation, errors.New("it matches no outer level, in tabs and spaces")}
}

const lrIndentation = "indentation"

func (l *lrLayout) level() string {
	if len(l.levels) == 0 {
		return ""
	}
	return l.levels[len(l.levels)-1]
}

// nest notes a token that opens brackets or closes them. Inside, lines do not count.
func (l *lrLayout) nest(depth int) { l.brackets = max(0, l.brackets+depth) }

// lrLoneBracket returns 1 for an opening bracket, -1 for a closing one, and 0 for any other text.
func lrLoneBracket(text string) int {
	switch text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// moveLayout follows a window that has dropped its first n bytes.
func (l *lrLayout) moveLayout(n int) { l.held.start, l.held.end = l.held.start-n, l.held.end-n }
