package main

import (
	"fmt"
	"io"
	"maps"
	"strings"
)

// object is a JSON object, as encoding/json decodes it.
type object = map[string]any

// execute is not called render, which would make Template a Node of itself.
func (t *Template) execute(out io.Writer, vars object) error {
	for _, node := range t.Nodes {
		if err := node.render(out, vars); err != nil {
			return err
		}
	}
	return nil
}

func (t *Text) render(out io.Writer, _ object) error {
	_, err := io.WriteString(out, t.Text)
	return err
}

func (p *Print) render(out io.Writer, vars object) error {
	value := p.Value.find(vars)
	if value == nil {
		return p.Value.fault("has no value")
	}
	_, err := fmt.Fprint(out, value)
	return err
}

func (i *If) render(out io.Writer, vars object) error {
	if isEmpty(i.Test.find(vars)) {
		return i.Else.execute(out, vars)
	}
	return i.Then.execute(out, vars)
}

func (r *Range) render(out io.Writer, vars object) error {
	list, ok := r.List.find(vars).([]any)
	if !ok {
		return r.List.fault("is not a list")
	}
	inner := maps.Clone(vars)
	for _, item := range list {
		inner[r.Name] = item
		if err := r.Body.execute(out, inner); err != nil {
			return err
		}
	}
	return nil
}

// find returns nil for a path that leads nowhere.
func (p *Path) find(vars object) any {
	var value any = vars
	for _, name := range p.Names {
		fields, _ := value.(object)
		value = fields[name]
	}
	return value
}

func (p *Path) fault(problem string) error {
	return fmt.Errorf("%s:%d:%d: %s %s", p.Pos.Filename, p.Pos.Line, p.Pos.Column, strings.Join(p.Names, "."), problem)
}

func isEmpty(value any) bool {
	switch value := value.(type) {
	case []any:
		return len(value) == 0
	case object:
		return len(value) == 0
	}
	return value == nil || value == false || value == "" || value == 0.0
}
