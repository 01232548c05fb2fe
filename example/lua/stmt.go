package lua

// Chunk is a whole file. Shebang is its first line, if that starts with #.
//
//lrtag:start
type Chunk struct {
	Pos     int
	Shebang string `parser:"@Shebang?"`
	Body    *Block `parser:"@@"`
}

// Block is a sequence of statements. Only the last can be a return, so that has its own field.
// An empty block has the Pos of the token after it.
type Block struct {
	Pos    int
	Stmts  []Stmt  `parser:"(@@ | ';')*"`
	Return *Return `parser:"@@?"`
}

// Return is the return statement of a [Block].
type Return struct {
	Pos    int
	Values []Expr `parser:"'return' (@@ (',' @@)*)? ';'?"`
}

// Stmt is any statement but a [Return].
type Stmt interface{ stmt() }

// Assign is Targets = Values.
type Assign struct {
	Pos     int
	Targets []Var  `parser:"@@ (',' @@)* '='" prec:"0"`
	Values  []Expr `parser:"@@ (',' @@)*"`
}

// Local declares variables.
type Local struct {
	Pos    int
	Vars   []*LocalVar `parser:"'local' @@ (',' @@)*" prec:"0"`
	Values []Expr      `parser:"('=' @@ (',' @@)*)?"`
}

// LocalVar is Name, or Name <Attrib>.
type LocalVar struct {
	Pos    int
	Name   *Name `parser:"@@"`
	Attrib *Name `parser:"('<' @@ '>')?"`
}

// CallStmt is a call whose results are dropped.
type CallStmt struct {
	Pos  int
	Call *Call `parser:"@@" prec:"0"`
}

// Label is ::Name::.
type Label struct {
	Pos  int
	Name *Name `parser:"'::' @@ '::'"`
}

// Goto is a goto statement.
type Goto struct {
	Pos   int
	Label *Name `parser:"'goto' @@"`
}

// Break is a break statement.
type Break struct {
	Pos int
	_   struct{} `parser:"'break'"`
}

// Do is a block with a scope of its own.
type Do struct {
	Pos  int
	Body *Block `parser:"'do' @@ 'end'"`
}

// While is a while loop.
type While struct {
	Pos  int
	Cond Expr   `parser:"'while' @@"`
	Body *Block `parser:"'do' @@ 'end'"`
}

// Repeat is a repeat loop.
type Repeat struct {
	Pos   int
	Body  *Block `parser:"'repeat' @@" prec:"0"`
	Until Expr   `parser:"'until' @@"`
}

// If is an if statement. Else is nil if it has none.
type If struct {
	Pos     int
	Cond    Expr      `parser:"'if' @@"`
	Then    *Block    `parser:"'then' @@"`
	ElseIfs []*ElseIf `parser:"@@*"`
	Else    *Block    `parser:"('else' @@)? 'end'"`
}

// ElseIf is one elseif clause of an [If].
type ElseIf struct {
	Pos  int
	Cond Expr   `parser:"'elseif' @@"`
	Then *Block `parser:"'then' @@"`
}

// For is a numerical for loop. Step is nil if it has none.
type For struct {
	Pos   int
	Name  *Name  `parser:"'for' @@"`
	Start Expr   `parser:"'=' @@"`
	Limit Expr   `parser:"',' @@"`
	Step  Expr   `parser:"(',' @@)?"`
	Body  *Block `parser:"'do' @@ 'end'"`
}

// ForIn is a generic for loop.
type ForIn struct {
	Pos    int
	Names  []*Name `parser:"'for' @@ (',' @@)*"`
	Values []Expr  `parser:"'in' @@ (',' @@)*"`
	Body   *Block  `parser:"'do' @@ 'end'"`
}

// FuncStmt is "function a.b:c() end", where a and b are the Path and c is the Method.
type FuncStmt struct {
	Pos    int
	Path   []*Name `parser:"'function' @@ ('.' @@)*"`
	Method *Name   `parser:"(':' @@)?"`
	FuncBody
}

// LocalFunc declares a local function.
type LocalFunc struct {
	Pos  int
	Name *Name `parser:"'local' 'function' @@"`
	FuncBody
}

func (*Assign) stmt()    {}
func (*Local) stmt()     {}
func (*CallStmt) stmt()  {}
func (*Label) stmt()     {}
func (*Goto) stmt()      {}
func (*Break) stmt()     {}
func (*Do) stmt()        {}
func (*While) stmt()     {}
func (*Repeat) stmt()    {}
func (*If) stmt()        {}
func (*For) stmt()       {}
func (*ForIn) stmt()     {}
func (*FuncStmt) stmt()  {}
func (*LocalFunc) stmt() {}
