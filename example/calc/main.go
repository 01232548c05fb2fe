// Calc evaluates its arguments, or else its standard input:
//
//	calc 'r = 2; pi * r^2; max(1, -2^2)'
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
)

func main() {
	if err := run(os.Args[1:], os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string, in io.Reader, out io.Writer) error {
	src := strings.Join(args, " ")
	if len(args) == 0 {
		text, err := io.ReadAll(in)
		if err != nil {
			return err
		}
		src = string(text)
	}
	program, err := ParseProgram("input", src)
	if syntax, ok := errors.AsType[*SyntaxError](err); ok {
		return fmt.Errorf("%w\n%s", err, syntax.Snippet(src))
	}
	vars := variables{"pi": math.Pi, "e": math.E}
	for _, statement := range program.Statements {
		if err := statement.run(vars, out); err != nil {
			return err
		}
	}
	return nil
}

func (s *Statement) run(vars variables, out io.Writer) error {
	value, err := s.Value.eval(vars)
	if err == nil && s.Name != "" {
		vars[s.Name] = value
	} else if err == nil {
		_, err = fmt.Fprintln(out, value)
	}
	return err
}
