package main

//go:generate go run github.com/lrtag/lrtag/cmd/lrtag

// The indent directive yields Newline, Indent and Dedent, and skips the blanks
// and line ends that no pattern matches. A title runs to the end of its line,
// and cannot start as a box or a comment does.
//
//lrtag:indent
//lrtag:token Title `[^\s#\[]([^\r\n]*\S)?`
//lrtag:skip Comment `#[^\r\n]*`

// Outline is the items at the left margin.
type Outline struct {
	Items []Item `parser:"@@*"`
}

// Item is a line and those indented under it. With a box it is a task.
type Item struct {
	Done     bool   `parser:"( @'[x]'"`
	Open     bool   `parser:"| @'[ ]' )?"`
	Title    string `parser:"@Title Newline"`
	Children []Item `parser:"(Indent @@+ Dedent)?"`
}
