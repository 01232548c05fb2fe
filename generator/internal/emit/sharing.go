package emit

import (
	"encoding/binary"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/partition"
)

// mergeEqualNodes makes one node of those that do the same and lead to equal nodes.
//
// This is the minimisation of a DFA, so it sees through cycles. It joins the reductions
// that share a builder, then the switches that differed only in those, then the states
// that end in those switches. A state's number is a node of its own that equals no other,
// so every frame still holds the number that the automaton gave it.
func (g *flowGraph) mergeEqualNodes() {
	type signature struct {
		operation
		keys string
	}
	g.bypassIdleNodes()
	nodes := g.nodes()
	index := map[*node]int{}
	for i, n := range nodes {
		index[n] = i
	}
	signatures := make([]signature, len(nodes))
	successors := make([][]int, len(nodes))
	for i, n := range nodes {
		signatures[i] = signature{n.operation, fingerprint(keysOf(n.cases))}
		for _, to := range n.successors() {
			successors[i] = append(successors[i], index[to])
		}
	}
	blocks := partition.Coarsest(signatures, successors)
	var firstOfBlock []*node
	for i, n := range nodes {
		if blocks[i] == len(firstOfBlock) {
			firstOfBlock = append(firstOfBlock, n)
		}
	}
	for _, n := range firstOfBlock {
		n.redirect(func(to *node) *node { return firstOfBlock[blocks[index[to]]] })
	}
	g.bypassIdleNodes()
}

// bypassIdleNodes drops the cases that lead where no case would, and then the nodes that do nothing.
func (g *flowGraph) bypassIdleNodes() {
	nodes := g.nodes()
	for _, n := range nodes {
		n.cases = slices.DeleteFunc(n.cases, func(e edge) bool { return e.to == n.next })
	}
	for _, n := range nodes {
		n.redirect(func(to *node) *node {
			for to.isIdle() {
				to = to.next
			}
			return to
		})
	}
}

func (n *node) isIdle() bool { return n.kind == emptyNode || n.kind.isSwitch() && len(n.cases) == 0 }

func (n *node) redirect(replacement func(*node) *node) {
	for i, e := range n.cases {
		n.cases[i].to = replacement(e.to)
	}
	if n.next != nil {
		n.next = replacement(n.next)
	}
}

const (
	// minSharedLines is the least that a switch must save to be worth the time of one more test.
	minSharedLines = 7
	// maxHandovers is how often a switch may hand cases over, since each costs it a test.
	maxHandovers = 2
	// testLines is the length of an if statement that holds one goto.
	testLines = 3
)

// shareCases moves the cases that several switches have in common to a switch of their own.
// Otherwise every state in which an expression can start would list all the tokens that start one.
//
//	switch tok {                  switch tok {
//	case '(': goto state1         case ')': goto state9
//	case Int: goto state2   →     }
//	case ')': goto state9         goto shared1
//	}
//
// A switch whose default is not that of the shared one first tests that the token is among
// its cases. The choice is greedy: whatever saves most lines goes first.
func (g *flowGraph) shareCases() {
	switches := g.tokenSwitches()
	handovers := map[*node]int{}
	for {
		switches = slices.DeleteFunc(switches, func(n *node) bool {
			return handovers[n] == maxHandovers || caseLines(n.cases) < minSharedLines
		})
		users, cases := mostShared(switches)
		if users == nil {
			break
		}
		shared := &node{operation: operation{kind: tokenSwitch}, cases: cases, next: commonestDefault(users)}
		for _, n := range users {
			handovers[n]++
			n.cases = slices.DeleteFunc(n.cases, func(e edge) bool { return hasCase(cases, e) })
			if n.next == shared.next {
				n.next = shared
			} else {
				n.next = newTokenTest(keysOf(cases), shared, n.next)
			}
		}
	}
	g.bypassIdleNodes()
}

// mostShared returns the switches and the common cases that save most lines, or nil if none
// save enough. For each case it considers the switches that have it, with all that they agree on.
func mostShared(switches []*node) (users []*node, cases []edge) {
	var all []edge
	holders := map[edge][]int{}
	for i, n := range switches {
		for _, e := range n.cases {
			if holders[e] == nil {
				all = append(all, e)
			}
			holders[e] = append(holders[e], i)
		}
	}
	mostSaved := 0
	tried := map[string]bool{}
	for _, e := range all {
		key := fingerprint(holders[e])
		if len(holders[e]) == 1 || tried[key] {
			continue
		}
		tried[key] = true
		var group []*node
		common := slices.Clone(switches[holders[e][0]].cases)
		for _, i := range holders[e] {
			group = append(group, switches[i])
			common = slices.DeleteFunc(common, func(e edge) bool { return !hasCase(switches[i].cases, e) })
		}
		lines := caseLines(common)
		saved := len(group)*(lines-testLines) - lines
		if lines >= minSharedLines && saved > mostSaved {
			mostSaved = saved
			users = group
			cases = common
		}
	}
	return users, cases
}

func hasCase(cases []edge, e edge) bool {
	i, found := slices.BinarySearchFunc(cases, e.key, func(e edge, key int) int { return e.key - key })
	return found && cases[i] == e
}

func commonestDefault(switches []*node) (commonest *node) {
	counts := map[*node]int{}
	for _, n := range switches {
		counts[n.next]++
		if counts[n.next] > counts[commonest] {
			commonest = n.next
		}
	}
	return commonest
}

func (g *flowGraph) tokenSwitches() []*node {
	return slices.DeleteFunc(g.nodes(), func(n *node) bool { return n.kind != tokenSwitch })
}

// caseLines returns about how many lines some cases take: a list of keys and a goto for each target.
func caseLines(cases []edge) int {
	targets := map[*node]bool{}
	for _, e := range cases {
		targets[e.to] = true
	}
	return 2*len(targets) + len(cases)/namesPerLine
}

// minTokenSet is the fewest tokens that take more lines as a case than as a test.
const minTokenSet = testLines * namesPerLine

// shareTokenSets turns a long list of tokens that several switches have into a test on one
// table. Unless keywords are reserved, each state that takes an identifier lists them all.
func (g *flowGraph) shareTokenSets() {
	switches := g.tokenSwitches()
	uses := map[string]int{}
	for _, n := range switches {
		for _, c := range byTarget(n.cases) {
			uses[fingerprint(c.keys)]++
		}
	}
	for _, n := range switches {
		for _, c := range byTarget(n.cases) {
			if len(c.keys) >= minTokenSet && uses[fingerprint(c.keys)] > 1 {
				n.cases = slices.DeleteFunc(slices.Clone(n.cases), func(e edge) bool { return e.to == c.value })
				n.next = newTokenTest(c.keys, c.value, n.next)
			}
		}
	}
}

// newTokenTest returns a node that sends some tokens to member.
func newTokenTest(tokens []int, member, otherwise *node) *node {
	test := &node{operation: operation{kind: tokenTest}, next: otherwise}
	for _, t := range tokens {
		test.cases = append(test.cases, edge{t, member})
	}
	return test
}

func keysOf(cases []edge) []int {
	keys := make([]int, len(cases))
	for i, e := range cases {
		keys[i] = e.key
	}
	return keys
}

// fingerprint returns a map key that only equal lists share.
func fingerprint(numbers []int) string {
	var key []byte
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return string(key)
}
