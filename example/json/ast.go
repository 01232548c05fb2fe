// Package json parses JSON as RFC 8259 defines it.
package json

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

//lrtag:token String `"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"`
//lrtag:token Number `-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?`
//lrtag:skip Space `[ \t\r\n]+`

// Value is an *Object, *Array, *String, *Number, *Bool or *Null.
//
//lrtag:start
//lrtag:stream
type Value interface{ value() }

// Object keeps its members in source order, repeated names included.
type Object struct {
	Members []Member `parser:"'{' (@@ (',' @@)*)? '}'"`
}

// Member is one name and value of an object.
type Member struct {
	Name  Quoted `parser:"@String ':'"`
	Value Value  `parser:"@@"`
}

// Array is a list of values.
type Array struct {
	Elements []Value `parser:"'[' (@@ (',' @@)*)? ']'"`
}

// String is a string value.
type String struct {
	Text Quoted `parser:"@String"`
}

// Number is a number within the range of a float64.
type Number struct {
	Value float64 `parser:"@Number"`
}

// Bool is true or false.
type Bool struct {
	Value bool `parser:"@('true' | 'false')"`
}

// Null is null.
type Null struct {
	_ struct{} `parser:"'null'"`
}

func (*Object) value() {}
func (*Array) value()  {}
func (*String) value() {}
func (*Number) value() {}
func (*Bool) value()   {}
func (*Null) value()   {}
