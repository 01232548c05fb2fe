// Package unions is a participle grammar of interfaces, in a package that has a Parser already.
package unions

import "github.com/alecthomas/participle/v2"

//lrtag:start
type Drawing struct {
	Shapes []Shape `parser:"@@*"`
}

type Shape interface{ shape() }

type Size interface{ size() }

type Circle struct {
	Radius Size `parser:"'circle' @@"`
}

type Box struct {
	Width  Size `parser:"'box' @@"`
	Height Size `parser:"('by' @@)?"`
}

type Group struct {
	Name   string  `parser:"@Ident? '{'"`
	Shapes []Shape `parser:"@@* '}'"`
}

type Percent struct {
	Value int `parser:"@Int '%'"`
}

type Length struct {
	Value float64 `parser:"@(Int | Float)"`
	Unit  string  `parser:"@('mm' | 'pt')?"`
}

func (Circle) shape()  {}
func (Box) shape()     {}
func (Group) shape()   {}
func (*Percent) size() {}
func (*Length) size()  {}

var Parser = participle.MustBuild[Drawing](
	participle.Union[Shape](Circle{}, Box{}, Group{}),
	participle.Union[Size](&Percent{}, &Length{}),
)

//go:generate lrtag
//lrtag:prefix LR
//lrtag:union Shape Circle Box Group
//lrtag:union Size *Percent *Length
//lrtag:overlap "box" "by" "circle"
