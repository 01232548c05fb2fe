package conflict

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/settle"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// LostSentences warns of sentences that an automaton, built with the options, loses to precedence or to a test of a gap.
// It shows the shortest for each struct in which the parser fails.
func LostSentences(g *lower.Grammar, a *lrcore.Automaton, options lrcore.Options) (diags tagparse.Diagnostics) {
	s := &structs{Grammar: g, options: options}
	e := explainer{source: s}
	var warned []*tagparse.Type
	unsettled, byGaps := gapLosses(g, a, options)
	forked, byPrecedence := losses(g, a, options)
	for _, loss := range slices.Concat(byGaps, byPrecedence) {
		tokens := loss.Tree.Tokens()
		_, shifted := explain.Parse(a, loss.Start, tokens)
		slot := s.slotOf(loss.Tree, min(shifted, len(tokens)-1))
		// Tokens that no text is scanned as are no loss.
		isByGap := unsettled != nil && explain.Accepts(unsettled, loss.Start, tokens)
		accepting := forked
		if isByGap {
			accepting = unsettled
		}
		sentence, err := spell.New(g, nil).Asking(accepting).Spell(tokens, nil)
		isUnscannable := err != nil && g.Spec.Lexicon.Lexer == nil
		isSpelledOtherwise := g.Scanner.Gaps != nil && (explain.Accepts(a, loss.Start, sentence.Tokens) || !explain.Accepts(accepting, loss.Start, sentence.Tokens))
		if isUnscannable || isSpelledOtherwise || slices.Contains(warned, slot.Field.Owner) {
			continue
		}
		warned = append(warned, slot.Field.Owner)
		next := e.tokenName(lrcore.End, "")
		if loss.At < len(tokens) {
			next = e.tokenName(tokens[loss.At], sentence.Words[loss.At])
		}
		if isByGap {
			diags.Warnf(slot.Pos, "a test of a gap loses %s, which is a syntax error though the tags allow it\n"+
				"\tAfter %s, before %s, the side that tests the gap wins over the only one that can finish.\n"+
				"\tRemedy: %s\n\tOr: if the error is meant, test the gap on this side too",
				quote(whole(sentence)), quote(sentence.Text(0, loss.At)), next, addLookaheadAny)
			continue
		}
		diags.Warnf(slot.Pos, "precedence loses %s, which is a syntax error though the tags allow it\n"+
			"\tAfter %s, before %s, %s too few to see which side can finish, and precedence drops the one that can.\n"+
			"\tRemedy: %s",
			quote(whole(sentence)), quote(sentence.Text(0, loss.At)), next, tokensAre(options.K), addLookaheadAny)
	}
	return diags
}

// losses returns the automaton for lookahead without a limit, and sentences that precedence loses
// and that automaton does not, the shortest first. It returns nil if there can be none.
func losses(g *lower.Grammar, a *lrcore.Automaton, options lrcore.Options) (*lrcore.Automaton, []explain.Loss) {
	if options.Forks || len(a.Used) == 0 {
		return nil, nil
	}
	options.Forks = true
	forked, err := settle.Build(g, options)
	if err != nil {
		return nil, nil
	}
	found := explain.Losses(a, forked, options.K)
	slices.SortStableFunc(found, byLength)
	return forked, found
}

// gapLosses returns the automaton in which tests of gaps settle nothing, and sentences that only it accepts, the shortest first.
func gapLosses(g *lower.Grammar, a *lrcore.Automaton, options lrcore.Options) (unsettled *lrcore.Automaton, found []explain.Loss) {
	const tries = 2 // The conflicts between the same structs are alike, and each search can take a fraction of a second.
	if options.Forks || g.Scanner.Gaps == nil {
		return nil, nil
	}
	unsettled, choices, _ := settle.Choices(g, options)
	if len(choices) == 0 {
		return nil, nil
	}
	isLost := func(loss explain.Loss) bool {
		return !explain.Accepts(a, loss.Start, loss.Tree.Tokens()) && explain.Accepts(unsettled, loss.Start, loss.Tree.Tokens())
	}
	s := &structs{Grammar: g}
	finder := explain.New(unsettled)
	tried := map[string]int{}
	for _, c := range choices {
		key := s.typesKey(c.Conflict)
		tried[key]++
		for _, loser := range c.Reduces {
			if loser == c.Winner || tried[key] > tries {
				continue
			}
			// No lookahead comes before a test, so the sides may part at the very next token.
			if loss, isFound := finder.Lost(c.Conflict, loser, c.Winner, 1, isLost); isFound {
				found = append(found, loss)
			}
		}
	}
	slices.SortStableFunc(found, byLength)
	return unsettled, found
}

func byLength(x, y explain.Loss) int { return len(x.Tree.Tokens()) - len(y.Tree.Tokens()) }

func tokensAre(n int) string {
	if n == 1 {
		return "one token is"
	}
	return fmt.Sprintf("%d tokens are", n)
}

const addLookaheadAny = "add //lrtag:lookahead any, so that the parser follows both sides until one is left"
