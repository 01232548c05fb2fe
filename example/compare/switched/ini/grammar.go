// Package ini is a participle grammar with a simple lexer and bare tags.
package ini

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//lrtag:start
type File struct {
	Globals  []*Setting `@@*`
	Sections []*Section `@@*`
}

type Section struct {
	Pos      lexer.Position
	Name     string     `"[" @Word (@"." @Word)* "]"`
	Settings []*Setting `@@*`
}

type Setting struct {
	Key    string   `@Word ("=" | ":")`
	Text   *string  `( @Text`
	Number *float64 `| @Number`
	On     bool     `| @("on" | "yes") | "off" | "no" )`
}

var Old = participle.MustBuild[File](
	participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Word", Pattern: `[A-Za-z_][\w-]*`},
		{Name: "Text", Pattern: `"(\\.|[^"\\])*"`},
		{Name: "Number", Pattern: `-?\d+(\.\d+)?`},
		{Name: "Mark", Pattern: `[\[\]=:.]`},
		{Name: "remark", Pattern: `[;#].*`},
		{Name: "blank", Pattern: `\s+`},
	})),
	participle.Unquote("Text"),
)

//go:generate lrtag
//lrtag:match first
//lrtag:token Word `[A-Za-z_][\w-]*`
//lrtag:token Text `"(\\.|[^"\\])*"`
//lrtag:token Number `-?\d+(\.\d+)?`
//lrtag:token Mark `[\[\]=:.]`
//lrtag:skip remark `[;#].*`
//lrtag:skip blank `\s+`
//lrtag:unquote Text
