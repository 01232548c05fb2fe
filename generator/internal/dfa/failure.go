package dfa

import (
	"slices"
	"unicode"
)

// Failures describes the states in which a run can stop without a token. Each list is indexed by state.
type Failures struct {
	// Overruns marks the states in which a run can go on without limit after a match, and
	// still find no longer one. Every cycle that allows this has a marked state, unless such runs cannot overlap.
	Overruns []bool
	// InLongToken marks the states without a match that lie in or just before a repeat, as in a string.
	InLongToken []bool
	// Chains holds the fixed text that must follow a state, if it has more than one character.
	Chains []Chain
}

// Chain is a path without branches or matches, such as the "alse" of "false".
type Chain struct {
	Text string
	// Through lists the states after each character. Only the last can be entered in another way.
	Through []int
}

// End returns the state after the text.
func (c Chain) End() int { return c.Through[len(c.Through)-1] }

// mayFail reports whether a run can pass a state without having found a longer token.
func mayFail(s State) bool { return !s.Accepts() }

// Failures analyses the states without a match. isLast says of a match that no token is scanned after it,
// so that a run past it happens only once.
func (d *DFA) Failures(isLast func(State) bool) Failures {
	entries := d.countEntries()
	var matching, circling []int
	failing := d.withoutMatchingEdges()
	for i, s := range d.States {
		if s.Match != None && (s.Endings != nil || !isLast(s)) {
			matching = append(matching, i)
		}
		// Every cycle has a state with two ways in, and watching those is enough.
		if mayFail(s) && entries[i] > 1 && failing.Reachable([]int{i}, mayFail)[i] {
			circling = append(circling, i)
		}
	}

	f := Failures{Overruns: make([]bool, len(d.States)), InLongToken: d.Reachable(circling, mayFail), Chains: d.chains(entries)}
	afterMatch := d.Reachable(matching, mayFail)
	overrunning := slices.DeleteFunc(slices.Clone(circling), func(i int) bool { return !afterMatch[i] })
	starts := d.AllStarts()
	// After an empty match the same text is scanned again, once for each mode that is left.
	rescans := slices.ContainsFunc(d.Starts, func(start int) bool { return d.States[start].Match != None })
	if rescans || slices.ContainsFunc(overrunning, func(i int) bool { return d.canRecur(i, overrunning) }) {
		for _, i := range overrunning {
			f.Overruns[i] = true
		}
	}
	for i, s := range d.States {
		isBeforeCycle := slices.ContainsFunc(s.Edges, func(e Edge) bool { return slices.Contains(circling, e.To) })
		f.InLongToken[i] = (f.InLongToken[i] || isBeforeCycle) && s.Match == None && !slices.Contains(starts, i)
	}
	return f
}

// canRecur reports whether the text that a run passes in vain, from a state on, can hold the start of another such run.
// If none can, then few runs pass any one character. The digits of a hexadecimal float hold no "0x", but a string can hold a quote.
func (d *DFA) canRecur(from int, overrunning []int) bool {
	var passed Set
	isPassed := d.Reachable([]int{from}, mayFail)
	for i, s := range d.States {
		for _, e := range s.Edges {
			if isPassed[i] && isPassed[e.To] {
				passed = passed.Union(e.On)
			}
		}
	}
	states := slices.Clone(d.States)
	for i, s := range states {
		isOutside := func(e Edge) bool { return e.On.Minus(passed).Size() == e.On.Size() }
		states[i].Edges = slices.DeleteFunc(slices.Clone(s.Edges), isOutside)
	}
	isReached := (&DFA{States: states}).Reachable(d.AllStarts(), func(State) bool { return true })
	return slices.ContainsFunc(overrunning, func(i int) bool { return isReached[i] })
}

// countEntries counts the edges into each state, and one for a start.
func (d *DFA) countEntries() []int {
	entries := make([]int, len(d.States))
	for _, s := range d.States {
		for _, e := range s.Edges {
			entries[e.To]++
		}
	}
	for _, opening := range d.Openings {
		for _, start := range opening.Starts() {
			entries[start]++
		}
	}
	return entries
}

// withoutMatchingEdges returns the DFA without the edges on whose characters the match of their state counts.
func (d *DFA) withoutMatchingEdges() *DFA {
	states := slices.Clone(d.States)
	for i, s := range states {
		if s.NotBefore != nil && s.Endings == nil {
			keepsMatch := func(e Edge) bool { return e.On.Minus(s.NotBefore).Size() == e.On.Size() }
			states[i].Edges = slices.DeleteFunc(slices.Clone(s.Edges), keepsMatch)
		}
	}
	return &DFA{States: states}
}

// chains finds the longest chains. States are numbered breadth first, so the head of a chain comes before the rest.
func (d *DFA) chains(entries []int) []Chain {
	chains := make([]Chain, len(d.States))
	isInner := make([]bool, len(d.States))
	for head := range d.States {
		if isInner[head] {
			continue
		}
		var chain Chain
		for at := head; d.States[at].hasOneWayOn() && (at == head || entries[at] == 1); at = chain.End() {
			edge := d.States[at].Edges[0]
			if edge.To == head {
				break
			}
			isInner[at] = at != head
			chain.Text += string(edge.On[0].Lo)
			chain.Through = append(chain.Through, edge.To)
		}
		if len(chain.Text) > 1 {
			chains[head] = chain
		}
	}
	return chains
}

// hasOneWayOn reports whether one ASCII character must follow.
func (s State) hasOneWayOn() bool {
	return s.Match == None && len(s.Edges) == 1 && s.Edges[0].On.Size() == 1 && s.Edges[0].On[0].Lo <= unicode.MaxASCII
}

// NextMatches returns the rules of the first matches that a run from a state can come to.
func (d *DFA) NextMatches(from int) (rules []int) {
	passed := d.Reachable([]int{from}, mayFail)
	passed[from] = true
	for i, s := range d.States {
		if !passed[i] {
			continue
		}
		for _, e := range s.Edges {
			if match := d.States[e.To].Match; match != None && !slices.Contains(rules, match) {
				rules = append(rules, match)
			}
		}
	}
	return rules
}

// Leading marks the states that pass a test, and those from which such a state can be reached.
func (d *DFA) Leading(test func(State) bool) []bool {
	marked := make([]bool, len(d.States))
	sources := make([][]int, len(d.States))
	var work []int
	for i, s := range d.States {
		for _, to := range s.successors() {
			sources[to] = append(sources[to], i)
		}
		if test(s) {
			marked[i] = true
			work = append(work, i)
		}
	}
	for ; len(work) > 0; work = work[1:] {
		for _, source := range sources[work[0]] {
			if !marked[source] {
				marked[source] = true
				work = append(work, source)
			}
		}
	}
	return marked
}
