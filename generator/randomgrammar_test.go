package generator_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A random grammar has the keywords a, b and c, which are contextual, and the class
// Ident, written I. This file and the references know nothing of lrtag's own packages.
const alphabet = "abcI"

type grammar struct {
	name    string
	structs []*structType // The first is the start.
	unions  []*unionType
}

type structType struct {
	name      string
	body      *node
	fields    []*field
	prec      *clause
	positions bool
	byValue   bool // Whether interfaces hold it as a value.
}

type unionType struct {
	name    string
	members []*structType
}

type field struct {
	name, goType, tag string
	target            string // The type that its @@ names, or "" for tokens.
	clause            *clause
}

type clause struct {
	assoc string
	level int
	token byte
}

type node struct {
	op       byte // One of t (token), n (node), space, |, ?, * and +.
	args     []*node
	token    byte
	target   string
	captured bool
	field    *field
}

type grammarStyle struct{ class, precedence bool }

type grammarMaker struct {
	*rand.Rand
	grammarStyle
	*grammar
}

func randomGrammar(seed uint64, style grammarStyle) *grammar {
	m := grammarMaker{rand.New(rand.NewPCG(seed, 1)), style, &grammar{name: fmt.Sprint("G", seed)}}
	for i := range 1 + m.IntN(4) {
		m.structs = append(m.structs, &structType{name: fmt.Sprint(m.name, "S", i), positions: m.IntN(4) == 0, byValue: m.IntN(4) == 0})
	}
	for i := range m.IntN(3) {
		u := &unionType{name: fmt.Sprint(m.name, "U", i)}
		u.members = slices.DeleteFunc(slices.Clone(m.structs), func(*structType) bool { return m.IntN(3) == 0 })
		if len(u.members) > 0 {
			m.unions = append(m.unions, u)
		}
	}
	for i, s := range m.structs {
		s.body = m.expression(1 + m.IntN(7))
		if m.precedence && len(m.unions) > 0 && i > 0 && m.IntN(2) == 0 {
			s.body = m.operator()
		}
		m.layOut(i)
	}
	m.spellSome(seed)
	return m.grammar
}

func (m grammarMaker) tokenNode() *node {
	tokens := 3
	if m.class {
		tokens = 4
	}
	return &node{op: 't', token: alphabet[m.IntN(tokens)], captured: m.IntN(2) == 0}
}

func (m grammarMaker) expression(size int) *node {
	if size == 1 && m.IntN(5) < 3 {
		return m.tokenNode()
	}
	if size == 1 {
		if i := m.IntN(len(m.structs) + 2*len(m.unions)); i >= len(m.structs) {
			return &node{op: 'n', target: m.unions[i%len(m.unions)].name}
		}
		return &node{op: 'n', target: m.structs[m.IntN(len(m.structs))].name}
	}
	op := "    ||??*+"[m.IntN(10)]
	if op != ' ' && op != '|' {
		return &node{op: op, args: []*node{m.expression(size - 1)}}
	}
	left := 1 + m.IntN(size-1)
	return &node{op: op, args: []*node{m.expression(left), m.expression(size - left)}}
}

// operator returns a prefix, infix or postfix form, which is where precedence matters.
func (m grammarMaker) operator() *node {
	operand := func() *node { return &node{op: 'n', target: m.unions[0].name} }
	sign := m.tokenNode()
	if m.IntN(3) == 0 {
		sign = &node{op: '|', args: []*node{sign, m.tokenNode()}}
	}
	forms := [][]*node{{operand(), sign, operand()}, {sign, operand()}, {operand(), sign}, {sign, operand(), {op: '?', args: []*node{m.tokenNode()}}}}
	return &node{op: ' ', args: forms[m.IntN(len(forms))]}
}

// layOut writes the expression of a struct into fields, breaking it anywhere, even inside groups.
func (m grammarMaker) layOut(index int) {
	s := m.structs[index]
	var current *field
	captures, repeats := map[*field]int{}, map[*field]bool{}
	open := func() {
		current = &field{name: fmt.Sprint("F", len(s.fields))}
		s.fields = append(s.fields, current)
	}
	open()
	var write func(n *node, inLoop bool)
	write = func(n *node, inLoop bool) {
		if n.args != nil {
			current.tag += "("
			for i, arg := range n.args {
				if i > 0 {
					current.tag += " " + string(n.op) + " "
				}
				write(arg, inLoop || n.op == '*' || n.op == '+')
			}
			current.tag += ")" + strings.Trim(string(n.op), " |")
			return
		}
		if n.captured || n.op == 'n' {
			if captures[current] > 0 && (current.target != n.target || m.IntN(2) == 0) {
				open()
			}
			current.target = n.target
			captures[current]++
			repeats[current] = repeats[current] || inLoop || captures[current] > 1
		}
		n.field = current
		current.tag += n.spelling()
		if m.precedence && n.op == 't' && n.token != 'I' && current.clause == nil && m.IntN(2) == 0 {
			current.clause = m.clause(n.token)
		}
	}
	write(s.body, false)
	if m.precedence && m.IntN(3) > 0 {
		s.prec = m.clause(0)
	}
	for _, f := range s.fields {
		f.goType = m.goType(f, repeats[f])
	}
}

