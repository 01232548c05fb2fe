// Package dump writes a tree as JSON. It is built into the user's module, so it may use only the standard library and Go 1.23.
package dump

import (
	"bufio"
	"encoding"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Names holds the names of constants, by their type and their value as Go writes it: `ast.Op 1`.
type Names map[string]string

// of returns the name of a value, or "".
func (n Names) of(v reflect.Value) string {
	switch {
	case len(n) == 0:
	case v.CanInt():
		return n[fmt.Sprintf("%s %d", v.Type(), v.Int())]
	case v.CanUint():
		return n[fmt.Sprintf("%s %d", v.Type(), v.Uint())]
	case v.Kind() == reflect.String:
		return n[fmt.Sprintf("%s %q", v.Type(), v.String())]
	case v.Kind() == reflect.Bool:
		return n[fmt.Sprintf("%s %t", v.Type(), v.Bool())]
	}
	return ""
}

// Main parses the input that the environment names, and exits: with 0 after it wrote the tree, and with 1 after syntax errors.
func Main[Tree any](parse func(filename, src string) (Tree, error), names Names) {
	src, err := os.ReadFile(os.Getenv("LRTAG_INPUT"))
	check(err)
	tree, err := parse(os.Getenv("LRTAG_FILENAME"), string(src))
	if err != nil {
		errs := []error{err}
		if joined, ok := err.(interface{ Unwrap() []error }); ok {
			errs = joined.Unwrap()
		}
		for _, err := range errs {
			fmt.Fprintf(os.Stderr, "%v\n%s\n", err, err.(interface{ Snippet(string) string }).Snippet(string(src)))
		}
		os.Exit(1)
	}
	file, err := os.Create(os.Getenv("LRTAG_TREE"))
	check(err)
	w := writer{Writer: bufio.NewWriter(file), names: names, open: map[pointer]bool{}}
	w.value(reflect.ValueOf(tree), 0)
	w.WriteString("\n")
	check(w.Flush())
	check(file.Close())
	os.Exit(0)
}

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

type writer struct {
	*bufio.Writer
	names Names
	// open holds the pointers on the way down, since a Capture method may build a circle.
	open map[pointer]bool
}

type pointer struct {
	address uintptr
	to      reflect.Type
}

var packagePrefix = regexp.MustCompile(`[\w./-]*\.`)

func (w writer) value(v reflect.Value, depth int) {
	v = opened(v)
	if name := w.names.of(v); name != "" {
		w.scalar(name)
		return
	}
	if text, ok := marshalled(v); ok {
		w.scalar(text)
		return
	}
	switch kind := v.Kind(); {
	case kind == reflect.Interface:
		w.value(v.Elem(), depth)
	case kind == reflect.Pointer && !w.open[pointer{v.Pointer(), v.Type()}]:
		w.open[pointer{v.Pointer(), v.Type()}] = true
		w.value(v.Elem(), depth)
		delete(w.open, pointer{v.Pointer(), v.Type()})
	case kind == reflect.Struct:
		w.WriteString("{")
		w.line(depth + 1)
		w.WriteString(`"type": `)
		w.scalar(packagePrefix.ReplaceAllString(v.Type().Name(), ""))
		w.fields(v, depth+1)
		w.line(depth)
		w.WriteString("}")
	case kind == reflect.Slice || kind == reflect.Array:
		w.elements(v, depth)
	case kind == reflect.String:
		w.scalar(v.String())
	case kind == reflect.Bool:
		fmt.Fprint(w, v.Bool())
	case v.CanInt():
		fmt.Fprint(w, v.Int())
	case v.CanUint():
		fmt.Fprint(w, v.Uint())
	case v.CanFloat() && !math.IsInf(v.Float(), 0) && !math.IsNaN(v.Float()):
		w.WriteString(strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits()))
	case v.CanFloat(), v.CanComplex(), kind == reflect.Map:
		w.scalar(fmt.Sprint(v))
	default:
		w.WriteString("null")
	}
}

// opened returns v with an address, and with its methods in reach even if its field is unexported.
func opened(v reflect.Value) reflect.Value {
	switch {
	case v.CanAddr():
		return reflect.NewAt(v.Type(), v.Addr().UnsafePointer()).Elem()
	case v.IsValid() && v.CanInterface():
		held := reflect.New(v.Type()).Elem()
		held.Set(v)
		return held
	}
	return v
}

// marshalled returns the text of a value that is read from text and can be written as text, such as a time.
func marshalled(v reflect.Value) (string, bool) {
	if !v.CanAddr() || !v.CanInterface() {
		return "", false
	}
	if m, ok := v.Addr().Interface().(interface {
		encoding.TextMarshaler
		encoding.TextUnmarshaler
	}); ok {
		text, err := m.MarshalText()
		return string(text), err == nil
	}
	return "", false
}

// fields leaves out those that the parser never sets, and writes embedded structs in place.
func (w writer) fields(v reflect.Value, depth int) {
	for i := range v.NumField() {
		field, value := v.Type().Field(i), v.Field(i)
		switch inner := reflect.Indirect(value); {
		case field.Anonymous && field.Tag == "" && inner.Kind() == reflect.Struct && field.Name != "Pos" && field.Name != "EndPos":
			w.fields(inner, depth)
		case field.Name == "_" || field.Tag == "" && value.IsZero() && !slices.Contains([]string{"Pos", "EndPos", "Offset"}, field.Name):
		default:
			w.WriteString(",")
			w.line(depth)
			w.scalar(field.Name)
			w.WriteString(": ")
			w.value(value, depth)
		}
	}
}

func (w writer) elements(v reflect.Value, depth int) {
	w.WriteString("[")
	for i := range v.Len() {
		w.WriteString(","[:min(i, 1)])
		w.line(depth + 1)
		w.value(v.Index(i), depth+1)
	}
	if v.Len() > 0 {
		w.line(depth)
	}
	w.WriteString("]")
}

func (w writer) line(depth int) {
	const deepest = 60 // Or the indentation of a long chain would grow with its square.
	w.WriteString("\n" + strings.Repeat("  ", min(depth, deepest)))
}

func (w writer) scalar(text string) {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	encoder.Encode(text)
	w.WriteString(strings.TrimSuffix(quoted.String(), "\n"))
}
