package migrate

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
)

var (
	backReference = regexp.MustCompile(`(^|[^\\])(\\\\)*\\\d`)
	// piece is an escape, a set of characters, the start of a group, flags, or any other one character.
	piece = regexp.MustCompile(`(?s)\\Q.*?\\E|\\[pPx]\{[^}]*\}|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]|\(\?(?:P?<\w+>|[-imsU]*[:)])|.`)
)

// A back-reference stands as a character of private use while its pattern is taken apart.
const firstReference, lastReference = '\U000F0000', '\U000F0009'

func isReference(c rune) bool { return firstReference <= c && c <= lastReference }

// translate returns a pattern that matches in the input as one of participle's does on the rest of the input.
//
// There nothing precedes a token, so ^ always holds at its start, and \b only asks for a character of \w.
// A match of nothing is an error there, so it is left out.
//
//	^\b(a|b)\b      (a|b)\b
//	\b[-+]?\d+      [0-9]+
//	\s*             \s+
//
// The result keeps the spelling of the source where it can.
func translate(source string, keepsGroups bool) (string, error) {
	pieces := piece.FindAllString(source, -1)
	if slices.Contains(pieces, `\0`) {
		return "", errors.New(`\0 cannot carry over; put a group around the pattern that pushes this state, and refer to that`)
	}
	re, err := syntax.Parse(hideReferences(pieces), syntax.Perl)
	if err != nil {
		return "", err
	}
	exact := starting(withoutInnerTests(re), anyCharacter)
	switch {
	case exact.Op == syntax.OpNoMatch:
		return "", errors.New("it never matches a character; remove the rule")
	case hasStrayTest(exact, true):
		return "", errors.New(`only \b and $ at its end can carry over; spell out the characters that the other tests allow, or declare the classes yourself, with a scan function`)
	}
	for _, spelling := range [][]string{pieces, withoutLeadingTests(pieces), plusForStar(withoutLeadingTests(pieces))} {
		if normalForm(hideReferences(spelling)) == normalForm(exact.String()) {
			return showReferences(hideReferences(spelling)), nil
		}
	}
	if keepsGroups && strings.Count(exact.String(), "(")-strings.Count(exact.String(), "(?") != strings.Count(re.String(), "(")-strings.Count(re.String(), "(?") {
		return "", errors.New(`without its tests it would have other groups, which a back-reference needs; let it start with a character`)
	}
	return showReferences(exact.String()), nil
}

// normalForm is the same for most spellings of one pattern.
func normalForm(pattern string) string {
	for range 2 { // What the first round has joined, the second can factor.
		re, err := syntax.Parse(pattern, syntax.Perl)
		if err != nil {
			return ""
		}
		pattern = re.String()
	}
	return pattern
}

func hideReferences(pieces []string) string {
	var text strings.Builder
	for _, p := range pieces {
		if len(p) == len(`\1`) && p[0] == '\\' && '1' <= p[1] && p[1] <= '9' {
			p = string(firstReference + rune(p[1]-'0'))
		}
		text.WriteString(p)
	}
	return text.String()
}

var hiddenReference = regexp.MustCompile(`([\x{F0001}-\x{F0009}]|\\x\{f000\d\})\d?`)

// showReferences undoes hideReferences. participle reads one digit, so one that follows is set apart.
func showReferences(pattern string) string {
	return hiddenReference.ReplaceAllStringFunc(pattern, func(found string) string {
		hidden := hiddenReference.FindStringSubmatch(found)[1]
		digit := strings.TrimSuffix(strings.TrimPrefix(hidden, `\x{f000`), "}")
		if c := []rune(hidden)[0]; isReference(c) {
			digit = string('0' + c - firstReference)
		}
		if found == hidden {
			return `\` + digit
		}
		return `(?:\` + digit + ")" + found[len(hidden):]
	})
}

// withoutLeadingTests drops each ^, \A and \b that no character can precede.
func withoutLeadingTests(pieces []string) (kept []string) {
	isLeading := true
	groups := []bool{true} // Whether each open one is leading.
	for _, p := range pieces {
		switch {
		case isLeading && slices.Contains([]string{"^", `\A`, `\b`}, p):
			continue
		case p[0] == '(' && strings.HasSuffix(p, ")"):
		case p[0] == '(':
			groups = append(groups, isLeading)
		case p == "|":
			isLeading = groups[len(groups)-1]
		case p == ")":
			groups = groups[:max(1, len(groups)-1)]
			isLeading = false
		default:
			isLeading = false
		}
		kept = append(kept, p)
	}
	return kept
}

func plusForStar(pieces []string) []string {
	if last := len(pieces) - 1; last >= 0 && pieces[last] == "*" {
		return append(slices.Clone(pieces[:last]), "+")
	}
	return pieces
}

// hasStrayTest reports whether a pattern has a test that the scanner cannot make.
func hasStrayTest(re *syntax.Regexp, isAtEnd bool) bool {
	switch re.Op {
	case syntax.OpWordBoundary, syntax.OpEndLine, syntax.OpEndText:
		return !isAtEnd
	case syntax.OpBeginLine, syntax.OpBeginText, syntax.OpNoWordBoundary:
		return true
	}
	for _, sub := range slices.Backward(re.Sub) {
		isRepeated := re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpRepeat
		if hasStrayTest(sub, isAtEnd && !isRepeated) {
			return true
		}
		if kinds, _ := edge(sub, false); re.Op == syntax.OpConcat && kinds != 0 {
			isAtEnd = false
		}
	}
	return false
}
