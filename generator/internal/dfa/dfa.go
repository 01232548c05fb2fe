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
	Starts []int // One for each mode.
	// KeepsCR means that some pattern tells CR from LF, so a lone CR ends no line.
	KeepsCR bool
}

// State is a state of a DFA.
type State struct {
	// Match is the rule that the text so far matches, and Tag the tag that it matches as well.
	Match, Tag int
	// NotBefore holds the characters before which the match does not count.
	NotBefore Set
	Edges     []Edge
}

// Accepts reports whether a token can end in s, whatever follows.
func (s State) Accepts() bool { return s.Match != None && s.NotBefore == nil }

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
// length, or None and 0.
func (d *DFA) Scan(mode int, text []rune) (state, length int) {
	state = None
	at := d.Starts[mode]
	for i, c := range text {
		at = d.States[at].Next(c)
		if at == None {
			break
		}
		isBarred := i+1 < len(text) && d.States[at].NotBefore.Has(text[i+1])
		if d.States[at].Match != None && !isBarred {
			state, length = at, i+1
		}
	}
	return state, length
}

// Reachable marks the states that one edge or more lead to from any of the given
// ones, passing only through those that via allows.
func (d *DFA) Reachable(from []int, via func(State) bool) []bool {
	reached := make([]bool, len(d.States))
	for work := slices.Clone(from); len(work) > 0; work = work[1:] {
		for _, e := range d.States[work[0]].Edges {
			if !reached[e.To] && via(d.States[e.To]) {
				reached[e.To] = true
				work = append(work, e.To)
			}
		}
	}
	return reached
}

// After returns the state that all of text leads to in a mode, or None.
func (d *DFA) After(mode int, text string) int {
	at := d.Starts[mode]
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
	for work := slices.Clone(d.Starts); len(work) > 0; work = work[1:] {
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
