// Calc evaluates its arguments:
//
//	calc 'r = 2; pi * r^2; max(1, -2^2)'
//
// Without any, it answers each statement on its standard input as soon as that is complete.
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
	vars := variables{"pi": math.Pi, "e": math.E}
	if len(args) == 0 {
		return converse(vars, in, out)
	}
	src := strings.Join(args, " ")
	program, err := ParseProgram("input", src)
	var syntax *SyntaxError
	if errors.As(err, &syntax) {
		return fmt.Errorf("%w\n%s", err, syntax.Snippet(src))
	}
	for _, statement := range program.Statements {
		if err := statement.run(vars, out); err != nil {
			return err
		}
	}
	return nil
}

// converse reports a mistake and goes on. It ends with the input, or with an error in reading it.
func converse(vars variables, in io.Reader, out io.Writer) error {
	parser := Parser{MaxErrors: math.MaxInt}
	for statement, err := range parser.StreamStatement("input", in) {
		if err != nil && !errors.As(err, new(*SyntaxError)) {
			return err
		}
		if err == nil {
			err = statement.run(vars, out)
		}
		if err != nil {
			fmt.Fprintln(out, err)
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
