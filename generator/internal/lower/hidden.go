package lower

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/tagparse"
)

// HiddenClass is a class of which some texts are scanned as another.
type HiddenClass struct {
	Class, By *Class
}

// Overlap is a pattern that starts as an earlier one of another class does, and so may lose some texts to it.
type Overlap struct {
	HiddenClass
	Rule Rule
	// IsTotal means that the pattern is never scanned.
	IsTotal bool
	mode    int
}

// Overlaps returns all but those that are there by design: a default class, a catch-all for one character, or a list of words before a class for any word.
func (g *Grammar) Overlaps() (overlaps []Overlap) {
	if g.Spec.Lexicon.Lexer != nil {
		return nil
	}
	s := g.Scanner
	isScanned := map[*tagparse.Pattern]bool{}
	for _, state := range s.DFA.States {
		if state.Match != dfa.None {
			isScanned[s.Rules[state.Match].Pattern] = true
		}
	}
	for mode, m := range g.Spec.Lexicon.Modes {
		rules := s.plainRules(m)
		first := make([]dfa.Set, len(rules))
		for i, rule := range rules {
			first[i] = rule.compiled.FirstCharacters()
			isTotal := !isScanned[rule.Pattern]
			if rule.Default || !rule.Class.IsNamed || !isTotal && isOneCharacter(rule) {
				continue
			}
			for j, earlier := range rules[:i] {
				o := Overlap{HiddenClass{rule.Class, earlier.Class}, rule, isTotal, mode}
				canHide := earlier.Class != rule.Class && isEverywhere(earlier.Class) && len(first[i].Intersection(first[j])) > 0
				if canHide && (isTotal || !isWordList(earlier)) && !slices.Contains(overlaps, o) {
					overlaps = append(overlaps, o)
				}
			}
		}
	}
	return overlaps
}

// plainRules returns those of a mode that yield a token by their pattern alone.
func (s *Scanner) plainRules(mode *tagparse.Mode) (rules []Rule) {
	for _, p := range mode.Patterns {
		rule := s.Rules[slices.IndexFunc(s.Rules, func(r Rule) bool { return r.Pattern == p })]
		if !rule.Skip && rule.Scan == nil && !rule.anchored && !rule.RefersBack() {
			rules = append(rules, rule)
		}
	}
	return rules
}

// HiddenText returns a shortest text that the pattern of an overlap matches, but that is scanned as the other class.
func (s *Scanner) HiddenText(o Overlap) (string, bool) {
	return s.DFA.SharedText(s.ModeWith(o.mode, o.Class.Contextual), o.Rule.compiled, func(state dfa.State, text string) bool {
		rule := s.Rules[state.Match]
		return !rule.Skip && s.TokenOf(state, text) == o.By.Symbol && (o.IsTotal || !isWordList(rule))
	})
}

func isOneCharacter(rule Rule) bool {
	re, err := syntax.Parse(rule.Regexp, syntax.Perl)
	if err != nil {
		return false
	}
	for re.Op == syntax.OpCapture {
		re = re.Sub[0]
	}
	return re.Op == syntax.OpCharClass || re.Op == syntax.OpAnyChar || re.Op == syntax.OpAnyCharNotNL
}

// isWordList reports whether a pattern spells out its texts, as (?i)select|order\s+by and [-+*/]|<= do.
func isWordList(rule Rule) bool {
	re, err := syntax.Parse(rule.Regexp, syntax.Perl)
	return err == nil && spellsOut(re)
}

func spellsOut(re *syntax.Regexp) bool {
	const digits = 10 // A range as long as 0-9 is no list.
	switch re.Op {
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return false
	case syntax.OpCharClass:
		for bounds := range slices.Chunk(re.Rune, 2) {
			isOnlySigns := bounds[1] <= unicode.MaxASCII && len(dfa.Set{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}}.Within(bounds[0], bounds[1])) == 0
			if bounds[1]-bounds[0]+1 >= digits && !isOnlySigns {
				return false
			}
		}
	case syntax.OpStar, syntax.OpPlus:
		return isBlank(re.Sub[0])
	case syntax.OpRepeat:
		if re.Max < 0 {
			return isBlank(re.Sub[0])
		}
	}
	return !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !spellsOut(sub) })
}

func isBlank(re *syntax.Regexp) bool {
	return len(re.Rune) > 0 && !slices.ContainsFunc(re.Rune, func(c rune) bool { return !unicode.IsSpace(c) })
}
