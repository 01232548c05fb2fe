// Package sql is a participle grammar for SELECT, with keywords in any case.
package sql

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//lrtag:start
type Select struct {
	Distinct bool       `"SELECT" @"DISTINCT"?`
	All      bool       `( @"*"`
	Columns  []*Column  `| @@ ("," @@)* )`
	From     []*Source  `"FROM" @@ ("," @@)*`
	Where    *Condition `("WHERE" @@)?`
	OrderBy  []*Order   `("ORDER" "BY" @@ ("," @@)*)?`
	Limit    *int       `("LIMIT" @Number)?`
}

type Column struct {
	Value *Sum   `@@`
	Alias string `("AS" @Name)?`
}

type Source struct {
	Table string  `( @Name`
	Query *Select `| "(" @@ ")" )`
	Alias string  `("AS"? @Name)?`
}

type Order struct {
	Value     *Sum   `@@`
	Direction string `@("ASC" | "DESC")?`
}

type Condition struct {
	Any []*Conjunction `@@ ("OR" @@)*`
}

type Conjunction struct {
	All []*Test `@@ ("AND" @@)*`
}

type Test struct {
	Not      *Test  `  "NOT" @@`
	Left     *Sum   `| @@`
	Operator string `  ( @("<>" | "<=" | ">=" | "=" | "<" | ">" | "LIKE")`
	Right    *Sum   `    @@`
	Low      *Sum   `  | "BETWEEN" @@`
	High     *Sum   `    "AND" @@`
	Is       string `  | "IS" @("NOT"? "NULL")`
	In       []*Sum `  | "IN" "(" @@ ("," @@)* ")" )?`
}

type Sum struct {
	Left     *Term  `@@`
	Operator string `(@("+" | "-" | "*" | "/")`
	Right    *Sum   ` @@)?`
}

type Term struct {
	Query     *Select    `  "(" @@ ")"`
	Group     *Condition `| "(" @@ ")"`
	Name      string     `| @Name (@"." @Name)*`
	Arguments []*Sum     `  ("(" @@ ("," @@)* ")")?`
	Number    *float64   `| @Number`
	Text      *string    `| @Text`
}

var Old = participle.MustBuild[Select](
	participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Keyword", Pattern: `(?i)\b(SELECT|DISTINCT|FROM|WHERE|ORDER|OR|BY|LIMIT|AS|ASC|DESC|AND|NOT|LIKE|BETWEEN|IS|IN|NULL)\b`},
		{Name: "Name", Pattern: `[a-zA-Z_]\w*`},
		{Name: "Number", Pattern: `\d+(\.\d+)?`},
		{Name: "Text", Pattern: `'[^']*'`},
		{Name: "Mark", Pattern: `<>|<=|>=|[-+*/,.()=<>]`},
		{Name: "space", Pattern: `\s+`},
	})),
	participle.Unquote("Text"),
	participle.Upper("Keyword"),
	participle.CaseInsensitive("Keyword"),
	participle.UseLookahead(2),
)

//go:generate lrtag
//lrtag:match first
//lrtag:token Keyword `(?i)(SELECT|DISTINCT|FROM|WHERE|ORDER|OR|BY|LIMIT|AS|ASC|DESC|AND|NOT|LIKE|BETWEEN|IS|IN|NULL)` word
//lrtag:token Name `[a-zA-Z_]\w*`
//lrtag:token Number `\d+(\.\d+)?`
//lrtag:token Text `'[^']*'`
//lrtag:token Mark `<>|<=|>=|[-+*/,.()=<>]`
//lrtag:skip space `\s+`
//lrtag:ignorecase Keyword
//lrtag:unquote Text
//lrtag:upper Keyword
