package migrate

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
)

// pattern is a regular expression without anchors. isWord means that it had \b at its end.
type pattern struct {
	text   string
	isWord bool
}

var (
	backReference = regexp.MustCompile(`(^|[^\\])(\\\\)*\\\d`)
	leadingFlags  = regexp.MustCompile(`^\(\?[imsU]+\)`)
	// piece is an escape, a set of characters, or any other one character.
	piece = regexp.MustCompile(`(?s)\\Q.*?\\E|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|.`)
)

// translate returns the patterns that, tried in order, match as one of participle's does.
//
// Participle matches on the rest of the input alone, so ^ means nothing, and a leading \b only
// asks for a letter. A trailing \b becomes the option word.
func translate(source string) ([]pattern, error) {
	if backReference.MatchString(source) {
		return nil, errors.New("a back-reference cannot carry over; match the whole token with //lrtag:token NAME `OPENER` scan FUNC")
	}
	re, err := syntax.Parse(source, syntax.Perl)
	if err != nil {
		return nil, err
	}
	if !hasAnchor(re) && !regexp.MustCompile(source).MatchString("") {
		return []pattern{{text: source}}, nil
	}
	flags := leadingFlags.FindString(source)
	var patterns []pattern
	for _, pieces := range alternatives(piece.FindAllString(source[len(flags):], -1)) {
		p, err := unanchored(flags, pieces)
		if err != nil {
			return nil, err
		}
		patterns = append(patterns, p)
	}
	return patterns, nil
}

// alternatives splits a pattern at each | outside all groups, after taking off a group around the whole.
func alternatives(pieces []string) (all [][]string) {
	depth, start, firstClose := 0, 0, -1
	for i, p := range pieces {
		switch p {
		case "(":
			depth++
		case ")":
			if depth--; depth == 0 && firstClose < 0 {
				firstClose = i
			}
		case "|":
			if depth == 0 {
				all, start = append(all, pieces[start:i]), i+1
			}
		}
	}
	if len(pieces) > 2 && pieces[0] == "(" && firstClose == len(pieces)-1 {
		if pieces[1] != "?" {
			return alternatives(pieces[1:firstClose])
		} else if pieces[2] == ":" {
			return alternatives(pieces[3:firstClose])
		}
	}
	return append(all, pieces[start:])
}

func unanchored(flags string, pieces []string) (p pattern, err error) {
	startsWord := false
	for len(pieces) > 0 && slices.Contains([]string{"^", `\A`, `\b`}, pieces[0]) {
		startsWord, pieces = startsWord || pieces[0] == `\b`, pieces[1:]
	}
	last := len(pieces) - 1
	if p.isWord = last >= 0 && pieces[last] == `\b`; p.isWord {
		pieces = pieces[:last]
	}
	p.text = flags + strings.Join(pieces, "")
	re, err := syntax.Parse(p.text, syntax.Perl)
	switch {
	case err != nil:
		return p, err
	case hasAnchor(re) || startsWord && !edgeIsWord(re, false) || p.isWord && !edgeIsWord(re, true):
		return p, errors.New(`$ cannot carry over, nor can \b or ^ except beside a word at either end; write [^\n]* for the rest of a line, or use a scan function`)
	case re.Op == syntax.OpStar && re.Flags&syntax.NonGreedy == 0 && strings.HasSuffix(p.text, "*"):
		p.text = strings.TrimSuffix(p.text, "*") + "+" // Participle fails on a match of nothing.
	}
	if regexp.MustCompile(p.text).MatchString("") {
		return p, errors.New("it can match nothing; make it take a character, with + for *")
	}
	return p, nil
}

func hasAnchor(re *syntax.Regexp) bool {
	return re.Op >= syntax.OpBeginLine && re.Op <= syntax.OpNoWordBoundary || slices.ContainsFunc(re.Sub, hasAnchor)
}

var wordCharacters = regexp.MustCompile(`^\w*$`)

// edgeIsWord reports whether every match starts, or ends, with a character of \w.
func edgeIsWord(re *syntax.Regexp, atEnd bool) bool {
	switch re.Op {
	case syntax.OpLiteral:
		edge := re.Rune[0]
		if atEnd {
			edge = re.Rune[len(re.Rune)-1]
		}
		return wordCharacters.MatchString(string(edge))
	case syntax.OpCharClass:
		for i := 0; i < len(re.Rune); i += 2 {
			for c := re.Rune[i]; c <= re.Rune[i+1]; c++ {
				// Folding the case adds the Kelvin sign and the long s.
				if !wordCharacters.MatchString(string(c)) && c != '\u212a' && c != '\u017f' {
					return false
				}
			}
		}
		return true
	case syntax.OpConcat:
		parts := slices.Clone(re.Sub)
		if atEnd {
			slices.Reverse(parts)
		}
		solid := slices.IndexFunc(parts, func(part *syntax.Regexp) bool { return !regexp.MustCompile(part.String()).MatchString("") })
		if solid >= 0 {
			parts = parts[:solid+1]
		}
		return !slices.ContainsFunc(parts, func(part *syntax.Regexp) bool { return !edgeIsWord(part, atEnd) })
	}
	return re.Op == syntax.OpEmptyMatch || len(re.Sub) > 0 && !slices.ContainsFunc(re.Sub, func(part *syntax.Regexp) bool { return !edgeIsWord(part, atEnd) })
}
