package graphql

// ExecutableDefinition is an *Operation or a *Fragment.
type ExecutableDefinition interface {
	Definition
	executable()
}

// OperationType says what an operation does.
type OperationType string

// The types of operation.
const (
	Shorthand    OperationType = "" // A query that is only its selections.
	Query        OperationType = "query"
	Mutation     OperationType = "mutation"
	Subscription OperationType = "subscription"
)

// Operation is a query, a mutation or a subscription.
type Operation struct {
	Pos int
	_   struct{} `parser:"("`
	Described
	Type       OperationType         `parser:"@('query' | 'mutation' | 'subscription')"`
	Name       string                `parser:"@Name?"`
	Variables  []*VariableDefinition `parser:"('(' @@+ ')')?"`
	Directives []*Directive[Value]   `parser:"@@* )?"`
	Selections []Selection           `parser:"'{' @@+ '}'"`
}

// Fragment gives a name to some selections.
type Fragment struct {
	Pos int
	Described
	Name       string                `parser:"'fragment' (?! 'on') @Name"`
	Variables  []*VariableDefinition `parser:"('(' @@+ ')')?"`
	On         *TypeName             `parser:"'on' @@"`
	Directives []*Directive[Value]   `parser:"@@*"`
	Selections []Selection           `parser:"'{' @@+ '}'"`
}

// VariableDefinition declares a variable. Its Name has no dollar sign.
type VariableDefinition struct {
	Pos int
	Described
	Name       string              `parser:"'$' @Name"`
	Type       *Type               `parser:"':' @@"`
	Default    Const               `parser:"('=' @@)?"`
	Directives []*Directive[Const] `parser:"@@*"`
}

// Selection is a *Field, *FragmentSpread or *InlineFragment.
type Selection interface{ selection() }

// Field asks for one field. Its Alias is empty unless one is written.
type Field struct {
	Pos        int
	Alias      string              `parser:"(@Name ':')?"`
	Name       string              `parser:"@Name"`
	Arguments  []*Argument[Value]  `parser:"('(' @@+ ')')?"`
	Directives []*Directive[Value] `parser:"@@*"`
	Selections []Selection         `parser:"('{' @@+ '}')?"`
}

// FragmentSpread refers to a [Fragment].
type FragmentSpread struct {
	Pos        int
	Name       string              `parser:"'...' @Name"`
	Directives []*Directive[Value] `parser:"@@*"`
}

// InlineFragment groups selections. On is nil if they apply to any type.
type InlineFragment struct {
	Pos        int
	On         *TypeName           `parser:"'...' ('on' @@)?"`
	Directives []*Directive[Value] `parser:"@@*"`
	Selections []Selection         `parser:"'{' @@+ '}'"`
}

func (*Operation) definition() {}
func (*Fragment) definition()  {}

func (*Operation) executable() {}
func (*Fragment) executable()  {}

func (*Field) selection()          {}
func (*FragmentSpread) selection() {}
func (*InlineFragment) selection() {}
