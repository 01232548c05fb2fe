package support

import "strings"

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

// lrFirstLineEnd returns the offset at which the first line end between two offsets starts, or -1.
func lrFirstLineEnd(src string, from, to int) int {
	for at := from; at < to; at++ {
		if c := src[at]; c == '\n' || c == '\r' && (lrCREndsLine || strings.HasPrefix(src[at+1:to], "\n")) {
			return at
		}
	}
	return -1
}

// lrCountLines returns the number of line ends between two offsets.
func lrCountLines(src string, from, to int) int {
	count := strings.Count(src[from:to], "\n")
	for at := from; lrCREndsLine; at++ {
		skip := strings.IndexByte(src[at:to], '\r')
		if skip < 0 {
			break
		}
		at += skip
		if lrEndsLine(src, at) {
			count++
		}
	}
	return count
}

// lrWithLF returns a piece with each of its line ends as LF.
func lrWithLF(p lrPiece) lrPiece {
	if strings.IndexByte(p.text, '\r') >= 0 {
		p.text = strings.ReplaceAll(strings.ReplaceAll(p.text, "\r\n", "\n"), "\r", "\n")
	}
	return p
}
