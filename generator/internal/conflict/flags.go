package conflict

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// flagsOf returns the flags in which two sides of a conflict differ, if they are otherwise one rule.
func (s *structs) flagsOf(c lrcore.Conflict) []string {
	for i, rule := range c.Reduces {
		for _, other := range c.Reduces[i+1:] {
			if flags := s.FlagsBetween(rule, other); flags != nil {
				return flags
			}
		}
	}
	return nil
}

// causesByFlags returns one cause for each set of flags, whatever the structs that they part, and the other conflicts.
func (s *structs) causesByFlags(conflicts []lrcore.Conflict) (causes []*cause, rest []lrcore.Conflict) {
	flagged, rest := partBy(conflicts, func(c lrcore.Conflict) bool { return s.flagsOf(c) != nil })
	slices.SortStableFunc(flagged, func(a, b lrcore.Conflict) int { return len(a.Shifts) + len(a.Reduces) - len(b.Shifts) - len(b.Reduces) })
	return groupBy(flagged, func(c lrcore.Conflict) string { return fmt.Sprint(s.flagsOf(c)) }), rest
}

// flagCause says that flags are the cause of a conflict, and returns the change that removes it.
func (s *structs) flagCause(c lrcore.Conflict) (cause, remedy string) {
	flags := s.flagsOf(c)
	subject := "The flag " + flags[0] + " is the cause: it is"
	if len(flags) > 1 {
		subject = "The flags " + listed(flags) + " are the cause: each is"
	}
	return subject + " on for one side and off for the other, and the parser must know which when a struct ends.",
		"set " + listed(flags) + " alike on both ways to this place, or put the token that tells them apart before it"
}
