package tagparse

import (
	"go/token"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// sourceText is text that remembers where each byte came from, through any number of unquotings.
type sourceText struct {
	text   string
	places []token.Position // One for each byte, and one for the end.
}

// placedAt returns text as it stands in the source from pos on.
func placedAt(text string, pos token.Position) sourceText {
	s := sourceText{text: text, places: make([]token.Position, len(text)+1)}
	for i := range s.places {
		s.places[i] = pos
		pos.Offset++
		if pos.Column++; i < len(text) && text[i] == '\n' {
			pos.Line, pos.Column = pos.Line+1, 1
		}
	}
	return s
}

func (s sourceText) slice(from, to int) sourceText {
	return sourceText{s.text[from:to], s.places[from : to+1]}
}

func (s sourceText) from(i int) sourceText { return s.slice(i, len(s.text)) }

// unquote undoes Go's quoting of s, which starts and ends with its quotes. Either
// kind of quote may be escaped. On a bad escape it returns the rest from there, and false.
func (s sourceText) unquote() (sourceText, bool) {
	inner := s.slice(1, len(s.text)-1)
	if s.text[0] == '`' {
		return inner, true
	}
	var text []byte
	var places []token.Position
	for rest := inner; rest.text != ""; {
		size := 1
		switch {
		case rest.text[0] != '\\':
			text = append(text, rest.text[0])
		case strings.HasPrefix(rest.text, `\'`), strings.HasPrefix(rest.text, `\"`):
			text, size = append(text, rest.text[1]), 2
		default:
			r, multibyte, tail, err := strconv.UnquoteChar(rest.text, 0)
			if err != nil {
				return rest, false
			}
			if size = len(rest.text) - len(tail); multibyte {
				text = utf8.AppendRune(text, r)
			} else {
				text = append(text, byte(r))
			}
		}
		for len(places) < len(text) {
			places = append(places, rest.places[0])
		}
		rest = rest.from(size)
	}
	return sourceText{string(text), append(places, inner.places[len(inner.text)])}, true
}

// quotedLength returns the length of the quoted text that s starts with, or -1 if it is not closed.
func quotedLength(s string) int {
	for i := 1; i < len(s); i++ {
		if s[i] == s[0] {
			return i + 1
		}
		if s[i] == '\\' && s[0] != '`' {
			i++
		}
	}
	return -1
}

// tagKeys are the parts of a struct tag that concern the grammar.
type tagKeys struct {
	grammar, prec sourceText
	bare          bool
	// fault is set if the tag has one of the two keys but Go cannot read it.
	fault *Diagnostic
}

func (k tagKeys) tagged() bool {
	return strings.TrimSpace(k.grammar.text+k.prec.text) != "" || k.fault != nil
}

var (
	// No grammar starts with a name and a colon, so such a tag is keyed, if badly.
	keyStart = regexp.MustCompile(`^\s*[\pL_][^\s:"'()|]*:`)
	tagPair  = regexp.MustCompile(`^ *([^\x00- :"\x7f]+):("(?:[^"\\]|\\(?s:.))*")`)
	ourKey   = regexp.MustCompile(`\b(parser|prec)\s*:`)
)

// isKeyed reports whether a tag is a list of keys and values, and so no bare grammar.
// Go takes almost any text as a key, but a grammar has a colon before a quote only inside a literal.
func isKeyed(tag string) bool {
	if keyStart.MatchString(tag) {
		return true
	}
	_, hasGrammar := reflect.StructTag(tag).Lookup("parser")
	pair := tagPair.FindStringSubmatchIndex(tag)
	return hasGrammar || pair != nil && outsideLiterals(tag, pair[3])
}

// readTag finds the grammar and the precedence in a struct tag.
func readTag(tag sourceText) tagKeys {
	if !isKeyed(tag.text) {
		if at := ourKey.FindStringIndex(tag.text); at != nil && strings.HasPrefix(strings.TrimSpace(tag.text[at[1]:]), `"`) && outsideLiterals(tag.text, at[0]) {
			return unreadable(tag.from(at[0]), `a tag that has keys needs one for the grammar too: write parser:"…" prec:"…"`)
		}
		return tagKeys{grammar: tag, bare: true}
	}
	var keys tagKeys
	for {
		m := tagPair.FindStringSubmatchIndex(tag.text)
		if m == nil {
			break
		}
		key, quoted := tag.slice(m[2], m[3]), tag.slice(m[4], m[5])
		into := map[string]*sourceText{"parser": &keys.grammar, "prec": &keys.prec}[key.text]
		_, err := strconv.Unquote(quoted.text)
		switch {
		case into == nil && ourKey.MatchString(key.text+":") && strings.ContainsAny(key.text, ",;"):
			return unreadable(key, "separate the keys of a tag with a space alone")
		case into == nil:
		case err != nil:
			return unreadable(quoted, "Go cannot read the value of the "+key.text+` key: keep it on one line, and double a backslash that starts none of Go's escapes, as in '\\''`)
		case into.places != nil:
			return unreadable(key, "the tag has two "+key.text+" keys")
		case m[1] < len(tag.text) && !strings.ContainsAny(tag.text[m[1]:m[1]+1], " ,;") && !tagPair.MatchString(tag.text[m[1]:]):
			return unreadable(tag.from(m[1]-1), "this quote ends the "+key.text+" key: write the literals inside it with single quotes")
		default:
			*into, _ = quoted.unquote()
		}
		tag = tag.from(m[1])
	}
	if at := ourKey.FindStringIndex(tag.text); at != nil {
		return unreadable(tag.from(at[0]), `Go cannot read this key: write key:"value", with double quotes, no space at the colon and one space between keys`)
	}
	if rest := strings.TrimLeft(tag.text, " "); keys.tagged() && strings.TrimSpace(rest) != "" && !isKeyed(rest) {
		return unreadable(tag.from(len(tag.text)-len(rest)), "this text stands outside the quotes of any key")
	}
	return keys
}

// outsideLiterals reports whether offset lies outside the quoted parts of a bare tag.
func outsideLiterals(tag string, offset int) bool {
	i := 0
	for i < offset {
		size := 1
		if tag[i] == '\'' || tag[i] == '"' {
			size = max(1, quotedLength(tag[i:]))
		}
		i += size
	}
	return i == offset
}

func unreadable(at sourceText, message string) tagKeys {
	return tagKeys{fault: &Diagnostic{Pos: at.places[0], Message: message}}
}
