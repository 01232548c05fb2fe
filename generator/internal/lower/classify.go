package lower

import (
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/tagparse"
)

// classify decides whose keyword each literal is, and which are tokens of their own.
//
// A literal is a keyword only of the classes that scan it where the tags have it. So the
// text of a string may be "if", although 'if' is a keyword outside.
func (v *vocabulary) classify(starts []*tagparse.Type) {
	for _, lit := range v.literals {
		if !v.lexicon.Bytes && !utf8.ValidString(lit.text) {
			v.diags.Errorf(lit.pos, "%s is not UTF-8, so no input holds it; add //lrtag:bytes", tagparse.Quote(lit.text))
		}
		v.scanLiteral(lit)
	}
	if v.diags.Failed() {
		return
	}
	if len(v.lexicon.Modes) > 1 && v.lexicon.Lexer == nil {
		v.modesAt = v.findModes(starts)
	}
	var unplaced []*literal
	hasReserved := map[*Class]bool{}
	for _, lit := range v.literals {
		v.checkModes(lit)
		if len(lit.places) == 0 {
			unplaced = append(unplaced, lit)
			continue
		}
		v.narrowClasses(lit)
		for _, class := range lit.classes {
			hasReserved[class] = hasReserved[class] || v.isReservedIn(class, lit.text)
		}
	}
	for _, lit := range unplaced {
		v.narrowClasses(lit)
		v.joinReserved(lit, hasReserved)
	}
	for _, lit := range v.literals {
		v.addContextualClasses(lit)
	}
}

// scanLiteral finds every class that matches a literal, in any mode.
func (v *vocabulary) scanLiteral(lit *literal) {
	var skipper *Class
	switchesMode := false
	for mode := range v.lexicon.Modes {
		rules := v.wholeMatches(mode, lit.text)
		plain := slices.DeleteFunc(v.matchesBetween(mode, lit.text, []dfa.Neighbour{dfa.Plain}), Rule.RefersBack)
		if rules == nil {
			rules = v.soleContextualMatches(mode, lit.text)
			plain = rules
		}
		lit.matches = append(lit.matches, rules)
		lit.isMatched = append(lit.isMatched, len(plain) > 0)
		for _, rule := range plain {
			switchesMode = switchesMode || (rule.Pop || Entered(rule.Pattern) != nil) && !rule.Class.isFreeText
		}
		for _, rule := range rules {
			if rule.Skip {
				skipper = rule.Class
			} else if !slices.Contains(lit.classes, rule.Class) {
				lit.classes = append(lit.classes, rule.Class)
			}
		}
	}
	// The catch-all text of a string mode must not take an operator away from Root.
	lit.own = !lit.isMatched[0] && !switchesMode
	switch {
	case len(lit.classes) == 0 && !lit.own:
		v.diags.Errorf(lit.pos, "%s is only matched by the skipped class %s, so the parser never sees it; declare a skip pattern that leaves it out, such as //lrtag:skip Space `[ \\t]+`", tagparse.Quote(lit.text), skipper.Name)
	case len(lit.classes) == 0 && v.lexicon.MatchFirst:
		v.diags.Warnf(lit.pos, "%s is never scanned: under match first, no class yields it whole; declare a class for it before those that match its start", tagparse.Quote(lit.text))
	}
}

// wholeMatches returns the rules that scan text as one token in a mode, between any neighbours,
// and those of classes under ignorecase that scan it in some other case.
func (v *vocabulary) wholeMatches(mode int, text string) []Rule {
	return v.matchesBetween(mode, text, dfa.AllNeighbours())
}

func (v *vocabulary) matchesBetween(mode int, text string, neighbours []dfa.Neighbour) []Rule {
	inAnyCase := slices.DeleteFunc(v.endingsOf(mode, text, neighbours, caseVariants), func(rule Rule) bool { return rule.Class == nil || !rule.Class.IgnoreCase })
	return append(v.endingsOf(mode, text, neighbours, onlyItself), inAnyCase...)
}

// endingsOf returns the rules that match all of a text between some neighbours, with any variant of each character.
func (v *vocabulary) endingsOf(mode int, text string, neighbours []dfa.Neighbour, variants func(rune) []rune) (rules []Rule) {
	var states []int
	for _, opening := range v.DFA.OpeningsOf(mode) {
		for _, before := range neighbours {
			states = append(states, opening[before])
		}
	}
	for _, c := range dfa.Characters(text) {
		var next []int
		for _, state := range states {
			for _, variant := range variants(c) {
				if to := v.DFA.States[state].Next(variant); to != dfa.None && !slices.Contains(next, to) {
					next = append(next, to)
				}
			}
		}
		states = next
	}
	for _, state := range states {
		for _, after := range neighbours {
			ending := v.DFA.Ending(state, after)
			if ending != dfa.None && !slices.Contains(rules, v.Rules[v.DFA.States[ending].Match]) {
				rules = append(rules, v.Rules[v.DFA.States[ending].Match])
			}
		}
	}
	return rules
}

