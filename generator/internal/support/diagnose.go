package support

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// lrWindow is the tokens around the place that a probe has come to.
type lrWindow struct {
	source   lrSource
	pos      int
	tokens   []lrToken
	spans    []lrSpan
	troubles []lrTrouble
}

func (w *lrWindow) fill(count int) {
	for len(w.tokens) < count {
		tok, start, end := w.source.scan(w.pos)
		w.tokens, w.spans, w.pos = append(w.tokens, tok), append(w.spans, lrSpan{start, end}), end
		w.troubles = append(w.troubles, w.source.lastTrouble())
	}
}

func (w *lrWindow) slide(count int) {
	w.tokens, w.spans, w.troubles = slices.Delete(w.tokens, 0, count), slices.Delete(w.spans, 0, count), slices.Delete(w.troubles, 0, count)
}

// diagnose parses the input again, from a start state and with a fresh scanner, to
// find the first token that cannot be shifted and all those that could have been.
//
// It asks from the stack as it was before any decision looked at that token, so
// merged states, default reductions and peeks make no difference to the answer.
func (in *lrInput) diagnose(tables *lrTables, start int, source lrSource) error {
	if err := in.encodingError(tables); err != nil {
		return in.firstError(err)
	}
	const slideAt = 256
	probe := lrProbe{lrTables: tables, stack: []int32{int32(start)}}
	w := lrWindow{source: source, pos: in.begin}
	var marks []lrMark
	for {
		if len(marks) == slideAt {
			gone := slideAt - tables.lookahead
			w.slide(gone)
			marks = slices.Delete(marks, 0, gone)
			probe.forgetBefore(marks[0])
		}
		at := len(marks)
		marks = append(marks, probe.mark())
		if w.fill(at + tables.lookahead); probe.step(w.tokens[at:]) == lrReject || w.tokens[at] == lrEOF {
			break
		}
	}
	from, bad := max(0, len(marks)-tables.lookahead), len(marks)-1
	probe.rollBack(marks[from])
	for bad < len(w.tokens)-1 && w.tokens[bad] != lrEOF && probe.admit(w.tokens[from:bad+1], bad+1-from) != lrReject {
		bad++
	}
	return in.firstError(in.unexpected(tables, &w, bad, probe.expected(w.tokens[from:bad])))
}

// encodingError reports the first byte that is not UTF-8, which explains more than any token after it.
func (in *lrInput) encodingError(tables *lrTables) *SyntaxError {
	if tables.anyBytes || utf8.ValidString(in.src) {
		return nil
	}
	at := 0
	for r, size := utf8.DecodeRuneInString(in.src); r != utf8.RuneError || size > 1; r, size = utf8.DecodeRuneInString(in.src[at:]) {
		at += size
	}
	return in.errorAt(lrSpan{at, at + 1}, fmt.Sprintf("the text is not UTF-8 (byte 0x%02x); save it with the UTF-8 encoding", in.src[at]))
}

// expected returns the tokens that can be shifted as themselves after the given ones.
func (p *lrProbe) expected(before []lrToken) []lrToken {
	var expected []lrToken
	tokens := append(slices.Clip(before), lrEOF)
	for i, name := range p.names {
		if tokens[len(before)] = lrToken(i); name != "" && p.admit(tokens, len(tokens)) == lrShift {
			expected = append(expected, lrToken(i))
		}
	}
	return expected
}

// unexpected returns the error for token number bad of the window.
func (in *lrInput) unexpected(tables *lrTables, w *lrWindow, bad int, expected []lrToken) *SyntaxError {
	tok, span := w.tokens[bad], w.spans[bad]
	err := in.errorAt(span, "")
	switch {
	case tok == lrEOF || span.start == len(in.src) && tok != lrInvalid:
		err.Found = tables.names[lrEOF]
	case span.end <= span.start && tok != lrInvalid:
		if err.Found = tables.names[tok]; tables.isLiteral(tok) {
			err.Found = "end of line"
		}
	}
	err.Expected = tables.spell(expected)
	if err.Message = "unexpected " + err.Found; len(expected) > 0 {
		err.Message += ", expected " + lrAlternatives(err.Expected)
	}
	if tok == lrInvalid && slices.Contains(err.Expected, err.Found) {
		err.Message += "; the scanner is in a mode that has no token for it"
	}
	if tok > lrEOF && tables.reservedFrom[tok] != lrEOF && slices.Contains(expected, tables.reservedFrom[tok]) {
		err.Message += "; " + err.Found + " is a reserved word"
	}
	// The opener of an unclosed comment may have been read as two operators.
	for i := bad; i >= max(0, bad-1); i-- {
		trouble := w.troubles[i]
		if trouble.class != "" && trouble.start == w.spans[i].start && (i == bad || tables.isLiteral(w.tokens[i]) && w.spans[i].end == span.start && in.endsLine(trouble.end)) {
			return in.troubled(trouble, err)
		}
	}
	return err
}

func (in *lrInput) endsLine(pos int) bool {
	return pos == len(in.src) || in.src[pos] == '\n' || in.src[pos] == '\r'
}

// troubled restates an error as one in a token that went wrong after its start.
func (in *lrInput) troubled(trouble lrTrouble, plain *SyntaxError) *SyntaxError {
	err := in.errorAt(trouble.lrSpan, "unterminated "+trouble.class)
	err.Expected, err.Err = plain.Expected, trouble.cause
	if trouble.cause != nil {
		err.Message = "invalid " + trouble.class + ": " + trouble.cause.Error()
	} else if !in.endsLine(trouble.end) {
		_, size := utf8.DecodeRuneInString(in.src[trouble.end:])
		err.Message = "invalid " + trouble.class + ": unexpected " + in.quote(lrSpan{trouble.end, trouble.end + size}) + " after " + err.Found
	}
	return err
}

func (t *lrTables) isLiteral(tok lrToken) bool { return strings.HasPrefix(t.names[tok], `"`) }

// spell returns the names of the tokens: classes, then literals, then the end of input.
func (t *lrTables) spell(tokens []lrToken) []string {
	var names []string
	for _, tok := range tokens {
		names = append(names, t.names[tok])
	}
	rank := func(name string) int {
		if name == t.names[lrEOF] {
			return 2
		}
		return strings.Count(name[:1], `"`)
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(rank(a)-rank(b), strings.Compare(a, b)) })
	return slices.Compact(names)
}

func lrAlternatives(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}
