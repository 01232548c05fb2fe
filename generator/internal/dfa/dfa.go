// Package dfa turns token patterns into a minimal deterministic automaton over characters.
package dfa

import (
	"fmt"
	"slices"
	"unicode"
)

// None is the Match or Tag of a state that has none.
const None = -1

// DFA scans one token. The last state with a Match that it passes says which.
type DFA struct {
	States []State
	// Starts has one for each mode: that for a token after a blank.
	Starts []int
	// Openings has all starts of each mode, and then those of the Parts.
	Openings []Opening
	// Parts lists, for each mode with back-references, what to try in it.
	Parts [][]Part
	// KeepsCR means that some pattern tells CR from LF, so a lone CR ends no line.
	KeepsCR bool

	input Input
}

// State is a state of a DFA.
type State struct {
	// Match is the rule that the text so far matches, and Tag the tag that it matches as well.
	Match, Tag int
	// NotBefore holds the characters before which the match does not count.
	NotBefore Set
	// Endings is set if the match depends on a test of what follows, and Match is then only the usual one.
	// For each neighbour it has a state without edges whose match counts, or None.
	Endings []int
	Edges   []Edge
}

// Accepts reports whether a token can end in s, whatever follows.
func (s State) Accepts() bool { return s.Match != None && s.NotBefore == nil && s.Endings == nil }

// successors returns the targets of the edges, and the endings.
func (s State) successors() []int {
	states := slices.DeleteFunc(slices.Clone(s.Endings), func(ending int) bool { return ending == None })
	for _, e := range s.Edges {
		states = append(states, e.To)
	}
	return states
}

// Edge is a transition. The edges of a state have different targets and no character in common.
type Edge struct {
	On Set
	To int
}

// Input is what to build a DFA from.
type Input struct {
	Rules []*Pattern
	// Modes lists the rules of each mode in order of priority.
	Modes [][]int
	Tags  []Tag
	// First lets the first rule that matches win, not the longest match.
	First bool
	// Bytes means that the input may be binary.
	Bytes bool
}

// Tag marks the tokens of some rules that it matches in full. It takes no part in choosing the match.
type Tag struct {
	*Pattern
	Rules []int
}

// TooLargeError reports patterns whose DFA has too many states.
type TooLargeError struct {
	Rule  int // The rule that was most at work when the limit was reached.
	Limit int
}

// Error names the limit.
func (e *TooLargeError) Error() string {
	return fmt.Sprintf("the scanner would pass the limit of %d states", e.Limit)
}

// Next returns the state that c leads to, or None.
func (s State) Next(c rune) int {
	for _, e := range s.Edges {
		if e.On.Has(c) {
			return e.To
		}
	}
	return None
}

// Scan returns the state in which the token at the start of text ends, and its
// length, or None and 0. It leaves out the patterns with back-references.
func (d *DFA) Scan(mode int, text []rune) (state, length int) {
	return d.ScanFrom(d.Starts[mode], text)
}

// ScanFrom is Scan from any start.
func (d *DFA) ScanFrom(at int, text []rune) (state, length int) {
	state = None
	for i, c := range text {
		at = d.States[at].Next(c)
		if at == None {
			break
		}
		rest := text[i+1:]
		isBarred := func(state int) bool { return len(rest) > 0 && d.States[state].NotBefore.Has(rest[0]) }
		if ending := d.Ending(at, d.NeighbourAt(rest)); ending != None && !isBarred(at) && !isBarred(ending) {
			state, length = ending, i+1
		}
	}
	return state, length
}

// Reachable marks the states that one edge or more lead to from any of the given
// ones, passing only through those that via allows. An ending counts as an edge.
func (d *DFA) Reachable(from []int, via func(State) bool) []bool {
	reached := make([]bool, len(d.States))
	for work := slices.Clone(from); len(work) > 0; work = work[1:] {
		for _, to := range d.States[work[0]].successors() {
			if !reached[to] && via(d.States[to]) {
				reached[to] = true
				work = append(work, to)
			}
		}
	}
	return reached
}

// After returns the state that all of text leads to in a mode, or None.
func (d *DFA) After(mode int, text string) int { return d.AfterFrom(d.Starts[mode], text) }

// AfterFrom is After from any state.
func (d *DFA) AfterFrom(at int, text string) int {
	for _, c := range Characters(text) {
		at = d.States[at].Next(c)
		if at == None {
			break
		}
	}
	return at
}

// wordCharacters are those of \w.
func wordCharacters() Set {
	return NewSet(Range{'0', '9'}, Range{'A', 'Z'}, Range{'_', '_'}, Range{'a', 'z'})
}

// Splits returns, for each rule, a character of a word that fails to make some token of it longer.
// It passes over tokens beyond ASCII, such as the long s that (?i) adds.
func (d *DFA) Splits() map[int]rune {
	splits := map[int]rune{}
	seen := map[int]bool{None: true}
	for work := d.AllStarts(); len(work) > 0; work = work[1:] {
		s := d.States[work[0]]
		for c := rune(unicode.MaxASCII); c >= 0; c-- {
			next := s.Next(c)
			if wordCharacters().Has(c) && (next == None || d.States[next].Match == None) {
				splits[s.Match] = c
			}
			if !seen[next] {
				seen[next] = true
				work = append(work, next)
			}
		}
	}
	return splits
}
