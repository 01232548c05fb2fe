package generator_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// This file draws grammars whose tokens depend on their context. Like the reference in
// contextreference_test.go, it knows nothing of lrtag's own packages.

// dialect is the directives that the grammars of one package share.
type dialect struct {
	lookahead string
	classes   []dialectClass
	// implies means that ; is implied, also before the literal b.
	implies bool
	// hasModes means that each Comment leads to the other of two modes. Only the second has the class Tail.
	hasModes bool
	// overlaps means that Ident matches the keyword b everywhere.
	overlaps bool
	// keepsComments means that tags capture comments, at places where no two fields can contest one.
	keepsComments bool
}

type dialectClass struct {
	name, pattern           string
	isSkipped, isContextual bool
}

// The literals a and b are contextual keywords, r is reserved, and no class that is always in play matches the others.
var dialectLiterals = []string{"a", "b", "r", "-", ";"}

// newDialect goes through the combinations by counting, so that a few seeds in a row cover all the features.
func newDialect(seed uint64) *dialect {
	d := &dialect{lookahead: []string{"1", "3", "any"}[seed%3], implies: seed%2 == 0, hasModes: seed%7 == 2 || seed%7 == 4}
	var (
		ident = dialectClass{name: "Ident", pattern: `[a-z]`}
		// Tail competes with a literal and with Comment, Name ties with Ident, and Dash matches a literal.
		tail = dialectClass{name: "Tail", pattern: `[-#][a-z]`, isContextual: true}
		name = dialectClass{name: "Name", pattern: `[a-z]-?`, isContextual: true}
		dash = dialectClass{name: "Dash", pattern: `-[-x]?`, isContextual: true}
	)
	d.classes = [][]dialectClass{{ident, tail}, {name, ident, tail}, {ident, tail, dash}, {ident}, {ident, name, tail, dash}}[seed%5]
	d.keepsComments = seed%11%4 == 1
	d.overlaps = seed%5 == 0 || seed%10 == 3
	d.classes = append(d.classes,
		dialectClass{name: "Space", pattern: `[ \n]+`, isSkipped: true},
		dialectClass{name: "Comment", pattern: `#(\n#)?`, isSkipped: true})
	return d
}

func (d *dialect) header() string {
	lines := []string{"lookahead " + d.lookahead, `reserved "r"`}
	var otherMode []string
	for _, c := range d.classes {
		line := fmt.Sprintf("%s %s `%s`", map[bool]string{false: "token", true: "skip"}[c.isSkipped], c.name, c.pattern)
		switch {
		case d.hasModes && c.name == "Comment":
			lines = append(lines, line+" push Other")
			otherMode = append(otherMode, line+" pop")
		case d.hasModes && c.name == "Tail":
			otherMode = append(otherMode, line)
		default:
			lines = append(lines, line)
		}
		if c.isContextual {
			lines = append(lines, "contextual "+c.name)
		}
	}
	if d.hasModes {
		lines = slices.Concat(lines, []string{"mode Other"}, otherMode, []string{"include Root"})
	}
	if d.implies {
		lines = append(lines, `terminator ";" implied before "b"`)
	}
	if d.overlaps {
		lines = append(lines, `overlap "b"`)
	}
	header := "//lrtag:" + strings.Join(lines, "\n//lrtag:") + "\n\n"
	if slices.ContainsFunc(d.classes, func(c dialectClass) bool { return c.name == "Dash" }) {
		// If no tag named it, it would be there for the literal that it matches.
		header += "//lrtag:start\ntype Named struct { _ struct{} `parser:\"Dash\"` }\n"
	}
	return header
}

// longestTest is in tokens. Under lookahead any it is more than a peek.
func (d *dialect) longestTest() int { return map[string]int{"1": 1, "3": 3, "any": 4}[d.lookahead] }

type contextGrammar struct {
	*dialect
	name string
	seed uint64
	// types starts with the start type. If isStreamed, that is a list of the second.
	types      []*contextType
	isStreamed bool
}

