package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/coldtables"
	"github.com/lrtag/lrtag/lrcore"
)

// flowGraph is the automaton as a graph of statements and switches.
//
// A state becomes a chain of nodes, of which it may need only some:
//
//	current = 4    its number, which is all that tells many states apart
//	prologue       push the token, take a frame, check the depth
//	switch src     shift expected punctuation without the scanner
//	scan
//	switch tok     to other states, and to reductions
//
// A reduction pops its frames and calls its builder, and then a switch on the uncovered
// frame takes the goto. The parts are kept apart because states that differ in one often
// agree in the rest: sharing.go finds what is equal, and flowcode.go writes what is left.
// Nodes are made as edges reach them, so there is no dead code.
type flowGraph struct {
	*emitter
	builders *builders
	columns  []coldtables.Column
	columnOf []int

	root *node
	// The nodes made so far: by state, by rule, by goto column and by kind of exit.
	states, reductions, gotos map[int]*node
	exits                     map[exit]*node
	// unfilled holds the states whose first node has been handed out, and is still empty.
	unfilled []int
}

// node is one piece of the parser's code.
type node struct {
	operation
	// cases are those of a switch, sorted by key.
	cases []edge
	// next is where control goes if no case takes it. It is nil for an exit.
	next *node
	// label and about are its name and its comment, should a goto need them. Either may be empty.
	label, about string
}

type edge struct {
	key int
	to  *node
}

// operation is what a node does. Each kind uses only the fields that name it.
type operation struct {
	kind nodeKind
	// state is the number that a numberNode sets. In a switch it keeps other states from sharing it, as for every peekSwitch and forkSwitch.
	state    int
	prologue prologue     // For prologueNode.
	pops     int          // For reduceNode.
	builder  *builderCall // For reduceNode.
	distance int          // For peekSwitch.
	exit     exit         // For exitNode.
	// context is the state that the scanner is told, by a node that scans.
	context int
}

type nodeKind int

const (
	emptyNode nodeKind = iota
	numberNode
	prologueNode
	scanNode
	takeByteNode
	dropTokenNode
	reduceNode
	exitNode

	tokenSwitch // On the next token.
	tokenTest   // Like a tokenSwitch whose cases all have one target, but by a table.
	peekSwitch  // On a later token.
	forkSwitch  // On the side that the chooser takes.
	byteSwitch  // On the next byte.
	gotoSwitch  // On the state of the top frame.
	startSwitch // On the state that run was called with.
)

func (k nodeKind) isSwitch() bool { return k >= tokenSwitch }

// exit is a way to leave run.
type exit int

const (
	noExit exit = iota
	reject
	accept
	acceptItem // Of a stream.
)

func newFlowGraph(e *emitter, b *builders) *flowGraph {
	g := &flowGraph{
		emitter: e, builders: b,
		states: map[int]*node{}, reductions: map[int]*node{}, gotos: map[int]*node{}, exits: map[exit]*node{},
	}
	g.columns, g.columnOf = coldtables.GotoColumns(e.automaton)
	g.root = &node{operation: operation{kind: startSwitch}, next: g.state(0)}
	for start := 1; start < len(e.Spec.Starts); start++ {
		g.root.cases = append(g.root.cases, edge{start, g.state(start)})
	}
	for i := 0; i < len(g.unfilled); i++ {
		g.fill(g.unfilled[i])
	}
	return g
}

// state returns the first node of a state.
func (g *flowGraph) state(id int) *node {
	if g.states[id] == nil {
		g.states[id] = &node{}
		g.unfilled = append(g.unfilled, id)
	}
	return g.states[id]
}

// fill makes the chain of a state.
func (g *flowGraph) fill(id int) {
	s := g.automaton.States[id]
	about := g.automaton.Grammar.ItemString(slices.MaxFunc(s.Kernel, func(a, b lrcore.Item) int { return a.Dot - b.Dot }))
	last := g.states[id]
	add := func(role string, n *node) {
		if last == g.states[id] {
			role = "state" // The first of the chain.
		}
		n.label = fmt.Sprint(role, id)
		n.about = about
		last.next = n
		last = n
	}

	entry := g.plan.prologue(id)
	// A state that can only reduce need not take a frame, just to pop it.
	onlyReduces := isBlind(s) && !entry.stores && !entry.pushesToken && !(g.features.asks && g.plan.scans(id))
	untaken := 0
	if onlyReduces && entry.takesFrame {
		entry.takesFrame = false
		untaken = 1
	}
	if entry.stores {
		add("state", &node{operation: operation{kind: numberNode, state: id}})
	}
	if entry != (prologue{}) {
		push := operation{kind: prologueNode, prologue: entry}
		if entry.scans {
			push.context = g.contextOf(id)
		}
		add("push", &node{operation: push})
	}
	var shortcuts []edge
	if g.plan.scans(id) && !entry.scans {
		shortcuts = g.shortcuts(id)
		if shortcuts != nil {
			add("shortcut", &node{operation: operation{kind: byteSwitch}, cases: shortcuts})
		}
		add("scan", &node{operation: operation{kind: scanNode, context: g.contextOf(id)}})
	}
	if onlyReduces {
		add("finish", g.reduce(s.Default.Index, untaken))
		return
	}
	row := g.row(id, s.Row, 0)
	if shortcuts != nil {
		// Such a state does so little that the register moves where paths join would show.
		row.state = id
	}
	add("switch", row)
}

