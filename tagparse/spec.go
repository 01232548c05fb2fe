// Package tagparse reads the grammar of a Go package: its tagged types and its
// //lrtag: directives, all with their places in the source.
package tagparse

import (
	"go/token"
	"go/types"
)

// Spec is the grammar of one package.
type Spec struct {
	Package *types.Package
	Dir     string
	// Pos is the place for messages about the grammar as a whole.
	Pos token.Position
	// Types are those that the start types reach, in the order they are first met.
	Types []*Type
	// Starts has those that stand for streams last.
	Starts  []*Type
	Lexicon Lexicon
	// Walk is the place of the walk directive, if there is one.
	Walk token.Position

	Lookahead int
	// LookaheadAny means that what Lookahead tokens leave open is decided by the parser.
	LookaheadAny bool
	Prefix       string
	Output       string // The path of the generated file.
	// Constraint is the expression for its go:build line, if it needs one. BuildTags are those that the package was loaded with.
	Constraint, BuildTags string
	PreferFirst           bool
	// IsGreedy means that the package says greedy.
	IsGreedy bool
	// KeepsLast means that a field which holds one node may match several, and gets the last.
	KeepsLast bool
	// OmitsRecovery means that the package says recovery off.
	OmitsRecovery bool

	fset *token.FileSet
}

// Position returns the place of a declaration.
func (s *Spec) Position(obj types.Object) token.Position { return s.fset.Position(obj.Pos()) }

// Type is a rule of the grammar: a struct, or an interface that chooses among structs.
type Type struct {
	Go   types.Type
	Name string
	Pos  token.Position

	// Streamed is set for the two types that stand for a stream, and have no Go type: the
	// start type that is a list of items, and the item, which is just this one.
	Streamed *Type

	// Members is set for an interface.
	Members []Member

	// Body is set for a struct. It is the tags of all its fields, joined.
	Body   *Expr
	Fields []*Field
	// Prec is the clause for the struct as a whole, or nil.
	Prec *Clause
	// Positions are the fields Pos and EndPos.
	Positions []Position
	// Embedded are the embedded pointers that hold any of the fields, outermost first.
	Embedded []Path
}

// IsInterface reports whether t is a choice among structs.
func (t *Type) IsInterface() bool { return t.Body == nil }

// Member is a struct of an interface.
type Member struct {
	*Type
	// Pointer means that the interface holds a pointer to the struct.
	Pointer bool
}

// Path leads from a struct through embedded structs to a field.
type Path []*types.Var

// Last returns the field itself.
func (p Path) Last() *types.Var { return p[len(p)-1] }

// Position is a field that receives the start or the end of a node.
type Position struct {
	Path Path
	End  bool
	// Parts are the fields Filename, Offset, Line and Column that its struct type
	// has. There are none for an integer, which gets the offset.
	Parts []*types.Var
}

// Field is a tagged field.
type Field struct {
	Owner *Type
	Path  Path
	Pos   token.Position
	// Grammar is its part of the struct's expression. IsBare means that this is the whole tag, without a key.
	Grammar string
	IsBare  bool
	// Clauses are the precedence clauses that list tokens.
	Clauses []*Clause
	// Target is how the field takes what it captures, or nil if it captures nothing.
	Target *Target
	// Nodes holds the types that its @@ match, if any of them names its own, as in @@:Name.
	// Target.Node is then an interface of all their structs, and no rule of the grammar.
	Nodes []*Type
	// Positions are the fields Pos and EndPos of a target that converts its tokens itself.
	Positions []Position
	// Constants are those that the field can get, if its target is IntoConstant.
	Constants []*Constant
}

// Constant is a constant with spelled directives.
type Constant struct {
	Object *types.Const
	// Spellings holds the tokens of each directive, in source order.
	Spellings [][]Word
}

// Name returns the field's name with its struct's, as in "Binary.Left".
func (f *Field) Name() string { return f.Owner.Name + "." + f.Path.Last().Name() }

// Target is the type of a field, taken apart as [*][[]][*]Base.
type Target struct {
	Kind TargetKind
	Base types.Type
	// Node is the rule for Base, if Kind is IntoNode.
	Node *Type
	// Pointer means that each value is held by a pointer.
	Pointer bool
	// List is the field's slice type, or nil if it holds one value.
	List types.Type
	// ListPointer means that the field points to its slice.
	ListPointer bool
	// Repeats means that one node can capture more than once into the field.
	Repeats bool
}

// TargetKind says how a capture becomes a value.
type TargetKind uint8

// The kinds of target.
const (
	IntoNode TargetKind = iota
	IntoString
	IntoBool
	IntoInt
	IntoUint
	IntoFloat
	IntoCapturer    // By its method Capture([]string) error.
	IntoUnmarshaler // By its method UnmarshalText([]byte) error.
	IntoConstant    // By the spelled directives of its constants.
)

// Clause is one clause of a prec tag.
type Clause struct {
	Pos   token.Position
	Field *Field
	// Assoc is "left", "right", "nonassoc" or empty.
	Assoc  string
	Level  int
	Tokens []*Expr
}
