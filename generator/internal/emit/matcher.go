package emit

import (
	"slices"
	"strconv"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/lrcore"
)

// matcher writes the DFA as code, one label for each state.
//
// A state with a match accepts as soon as no edge fits. Only an edge from such a state
// into one without a match notes where to go back to, so most tokens note nothing.
type matcher struct {
	*scannerWriter
	// entries counts the edges into each state, and one for a start.
	entries []int
	// circling holds the states without a match that lie on a cycle of such states,
	// and overrunning those of them that a shorter match can come before.
	circling, overrunning []bool
	// inLongToken holds the states without a match that a circling one leads to.
	inLongToken []bool

	queue     []int
	labelled  map[int]bool
	fallbacks []int // The states that an edge has noted to go back to.
	goesBack  bool
}

func (w *scannerWriter) matcher() block {
	m := &matcher{scannerWriter: w, labelled: map[int]bool{}}
	m.analyse()
	var modes block
	for mode, start := range w.DFA.Starts[1:len(w.lexicon.Modes)] {
		modes.add(jen.Case(num(mode + 1)).Block(m.jump(start)))
	}
	var atBegin block
	if w.FirstMode != 0 {
		atBegin.add(w.code("if pos == s.begin && pos < len(src) {\nstart = pos\n$\n}", m.jump(w.DFA.Starts[w.FirstMode])))
	}
	first := w.DFA.Starts[0]
	m.queue = append([]int{first}, slices.DeleteFunc(m.queue, func(s int) bool { return s == first })...)
	var states []block
	for i := 0; i < len(m.queue); i++ {
		states = append(states, m.state(m.queue[i]))
	}
	back := m.back()

	body := block{w.code("src := s.src\ns.reached = pos")}
	if m.fallbacks != nil {
		body.add(w.code("var match int // The state to go back to, with its token up to end."))
	}
	body.add(append(atBegin, m.skipLoneBlank()...)...)
	body.addIf(w.restarts, jen.Id("next:"))
	body.add(jen.Id("start = pos"))
	body.addIf(m.fallbacks != nil, jen.Id("match = 0"))
	atEnd := w.playScript()
	atEnd.addIf(w.features.streams, m.code("s.starve(pos)"))
	if w.Terminator != lrcore.End {
		atEnd.add(w.code("if s.endsLine {\ns.endsLine = false\nreturn $, pos, pos\n}", w.token(w.Terminator)))
	}
	body.add(w.code("if uint(pos) >= uint(len(src))").Block(append(atEnd, w.code("return lrEOF, pos, pos"))...))
	body.addIf(modes != nil, jen.Switch(jen.Id("s.modes.current")).Block(modes...))
	for i, code := range states {
		body.addIf(m.labelled[m.queue[i]], jen.Line().Add(label("dfa", m.queue[i])).Op(":"))
		body.add(code...)
	}
	return append(body, back...)
}

// skipLoneBlank passes the commonest white space without a turn through the DFA.
func (m *matcher) skipLoneBlank() block {
	after := m.DFA.States[m.DFA.Starts[0]].Next(' ')
	if after == dfa.None || !m.DFA.States[after].Accepts() || len(m.lexicon.Modes) > 1 {
		return nil
	}
	var longer dfa.Set
	for _, e := range m.DFA.States[after].Edges {
		longer = longer.Union(e.On)
	}
	stops := narrow(longer.Complement())
	if rule := m.Rules[m.DFA.States[after].Match]; !rule.Skip || rule.Scan != nil || rule.Class.Comment != 0 || len(stops) == 0 {
		return nil
	}
	return block{m.code("if uint(pos+1) < uint(len(src)) && src[pos] == ' ' && $ {\npos++\n}", m.charsets.byteTest("src[pos+1]", stops, 0))}
}

func (m *matcher) analyse() {
	states := m.DFA.States
	m.entries = make([]int, len(states))
	var matching []int
	for i, s := range states {
		for _, e := range s.Edges {
			m.entries[e.To]++
		}
		if s.Match != dfa.None {
			matching = append(matching, i)
		}
	}
	for _, start := range m.DFA.Starts {
		m.entries[start]++
	}
	afterMatch := m.DFA.Reachable(matching, mayFail)
	failing := m.withoutMatchingEdges()
	var circling []int
	m.circling, m.overrunning = make([]bool, len(states)), make([]bool, len(states))
	for i, s := range states {
		// Every cycle has a state with two ways in, and watching those is enough.
		m.circling[i] = mayFail(s) && m.entries[i] > 1 && failing.Reachable([]int{i}, mayFail)[i]
		if m.circling[i] {
			circling = append(circling, i)
		}
		m.overrunning[i] = m.circling[i] && afterMatch[i]
		m.overruns = m.overruns || m.overrunning[i]
	}
	m.inLongToken = m.DFA.Reachable(circling, mayFail)
}

