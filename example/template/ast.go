package main

import "io"

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

// Outside the braces everything is text, spaces included. The longest match
// wins, so a lone { is text, {{ opens an action and {{/* starts a comment.
//
//lrtag:token Text `[^{]+|\{`
//lrtag:token Open `\{\{` push Action
//lrtag:skip Comment `\{\{/\*(?s:.*?)\*/\}\}`

// A mode scans only its own classes, so even the dot needs one.
//
//lrtag:mode Action
//lrtag:token Close `\}\}` pop
//lrtag:token Ident `[\pL_][\pL\pN_]*`
//lrtag:token Dot `\.`
//lrtag:skip Space `\s+`

// Were these not reserved, a stray {{ end }} would be read as a name.
//
//lrtag:reserved "if" "else" "end" "range"

// Template is a whole file, or the body of an action.
//
//lrtag:start
type Template struct {
	Nodes []Node `parser:"@@*"`
}

// Node is a piece of a template.
type Node interface {
	render(out io.Writer, vars object) error
}

// Text is copied as it stands.
type Text struct {
	Text string `parser:"@Text"`
}

// Print is {{ user.name }}.
type Print struct {
	Value Path `parser:"'{{' @@ '}}'"`
}

// If chooses a body. A body can end at any {{, so the parser peeks at the word after it.
type If struct {
	Test Path     `parser:"'{{' 'if' @@ '}}'"`
	Then Template `parser:"@@"`
	Else Template `parser:"('{{' 'else' '}}' @@)? '{{' 'end' '}}'"`
}

// Range is {{ range item in list }}, and repeats its body.
type Range struct {
	Name string   `parser:"'{{' 'range' @Ident"`
	List Path     `parser:"'in' @@ '}}'"`
	Body Template `parser:"@@ '{{' 'end' '}}'"`
}

// Path is a variable, and the fields to follow from it.
type Path struct {
	Pos   Position
	Names []string `parser:"@Ident ('.' @Ident)*"`
}

// Position is a place in the input.
type Position struct {
	Filename     string
	Line, Column int
}
