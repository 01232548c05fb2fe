package javascript

// Function is the parameters and the body of any function but an arrow. What comes before it says whether yield and await are operators in it.
type Function struct {
	Params []Pattern       `parser:"'(' (@@:parameter:+Binding ',')* (@@:parameter:+Binding | @@:RestElement:+Binding)? ')'"`
	Body   *BlockStatement `parser:"@@:-ForHead"`
}

// FunctionDeclaration is function a() {}. Only after export default may it lack its name.
type FunctionDeclaration struct {
	Async     bool        `parser:"(@'async' (?! LineEnd))? 'function'"`
	Generator bool        `parser:"@'*'?"`
	ID        *Identifier `parser:"(@@ | (?= +Default))"`
	Function  `parser:"@@:Yield=Generator:Await=Async:-Default"`
}

// FunctionExpression is function () {}.
type FunctionExpression struct {
	Async     bool        `parser:"(@'async' (?! LineEnd))? 'function'"`
	Generator bool        `parser:"@'*'?"`
	ID        *Identifier `parser:"@@:Yield=Generator:Await=Async?"`
	Function  `parser:"@@:Yield=Generator:Await=Async"`
}

// ArrowFunctionExpression is (a, b) => c. Its Body is a *[BlockStatement] or an [Expr].
type ArrowFunctionExpression struct {
	Async  bool      `parser:"(@'async' (?! LineEnd))?"`
	Params []Pattern `parser:"(@@:Identifier | '(' (@@:parameter ',')* (@@:parameter | @@:RestElement)? ')')"`
	Body   any       `parser:"(?! LineEnd) '=>' (@@:BlockStatement:-ForHead:-Yield:Await=Async | (?! '{') @@:assignment:-Yield:Await=Async)"`
}

// Method is a() {}, get a() {} or async *a() {}.
type Method struct {
	Kind      MethodKind `parser:"( @('get' | 'set')"`
	Async     bool       `parser:"| (@'async' (?! LineEnd))?"`
	Generator bool       `parser:"@'*'? )"`
	PropertyKey
	Function `parser:"@@:Yield=Generator:Await=Async"`
}

// MethodKind tells accessors from other methods.
type MethodKind uint8

// The kinds of method.
const (
	PlainMethod MethodKind = iota
	Getter                 //lrtag:spelled "get"
	Setter                 //lrtag:spelled "set"
)

// Class is what follows the name of a class.
type Class struct {
	SuperClass Expr          `parser:"('extends' @@:operand)?"`
	Body       []ClassMember `parser:"'{' (@@:-ForHead | ';')* '}'"`
}

// ClassDeclaration is class A {}. Only after export default may it lack its name.
type ClassDeclaration struct {
	ID    *Identifier `parser:"'class' (@@ | (?= +Default))"`
	Class `parser:"@@:-Default"`
}

// ClassExpression is class {}.
type ClassExpression struct {
	ID    *Identifier `parser:"'class' @@?"`
	Class `parser:"@@"`
}

// ClassMember is what a class holds.
//
//lrtag:union ClassMember *MethodDefinition *PropertyDefinition *StaticBlock
type ClassMember any

// MethodDefinition is a method of a class, or its constructor.
type MethodDefinition struct {
	Static bool `parser:"@'static'?"`
	Method
}

// PropertyDefinition is a field of a class.
type PropertyDefinition struct {
	Static bool `parser:"@'static'?"`
	PropertyKey
	Value Expr `parser:"('=' @@:assignment:-Yield:-Await)? ';'"`
}

// StaticBlock is static {}.
type StaticBlock struct {
	Body []Statement `parser:"'static' '{' @@:statement:-Yield:-Await* '}'"`
}
