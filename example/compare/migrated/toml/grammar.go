// Package toml parses the common part of TOML.
package toml

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Document is a whole file.
//
//lrtag:start
type Document struct {
	Pos   lexer.Position
	Items []*Item `parser:"@@*"`
}

// Item is a pair or a table at the top level.
type Item struct {
	Pair  *Pair  `parser:"  @@"`
	Table *Table `parser:"| @@"`
}

// Table is a header and all the pairs that follow it.
type Table struct {
	Pos     lexer.Position
	ArrayOf *Key    `parser:"( '[' '[' @@ ']' ']'"`
	Name    *Key    `parser:"| '[' @@ ']' )"`
	Pairs   []*Pair `parser:"@@*"`
}

// Key is a dotted name.
type Key struct {
	Parts []string `parser:"@(Bare | String) ( '.' @(Bare | String) )*"`
}

// Pair binds a key to a value.
type Pair struct {
	Pos   lexer.Position
	Key   Key    `parser:"@@ '='"`
	Value *Value `parser:"@@"`
}

// Value is a scalar, an array or an inline table.
type Value struct {
	String  *string  `parser:"  @String"`
	Date    *string  `parser:"| @Date"`
	Float   *float64 `parser:"| @Float"`
	Integer *int64   `parser:"| @Integer"`
	Bool    *Bool    `parser:"| @Bool"`
	Array   []*Value `parser:"| '[' ( @@ ( ',' @@ )* ','? )? ']'"`
	Inline  []*Pair  `parser:"| '{' ( @@ ( ',' @@ )* )? '}'"`
}

// Bool is true or false.
type Bool bool

// Capture sets b from its spelling.
func (b *Bool) Capture(values []string) error {
	*b = values[0] == "true"
	return nil
}

// Lexer splits a document into tokens.
var Lexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Date", Pattern: `\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(Z|[-+]\d\d:\d\d)?)?`},
	{Name: "Float", Pattern: `[-+]?\d+\.\d+([eE][-+]?\d+)?`},
	{Name: "Integer", Pattern: `0x[0-9a-fA-F]+|[-+]?(0|[1-9]\d*)`},
	{Name: "Bool", Pattern: `(true|false)\b`},
	{Name: "Bare", Pattern: `[A-Za-z_][\w-]*`},
	{Name: "String", Pattern: `"(\\.|[^"\\\n])*"`},
	{Name: "Punct", Pattern: `[][{}.,=]`},
	{Name: "Comment", Pattern: `#.*`},
	{Name: "Whitespace", Pattern: `\s+`},
})

// DocumentParser parses a Document.
var DocumentParser = participle.MustBuild[Document](
	participle.Lexer(Lexer),
	participle.Elide("Comment", "Whitespace"),
	participle.Unquote(),
)

//go:generate lrtag
//lrtag:match first
//lrtag:token Date `\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(Z|[-+]\d\d:\d\d)?)?`
//lrtag:token Float `[-+]?\d+\.\d+([eE][-+]?\d+)?`
//lrtag:token Integer `0x[0-9a-fA-F]+|[-+]?(0|[1-9]\d*)`
//lrtag:token Bool `(true|false)\b`
//lrtag:token Bare `[A-Za-z_][\w-]*`
//lrtag:token String `"(\\.|[^"\\\n])*"`
//lrtag:token Punct `[][{}.,=]`
//lrtag:skip Comment `#.*`
//lrtag:skip Whitespace `\s+`
//lrtag:unquote String
//lrtag:lookahead any
//lrtag:prefer first
//lrtag:greedy
