// Package unions parses drawing scripts into a tree of interfaces.
package unions

import "github.com/alecthomas/participle/v2"

// Script is a list of commands.
//
//lrtag:start
type Script struct {
	Commands []Command `parser:"@@*"`
}

// Command is one step of a drawing.
type Command interface{ command() }

// Value is an argument of a command.
type Value interface{ value() }

// Define names a list of commands.
type Define struct {
	Name       string    `parser:"'define' @Ident"`
	Parameters []string  `parser:"'(' ( @Ident ( ',' @Ident )* )? ')'"`
	Body       []Command `parser:"'{' @@* '}'"`
}

// Repeat runs commands several times.
type Repeat struct {
	Count   Value     `parser:"'repeat' @@"`
	Counter string    `parser:"( 'as' @Ident )?"`
	Body    []Command `parser:"'{' @@* '}'"`
}

// Move moves or turns the pen.
type Move struct {
	Verb   string `parser:"@('forward' | 'back' | 'left' | 'right' | 'goto')"`
	Amount Value  `parser:"@@"`
}

// Pen lifts or lowers the pen.
type Pen struct {
	Down bool `parser:"'pen' ( @'down' | 'up' )"`
}

// Assign sets a variable.
type Assign struct {
	Name  string `parser:"@Ident '='"`
	Value Value  `parser:"@@"`
}

// Call runs a definition, as a command or for its value.
type Call struct {
	Name      string  `parser:"@Ident '('"`
	Arguments []Value `parser:"( @@ ( ',' @@ )* )? ')'"`
}

// Number is a length, an angle or a count.
type Number struct {
	Value float64 `parser:"@('-'? (Int | Float))"`
}

// Text is a string.
type Text struct {
	Value string `parser:"@(String | RawString)"`
}

// Point is a place on the canvas.
type Point struct {
	X Value `parser:"'<' @@"`
	Y Value `parser:"',' @@ '>'"`
}

// List is several values.
type List struct {
	Items []Value `parser:"'[' ( @@ ( ',' @@ )* ','? )? ']'"`
}

// Variable is a use of a name.
type Variable struct {
	Name string `parser:"@Ident"`
}

func (*Define) command() {}
func (*Repeat) command() {}
func (Move) command()    {}
func (Pen) command()     {}
func (*Assign) command() {}
func (*Call) command()   {}

func (Number) value()   {}
func (Text) value()     {}
func (Point) value()    {}
func (List) value()     {}
func (Call) value()     {}
func (Variable) value() {}

// ScriptParser parses a Script.
var ScriptParser = participle.MustBuild[Script](
	participle.Union[Command](&Define{}, &Repeat{}, &Move{}, &Pen{}, &Assign{}, &Call{}),
	participle.Union[Value](Number{}, Text{}, Point{}, List{}, Call{}, Variable{}),
	participle.Unquote("String"),
)

//go:generate lrtag
//lrtag:unquote String
//lrtag:union Command *Define *Repeat *Move *Pen *Assign *Call
//lrtag:union Value Number Text Point List Call Variable
//lrtag:overlap Ident
