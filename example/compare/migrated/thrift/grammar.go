// Package thrift parses Thrift interface definitions.
package thrift

import "github.com/alecthomas/participle/v2"

// Document is a .thrift file.
//
//lrtag:start
type Document struct {
	Includes    []string      `parser:"( 'include' @String"`
	Namespaces  []*Namespace  `parser:"| @@ )*"`
	Definitions []*Definition `parser:"( @@ ';'? )*"`
}

// Namespace names the package for one target language.
type Namespace struct {
	Language string `parser:"'namespace' @(Ident | '*')"`
	Name     string `parser:"@Ident ( @'.' @Ident )*"`
}

// Definition is one named definition.
type Definition struct {
	Typedef *Typedef `parser:"  @@"`
	Const   *Const   `parser:"| @@"`
	Enum    *Enum    `parser:"| @@"`
	Record  *Record  `parser:"| @@"`
	Service *Service `parser:"| @@"`
}

// Typedef gives a type another name.
type Typedef struct {
	Type *Type  `parser:"'typedef' @@"`
	Name string `parser:"@Ident"`
}

// Const names a value.
type Const struct {
	Type  *Type    `parser:"'const' @@"`
	Name  string   `parser:"@Ident"`
	Value *Literal `parser:"'=' @@"`
}

// Enum is a list of named numbers.
type Enum struct {
	Name  string  `parser:"'enum' @Ident"`
	Cases []*Case `parser:"'{' { @@ [ ',' | ';' ] } '}'"`
}

// Case is a member of an Enum.
type Case struct {
	Name  string `parser:"@Ident"`
	Value *int   `parser:"[ '=' @Int ]"`
}

// Record is a struct, a union or an exception.
type Record struct {
	Kind        string        `parser:"@('struct' | 'union' | 'exception')"`
	Name        string        `parser:"@Ident"`
	Fields      []*Field      `parser:"'{' @@* '}'"`
	Annotations []*Annotation `parser:"[ '(' @@ { ',' @@ } ')' ]"`
}

// Field is a member of a record or a parameter.
type Field struct {
	ID          int16         `parser:"[ @Int ':' ]"`
	Required    bool          `parser:"[ @'required'"`
	Optional    bool          `parser:"| @'optional' ]"`
	Type        *Type         `parser:"@@"`
	Name        string        `parser:"@Ident"`
	Default     *Literal      `parser:"[ '=' @@ ]"`
	Annotations []*Annotation `parser:"[ '(' @@ { ',' @@ } ')' ] [ ',' | ';' ]"`
}

// Annotation is a hint for a code generator.
type Annotation struct {
	Key   string  `parser:"@(Ident { '.' Ident })"`
	Value *string `parser:"[ '=' @String ]"`
}

// Type is a container or a named type.
type Type struct {
	List  *Type  `parser:"  'list' '<' @@ '>'"`
	Set   *Type  `parser:"| 'set' '<' @@ '>'"`
	Key   *Type  `parser:"| 'map' '<' @@"`
	Value *Type  `parser:"  ',' @@ '>'"`
	Name  string `parser:"| @(Ident { '.' Ident })"`
}

// Literal is a constant value.
type Literal struct {
	String *string    `parser:"  @String"`
	Number *float64   `parser:"| @( [ '-' | '+' ] (Int | Float) )"`
	Name   *string    `parser:"| @(Ident { '.' Ident })"`
	List   []*Literal `parser:"| '[' { @@ [ ',' ] } ']'"`
	Map    []*MapItem `parser:"| '{' { @@ [ ',' ] } '}'"`
}

// MapItem is one key of a constant map.
type MapItem struct {
	Key   *Literal `parser:"@@ ':'"`
	Value *Literal `parser:"@@"`
}

// Service is a set of functions.
type Service struct {
	Name      string      `parser:"'service' @Ident"`
	Extends   string      `parser:"[ 'extends' @(Ident { '.' Ident }) ]"`
	Functions []*Function `parser:"'{' { @@ [ ',' | ';' ] } '}'"`
}

// Function is a remote call.
type Function struct {
	Oneway     bool     `parser:"@'oneway'?"`
	Result     *Type    `parser:"( 'void' | @@ )"`
	Name       string   `parser:"@Ident"`
	Parameters []*Field `parser:"'(' @@* ')'"`
	Throws     []*Field `parser:"[ 'throws' '(' @@+ ')' ]"`
}

// DocumentParser parses a Document.
var DocumentParser = participle.MustBuild[Document](participle.Unquote())

//go:generate lrtag
//lrtag:unquote String
//lrtag:overlap Ident
//lrtag:lookahead any
//lrtag:prefer first
//lrtag:greedy
