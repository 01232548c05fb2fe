package migrate

import (
	"regexp/syntax"
	"slices"
	"unicode"
)

// This file rewrites the tests of a pattern as demands on the next character. A test at the start of
// the text, or after a character whose kind is known, depends on nothing else.

// kinds is a set of the kinds of character that tests tell apart.
type kinds uint8

const (
	wordCharacter kinds = 1 << iota
	lineFeed
	otherCharacter

	anyCharacter = wordCharacter | lineFeed | otherCharacter
)

func kindOf(c rune) kinds {
	switch {
	case syntax.IsWordChar(c):
		return wordCharacter
	case c == '\n':
		return lineFeed
	}
	return otherCharacter
}

// rangesOf returns the characters that a pattern of one character matches, as the ends of ranges.
func rangesOf(re *syntax.Regexp) []rune {
	switch re.Op {
	case syntax.OpAnyChar:
		return []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		return []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	}
	return re.Rune
}

// restricted returns the parts of some ranges that are of certain kinds.
func restricted(ranges []rune, allowed kinds) (parts []rune) {
	for pair := range slices.Chunk(ranges, 2) {
		for low := pair[0]; low <= pair[1]; {
			high := low
			for high < pair[1] && high < unicode.MaxASCII && kindOf(high+1) == kindOf(low) {
				high++
			}
			if high >= unicode.MaxASCII {
				high = pair[1]
			}
			switch last := len(parts) - 1; {
			case kindOf(low)&allowed == 0:
			case last > 0 && parts[last]+1 == low:
				parts[last] = high
			default:
				parts = append(parts, low, high)
			}
			low = high + 1
		}
	}
	return parts
}

// edge returns the kinds that the first character of a match can have, or the last, and whether there may be none.
func edge(re *syntax.Regexp, isLast bool) (found kinds, canBeEmpty bool) {
	switch re.Op {
	case syntax.OpLiteral:
		c := re.Rune[0]
		if isLast {
			c = re.Rune[len(re.Rune)-1]
		}
		if isReference(c) {
			return wordCharacter, false // Where a test stands beside one, it is a word.
		}
		return kindOf(c), false
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		for _, kind := range []kinds{wordCharacter, lineFeed, otherCharacter} {
			// Folding the case adds the Kelvin sign and the long s to the letters.
			parts := slices.DeleteFunc(restricted(rangesOf(re), kind), func(c rune) bool { return c == '\u212a' || c == '\u017f' })
			if len(parts) > 0 {
				found |= kind
			}
		}
		return found, false
	case syntax.OpConcat:
		parts := slices.Clone(re.Sub)
		if isLast {
			slices.Reverse(parts)
		}
		for _, part := range parts {
			more, isOptional := edge(part, isLast)
			found |= more
			if !isOptional {
				return found, false
			}
		}
		return found, true
	}
	canBeEmpty = len(re.Sub) == 0 && re.Op != syntax.OpNoMatch || isOptional(re)
	for _, sub := range re.Sub {
		more, isOptional := edge(sub, isLast)
		found |= more
		canBeEmpty = canBeEmpty || isOptional
	}
	return found, canBeEmpty
}

func isOptional(re *syntax.Regexp) bool {
	return re.Op == syntax.OpStar || re.Op == syntax.OpQuest || re.Op == syntax.OpRepeat && re.Min == 0
}

func isTest(re *syntax.Regexp) bool {
	return re.Op >= syntax.OpBeginLine && re.Op <= syntax.OpNoWordBoundary
}

// startsWithTest reports whether a test can come before the first character.
func startsWithTest(re *syntax.Regexp) bool {
	for _, sub := range re.Sub {
		if startsWithTest(sub) {
			return true
		}
		if _, canBeEmpty := edge(sub, false); re.Op == syntax.OpConcat && !canBeEmpty {
			return false
		}
	}
	return isTest(re)
}

// passing returns the kinds of next character before which a pattern can match nothing at the start of the text.
func passing(re *syntax.Regexp) (allowed kinds) {
	switch {
	case isOptional(re) || re.Op == syntax.OpEmptyMatch || re.Op == syntax.OpBeginLine || re.Op == syntax.OpBeginText:
		return anyCharacter
	case re.Op == syntax.OpWordBoundary:
		return wordCharacter
	case re.Op == syntax.OpNoWordBoundary:
		return anyCharacter &^ wordCharacter
	case re.Op == syntax.OpEndLine:
		return lineFeed
	case re.Op == syntax.OpConcat:
		allowed = anyCharacter
		for _, sub := range re.Sub {
			allowed &= passing(sub)
		}
		return allowed
	}
	for _, sub := range re.Sub {
		allowed |= passing(sub)
	}
	return allowed
}

