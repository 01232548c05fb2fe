// Package ini parses INI files.
package ini

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// File is the settings that precede any section, and then the sections.
//
//lrtag:start
type File struct {
	Globals  []*Setting `@@*`
	Sections []*Section `@@*`
}

// Section is a header, with an optional subsection, and its settings.
type Section struct {
	Name     string     `"[" @Word`
	Sub      *string    `@Quoted? "]"`
	Settings []*Setting `@@*`
}

// Setting gives a key one or more values.
type Setting struct {
	Key    string   `@Word`
	Append bool     `( @"+=" | "=" | ":" )`
	Values []*Value `@@ ( "," @@ )*`
}

// Value is text, a number with an optional unit, or a bare word.
type Value struct {
	Text   *string  `  @Quoted`
	Number *float64 `| @Number`
	Unit   string   `  @( "ms" | "s" | "KB" | "MB" | "%" )?`
	Word   *string  `| @Word`
}

// Lexer splits a file into tokens.
var Lexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "comment", Pattern: `[;#][^\n]*`},
	{Name: "Quoted", Pattern: `"(?:[^"\\\n]|\\.)*"`},
	{Name: "Number", Pattern: `-?\d+(?:\.\d+)?`},
	{Name: "Word", Pattern: `[A-Za-z_/][\w./-]*`},
	{Name: "Symbol", Pattern: `\+=|[\[\]=:,%]`},
	{Name: "space", Pattern: `\s+`},
})

// FileParser parses a File.
var FileParser = participle.MustBuild[File](
	participle.Lexer(Lexer),
	participle.Unquote("Quoted"),
)

//go:generate lrtag
//lrtag:match first
//lrtag:skip comment `[;#][^\n]*`
//lrtag:token Quoted `"(?:[^"\\\n]|\\.)*"`
//lrtag:token Number `-?\d+(?:\.\d+)?`
//lrtag:token Word `[A-Za-z_/][\w./-]*`
//lrtag:token Symbol `\+=|[\[\]=:,%]`
//lrtag:skip space `\s+`
//lrtag:unquote Quoted
//lrtag:overlap Word
//lrtag:lookahead any
//lrtag:prefer first
//lrtag:greedy
