package tagparse

import (
	"go/token"
	"iter"
	"strconv"
	"strings"
)

// Op is the form of an expression.
type Op uint8

// The forms, each with its spelling in a tag.
const (
	OpToken    Op = iota // 'x', Class or 'x':Class
	OpEOF                // EOF
	OpNode               // @@
	OpCapture            // @e
	OpSequence           // a b
	OpChoice             // a | b
	OpOptional           // e?
	OpStar               // e*
	OpPlus               // e+
	OpNonEmpty           // e!
	OpNot                // ~e
	OpAhead              // (?= e)
	OpNotAhead           // (?! e)
)

// Expr is a regular expression over tokens and types.
type Expr struct {
	Op   Op
	Args []*Expr
	// Text and Class are set for OpToken; one of them may be empty.
	Text, Class string
	// Field is the field in whose tag the expression starts.
	Field *Field
	Pos   token.Position
}

// All yields e and every expression inside it, in source order.
func (e *Expr) All() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) { e.walk(yield) }
}

func (e *Expr) walk(yield func(*Expr) bool) bool {
	if !yield(e) {
		return false
	}
	for _, arg := range e.Args {
		if !arg.walk(yield) {
			return false
		}
	}
	return true
}

// String returns e as a tag would spell it.
func (e *Expr) String() string {
	switch e.Op {
	case OpToken:
		if e.Text == "" {
			return e.Class
		}
		return strings.TrimSuffix(Quote(e.Text)+":"+e.Class, ":")
	case OpEOF:
		return "EOF"
	case OpNode:
		return "@@"
	case OpCapture:
		return "@" + e.Args[0].operand(OpSequence, OpChoice, OpOptional, OpStar, OpPlus, OpNonEmpty, OpNode, OpCapture)
	case OpNot:
		return "~" + e.Args[0].operand(OpSequence, OpChoice, OpOptional, OpStar, OpPlus, OpNonEmpty)
	case OpAhead:
		return "(?= " + e.Args[0].String() + ")"
	case OpNotAhead:
		return "(?! " + e.Args[0].String() + ")"
	case OpSequence:
		return e.join(" ", OpSequence, OpChoice)
	case OpChoice:
		return e.join(" | ", OpChoice)
	}
	return e.Args[0].operand(OpSequence, OpChoice, OpOptional, OpStar, OpPlus, OpNonEmpty) + string("?*+!"[e.Op-OpOptional])
}

func (e *Expr) join(separator string, grouped ...Op) string {
	parts := make([]string, len(e.Args))
	for i, arg := range e.Args {
		parts[i] = arg.operand(grouped...)
	}
	return strings.Join(parts, separator)
}

func (e *Expr) operand(grouped ...Op) string {
	for _, op := range grouped {
		if e.Op == op {
			return "(" + e.String() + ")"
		}
	}
	return e.String()
}

// Quote returns text as a literal of a tag.
func Quote(text string) string {
	quoted := strconv.Quote(text)
	return "'" + strings.NewReplacer(`\\`, `\\`, `\"`, `"`, `'`, `\'`).Replace(quoted[1:len(quoted)-1]) + "'"
}
