package emit

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/lrcore"
)

// matcher writes the function that finds the next token. Its parts are:
//
//	next:     the end of the input, and a switch on the first byte
//	dfa7:     a hot state, which is entered with pos at the character that leads to it
//	table:    a run of the whole DFA, from the start of the token
//	accept2:  an action that is too long to repeat
//
// Code never backs up and never fails. It accepts in a state with a match that no edge
// leaves on the next character, and in every other case it hands over to the table.
type matcher struct {
	*scannerWriter
	failures dfa.Failures
	hot      hotStates
	// actions is indexed by the table's actions, and isLabelled holds those that code jumps to.
	actions    []action
	isLabelled map[action]bool
	// asksFirst means that some first byte jumps to the table for a contextual class.
	asksFirst bool
}

func (w *scannerWriter) matcher() block {
	m := &matcher{scannerWriter: w, isLabelled: map[action]bool{}}
	used := m.usedTokens()
	m.failures = m.DFA.Failures(func(state dfa.State) bool {
		// Without recovery, a token that no rule takes is the end of the parse.
		rule := m.Rules[state.Match]
		return !m.features.recovers && !rule.Skip && rule.Scan == nil && !m.mayBeUsed(m.Yield(state), used)
	})
	m.overruns = slices.Contains(m.failures.Overruns, true)
	m.actions = m.listActions()
	m.hot = m.chooseHotStates()

	states := m.starts()
	mayYield := m.mayYield()
	for _, id := range m.hot.states {
		states.add(jen.Line().Add(label("dfa", id)).Op(":"), jen.Id("pos++"))
		states.add(m.state(id, mayYield[id])...)
	}
	if len(m.hot.states) == 0 {
		states = states[:len(states)-1] // No jump, since the table comes next.
	}
	table := m.runTable()
	m.helpers.add(m.scanTable())
	return slices.Concat(m.prologue(), states, table)
}

// prologue returns the statements up to the first byte of a token.
func (m *matcher) prologue() block {
	body := block{m.code("src := s.src\ns.reached = pos\nvar action int32")}
	if m.FirstMode != 0 {
		first := block{m.code("start = pos")}
		first.addIf(m.Contexts != nil, m.code("s.findClassesInPlay(pos)"))
		body.add(m.code("var mode int\nif pos == s.begin && pos < len(src)").Block(append(first, toTable())...))
	}
	body.add(m.skipLoneBlank()...)
	body.addIf(m.restarts, jen.Id("next:"))
	body.add(jen.Id("start = pos"))

	atEnd := m.playScript()
	if m.features.streams {
		atEnd.add(m.code("s.starve(pos)"))
	}
	if m.Terminator != lrcore.End {
		atEnd.add(m.code("if s.endsLine {\ns.endsLine = false\nreturn $, pos, pos\n}", m.token(m.Terminator)))
	}
	atEnd.add(m.code("return lrEOF, pos, pos"))
	body.add(m.code("if uint(pos) >= uint(len(src))").Block(atEnd...))
	return body
}

// skipLoneBlank passes the commonest white space without a turn through the DFA.
func (m *matcher) skipLoneBlank() block {
	after := sureNext(m.DFA, 0, ' ')
	if after == dfa.None || !m.DFA.States[after].Accepts() || len(m.lexicon.Modes) > 1 || m.isTableOnly() {
		return nil
	}
	var longer dfa.Set
	for _, e := range m.DFA.States[after].Edges {
		longer = longer.Union(e.On)
	}
	stops := narrow(longer.Complement())
	rule := m.Rules[m.DFA.States[after].Match]
	if !rule.Skip || rule.Scan != nil || rule.Class.Comment != 0 || rule.Class.Gap != 0 || len(stops) == 0 || m.isContested(' ') {
		return nil
	}
	return block{m.code("if uint(pos+1) < uint(len(src)) && src[pos] == ' ' && $ {\npos++\n}", m.charsets.byteTest("src[pos+1]", stops, 0))}
}

// starts returns the code for the first byte of a token, in each mode.
func (m *matcher) starts() (body block) {
	var modes block
	for _, start := range m.hot.starts {
		dispatch := m.dispatch(m.askFirst(m.hotBranches(m.firstEdges(start))), nil)
		if len(m.lexicon.Modes) == 1 {
			body.add(dispatch...)
			continue
		}
		var numbers block
		for mode := range m.lexicon.Modes {
			numbers.addIf(m.DFA.Starts[mode] == start, num(mode))
		}
		modes.add(jen.Case(numbers...).Block(dispatch...))
	}
	body.addIf(modes != nil, m.code("switch s.modes.current").Block(modes...))
	body.addIf(m.Contexts != nil, m.code("s.findClassesInPlay(pos)"))
	return append(body, toTable())
}

// askFirst hands a token to the table if a contextual class is in play that can start as it does.
func (m *matcher) askFirst(branches []branch) []branch {
	for i, b := range branches {
		for first := range byte(utf8.RuneSelf) {
			if b.on.Has(rune(first)) && m.isContested(first) {
				m.asksFirst = true
				branches[i].body = append(block{m.code("if s.findClassesInPlay(pos)").Block(toTable())}, b.body...)
				break
			}
		}
	}
	return branches
}

func toTable() jen.Code { return jen.Goto().Id("table") }

