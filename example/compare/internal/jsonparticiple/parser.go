// Package jsonparticiple parses JSON with participle and its regexp lexer.
package jsonparticiple

import (
	"errors"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Parser holds the compiled grammar.
type Parser struct {
	grammar *participle.Parser[Value]
}

// New compiles the grammar.
func New() *Parser {
	tokens := lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Punct", Pattern: `[{}\[\]:,]`},
		{Name: "String", Pattern: `"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"`},
		{Name: "Number", Pattern: `-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?`},
		{Name: "space", Pattern: `[ \t\r\n]+`}, // The lexer drops rules named in lower case.
		{Name: "Keyword", Pattern: `true|false|null`},
	})
	return &Parser{participle.MustBuild[Value](
		participle.Lexer(tokens),
		participle.Union[Value](&object{}, &array{}, &text{}, &number{}, &boolean{}, &null{}),
	)}
}

// Parse returns the tree of src.
func (p *Parser) Parse(src string) (Value, error) {
	// A regexp reads invalid UTF-8 as U+FFFD, so the String pattern cannot refuse it.
	if !utf8.ValidString(src) {
		return nil, errors.New("invalid UTF-8")
	}
	value, err := p.grammar.ParseString("", src)
	if err != nil {
		return nil, err
	}
	return *value, nil
}
