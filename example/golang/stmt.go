package golang

// Stmt is a statement.
type Stmt interface{ stmt() }

// SimpleStmt is a statement that can stand in a header.
//
//lrtag:union SimpleStmt *ExprStmt *Assign *IncDec *Send
type SimpleStmt interface{ Stmt }

// ExprStmt is an expression on its own.
type ExprStmt struct {
	Pos int
	X   Expr `parser:"@@" prec:"1"`
}

// Assign is an assignment or a short variable declaration.
type Assign struct {
	Pos   int
	Left  []Expr `parser:"@@ (',' @@)*" prec:"1"`
	Op    string `parser:"@('=' | ':=' | '+=' | '-=' | '*=' | '/=' | '%=' | '&=' | '|=' | '^=' | '<<=' | '>>=' | '&^=')"`
	Right []Expr `parser:"@@ (',' @@)*"`
}

// IncDec is X++ or X--.
type IncDec struct {
	Pos int
	X   Expr   `parser:"@@"`
	Op  string `parser:"@('++' | '--')"`
}

// Send is Chan <- Value.
type Send struct {
	Pos   int
	Chan  Expr `parser:"@@ '<-'" prec:"1"`
	Value Expr `parser:"@@"`
}

// Labeled is a statement with a label. Stmt is nil for an empty one.
type Labeled struct {
	Pos   int
	Label *Ident `parser:"@@ ':'"`
	Stmt  Stmt   `parser:"@@?"`
}

// Later is a go or a defer statement.
type Later struct {
	Pos     int
	Keyword string `parser:"@('go' | 'defer')"`
	Call    *Call  `parser:"@@"`
}

// Return is a return statement.
type Return struct {
	Pos     int
	Results []Expr `parser:"'return' (@@ (',' @@)*)?"`
}

// Branch is a break, continue, goto or fallthrough statement.
type Branch struct {
	Pos     int
	Keyword string `parser:"@'fallthrough' | @('break' | 'continue' | 'goto')"`
	Label   *Ident `parser:"@@?"`
}

// Block is statements in braces.
type Block struct {
	Pos   int
	Stmts []Stmt `parser:"'{' @@? (';' @@?)* '}'"`
}

// If is an if statement.
type If struct {
	Pos    int
	Header IfHeader `parser:"'if' @@"`
	Then   *Block   `parser:"@@"`
	Else   Else     `parser:"('else' @@)?"`
}

// IfHeader is what stands between if and its block.
type IfHeader struct {
	Pos  int
	Init SimpleStmt `parser:"(@@? ';')?" prec:"1"`
	Cond Expr       `parser:"@@"`
}

// Else is what follows else.
//
//lrtag:union Else *If *Block
type Else interface{ Stmt }

// Switch is an expression switch or a type switch.
type Switch struct {
	Pos     int
	Init    SimpleStmt    `parser:"'switch' (@@? ';')?"`
	Tag     SimpleStmt    `parser:"@@?"`
	Clauses []*CaseClause `parser:"'{' @@* '}'"`
}

// CaseClause is one clause of a switch. The default has no Values.
type CaseClause struct {
	Pos    int
	Values []Expr `parser:"('case' @@ (',' @@)* | 'default') ':'"`
	ClauseBody
}

// ClauseBody is the statements of a clause.
type ClauseBody struct {
	Stmts []Stmt `parser:"(@@? ';')* (@@ (?= '}'))?"`
}

// Select is a select statement.
type Select struct {
	Pos     int
	Clauses []*CommClause `parser:"'select' '{' @@* '}'"`
}

// CommClause is one clause of a select. The default has no Comm.
type CommClause struct {
	Pos  int
	Comm SimpleStmt `parser:"('case' @@ | 'default') ':'"`
	ClauseBody
}

// For is a for statement. Its Header is nil if it has none.
type For struct {
	Pos    int
	Header ForHeader `parser:"'for' @@?"`
	Body   *Block    `parser:"@@"`
}

// ForHeader is a condition alone, three clauses, or a range.
//
//lrtag:union ForHeader *ExprStmt *ForClause *RangeClause
type ForHeader interface{ forHeader() }

// ForClause is Init; Cond; Post.
type ForClause struct {
	Pos  int
	Init SimpleStmt `parser:"@@? ';'"`
	Cond Expr       `parser:"@@? ';'"`
	Post SimpleStmt `parser:"@@?"`
}

// RangeClause is Left Op range X.
type RangeClause struct {
	Pos  int
	Left []Expr `parser:"(@@ (',' @@)?" prec:"1"`
	Op   string `parser:"@('=' | ':='))?"`
	X    Expr   `parser:"'range' @@"`
}

func (*ValueDecl) stmt() {}
func (*TypeDecl) stmt()  {}
func (*ExprStmt) stmt()  {}
func (*Assign) stmt()    {}
func (*IncDec) stmt()    {}
func (*Send) stmt()      {}
func (*Labeled) stmt()   {}
func (*Later) stmt()     {}
func (*Return) stmt()    {}
func (*Branch) stmt()    {}
func (*Block) stmt()     {}
func (*If) stmt()        {}
func (*Switch) stmt()    {}
func (*Select) stmt()    {}
func (*For) stmt()       {}

func (*ExprStmt) forHeader()    {}
func (*ForClause) forHeader()   {}
func (*RangeClause) forHeader() {}
