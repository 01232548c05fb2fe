package graphql

// An extension must add something. Where each of its parts is optional, ( )! says so.

// SchemaExtension adds to a [SchemaDefinition].
type SchemaExtension struct {
	Pos        int
	Directives []*Directive[Const] `parser:"'extend' 'schema' ( @@*"`
	Roots      []*RootOperation    `parser:"('{' @@+ '}' | (?! '{')) )!"`
}

// ScalarExtension adds to a [ScalarDefinition].
type ScalarExtension struct {
	Pos        int
	Name       string              `parser:"'extend' 'scalar' @Name"`
	Directives []*Directive[Const] `parser:"@@+"`
}

// ObjectExtension adds to an [ObjectDefinition].
type ObjectExtension struct {
	Pos        int
	Name       string              `parser:"'extend' 'type' @Name"`
	Interfaces []*TypeName         `parser:"( ('implements' '&'? @@ ('&' @@)*)?"`
	Directives []*Directive[Const] `parser:"@@*"`
	Fields     []*FieldDefinition  `parser:"('{' @@+ '}' | (?! '{')) )!"`
}

// InterfaceExtension adds to an [InterfaceDefinition].
type InterfaceExtension struct {
	Pos        int
	Name       string              `parser:"'extend' 'interface' @Name"`
	Interfaces []*TypeName         `parser:"( ('implements' '&'? @@ ('&' @@)*)?"`
	Directives []*Directive[Const] `parser:"@@*"`
	Fields     []*FieldDefinition  `parser:"('{' @@+ '}' | (?! '{')) )!"`
}

// UnionExtension adds to a [UnionDefinition].
type UnionExtension struct {
	Pos        int
	Name       string              `parser:"'extend' 'union' @Name"`
	Directives []*Directive[Const] `parser:"( @@*"`
	Members    []*TypeName         `parser:"('=' '|'? @@ ('|' @@)*)? )!"`
}

// EnumExtension adds to an [EnumDefinition].
type EnumExtension struct {
	Pos        int
	Name       string                 `parser:"'extend' 'enum' @Name"`
	Directives []*Directive[Const]    `parser:"( @@*"`
	Values     []*EnumValueDefinition `parser:"('{' @@+ '}' | (?! '{')) )!"`
}

// InputExtension adds to an [InputDefinition].
type InputExtension struct {
	Pos        int
	Name       string                  `parser:"'extend' 'input' @Name"`
	Directives []*Directive[Const]     `parser:"( @@*"`
	Fields     []*InputValueDefinition `parser:"('{' @@+ '}' | (?! '{')) )!"`
}

// DirectiveExtension adds to a [DirectiveDefinition].
type DirectiveExtension struct {
	Pos        int
	Name       string              `parser:"'extend' 'directive' '@' @Name"`
	Directives []*Directive[Const] `parser:"@@+"`
}

func (*SchemaExtension) definition()    {}
func (*ScalarExtension) definition()    {}
func (*ObjectExtension) definition()    {}
func (*InterfaceExtension) definition() {}
func (*UnionExtension) definition()     {}
func (*EnumExtension) definition()      {}
func (*InputExtension) definition()     {}
func (*DirectiveExtension) definition() {}

func (*SchemaExtension) typeSystem()    {}
func (*ScalarExtension) typeSystem()    {}
func (*ObjectExtension) typeSystem()    {}
func (*InterfaceExtension) typeSystem() {}
func (*UnionExtension) typeSystem()     {}
func (*EnumExtension) typeSystem()      {}
func (*InputExtension) typeSystem()     {}
func (*DirectiveExtension) typeSystem() {}
