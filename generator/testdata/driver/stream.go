package main

import (
	"errors"
	"io"
	"iter"
	"math/rand/v2"
	"reflect"
	"strings"
)

// cutReader returns its text in pieces, and then an error.
type cutReader struct {
	text string
	size func() int
	end  error
}

func (r *cutReader) Read(p []byte) (int, error) {
	n := copy(p, r.text[:min(len(r.text), r.size())])
	if r.text = r.text[n:]; n == 0 {
		return 0, r.end
	}
	return n, nil
}

// streamed makes a parser of a stream function. Its tree is the items and errors in turn, which must not
// depend on how the input is cut into reads. A silent reader fails where a writer would have kept it waiting.
func streamed[T any](stream func(string, io.Reader) iter.Seq2[T, error], silent bool) func(_, src string) ([]any, error) {
	end := io.EOF
	if silent {
		end = errors.New("silent")
	}
	return func(_, src string) ([]any, error) {
		random := rand.New(rand.NewPCG(1, uint64(len(src))))
		sizes := []func() int{func() int { return len(src) }, func() int { return 1 + random.IntN(20) }, func() int { return 1 + random.IntN(3) }, func() int { return 1 }}
		var first []any
		for i, size := range sizes {
			var items []any
			for item, err := range stream("", &cutReader{src, size, end}) {
				if err == nil {
					items = append(items, item)
				} else if items = append(items, err.Error()); strings.Contains(err.Error(), "silent") && err != end {
					return nil, errors.New("the read error was wrapped")
				}
			}
			// Items are dumped only now, so they must have stayed valid.
			if i == 0 {
				first = items
			} else if dump(reflect.ValueOf(items)) != dump(reflect.ValueOf(first)) {
				return items, errors.New("other reads give " + dump(reflect.ValueOf(first)))
			}
		}
		return first, nil
	}
}
