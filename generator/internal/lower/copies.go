package lower

import (
	"slices"
	"strings"

	"github.com/lrtag/lrtag/lrcore"
)

// Tests and flags make several terminals of one token, and several rules of one production. These functions relate them again.

// GapForms returns the terminals that a token has after all gaps.
func (s *Scanner) GapForms(t lrcore.Symbol) []lrcore.Symbol {
	if s.Gaps == nil || s.Tokens[t].IsImplied {
		return []lrcore.Symbol{t}
	}
	var forms terminals
	for _, row := range s.Gaps.Terminals {
		forms = append(forms, row[s.Plain(t)])
	}
	return newTerminals(forms)
}

// AfterGap returns the terminal that a token has after a gap.
func (s *Scanner) AfterGap(t lrcore.Symbol, gap Gap) lrcore.Symbol {
	if s.Gaps == nil || s.Tokens[t].IsImplied {
		return t
	}
	return s.Gaps.Terminals[gap][s.Plain(t)]
}

// IsEndMark reports whether a terminal stands for the gap before the end of input.
func (s *Scanner) IsEndMark(t lrcore.Symbol) bool { return t != lrcore.End && s.Plain(t) == lrcore.End }

// WrittenSlots returns the slots of a production, without one that takes an end mark.
func (p *Production) WrittenSlots() []Slot {
	if last := len(p.Slots) - 1; last >= 0 && p.Slots[last].Step == 0 {
		return p.Slots[:last]
	}
	return p.Slots
}

// FlagsBetween returns the flags that are set otherwise for two copies of one rule. It is nil for any other two rules.
func (g *Grammar) FlagsBetween(x, y int) (names []string) {
	if g.Productions[x] != g.Productions[y] {
		return nil
	}
	inX, inY := g.changedFlags(x), g.changedFlags(y)
	for _, name := range slices.Concat(inX, inY) {
		if slices.Contains(inX, name) != slices.Contains(inY, name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// changedFlags returns those in which a rule differs from its first copy. The name of its symbol lists them, as in Block+Yield/2.
func (g *Grammar) changedFlags(rule int) []string {
	suffix := strings.TrimPrefix(g.Core.Symbols[g.Core.Rules[rule].LHS].Name, g.Core.Symbols[g.Productions[rule].LHS].Name)
	suffix, _, _ = strings.Cut(suffix, "/")
	return strings.FieldsFunc(suffix, func(c rune) bool { return c == '+' || c == '-' })
}
