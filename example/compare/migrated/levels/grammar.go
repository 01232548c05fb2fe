// Package levels parses formulas, with one struct for each level of precedence.
package levels

import "github.com/alecthomas/participle/v2"

// Sheet is a list of named formulas.
//
//lrtag:start
type Sheet struct {
	Formulas []*Formula `( @@ ";" )*`
}

// Formula names a value.
type Formula struct {
	Name  string  `@Ident "="`
	Value *Choice `@@`
}

// Choice is the conditional operator, which binds least.
type Choice struct {
	Condition *Or     `@@`
	Then      *Choice `[ "?" @@`
	Else      *Choice `  ":" @@ ]`
}

// Or is a disjunction.
type Or struct {
	Left *And `@@`
	Next *Or  `[ "or" @@ ]`
}

// And is a conjunction.
type And struct {
	Left *Relation `@@`
	Next *And      `[ "and" @@ ]`
}

// Relation is a comparison.
type Relation struct {
	Left *Sum      `@@`
	Op   string    `[ @( "<" "="? | ">" "="? | "=" "=" | "!" "=" )`
	Next *Relation `  @@ ]`
}

// Sum is a product and what is added to it.
type Sum struct {
	Left *Product   `@@`
	Tail []*SumTail `@@*`
}

// SumTail is an additive operator and the rest of the sum.
type SumTail struct {
	Op    string `@( "+" | "-" )`
	Right *Sum   `@@`
}

// Product multiplies and divides.
type Product struct {
	Left *Signed  `@@`
	Op   string   `[ @( "*" | "/" | "mod" )`
	Next *Product `  @@ ]`
}

// Signed is a power with any prefix operators.
type Signed struct {
	Op      string  `  ( @( "-" | "not" )`
	Operand *Signed `    @@ )`
	Power   *Power  `| @@`
}

// Power raises an atom to an exponent.
type Power struct {
	Base     *Atom   `@@`
	Exponent *Signed `[ "^" @@ ]`
}

// Atom is a literal, a name, a call or a parenthesized formula.
type Atom struct {
	Number    *float64  `  @( Float | Int )`
	Percent   bool      `  @"%"?`
	Text      *string   `| @String`
	Name      string    `| @Ident`
	Arguments []*Choice `  [ "(" @@ { "," @@ } ")" ]`
	Group     *Choice   `| "(" @@ ")"`
}

// SheetParser parses a Sheet.
var SheetParser = participle.MustBuild[Sheet]()

//go:generate lrtag
//lrtag:overlap Ident
//lrtag:lookahead any
//lrtag:prefer first
//lrtag:greedy
