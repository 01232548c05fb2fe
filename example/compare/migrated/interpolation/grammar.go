// Package interpolation parses message catalogs whose strings embed expressions.
package interpolation

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Catalog is a list of messages.
//
//lrtag:start
type Catalog struct {
	Messages []*Message `parser:"@@*"`
}

// Message is a named string with optional parameters.
type Message struct {
	Pos        lexer.Position
	Name       string   `parser:"@Name ( @'.' @Name )*"`
	Parameters []string `parser:"( '(' @Name ( ',' @Name )* ')' )?"`
	Text       *String  `parser:"'=' @@"`
}

// String is a quoted sequence of pieces.
type String struct {
	Pieces []*Piece `parser:"Open @@* Close"`
}

// Piece is literal text or something to substitute.
type Piece struct {
	Pos      lexer.Position
	Escape   string    `parser:"  @Escape"`
	Variable string    `parser:"| @Variable"`
	Pipeline *Pipeline `parser:"| '${' @@ '}'"`
	Text     string    `parser:"| @(Text | Dollar)+"`
}

// Pipeline is a value, the filters that it goes through, and a fallback.
type Pipeline struct {
	Value    *Value    `parser:"@@"`
	Filters  []*Filter `parser:"( '|' @@ )*"`
	Fallback *Pipeline `parser:"( '??' @@ )?"`
}

// Filter transforms a value.
type Filter struct {
	Name      string   `parser:"@Name"`
	Arguments []*Value `parser:"( '(' @@ ( ',' @@ )* ')' )?"`
}

// Value is a number, a nested string or a path.
type Value struct {
	Number *int     `parser:"  @Number"`
	String *String  `parser:"| @@"`
	Path   []string `parser:"| @Name ( '.' @Name )*"`
}

// CatalogParser parses a Catalog.
var CatalogParser = participle.MustBuild[Catalog](
	participle.Lexer(lexer.MustStateful(lexer.Rules{
		"Root": {
			{Name: "comment", Pattern: `#[^\n]*`},
			{Name: "Assign", Pattern: `=`},
			lexer.Include("Code"),
		},
		"Code": {
			{Name: "space", Pattern: `\s+`},
			{Name: "Open", Pattern: `"`, Action: lexer.Push("String")},
			{Name: "Number", Pattern: `\d+`},
			{Name: "Name", Pattern: `[\p{L}_][\p{L}\d_]*`},
			{Name: "Punct", Pattern: `[(),.]`},
		},
		"String": {
			{Name: "Escape", Pattern: `\\.`},
			{Name: "Close", Pattern: `"`, Action: lexer.Pop()},
			{Name: "Begin", Pattern: `\$\{`, Action: lexer.Push("Embedded")},
			{Name: "Variable", Pattern: `\$[a-z_]+`},
			{Name: "Dollar", Pattern: `\$`},
			{Name: "Text", Pattern: `[^"\\$]+`},
		},
		"Embedded": {
			{Name: "End", Pattern: `\}`, Action: lexer.Pop()},
			{Name: "Operator", Pattern: `\||\?\?`},
			lexer.Include("Code"),
		},
	})),
)

//go:generate lrtag
//lrtag:match first
//lrtag:skip comment `#[^\n]*`
//lrtag:token Assign `=`
//lrtag:include Code
//lrtag:mode Code
//lrtag:skip space `\s+`
//lrtag:token Open `"` push String
//lrtag:token Number `\d+`
//lrtag:token Name `[\p{L}_][\p{L}\d_]*`
//lrtag:token Punct `[(),.]`
//lrtag:mode String
//lrtag:token Escape `\\.`
//lrtag:token Close `"` pop
//lrtag:token Begin `\$\{` push Embedded
//lrtag:token Variable `\$[a-z_]+`
//lrtag:token Dollar `\$`
//lrtag:token Text `[^"\\$]+`
//lrtag:mode Embedded
//lrtag:token End `\}` pop
//lrtag:token Operator `\||\?\?`
//lrtag:include Code
//lrtag:lookahead any
//lrtag:prefer first
//lrtag:greedy
