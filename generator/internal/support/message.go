package support

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// unexpected returns the error for the token at index bad.
func (d *lrDoctor) unexpected(bad int, expected []lrExpectation) *SyntaxError {
	in, tables, tok, span := d.in, d.probe.lrTables, d.tokens[bad], d.spans[bad]
	err := in.errorAt(span, "")
	switch {
	case tok == lrEOF || span.start == len(in.src) && tok != lrInvalid:
		err.Found = tables.names[lrEOF]
	case span.end <= span.start && tok != lrInvalid:
		if err.Found = tables.names[tok]; tables.isLiteral(tok) {
			err.Found = "end of line"
		}
	}
	isExpected := make([]bool, len(tables.names))
	for _, e := range expected {
		isExpected[e.token] = true
	}
	err.Expected = tables.spell(isExpected)
	if trouble, ok := d.troubleAt(bad); ok {
		return in.troubled(trouble, err)
	}
	if err.Message = "unexpected " + err.Found; len(expected) > 0 {
		err.Message += ", expected " + tables.summarise(err.Expected, expected, slices.Clone(isExpected))
	}
	switch {
	case tok == lrInvalid && slices.Contains(err.Expected, err.Found):
		err.Message += "; the scanner is in a mode that has no token for it"
	case tok > lrEOF && tables.reservedFrom[tok] != lrEOF && isExpected[tables.reservedFrom[tok]]:
		err.Message += "; " + err.Found + " is a reserved word"
	case span.start < span.end && !strings.HasPrefix(in.src[span.start:], "\r\n"):
		r, _ := utf8.DecodeRuneInString(in.src[span.start:])
		err.Message += lrLookalike(r)
	}
	return err
}

// troubleAt returns the broken token that explains an error. The opener of an unclosed comment may have been read as two operators.
func (d *lrDoctor) troubleAt(bad int) (lrTrouble, bool) {
	if trouble, ok := d.troubles[d.spans[bad].start]; ok || bad == 0 {
		return trouble, ok
	}
	trouble, ok := d.troubles[d.spans[bad-1].start]
	return trouble, ok && d.probe.isLiteral(d.tokens[bad-1]) && d.spans[bad-1].end == d.spans[bad].start && d.in.endsLine(trouble.end)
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
		r, size := utf8.DecodeRuneInString(in.src[trouble.end:])
		err.Message = "invalid " + trouble.class + ": unexpected " + in.quote(lrSpan{trouble.end, trouble.end + size}) + " after " + err.Found + lrLookalike(r)
	} else if line, _, _ := strings.Cut(in.src[trouble.start:trouble.end], "\n"); strings.HasPrefix(line, `"`) && strings.Contains(line, "\u201d") {
		err.Message += lrLookalike('\u201d')
	}
	return err
}

// lrLookalike names a character that word processors and web pages put in place of a plain one.
func lrLookalike(r rune) string {
	var name string
	switch r {
	case 0:
		return "; the text may be UTF-16 without a byte-order mark"
	case '\r':
		return "; a CR without LF does not end a line"
	case '\u00a0', '\u2007', '\u202f':
		name = "a no-break space, not a plain one"
	case '\u2002', '\u2003', '\u2009', '\u3000':
		name = "a typographic space, not a plain one"
	case '\u00ad', '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff':
		name = "an invisible character"
	case '\u2018', '\u2019', '\u201a', '\u201c', '\u201d', '\u201e':
		name = "a curly quote, not a straight one"
	case '\u2010', '\u2011', '\u2013', '\u2014', '\u2212':
		name = "a typographic dash, not a plain -"
	default:
		return ""
	}
	return fmt.Sprintf("; %U is %s", r, name)
}

func (t *lrTables) isLiteral(tok lrToken) bool {
	return tok != lrInvalid && strings.HasPrefix(t.names[tok], `"`)
}

// spell returns the names of a set of tokens: classes, then literals, then the end of input.
func (t *lrTables) spell(set []bool) (names []string) {
	for _, tok := range t.listed {
		if set[tok] {
			names = append(names, t.names[tok])
		}
	}
	return slices.Compact(names)
}

// summarise joins the names of the expected tokens. In a long list, those that start a
// type which the parser awaits give way to its name. It may change the set.
func (t *lrTables) summarise(names []string, expected []lrExpectation, set []bool) string {
	const long, longest, smallestGroup = 6, 12, 3
	if len(names) > long {
		var groups []int32
		for _, e := range expected {
			group := t.awaited[e.state] - 1
			if group >= 0 && !slices.Contains(groups, group) && !slices.ContainsFunc(t.groups[group], func(tok lrToken) bool { return !set[tok] }) {
				groups = append(groups, group)
			}
		}
		slices.SortStableFunc(groups, func(a, b int32) int { return len(t.groups[b]) - len(t.groups[a]) })
		names = nil
		for _, group := range groups {
			if left := slices.DeleteFunc(slices.Clone(t.groups[group]), func(tok lrToken) bool { return !set[tok] }); len(left) >= smallestGroup {
				for _, tok := range left {
					set[tok] = false
				}
				if !slices.Contains(names, t.groupNames[group]) {
					names = append(names, t.groupNames[group])
				}
			}
		}
		if names = append(names, t.spell(set)...); len(names) > longest {
			names = append(names[:longest-2], fmt.Sprint(len(names)-longest+2, " more"))
		}
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}
