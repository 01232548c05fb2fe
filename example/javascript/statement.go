package javascript

//lint:file-ignore U1000 Only tags and directives name the unions.

// Script is a file that is no module.
//
//lrtag:start
type Script struct {
	Body []Statement `parser:"@@:statement*"`
}

// Statement is a statement or a declaration. In a module it may also be an import or an export.
type Statement interface{ statementNode() }

// Most declarations cannot be the body of another statement.
//
//lrtag:union loop *ForStatement *ForInStatement *ForOfStatement *WhileStatement *DoWhileStatement
//lrtag:union jump *ReturnStatement *ThrowStatement *BreakStatement *ContinueStatement
//lrtag:union compound *BlockStatement *IfStatement *SwitchStatement *TryStatement *WithStatement *LabeledStatement
//lrtag:union action *ExpressionStatement *EmptyStatement *DebuggerStatement loop jump compound
//lrtag:union declaration *VariableDeclaration *FunctionDeclaration *ClassDeclaration
//lrtag:union statement action declaration
type (
	loop        Statement
	jump        Statement
	compound    Statement
	action      Statement
	declaration Statement
	statement   Statement
)

// ExpressionStatement is an expression that does not start as a block or a declaration does.
type ExpressionStatement struct {
	_          struct{} `parser:"(?! '{' | 'function' | 'async' (?! LineEnd) 'function' | 'class' | 'let' '[')"`
	Expression Expr     `parser:"@@:expression ';'"`
}

// VariableDeclaration is var a = b, c. In the head of a for it has no semicolon.
type VariableDeclaration struct {
	Kind         VariableKind         `parser:"@('var' | 'let' | 'const')"`
	Declarations []VariableDeclarator `parser:"@@ (',' @@)* ((?= +ForHead) | (?! +ForHead) ';')"`
}

// VariableKind is the keyword of a declaration.
type VariableKind uint8

// The kinds of variable.
const (
	Var   VariableKind = iota + 1 //lrtag:spelled "var"
	Let                           //lrtag:spelled "let"
	Const                         //lrtag:spelled "const"
)

// VariableDeclarator is a = b. A pattern needs a value, or a loop to give it one.
type VariableDeclarator struct {
	ID   Pattern `parser:"(@@:Identifier | @@:destructuring:+Binding (?= '=' | 'in' | 'of'))"`
	Init Expr    `parser:"('=' @@:assignment (?! +ForHead 'of'))?"`
}

// BlockStatement is { a; b }.
type BlockStatement struct {
	Body []Statement `parser:"'{' @@:statement* '}'"`
}

// EmptyStatement is a semicolon alone.
type EmptyStatement struct {
	_ struct{} `parser:"';'"`
}

// DebuggerStatement is debugger.
type DebuggerStatement struct {
	_ struct{} `parser:"'debugger' ';'"`
}

// IfStatement is if (a) b; else c. An else belongs to the nearest if.
type IfStatement struct {
	Test       Expr      `parser:"'if' '(' @@:expression ')'"`
	Consequent Statement `parser:"(@@:action | (?= 'var' | 'function' (?! '*')) @@:declaration)"`
	Alternate  Statement `parser:"('else' (@@:action | (?= 'var' | 'function' (?! '*')) @@:declaration) | (?! 'else'))"`
}

// LabeledStatement is a: b.
type LabeledStatement struct {
	Label *Identifier `parser:"@@ ':'"`
	Body  Statement   `parser:"(@@:action | (?= 'var' | 'function' (?! '*')) @@:declaration)"`
}

// Nested is the statement that a loop or a with runs.
type Nested struct {
	Body Statement `parser:"(@@:action | (?= 'var') @@:VariableDeclaration)"`
}

// WithStatement is with (a) b.
type WithStatement struct {
	Object Expr `parser:"'with' '(' @@:expression ')'"`
	Nested
}

// WhileStatement is while (a) b.
type WhileStatement struct {
	Test Expr `parser:"'while' '(' @@:expression ')'"`
	Nested
}

// DoWhileStatement is do a; while (b). It needs no semicolon, even within a line.
type DoWhileStatement struct {
	_ struct{} `parser:"'do'"`
	Nested
	Test Expr `parser:"'while' '(' @@:expression ')' (';' | (?! ';'))"`
}

// ForStatement is for (a; b; c) d. Its Init is a *[VariableDeclaration], an [Expr] or nil.
type ForStatement struct {
	Init   any  `parser:"'for' '(' (@@:VariableDeclaration:+ForHead | (?! 'let' '[') @@:expression:+ForHead)? ';'"`
	Test   Expr `parser:"@@:expression? ';'"`
	Update Expr `parser:"@@:expression? ')'"`
	Nested
}

// ForInStatement is for (a in b) c. Its Left is a *[VariableDeclaration] or a [Pattern].
type ForInStatement struct {
	Left  any  `parser:"'for' '(' (@@:VariableDeclaration:+ForHead | (?! 'let' '[') @@:target)"`
	Right Expr `parser:"'in' @@:expression ')'"`
	Nested
}

// ForOfStatement is for (a of b) c. Its Left is a *[VariableDeclaration] or a [Pattern].
type ForOfStatement struct {
	Await bool `parser:"'for' ((?= +Await) @'await')?"`
	Left  any  `parser:"'(' (@@:VariableDeclaration:+ForHead | (?! 'let') @@:target)"`
	Right Expr `parser:"'of' @@:assignment ')'"`
	Nested
}

// ReturnStatement is return a.
type ReturnStatement struct {
	Argument Expr `parser:"'return' ((?! LineEnd) @@:expression)? ';'"`
}

// ThrowStatement is throw a.
type ThrowStatement struct {
	Argument Expr `parser:"'throw' (?! LineEnd) @@:expression ';'"`
}

// BreakStatement is break a.
type BreakStatement struct {
	Label *Identifier `parser:"'break' ((?! LineEnd) @@)? ';'"`
}

// ContinueStatement is continue a.
type ContinueStatement struct {
	Label *Identifier `parser:"'continue' ((?! LineEnd) @@)? ';'"`
}

// SwitchStatement is switch (a) { case b: c }.
type SwitchStatement struct {
	Discriminant Expr         `parser:"'switch' '(' @@:expression ')'"`
	Cases        []SwitchCase `parser:"'{' @@* '}'"`
}

// SwitchCase is case a: b. The default has no Test.
type SwitchCase struct {
	Test       Expr        `parser:"('case' @@:expression | 'default') ':'"`
	Consequent []Statement `parser:"@@:statement*"`
}

// TryStatement is try {} catch {} finally {}, with at least one of the two.
type TryStatement struct {
	Block     *BlockStatement `parser:"'try' @@"`
	Handler   *CatchClause    `parser:"( @@?"`
	Finalizer *BlockStatement `parser:"('finally' @@)? )!"`
}

// CatchClause is catch (a) {}.
type CatchClause struct {
	Param Pattern         `parser:"'catch' ('(' @@:binding:+Binding ')')?"`
	Body  *BlockStatement `parser:"@@"`
}
