package yacc

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// language is that of the code in a file. It decides where the code ends.
type language uint8

const (
	// inC has digraphs and lines that a backslash joins. Bison scans the code of every language so.
	inC language = iota
	// inGo has raw strings.
	inGo
)

// packageClause finds Go's at the start of the first %{, after any comments. Java's has a semicolon at the end of its line.
var packageClause = regexp.MustCompile(`^%\{(?:\s|//.*|/\*(?s:.*?)\*/)*package[ \t]+[\pL_][\pL\pN_]*[ \t]*(?:[\r\n]|/[/*]|%\}|;[ \t]*\w)`)

// hasPackageClause reports whether a file's code is surely Go.
func hasPackageClause(src string) bool {
	for i := range len(src) {
		if src[i] == '%' && packageClause.MatchString(src[i:]) {
			return true
		}
	}
	return false
}

// isGoyacc reports whether a file is for goyacc and not for Bison, which read %token NUM "+" as two tokens and as one.
// It must show a sign of Go, and hold nothing that goyacc refuses: some forks of goyacc have Bison's aliases.
func isGoyacc(lexemes []lexeme, lang language) bool {
	known := strings.Fields("%{ %= %binary %error %left %nonassoc %prec %right %start %struct %term %token %type %union")
	hasSign := lang == inGo
	inError := false // The message of an %error is the one long string that goyacc takes.
	for i, l := range lexemes {
		switch l.kind {
		case directive:
			if !strings.HasPrefix(l.text, "%{") && !slices.Contains(known, l.text) {
				return false
			}
			inError = l.text == "%error"
			hasSign = hasSign || inError || l.text == "%=" || l.text == "%union" && isGoStruct(lexemes[i+1])
		case separator:
			inError = false
		case text:
			value, _ := strconv.Unquote(l.text)
			if !inError && utf8.RuneCountInString(value) != 1 {
				return false
			}
		}
	}
	return hasSign
}

// isGoStruct reports whether the body of a %union has fields but none of the semicolons that C needs.
func isGoStruct(body lexeme) bool {
	fields := strings.Trim(body.text, "{} \t\r\n")
	return body.kind == code && fields != "" && !strings.Contains(fields, ";") && !strings.HasPrefix(fields, "/") && !strings.HasPrefix(fields, "#")
}
