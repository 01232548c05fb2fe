package lower

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// The tests of the tags become conditions on the ways through a struct, and then on the places in its
// rules. The automaton knows nothing of them. These phases turn them into rules and terminals:
//
//	flags.go     a copy of a symbol for each way that the flags which it tests can be set
//	gaps.go      a terminal for each gap before a token that some test tells apart
//	narrow.go    a copy of a symbol for each way that its tokens can leave a test

// mostFlags is the number of bits in which flags are kept.
const mostFlags = 64

// conditionOf returns the condition for a test, or for EOF.
func (l *lowerer) conditionOf(test *tagparse.Expr) condition.ID {
	c := l.startsWith(test, condition.Always)
	if l.markers != nil {
		c = l.conditions.Or(c, l.conditions.Token(l.markers.all(), condition.Always))
	}
	return c
}

// startsWith returns the condition that the next tokens match e, and that another holds after them.
func (l *lowerer) startsWith(e *tagparse.Expr, then condition.ID) condition.ID {
	set := l.conditions
	switch e.Op {
	case tagparse.OpAhead:
		return set.And(l.startsWith(e.Args[0], condition.Always), then)
	case tagparse.OpNotAhead:
		return set.And(set.Not(l.startsWith(e.Args[0], condition.Always)), then)
	case tagparse.OpFlag:
		isOn := set.Flag(l.flagBit(e.Flags[0].Name))
		if !e.Flags[0].IsOn {
			isOn = set.Not(isOn)
		}
		return set.And(isOn, then)
	case tagparse.OpOptional:
		return set.Or(l.startsWith(e.Args[0], then), then)
	case tagparse.OpChoice:
		either := condition.Never
		for _, arg := range e.Args {
			either = set.Or(either, l.startsWith(arg, then))
		}
		return either
	case tagparse.OpSequence:
		for _, arg := range slices.Backward(e.Args) {
			then = l.startsWith(arg, then)
		}
		return then
	}
	if l.tokens.isGap(e) {
		return set.And(set.Gap(slices.Index(l.tokens.gapNames, e.Class)), then)
	}
	return set.Token(l.tokens.tested(e), then)
}

// flagBit returns the number of a flag.
func (l *lowerer) flagBit(name string) int {
	if !slices.Contains(l.flagNames, name) {
		l.flagNames = append(l.flagNames, name)
	}
	return slices.Index(l.flagNames, name)
}

// checkTests refuses a test that is longer than the lookahead, and a flag too many.
func (l *lowerer) checkTests(t *tagparse.Type) {
	longest := l.Spec.Lookahead
	if l.Spec.LookaheadAny {
		longest = tagparse.MaxLookahead
	}
	for e := range t.Body.All() {
		for _, flag := range e.Flags {
			if l.flagBit(flag.Name) == mostFlags {
				l.diags.Errorf(flag.Pos, "the flag %s is one too many, since a grammar has at most %d", flag.Name, mostFlags)
			}
		}
		if !e.IsTest() {
			continue
		}
		switch depth := l.conditions.Depth(l.conditionOf(e)); {
		case depth > tagparse.MaxLookahead:
			l.diags.Errorf(e.Pos, "%s looks at %d tokens, and the limit is %d; shorten it", e, depth, tagparse.MaxLookahead)
		case depth > longest:
			l.diags.Errorf(e.Pos, "%s looks at %d tokens, but the lookahead is %d; add //lrtag:lookahead %[2]d", e, depth, longest)
		}
	}
}

// afterToken returns what a terminal leaves of a condition.
func (l *lowerer) afterToken(c condition.ID, t lrcore.Symbol) condition.ID {
	token := l.Scanner.Tokens[t]
	if !token.IsImplied {
		return l.conditions.After(c, l.Scanner.Plain(t), condition.Bits(token.Gap))
	}
	c = l.conditions.AfterImplied(c)
	if left := l.conditions.After(c, token.standsBefore.plain, condition.Bits(token.standsBefore.gap)); left.IsDecided() {
		return left
	}
	return c
}

// decidedBy returns Always or Never if each of some next tokens gives that, and else the condition itself.
func (l *lowerer) decidedBy(c condition.ID, next []lrcore.Symbol) condition.ID {
	if c.IsDecided() || len(next) == 0 {
		return c
	}
	first := l.afterToken(c, next[0])
	if !first.IsDecided() || slices.ContainsFunc(next, func(t lrcore.Symbol) bool { return l.afterToken(c, t) != first }) {
		return c
	}
	return first
}
