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
	OpFlag               // +Flag, inside a test
)

// Expr is a regular expression over tokens and types.
type Expr struct {
	Op   Op
	Args []*Expr
	// Text and Class are set for OpToken; one of them may be empty.
	Text, Class string
	// IsAny marks Class:any, which takes reserved keywords too.
	IsAny bool
	// Narrow is the type that @@:Type names, or nil.
	Narrow     *Type
	narrowName Word
	// Flags are those that OpNode sets, or the one that OpFlag tests.
	Flags []Flag
	// Field is the field in whose tag the expression starts.
	Field *Field
	Pos   token.Position
	// IsTrailing marks a captured skipped class that (?! LineEnd) stands before. That test is no expression of its own.
	IsTrailing bool
}

// Flag is a flag with a value, as in +Yield.
type Flag struct {
	Name string
	IsOn bool
	// Like, in @@:Yield=Generator, is the field that turns it on by having captured. It is then off otherwise.
	Like     *Field
	likeName string
	Pos      token.Position
}

// String returns f as a tag would spell it.
func (f Flag) String() string {
	if f.likeName != "" {
		return f.Name + "=" + f.likeName
	}
	if f.IsOn {
		return "+" + f.Name
	}
	return "-" + f.Name
}

// Node returns the type that an OpNode matches.
func (e *Expr) Node() *Type {
	if e.Narrow != nil {
		return e.Narrow
	}
	return e.Field.Target.Node
}

// IsTest reports whether e is (?= ) or (?! ).
func (e *Expr) IsTest() bool { return e.Op == OpAhead || e.Op == OpNotAhead }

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
	if e.IsTrailing {
		return "((?! LineEnd) " + e.Class + ")"
	}
	switch e.Op {
	case OpToken:
		if e.IsAny {
			return e.Class + ":any"
		}
		if e.Text == "" {
			return e.Class
		}
		return strings.TrimSuffix(Quote(e.Text)+":"+e.Class, ":")
	case OpEOF:
		return "EOF"
	case OpNode:
		text := strings.TrimSuffix("@@:"+e.narrowName.Text, ":")
		for _, flag := range e.Flags {
			text += ":" + flag.String()
		}
		return text
	case OpFlag:
		return e.Flags[0].String()
	case OpCapture:
		return "@" + e.Args[0].operand(OpSequence, OpChoice, OpOptional, OpStar, OpPlus, OpNonEmpty, OpNode, OpCapture)
	case OpNot:
		return "~" + e.Args[0].operand(OpSequence, OpChoice, OpOptional, OpStar, OpPlus, OpNonEmpty)
	case OpAhead:
		return "(?= " + e.Args[0].String() + ")"
	case OpNotAhead:
		return "(?! " + e.Args[0].String() + ")"
	case OpSequence:
		return e.join(" ", OpSequence, OpChoice, OpFlag)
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
