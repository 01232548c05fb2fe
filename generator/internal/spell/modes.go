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
	// DFA is the scanner's, or for a mode with back-references one that has the texts of groups in their place.
	*dfa.DFA
	opening dfa.Opening
	groups  []string
	below   *scanMode
	// returns means that it is left where nothing matches.
	returns bool
}

// bottom returns a mode of the DFA with none below it.
func (s *Speller) bottom(index int) *scanMode {
	return &scanMode{DFA: s.DFA, opening: s.DFA.Openings[index]}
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
	index := slices.Index(s.modes, mode)
	m := s.bottom(index)
	m.below = below
	m.returns = mode.Returns && below != nil
	if groups == nil {
		return m
	}
	key := fmt.Sprintf("%d %q", index, groups[1:])
	if _, isKnown := s.withGroups[key]; !isKnown {
		s.withGroups[key], _ = s.DFA.WithGroups(index, groups) // If it is too large, no token with a reference is spelled.
	}
	if d := s.withGroups[key]; d != nil {
		m.DFA = d
		m.opening = d.Openings[0]
		m.groups = groups
	}
	return m
}

// scan returns the token at the start of a text, and the mode that finds it once those without one have returned.
func (m *scanMode) scan(before dfa.Neighbour, text []rune) (in *scanMode, state, length int) {
	state, length = m.ScanFrom(m.opening[before], text)
	if length == 0 && m.returns {
		return m.below.scan(before, text)
	}
	return m, state, length
}

// wordFrom spells a word in a mode, or in one that it can return to, and says which. With isOuterFirst it prefers those.
func wordFrom(m *scanMode, isOuterFirst bool, spell func(*scanMode) (word, bool)) (*scanMode, word, bool) {
	w, ok := spell(m)
	if !m.returns || ok && !isOuterFirst {
		return m, w, ok
	}
	// A text that the mode does not match needs no gap to leave it.
	const tries = 8
	for try := 1; ; try++ {
		outer, other, isFound := wordFrom(m.below, false, spell)
		if !isFound {
			return m, w, ok
		}
		if in, _, _ := m.scan(dfa.Plain, dfa.Characters(other.text)); in == outer || try == tries {
			return outer, other, true
		}
	}
}

// isSearched reports whether a pattern with a back-reference, and no scan function, yields a class.
func (s *Speller) isSearched(class *lower.Class) bool {
	return slices.ContainsFunc(s.Rules, func(r lower.Rule) bool { return r.Class == class && r.RefersBack() && r.Scan == nil })
}
