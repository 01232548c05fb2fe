package javascript

//lint:file-ignore U1000 Only tags and directives name the unions.

// Expr is any expression, and also what only stands among them, such as a [SpreadElement].
type Expr interface{ exprNode() }

// The grammar has several levels of expression where the tree has one. Each holds those before it.
//
//lrtag:union literal *StringLiteral *NumericLiteral *RegExpLiteral *BooleanLiteral *NullLiteral *TemplateLiteral
//lrtag:union access *MemberExpression *IndexExpression *ParenthesizedExpression
//lrtag:union reference *Identifier access
//lrtag:union definition *ArrayExpression *ObjectExpression *FunctionExpression *ClassExpression
//lrtag:union call *CallExpression *NewExpression *ImportExpression *TaggedTemplateExpression
//lrtag:union operand literal reference definition call *ThisExpression *Super *MetaProperty
//lrtag:union unary operand *UnaryExpression *AwaitExpression *PrefixExpression *PostfixExpression
//lrtag:union binary unary *BinaryExpression *LogicalExpression
//lrtag:union assignment binary *ConditionalExpression *AssignmentExpression *ArrowFunctionExpression *YieldExpression
//lrtag:union expression assignment *SequenceExpression
type (
	literal    Expr
	access     Expr
	reference  Expr
	definition Expr
	call       Expr
	operand    Expr
	unary      Expr
	binary     Expr
	assignment Expr
	expression Expr
)

// Identifier is the name of a variable or a label.
type Identifier struct {
	Name string `parser:"@(Word | EscapedWord | (?! +Yield) 'yield' | (?! +Await) 'await')"`
}

// PrivateIdentifier is a name such as #x, with its sign.
type PrivateIdentifier struct {
	Name string `parser:"@PrivateWord"`
}

// StringLiteral is a string as it is written, with its quotes.
type StringLiteral struct {
	Raw string `parser:"@String"`
}

// NumericLiteral is a number or a BigInt, as it is written.
type NumericLiteral struct {
	Raw string `parser:"@Number"`
}

// RegExpLiteral is a regular expression with its slashes and flags.
type RegExpLiteral struct {
	Raw string `parser:"@RegExp"`
}

// BooleanLiteral is true or false.
type BooleanLiteral struct {
	Value bool `parser:"@('true' | 'false')"`
}

// NullLiteral is null.
type NullLiteral struct {
	_ struct{} `parser:"'null'"`
}

// TemplateLiteral is `a`, or `a${b}c${d}e` with the head `a${. Each text keeps its marks.
type TemplateLiteral struct {
	Head  string         `parser:"@Template | @TemplateHead"`
	Spans []TemplateSpan `parser:"@@*"`
	Last  Expr           `parser:"@@:expression:-ForHead"`
	Tail  string         `parser:"@TemplateTail"`
}

// TemplateSpan is b}c${ inside a template.
type TemplateSpan struct {
	Expression Expr   `parser:"@@:expression:-ForHead"`
	Text       string `parser:"@TemplateMiddle"`
}

// ThisExpression is this.
type ThisExpression struct {
	_ struct{} `parser:"'this'"`
}

// Super is super.
type Super struct {
	_ struct{} `parser:"'super' (?= '(' | '.' | '[')"`
}

// MetaProperty is new.target or import.meta.
type MetaProperty struct {
	Name string `parser:"@('new' '.' 'target' | 'import' '.' 'meta')"`
}

// ParenthesizedExpression is (a).
type ParenthesizedExpression struct {
	Expression Expr `parser:"'(' @@:expression:-ForHead ')'"`
}

// element is what an array or a list of arguments holds.
//
//lrtag:union element assignment *SpreadElement
type element Expr

// SpreadElement is ...a.
type SpreadElement struct {
	Argument Expr `parser:"'...' @@:assignment"`
}

// Elision is the hole in [a, , b].
type Elision struct {
	_ struct{} `parser:"','"`
}

// ArrayExpression is [a, ...b].
type ArrayExpression struct {
	Elements []Expr `parser:"'[' (@@:element:-ForHead ',' | @@:Elision)* @@:element:-ForHead? ']'"`
}

// ObjectExpression is {a: b, c, d() {}, ...e}.
type ObjectExpression struct {
	Properties []ObjectMember `parser:"'{' (@@:-ForHead (',' @@:-ForHead)* ','?)? '}'"`
}

// ObjectMember is what an object holds.
//
//lrtag:union ObjectMember *Property *ShorthandProperty *Method *SpreadElement
type ObjectMember any

// Property is a: b.
type Property struct {
	PropertyKey
	Value Expr `parser:"':' @@:assignment"`
}

// ShorthandProperty is the a of {a}.
type ShorthandProperty struct {
	Key *Identifier `parser:"@@"`
}

// PropertyKey is the name of a property, which is computed if it stands in brackets.
type PropertyKey struct {
	Computed bool `parser:"( @'['"`
	Key      Expr `parser:"@@:assignment:-ForHead:-Binding ']' | @@:propertyName )"`
}