// contextType is a struct, or an interface if it has members.
type contextType struct {
	name    string
	body    *term
	fields  []*contextField
	members []*contextType
	// hasPositions gives it Pos and EndPos, and isByValue lets interfaces hold it as a value.
	hasPositions, isByValue bool
}

type contextField struct {
	name, goType string
	// leaves are those that it captures.
	leaves []*term
	// isRepeated means that it can capture more than once, and isMandatory that it must capture a node.
	isRepeated, isMandatory bool
}

type termKind int

const (
	termToken termKind = iota
	termNode
	termSequence
	termChoice
	termOptional
	termStar
	termAhead
	termNotAhead
	termComments
	// These stand only inside tests.
	termGap
	termFlag
	termEOF
)

// term is a part of a struct's expression.
type term struct {
	kind termKind
	args []*term
	// text is that of a literal. name is that of a class, of a gap or of a flag.
	text, name        string
	isAny, isCaptured bool
	target            *contextType
	settings          []flagSetting
	field             *contextField
}

// flagSetting turns a flag on or off for a node, or makes it follow a field.
type flagSetting struct {
	name string
	isOn bool
	like *contextField
}

var (
	flagNames = []string{"F", "G"}
	gapNames  = []string{"Space", "Comment", "LineEnd"}
)

type contextMaker struct {
	*rand.Rand
	*contextGrammar
	// tokens are the few that this grammar uses, so that its parts compete.
	tokens          []term
	structs         int
	hasFlags        bool
	percentOfTested int
}

func newContextGrammar(d *dialect, seed uint64) *contextGrammar {
	m := &contextMaker{Rand: rand.New(rand.NewPCG(seed, 2)), contextGrammar: &contextGrammar{dialect: d, name: fmt.Sprint("G", seed), seed: seed}}
	m.hasFlags = m.IntN(3) == 0
	m.percentOfTested = []int{5, 20, 40}[m.IntN(3)]
	m.isStreamed = m.IntN(3) == 0
	m.drawTokens()
	m.drawTypes()
	hasTwins := d.lookahead != "1" && m.structs >= 4 && m.IntN(3) > 0
	for i, t := range m.types[:m.structs] {
		t.body = m.expression(1+m.IntN(6), i)
		if d.implies && m.IntN(3) == 0 {
			t.body = sequenceOf(t.body, m.sometimesTested(&term{text: ";", isCaptured: m.IntN(2) == 0}))
		}
	}
	if hasTwins {
		m.addTwins()
	}
	if m.isStreamed {
		m.types[0].body = &term{kind: termStar, args: []*term{{kind: termNode, target: m.types[1]}}}
		m.types[0].hasPositions = false
	}
	if d.keepsComments {
		m.captureComments()
	}
	for i, t := range m.types[:m.structs] {
		m.layOut(t, i)
	}
	return m.contextGrammar
}

func sequenceOf(args ...*term) *term { return &term{kind: termSequence, args: args} }

func (m *contextMaker) drawTokens() {
	var all []term
	for _, text := range dialectLiterals {
		all = append(all, term{text: text})
	}
	for _, c := range m.classes {
		if !c.isSkipped {
			all = append(all, term{name: c.name}, term{name: c.name, isAny: m.IntN(2) == 0})
		}
	}
	for range 3 + m.IntN(5) {
		m.tokens = append(m.tokens, all[m.IntN(len(all))])
	}
}

func (m *contextMaker) drawTypes() {
	m.structs = 2 + m.IntN(4)
	hasPositions := m.IntN(2) == 0
	for i := range m.structs {
		m.types = append(m.types, &contextType{name: fmt.Sprint(m.name, "S", i), hasPositions: hasPositions && m.IntN(3) > 0, isByValue: m.IntN(4) == 0})
	}
	for i := range m.IntN(3) {
		union := &contextType{name: fmt.Sprint(m.name, "U", i)}
		for _, t := range m.types[1:] {
			if m.IntN(2) == 0 && !slices.ContainsFunc(t.structs(), func(s *contextType) bool { return slices.Contains(union.structs(), s) }) {
				union.members = append(union.members, t)
			}
		}
		if union.members != nil {
			m.types = append(m.types, union)
		}
	}
}

