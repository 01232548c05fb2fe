package lua

// Expr is an expression.
type Expr interface {
	Field
	expr()
}

// Prefix is an expression that can be called or indexed: a [Var], a [Call] or a [Paren].
type Prefix interface {
	Expr
	prefix()
}

// Var is an expression that can be assigned to: a [Name], an [Index] or a [Selector].
type Var interface {
	Prefix
	variable()
}

// Each of these makes the struct that embeds it a member of that interface.
type (
	isExpr   struct{}
	isPrefix struct{ isExpr }
	isVar    struct{ isPrefix }
)

func (*isExpr) field()    {}
func (*isExpr) expr()     {}
func (*isPrefix) prefix() {}
func (*isVar) variable()  {}

// Nil is nil.
type Nil struct {
	isExpr
	Pos int
	_   struct{} `parser:"'nil'"`
}

// Bool is true or false.
type Bool struct {
	isExpr
	Pos   int
	Value bool `parser:"@('true' | 'false')"`
}

// Number is a numeral, as it is spelled.
type Number struct {
	isExpr
	Pos  int
	Text string `parser:"@Number"`
}

// String is a string literal, as it is spelled, with its quotes or long brackets.
type String struct {
	isExpr
	Pos  int
	Text string `parser:"@String"`
}

// Vararg is "...".
type Vararg struct {
	isExpr
	Pos int
	_   struct{} `parser:"'...'"`
}

// Function is a function without a name.
type Function struct {
	isExpr
	Pos int
	_   struct{} `parser:"'function'"`
	FuncBody
}

// FuncBody is what the three forms of function have in common.
type FuncBody struct {
	Params   []*Name `parser:"'(' (@@ (',' @@)* | (@@ ',')*"`
	Variadic bool    `parser:"@'...')? ')'"`
	Body     *Block  `parser:"@@ 'end'"`
}

// Table is a table constructor.
type Table struct {
	isExpr
	Pos    int
	Fields []Field `parser:"'{' (@@ ((',' | ';') @@)* (',' | ';')?)? '}'"`
}

// Field is a [NamedField], a [KeyedField], or an [Expr] that takes the next index.
type Field interface{ field() }

// NamedField is Name = Value.
type NamedField struct {
	Pos   int
	Name  *Name `parser:"@@ '='"`
	Value Expr  `parser:"@@"`
}

// KeyedField is [Key] = Value.
type KeyedField struct {
	Pos   int
	Key   Expr `parser:"'[' @@ ']' '='"`
	Value Expr `parser:"@@"`
}

func (*NamedField) field() {}
func (*KeyedField) field() {}

// Name is an identifier.
type Name struct {
	isVar
	Pos  int
	Text string `parser:"@Name"`
}

// Index is X[Key].
type Index struct {
	isVar
	Pos int
	X   Prefix `parser:"@@"`
	Key Expr   `parser:"'[' @@ ']'"`
}

// Selector is X.Name.
type Selector struct {
	isVar
	Pos  int
	X    Prefix `parser:"@@"`
	Name *Name  `parser:"'.' @@"`
}

// Paren is an expression in parentheses, which cut it to one value.
type Paren struct {
	isPrefix
	Pos int
	X   Expr `parser:"'(' @@ ')'"`
}

// Call is X Args, or X:Method Args.
type Call struct {
	isPrefix
	Pos    int
	X      Prefix `parser:"@@" prec:"13"`
	Method *Name  `parser:"(':' @@)?"`
	Args   Args   `parser:"@@"`
}

// Args is an [ArgList], or a [Table] or a [String] without parentheses.
type Args interface {
	// Exprs returns the arguments, whichever way they are written.
	Exprs() []Expr
}

// ArgList is arguments in parentheses.
type ArgList struct {
	Pos  int
	List []Expr `parser:"'(' (@@ (',' @@)*)? ')'"`
}

// Exprs returns the list.
func (a *ArgList) Exprs() []Expr { return a.List }

// Exprs returns the table as the only argument.
func (t *Table) Exprs() []Expr { return []Expr{t} }

// Exprs returns the string as the only argument.
func (s *String) Exprs() []Expr { return []Expr{s} }

// Unary is Op X.
type Unary struct {
	isExpr
	Pos int
	Op  string `prec:"11 'not' '#' '-' '~'"`
	X   Expr   `parser:"@@"`
}

// Binary is Left Op Right.
type Binary struct {
	isExpr
	Pos   int
	Left  Expr   `parser:"@@"`
	Op    string `prec:"left 1 'or'; left 2 'and'; left 3 '<' '>' '<=' '>=' '~=' '=='; left 4 '|'; left 5 '~'; left 6 '&'; left 7 '<<' '>>'; right 8 '..'; left 9 '+' '-'; left 10 '*' '/' '//' '%'; right 12 '^'"`
	Right Expr   `parser:"@@"`
}
