// Filter prints the JSON Lines records that meet a SQL-like condition. It reads
// a file, or else its standard input:
//
//	filter "age between 30 and 50 and home.city not in ('Oslo')" testdata/people.jsonl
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
		return errors.New("usage: filter CONDITION [FILE]")
	}
	condition, err := ParseCondition("condition", args[0])
	var syntax *SyntaxError
	if errors.As(err, &syntax) {
		return fmt.Errorf("%w\n%s", err, syntax.Snippet(args[0]))
	}
	if len(args) == 2 {
		file, err := os.Open(args[1])
		if err != nil {
			return err
		}
		defer file.Close()
		in = file
	}
	return filter(condition, in, out)
}

func filter(condition Condition, in io.Reader, out io.Writer) error {
	decoder := json.NewDecoder(in)
	for n := 1; ; n++ {
		// The raw text is kept so that a match is printed as it came.
		var raw json.RawMessage
		var r record
		err := decoder.Decode(&raw)
		if err == io.EOF {
			return nil
		}
		if err == nil {
			err = json.Unmarshal(raw, &r)
		}
		if err != nil {
			return fmt.Errorf("record %d: %w", n, err)
		}
		if condition.test(r) == yes {
			if _, err := fmt.Fprintf(out, "%s\n", raw); err != nil {
				return err
			}
		}
	}
}
