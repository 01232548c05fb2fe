// Outline numbers the lines of an indented outline, and counts the tasks that
// are done under each. It reads a file, or else its standard input:
//
//	outline testdata/trip.txt
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
)

func main() {
	if err := run(os.Args[1:], os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string, in io.Reader, out io.Writer) error {
	if len(args) > 1 {
		return errors.New("usage: outline [FILE]")
	}
	name, src, err := read(args, in)
	if err != nil {
		return err
	}
	outline, err := ParseOutline(name, src)
	var syntax *SyntaxError
	if errors.As(err, &syntax) {
		return fmt.Errorf("%w\n%s", err, syntax.Snippet(src))
	}
	return write(out, "", outline.Items)
}

func write(out io.Writer, prefix string, items []Item) error {
	for i, item := range items {
		number := prefix + strconv.Itoa(i+1) + "."
		line := number + " " + item.Title
		if done, all := item.tasks(); all > 0 {
			line += fmt.Sprintf(" (%d/%d)", done, all)
		}
		if _, err := fmt.Fprintln(out, line); err != nil {
			return err
		}
		if err := write(out, number, item.Children); err != nil {
			return err
		}
	}
	return nil
}

// tasks counts the item itself and everything under it.
func (it *Item) tasks() (done, all int) {
	if it.Done {
		done, all = 1, 1
	} else if it.Open {
		all = 1
	}
	for _, child := range it.Children {
		d, a := child.tasks()
		done, all = done+d, all+a
	}
	return done, all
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
