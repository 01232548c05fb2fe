package support

import (
	"errors"
	"strings"
	"unicode"
)

// lrLineEnd returns the offset at which the skipped text from start to end ends a line,
// or -1. A comment that holds a line end counts from its start, and a backslash joins lines.
func lrLineEnd(src string, start, end int) int {
	lineEnd := lrLineEndOr(src, start, end)
	if lineEnd == end || src[start] == '\\' {
		return -1
	}
	if lineEnd > start && strings.TrimLeft(src[start:lineEnd], " \t") != "" {
		return start
	}
	return lineEnd
}

// lrIndentationOf returns the white space that a line starts with. A form feed starts it anew, as in Python.
func lrIndentationOf(line string) string {
	if strings.TrimLeft(line, " ") == "" {
		return line // The usual case, which is worth a test of its own.
	}
	blanks := line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]
	return blanks[strings.LastIndexAny(blanks, "\f\r")+1:]
}

// lrLayout turns line ends and indentation into tokens, as Python does. It holds the
// first token of each line back until it has yielded those that come before it.
//
// Such a virtual token starts where its error would be reported, and ends where the token before it does.
type lrLayout struct {
	held      lrLexeme
	isHolding bool
	// lineEnd is the offset of the first line end since the last token, or -1.
	lineEnd int
	// brackets counts those that are open. Inside them, lines do not count.
	brackets int
	// hasToken means that the current line has one.
	hasToken bool
	// levels are the indentations in force. If isAligning, the held token starts a line, whose indentation is wanted.
	levels     []string
	wanted     string
	isAligning bool
}

// skipped notes a stretch of skipped text.
func (l *lrLayout) skipped(src string, start, end int) {
	if l.lineEnd < 0 {
		l.lineEnd = lrLineEnd(src, start, end)
	}
}

// layOut returns the next token, which may be a virtual one.
func (s *lrScanner) layOut(pos int) (tok lrToken, start, end int) {
	l := &s.layout
	if !l.isHolding {
		l.lineEnd = -1
		tok, start, end = s.match(pos)
		endsLine := l.hasToken && l.brackets == 0 && (l.lineEnd >= 0 || tok == lrEOF)
		l.hold(lrLexeme{tok, lrSpan{start, end}})
		if endsLine || !l.hasToken {
			l.startLine(lrIndentationOf(s.src[lrLineStart(s.src, pos, start):start]))
		}
		l.hasToken = tok != lrEOF
		l.brackets = max(0, l.brackets+lrBracketDepth(tok, s.src[start:end]))
		if endsLine && l.lineEnd >= 0 {
			return lrNewline, l.lineEnd, pos
		} else if endsLine {
			return lrNewline, start, pos
		}
	}
	tok, start, end = l.align(pos)
	if tok == lrInvalid && l.isHolding {
		s.trouble = lrMisaligned(l.held.lrSpan)
	}
	return tok, start, end
}

func (l *lrLayout) hold(next lrLexeme) {
	l.held = next
	l.isHolding, l.isAligning = true, false
}

// startLine notes that the held token is the first of its line. The end of input closes all levels.
func (l *lrLayout) startLine(indentation string) {
	l.isAligning = true
	l.wanted = indentation
	if l.held.token == lrEOF {
		l.wanted = ""
	}
}

// align returns the held token, or the next of those that its indentation puts before it.
func (l *lrLayout) align(pos int) (lrToken, int, int) {
	switch level := l.innermost(); {
	case !l.isAligning || level == l.wanted:
		l.isHolding = false
		return l.held.token, l.held.start, l.held.end
	case strings.HasPrefix(l.wanted, level):
		l.levels = append(l.levels, l.wanted)
		return lrIndent, l.held.start, pos
	}
	l.levels = l.levels[:len(l.levels)-1]
	if strings.HasPrefix(l.innermost(), l.wanted) {
		return lrDedent, l.held.start, pos
	}
	l.isAligning = false
	return lrInvalid, l.held.start, pos
}

func (l *lrLayout) innermost() string {
	if len(l.levels) == 0 {
		return ""
	}
	return l.levels[len(l.levels)-1]
}

// lrIndentation is the class of the lexical error for a line that matches no level.
const lrIndentation = "indentation"

func lrMisaligned(first lrSpan) lrTrouble {
	return lrTrouble{first, lrIndentation, errors.New("it matches no outer level, in tabs and spaces")}
}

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
