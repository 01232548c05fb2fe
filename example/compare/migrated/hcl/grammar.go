// Package hcl parses a configuration language of attributes and labelled blocks.
package hcl

import "github.com/alecthomas/participle/v2"

// Body is the contents of a file or of a block.
//
//lrtag:start
type Body struct {
	Members []*Member `parser:"@@*" json:"members"`
}

// Member is an attribute or a block.
type Member struct {
	Attribute *Attribute `parser:"  @@" json:"attribute,omitempty"`
	Block     *Block     `parser:"| @@" json:"block,omitempty"`
}

// Attribute gives a name a value.
type Attribute struct {
	Name  string `parser:"@Ident '='"`
	Value *Value `parser:"@@"`
}

// Block is a typed and labelled body.
type Block struct {
	Type   string   `parser:"@Ident"`
	Labels []string `parser:"@(String | Ident)*"`
	Body   *Body    `parser:"'{' @@ '}'"`
}

// Value is a literal, a collection, a call or a reference.
type Value struct {
	Null      bool       `parser:"  @'null'"`
	Bool      *string    `parser:"| @('true' | 'false')"`
	Number    *float64   `parser:"| @('-'? (Float | Int))"`
	String    *string    `parser:"| @String"`
	List      []*Value   `parser:"| '[' ( @@ ','? )* ']'"`
	Object    []*Element `parser:"| '{' ( @@ ','? )* '}'"`
	Call      *Call      `parser:"| @@"`
	Reference []string   `parser:"| @Ident ( '.' @(Ident | '*') )*"`
}

// Element is one key of an object.
type Element struct {
	Key   string `parser:"@(Ident | String) ( '=' | ':' )"`
	Value *Value `parser:"@@"`
}

// Call applies a function.
type Call struct {
	Function  string   `parser:"@Ident '('"`
	Arguments []*Value `parser:"( @@ ( ',' @@ )* )? ')'"`
}

// Parser parses a Body.
var Parser = participle.MustBuild[Body](participle.Unquote("String"))

//go:generate lrtag
//lrtag:prefix LR
//lrtag:unquote String
//lrtag:overlap Ident
//lrtag:lookahead any
//lrtag:prefer first
