// Package microc parses a small subset of C.
package microc

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Unit is a source file.
//
//lrtag:start
type Unit struct {
	Items []*Item `@@*`
}

// Item is a function or a global variable.
type Item struct {
	Pos      lexer.Position
	Function *Function `  @@`
	Variable *Variable `| @@`
}

// Type is a base type and its levels of indirection.
type Type struct {
	Base  string   `@( "int" | "char" | "void" )`
	Stars []string `@"*"*`
}

// Function is a definition, or a prototype if it has no body.
type Function struct {
	Result     *Type        `@@`
	Name       string       `@Ident`
	Parameters []*Parameter `"(" ( @@ ( "," @@ )* )? ")"`
	Body       *Block       `( @@ | ";" )`
}

// Parameter is a function's parameter.
type Parameter struct {
	Type  *Type  `@@`
	Name  string `@Ident`
	Array bool   `@( "[" "]" )?`
}

// Variable declares a variable.
type Variable struct {
	Type   *Type  `@@`
	Name   string `@Ident`
	Length *int   `( "[" @Int "]" )?`
	Value  *Expr  `( "=" @@ )? ";"`
}

// Block is statements in braces.
type Block struct {
	Statements []*Statement `"{" @@* "}"`
}

// Statement is any statement.
type Statement struct {
	Pos      lexer.Position
	Block    *Block    `  @@`
	If       *If       `| @@`
	While    *While    `| @@`
	For      *For      `| @@`
	Return   *Return   `| @@`
	Jump     string    `| @( "break" | "continue" ) ";"`
	Variable *Variable `| @@`
	Expr     *Expr     `| @@ ";"`
	Empty    bool      `| @";"`
}

// If is a conditional. An else belongs to the nearest if.
type If struct {
	Condition *Expr      `"if" "(" @@ ")"`
	Then      *Statement `@@`
	Else      *Statement `( "else" @@ )?`
}

// While is a loop.
type While struct {
	Condition *Expr      `"while" "(" @@ ")"`
	Body      *Statement `@@`
}

// For is a loop with three clauses.
type For struct {
	Init      *Expr      `"for" "(" @@? ";"`
	Condition *Expr      `@@? ";"`
	Step      *Expr      `@@? ")"`
	Body      *Statement `@@`
}

// Return leaves a function.
type Return struct {
	Value *Expr `"return" @@? ";"`
}

// Expr is a value, or an assignment to it.
type Expr struct {
	Left     *Logical `@@`
	Assigned *Expr    `( "=" @@ )?`
}

// Logical is comparisons joined by && and ||.
type Logical struct {
	Left  *Comparison `@@`
	Op    string      `( @( "&" "&" | "|" "|" )`
	Right *Logical    `  @@ )?`
}

// Comparison compares two sums.
type Comparison struct {
	Left  *Sum   `@@`
	Op    string `( @( "=" "=" | "!" "=" | "<" "=" | ">" "=" | "<" | ">" )`
	Right *Sum   `  @@ )?`
}

// Sum adds and subtracts.
type Sum struct {
	Left  *Term  `@@`
	Op    string `( @( "+" | "-" )`
	Right *Sum   `  @@ )?`
}

// Term multiplies and divides.
type Term struct {
	Left  *Unary `@@`
	Op    string `( @( "*" | "/" | "%" )`
	Right *Term  `  @@ )?`
}

// Unary is an operand with its prefix operators and subscripts.
type Unary struct {
	Ops     []string `@( "-" | "!" | "*" | "&" )*`
	Operand *Operand `@@`
	Indexes []*Expr  `( "[" @@ "]" )*`
}

// Operand is a literal, a call, a name or a parenthesized expression.
type Operand struct {
	Int    *int    `  @Int`
	Char   *string `| @Char`
	String *string `| @String`
	Call   *Call   `| @@`
	Name   string  `| @Ident`
	Group  *Expr   `| "(" @@ ")"`
}

// Call calls a function.
type Call struct {
	Name      string  `@Ident`
	Arguments []*Expr `"(" ( @@ ( "," @@ )* )? ")"`
}

// UnitParser parses a Unit.
var UnitParser = participle.MustBuild[Unit](participle.UseLookahead(5))

//go:generate lrtag
//lrtag:overlap Ident
//lrtag:lookahead any
//lrtag:prefer first
