package generator

import (
	"slices"
	"unicode"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/follow"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// joinedTokens warns where a class and a sign that the grammar puts side by side are scanned as a third
// class, as Float takes the dot of 1..2. It passes over what the author is likely to know: a class
// that takes the whole sign, unless it is a default class that no tag uses.
func joinedTokens(g *lower.Grammar) (diags tagparse.Diagnostics) {
	if g.Spec.Lexicon.Lexer != nil {
		return nil
	}
	texts, places := sampleTexts(g)
	tokens, scanner := g.Scanner.Tokens, g.Scanner.DFA
	isWarned := map[*lower.Class]bool{}
	for first, row := range follow.Of(g.Core).Pairs() {
		for second, follows := range row {
			isSignFirst, isSignSecond := tokens[first].Text != "", tokens[second].Text != ""
			if follows == 0 || tokens[second].Gap != 0 || len(texts[first]) == 0 || len(texts[second]) == 0 || isSignFirst == isSignSecond {
				continue
			}
			sign, class := second, tokens[first].Class
			if isSignFirst {
				sign, class = first, tokens[second].Class
			}
			if needsBlank(texts[first], texts[second]) {
				continue
			}
			joined := slices.Concat(texts[first], texts[second])
			var inPlay lower.ClassSet
			if tokens[first].Class != nil {
				inPlay = tokens[first].Class.Contextual
			}
			state, length := scanner.Scan(g.Scanner.ModeWith(0, inPlay), joined)
			if length <= len(texts[first]) {
				continue
			}
			taker := g.Scanner.Rules[scanner.States[state].Match]
			if taker.Class == nil || taker.Class == class || taker.Skip || isWarned[taker.Class] {
				continue
			}
			cure := "make its pattern stop before the sign"
			if taker.Default {
				cure = "declare the classes that you need with //lrtag:token and //lrtag:skip, which drops the default ones"
			}
			if isUnused := taker.Default && !taker.Class.IsNamed; isUnused || isSignSecond && length < len(joined) {
				isWarned[taker.Class] = true
				diags.Warnf(places[sign].Pos, "%s is lost in %s, since %s takes %s; %s",
					tagparse.Quote(tokens[sign].Text), string(joined), taker.Class.Name, string(joined[:length]), cure)
			}
		}
	}
	return diags
}

// needsBlank reports whether two texts would meet in the middle of a word, which nobody would write.
func needsBlank(first, second []rune) bool {
	isInWord := func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' }
	return isInWord(first[len(first)-1]) && isInWord(second[0])
}

// sampleTexts returns, by token, a text that Root scans as it and a slot that takes it. It leaves out words.
func sampleTexts(g *lower.Grammar) (texts [][]rune, places []*lower.Slot) {
	texts, places = make([][]rune, len(g.Scanner.Tokens)), make([]*lower.Slot, len(g.Scanner.Tokens))
	speller := spell.New(g, nil)
	for i, p := range g.Productions {
		for j, slot := range p.Slots {
			if slot.Node != nil {
				continue
			}
			for _, t := range g.Core.Members(g.Core.Rules[i].RHS[j]) {
				if token := g.Scanner.Tokens[t]; places[t] == nil && !token.Word && !token.Shadow {
					places[t], texts[t] = &p.Slots[j], sampleText(speller, t)
				}
			}
		}
	}
	return texts, places
}

func sampleText(speller *spell.Speller, t lrcore.Symbol) []rune {
	text, ok := speller.InRoot(t)
	if !ok {
		return nil
	}
	return dfa.Characters(text)
}
