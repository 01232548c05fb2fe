// The driver runs generated parsers for the tests. It reads requests as JSON and
// answers each with a compact dump of the tree, or with the error.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"reflect"
	"strconv"
	"strings"
)

type request struct {
	Parser string
	Input  []byte
}

type response struct {
	Tree, Error string
	Offset      int
	Expected    []string
}

func main() {
	var requests []request
	if err := json.NewDecoder(os.Stdin).Decode(&requests); err != nil {
		panic(err)
	}
	responses := make([]response, len(requests))
	all := parsers()
	for i, r := range requests {
		results := reflect.ValueOf(all[r.Parser]).Call([]reflect.Value{reflect.ValueOf(""), reflect.ValueOf(string(r.Input))})
		if !results[0].IsZero() {
			responses[i].Tree = dump(results[0])
		}
		if err, ok := results[1].Interface().(error); ok {
			responses[i].Error = err.Error()
			describe(&responses[i], err)
		}
	}
	json.NewEncoder(os.Stdout).Encode(responses)
}

func describe(r *response, err error) {
	var joined interface{ Unwrap() []error }
	if errors.As(err, &joined) {
		err = joined.Unwrap()[0]
	}
	if v := reflect.Indirect(reflect.ValueOf(err)); strings.HasSuffix(v.Type().Name(), "SyntaxError") {
		r.Offset, r.Expected = int(v.FieldByName("Offset").Int()), v.FieldByName("Expected").Interface().([]string)
	}
}

// dump leaves out zero fields and pointers, and marks a list that is empty but not nil.
func dump(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if v.IsNil() {
			return "nil"
		}
		return dump(v.Elem())
	case reflect.Struct:
		for i := range v.NumField() {
			if f := v.Field(i); !f.IsZero() && (f.Kind() != reflect.Struct || f.NumField() > 0) {
				parts = append(parts, v.Type().Field(i).Name+":"+dump(f))
			}
		}
		name, _, _ := strings.Cut(v.Type().Name(), "[")
		return name + "{" + strings.Join(parts, " ") + "}"
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, dump(v.Index(i)))
		}
		if v.Len() == 0 {
			return "[empty]"
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.String:
		return strconv.Quote(v.String())
	}
	return fmt.Sprint(v)
}
