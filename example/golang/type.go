package golang

// Type is a type in a place where nothing else can stand.
type Type interface {
	ParamType
	Constraint
	typ()
}

// isType makes the struct that embeds it a Type.
type isType struct{}

func (*isType) typ()           {}
func (*isType) paramType()     {}
func (*isType) constraint()    {}
func (*isType) interfaceElem() {}

// Qualified is a type of another package.
type Qualified struct {
	Pos int
	isType
	Package *Ident `parser:"@@" prec:"11"`
	Name    *Ident `parser:"'.' @@"`
}

// TypeName names a type.
//
//lrtag:union TypeName *Ident *Qualified
type TypeName interface{ Type }

// Instance is a generic type with its arguments.
type Instance struct {
	Pos int
	isType
	Name TypeName `parser:"@@" prec:"11"`
	Args []Expr   `parser:"'[' @@ (',' @@)* ','? ']'"`
}

// PointerType is *Elem.
type PointerType struct {
	Pos int
	isType
	Elem Type `parser:"'*' @@" prec:"10"`
}

// ParenType is a type in parentheses.
type ParenType struct {
	Pos int
	isType
	Type Type `parser:"'(' @@ ')'"`
}

// ArrayType is [Len]Elem, or [...]Elem if Len is nil.
type ArrayType struct {
	Pos int
	isType
	isExpr
	Len  Expr `parser:"'[' (@@ | '...') ']'" prec:"10"`
	Elem Type `parser:"@@"`
}

// SliceType is []Elem.
type SliceType struct {
	Pos int
	isType
	isExpr
	Elem Type `parser:"'[' ']' @@" prec:"10"`
}

// MapType is map[Key]Elem.
type MapType struct {
	Pos int
	isType
	isExpr
	Key  Type `parser:"'map' '[' @@ ']'" prec:"10"`
	Elem Type `parser:"@@"`
}

// ChanType is chan Elem or chan<- Elem.
type ChanType struct {
	Pos int
	isType
	isExpr
	SendOnly bool `parser:"'chan' (@'<-' | (?! '<-'))" prec:"10"`
	Elem     Type `parser:"@@"`
}

// RecvChanType is <-chan Elem.
type RecvChanType struct {
	Pos int
	isType
	Elem Type `parser:"'<-' 'chan' @@" prec:"10"`
}

// FuncType is the type of a function.
type FuncType struct {
	Pos int
	isType
	isExpr
	_ struct{} `parser:"'func'" prec:"right 10"`
	Signature
}

// Signature is what a function takes, and the Results in parentheses or the one Result that it returns.
type Signature struct {
	Params  *Params `parser:"@@"`
	Results *Params `parser:"( @@"`
	Result  Type    `parser:"| (?! '(') @@ )?"`
}

// Params is a list of parameters or results, which either all have names or are only types.
type Params struct {
	Pos   int
	Named []*Param    `parser:"'(' ( @@ (',' @@)* ','?"`
	Types []ParamType `parser:"| @@ (',' @@)* ','? )? ')'"`
}

// Param is some parameters of one type.
type Param struct {
	Pos   int
	Names []*Ident  `parser:"@@ (',' @@)*"`
	Type  ParamType `parser:"@@"`
}

// ParamType is a [Type] or a [Variadic].
type ParamType interface{ paramType() }

// Variadic is ...Elem.
type Variadic struct {
	Pos  int
	Elem Type `parser:"'...' @@"`
}

// StructType is the type of a struct.
type StructType struct {
	Pos int
	isType
	isExpr
	Fields []*Field `parser:"'struct' '{' (@@ (';' @@)* ';'?)? '}'"`
}

// Field is some fields of one type, or an embedded field if it has no names.
type Field struct {
	Pos   int
	Names []*Ident `parser:"(@@ (',' @@)* | (?= Ident | '*'))"`
	Type  Type     `parser:"@@"`
	Tag   string   `parser:"@String?"`
}

// InterfaceType is the type of an interface.
type InterfaceType struct {
	Pos int
	isType
	isExpr
	Elems []InterfaceElem `parser:"'interface' '{' (@@ (';' @@)* ';'?)? '}'"`
}

// InterfaceElem is a [Method] or a [Constraint].
type InterfaceElem interface{ interfaceElem() }

// Method is a method of an interface.
type Method struct {
	Pos  int
	Name *Ident `parser:"@@"`
	Signature
}

// Constraint is a [Type], an [Underlying] or a [Union].
type Constraint interface {
	InterfaceElem
	constraint()
}

// Underlying is ~Type.
type Underlying struct {
	Pos  int
	Type Type `parser:"'~' @@"`
}

// Union is Left | Right.
type Union struct {
	Pos   int
	Left  Constraint `parser:"@@ '|'" prec:"left 5"`
	Right Constraint `parser:"@@"`
}

func (*Variadic) paramType()       {}
func (*Method) interfaceElem()     {}
func (*Underlying) interfaceElem() {}
func (*Union) interfaceElem()      {}
func (*Underlying) constraint()    {}
func (*Union) constraint()         {}
