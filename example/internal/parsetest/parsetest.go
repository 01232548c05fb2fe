// Package parsetest holds the checks that every example parser must pass.
package parsetest

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

// Parse parses with a Parser whose MaxErrors is as given.
type Parse[Tree any] func(src string, maxErrors int) (Tree, error)

// Samples returns random sentences of the grammar in the current folder, as lrtag sample does.
// It fails unless they take every alternative that needs no scan function.
func Samples(tb testing.TB, n int) []string {
	specs, diags := tagparse.Load(tagparse.Config{}, ".")
	if diags.Failed() {
		tb.Fatal(diags)
	}
	sentences, diags := generator.Sample(specs[0], n, 1)
	for _, d := range diags {
		if !d.Warning || n >= 1000 && strings.Contains(d.Message, "leave out") {
			tb.Error(d)
		}
	}
	return sentences
}

// AcceptsSamples checks that a thousand samples parse.
func AcceptsSamples[Tree any](t *testing.T, parse Parse[Tree]) {
	for _, sample := range Samples(t, 1000) {
		if _, err := parse(sample, 0); err != nil {
			t.Errorf("%q: %v", sample, err)
		}
	}
}

// Fuzz checks a parser, with recovery and without, on the seeds, on samples, and on what the fuzzer makes of them.
func Fuzz[Tree any](f *testing.F, parse Parse[Tree], seeds ...string) {
	for _, seed := range append(seeds, Samples(f, 20)...) {
		f.Add(seed)
		for cut := 1; cut < min(len(seed), 60); cut += 7 {
			f.Add(seed[:cut])
			f.Add(seed[:cut-1] + seed[cut:])
		}
	}
	f.Fuzz(func(t *testing.T, src string) {
		if err := Check(parse, src); err != nil {
			t.Fatalf("%q: %v", src, err)
		}
	})
}

// Check returns an error unless recovery agrees with a plain parse as far as that goes, and leaves a whole tree.
func Check[Tree any](parse Parse[Tree], src string) error {
	const maxErrors = 5
	plain, plainErr := parse(src, 0)
	recovered, err := parse(src, maxErrors)
	if plainErr == nil {
		if err != nil || !reflect.DeepEqual(plain, recovered) {
			return fmt.Errorf("recovery changes a valid input: %v", err)
		}
		return checkNode(reflect.ValueOf(plain))
	}
	errs := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		errs = joined.Unwrap()
	}
	switch {
	case reflect.TypeOf(plainErr).Elem().Name() != "SyntaxError" || !reflect.ValueOf(&plain).Elem().IsZero():
		return fmt.Errorf("a plain parse gives %#v and %v", plainErr, plain)
	case err == nil || len(errs) > maxErrors:
		return fmt.Errorf("recovery gives %v", err)
	// Recovery also converts the tokens that were still waiting for their nodes.
	case errs[0].Error() != plainErr.Error() && reflect.ValueOf(errs[0]).Elem().FieldByName("Err").IsNil() && reflect.ValueOf(plainErr).Elem().FieldByName("Err").IsNil():
		return fmt.Errorf("the first error is %v, but without recovery %v", errs[0], plainErr)
	case strings.Contains(err.Error(), "nested too deeply"):
		return nil
	}
	return checkNode(reflect.ValueOf(recovered))
}

// checkNode fails for a nil node, unless it is in a struct whose tags may leave it out.
func checkNode(v reflect.Value) error {
	switch v.Kind() {
	case reflect.Invalid:
		return fmt.Errorf("a node is nil")
	case reflect.Pointer, reflect.Interface:
		return checkNode(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			if err := checkNode(v.Index(i)); err != nil {
				return err
			}
		}
	case reflect.Struct:
		tags := ""
		for field := range v.Type().Fields() {
			tags += field.Tag.Get("parser")
		}
		for field, value := range v.Fields() {
			if !strings.Contains(field.Tag.Get("parser"), "@@") && !field.Anonymous || value.IsZero() && strings.ContainsAny(tags, "?|*[{") {
				continue
			}
			if err := checkNode(value); err != nil {
				return fmt.Errorf("%s.%s: %w", v.Type(), field.Name, err)
			}
		}
	}
	return nil
}
