package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/lrcore"
)

// flowWriter writes a flow graph as the body of run.
//
// Each node is written once. It follows the first node that leads to it by default, so that
// control falls into it, and it gets a label only if some goto names it. Straight code that
// only one case leads to stands in that case.
type flowWriter struct {
	*emitter
	// inDegree counts the edges into each node. Cases with one target count as one.
	inDegree map[*node]int
	// order holds the nodes written at the top level, and statements the code of each.
	order      []*node
	statements map[*node]block
	// pending holds the nodes that a goto names, and labelled the same as a set.
	pending  []*node
	labelled map[*node]bool
	// numbered holds the state of each prologue that only one state has.
	numbered map[*node]int
	// endsItems means that some code ends an item of a stream.
	endsItems bool

	needs       runVariables
	checksDepth bool
	// tokenSets declares the tables that tests read, and setNames finds each by its content.
	tokenSets block
	setNames  map[string]string
}

func (e *emitter) writeFlow(g *flowGraph) block {
	w := &flowWriter{
		emitter: e, inDegree: map[*node]int{}, statements: map[*node]block{},
		labelled: map[*node]bool{}, numbered: map[*node]int{}, setNames: map[string]string{},
	}
	for _, n := range g.nodes() {
		for _, c := range byTarget(n.cases) {
			w.inDegree[c.value]++
		}
		w.inDegree[n.next]++
	}
	w.place(g.root)
	for i := 0; i < len(w.pending); i++ {
		if !w.isPlaced(w.pending[i]) {
			w.place(w.pending[i])
		}
	}
	decls := block{e.code("// run parses from a start state. A label's comment is an item of a state that has its code.\n" + runSignature).Block(w.body()...)}
	decls.addIf(w.tokenSets != nil, comment("Each set has a 1 for its tokens, at one more than their numbers.").Line().Const().Defs(w.tokenSets...))
	return decls
}

func (w *flowWriter) body() block {
	body := block{w.declareVariables(w.needs)}
	body.addIf(!w.checksDepth, w.code("_ = start // A grammar this small may never read it."))
	body.addIf(w.features.streams && !w.endsItems, w.code("_ = end // Its tests let no item end."))
	for _, n := range w.order {
		if w.labelled[n] && n.about != "" {
			body.add(jen.Id(n.label).Op(":").Add(comment(shortened(n.about))))
		} else if w.labelled[n] {
			body.add(jen.Id(n.label).Op(":"))
		}
		body.add(w.statements[n]...)
	}
	if w.checksDepth {
		body.add(w.runCode("tooDeep:\n" + leaveTooDeep))
	}
	return body
}

func (w *flowWriter) isPlaced(n *node) bool {
	_, placed := w.statements[n]
	return placed
}

// place writes a node, and those that control can fall into after it.
func (w *flowWriter) place(n *node) {
	for {
		code, next := w.node(n)
		w.order = append(w.order, n)
		w.statements[n] = code
		if next.kind == exitNode || w.isPlaced(next) {
			w.statements[n] = append(code, w.jump(next)...)
			return
		}
		n = next
	}
}

// jump returns the statements that go to a node, or leave run.
func (w *flowWriter) jump(to *node) block {
	if to.kind == exitNode {
		w.endsItems = w.endsItems || to.exit == acceptItem
		return block{w.leave(to.exit)}
	}
	if !w.labelled[to] {
		w.labelled[to] = true
		if to.label == "" {
			to.label = fmt.Sprint("shared", len(w.pending))
		}
		w.pending = append(w.pending, to)
	}
	return block{jen.Goto().Id(to.label)}
}

func (e *emitter) leave(way exit) jen.Code {
	switch way {
	case accept:
		return e.code("return lrAccepted")
	case acceptItem:
		return e.runCode("p.resume = @end\nreturn lrAccepted")
	}
	return e.code("return lrRejected")
}

// branch returns the statements of a case that leads to a node. They are the straight code
// that only this case reaches, unless that runs into a switch of its own and should stay with it.
func (w *flowWriter) branch(to *node) (body block) {
	var own []*node
	rest := to
	for w.inDegree[rest] == 1 && rest.kind != exitNode {
		if rest.kind.isSwitch() {
			return w.jump(to)
		}
		own = append(own, rest)
		rest = rest.next
	}
	for _, n := range own {
		body.add(w.straight(n)...)
	}
	return append(body, w.jump(rest)...)
}

// node returns the code of a node, and the node that must follow it.
func (w *flowWriter) node(n *node) (code block, next *node) {
	if !n.kind.isSwitch() {
		return w.straight(n), n.next
	}
	cases := byTarget(n.cases)
	if len(cases) == 0 {
		return nil, n.next
	}
	if len(cases) > 1 || !isOneTest(n, cases[0].keys) {
		return block{w.switchOn(n, cases)}, n.next
	}
	only := cases[0]
	if n.next.kind == exitNode && n.kind != byteSwitch {
		return block{jen.If(w.condition(n, only.keys, false)).Block(w.jump(n.next)...)}, only.value
	}
	return block{jen.If(w.condition(n, only.keys, true)).Block(w.branch(only.value)...)}, n.next
}

// maxComparisons is the most that read as well in an if statement as in a case.
const maxComparisons = 2

// isOneTest reports whether a switch with one case can be an if statement.
func isOneTest(n *node, keys []int) bool {
	if n.kind == tokenSwitch {
		return len(keys) <= maxComparisons
	}
	return n.kind == tokenTest || len(keys) == 1
}

