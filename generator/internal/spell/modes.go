package spell

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/tagparse"
)

// scanMode is the top of the scanner's stack of modes. It never changes.
type scanMode struct {
	index  int
	groups []string
	below  *scanMode
	// returns means that it is left where nothing matches.
	returns bool
}

// table is a DFA, and where a token starts in it.
type table struct {
	*dfa.DFA
	opening dfa.Opening
}

// bottom returns a mode of the DFA with none below it.
func (s *Speller) bottom(index int) *scanMode { return &scanMode{index: index} }

// tableOf returns that of a mode with some contextual classes in play. With back-references it has the texts of groups in their place.
func (s *Speller) tableOf(m *scanMode, inPlay lower.ClassSet) table {
	index := s.ModeWith(m.index, inPlay)
	if m.groups != nil {
		key := fmt.Sprintf("%d %q", index, m.groups[1:])
		if _, isKnown := s.withGroups[key]; !isKnown {
			s.withGroups[key], _ = s.DFA.WithGroups(index, m.groups) // If it is too large, no token with a reference is spelled.
		}
		if d := s.withGroups[key]; d != nil {
			return table{d, d.Openings[0]}
		}
	}
	return table{s.DFA, s.DFA.Openings[index]}
}

// after returns the mode after a word that was scanned in m.
func (s *Speller) after(m *scanMode, w word) *scanMode {
	switch {
	case w.rule.Pop && m.below != nil:
		return m.below
	case w.rule.Push != nil:
		return s.enter(w.rule.Push, m, groupsOf(m, w))
	case w.rule.Switch != nil:
		return s.enter(w.rule.Switch, m.below, groupsOf(m, w))
	}
	return m
}

func groupsOf(m *scanMode, w word) []string {
	if !w.rule.GivesGroups {
		return nil
	}
	return w.rule.Groups(w.text, m.groups)
}

func (s *Speller) enter(mode *tagparse.Mode, below *scanMode, groups []string) *scanMode {
	return &scanMode{index: slices.Index(s.modes, mode), groups: groups, below: below, returns: mode.Returns && below != nil}
}

// scan returns the token at the start of a text, and the mode that finds it once those without one have returned.
func (s *Speller) scan(m *scanMode, inPlay lower.ClassSet, before dfa.Neighbour, text []rune) (in *scanMode, state dfa.State, length int) {
	t := s.tableOf(m, inPlay)
	at, length := t.ScanFrom(t.opening[before], text)
	switch {
	case length > 0:
		return m, t.States[at], length
	case m.returns:
		return s.scan(m.below, inPlay, before, text)
	}
	return m, dfa.State{Match: dfa.None}, 0
}

// wordFrom spells a word in a mode, or in one that it can return to, and says which. With isOuterFirst it prefers those.
func (s *Speller) wordFrom(m *scanMode, isOuterFirst bool, spell func(*scanMode) (word, bool)) (*scanMode, word, bool) {
	w, ok := spell(m)
	if !m.returns || ok && !isOuterFirst {
		return m, w, ok
	}
	// A text that the mode does not match needs no gap to leave it.
	const tries = 8
	for try := 1; ; try++ {
		outer, other, isFound := s.wordFrom(m.below, false, spell)
		if !isFound {
			return m, w, ok
		}
		if in, _, _ := s.scan(m, 0, dfa.Plain, dfa.Characters(other.text)); in == outer || try == tries {
			return outer, other, true
		}
	}
}

// isSearched reports whether a pattern with a back-reference, and no scan function, yields a class.
func (s *Speller) isSearched(class *lower.Class) bool {
	return slices.ContainsFunc(s.Rules, func(r lower.Rule) bool { return r.Class == class && r.RefersBack() && r.Scan == nil })
}
