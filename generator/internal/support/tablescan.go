package support

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// lrDFA is the scanner's whole automaton as a table. The generated matcher has code
// only for the common tokens, and runs the table for all others and for every failure.
//
// A letter stands for the characters that no pattern tells apart. Letter 0 is the end of
// the input, or a byte that is no character.
type lrDFA struct {
	// rows has the start of each mode and then each state: the columns below, and a move for each letter.
	rows [][]int32
	// ascii has the letter of each ASCII character.
	ascii []int32
	// Beyond ASCII the characters are cut into spans, and spans[0] has the last of each. The
	// letter is in spans[2+i] if categories[i] is the first to hold the character, or else in spans[1].
	spans      [][]int32
	categories []*unicode.RangeTable
	// classes has the names that lrColTrouble counts from 1.
	classes []string
	// endings has, for a row whose match depends on what follows, the row that counts before each neighbour, or 0.
	endings [][]int32 // If lrTestsAfter.
	// openings has the first row for each neighbour before a token: for each mode, and then for the parts of modes.
	openings [][]int32 // If lrTestsBefore.
	// parts has, for each opening, what to try in its place: other openings, or programs, which count on from those.
	parts    [][]int32   // If lrRefersBack.
	programs []lrProgram // If lrRefersBack.
}

// The columns of a row. A move is twice the next row, or 0, plus 1 if a token may end before the letter.
const (
	lrColToken   = 0 // The token that ends here.
	lrColAction  = 1 // What the generated matcher has to do with it.
	lrColTrouble = 2 // The class that is left unterminated if the run stops here.
	lrColRetreat = 3 // How much of a fixed text has been read, of which a failure counts none.
	lrColWaiting = 4 // What the end of a stream's window means here.
	lrColMoves   = 5
)

// The values of lrColWaiting, for a state in which more input could change the token.
const (
	lrWaitsForToken = iota + 1
	lrWaitsInSkip   // The text so far is skipped, whatever follows.
)

func lrDecodeDFA(classes []string, categories []*unicode.RangeTable, text lrNumbers) *lrDFA {
	if lrTestsAfter || lrTestsBefore {
		d := &lrDFA{rows: lrRows[int32](&text), ascii: lrRows[int32](&text)[0], spans: lrRows[int32](&text), categories: categories, classes: classes}
		if lrTestsAfter {
			d.endings = lrRows[int32](&text)
		}
		if lrTestsBefore {
			d.openings = lrRows[int32](&text)
		}
		if lrRefersBack {
			d.parts = lrRows[int32](&text)
			d.programs = lrDecodePrograms(&text)
		}
		return d
	} else {
		return &lrDFA{rows: lrRows[int32](&text), ascii: lrRows[int32](&text)[0], spans: lrRows[int32](&text), categories: categories, classes: classes}
	}
}

// wideLetter returns the letter at the start of a text that is empty or starts beyond ASCII, and its size.
func (d *lrDFA) wideLetter(text string) (letter int32, size int) {
	r, size := utf8.DecodeRuneInString(text)
	if size == 0 || size == 1 && !lrAnyBytes {
		return 0, 0
	}
	if lrAnyBytes && size == 1 {
		r = rune(text[0]) // A byte that is not UTF-8 stands for the character with its number.
	}
	category := slices.IndexFunc(d.categories, func(t *unicode.RangeTable) bool { return unicode.Is(t, r) })
	span, _ := slices.BinarySearch(d.spans[0], r)
	return d.spans[2+category][span], size
}

// runDFA returns the token that starts at start in a mode, with its action. If there is none, the action is 0.
func (s *lrScanner) runDFA(d *lrDFA, mode int, start int) (tok lrToken, action int32, end int) {
	if lrRefersBack && len(d.parts[mode]) > 0 {
		return s.runParts(d, d.parts[mode], start)
	}
	state, pos, match := int32(mode), start, int32(-1)
	if lrTestsBefore {
		state = d.openings[mode][s.margin.neighbourBefore(s.src, start)]
	}
	for {
		letter, size := int32(0), 1
		if pos < len(s.src) && s.src[pos] < utf8.RuneSelf {
			letter = d.ascii[s.src[pos]]
		} else {
			letter, size = d.wideLetter(s.src[pos:])
		}
		move := d.rows[state][lrColMoves+letter]
		if move&1 != 0 {
			if lrTestsAfter {
				if ending := d.endingAt(state, letter, s.src, pos); ending >= 0 {
					match, end = ending, pos
				}
			} else {
				match, end = state, pos
			}
		}
		if lrOverruns && pos < s.overrun.reach && match >= 0 && end < pos && s.overrun.isDeadEnd(state, pos, size) {
			s.overrun.backUp(end, pos)
			return lrToken(d.rows[match][lrColToken]), d.rows[match][lrColAction], end
		}
		if move < 2 {
			break
		}
		state, pos = move>>1, pos+size
	}
	if lrStreams && pos == len(s.src) {
		s.awaitInput(d.rows[state][lrColWaiting], start)
	}
	failedAt := pos - int(d.rows[state][lrColRetreat])
	if class := d.rows[state][lrColTrouble]; class > 0 {
		s.trouble = lrTrouble{lrSpan{start, failedAt}, d.classes[class-1], nil}
	}
	if match < 0 {
		return lrInvalid, 0, s.endOfUnmatched(start, failedAt)
	}
	if lrOverruns && (end < pos || len(s.overrun.trail) > 0) {
		s.overrun.backUp(end, pos)
	}
	return lrToken(d.rows[match][lrColToken]), d.rows[match][lrColAction], end
}

// awaitInput notes that a run from start has met the end of a stream's window, in a state with a value of lrColWaiting.
func (s *lrScanner) awaitInput(waiting int32, start int) {
	switch waiting {
	case lrWaitsForToken:
		s.starve(start)
	case lrWaitsInSkip:
		s.starve(len(s.src))
	}
}
