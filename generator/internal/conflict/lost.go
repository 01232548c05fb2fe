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

// LostSentences warns of sentences that an automaton, built with the options, loses to precedence.
// It shows the shortest for each struct in which the parser fails.
func LostSentences(g *lower.Grammar, a *lrcore.Automaton, options lrcore.Options) (diags tagparse.Diagnostics) {
	s := &structs{Grammar: g, options: options}
	e := explainer{source: s, grammar: g.Core}
	var warned []*tagparse.Type
	_, found := losses(g, a, options)
	for _, loss := range found {
		tokens := loss.Tree.Tokens()
		_, shifted := explain.Parse(a, loss.Start, tokens)
		slot := s.slotOf(loss.Tree, min(shifted, len(tokens)-1))
		// Tokens that no text is scanned as are no loss.
		sentence, err := spell.New(g, nil).Spell(tokens, nil)
		isUnscannable := err != nil && g.Spec.Lexicon.Lexer == nil
		if isUnscannable || slices.Contains(warned, slot.Field.Owner) {
			continue
		}
		warned = append(warned, slot.Field.Owner)
		next := e.tokenName(tokens[loss.At], sentence.Words[loss.At])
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
	slices.SortStableFunc(found, func(x, y explain.Loss) int { return len(x.Tree.Tokens()) - len(y.Tree.Tokens()) })
	return forked, found
}

func tokensAre(n int) string {
	if n == 1 {
		return "one token is"
	}
	return fmt.Sprintf("%d tokens are", n)
}

const addLookaheadAny = "add //lrtag:lookahead any, so that the parser follows both sides until one is left"
