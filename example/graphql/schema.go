package graphql

// TypeSystemDefinition defines or extends the schema, a type or a directive.
//
// Where its braces are optional, (?! '{') keeps them from being read as a [Shorthand] query.
type TypeSystemDefinition interface {
	Definition
	typeSystem()
}

// SchemaDefinition names the types at which operations start.
type SchemaDefinition struct {
	Pos int
	Described
	Directives []*Directive[Const] `parser:"'schema' @@*"`
	Roots      []*RootOperation    `parser:"'{' @@+ '}'"`
}

// RootOperation names the type at which one type of operation starts.
type RootOperation struct {
	Pos       int
	Operation OperationType `parser:"@('query' | 'mutation' | 'subscription')"`
	Type      *TypeName     `parser:"':' @@"`
}

// ScalarDefinition defines a leaf type.
type ScalarDefinition struct {
	Pos int
	Described
	Name       string              `parser:"'scalar' @Name"`
	Directives []*Directive[Const] `parser:"@@*"`
}

// ObjectDefinition defines a type with fields.
type ObjectDefinition struct {
	Pos int
	Described
	Name       string              `parser:"'type' @Name"`
	Interfaces []*TypeName         `parser:"('implements' '&'? @@ ('&' @@)*)?"`
	Directives []*Directive[Const] `parser:"@@*"`
	Fields     []*FieldDefinition  `parser:"('{' @@+ '}' | (?! '{'))"`
}

// InterfaceDefinition defines fields that other types promise to have.
type InterfaceDefinition struct {
	Pos int
	Described
	Name       string              `parser:"'interface' @Name"`
	Interfaces []*TypeName         `parser:"('implements' '&'? @@ ('&' @@)*)?"`
	Directives []*Directive[Const] `parser:"@@*"`
	Fields     []*FieldDefinition  `parser:"('{' @@+ '}' | (?! '{'))"`
}

// FieldDefinition is a field of an object or interface.
type FieldDefinition struct {
	Pos int
	Described
	Name       string                  `parser:"@Name"`
	Arguments  []*InputValueDefinition `parser:"('(' @@+ ')')?"`
	Type       *Type                   `parser:"':' @@"`
	Directives []*Directive[Const]     `parser:"@@*"`
}

// UnionDefinition defines a choice of object types.
type UnionDefinition struct {
	Pos int
	Described
	Name       string              `parser:"'union' @Name"`
	Directives []*Directive[Const] `parser:"@@*"`
	Members    []*TypeName         `parser:"('=' '|'? @@ ('|' @@)*)?"`
}

// EnumDefinition defines a choice of names.
type EnumDefinition struct {
	Pos int
	Described
	Name       string                 `parser:"'enum' @Name"`
	Directives []*Directive[Const]    `parser:"@@*"`
	Values     []*EnumValueDefinition `parser:"('{' @@+ '}' | (?! '{'))"`
}

// EnumValueDefinition is one name of an enum.
type EnumValueDefinition struct {
	Pos int
	Described
	Name       string              `parser:"(?! 'true' | 'false' | 'null') @Name"`
	Directives []*Directive[Const] `parser:"@@*"`
}

// InputDefinition defines the type of an [Object] value.
type InputDefinition struct {
	Pos int
	Described
	Name       string                  `parser:"'input' @Name"`
	Directives []*Directive[Const]     `parser:"@@*"`
	Fields     []*InputValueDefinition `parser:"('{' @@+ '}' | (?! '{'))"`
}

// InputValueDefinition declares an argument, or a field of an input.
type InputValueDefinition struct {
	Pos int
	Described
	Name       string              `parser:"@Name"`
	Type       *Type               `parser:"':' @@"`
	Default    Const               `parser:"('=' @@)?"`
	Directives []*Directive[Const] `parser:"@@*"`
}

// DirectiveDefinition defines a directive. Its Name has no at sign.
type DirectiveDefinition struct {
	Pos int
	Described
	Name       string                  `parser:"'directive' '@' @Name"`
	Arguments  []*InputValueDefinition `parser:"('(' @@+ ')')?"`
	Directives []*Directive[Const]     `parser:"@@*"`
	Repeatable bool                    `parser:"@'repeatable'?"`
	Locations  []*DirectiveLocation    `parser:"'on' '|'? @@ ('|' @@)*"`
}

// DirectiveLocation is a place where a directive may be used.
type DirectiveLocation struct {
	Pos  int
	Name string `parser:"@('QUERY' | 'MUTATION' | 'SUBSCRIPTION' | 'FIELD' | 'FRAGMENT_DEFINITION' | 'FRAGMENT_SPREAD' | 'INLINE_FRAGMENT' | 'VARIABLE_DEFINITION' | 'SCHEMA' | 'SCALAR' | 'OBJECT' | 'FIELD_DEFINITION' | 'ARGUMENT_DEFINITION' | 'INTERFACE' | 'UNION' | 'ENUM' | 'ENUM_VALUE' | 'INPUT_OBJECT' | 'INPUT_FIELD_DEFINITION' | 'DIRECTIVE_DEFINITION')"`
}

func (*SchemaDefinition) definition()    {}
func (*ScalarDefinition) definition()    {}
func (*ObjectDefinition) definition()    {}
func (*InterfaceDefinition) definition() {}
func (*UnionDefinition) definition()     {}
func (*EnumDefinition) definition()      {}
func (*InputDefinition) definition()     {}
func (*DirectiveDefinition) definition() {}

func (*SchemaDefinition) typeSystem()    {}
func (*ScalarDefinition) typeSystem()    {}
func (*ObjectDefinition) typeSystem()    {}
func (*InterfaceDefinition) typeSystem() {}
func (*UnionDefinition) typeSystem()     {}
func (*EnumDefinition) typeSystem()      {}
func (*InputDefinition) typeSystem()     {}
func (*DirectiveDefinition) typeSystem() {}