// state returns the code of a hot state, with pos after the character that led to it.
func (m *matcher) state(id int, mayYield bool) (body block) {
	state := m.DFA.States[id]
	if m.failures.Overruns[id] {
		// Only the table knows the dead ends that keep scanning linear.
		body.add(m.code("if pos < s.overrun.reach").Block(toTable()))
	}
	if chain := m.failures.Chains[id]; chain.Text != "" {
		size := num(len(chain.Text))
		body.add(m.code("if len(src)-pos >= $ && src[pos:pos+$] == $", size, size, jen.Lit(chain.Text)).Block(m.follow(chain.End(), len(chain.Text))...))
		return append(body, toTable())
	}

	edges := narrowEdges(state)
	if self := slices.IndexFunc(edges, func(e dfa.Edge) bool { return e.To == id }); self >= 0 {
		isSkipped := state.Match != dfa.None && m.Rules[state.Match].Skip
		body.add(m.charsets.skipRun(edges[self].On, isSkipped)...)
		edges = slices.Delete(edges, self, self+1)
	}
	branches := m.hotBranches(edges)
	beyondASCII := m.wideLoop(id)
	if m.hot.isWanted[id] {
		// The token ends here only if no edge at all fits, so the cold ones need a test too.
		branches = append(branches, m.coldBranch(edges)...)
		if slices.ContainsFunc(state.Edges, func(e dfa.Edge) bool { return len(wide(e.On)) > 0 }) && beyondASCII == nil {
			beyondASCII = block{toTable()}
		}
	}
	body.add(m.dispatchBeforeEnd(branches, beyondASCII)...)
	if !m.hot.isWanted[id] {
		return append(body, toTable())
	}
	if m.features.streams {
		// The line ends that were passed stand, if the token is skipped however long it gets.
		certain := "pos"
		if mayYield {
			certain = "start"
		}
		body.add(m.code("if pos == len(src) {\ns.starve(" + certain + ")\n}"))
	}
	return append(body, m.accept(state, 0)...)
}

// narrowEdges returns the edges of a state as far as they are on ASCII characters.
func narrowEdges(state dfa.State) (edges []dfa.Edge) {
	for _, e := range state.Edges {
		if on := narrow(e.On); len(on) > 0 {
			edges = append(edges, dfa.Edge{On: on, To: e.To})
		}
	}
	return edges
}

// hasCode reports whether an edge into a state can be taken without the table.
func (m *matcher) hasCode(id int) bool {
	return isLeaf(m.DFA.States[id]) && m.hot.isWanted[id] || slices.Contains(m.hot.states, id)
}

func (m *matcher) hotBranches(edges []dfa.Edge) (branches []branch) {
	for _, e := range edges {
		if m.hasCode(e.To) {
			branches = append(branches, branch{e.On, m.follow(e.To, 1)})
		}
	}
	return branches
}

// coldBranch joins the edges that have no code, if there are any.
func (m *matcher) coldBranch(edges []dfa.Edge) []branch {
	var cold dfa.Set
	for _, e := range edges {
		if !m.hasCode(e.To) {
			cold = cold.Union(e.On)
		}
	}
	if cold == nil {
		return nil
	}
	return []branch{{cold, block{toTable()}}}
}

// follow returns the statements that read size bytes and come to a state that has code.
func (m *matcher) follow(to, size int) (body block) {
	if isLeaf(m.DFA.States[to]) {
		return m.accept(m.DFA.States[to], size)
	}
	return append(advance(size-1), jen.Goto().Add(label("dfa", to)))
}

func advance(size int) block {
	switch size {
	case 0:
		return nil
	case 1:
		return block{jen.Id("pos++")}
	}
	return block{jen.Id("pos += " + strconv.Itoa(size))}
}

// wideLoop returns the statements for a byte beyond ASCII in a state that all such characters stay in, or nil.
func (m *matcher) wideLoop(id int) block {
	if !slices.ContainsFunc(m.DFA.States[id].Edges, func(e dfa.Edge) bool { return e.To == id && hasAllWide(e.On) }) {
		return nil
	}
	if m.lexicon.Bytes {
		return m.follow(id, 1)
	}
	return block{m.code("if end = lrSkipWide(src, pos); end > pos {\npos = end - 1\n$\n}", m.follow(id, 1).lines())}
}

// runTable returns the code that scans a token with the table, and all actions.
func (m *matcher) runTable() block {
	var body block
	body.addIf(len(m.hot.states) > 0 || m.FirstMode != 0 || m.asksFirst, jen.Line().Id("table:"))
	mode := jen.Code(num(0))
	if len(m.lexicon.Modes) > 1 {
		mode = m.code("s.modes.current")
	}
	if m.FirstMode != 0 {
		body.add(m.code("mode = $\nif start == s.begin {\nmode = $\n}", mode, num(m.FirstMode)))
		mode = jen.Id("mode")
	}
	if m.Contexts != nil {
		mode = m.code("s.modeInContext($)", mode)
	}
	body.add(m.code("tok, action, pos = s.runDFA(lrLoadDFA(), $, start)", mode))

	var cases, labelled block
	for i, a := range m.actions[1:] {
		code := m.perform(a, jen.Id("tok"), jen.Id("pos"))
		if m.isLabelled[a] {
			labelled.add(jen.Line().Add(label("accept", 1+i)).Op(":"))
			labelled.add(code...)
			code = block{jen.Goto().Add(label("accept", 1+i))}
		}
		cases.add(jen.Case(num(1 + i)).Block(code...))
	}
	body.add(jen.Switch(jen.Id("action")).Block(cases...))
	if m.DFA.KeepsCR {
		body.add(m.code(`if tok == lrInvalid && strings.HasPrefix(src[start:], "\r\n") { // No pattern takes this CR.
			pos = start + 1
			goto next
		}`))
		m.restarts = true
	}
	body.add(jen.Id("return tok, start, pos"))
	return append(body, labelled...)
}
