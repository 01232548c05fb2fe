// Package microc is a participle grammar for a small C, with a dangling else and == as two tokens.
package microc

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//lrtag:start
type Program struct {
	Declarations []*Declaration `@@*`
}

type Declaration struct {
	Function *Function `  @@`
	Variable *Variable `| @@ ";"`
}

type Variable struct {
	Type string `@("int" | "char")`
	Name string `@Ident`
	Size *int   `("[" @Int "]")?`
}

type Function struct {
	Pos    lexer.Position
	Result string      `@("int" | "char" | "void")`
	Name   string      `@Ident`
	Params []*Variable `"(" (@@ ("," @@)*)? ")"`
	Locals []*Variable `"{" (@@ ";")*`
	Body   []*Stmt     `@@* "}"`
}

type Stmt struct {
	If     *If     `  @@`
	While  *While  `| @@`
	Return *Return `| @@`
	Block  []*Stmt `| "{" @@* "}"`
	Expr   *Expr   `| @@ ";"`
	Empty  bool    `| @";"`
}

type If struct {
	Test *Expr `"if" "(" @@ ")"`
	Then *Stmt `@@`
	Else *Stmt `("else" @@)?`
}

type While struct {
	Test *Expr `"while" "(" @@ ")"`
	Body *Stmt `@@`
}

type Return struct {
	Value *Expr `"return" @@? ";"`
}

type Expr struct {
	Left  *Comparison `@@`
	Value *Expr       `("=" @@)?`
}

type Comparison struct {
	Left     *Sum        `@@`
	Operator string      `( @("=" "=" | "!" "=" | "<" "="? | ">" "="?)`
	Right    *Comparison `  @@ )?`
}

type Sum struct {
	Left     *Unary `@@`
	Operator string `( @("+" | "-" | "*" | "/")`
	Right    *Sum   `  @@ )?`
}

type Unary struct {
	Operator string   `( @("!" | "-")`
	Operand  *Unary   `  @@ )`
	Primary  *Primary `| @@`
}

type Primary struct {
	Number *int   `  @Int`
	Call   *Call  `| @@`
	Name   string `| @Ident`
	Index  *Expr  `  ("[" @@ "]")?`
	Group  *Expr  `| "(" @@ ")"`
}

type Call struct {
	Name      string  `@Ident`
	Arguments []*Expr `"(" (@@ ("," @@)*)? ")"`
}

var Old = participle.MustBuild[Program](participle.UseLookahead(2))

//go:generate lrtag
//lrtag:overlap "char" "if" "int" "return" "while"
//lrtag:prefer first