//lrtag:union propertyName *IdentifierName *StringLiteral *NumericLiteral *PrivateIdentifier
type propertyName Expr

// IdentifierName is any word, reserved or not.
type IdentifierName struct {
	Name string `parser:"@(Word:any | EscapedWord)"`
}

// MemberExpression is a.b or a?.b.
type MemberExpression struct {
	Object   Expr   `parser:"@@:operand" prec:"left 21"`
	Optional bool   `parser:"('.' | @'?.')"`
	Property string `parser:"@(Word:any | EscapedWord | PrivateWord)"`
}

// IndexExpression is a[b] or a?.[b].
type IndexExpression struct {
	Object   Expr `parser:"@@:operand" prec:"left 21"`
	Optional bool `parser:"@'?.'?"`
	Property Expr `parser:"'[' @@:expression:-ForHead ']'"`
}

// CallExpression is a(b) or a?.(b).
type CallExpression struct {
	Callee    Expr   `parser:"@@:operand" prec:"left 21"`
	Optional  bool   `parser:"@'?.'?"`
	Arguments []Expr `parser:"'(' (@@:element:-ForHead (',' @@:element:-ForHead)* ','?)? ')'"`
}

// NewExpression is new a(b) or new a. It takes the first arguments that follow.
type NewExpression struct {
	Callee    Expr   `parser:"'new' @@:operand" prec:"20"`
	Arguments []Expr `parser:"('(' (@@:element:-ForHead (',' @@:element:-ForHead)* ','?)? ')')?" prec:"22 '('"`
}

// TaggedTemplateExpression is a`b`.
type TaggedTemplateExpression struct {
	Tag   Expr             `parser:"@@:operand" prec:"left 21"`
	Quasi *TemplateLiteral `parser:"@@"`
}

// ImportExpression is import(a, b).
type ImportExpression struct {
	Source  Expr `parser:"'import' '(' @@:assignment:-ForHead"`
	Options Expr `parser:"(',' @@:assignment:-ForHead)? ','? ')'"`
}

// PrefixExpression is ++a or --a.
type PrefixExpression struct {
	Operator Operator `parser:"@('++' | '--')"`
	Argument Expr     `parser:"@@:reference"`
}

// PostfixExpression is a++ or a--.
type PostfixExpression struct {
	Argument Expr     `parser:"@@:reference (?! LineEnd)"`
	Operator Operator `parser:"@('++' | '--')"`
}

// UnaryExpression is -a or typeof a. It needs parentheses to be the base of a power.
type UnaryExpression struct {
	Operator Operator `parser:"@('!' | '~' | '+' | '-' | 'typeof' | 'void' | 'delete')"`
	Argument Expr     `parser:"@@:unary (?! '**')"`
}

// AwaitExpression is await a.
type AwaitExpression struct {
	Argument Expr `parser:"(?= +Await) 'await' @@:unary (?! '**')"`
}

// BinaryExpression is a + b. In the head of a for, in is no operator.
type BinaryExpression struct {
	Left     Expr     `parser:"(@@:binary | @@:PrivateIdentifier (?= 'in')) (?! +ForHead 'in')"`
	Operator Operator `prec:"left 3 '|'; left 4 '^'; left 5 '&'; left 6 '==' '!=' '===' '!=='; left 7 '<' '>' '<=' '>=' 'in' 'instanceof'; left 8 '<<' '>>' '>>>'; left 9 '+' '-'; left 10 '*' '/' '%'; right 11 '**'"`
	Right    Expr     `parser:"@@:binary"`
}

// LogicalExpression is a && b, which may leave b unevaluated.
type LogicalExpression struct {
	Left     Expr     `parser:"@@:binary"`
	Operator Operator `prec:"left 1 '||' '??'; left 2 '&&'"`
	Right    Expr     `parser:"@@:binary"`
}

// ConditionalExpression is a ? b : c.
type ConditionalExpression struct {
	Test       Expr `parser:"@@:binary ('?' | Question)"`
	Consequent Expr `parser:"@@:assignment:-ForHead ':'"`
	Alternate  Expr `parser:"@@:assignment"`
}

// AssignmentExpression is a = b, [a] = b or a += b.
type AssignmentExpression struct {
	Left     Pattern  `parser:"(@@:reference | @@:destructuring (?= '='))"`
	Operator Operator `parser:"@('=' | '+=' | '-=' | '*=' | '/=' | '%=' | '**=' | '<<=' | '>>=' | '>>>=' | '&=' | '^=' | '|=' | '&&=' | '||=' | '??=')"`
	Right    Expr     `parser:"@@:assignment"`
}

// YieldExpression is yield, yield a or yield* a.
type YieldExpression struct {
	Delegate bool `parser:"(?= +Yield) 'yield' ( (?! LineEnd) @'*'?"`
	Argument Expr `parser:"@@:assignment )?"`
}

// SequenceExpression is a, b.
type SequenceExpression struct {
	Expressions []Expr `parser:"@@:assignment (',' @@:assignment)+"`
}
