// Package levels is a participle grammar with one struct for each level of precedence.
package levels

import "github.com/alecthomas/participle/v2"

//lrtag:start
type Formulas struct {
	List []*Sum `parser:"@@ (';' @@)*"`
}

type Sum struct {
	First *Product  `parser:"@@"`
	Rest  []*Addend `parser:"@@*"`
}

type Addend struct {
	Sign    Operator `parser:"@('+' | '-')"`
	Product *Product `parser:"@@"`
}

type Product struct {
	First *Power    `parser:"@@"`
	Rest  []*Factor `parser:"@@*"`
}

type Factor struct {
	Operator Operator `parser:"@('*' | '/')"`
	Power    *Power   `parser:"@@"`
}

type Power struct {
	Base     *Atom  `parser:"@@"`
	Exponent *Power `parser:"('^' @@)?"`
}

type Atom struct {
	Number *float64 `parser:"  @(Float | Int)"`
	Name   string   `parser:"| @Ident"`
	Group  *Sum     `parser:"| '(' @@ ')'"`
}

type Operator byte

func (o *Operator) Capture(texts []string) error {
	*o = Operator(texts[0][0])
	return nil
}

var Old = participle.MustBuild[Formulas]()

//go:generate lrtag
