package support

import (
	"fmt"
	"slices"
	"unicode/utf8"
)

// lrDoctor parses an input that the parser has rejected once more, by the tables. It
// finds each error, and edits the tokens until the parser would accept them.
type lrDoctor struct {
	lrReader
	in *lrInput
	// probe has shifted the tokens before index at, and holds its whole stack in base.
	probe lrProbe
	at    int
	lrShared
	// buffers are for forks of the probe, one for each depth of a search.
	buffers [lrCostliestRepair + 3][]lrEntry
	// settled is the index after the last edit. No later one reaches back before it.
	settled int
	// unclosed counts the brackets of the whole input, as edited. It is nil until a repair needs it.
	unclosed *lrBrackets
}

func (in *lrInput) newDoctor(tables *lrTables, state int, reader lrReader) *lrDoctor {
	d := &lrDoctor{in: in, lrReader: reader, lrShared: lrShared{shortcuts: map[lrToken]lrShortcut{}}}
	const room = 24
	memory := make([]lrEntry, (len(d.buffers)+4)*room)
	for i := range d.buffers {
		d.buffers[i], memory = memory[:0:room], memory[room:]
	}
	d.probe = lrProbe{lrTables: tables, base: append(memory[room:room], lrEntry{state: int32(state)}), own: memory[:0:room], lrShared: &d.lrShared}
	return d
}

// diagnose notes the syntax errors of the input, which source scans from its start.
// If the user asked for recovery, it returns tokens that the parser accepts.
func (in *lrInput) diagnose(tables *lrTables, state int, text string, source lrSource, treat func(*lrDoctor, int) bool) lrScript {
	d := in.newDoctor(tables, state, lrReader{source: source, text: text, pos: in.begin, troubles: map[int]lrTrouble{}})
	guess := min(len(text)/5, 1<<16) + 16
	d.tokens, d.spans = make([]lrToken, 0, guess), make([]lrSpan, 0, guess)
	reported := -1 // A treatment may have to go over text again.
	for isWhole := false; !isWhole && !d.goTo(lrEndless); {
		bad, expected := d.culprit()
		err := d.unexpected(bad, expected)
		// A character in the wrong encoding has its own error, also where a bad token stops short of it.
		span := d.spans[bad]
		if d.tokens[bad] == lrInvalid {
			span.end = min(span.end+1, len(text))
		}
		if span.start > reported && (span.start >= span.end || text[span.start:span.end] == in.src[span.start:span.end]) {
			in.syntax = append(in.syntax, err)
		}
		reported = max(reported, span.start)
		if in.maxErrors <= 1 {
			return lrScript{}
		}
		isWhole = treat(d, bad)
	}
	if in.maxErrors <= 1 {
		return lrScript{}
	}
	in.syntax = append(in.syntax, in.faults...) // A repair may drop their tokens.
	return d.lrScript
}

const lrEndless = int(^uint(0) >> 2)

// goTo moves the probe back or on to a token, or as far as it gets, and reports whether it has accepted.
func (d *lrDoctor) goTo(to int) (accepted bool) {
	p := &d.probe
	for to < d.at {
		// An entry that was made on seeing the token itself is too late.
		for len(p.base) > 1 && p.base[len(p.base)-1].next >= to {
			p.base = p.base[:len(p.base)-1]
		}
		d.at = p.base[len(p.base)-1].next
	}
	for ; d.at < to; d.at++ {
		d.fill(d.at + p.lookahead)
		height := len(p.base)
		result := p.step(d.tokens[d.at:], d.at)
		if result == lrReject || d.tokens[d.at] == lrEOF {
			p.base, p.own = p.base[:height], p.own[:0]
			return result != lrReject
		}
		p.base, p.own = append(p.base, p.own...), p.own[:0]
	}
	return false
}

// goBefore moves the probe to the last moment at which no decision has looked at a token.
func (d *lrDoctor) goBefore(token int) { d.goTo(max(0, token-d.probe.lookahead+1)) }

// lrExpectation is a token that could have come, and the state that would have shifted it.
type lrExpectation struct {
	token lrToken
	state int32
}

// culprit returns the first token that cannot be shifted, and all those that could have been.
//
// It asks from the stack as it was before any decision looked at that token, so
// merged states, default reductions and peeks make no difference to the answer.
func (d *lrDoctor) culprit() (bad int, expected []lrExpectation) {
	bad = d.at
	last := bad + d.probe.lookahead - 1
	d.goBefore(bad)
	for bad < last && d.tokens[bad] != lrEOF && d.probe.admit(d.tokens[d.at:bad+1], bad+1-d.at, d.buffers[0]) != lrReject {
		bad++
	}
	tokens := append(slices.Clone(d.tokens[d.at:bad]), lrEOF)
	for i, name := range d.probe.names {
		if tokens[len(tokens)-1] = lrToken(i); name != "" && d.probe.admit(tokens, len(tokens), d.buffers[0]) == lrShift {
			expected = append(expected, lrExpectation{lrToken(i), d.shifter(tokens)})
		}
	}
	return bad, expected
}

// shifter returns the state that shifts the last of the tokens, or that peeks past it.
func (d *lrDoctor) shifter(tokens []lrToken) int32 {
	trial := d.probe.fork(d.buffers[0])
	for i := range tokens {
		if trial.step(tokens[i:], 0) == lrPeek {
			return trial.topState()
		}
	}
	trial.own = trial.own[:len(trial.own)-1]
	return trial.topState()
}

// legible returns the input with a letter for each byte that is not UTF-8, and notes the first as an error.
func (in *lrInput) legible(tables *lrTables) string {
	if tables.anyBytes || utf8.ValidString(in.src) {
		return in.src
	}
	text := []byte(in.src)
	for at, r := range in.src {
		if _, size := utf8.DecodeRuneInString(in.src[at:]); r == utf8.RuneError && size == 1 {
			if text[at] = 'x'; in.isIllegible {
				continue
			}
			cause := fmt.Sprintf("the text is not UTF-8 (byte 0x%02x)", in.src[at])
			if in.wasUTF16 {
				cause = "the text is UTF-16 with half a character"
			}
			in.syntax, in.isIllegible = append(in.syntax, in.errorAt(lrSpan{at, at + 1}, cause+"; save it with the UTF-8 encoding")), true
		}
	}
	return string(text)
}
