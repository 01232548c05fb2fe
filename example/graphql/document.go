package graphql

// Document holds definitions of every kind, in source order.
//
//lrtag:start
type Document struct {
	Pos         int
	Definitions []Definition `parser:"@@+"`
}

// QueryDocument is what a client sends.
//
//lrtag:start
type QueryDocument struct {
	Pos         int
	Definitions []ExecutableDefinition `parser:"@@+"`
}

// SchemaDocument is what a service offers.
//
//lrtag:start
type SchemaDocument struct {
	Pos         int
	Definitions []TypeSystemDefinition `parser:"@@+"`
}

// Definition is an [ExecutableDefinition] or a [TypeSystemDefinition].
type Definition interface{ definition() }

// Described gives a node its description, which is empty if there is none.
type Described struct {
	Description string `parser:"@(String | BlockString)?"`
}
