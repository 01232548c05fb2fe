package dfa

import (
	"slices"
	"unicode"
)

// FirstCharacters returns those with which a match can start.
func (p *Pattern) FirstCharacters() (first Set) {
	for pc := range reach(p.program, allTests, uint32(p.program.Start)) {
		first = first.Union(readBy(&p.program.Inst[pc]))
	}
	return first
}

// Intersection returns the characters of both sets.
func (s Set) Intersection(t Set) Set { return s.Minus(t.Complement()) }

// SharedText returns a shortest text that a pattern matches, and that leads in a mode to a state that passes a test.
func (d *DFA) SharedText(mode int, p *Pattern, isWanted func(State, string) bool) (string, bool) {
	alone, err := Build(Input{Rules: []*Pattern{p}, Modes: [][]int{{0}}, Bytes: d.input.Bytes})
	if err != nil {
		return "", false
	}
	type pair struct{ ours, its int }
	start := pair{d.Starts[mode], alone.Starts[0]}
	texts := map[pair]string{start: ""}
	for work := []pair{start}; len(work) > 0; work = work[1:] {
		for _, ours := range d.States[work[0].ours].Edges {
			for _, its := range alone.States[work[0].its].Edges {
				next := pair{ours.To, its.To}
				for _, c := range ours.On.Intersection(its.On).examples() {
					text := texts[work[0]] + string(c)
					if alone.States[next.its].Match != None && d.States[next.ours].Match != None && isWanted(d.States[next.ours], text) {
						return text, true
					}
					if _, isSeen := texts[next]; !isSeen {
						texts[next] = text
						work = append(work, next)
					}
				}
			}
		}
	}
	return "", false
}

// examples returns some characters of a set, the most readable first.
func (s Set) examples() []rune {
	found := slices.DeleteFunc([]rune("bcxB120"), func(c rune) bool { return !s.Has(c) })
	for _, r := range s {
		if c := max(r.Lo, '!'); len(found) == 0 && c <= r.Hi && unicode.IsPrint(c) {
			found = append(found, c)
		}
	}
	if len(found) == 0 && len(s) > 0 {
		found = append(found, s[0].Lo)
	}
	return found
}
