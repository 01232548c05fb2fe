package lower

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Implied is a terminator that the scanner supplies where the parser cannot take the next token.
//
// It is a terminal of its own, which only the places where it may stand take. So the automaton
// knows where that is, and the scanner has only to ask.
type Implied struct {
	Token lrcore.Symbol
	// Before holds the tokens before which it needs no line end.
	Before []lrcore.Symbol
	// Forms holds, by the terminal after it, the one that it is.
	Forms []lrcore.Symbol
	// AllForms lists each once, and also those that it has only before text that no class matches.
	AllForms []lrcore.Symbol
}

func (v *vocabulary) readImplied() {
	implied := v.lexicon.Implied
	if implied == nil {
		return
	}
	if v.lexicon.Indent.IsValid() || v.lexicon.Lexer != nil {
		v.diags.Errorf(implied.Text.Pos, "an implied terminator cannot be combined with indent or lexer, which decide on line ends themselves; remove one")
	}
	before := terminals{lrcore.End}
	for _, word := range implied.Before {
		before = newTerminals(before, v.named(word))
	}
	token := v.addToken("implied "+tagparse.Quote(implied.Text.Text), Token{Text: implied.Text.Text, IsImplied: true})
	v.Tokens[token].plain = token
	v.Implied = &Implied{Token: token, Before: before}
}

// allowImplied adds the implied terminator to each leaf of a struct that spells it, and with which the struct can end.
func (l *lowerer) allowImplied(first ways) {
	if l.Scanner.Implied == nil {
		return
	}
	var takers []*leaf
	for _, x := range leavesAlong(first, func(*leaf) bool { return true }) {
		if x.expr.Text == l.Spec.Lexicon.Implied.Text.Text && slices.ContainsFunc(x.next, l.canEndEmpty) {
			takers = append(takers, x)
		}
	}
	// It is never the first token of the struct, and a loop of terminators gets no more than one.
	l.forbidImplied(first, takers)
	for _, x := range takers {
		x.tokens = newTerminals(x.tokens, terminals{l.Scanner.Implied.Token})
		if x.into != nil {
			x.text.Virtual = true
			x.text.Stand = x.expr.Text
		}
		l.forbidImplied(x.next, takers)
	}
}

// forbidImplied keeps an implied terminator from being the first token on the ways that lead to one of its takers.
func (l *lowerer) forbidImplied(next ways, takers []*leaf) {
	for i, w := range next {
		passed := leavesAlong(ways{w}, l.isEmptyNode)
		leadsToTaker := slices.Contains(takers, w.to) || slices.ContainsFunc(passed, func(empty *leaf) bool {
			return slices.ContainsFunc(empty.next, func(later way) bool { return slices.Contains(takers, later.to) })
		})
		if leadsToTaker {
			next[i].test = l.conditions.And(w.test, l.conditions.NotImplied())
		}
	}
}

// gappedToken is a plain terminal, and the gap before it.
type gappedToken struct {
	plain lrcore.Symbol
	gap   Gap
}

// splitImplied gives the implied terminator a form for each group of next tokens that some conditions tell apart, and returns them all.
//
// A test looks past the terminator. If it stayed open until the token after, every rule that can end with the terminator would need a copy.
//
// Text that no class matches may be a contextual token once the terminator is there. No test names the terminator,
// so it stands for such text: its own terminal after each gap is the form that it has there.
func (l *lowerer) splitImplied(tests []condition.ID) (forms terminals) {
	implied := l.Scanner.Implied
	byResults := map[string]lrcore.Symbol{}
	formBefore := func(next gappedToken) lrcore.Symbol {
		var results []condition.ID
		for _, test := range tests {
			results = append(results, l.conditions.After(test, next.plain, condition.Bits(next.gap)))
		}
		key := fmt.Sprint(results)
		if _, isKnown := byResults[key]; isKnown {
			return byResults[key]
		}
		byResults[key] = implied.Token
		if forms != nil {
			byResults[key] = lrcore.Symbol(len(l.Scanner.Tokens))
			l.Scanner.Tokens = append(l.Scanner.Tokens, l.Scanner.Tokens[implied.Token])
		}
		l.Scanner.Tokens[byResults[key]].standsBefore = next
		forms = append(forms, byResults[key])
		return byResults[key]
	}
	formBefore(gappedToken{plain: implied.Token})
	for _, t := range l.tokens.all() {
		implied.Forms = append(implied.Forms, formBefore(gappedToken{l.Scanner.Plain(t), l.Scanner.Tokens[t].Gap}))
	}
	if l.Scanner.Gaps != nil && l.Scanner.Contexts != nil {
		for _, gap := range l.Scanner.Gaps.Possible {
			l.Scanner.Gaps.Terminals[gap][implied.Token] = formBefore(gappedToken{implied.Token, gap})
		}
	}
	implied.AllForms = forms
	return forms
}

// checkImplied warns of a terminator that can be implied nowhere, and refuses one that could be for ever.
func (l *lowerer) checkImplied() {
	implied := l.Scanner.Implied
	if implied == nil {
		return
	}
	text := l.Spec.Lexicon.Implied.Text
	takesIt := func(s lrcore.Symbol) bool { return l.hasImplied(l.Core.Members(s)) }
	if !slices.ContainsFunc(l.Core.Rules, func(r lrcore.Rule) bool { return slices.ContainsFunc(r.RHS, takesIt) }) {
		l.diags.Warnf(text.Pos, "%s is never implied, since no struct can end with it after another token; move it to the end of each statement's tag", tagparse.Quote(text.Text))
	}
	// It takes up no input, so it is checked as a symbol that can be empty.
	g := *l.Core
	for _, form := range implied.AllForms {
		g.Rules = append(slices.Clip(g.Rules), lrcore.Rule{LHS: form})
	}
	for _, loop := range l.cycles(g.Nullable()) {
		l.diags.Errorf(loop[0].Pos, "%s could take one implied %s after another for ever: %s; give it a token of its own, or end it once, in a struct around it",
			loop[0].Name, tagparse.Quote(text.Text), describeLoop(loop))
	}
}

func (l *lowerer) hasImplied(tokens []lrcore.Symbol) bool {
	return slices.ContainsFunc(tokens, func(t lrcore.Symbol) bool {
		return l.Core.Symbols[t].Kind == lrcore.Terminal && l.Scanner.Tokens[t].IsImplied
	})
}
