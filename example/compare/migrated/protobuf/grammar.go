// Package protobuf parses Protocol Buffers schemas.
package protobuf

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Schema is a .proto file.
//
//lrtag:start
type Schema struct {
	Syntax       string         `( "syntax" "=" @String ";" )?`
	Declarations []*Declaration `( @@ | ";" )*`
}

// Declaration is anything at the top level.
type Declaration struct {
	Pos     lexer.Position
	Package string   `  "package" @( Ident ( "." Ident )* ) ";"`
	Import  *Import  `| @@`
	Option  *Option  `| "option" @@ ";"`
	Message *Message `| @@`
	Enum    *Enum    `| @@`
	Service *Service `| @@`
}

// Import names another file.
type Import struct {
	Public bool   `"import" @"public"?`
	Path   string `@String ";"`
}

// Option sets a built-in or a custom option.
type Option struct {
	Custom *TypeName `( "(" @@ ")"`
	Name   string    `| @Ident )`
	Path   []string  `( "." @Ident )*`
	Value  *Constant `"=" @@`
}

// Constant is the value of an option.
type Constant struct {
	String *string  `  @String+`
	Float  *float64 `| @( "-"? Float )`
	Int    *int64   `| @( "-"? Int )`
	Name   *string  `| @Ident`
	Fields []*Entry `| "{" ( @@ ( "," | ";" )? )* "}"`
}

// Entry is a field of a message constant.
type Entry struct {
	Name  string    `@Ident ":"?`
	Value *Constant `@@`
}

// TypeName is a dotted name, which a leading dot makes absolute.
type TypeName struct {
	Absolute bool     `@"."?`
	Parts    []string `@Ident ( "." @Ident )*`
}

// Message declares a message type.
type Message struct {
	Pos     lexer.Position
	Name    string    `"message" @Ident`
	Members []*Member `"{" ( @@ | ";" )* "}"`
}

// Member is anything within a message.
type Member struct {
	Message  *Message  `  @@`
	Enum     *Enum     `| @@`
	Oneof    *Oneof    `| @@`
	Option   *Option   `| "option" @@ ";"`
	Reserved *Reserved `| @@`
	Field    *Field    `| @@`
}

// Oneof is a set of fields of which at most one is present.
type Oneof struct {
	Name   string   `"oneof" @Ident`
	Fields []*Field `"{" @@* "}"`
}

// Reserved withholds field numbers or names.
type Reserved struct {
	Ranges []*Range `"reserved" ( @@ ( "," @@ )*`
	Names  []string `           | @String ( "," @String )* ) ";"`
}

// Range is one field number or a span of them.
type Range struct {
	From int  `@Int`
	To   *int `( "to" ( @Int`
	Max  bool `       | @"max" ) )?`
}

// Field declares a field.
type Field struct {
	Pos     lexer.Position
	Label   string    `@( "optional" | "required" | "repeated" )?`
	Map     *Map      `( @@`
	Type    *TypeName `| @@ )`
	Name    string    `@Ident`
	Number  int       `"=" @Int`
	Options []*Option `( "[" @@ ( "," @@ )* "]" )? ";"`
}

// Map is the type of a map field.
type Map struct {
	Key   string    `"map" "<" @Ident`
	Value *TypeName `"," @@ ">"`
}

// Enum declares an enumeration.
type Enum struct {
	Name    string        `"enum" @Ident`
	Members []*EnumMember `"{" ( @@ ";" )* "}"`
}

// EnumMember is an option or a named value.
type EnumMember struct {
	Option  *Option   `  "option" @@`
	Name    string    `| @Ident`
	Number  int       `  "=" @( "-"? Int )`
	Options []*Option `  ( "[" @@ ( "," @@ )* "]" )?`
}

// Service declares remote procedures.
type Service struct {
	Name    string    `"service" @Ident "{"`
	Options []*Option `( "option" @@ ";"`
	Methods []*Method `| @@ )* "}"`
}

// Method declares a remote procedure.
type Method struct {
	Name     string    `"rpc" @Ident`
	Request  Payload   `"(" @@ ")"`
	Response Payload   `"returns" "(" @@ ")"`
	Options  []*Option `( "{" ( "option" @@ ";" )* "}" | ";" )`
}

// Payload is what a method takes or returns.
type Payload struct {
	Stream bool      `@"stream"?`
	Type   *TypeName `@@`
}

// SchemaParser parses a Schema.
var SchemaParser = participle.MustBuild[Schema](
	participle.Unquote("String"),
	participle.UseLookahead(2),
)

//go:generate lrtag
//lrtag:unquote String
//lrtag:overlap Ident
//lrtag:lookahead any
//lrtag:prefer first
//lrtag:greedy
