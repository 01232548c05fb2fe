package main

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

//lrtag:terminator ";" after Ident Int Float ")"

// Program is a list of statements.
type Program struct {
	Statements []Statement `parser:"@@*"`
}

// Statement is an expression to print, or to keep under a name. A line end serves as its semicolon.
//
//lrtag:stream
type Statement struct {
	Name  string `parser:"(@Ident '=')?"`
	Value Expr   `parser:"@@ ';'"`
}

// Expr is anything that has a value.
type Expr interface {
	eval(vars variables) (float64, error)
}

// Binary serves every level of operator.
type Binary struct {
	Left  Expr   `parser:"@@"`
	Op    string `prec:"left 1 '+' '-'; left 2 '*' '/' '%'; right 4 '^'"`
	Right Expr   `parser:"@@"`
}

// Negate binds tighter than * and looser than ^, so -2^2 is -4.
type Negate struct {
	X Expr `parser:"'-' @@" prec:"3"`
}

// Paren is an expression in parentheses.
type Paren struct {
	X Expr `parser:"'(' @@ ')'"`
}

// Number is a constant.
type Number struct {
	Value float64 `parser:"@(Int | Float)"`
}

// Variable is a name that an earlier statement has set.
type Variable struct {
	Pos  Position
	Name string `parser:"@Ident"`
}

// Call applies a built-in function.
type Call struct {
	Pos  Position
	Name string `parser:"@Ident"`
	Args []Expr `parser:"'(' (@@ (',' @@)*)? ')'"`
}

// Position is a place in the input.
type Position struct {
	Filename     string
	Line, Column int
}
