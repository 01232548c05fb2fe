// Template fills in a template with the fields of a JSON object. It reads a
// file, or else its standard input:
//
//	template '{"name": "Ada", "items": ["tea", "ink"]}' testdata/order.tmpl
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
)

func main() {
	if err := run(os.Args[1:], os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string, in io.Reader, out io.Writer) error {
	if len(args) < 1 || len(args) > 2 {
		return errors.New("usage: template JSON [FILE]")
	}
	var vars object
	if err := json.Unmarshal([]byte(args[0]), &vars); err != nil {
		return fmt.Errorf("the first argument must be a JSON object: %w", err)
	}
	name, src, err := read(args[1:], in)
	if err != nil {
		return err
	}
	template, err := ParseTemplate(name, src)
	var syntax *SyntaxError
	if errors.As(err, &syntax) {
		return fmt.Errorf("%w\n%s", err, syntax.Snippet(src))
	}
	return template.execute(out, vars)
}

// read returns the file that args names, or else all of in.
func read(args []string, in io.Reader) (name, src string, err error) {
	if len(args) > 0 {
		text, err := os.ReadFile(args[0])
		return args[0], string(text), err
	}
	text, err := io.ReadAll(in)
	return "input", string(text), err
}
