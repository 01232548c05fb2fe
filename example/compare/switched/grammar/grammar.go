// Package grammar is a participle grammar for grammars, with nested repetition and a test of the next token.
package grammar

import "github.com/alecthomas/participle/v2"

//lrtag:start
type Grammar struct {
	Rules []*Rule `@@*`
}

type Rule struct {
	Name string  `@Ident "="`
	Body *Choice `@@ "."`
}

type Choice struct {
	Options []*Sequence `@@+ ("|" @@+)*`
}

type Sequence struct {
	Terms []*Term `@@+`
}

type Term struct {
	Name     string  `( (?! "nothing") @Ident`
	Nothing  bool    `| @"nothing"`
	From     string  `| @String`
	To       string  `  ("-" @String)?`
	Group    *Choice `| "(" @@ ")"`
	Optional *Choice `| "[" @@ "]"`
	Note     string  `| "?" @(~"?")+ "?" )`
	Repeat   string  `@("*" | "+")?`
}

var Old = participle.MustBuild[Grammar]()

//go:generate lrtag
//lrtag:prefer first