// mayFail reports whether a run can pass a state without having found a longer token.
func mayFail(s dfa.State) bool { return !s.Accepts() }

// withoutMatchingEdges returns the DFA without the edges on whose characters the match of their state counts.
func (m *matcher) withoutMatchingEdges() *dfa.DFA {
	states := slices.Clone(m.DFA.States)
	for i, s := range states {
		if s.NotBefore != nil {
			states[i].Edges = slices.DeleteFunc(slices.Clone(s.Edges), func(e dfa.Edge) bool { return e.On.Minus(s.NotBefore).Size() == e.On.Size() })
		}
	}
	return &dfa.DFA{States: states}
}

func (m *matcher) jump(to int) jen.Code {
	if !slices.Contains(m.queue, to) {
		m.queue = append(m.queue, to)
	}
	m.labelled[to] = true
	return jen.Goto().Add(label("dfa", to))
}

// follow returns the statements that take an edge, with a step of the given size.
func (m *matcher) follow(from, to int, step string) (body block) {
	source, target := m.DFA.States[from], m.DFA.States[to]
	if source.Accepts() && !target.Accepts() {
		body.add(m.noteMatch(from))
	}
	body.add(jen.Id(step))
	if len(target.Edges) == 0 && target.Accepts() {
		return append(body, m.accept(to)...)
	}
	return append(body, m.jump(to))
}

// noteMatch returns the statement that makes a state the one to go back to.
func (m *matcher) noteMatch(id int) jen.Code {
	if !slices.Contains(m.fallbacks, id) {
		m.fallbacks = append(m.fallbacks, id)
	}
	return m.code("match, end = $, pos", num(1+id))
}

// starve returns the statement for a state that has met the end of a stream's window.
//
// The line ends that it has passed stand, if the token is skipped however long it gets.
func (m *matcher) starve(id int) jen.Code {
	if !m.DFA.States[id].Accepts() {
		return m.code("s.starve(start)")
	}
	for i, reached := range m.DFA.Reachable([]int{id}, func(dfa.State) bool { return true }) {
		if match := m.DFA.States[i].Match; (reached || i == id) && match != dfa.None {
			if rule := m.Rules[match]; !rule.Skip || rule.Scan != nil || rule.IsUnclosed {
				return m.code("s.starve(start)")
			}
		}
	}
	return m.code("s.starve(pos)")
}

func (m *matcher) state(id int) (body block) {
	s := m.DFA.States[id]
	edges := slices.Clone(s.Edges)
	if s.NotBefore != nil {
		body.add(m.code("if pos == len(src)").Op("||").Op("!").Add(m.charsets.nextIsIn(s.NotBefore)).Block(m.noteMatch(id)))
	}
	if self := slices.IndexFunc(edges, func(e dfa.Edge) bool { return e.To == id && s.NotBefore == nil }); self >= 0 && !m.overrunning[id] {
		body, edges[self].On = m.charsets.skipRun(edges[self].On, s.Match != dfa.None && m.Rules[s.Match].Skip)
	} else if m.overrunning[id] {
		check := m.code("if pos < s.overrun.reach {\nif s.overrun.isDead($, start, pos) {\ngoto back\n}\n}", num(id))
		if self >= 0 {
			if loop, _ := m.charsets.skipRun(edges[self].On, false); loop != nil {
				check.Else().Block(loop...)
			}
		}
		body.add(check)
	}
	if text, to := m.spelt(id); len(text) > 1 {
		size := num(len(text))
		body.add(m.code("if len(src)-pos >= $ && src[pos:pos+$] == $", size, size, jen.Lit(text)).Block(m.follow(id, to, "pos += "+strconv.Itoa(len(text)))...))
		if m.features.streams {
			body.add(m.code("if strings.HasPrefix($, src[pos:])", jen.Lit(text)).Block(m.starve(id)))
		}
	} else {
		if dispatch := m.dispatch(id, edges); dispatch != nil {
			body.add(m.code("if uint(pos) < uint(len(src))").Block(dispatch))
		}
		if m.features.streams {
			body.add(m.code("if pos == len(src)").Block(m.starve(id)))
		}
	}
	if s.Accepts() {
		return append(body, m.accept(id)...)
	}
	if class := m.insideOf(id); class != "" {
		body.add(m.code("s.trouble = lrTrouble{lrSpan{start, pos}, $, nil}", jen.Lit(class)))
	}
	m.goesBack = true
	return append(body, jen.Goto().Id("back"))
}

// spelt returns the fixed text that must follow a state, as in the middle of a literal, and the state after it.
func (m *matcher) spelt(from int) (text string, to int) {
	for to = from; ; {
		s := m.DFA.States[to]
		if s.Match != dfa.None || len(s.Edges) != 1 || s.Edges[0].On.Size() != 1 || s.Edges[0].On[0].Lo > unicode.MaxASCII ||
			s.Edges[0].To == from || to != from && m.entries[to] > 1 {
			return text, to
		}
		text, to = text+string(s.Edges[0].On[0].Lo), s.Edges[0].To
	}
}

