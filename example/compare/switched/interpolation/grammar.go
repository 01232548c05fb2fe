// Package interpolation is a participle grammar for strings that hold expressions, on a stateful lexer.
package interpolation

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//lrtag:start
type Lines struct {
	Strings []*String `@@*`
}

type String struct {
	Pos   lexer.Position
	Parts []*Part `"\"" @@* "\""`
}

type Part struct {
	Escape string `  @Escape`
	Expr   *Expr  `| "${" @@ "}"`
	Text   string `| @Text`
}

type Expr struct {
	Left     *Operand `@@`
	Operator string   `( @Operator`
	Right    *Expr    `  @@ )?`
}

type Operand struct {
	String *String  `  @@`
	Path   []string `| @Name ("." @Name)*`
}

var rules = lexer.Rules{
	"Root": {
		{Name: "Open", Pattern: `"`, Action: lexer.Push("String")},
		{Name: "space", Pattern: `\s+`},
	},
	"String": {
		{Name: "Escape", Pattern: `\\.`},
		{Name: "Close", Pattern: `"`, Action: lexer.Pop()},
		{Name: "Enter", Pattern: `\$\{`, Action: lexer.Push("Code")},
		{Name: "Text", Pattern: `\$|[^$"\\]+`},
	},
	"Code": {
		lexer.Include("Root"),
		{Name: "Operator", Pattern: `[-+|]`},
		{Name: "Dot", Pattern: `\.`},
		{Name: "Name", Pattern: `\w+`},
		{Name: "Leave", Pattern: `\}`, Action: lexer.Pop()},
	},
}

var Old = participle.MustBuild[Lines](participle.Lexer(lexer.MustStateful(rules)))

//go:generate lrtag
//lrtag:match first
//lrtag:token Open `"` push String
//lrtag:skip space `\s+`
//lrtag:mode String
//lrtag:token Escape `\\.`
//lrtag:token Close `"` pop
//lrtag:token Enter `\$\{` push Code
//lrtag:token Text `\$|[^$"\\]+`
//lrtag:mode Code
//lrtag:include Root
//lrtag:token Operator `[-+|]`
//lrtag:token Dot `\.`
//lrtag:token Name `\w+`
//lrtag:token Leave `\}` pop