// condition returns the test that the subject of a switch is among some keys, or that it is not.
func (w *flowWriter) condition(n *node, keys []int, isAmong bool) jen.Code {
	compare, join := "==", "||"
	if !isAmong {
		compare, join = "!=", "&&"
	}
	if n.kind == tokenTest {
		return w.code("$[tok+1] "+compare+" '1'", w.tokenSet(keys))
	}
	test := jen.Null()
	if n.kind == byteSwitch {
		test = w.code("$ &&", w.hasNextByte())
	}
	for i, key := range keys {
		if i > 0 {
			test.Op(join)
		}
		test.Add(w.subject(n)).Op(compare).Add(w.key(n, key))
	}
	return test
}

// statesPerLine keeps a list of state numbers to a line of ordinary length.
const statesPerLine = 16

func (w *flowWriter) switchOn(n *node, cases []group[int, *node]) jen.Code {
	perLine := namesPerLine
	if n.kind == gotoSwitch {
		perLine = statesPerLine
	}
	var clauses block
	for _, c := range cases {
		var keys []jen.Code
		for _, key := range c.keys {
			keys = append(keys, w.key(n, key))
		}
		clauses.add(jen.Case(wrappedAt(keys, perLine)...).Block(w.branch(c.value)...))
	}
	code := jen.Switch(w.subject(n)).Block(clauses...)
	if n.kind == byteSwitch {
		return jen.If(w.hasNextByte()).Block(code)
	}
	return code
}

// hasNextByte returns the test that the next token is yet to be scanned, and has a byte.
func (w *flowWriter) hasNextByte() jen.Code {
	if w.features.peeks {
		return w.code("p.scanner.queue.count == 0 && uint(pos) < uint(len(p.scanner.src))")
	}
	return w.code("uint(pos) < uint(len(p.scanner.src))")
}

// subject returns what a switch looks at.
func (w *flowWriter) subject(n *node) jen.Code {
	switch n.kind {
	case peekSwitch:
		return w.peek(num(n.state), num(n.distance))
	case forkSwitch:
		return w.choose(num(n.state))
	case byteSwitch:
		return w.code("p.scanner.src[pos]")
	case gotoSwitch:
		return jen.Id("stack[sp].state")
	case startSwitch:
		return jen.Id("state")
	}
	return jen.Id("tok")
}

func (w *flowWriter) key(n *node, key int) jen.Code {
	switch n.kind {
	case byteSwitch:
		return charLiteral(rune(key))
	case gotoSwitch, startSwitch, forkSwitch:
		return num(key)
	}
	return w.token(lrcore.Symbol(key))
}

// tokenSet returns the name of the table for some tokens. Its first place is that of lrInvalid.
func (w *flowWriter) tokenSet(tokens []int) jen.Code {
	members := slices.Repeat([]byte{'0'}, 1+len(w.tokens))
	for _, t := range tokens {
		members[1+t] = '1'
	}
	table := string(members)
	if w.setNames[table] == "" {
		w.setNames[table] = fmt.Sprint("lrSetOfTokens", len(w.tokenSets))
		w.tokenSets.add(w.own(w.setNames[table]).Op("=").Lit(table))
	}
	return w.own(w.setNames[table])
}

// straight returns the statements of a node that is no switch.
func (w *flowWriter) straight(n *node) (code block) {
	switch n.kind {
	case numberNode:
		if w.inDegree[n.next] == 1 {
			w.numbered[n.next] = n.state
			return nil
		}
		w.needs.current = true
		code.add(w.code("current = $", num(n.state)))
	case prologueNode:
		code = w.prologue(n)
	case scanNode:
		code.add(w.scan(num(n.context)))
	case takeByteNode:
		code.add(w.code("start, pos = pos, pos+1"))
	case dropTokenNode:
		code.add(w.dropToken())
	case reduceNode:
		code.addIf(n.pops == 1, w.code("sp--"))
		code.addIf(n.pops > 1, w.code("sp -= $", num(n.pops)))
		code.add(n.builder.code...)
		w.needs.last = w.needs.last || n.builder.readsLast
	}
	return code
}

func (w *flowWriter) prologue(n *node) (code block) {
	p := n.prologue
	if p.savesLast {
		w.needs.last = true
		code.add(w.code("last = lrSpan{start, pos}"))
	}
	if p.savesKind {
		code.add(w.code("$ = tok", w.lastKind()))
	}
	if p.pushesToken {
		code.add(w.pushToken())
	}
	code.addIf(p.savesEnd, w.code("end = pos"))
	code.addIf(p.countsGap, w.code("gap++"))
	code.addIf(p.takesFrame, w.code("sp++"))
	code.addIf(p.scans, w.scan(num(n.context)))
	if !p.stores {
		return code
	}
	var state jen.Code = jen.Id("current")
	if number, known := w.numbered[n]; known {
		state = num(number)
	}
	switch {
	case p.back == 0:
		code.add(w.storeFrame(state, num(0)))
	case p.nests:
		w.needs.depth = true
		w.checksDepth = true
		code.add(w.code(`if depth = stack[sp-$].`+w.frameDepth()+` + 1; int(depth) > maxDepth || uint(sp) >= uint(len(stack)) {
			if stack = lrMakeRoom(&p.frames, sp, int(depth) > maxDepth); stack == nil {
				goto tooDeep
			}
		}`, num(p.back)))
		code.add(w.storeFrame(state, jen.Id("depth")))
	default:
		w.needs.depth = true
		code.add(w.code(`if depth = stack[sp-$].`+w.frameDepth()+`; uint(sp) >= uint(len(stack)) {
			stack = lrMakeRoom(&p.frames, sp, false)
		}`, num(p.back)))
		code.add(w.storeFrame(state, jen.Id("depth")))
	}
	return code
}
