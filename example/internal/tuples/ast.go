// Package tuples is the grammar of the package lambdas without its lambdas, to compare their speeds.
package tuples

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag
//lrtag:lookahead any

// Program is a list of expressions.
//
//lrtag:start
type Program struct {
	Stmts []Expr `parser:"(@@ ';')*"`
}

// Expr is an expression.
type Expr interface{ expr() }

// Binary is arithmetic.
type Binary struct {
	Left  Expr   `parser:"@@"`
	Op    string `prec:"left 1 '+' '-'; left 2 '*' '/'"`
	Right Expr   `parser:"@@"`
}

// Call is a function and its arguments.
type Call struct {
	Func Expr   `parser:"@@" prec:"3"`
	Args []Expr `parser:"'(' (@@ (',' @@)*)? ')'"`
}

// Tuple is one or more expressions in brackets.
type Tuple struct {
	Items []Expr `parser:"'(' @@ (',' @@)* ')'"`
}

// Name is a variable.
type Name struct {
	Text string `parser:"@Ident"`
}

// Number is an integer.
type Number struct {
	Value int `parser:"@Int"`
}

func (*Binary) expr() {}
func (*Call) expr()   {}
func (*Tuple) expr()  {}
func (*Name) expr()   {}
func (*Number) expr() {}