// insideOf returns the class of the long token, such as a string, that a state without a match is in the middle of.
func (m *matcher) insideOf(id int) string {
	isBeforeCycle := slices.ContainsFunc(m.DFA.States[id].Edges, func(e dfa.Edge) bool { return m.circling[e.To] })
	if !m.inLongToken[id] && !isBeforeCycle || m.DFA.States[id].Match != dfa.None {
		return ""
	}
	name := ""
	for i, reached := range m.DFA.Reachable([]int{id}, mayFail) {
		if !reached && i != id {
			continue
		}
		for _, e := range m.DFA.States[i].Edges {
			if match := m.DFA.States[e.To].Match; match != dfa.None {
				if class := m.Rules[match].Class; class == nil || name != "" && name != class.Name {
					return ""
				}
				name = m.Rules[match].Class.Name
			}
		}
	}
	if slices.Contains(m.DFA.Starts, id) {
		return ""
	}
	return name
}

// dispatch returns a switch on the byte at pos, or nil if there is no edge to take.
func (m *matcher) dispatch(id int, edges []dfa.Edge) jen.Code {
	const manyEdges = 5
	beyond := m.wideEdges(id, edges)
	edges = slices.DeleteFunc(slices.Clone(edges), func(e dfa.Edge) bool { return len(narrow(e.On)) == 0 })
	var cases block
	if len(edges) < manyEdges {
		for _, e := range edges {
			cases.add(jen.Case(m.charsets.byteTest("c", narrow(e.On), 2)).Block(m.follow(id, e.To, "pos++")...))
		}
		if beyond != nil {
			cases.add(m.code("case c >= utf8.RuneSelf:").Line().Add(beyond.lines()))
		}
		if cases == nil {
			return nil
		}
		return m.code("switch c := src[pos];").Block(cases...)
	}
	for _, e := range edges {
		var chars []jen.Code
		for _, r := range narrow(e.On) {
			for c := r.Lo; c <= r.Hi; c++ {
				chars = append(chars, charLiteral(c))
			}
		}
		cases.add(jen.Case(wrappedAt(chars, 16)...).Block(m.follow(id, e.To, "pos++")...))
	}
	if beyond != nil {
		cases.add(jen.Default().Block(m.code("if src[pos] >= utf8.RuneSelf").Block(beyond...)))
	}
	return m.code("switch src[pos]").Block(cases...)
}

// wideEdges returns the statements that take the edges beyond ASCII.
func (m *matcher) wideEdges(id int, edges []dfa.Edge) block {
	edges = slices.DeleteFunc(slices.Clone(edges), func(e dfa.Edge) bool { return len(wide(e.On)) == 0 })
	if len(edges) == 0 {
		return nil
	}
	if e := edges[0]; e.To == id && hasAllWide(e.On) && !m.charsets.anyBytes && !m.overrunning[id] && m.DFA.States[id].NotBefore == nil {
		return block{m.code("if after := lrSkipWide(src, pos); after > pos {\npos = after\n$\n}", m.jump(id))}
	}
	slices.SortStableFunc(edges, func(a, b dfa.Edge) int { return wide(a.On).Size() - wide(b.On).Size() })
	var body block
	var covered dfa.Set
	r := "_"
	for _, e := range edges {
		follow := m.follow(id, e.To, "pos += size")
		if covered = covered.Union(e.On); hasAllWide(covered) {
			body.add(follow...)
		} else {
			r = "r"
			body.add(jen.If(m.charsets.runeTest(e.On)).Block(follow...))
		}
	}
	if m.charsets.anyBytes {
		return append(block{m.code(r + ", size := lrAnyRune(src[pos:])")}, body...)
	}
	return block{m.code("if " + r + ", size := utf8.DecodeRuneInString(src[pos:]); size > 1").Block(body...)}
}

// back returns the code for a run that found no longer token.
func (m *matcher) back() (body block) {
	body.addIf(m.goesBack, jen.Line().Id("back:"))
	var cases block
	for _, state := range m.fallbacks {
		cases.add(jen.Case(num(1 + state)).Block(m.accept(state)...))
	}
	if cases != nil {
		var retreat block
		if m.overruns {
			retreat.add(m.code("s.overrun.failed(start, end, pos)"))
		}
		body.add(m.code("if match != 0").Block(append(retreat, jen.Id("pos = end"), jen.Switch(jen.Id("match")).Block(cases...))...))
	}
	if m.DFA.KeepsCR {
		body.add(m.code(`if strings.HasPrefix(src[start:], "\r\n") { // No pattern takes this CR.
			pos = start + 1
			goto next
		}`))
		m.restarts = true
	}
	return append(body, m.code("return s.unmatched(start, pos)"))
}
