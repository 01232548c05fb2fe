// Package jsonyacc parses JSON with goyacc and a hand-written scanner.
package jsonyacc

import "github.com/lrtag/lrtag/example/json"

//go:generate go tool goyacc -l -v= -o json_gen.go json.y

// Parse returns the tree of src.
func Parse(src string) (json.Value, error) {
	l := &lexer{src: src}
	if yyParse(l) != 0 {
		return nil, l.err
	}
	return l.result, nil
}