func onlyItself(c rune) []rune { return []rune{c} }

// caseVariants returns the characters that strings.EqualFold takes for c.
func caseVariants(c rune) []rune {
	variants := []rune{c}
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		variants = append(variants, other)
	}
	return variants
}

// scansAsOwn reports whether a mode would scan a literal as a token of its own.
func (v *vocabulary) scansAsOwn(lit *literal, mode int) bool {
	return lit.own && !v.lexicon.MatchFirst && v.lexicon.Modes[mode].HasRoot && !lit.isMatched[mode]
}

// narrowClasses keeps those classes of a literal that can stand where it does.
func (v *vocabulary) narrowClasses(lit *literal) {
	if v.modesAt == nil {
		return
	}
	isUsed := map[*Class]bool{}
	isUsedAsOwn := false
	for _, e := range lit.places {
		if e.Class != "" {
			isUsed[v.class(e.Class)] = true
		}
		for _, mode := range v.modesAt[e] {
			isUsedAsOwn = isUsedAsOwn || v.scansAsOwn(lit, mode)
			for _, rule := range lit.matches[mode] {
				if !rule.Skip {
					isUsed[rule.Class] = true
				}
			}
		}
	}
	// A directive has no place, so its word belongs to each class that is more than free text.
	isPlaced := len(isUsed) > 0 || isUsedAsOwn
	isEverywhere := !isPlaced || v.endsLine(lit.text) || v.isTerminator(lit.text)
	kept := slices.DeleteFunc(slices.Clone(lit.classes), func(class *Class) bool {
		return !isUsed[class] && (!isEverywhere || v.takesAsText(class, lit.text))
	})
	if len(kept) > 0 || lit.own && !v.lexicon.MatchFirst {
		lit.classes = kept
	}
	if !isEverywhere && !isUsedAsOwn && len(lit.classes) > 0 {
		lit.own = false
	}
}

// takesAsText reports whether a class matches a word as free text. One for names that may also be quoted does not.
func (v *vocabulary) takesAsText(class *Class, word string) bool {
	for mode := range v.lexicon.Modes {
		for _, text := range []string{word + " " + word, word + "\a", "\a"} {
			if slices.ContainsFunc(v.wholeMatches(mode, text), func(rule Rule) bool { return rule.Class == class }) {
				return class.isFreeText
			}
		}
	}
	return false
}

// joinReserved leaves a reserved word that no tag has to the classes of the other reserved words, if any of them matches it.
func (v *vocabulary) joinReserved(lit *literal, hasReserved map[*Class]bool) {
	if v.modesAt == nil || v.endsLine(lit.text) || v.isTerminator(lit.text) {
		return
	}
	kept := slices.DeleteFunc(slices.Clone(lit.classes), func(class *Class) bool { return !hasReserved[class] })
	if len(kept) > 0 {
		lit.classes = kept
	}
}

// checkModes warns of a literal that the scanner cannot yield where a tag has it.
func (v *vocabulary) checkModes(lit *literal) {
	if v.isTerminator(lit.text) || len(lit.classes) == 0 && v.lexicon.MatchFirst {
		return
	}
	for _, e := range lit.taken {
		modes := slices.Sorted(slices.Values(v.modesAt[e]))
		lacking := slices.DeleteFunc(slices.Clone(modes), func(mode int) bool {
			return len(lit.matches[mode]) > 0 || v.scansAsOwn(lit, mode)
		})
		// A type that serves several modes may have an alternative for each. But users expect Root to scan any literal.
		// That is not so if Root is only where a mode that has the literal might return to.
		mayReturn := slices.ContainsFunc(modes, func(mode int) bool { return v.lexicon.Modes[mode].Returns && !slices.Contains(lacking, mode) })
		if len(lacking) == 0 || len(lacking) < len(modes) && (lacking[0] != 0 || v.lexicon.MatchFirst || mayReturn) {
			continue
		}
		mode := v.lexicon.Modes[lacking[0]]
		cause := "none of its classes matches it"
		if mode.HasRoot && len(lit.classes) > 0 && !v.lexicon.MatchFirst {
			cause = "it belongs to " + lit.classes[0].Name + ", which changes the mode elsewhere"
		}
		v.diags.Warnf(e.Pos, "%s cannot scan %s, since %s; declare a class for it in %[1]s: //lrtag:token NAME %#[4]q",
			mode.Name, tagparse.Quote(lit.text), cause, regexp.QuoteMeta(lit.text))
		return
	}
}

// onlyText returns the one text that a pattern matches, or "" if it matches more.
func onlyText(p *tagparse.Pattern) string {
	compiled, err := regexp.Compile(p.Regexp)
	if err != nil {
		return ""
	}
	if text, isWhole := compiled.LiteralPrefix(); isWhole {
		return text
	}
	return ""
}
