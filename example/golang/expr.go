package golang

// Expr is an expression, or a type in the place of one.
type Expr interface {
	Value
	expr()
}

// isExpr makes the struct that embeds it an Expr.
type isExpr struct{}

func (*isExpr) expr()    {}
func (*isExpr) value()   {}
func (*isExpr) element() {}

// Ident is a name.
type Ident struct {
	Pos int
	isType
	isExpr
	Name string `parser:"@Ident"`
}

// BasicLit is a number, a rune or a string, as it is spelled.
type BasicLit struct {
	Pos int
	isExpr
	Text string `parser:"@(Number | Rune | String)"`
}

// Elements are the contents of a composite literal.
type Elements struct {
	Elems []Element `parser:"'{' (@@ (',' @@)* ','?)? '}'"`
}

// NamedLit is a composite literal of a named type, which needs parentheses in a header.
type NamedLit struct {
	Pos int
	isExpr
	Type LitName `parser:"@@" prec:"0"`
	Elements
}

// LitName names the type of a composite literal.
//
//lrtag:union LitName *Ident *Selector *Index
type LitName interface{ Expr }

// CompositeLit is a composite literal that spells out its type.
type CompositeLit struct {
	Pos int
	isExpr
	Type LitType `parser:"@@" prec:"9"`
	Elements
}

// LitType is a type that can have a composite literal.
//
//lrtag:union LitType *ArrayType *SliceType *MapType *StructType
type LitType interface{ Expr }

// Element is a [Value] or a [KeyValue].
type Element interface{ element() }

// Value is an [Expr] or a [BareLit].
type Value interface {
	Element
	value()
}

// BareLit is a composite literal inside another, with its type left out.
type BareLit struct {
	Pos int
	Elements
}

// KeyValue is Key: Value.
type KeyValue struct {
	Pos   int
	Key   Value `parser:"@@ ':'"`
	Value Value `parser:"@@"`
}

func (*BareLit) value()    {}
func (*BareLit) element()  {}
func (*KeyValue) element() {}

// FuncLit is a function literal.
type FuncLit struct {
	Pos int
	isExpr
	Type *FuncType `parser:"@@" prec:"9"`
	Body *Block    `parser:"@@"`
}

// Paren is an expression in parentheses.
type Paren struct {
	Pos int
	isExpr
	X Expr `parser:"'(' @@ ')'"`
}

// Selector is X.Name.
type Selector struct {
	Pos int
	isExpr
	X    Expr   `parser:"@@" prec:"9"`
	Name *Ident `parser:"'.' @@"`
}

// TypeAssert is X.(Type), or X.(type) if Type is nil.
type TypeAssert struct {
	Pos int
	isExpr
	X    Expr `parser:"@@" prec:"9"`
	Type Type `parser:"'.' '(' (@@ | 'type') ')'"`
}

// Index is X[Args], an element or an instance.
type Index struct {
	Pos int
	isExpr
	X    Expr   `parser:"@@" prec:"9"`
	Args []Expr `parser:"'[' @@ (',' @@)* ','? ']'"`
}

// Slice is X[Low:High] or X[Low:High:Max].
type Slice struct {
	Pos int
	isExpr
	X    Expr `parser:"@@" prec:"9"`
	Low  Expr `parser:"'[' @@? ':'"`
	High Expr `parser:"(@@"`
	Max  Expr `parser:"(':' @@)?)? ']'"`
}

// Call is a call or a conversion.
type Call struct {
	Pos int
	isExpr
	Func   Expr   `parser:"@@" prec:"9"`
	Args   []Expr `parser:"'(' (@@ (',' @@)*"`
	Spread bool   `parser:"@'...'? ','?)? ')'"`
}

// Unary is Op X.
type Unary struct {
	Pos int
	isExpr
	Op string `prec:"7 '+' '-' '!' '^' '*' '&' '<-' '~'"`
	X  Expr   `parser:"@@"`
}

// Binary is Left Op Right.
type Binary struct {
	Pos int
	isExpr
	Left  Expr   `parser:"@@"`
	Op    string `prec:"left 2 '||'; left 3 '&&'; left 4 '==' '!=' '<' '<=' '>' '>='; left 5 '+' '-' '|' '^'; left 6 '*' '/' '%' '<<' '>>' '&' '&^'"`
	Right Expr   `parser:"@@"`
}
