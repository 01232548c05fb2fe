package emit

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/support"
)

// searchedRules returns the rules that need a program: those with back-references, and those with the groups for them.
func (w *scannerWriter) searchedRules() (rules []int) {
	for i, rule := range w.Rules {
		if rule.RefersBack() || rule.GivesGroups {
			rules = append(rules, i)
		}
	}
	return rules
}

func (w *scannerWriter) refersBack() bool { return slices.ContainsFunc(w.Rules, lower.Rule.RefersBack) }

// testsBefore reports whether the table needs openings: because a start depends on what precedes, or for the parts of a mode.
func (w *scannerWriter) testsBefore() bool {
	return w.lexicon.Lexer == nil && (w.refersBack() || slices.ContainsFunc(w.DFA.Openings, dfa.Opening.Varies))
}

// addSearches gives a table the parts and the programs of the modes with back-references.
// It returns the names of classes with those of the programs added.
func (w *scannerWriter) addSearches(table *support.DFA, classes []string) []string {
	if !w.refersBack() {
		return classes
	}
	rules := w.searchedRules()
	for _, rule := range rules {
		name := w.Rules[rule].Class.Name
		if !slices.Contains(classes, name) {
			classes = append(classes, name)
		}
		program := w.DFA.Program(rule)
		program.Class = slices.Index(classes, name)
		table.Programs = append(table.Programs, program)
	}
	table.Parts = make([][]int32, len(w.DFA.Openings))
	for mode, parts := range w.DFA.Parts {
		for _, part := range parts {
			number := part.Opening
			if part.Ending != dfa.None {
				index := slices.Index(rules, w.DFA.States[part.Ending].Match)
				table.Programs[index].State = part.Ending
				number = len(w.DFA.Openings) + index
			}
			table.Parts[mode] = append(table.Parts[mode], int32(number))
		}
	}
	return classes
}
