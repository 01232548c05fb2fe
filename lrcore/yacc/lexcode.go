package yacc

import (
	"regexp"
	"strings"
)

// splice is any number of backslashes that each join two lines of C, even inside a "/*".
const splice = `(?:\\[ \t\f\v]*\r?\n)*`

var (
	cComment = regexp.MustCompile(`^/` + splice + `(?:/(?:` + splice + `.)*` + splice + `|\*(?s:.*?)(?:\*` + splice + `/|$))`)
	// A shift comes first, so that the "<%" in "<<%" is no digraph.
	cDigraph = regexp.MustCompile(`^(?:<` + splice + `[<%]|%` + splice + `>)`)
)

// skipPrologue moves past the code after a %{, and its %}.
func (l *lexer) skipPrologue() (closed bool) {
	if l.lang == inGo {
		return l.skipPast(0, "%}") // goyacc looks for no strings or comments here.
	}
	for l.at < len(l.src) {
		if strings.HasPrefix(l.src[l.at:], "%}") {
			l.at += len("%}")
			return true
		}
		l.skipCodeToken()
	}
	return false
}

// skipAction moves past the code after a {, and its }.
func (l *lexer) skipAction() (closed bool) {
	for depth := 1; l.at < len(l.src); {
		isBrace := l.src[l.at] == '}'
		depth += l.skipCodeToken()
		if isBrace && depth <= 0 {
			return true
		}
	}
	return false
}

// skipCodeToken moves past a comment, a string, a digraph or else one byte. It returns the change in the depth of braces.
func (l *lexer) skipCodeToken() (change int) {
	rest := l.src[l.at:]
	switch c := rest[0]; {
	case l.lang == inGo && (strings.HasPrefix(rest, "/*") || strings.HasPrefix(rest, "//")):
		l.skipComment()
	case l.lang == inGo && c == '`':
		l.skipPast(1, "`")
	case l.lang == inC && c == '/':
		l.at += max(1, len(cComment.FindString(rest)))
	case l.lang == inC && (c == '<' || c == '%') && cDigraph.MatchString(rest):
		digraph := cDigraph.FindString(rest)
		l.at += len(digraph)
		return nesting(digraph[:1] + digraph[len(digraph)-1:])
	case c == '"' || c == '\'':
		l.at++
		l.skipQuoted(c)
	default:
		l.at++
		return nesting(rest[:1])
	}
	return 0
}

// nesting returns 1 for an opening brace and -1 for a closing one, however it is spelled.
func nesting(token string) int {
	switch token {
	case "{", "<%":
		return 1
	case "}", "%>":
		return -1
	}
	return 0
}
