package support

import "strings"

// lrNeighbour is what stands on one side of an offset, as far as the tests in patterns can tell.
type lrNeighbour int32

const (
	lrTextEdge lrNeighbour = iota // The start or the end of the input.
	lrLineEdge
	lrWordCharacter // One of ASCII, as in regexp.
	lrOtherCharacter
	lrNeighbours
)

// lrNeighbourAfter returns what follows an offset.
func lrNeighbourAfter(src string, pos int) lrNeighbour {
	switch {
	case pos == len(src):
		return lrTextEdge
	case lrEndsLine(src, pos) || strings.HasPrefix(src[pos:], "\r\n"):
		return lrLineEdge
	}
	return lrWordOrOther(src[pos])
}

func lrWordOrOther(c byte) lrNeighbour {
	if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '_' {
		return lrWordCharacter
	}
	return lrOtherCharacter
}

// lrMargin is the first offset of a text that counts, and what precedes it. A stream has dropped that character.
type lrMargin struct {
	offset    int
	preceding lrNeighbour
}

// neighbourBefore returns what precedes an offset.
func (m lrMargin) neighbourBefore(src string, pos int) lrNeighbour {
	switch {
	case pos <= m.offset:
		return m.preceding
	case lrEndsLine(src, pos-1):
		return lrLineEdge
	}
	return lrWordOrOther(src[pos-1])
}

// endingAt returns the row of the token that ends in a state, before a letter at pos, or -1 if its test fails.
func (d *lrDFA) endingAt(state, letter int32, src string, pos int) int32 {
	if len(d.endings[state]) == 0 {
		return state
	}
	ending := d.endings[state][lrNeighbourAfter(src, pos)]
	if ending == 0 || d.rows[ending][lrColMoves+letter]&1 == 0 {
		return -1
	}
	return ending
}
