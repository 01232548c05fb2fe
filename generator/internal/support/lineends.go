package support

import (
	"strings"
	"unicode/utf8"
)

// A line ends with LF or CRLF, or with a lone CR unless the grammar has its own use for CR.

// lrEndsLine reports whether the byte at an offset is the last of a line.
func lrEndsLine(src string, at int) bool {
	return src[at] == '\n' || lrCREndsLine && src[at] == '\r' && !strings.HasPrefix(src[at+1:], "\n")
}

// lrLineStart returns the offset after the last line end between two offsets, or else the first of them.
func lrLineStart(src string, from, to int) int {
	for to > from && !lrEndsLine(src, to-1) {
		to--
	}
	return to
}

// lrLineEndOr returns the offset at which the first line end between two offsets starts, or else the second of them.
func lrLineEndOr(src string, from, to int) int {
	for from < to && src[from] != '\n' && (src[from] != '\r' || !lrCREndsLine && !strings.HasPrefix(src[from:], "\r\n")) {
		from++
	}
	return from
}

// lrOrigin is how many bytes and lines lie before a point, and how many characters of its line.
type lrOrigin struct{ offset, lines, columns int }

// moveTo moves the point on to an offset in src.
func (o *lrOrigin) moveTo(src string, offset int) {
	if start := lrLineStart(src, o.offset, offset); start > o.offset {
		passed := src[o.offset:start]
		o.lines += strings.Count(passed, "\n")
		if lrCREndsLine {
			o.lines += strings.Count(passed, "\r") - strings.Count(passed, "\r\n")
		}
		o.offset, o.columns = start, 0
	}
	o.columns += utf8.RuneCountInString(src[o.offset:offset])
	o.offset = offset
}

// place moves the point on to an error, and gives that its line and column.
func (o *lrOrigin) place(src string, err *SyntaxError) *SyntaxError {
	o.moveTo(src, err.Offset)
	err.Line, err.Column = o.lines+1, o.columns+1
	return err
}

// translate returns a line and a column that count from the point as those in the whole text.
func (o lrOrigin) translate(line, column int) (int, int) {
	if line == 1 {
		column += o.columns
	}
	return line + o.lines, column
}

// lrWithLF returns a piece with each of its line ends as LF.
func lrWithLF(p lrPiece) lrPiece {
	if strings.IndexByte(p.text, '\r') >= 0 {
		p.text = strings.ReplaceAll(strings.ReplaceAll(p.text, "\r\n", "\n"), "\r", "\n")
	}
	return p
}
