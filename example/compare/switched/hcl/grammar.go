// Package hcl is a participle grammar of blocks and attributes on the default lexer.
package hcl

import "github.com/alecthomas/participle/v2"

//lrtag:start
type Config struct {
	Items []*Item `@@*`
}

type Item struct {
	Name  string `@Ident`
	Value *Value `( "=" @@`
	Block *Block `| @@ )`
}

type Block struct {
	Labels []string `{ @(String | Ident) }`
	Items  []*Item  `"{" { @@ } "}"`
}

type Value struct {
	Null      bool     `  @"null"`
	Reference string   `| @Ident { @"." @Ident }`
	Text      *string  `| @(String | Char)`
	Number    *float64 `| @("-"? (Float | Int))`
	List      []*Value `| "[" { @@ [ "," ] } "]"`
}

var Old = participle.MustBuild[Config](participle.Unquote("String", "Char"))

//go:generate lrtag
//lrtag:unquote Char String