// structs returns those that a type stands for.
func (t *contextType) structs() (all []*contextType) {
	if t.members == nil {
		return []*contextType{t}
	}
	for _, member := range t.members {
		all = append(all, member.structs()...)
	}
	return all
}

// addTwins makes the last two structs alike, so that only what follows them tells them apart. That takes a peek or a fork.
func (m *contextMaker) addTwins() {
	last := m.structs - 1
	body, between := m.expression(1+m.IntN(2), last), m.expression(1+m.IntN(2), last)
	if m.lookahead == "any" {
		between = sequenceOf(between, &term{kind: termStar, args: []*term{m.sometimesTested(m.token())}})
	}
	choice := &term{kind: termChoice}
	for _, twin := range m.types[last-1 : last+1] {
		twin.body = body.clone()
		choice.args = append(choice.args, sequenceOf(&term{kind: termNode, target: twin}, between.clone(), m.expression(1+m.IntN(3), last)))
	}
	m.types[1].body = choice
}

// captureComments puts a capture directly before some tokens, and before the end of input.
func (m *contextMaker) captureComments() {
	var visit func(*term)
	visit = func(e *term) {
		if e.isTest() {
			return
		}
		for _, arg := range e.args {
			visit(arg)
		}
		if e.kind == termToken && m.IntN(2) == 0 {
			*e = *sequenceOf(&term{kind: termComments, isCaptured: true}, e.clone())
		}
	}
	for _, t := range m.types[:m.structs] {
		visit(t.body)
	}
	if start := m.types[0]; !m.isStreamed && !m.hasTerm(func(e *term) bool { return e.target == start }) {
		start.body = sequenceOf(start.body, &term{kind: termComments, isCaptured: true})
	}
}

func (t *term) clone() *term {
	c := *t
	c.args = nil
	for _, arg := range t.args {
		c.args = append(c.args, arg.clone())
	}
	return &c
}

func (m *contextMaker) token() *term {
	t := m.tokens[m.IntN(len(m.tokens))]
	t.isCaptured = m.IntN(3) > 0
	return &t
}

// expression draws a part of the struct with an index. Most nodes are of later types, so that most grammars can finish.
func (m *contextMaker) expression(size, owner int) *term {
	if size == 1 {
		later := m.types[owner+1:]
		if m.IntN(4) == 0 {
			later = m.types
		}
		if len(later) == 0 || m.IntN(m.structs+1) <= owner+1 {
			return m.sometimesTested(m.token())
		}
		return m.sometimesTested(&term{kind: termNode, target: later[m.IntN(len(later))]})
	}
	kind := []termKind{termSequence, termSequence, termSequence, termSequence, termChoice, termChoice, termOptional, termStar}[m.IntN(8)]
	if kind == termOptional || kind == termStar {
		return m.sometimesTested(&term{kind: kind, args: []*term{m.expression(size-1, owner)}})
	}
	left := 1 + m.IntN(size-1)
	return &term{kind: kind, args: []*term{m.expression(left, owner), m.expression(size-left, owner)}}
}

func (m *contextMaker) sometimesTested(t *term) *term {
	switch {
	case m.hasFlags && m.IntN(6) == 0:
		return sequenceOf(m.either(&term{kind: termFlag, name: flagNames[m.IntN(len(flagNames))]}), t)
	case m.IntN(100) >= m.percentOfTested:
		return t
	case m.IntN(4) == 0:
		return sequenceOf(t, m.test(m.longestTest()))
	case m.IntN(12) == 0:
		return &term{kind: termChoice, args: []*term{t, m.test(m.longestTest())}}
	}
	return sequenceOf(m.test(m.longestTest()), t)
}

func (m *contextMaker) either(tested *term) *term {
	return &term{kind: []termKind{termAhead, termNotAhead, termNotAhead}[m.IntN(3)], args: []*term{tested}}
}

// test draws one that looks at no more than some tokens.
func (m *contextMaker) test(longest int) *term {
	if m.IntN(2) == 0 {
		return m.gapTest()
	}
	return m.either(m.tested(1 + m.IntN(longest)))
}

