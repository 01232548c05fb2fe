package main

import "strings"

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

//lrtag:token Ident `[\pL_][\pL\pN_]*`
//lrtag:token Number `-?[0-9]+(\.[0-9]+)?`
//lrtag:token String `'([^']|'')*'`
//lrtag:skip Space `\s+`
//lrtag:ignorecase Ident
//lrtag:map String unquote

// unquote follows SQL, where a quote is escaped by doubling it.
func unquote(text string) (string, error) {
	return strings.ReplaceAll(text[1:len(text)-1], "''", "'"), nil
}

// Condition is true, false or unknown for a record.
//
//lrtag:start
type Condition interface {
	test(r record) truth
}

// Logic joins two conditions. Op keeps the input's spelling, in any case.
type Logic struct {
	Left  Condition `parser:"@@"`
	Op    string    `prec:"left 1 'OR'; left 2 'AND'"`
	Right Condition `parser:"@@"`
}

// Not binds tighter than AND.
type Not struct {
	X Condition `parser:"'NOT' @@" prec:"3"`
}

// Paren is a condition in parentheses.
type Paren struct {
	X Condition `parser:"'(' @@ ')'"`
}

// Compare orders two numbers, two strings or two booleans.
type Compare struct {
	Left  Operand `parser:"@@"`
	Op    string  `parser:"@('=' | '<>' | '!=' | '<' | '<=' | '>' | '>=')"`
	Right Operand `parser:"@@"`
}

// In looks for a value in a list.
type In struct {
	X    Operand   `parser:"@@"`
	Not  bool      `parser:"@'NOT'? 'IN'"`
	List []Operand `parser:"'(' @@ (',' @@)* ')'"`
}

// Between includes both bounds. They are operands, so its AND needs no precedence.
type Between struct {
	X    Operand `parser:"@@"`
	Not  bool    `parser:"@'NOT'? 'BETWEEN'"`
	Low  Operand `parser:"@@ 'AND'"`
	High Operand `parser:"@@"`
}

// IsNull tests for a field that is null or missing.
type IsNull struct {
	X   Operand `parser:"@@"`
	Not bool    `parser:"'IS' @'NOT'? 'NULL'"`
}

// Operand is a constant or a field of the record.
type Operand interface {
	value(r record) any
}

// Field may be called "in" or "between": a keyword is itself only where it fits.
type Field struct {
	Path []string `parser:"@Ident ('.' @Ident)*"`
}

// Number is a numeric constant.
type Number struct {
	Value float64 `parser:"@Number"`
}

// String is a constant in single quotes.
type String struct {
	Value string `parser:"@String"`
}

// Bool is TRUE or FALSE.
type Bool struct {
	Value bool `parser:"@('true' | 'false')"`
}

// Null is NULL.
type Null struct {
	_ struct{} `parser:"'NULL'"`
}
