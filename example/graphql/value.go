package graphql

// Value is a value that may hold variables.
//
//lrtag:union Value *Variable *Int *Float *String *Boolean *Null *Enum *List[Value] *Object[Value]
type Value interface{ value() }

// Const is a value without variables. It is the specification's Value[Const], and the generic
// types below pass it down in the same way.
//
//lrtag:union Const *Int *Float *String *Boolean *Null *Enum *List[Const] *Object[Const]
type Const interface{ Value }

// Variable is the use of a variable. Its Name has no dollar sign.
type Variable struct {
	Pos  int
	Name string `parser:"'$' @Name"`
}

// Int is an integer. It stays text, since only the schema knows its range.
type Int struct {
	Pos  int
	Text string `parser:"@Int"`
}

// Float is a number with a fraction or an exponent.
type Float struct {
	Pos  int
	Text string `parser:"@Float"`
}

// String is a string or a block string.
type String struct {
	Pos   int
	Value string `parser:"@(String | BlockString)"`
}

// Boolean is true or false.
type Boolean struct {
	Pos   int
	Value bool `parser:"@('true' | 'false')"`
}

// Null is null.
type Null struct {
	Pos int
	_   struct{} `parser:"'null'"`
}

// Enum is any other name.
type Enum struct {
	Pos  int
	Name string `parser:"@Name"`
}

// List is some values in brackets.
type List[V Value] struct {
	Pos    int
	Values []V `parser:"'[' @@* ']'"`
}

// Object keeps its fields in source order, repeated names included.
type Object[V Value] struct {
	Pos    int
	Fields []*Argument[V] `parser:"'{' @@* '}'"`
}

// Argument is a name with a value, in parentheses or in an [Object].
type Argument[V Value] struct {
	Pos   int
	Name  string `parser:"@Name ':'"`
	Value V      `parser:"@@"`
}

// Directive is the use of a directive. Its Name has no at sign.
type Directive[V Value] struct {
	Pos       int
	Name      string         `parser:"'@' @Name"`
	Arguments []*Argument[V] `parser:"('(' @@+ ')')?"`
}

func (*Variable) value()  {}
func (*Int) value()       {}
func (*Float) value()     {}
func (*String) value()    {}
func (*Boolean) value()   {}
func (*Null) value()      {}
func (*Enum) value()      {}
func (*List[V]) value()   {}
func (*Object[V]) value() {}
