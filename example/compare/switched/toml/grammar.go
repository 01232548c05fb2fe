// Package toml is a participle grammar in which a field may belong to a table or to the file.
package toml

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//lrtag:start
type File struct {
	Entries []*Entry `parser:"@@*"`
}

type Entry struct {
	Field *Field `parser:"  @@"`
	Table *Table `parser:"| @@"`
}

type Table struct {
	Many   bool     `parser:"'[' @'['?"`
	Path   []string `parser:"@Key ('.' @Key)* ']' ']'?"`
	Fields []*Field `parser:"@@*"`
}

type Field struct {
	Pos   lexer.Position
	Key   string `parser:"@(Key | Text) '='"`
	Value *Value `parser:"@@"`
}

type Value struct {
	Text   *string  `parser:"  @Text"`
	Date   *string  `parser:"| @Date"`
	Truth  *Truth   `parser:"| @('true' | 'false')"`
	Number *float64 `parser:"| @Number"`
	Items  []*Value `parser:"| '[' (@@ (',' @@)* ','?)? ']'"`
	Fields []*Field `parser:"| '{' (@@ (',' @@)*)? '}'"`
}

type Truth bool

func (t *Truth) Capture(words []string) error {
	*t = words[0] == "true"
	return nil
}

var tokens = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Date", Pattern: `\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?`},
	{Name: "Number", Pattern: `[-+]?\d+(\.\d+)?`},
	{Name: "Key", Pattern: `[A-Za-z_][\w-]*`},
	{Name: "Text", Pattern: `"[^"\n]*"|'[^'\n]*'`},
	{Name: "Mark", Pattern: `[][{}=.,]`},
	{Name: "Comment", Pattern: `#[^\n]*`},
	{Name: "Space", Pattern: `\s+`},
})

var Old = participle.MustBuild[File](participle.Lexer(tokens), participle.Elide("Comment", "Space"), participle.Unquote("Text"), participle.UseLookahead(2))

//go:generate lrtag
//lrtag:match first
//lrtag:token Date `\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?`
//lrtag:token Number `[-+]?\d+(\.\d+)?`
//lrtag:token Key `[A-Za-z_][\w-]*`
//lrtag:token Text `"[^"\n]*"|'[^'\n]*'`
//lrtag:token Mark `[][{}=.,]`
//lrtag:skip Comment `#[^\n]*`
//lrtag:skip Space `\s+`
//lrtag:unquote Text
//lrtag:prefer first
