package lower

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/generator/internal/follow"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// draft is a rule that still has its tests and flags.
type draft struct {
	lrcore.Rule
	production *Production
	// tests holds the condition before each symbol, and then that at the end.
	tests []condition.ID
	// flags holds those that each symbol sets.
	flags [][]tagparse.Flag
}

func (d draft) clone() draft {
	d.RHS = slices.Clone(d.RHS)
	d.tests = slices.Clone(d.tests)
	return d
}

func (d draft) hasTests() bool {
	return slices.ContainsFunc(d.tests, func(c condition.ID) bool { return c != condition.Always })
}

// mostRules bounds the copies that flags and tests make. It is many times the rules of the largest SQL grammars.
const mostRules = 100_000

// setRules makes some drafts the rules of the grammar.
func (l *lowerer) setRules(drafts []draft) {
	l.drafts = drafts
	l.Core.Rules, l.Productions = nil, nil
	for _, d := range drafts {
		l.Core.Rules = append(l.Core.Rules, d.Rule)
		l.Productions = append(l.Productions, d.production)
	}
}

// draftsBySymbol returns the indexes of the drafts of each symbol.
func (l *lowerer) draftsBySymbol() [][]int {
	indexes := make([][]int, len(l.Core.Symbols))
	for i, d := range l.drafts {
		indexes[d.LHS] = append(indexes[d.LHS], i)
	}
	return indexes
}

// addCopy returns a new symbol like another, with a suffix to its name.
func (l *lowerer) addCopy(original lrcore.Symbol, suffix string) lrcore.Symbol {
	def := l.Core.Symbols[original]
	return l.Core.Add(lrcore.SymbolDef{Name: def.Name + suffix, Kind: def.Kind})
}

// choiceInPlaceOf returns a symbol for some copies of the members of another. That of an interface keeps its name.
func (l *lowerer) choiceInPlaceOf(original lrcore.Symbol, members []lrcore.Symbol) lrcore.Symbol {
	if slices.Equal(l.Core.Members(original), members) {
		return original
	}
	next := lrcore.Symbol(len(l.Core.Symbols))
	choice := l.choice(members)
	if def := l.Core.Symbols[original]; choice == next && def.Name[0] != '(' {
		l.Core.Symbols[choice].Name = fmt.Sprintf("%s/%d", def.Name, choice)
	}
	return choice
}

// nextTokens tells which terminals can come at each place in the drafts. It may list too many, but never too few.
type nextTokens struct {
	*follow.Sets
	nullable []bool
}

func (l *lowerer) findNextTokens() nextTokens {
	return nextTokens{follow.Of(l.Core), l.Core.Nullable()}
}

// at returns those before the symbol at an index of a rule, or at its end.
func (n nextTokens) at(rule lrcore.Rule, index int) terminals {
	var tokens terminals
	for _, symbol := range rule.RHS[index:] {
		tokens = append(tokens, n.First(symbol)...)
		if !n.nullable[symbol] {
			return newTerminals(tokens)
		}
	}
	return newTerminals(tokens, n.After(rule.LHS))
}
