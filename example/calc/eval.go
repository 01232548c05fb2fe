package main

import (
	"fmt"
	"math"
	"slices"
)

type variables map[string]float64

func (p Position) errorf(format string, args ...any) error {
	return fmt.Errorf("%s:%d:%d: %s", p.Filename, p.Line, p.Column, fmt.Sprintf(format, args...))
}

func (b *Binary) eval(vars variables) (float64, error) {
	x, err := b.Left.eval(vars)
	if err != nil {
		return 0, err
	}
	y, err := b.Right.eval(vars)
	switch b.Op {
	case "+":
		return x + y, err
	case "-":
		return x - y, err
	case "*":
		return x * y, err
	case "/":
		return x / y, err
	case "%":
		return math.Mod(x, y), err
	}
	return math.Pow(x, y), err
}

func (n *Negate) eval(vars variables) (float64, error) {
	x, err := n.X.eval(vars)
	return -x, err
}

func (p *Paren) eval(vars variables) (float64, error) { return p.X.eval(vars) }

func (n *Number) eval(variables) (float64, error) { return n.Value, nil }

func (v *Variable) eval(vars variables) (float64, error) {
	x, ok := vars[v.Name]
	if !ok {
		return 0, v.Pos.errorf("%s has no value", v.Name)
	}
	return x, nil
}

func (c *Call) eval(vars variables) (float64, error) {
	args := make([]float64, len(c.Args))
	for i, arg := range c.Args {
		var err error
		if args[i], err = arg.eval(vars); err != nil {
			return 0, err
		}
	}
	unary := map[string]func(float64) float64{"abs": math.Abs, "cos": math.Cos, "log": math.Log, "sin": math.Sin, "sqrt": math.Sqrt}
	switch {
	case c.Name == "max" && len(args) > 0:
		return slices.Max(args), nil
	case c.Name == "min" && len(args) > 0:
		return slices.Min(args), nil
	case unary[c.Name] != nil && len(args) == 1:
		return unary[c.Name](args[0]), nil
	}
	return 0, c.Pos.errorf("there is no function %s of %d arguments", c.Name, len(args))
}