// maxShortcuts is the most bytes worth testing for. Past it the scanner's own switch is as quick.
const maxShortcuts = 4

// shortcuts returns the cases that shift expected punctuation without a call to the scanner.
func (g *flowGraph) shortcuts(id int) (cases []edge) {
	for _, e := range g.automaton.States[id].Actions {
		if e.Kind == lrcore.Shift && e.Fork == 0 && g.isLoneByte(e.Token) && !g.plan.needsKind(e.Index) {
			take := &node{operation: operation{kind: takeByteNode}, next: g.action(id, e.Action, 0)}
			cases = append(cases, edge{int(g.Scanner.Tokens[e.Token].Text[0]), take})
		}
	}
	if len(cases) > maxShortcuts {
		return nil
	}
	slices.SortFunc(cases, func(a, b edge) int { return a.key - b.key })
	return cases
}

// row switches on the next token, or on the one at some distance past it.
func (g *flowGraph) row(id int, row lrcore.Row, distance int) *node {
	n := &node{operation: operation{kind: tokenSwitch}, next: g.action(id, row.Default, distance)}
	if distance > 0 {
		n.operation = operation{kind: peekSwitch, state: id, distance: distance}
	}
	for _, e := range row.Actions {
		n.cases = append(n.cases, edge{int(e.Token), g.action(id, e.Action, distance)})
	}
	return n
}

func (g *flowGraph) action(id int, a lrcore.Action, distance int) *node {
	if a.Fork != 0 {
		return g.fork(id, a.Fork-1)
	}
	if way := g.plan.exit(a); way != noExit {
		return g.leave(way)
	}
	switch a.Kind {
	case lrcore.Shift:
		return g.state(a.Index)
	case lrcore.Peek:
		return g.row(id, g.automaton.Peeks[a.Index], distance+1)
	}
	if g.reductions[a.Index] == nil {
		g.reductions[a.Index] = g.reduce(a.Index, 0)
	}
	if g.plan.pushesToken(g.automaton.States[id]) && len(g.Core.Rules[a.Index].RHS) > 0 {
		return &node{operation: operation{kind: dropTokenNode}, next: g.reductions[a.Index]}
	}
	return g.reductions[a.Index]
}

// fork switches on the number of the side that is left.
func (g *flowGraph) fork(id, index int) *node {
	n := &node{operation: operation{kind: forkSwitch, state: id}, next: g.leave(reject)}
	for i, side := range g.automaton.Forks[index].Sides {
		n.cases = append(n.cases, edge{int(g.cold.Forks.FirstSides[index]) + i, g.action(id, side.Action, 0)})
	}
	return n
}

func (g *flowGraph) leave(way exit) *node {
	if g.exits[way] == nil {
		g.exits[way] = &node{operation: operation{kind: exitNode, exit: way}}
	}
	return g.exits[way]
}

// reduce ends a rule, of whose frames some were never taken.
func (g *flowGraph) reduce(rule, untaken int) *node {
	if way := g.plan.exit(lrcore.Action{Kind: lrcore.Reduce, Index: rule}); way != noExit {
		return &node{next: g.leave(way)}
	}
	n := &node{
		operation: operation{kind: reduceNode, pops: g.plan.ruleFrames(rule) - untaken, builder: g.builders.call(rule)},
		next:      g.after(g.columnOf[g.Core.Rules[rule].LHS]),
		label:     fmt.Sprint("reduce", rule),
		about:     g.Core.RuleString(rule),
	}
	if n.pops == 0 && len(n.builder.code) == 0 {
		n.operation = operation{}
	}
	return n
}

// after returns the switch that takes the gotos of a column.
func (g *flowGraph) after(index int) *node {
	if g.gotos[index] != nil {
		return g.gotos[index]
	}
	c := g.columns[index]
	commonest := c.Commonest()
	n := &node{operation: operation{kind: gotoSwitch}, next: g.state(commonest), label: fmt.Sprint("after", index)}
	for _, j := range c.Jumps {
		n.cases = append(n.cases, edge{j.From, g.state(j.To)})
	}
	var names []string
	for _, s := range c.Symbols {
		names = append(names, g.automaton.Grammar.Symbols[s].Name)
	}
	n.about = strings.Join(names, ", ")
	g.gotos[index] = n
	return n
}

// nodes returns the nodes that the root reaches, breadth first.
func (g *flowGraph) nodes() []*node {
	nodes := []*node{g.root}
	seen := map[*node]bool{g.root: true}
	for i := 0; i < len(nodes); i++ {
		for _, to := range nodes[i].successors() {
			if !seen[to] {
				seen[to] = true
				nodes = append(nodes, to)
			}
		}
	}
	return nodes
}

// successors returns the target of each case, and then the next node.
func (n *node) successors() []*node {
	successors := make([]*node, 0, len(n.cases)+1)
	for _, e := range n.cases {
		successors = append(successors, e.to)
	}
	if n.next != nil {
		successors = append(successors, n.next)
	}
	return successors
}

// byTarget groups the keys of some cases by where they lead.
func byTarget(cases []edge) []group[int, *node] {
	return groupBy(cases, func(e edge) (int, *node) { return e.key, e.to })
}
