package jsonparticiple

import "github.com/lrtag/lrtag/example/json"

// Value has the shape of a json.Value. Participle cannot fill that tree itself:
// it ignores the blank field of Null, and would capture "false" as true.
type Value interface {
	// Tree copies the value, so that tests can compare it. Benchmarks leave this out.
	Tree() json.Value
}

type object struct {
	Members []member `parser:"'{' (@@ (',' @@)*)? '}'"`
}

type member struct {
	Name  json.Quoted `parser:"@String ':'"`
	Value Value       `parser:"@@"`
}

type array struct {
	Elements []Value `parser:"'[' (@@ (',' @@)*)? ']'"`
}

type text struct {
	Text json.Quoted `parser:"@String"`
}

type number struct {
	Value float64 `parser:"@Number"`
}

type boolean struct {
	Value bool `parser:"@'true' | 'false'"`
}

type null struct {
	Syntax struct{} `parser:"'null'"`
}

func (o *object) Tree() json.Value {
	var members []json.Member
	for _, m := range o.Members {
		members = append(members, json.Member{Name: m.Name, Value: m.Value.Tree()})
	}
	return &json.Object{Members: members}
}

func (a *array) Tree() json.Value {
	var elements []json.Value
	for _, e := range a.Elements {
		elements = append(elements, e.Tree())
	}
	return &json.Array{Elements: elements}
}

func (t *text) Tree() json.Value    { return &json.String{Text: t.Text} }
func (n *number) Tree() json.Value  { return &json.Number{Value: n.Value} }
func (b *boolean) Tree() json.Value { return &json.Bool{Value: b.Value} }
func (*null) Tree() json.Value      { return &json.Null{} }
