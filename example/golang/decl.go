package golang

// File is one source file.
//
//lrtag:start
type File struct {
	Pos     int
	Package *Ident        `parser:"'package' @@ ';'"`
	Imports []*ImportDecl `parser:"(@@ ';')*"`
	Decls   []Decl        `parser:"(@@ ';')*"`
}

// Decl is a declaration other than an import.
type Decl interface{ decl() }

// Group is one spec, or several in parentheses.
type Group[Spec any] struct {
	Specs []*Spec `parser:"(@@ | '(' (@@ (';' @@)* ';'?)? ')')"`
}

// ImportDecl is an import declaration.
type ImportDecl struct {
	Pos int
	_   struct{} `parser:"'import'"`
	Group[ImportSpec]
}

// ImportSpec imports one package.
type ImportSpec struct {
	Pos  int
	Name *Ident `parser:"( @@"`
	Dot  bool   `parser:"| @'.' )?"`
	Path string `parser:"@String"`
}

// ValueDecl declares constants or variables.
type ValueDecl struct {
	Pos     int
	Keyword string `parser:"@('const' | 'var')"`
	Group[ValueSpec]
}

// ValueSpec is some names with their type and values, if given.
type ValueSpec struct {
	Pos    int
	Names  []*Ident `parser:"@@ (',' @@)*"`
	Type   Type     `parser:"@@?"`
	Values []Expr   `parser:"('=' @@ (',' @@)*)?"`
}

// TypeDecl declares types.
type TypeDecl struct {
	Pos int
	_   struct{} `parser:"'type'"`
	Group[TypeSpec]
}

// TypeSpec declares one type. Its type parameters are First or Spelt, then Rest.
type TypeSpec struct {
	Pos   int
	Name  *Ident          `parser:"@@"`
	First *FirstTypeParam `parser:"('[' ( @@"`
	Spelt SpeltTypeParam  `parser:"| @@ (?= ',') )"`
	Rest  []*TypeParam    `parser:"(',' @@)* ','? ']')?"`
	Alias bool            `parser:"@'='?"`
	Type  Type            `parser:"@@"`
}

// FirstTypeParam is a [TypeParam] that cannot be the length of an array.
type FirstTypeParam struct {
	Pos        int
	Names      []*Ident   `parser:"@@ ((',' @@)+ | (?! '*' | '('))"`
	Constraint Constraint `parser:"@@"`
}

// SpeltTypeParam is a first type parameter that reads as an expression until its comma: P *C or P (C).
//
//lrtag:union SpeltTypeParam *Binary *Call
type SpeltTypeParam interface{ Expr }

// TypeParam is some type parameters with one constraint.
type TypeParam struct {
	Pos        int
	Names      []*Ident   `parser:"@@ (',' @@)*"`
	Constraint Constraint `parser:"@@"`
}

// FuncDecl declares a function or a method.
type FuncDecl struct {
	Pos        int
	Receiver   *Params      `parser:"'func' @@?"`
	Name       *Ident       `parser:"@@"`
	TypeParams []*TypeParam `parser:"('[' @@ (',' @@)* ','? ']')?"`
	Signature
	Body *Block `parser:"@@?"`
}

func (*ValueDecl) decl() {}
func (*TypeDecl) decl()  {}
func (*FuncDecl) decl()  {}
