// Package shell is two participle parsers over one lexer.
package shell

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//lrtag:start
type Script struct {
	Lines []*Pipeline `parser:"End? (@@ End)*"`
}

type Pipeline struct {
	Commands   []*Command `parser:"@@ ('|' @@)*"`
	Background bool       `parser:"@'&'?"`
}

//lrtag:start
type Command struct {
	Pos         lexer.Position
	Assignments []*Assignment `parser:"@@*"`
	Words       []string      `parser:"@(Word | Quoted)+"`
	Output      *string       `parser:"('>' @(Word | Quoted))?"`
}

type Assignment struct {
	Name  string `parser:"@Word '='"`
	Value string `parser:"@(Word | Quoted)"`
}

var options = []participle.Option{
	participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Word", Pattern: `[\w./*-]+`},
		{Name: "Quoted", Pattern: `"(\\.|[^"\\])*"`},
		{Name: "End", Pattern: `[\n;]\s*`},
		{Name: "Mark", Pattern: `[|&>=]`},
		{Name: "blank", Pattern: `[ \t]*`},
	})),
	participle.Unquote("Quoted"),
}

var (
	Old        = participle.MustBuild[Script](options...)
	OldCommand = participle.MustBuild[Command](options...)
)

//go:generate lrtag
//lrtag:match first
//lrtag:token Word `[\w./*-]+`
//lrtag:token Quoted `"(\\.|[^"\\])*"`
//lrtag:token End `[\n;]\s*`
//lrtag:token Mark `[|&>=]`
//lrtag:skip blank `[ \t]+`
//lrtag:unquote Quoted