// starting returns the matches of a pattern, at the start of the text, that have a first character of certain kinds.
func starting(re *syntax.Regexp, allowed kinds) *syntax.Regexp {
	first, canBeEmpty := edge(re, false)
	switch {
	case first&allowed == 0:
		return never()
	case first&^allowed == 0 && !canBeEmpty && !startsWithTest(re):
		return re
	}
	changed := *re
	switch re.Op {
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return &syntax.Regexp{Op: syntax.OpCharClass, Rune: restricted(rangesOf(re), allowed)}
	case syntax.OpAlternate:
		var alternatives []*syntax.Regexp
		for _, sub := range re.Sub {
			alternatives = append(alternatives, starting(sub, allowed))
		}
		return either(alternatives...)
	case syntax.OpConcat:
		head, rest := re.Sub[0], sequence(re.Sub[1:]...)
		ways := []*syntax.Regexp{sequence(starting(head, allowed), rest), starting(rest, allowed&passing(head))}
		if !isNever(ways[0]) && !isNever(ways[1]) && !triesEmptyLast(head) {
			// The order of the ways would change, so the test stays, and is refused.
			return sequence(&syntax.Regexp{Op: syntax.OpBeginText}, re)
		}
		return either(ways...)
	case syntax.OpQuest:
		return starting(re.Sub[0], allowed)
	case syntax.OpRepeat:
		return starting(re.Simplify(), allowed)
	case syntax.OpCapture:
		changed.Sub = []*syntax.Regexp{starting(re.Sub[0], allowed)}
		if changed.Sub[0].Op == syntax.OpNoMatch {
			return never()
		}
		return &changed
	}
	once := starting(re.Sub[0], allowed)
	if once == re.Sub[0] {
		changed.Op = syntax.OpPlus
		return &changed
	}
	changed.Op = syntax.OpStar
	return sequence(once, &changed)
}

// triesEmptyLast reports whether a pattern prefers each of its other matches to that of nothing.
func triesEmptyLast(re *syntax.Regexp) bool {
	if _, canBeEmpty := edge(re, false); !canBeEmpty {
		return true
	}
	for i, sub := range re.Sub {
		_, canBeEmpty := edge(sub, false)
		if !triesEmptyLast(sub) || canBeEmpty && re.Op == syntax.OpAlternate && i < len(re.Sub)-1 {
			return false
		}
	}
	return !isOptional(re) || re.Flags&syntax.NonGreedy == 0
}

// withoutInnerTests rewrites each \b that follows a character of a known kind, and that more follows in its sequence.
func withoutInnerTests(re *syntax.Regexp) *syntax.Regexp {
	changed := *re
	changed.Sub = nil
	for _, sub := range re.Sub {
		changed.Sub = append(changed.Sub, withoutInnerTests(sub))
	}
	for i := len(changed.Sub) - 2; i > 0 && re.Op == syntax.OpConcat; i-- {
		before, test, after := sequence(changed.Sub[:i]...), changed.Sub[i], sequence(changed.Sub[i+1:]...)
		last, mayBeFirst := edge(before, true)
		isKnown := last == wordCharacter || last&wordCharacter == 0
		if test.Op != syntax.OpWordBoundary || mayBeFirst || !isKnown || startsWithTest(after) || !triesEmptyLast(after) {
			continue
		}
		allowed := wordCharacter
		if last == wordCharacter {
			allowed = anyCharacter &^ wordCharacter
		}
		rest := starting(after, allowed)
		if _, canBeEmpty := edge(after, false); canBeEmpty {
			rest = either(rest, test)
		}
		changed.Sub = append(changed.Sub[:i:i], rest)
	}
	return &changed
}

func never() *syntax.Regexp { return &syntax.Regexp{Op: syntax.OpNoMatch} }

func isNever(re *syntax.Regexp) bool { return re.Op == syntax.OpNoMatch }

func either(alternatives ...*syntax.Regexp) *syntax.Regexp {
	alternatives = slices.DeleteFunc(alternatives, isNever)
	switch len(alternatives) {
	case 0:
		return never()
	case 1:
		return alternatives[0]
	}
	return &syntax.Regexp{Op: syntax.OpAlternate, Sub: alternatives}
}

func sequence(parts ...*syntax.Regexp) *syntax.Regexp {
	parts = slices.DeleteFunc(slices.Clone(parts), func(re *syntax.Regexp) bool { return re.Op == syntax.OpEmptyMatch })
	switch {
	case slices.ContainsFunc(parts, isNever):
		return never()
	case len(parts) == 0:
		return &syntax.Regexp{Op: syntax.OpEmptyMatch}
	case len(parts) == 1:
		return parts[0]
	}
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: parts}
}
