// Package condition holds the tests of tags, such as (?! 'let' '['), as decision trees.
//
// A tree asks about one place in the input in a fixed order: the flags, whether the next token is an
// implied terminator, the gap before that token, and the token itself. Each answer to the last leads
// to a tree for the place after it. Equal trees have one number, so conditions compare with ==.
//
//	(?! 'async' (?! LineEnd) 'function')
//
//	token ─ 'async' → LineEnd ─ no → token ─ 'function' → Never
//	      └ other → Always    └ yes → Always └ other → Always
package condition

import (
	"encoding/binary"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// ID is a condition of some Set.
type ID int32

// The two conditions that ask nothing. The zero value is Always.
const (
	Always ID = iota
	Never
)

// IsDecided reports whether c is Always or Never.
func (c ID) IsDecided() bool { return c <= Never }

// Bits holds one bit for each flag that is on, or for each thing that a gap has.
type Bits uint64

// question is what a node asks. The order is that on every path.
type question struct {
	kind kind
	bit  int
}

type kind uint8

const (
	onFlag kind = iota
	onImplied
	onGap
	onToken
	decided
)

func (q question) precedes(other question) bool {
	return q.kind < other.kind || q.kind == other.kind && q.bit < other.bit
}

// node has a condition for each answer: no and yes, or each terminal.
type node struct {
	question
	next []ID
}

// Set makes and keeps the conditions on the terminals of one grammar.
type Set struct {
	terminals int
	nodes     []node
	byKey     map[string]ID
	// both and negated hold the results of And and Not.
	both    map[[2]ID]ID
	negated map[ID]ID
}

// NewSet returns a Set for the terminals below a count.
func NewSet(terminals int) *Set {
	leaf := node{question: question{kind: decided}}
	return &Set{
		terminals: terminals,
		nodes:     []node{Always: leaf, Never: leaf},
		byKey:     map[string]ID{},
		both:      map[[2]ID]ID{},
		negated:   map[ID]ID{Always: Never, Never: Always},
	}
}

func (s *Set) intern(q question, next ...ID) ID {
	// A question about the token also moves on past it, so it can be left out only if nothing is asked later.
	isIdle := !slices.ContainsFunc(next, func(c ID) bool { return c != next[0] })
	if isIdle && (q.kind != onToken || next[0].IsDecided()) {
		return next[0]
	}
	key := []byte{byte(q.kind), byte(q.bit)}
	for _, c := range next {
		key = binary.AppendUvarint(key, uint64(c))
	}
	if _, isKnown := s.byKey[string(key)]; !isKnown {
		s.byKey[string(key)] = ID(len(s.nodes))
		s.nodes = append(s.nodes, node{q, next})
	}
	return s.byKey[string(key)]
}

// Flag returns the condition that a flag is on.
func (s *Set) Flag(bit int) ID { return s.intern(question{onFlag, bit}, Never, Always) }

// Gap returns the condition that the gap before the next token has a bit.
func (s *Set) Gap(bit int) ID { return s.intern(question{onGap, bit}, Never, Always) }

// NotImplied returns the condition that no implied terminator comes next. No other condition sees one.
func (s *Set) NotImplied() ID { return s.intern(question{kind: onImplied}, Always, Never) }

// Token returns the condition that the next token is one of some, and that another holds after it.
func (s *Set) Token(tokens []lrcore.Symbol, then ID) ID {
	next := slices.Repeat([]ID{Never}, s.terminals)
	for _, t := range tokens {
		next[t] = then
	}
	return s.intern(question{kind: onToken}, next...)
}

// Not returns the opposite of a condition.
func (s *Set) Not(c ID) ID {
	if _, isKnown := s.negated[c]; !isKnown {
		s.negated[c] = s.mapped(c, s.Not)
	}
	return s.negated[c]
}

// mapped returns the question of c, with what a function makes of each answer's condition.
func (s *Set) mapped(c ID, change func(ID) ID) ID {
	next := slices.Clone(s.nodes[c].next)
	for i := range next {
		next[i] = change(next[i])
	}
	return s.intern(s.nodes[c].question, next...)
}

// Or returns the condition that either holds.
func (s *Set) Or(a, b ID) ID { return s.Not(s.And(s.Not(a), s.Not(b))) }

// And returns the condition that both hold.
func (s *Set) And(a, b ID) ID {
	switch {
	case a == Never || b == Always || a == b:
		return a
	case b == Never || a == Always:
		return b
	case s.nodes[b].precedes(s.nodes[a].question):
		a, b = b, a
	}
	key := [2]ID{a, b}
	if _, isKnown := s.both[key]; isKnown {
		return s.both[key]
	}
	next := slices.Clone(s.nodes[a].next)
	for answer := range next {
		other := b
		if s.nodes[b].question == s.nodes[a].question {
			other = s.nodes[b].next[answer]
		}
		next[answer] = s.And(next[answer], other)
	}
	s.both[key] = s.intern(s.nodes[a].question, next...)
	return s.both[key]
}