func (m *contextMaker) gapTest() *term {
	gap := func() *term { return &term{kind: termGap, name: gapNames[m.IntN(len(gapNames))]} }
	if m.IntN(4) == 0 {
		return m.either(&term{kind: termChoice, args: []*term{gap(), gap()}})
	}
	return m.either(gap())
}

func (m *contextMaker) tested(length int) *term {
	switch choice := m.IntN(12); {
	case choice < 2:
		return &term{kind: termChoice, args: []*term{m.tested(length), m.tested(1 + m.IntN(length))}}
	case choice < 4:
		return sequenceOf(m.gapTest(), m.tested(length))
	case choice == 4 && m.hasFlags:
		return sequenceOf(m.either(&term{kind: termFlag, name: flagNames[0]}), m.tested(length))
	case choice == 5 && length == 1:
		return &term{kind: termEOF}
	case choice == 5:
		return sequenceOf(&term{kind: termOptional, args: []*term{m.tested(1)}}, m.tested(length-1))
	}
	first := m.token()
	first.isCaptured = false
	if length == 1 {
		return first
	}
	return sequenceOf(first, m.tested(length-1))
}

// layOut gives each leaf that captures a field, which may be that of the leaf before it, and draws the flags of the nodes.
func (m *contextMaker) layOut(t *contextType, index int) {
	var visit func(e *term, isInLoop, isOptional bool)
	visit = func(e *term, isInLoop, isOptional bool) {
		if e.isTest() {
			return
		}
		for _, arg := range e.args {
			visit(arg, isInLoop || e.kind == termStar, isOptional || e.kind != termSequence)
		}
		if e.kind != termNode && !e.isCaptured {
			return
		}
		if len(t.fields) == 0 || t.fields[len(t.fields)-1].leaves[0].kind != e.kind || m.IntN(2) == 0 {
			t.fields = append(t.fields, &contextField{name: fmt.Sprintf("F%d_%d", index, len(t.fields))})
		}
		e.field = t.fields[len(t.fields)-1]
		e.field.isRepeated = isInLoop || e.field.leaves != nil
		e.field.isMandatory = e.field.isMandatory || e.kind == termNode && !isOptional
		e.field.leaves = append(e.field.leaves, e)
		if m.hasFlags && e.kind == termNode && !(m.isStreamed && index == 0) {
			m.drawSettings(e, t.fields[:len(t.fields)-1])
		}
	}
	visit(t.body, false, false)
	for _, f := range t.fields {
		f.goType = m.goType(f)
	}
}

func (t *term) isTest() bool { return t.kind == termAhead || t.kind == termNotAhead }

func (m *contextMaker) drawSettings(node *term, earlier []*contextField) {
	for _, name := range flagNames {
		switch choice := m.IntN(6); {
		case choice < 2:
			node.settings = append(node.settings, flagSetting{name: name, isOn: m.IntN(4) > 0})
		case choice == 2 && len(earlier) > 0 && !m.keepsComments:
			node.settings = append(node.settings, flagSetting{name: name, like: earlier[m.IntN(len(earlier))]})
		}
	}
}

func (m *contextMaker) goType(f *contextField) string {
	target := f.leaves[0].target
	if f.leaves[0].kind == termComments {
		return "[]string"
	}
	if target == nil {
		return []string{"string", "[]string", "[]string", "bool"}[m.IntN(4)]
	}
	goType := target.name
	switch {
	case m.IntN(3) == 0 || slices.ContainsFunc(f.leaves, func(e *term) bool { return e.target != target }):
		goType = []string{"any", m.name + "Wide"}[m.IntN(2)]
	case target.members == nil && !(f.isRepeated && m.IntN(2) == 0):
		goType = "*" + goType
	}
	if f.isRepeated {
		return "[]" + goType
	}
	return goType
}

