// Package protobuf is a participle grammar in which keywords are names too.
package protobuf

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//lrtag:start
type File struct {
	Pos     lexer.Position
	Entries []*Entry `(@@ ";"*)*`
}

type Entry struct {
	Syntax  string   `  "syntax" "=" @String`
	Package string   `| "package" @(Ident ("." Ident)*)`
	Import  string   `| "import" @String`
	Option  *Option  `| "option" @@`
	Message *Message `| @@`
	Enum    *Enum    `| @@`
}

type Option struct {
	Name  string `("(" @Ident @("." Ident)* ")" | @Ident @("." Ident)*)`
	Value *Value `"=" @@`
}

type Value struct {
	Text      *string `  @String`
	Number    *int64  `| @Int`
	Truth     *string `| @("true" | "false")`
	Reference *string `| @Ident`
}

type Enum struct {
	Name    string       `"enum" @Ident`
	Entries []*EnumEntry `"{" (@@ ";"*)* "}"`
}

type EnumEntry struct {
	Value  *EnumValue `  @@`
	Option *Option    `| "option" @@`
}

type EnumValue struct {
	Name   string `@Ident`
	Number int    `"=" @("-"? Int)`
}

type Message struct {
	Pos     lexer.Position
	Name    string          `"message" @Ident`
	Entries []*MessageEntry `"{" @@* "}"`
}

type MessageEntry struct {
	Enum    *Enum    `( @@`
	Option  *Option  `| "option" @@`
	Message *Message `| @@`
	Field   *Field   `| @@ ) ";"*`
}

type Field struct {
	Repeated bool      `(@"repeated" | "optional")?`
	Type     *Type     `@@`
	Name     string    `@Ident`
	Tag      int       `"=" @Int`
	Options  []*Option `("[" @@ ("," @@)* "]")?`
}

type Type struct {
	Scalar string `  @("int32" | "int64" | "string" | "bool" | "double")`
	Key    *Type  `| "map" "<" @@`
	Value  *Type  `  "," @@ ">"`
	Name   string `| @(Ident ("." Ident)*)`
}

var Old = participle.MustBuild[File](participle.UseLookahead(2))

//go:generate lrtag
//lrtag:overlap "enum" "map" "message" "option"
//lrtag:prefer first
