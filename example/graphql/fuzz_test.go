package graphql

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// FuzzParse checks that the narrow start types accept just the documents of their kind, with the same tree.
func FuzzParse(f *testing.F) {
	for _, c := range shapeCases() {
		f.Add(c.src)
	}
	for _, marked := range faults() {
		f.Add(strings.Replace(marked, "‸", "", 1))
	}
	f.Add("\"\"\"\r\n  a \\\"\"\"\n\n   b\n\"\"\" enum E { \"\\u{1F600}\\uD83D\\uDE00\\n\" A } # c")
	f.Fuzz(func(t *testing.T, src string) {
		var all []Definition
		if doc, err := ParseDocument("", src); err == nil {
			all = doc.Definitions
		} else if _, ok := errors.AsType[*SyntaxError](err); !ok {
			t.Fatalf("%v is no syntax error", err)
		}
		var executable []ExecutableDefinition
		if doc, err := ParseQueryDocument("", src); err == nil {
			executable = doc.Definitions
		}
		checkNarrow(t, executable, all)
		var typeSystem []TypeSystemDefinition
		if doc, err := ParseSchemaDocument("", src); err == nil {
			typeSystem = doc.Definitions
		}
		checkNarrow(t, typeSystem, all)
	})
}

func checkNarrow[Kind Definition](t *testing.T, got []Kind, all []Definition) {
	t.Helper()
	if slices.ContainsFunc(all, func(d Definition) bool { _, ok := d.(Kind); return !ok }) {
		all = nil
	}
	if !slices.EqualFunc(got, all, func(a Kind, b Definition) bool { return reflect.DeepEqual(a, b) }) {
		t.Errorf("got %s, want %s", shape(reflect.ValueOf(got)), shape(reflect.ValueOf(all)))
	}
}
