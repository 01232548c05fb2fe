package support

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// unexpected returns the error for the token at index bad.
func (d *lrDiagnoser) unexpected(bad int) *SyntaxError {
	if lrForks && d.isTooAmbiguous {
		return d.in.errorAt(d.spans[bad], lrTooAmbiguous)
	}
	tok, span, expected := d.tokens[bad], d.spans[bad], d.expectedAt(bad)
	err := d.in.errorAt(span, "")
	err.Expected = d.spell(expected)
	if tok == lrEOF || lrHasVirtualTokens && span.start == len(d.in.src) && tok != lrInvalid {
		err.Found = d.names[lrEOF]
	} else if lrTerminates && span.end <= span.start && d.isLiteral(tok) {
		err.Found = "end of line"
	} else if (lrHasVirtualTokens || lrHasLexer || lrRecovers) && span.end <= span.start && tok != lrInvalid {
		err.Found = d.names[tok]
	}
	if trouble, ok := d.troubleAt(bad); ok {
		return d.in.lexicalError(trouble, err.Expected)
	}
	if lrTestsGaps && tok != lrInvalid && d.gapHint(bad) != "" {
		err.Message = "unexpected " + err.Found + d.gapHint(bad)
		return err
	}
	if lrSummarises && len(err.Expected) > lrLongestPlainList {
		err.Message = "unexpected " + err.Found + lrExpecting(d.summarise(bad, expected))
	} else {
		err.Message = "unexpected " + err.Found + lrExpecting(err.Expected)
	}
	if lrHidesClasses {
		err.Message = strings.Replace(err.Message, err.Found, d.hidingClass(tok, expected)+err.Found, 1)
	}
	if (lrHasModes || lrHasLexer) && tok == lrInvalid && slices.Contains(err.Expected, err.Found) {
		err.Message += "; the scanner is in a mode that has no token for it"
	} else if lrHasKeywords && tok > lrEOF && d.classes[tok] != lrEOF && slices.Contains(expected, d.classes[tok]) {
		err.Message += "; " + err.Found + " is a reserved word"
	} else if span.start < span.end {
		err.Message += lrHint(d.in.src[span.start:])
	}
	return err
}

// lrExpecting returns the part of a message that lists some names.
func lrExpecting(names []string) string {
	if last := len(names) - 1; last > 0 {
		return ", expected " + strings.Join(names[:last], ", ") + " or " + names[last]
	} else if last == 0 {
		return ", expected " + names[0]
	}
	return ""
}

// spell returns the names of some tokens. A literal of several classes is named once.
func (t *lrTables) spell(tokens []lrToken) (names []string) {
	for _, tok := range tokens {
		names = append(names, t.names[tok])
	}
	return slices.Compact(names)
}

func (t *lrTables) isLiteral(tok lrToken) bool {
	return tok != lrInvalid && strings.HasPrefix(t.names[tok], `"`)
}

// troubleAt returns the lexical error that explains a syntax error. The opener of an unclosed comment may have been read as two operators.
func (d *lrDiagnoser) troubleAt(bad int) (lrTrouble, bool) {
	trouble, ok := d.troubles[d.spans[bad].start]
	if lrSignsOpenTokens && !ok && bad > 0 && d.isLiteral(d.tokens[bad-1]) && d.spans[bad-1].end == d.spans[bad].start {
		trouble, ok = d.troubles[d.spans[bad-1].start]
		ok = ok && d.in.isLineEnd(trouble.end)
	}
	return trouble, ok
}

func (in *lrInput) isLineEnd(pos int) bool {
	return pos == len(in.src) || in.src[pos] == '\n' || in.src[pos] == '\r'
}

func (in *lrInput) lexicalError(trouble lrTrouble, expected []string) *SyntaxError {
	err := in.errorAt(trouble.lrSpan, "unterminated "+trouble.class)
	err.Expected, err.Err = expected, trouble.cause
	line, _, _ := strings.Cut(in.src[trouble.start:trouble.end], "\n")
	switch {
	case (lrCallsUsersScanner || lrIndents) && trouble.cause != nil:
		err.Message = "invalid " + trouble.class + ": " + trouble.cause.Error()
	case !in.isLineEnd(trouble.end):
		_, size := utf8.DecodeRuneInString(in.src[trouble.end:])
		found := in.quote(lrSpan{trouble.end, trouble.end + size})
		err.Message = "invalid " + trouble.class + ": unexpected " + found + " after " + err.Found + lrHint(in.src[trouble.end:])
	case strings.HasPrefix(line, `"`) && strings.Contains(line, "\u201d"):
		err.Message += lrHint("\u201d")
	}
	return err
}

// lrHint explains the first character of a text, if word processors, web pages or other systems put it in place of a plain one.
func lrHint(text string) string {
	switch r, _ := utf8.DecodeRuneInString(text); r {
	case 0:
		return "; the text may be UTF-16 without a byte-order mark"
	case '\u00a0', '\u2007', '\u202f':
		return fmt.Sprintf("; %U is a no-break space, not a plain one", r)
	case '\u2002', '\u2003', '\u2009', '\u3000':
		return fmt.Sprintf("; %U is a typographic space, not a plain one", r)
	case '\u00ad', '\u200b', '\u200e', '\u200f', '\u2060', '\ufeff':
		return fmt.Sprintf("; %U is an invisible character", r)
	case '\u2018', '\u2019', '\u201a', '\u201c', '\u201d', '\u201e':
		return fmt.Sprintf("; %U is a curly quote, not a straight one", r)
	case '\u2010', '\u2011', '\u2013', '\u2014', '\u2212':
		return fmt.Sprintf("; %U is a typographic dash, not a plain -", r)
	}
	if lrRejectsCR && strings.HasPrefix(text, "\r") && !strings.HasPrefix(text, "\r\n") {
		return "; a CR without LF does not end a line"
	}
	return ""
}