// untested returns a copy without tests. Each token has its own field, since lrtag makes one of two alternatives that build the same.
func (g *contextGrammar) untested() *contextGrammar {
	copied := *g
	copied.types = nil
	for _, t := range g.types {
		plain := *t
		copied.types = append(copied.types, &plain)
		if t.body == nil {
			continue
		}
		plain.body, plain.fields = t.body.clone(), nil
		var visit func(*term)
		visit = func(e *term) {
			if e.isTest() || e.kind == termComments {
				*e = term{kind: termOptional, args: []*term{{kind: termEOF}}}
				return
			}
			for _, arg := range e.args {
				visit(arg)
			}
			if e.args == nil {
				e.isCaptured = true
				e.field = &contextField{name: fmt.Sprint("F", len(plain.fields)), goType: map[termKind]string{termToken: "bool", termNode: "[]any"}[e.kind]}
				plain.fields = append(plain.fields, e.field)
			}
		}
		visit(plain.body)
	}
	return &copied
}

func (g *contextGrammar) source() string {
	var src strings.Builder
	fmt.Fprintf(&src, "type %sWide interface{ is%[1]s() }\n", g.name)
	for i, t := range g.types {
		if i == 0 {
			src.WriteString("//lrtag:start\n")
		} else if i == 1 && g.isStreamed {
			src.WriteString("//lrtag:stream\n")
		}
		if t.members == nil {
			src.WriteString(t.structSource())
			fmt.Fprintf(&src, "func (%s) is%s() {}\n", t.asMember(), g.name)
			continue
		}
		src.WriteString("//lrtag:union " + t.name)
		for _, member := range t.members {
			src.WriteString(" " + member.asMember())
		}
		fmt.Fprintf(&src, "\ntype %s interface{ is%s() }\n", t.name, g.name)
	}
	return src.String()
}

func (t *contextType) asMember() string {
	if t.isByValue || t.members != nil {
		return t.name
	}
	return "*" + t.name
}

func (t *contextType) structSource() string {
	fields := t.fields
	if fields == nil {
		fields = []*contextField{{name: "_", goType: "struct{}"}}
	}
	w := tagWriter{tags: map[*contextField]string{}, field: fields[0]}
	w.write(t.body)
	src := "type " + t.name + " struct {\n"
	for _, f := range fields {
		src += fmt.Sprintf("\t%s %s `parser:%q`\n", f.name, f.goType, w.tags[f])
	}
	if t.hasPositions {
		src += "\tPos, EndPos int\n"
	}
	return src + "}\n"
}

// tagWriter spells an expression, and moves on to the tag of each field at its first leaf.
type tagWriter struct {
	tags  map[*contextField]string
	field *contextField
}

func (w *tagWriter) add(text string) { w.tags[w.field] += text }

func (w *tagWriter) write(e *term) {
	if e.field != nil {
		w.field = e.field
	}
	if e.args == nil {
		w.add(e.spelling())
		return
	}
	w.add("(" + map[termKind]string{termAhead: "?= ", termNotAhead: "?! "}[e.kind])
	for i, arg := range e.args {
		if i > 0 {
			w.add(map[termKind]string{termSequence: " ", termChoice: " | "}[e.kind])
		}
		w.write(arg)
	}
	w.add(")" + map[termKind]string{termOptional: "?", termStar: "*"}[e.kind])
}

func (t *term) spelling() string {
	text := t.name
	switch {
	case t.kind == termNode:
		return t.nodeSpelling()
	case t.kind == termComments:
		return "@Comment*"
	case t.kind == termEOF:
		return "EOF"
	case t.kind == termFlag:
		return "+" + t.name
	case t.text != "":
		text = "'" + t.text + "'"
	case t.isAny:
		text += ":any"
	}
	if t.isCaptured {
		return "@" + text
	}
	return text
}

func (t *term) nodeSpelling() string {
	text := "@@"
	if !strings.HasSuffix(t.field.goType, t.target.name) {
		text += ":" + t.target.name
	}
	for _, s := range t.settings {
		switch {
		case s.like != nil:
			text += ":" + s.name + "=" + s.like.name
		case s.isOn:
			text += ":+" + s.name
		default:
			text += ":-" + s.name
		}
	}
	return text
}
