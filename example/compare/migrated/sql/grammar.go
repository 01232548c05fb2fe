// Package sql parses a SELECT statement.
package sql

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Statement is a query with its common table expressions.
//
//lrtag:start
type Statement struct {
	With  []*Named `( "WITH" @@ ( "," @@ )* )?`
	Query *Select  `@@ ";"?`
}

// Named is a common table expression.
type Named struct {
	Name  string  `@Ident "AS"`
	Query *Select `"(" @@ ")"`
}

// Select is one query.
type Select struct {
	Distinct bool         `"SELECT" @"DISTINCT"?`
	Columns  []*Column    `@@ ( "," @@ )*`
	From     *Source      `( "FROM" @@`
	Joins    []*Join      `  @@* )?`
	Where    *Condition   `( "WHERE" @@ )?`
	GroupBy  []*Sum       `( "GROUP" "BY" @@ ( "," @@ )*`
	Having   *Condition   `  ( "HAVING" @@ )? )?`
	OrderBy  []*OrderTerm `( "ORDER" "BY" @@ ( "," @@ )* )?`
	Limit    *int         `( "LIMIT" @Number`
	Offset   *int         `  ( "OFFSET" @Number )? )?`
}

// Column is one item of the result.
type Column struct {
	All   bool       `  @"*"`
	Value *Condition `| @@`
	Alias string     `  ( "AS"? @Ident )?`
}

// Source is a table or a subquery.
type Source struct {
	Table []string `( @Ident ( "." @Ident )?`
	Query *Select  `| "(" @@ ")" )`
	Alias string   `( "AS"? @Ident )?`
}

// Join adds a source to a query.
type Join struct {
	Kind   string     `( @( "LEFT" | "RIGHT" ) "OUTER"? | @"INNER" )? "JOIN"`
	Source *Source    `@@`
	On     *Condition `"ON" @@`
}

// OrderTerm is one sort key.
type OrderTerm struct {
	Value      *Sum `@@`
	Descending bool `( @"DESC" | "ASC" )?`
}

// Condition is a disjunction.
type Condition struct {
	Any []*Conjunction `@@ ( "OR" @@ )*`
}

// Conjunction is predicates that must all hold.
type Conjunction struct {
	All []*Predicate `@@ ( "AND" @@ )*`
}

// Predicate is a value with an optional test.
type Predicate struct {
	Not    *Predicate `  "NOT" @@`
	Exists *Select    `| "EXISTS" "(" @@ ")"`
	Value  *Sum       `| @@`
	Test   *Test      `  @@?`
}

// Test is what follows the left operand of a predicate.
type Test struct {
	Operator string  `  @( "=" | "<>" | "!=" | "<=" | ">=" | "<" | ">" )`
	Operand  *Sum    `  @@`
	NotNull  bool    `| "IS" ( @"NOT" "NULL"`
	Null     bool    `       | @"NULL" )`
	Negated  bool    `| @"NOT"?`
	Like     *Sum    `  ( "LIKE" @@`
	Low      *Sum    `  | "BETWEEN" @@`
	High     *Sum    `    "AND" @@`
	InQuery  *Select `  | "IN" "(" ( @@`
	InList   []*Sum  `             | @@ ( "," @@ )* ) ")" )`
}

// Sum is terms with the operators between them.
type Sum struct {
	First     *Product   `@@`
	Operators []string   `( @( "+" | "-" | "||" )`
	Rest      []*Product `  @@ )*`
}

// Product is factors with the operators between them.
type Product struct {
	First     *Factor   `@@`
	Operators []string  `( @( "*" | "/" | "%" )`
	Rest      []*Factor `  @@ )*`
}

// Factor is an operand.
type Factor struct {
	Negative  *Factor    `  "-" @@`
	Number    *float64   `| @Number`
	String    *string    `| @String`
	Null      bool       `| @"NULL"`
	Parameter string     `| @Parameter`
	Case      *Case      `| @@`
	Call      *Call      `| @@`
	Column    []string   `| @Ident ( "." @Ident )*`
	Query     *Select    `| "(" @@ ")"`
	Group     *Condition `| "(" @@ ")"`
}

// Call applies a function or an aggregate.
type Call struct {
	Name      string       `@Ident "("`
	Star      bool         `( @"*"`
	Distinct  bool         `| @"DISTINCT"?`
	Arguments []*Condition `  @@ ( "," @@ )* )? ")"`
}

// Case is a conditional value.
type Case struct {
	When []*Condition `"CASE" ( "WHEN" @@`
	Then []*Sum       `         "THEN" @@ )+`
	Else *Sum         `( "ELSE" @@ )? "END"`
}

// Lexer splits a statement into tokens.
var Lexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "comment", Pattern: `--[^\n]*`},
	{Name: "Keyword", Pattern: `(?i)(WITH|SELECT|DISTINCT|FROM|AS|ASC|DESC|LEFT|RIGHT|INNER|OUTER|JOIN|ON|WHERE|GROUP|ORDER|BY|HAVING|LIMIT|OFFSET|OR|AND|NOT|EXISTS|IS|IN|NULL|LIKE|BETWEEN|CASE|WHEN|THEN|ELSE|END)\b`},
	{Name: "Ident", Pattern: `[a-zA-Z_]\w*`},
	{Name: "Number", Pattern: `\d+(\.\d+)?`},
	{Name: "String", Pattern: `'[^']*'`},
	{Name: "Parameter", Pattern: `\$\d+|:\w+`},
	{Name: "Operator", Pattern: `<>|!=|<=|>=|\|\||[-+*/%,.;()=<>]`},
	{Name: "whitespace", Pattern: `\s+`},
})

// StatementParser parses a Statement.
var StatementParser = participle.MustBuild[Statement](
	participle.Lexer(Lexer),
	participle.CaseInsensitive("Keyword"),
	participle.Unquote("String"),
)

//go:generate lrtag
//lrtag:match first
//lrtag:skip comment `--[^\n]*`
//lrtag:token Keyword `(?i)(WITH|SELECT|DISTINCT|FROM|AS|ASC|DESC|LEFT|RIGHT|INNER|OUTER|JOIN|ON|WHERE|GROUP|ORDER|BY|HAVING|LIMIT|OFFSET|OR|AND|NOT|EXISTS|IS|IN|NULL|LIKE|BETWEEN|CASE|WHEN|THEN|ELSE|END)\b`
//lrtag:token Ident `[a-zA-Z_]\w*`
//lrtag:token Number `\d+(\.\d+)?`
//lrtag:token String `'[^']*'`
//lrtag:token Parameter `\$\d+|:\w+`
//lrtag:token Operator `<>|!=|<=|>=|\|\||[-+*/%,.;()=<>]`
//lrtag:skip whitespace `\s+`
//lrtag:ignorecase Keyword
//lrtag:unquote String