func (m grammarMaker) clause(token byte) *clause {
	return &clause{[]string{"left", "left", "right", "right", "nonassoc", ""}[m.IntN(6)], m.IntN(3), token}
}

func (n *node) spelling() string {
	if n.op == 'n' {
		return "@@"
	}
	text := strings.Replace("'"+string(n.token)+"'", "'I'", "Ident", 1)
	if n.captured {
		return "@" + text
	}
	return text
}

func (m grammarMaker) goType(f *field, repeats bool) string {
	if f.target == "" {
		return []string{"string", "string", "[]string", "bool", "*string"}[m.IntN(5)]
	}
	target := slices.IndexFunc(m.structs, func(s *structType) bool { return s.name == f.target })
	goType := f.target
	list := repeats || m.IntN(5) == 0
	// A struct that is held by value could be all zero, and so look absent.
	if target >= 0 && (!list || m.IntN(2) == 0) {
		goType = "*" + goType
	}
	if list {
		return "[]" + goType
	}
	return goType
}

func (g *grammar) source() string {
	var src strings.Builder
	src.WriteString("//lrtag:start\n")
	for _, s := range g.structs {
		fmt.Fprintf(&src, "type %s struct {\n", s.name)
		for i, f := range s.fields {
			var clauses []string
			if f.clause != nil {
				clauses = append(clauses, fmt.Sprintf("%s %d '%c'", f.clause.assoc, f.clause.level, f.clause.token))
			}
			if i == 0 && s.prec != nil {
				clauses = append(clauses, fmt.Sprint(s.prec.assoc, " ", s.prec.level))
			}
			fmt.Fprintf(&src, "\t%s %s `parser:%q prec:%q`\n", f.name, f.goType, f.tag, strings.Join(clauses, "; "))
		}
		if s.positions {
			src.WriteString("\tPos, EndPos int\n")
		}
		src.WriteString("}\n")
	}
	for _, u := range g.unions {
		fmt.Fprintf(&src, "type %s interface{ is%[1]s() }\n", u.name)
		for i, s := range u.members {
			receiver := "*" + s.name
			if s.byValue && i%2 == 0 {
				receiver = s.name
			}
			fmt.Fprintf(&src, "func (%s) is%s() {}\n", receiver, u.name)
		}
	}
	return src.String() + g.constants()
}

// members returns the structs that the name of a type stands for.
func (g *grammar) members(name string) []*structType {
	if i := slices.IndexFunc(g.unions, func(u *unionType) bool { return u.name == name }); i >= 0 {
		return g.unions[i].members
	}
	return slices.DeleteFunc(slices.Clone(g.structs), func(s *structType) bool { return s.name != name })
}

// derivation is the parse of one struct: the leaves that it passed, and its children.
type derivation struct {
	of    *structType
	steps []derivationStep
}

type derivationStep struct {
	leaf  *node
	child *derivation
}

// dump returns the tree as the driver would, for words that are one letter and one space each.
func (d *derivation) dump(words string, at *int) string {
	first := *at
	values := map[*field][]string{}
	for _, step := range d.steps {
		if step.child != nil {
			values[step.leaf.field] = append(values[step.leaf.field], step.child.dump(words, at))
			continue
		}
		if *at++; step.leaf.captured {
			values[step.leaf.field] = append(values[step.leaf.field], words[*at-1:*at])
		}
	}
	var parts []string
	for _, f := range d.of.fields {
		v := values[f]
		switch {
		case v == nil:
		case f.goType == "bool":
			parts = append(parts, f.name+":true")
		case f.target == "" && strings.HasPrefix(f.goType, "[]"):
			parts = append(parts, f.name+`:["`+strings.Join(v, `" "`)+`"]`)
		case f.target == "":
			parts = append(parts, f.name+`:"`+strings.Join(v, "")+`"`)
		case strings.HasPrefix(f.goType, "[]"):
			parts = append(parts, f.name+":["+strings.Join(v, " ")+"]")
		default:
			parts = append(parts, f.name+":"+v[0])
		}
	}
	if start, end := 2*first, max(2*first, 2**at-1); d.of.positions && end > 0 {
		if start > 0 {
			parts = append(parts, fmt.Sprint("Pos:", start))
		}
		parts = append(parts, fmt.Sprint("EndPos:", end))
	}
	return d.of.name + "{" + strings.Join(parts, " ") + "}"
}
