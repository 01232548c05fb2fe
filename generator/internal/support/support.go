// Package support is the fixed part of every generated parser.
//
// Its files, other than this one and the tests, are embedded as text. The generator
// copies in the declarations that a grammar reaches, so they may use only the standard
// library and Go 1.23. Names that start with lr, and SyntaxError, are renamed on the
// way. No method may share its name with one that other types need less often, since
// methods are reached by name.
package support

import (
	"embed"
	"slices"
)

// Source holds the files of this package.
//
//go:embed *.go
var Source embed.FS

// lrCREndsLine is declared by each generated file, for its own grammar.
const lrCREndsLine = true

// IsNumber reports whether a generated parser can convert text to a number of this kind and size.
func IsNumber(text string, float, unsigned bool, bits int) bool {
	in := lrInput{src: text, maxErrors: 1}
	switch piece := in.piece(lrSpan{0, len(text)}); {
	case float:
		in.toFloat(piece, bits)
	case unsigned:
		in.toUint(piece, bits)
	default:
		in.toInt(piece, bits)
	}
	return len(in.faults) == 0
}

// Fold returns a text as a generated scanner compares it under ignorecase.
func Fold(text string) string { return string(lrFold(nil, text)) }

// Unquote returns a text as a generated parser unquotes it.
func Unquote(text string) (string, error) { return lrUnquote(text) }

// Tables is an automaton in the form that a generated parser decodes.
type Tables struct {
	Lookahead                        int
	AnyBytes                         bool
	ReservedFrom, Listed, Favourites []int32
	Groups                           [][]int32
	// Rules holds the length and the goto column of each rule.
	Rules            [][2]int
	Actions          [][]int32
	Gotos, Followers [][]int32
	Awaited, InList  []int32
	Exits            [][]Exit
}

// Exit is the tokens that finish a rule, of which Length symbols are on the stack. Length 0 accepts.
type Exit struct {
	Length, Column int
	Tokens         []int32
}

// Shift returns the action that enters a state. The action that rejects is 0.
func Shift(state int, asClass bool) int32 {
	if asClass {
		return encodeAction(lrShiftAsClass, state)
	}
	return encodeAction(lrShift, state)
}

// Reduce returns the action that ends a rule.
func Reduce(rule int) int32 { return encodeAction(lrReduce, rule) }

// Peek returns the action that goes on in another row with one more token.
func Peek(row int) int32 { return encodeAction(lrPeek, row) }

func encodeAction(kind lrAction, index int) int32 { return int32(kind) + int32(index)*lrActionKinds }

// Encode returns the text that lrDecodeTables reads. It is safe in a raw string literal.
func (t *Tables) Encode() string {
	var e encoder
	anyBytes := 0
	if t.AnyBytes {
		anyBytes = 1
	}
	e.add(t.Lookahead, anyBytes)
	for _, list := range append([][]int32{t.ReservedFrom, t.Listed, t.Favourites}, t.Groups...) {
		e.addList(list)
	}
	e.add(len(t.Rules))
	for _, r := range t.Rules {
		e.add(r[:]...)
	}
	e.addRows(t.Actions)
	e.addRows(t.Followers)
	e.add(len(t.Exits))
	for _, exits := range t.Exits {
		e.add(len(exits))
		for _, exit := range exits {
			e.add(exit.Length, exit.Column)
			e.addList(exit.Tokens)
		}
	}
	e.addRows(append([][]int32{t.Awaited, t.InList}, t.Gotos...))
	const lineLength = 100
	var text []byte
	for line := range slices.Chunk(e, lineLength) {
		text = append(append(text, '\n'), line...)
	}
	return string(text)
}

type encoder []byte

func (e *encoder) add(numbers ...int) {
	for _, n := range numbers {
		for ; n >= 32; n /= 32 {
			digit := '!' + 32 + byte(n%32)
			if digit == '`' {
				digit = 'a'
			}
			*e = append(*e, digit)
		}
		*e = append(*e, '!'+byte(n))
	}
}

func (e *encoder) addList(list []int32) {
	e.add(len(list))
	for _, n := range list {
		e.add(int(n))
	}
}

// addRows writes each row as its changes from one value, or from one of the last rows that needed many.
func (e *encoder) addRows(rows [][]int32) {
	const manyChanges, recent = 8, 64
	var models, trial []int
	e.add(len(rows))
	for i, row := range rows {
		filler := commonest(row)
		header, best := []int{0, int(filler)}, changes(nil, slices.Repeat([]int32{filler}, len(row)), row, len(row))
		for _, model := range models[max(0, len(models)-recent):] {
			if len(best) <= manyChanges {
				break
			}
			if trial = changes(trial[:0], rows[model], row, len(best)); len(trial) < len(best) {
				header, best, trial = []int{i - model}, trial, best
			}
		}
		if len(best) > manyChanges {
			models = append(models, i)
		}
		e.add(append(header, len(best))...)
		last := 0
		for _, at := range best {
			e.add(at-last, int(row[at]))
			last = at
		}
	}
}

// commonest returns the value that more than half of the row has, if any does (Boyer and Moore's vote).
func commonest(row []int32) (value int32) {
	votes := 0
	for _, v := range row {
		switch {
		case votes == 0:
			value, votes = v, 1
		case v == value:
			votes++
		default:
			votes--
		}
	}
	return value
}

// changes appends the places where two rows differ, up to a limit.
func changes(at []int, from, to []int32, limit int) []int {
	for i := 0; i < len(to) && len(at) < limit; i++ {
		if from[i] != to[i] {
			at = append(at, i)
		}
	}
	return at
}
