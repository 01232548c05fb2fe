// Package thrift is a participle grammar whose fields need no separator.
package thrift

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//lrtag:start
type Document struct {
	Definitions []*Definition `parser:"@@*"`
}

type Definition struct {
	Namespace []string `parser:"  'namespace' @Name @Name"`
	Typedef   *Typedef `parser:"| @@"`
	Struct    *Struct  `parser:"| @@"`
	Service   *Service `parser:"| @@"`
}

type Typedef struct {
	Type *Type  `parser:"'typedef' @@"`
	Name string `parser:"@Name"`
}

type Struct struct {
	Kind   string   `parser:"@('struct' | 'union' | 'exception')"`
	Name   string   `parser:"@Name '{'"`
	Fields []*Field `parser:"@@* '}'"`
}

type Field struct {
	Pos      lexer.Position
	ID       uint16  `parser:"@Number ':'"`
	Presence string  `parser:"@('required' | 'optional')?"`
	Type     *Type   `parser:"@@"`
	Name     string  `parser:"@Name"`
	Default  *string `parser:"('=' @(Number | Text | Name))? (',' | ';')?"`
}

type Type struct {
	Name      string  `parser:"@Name"`
	Arguments []*Type `parser:"('<' @@ (',' @@)? '>')?"`
}

type Service struct {
	Name    string    `parser:"'service' @Name ('extends' Name)? '{'"`
	Methods []*Method `parser:"(@@ (',' | ';')?)* '}'"`
}

type Method struct {
	OneWay bool     `parser:"@'oneway'?"`
	Result *Type    `parser:"@@"`
	Name   string   `parser:"@Name"`
	Params []*Field `parser:"'(' @@* ')'"`
	Throws []*Field `parser:"('throws' '(' @@+ ')')?"`
}

var Old = participle.MustBuild[Document](
	participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Number", Pattern: `[1-9]\d*|0`},
		{Name: "Name", Pattern: `[\w.]+`},
		{Name: "Text", Pattern: `"[^"]*"`},
		{Name: "Comment", Pattern: `//.*|/\*(?s:.*?)\*/`},
		{Name: "Mark", Pattern: `[,;:=<>(){}]`},
		{Name: "Space", Pattern: `\s+`},
	})),
	participle.Elide("Space", "Comment"),
)

//go:generate lrtag
//lrtag:match first
//lrtag:token Number `[1-9]\d*|0`
//lrtag:token Name `[\w.]+`
//lrtag:token Text `"[^"]*"`
//lrtag:skip Comment `//.*|/\*(?s:.*?)\*/`
//lrtag:token Mark `[,;:=<>(){}]`
//lrtag:skip Space `\s+`
//lrtag:overlap "throws"
