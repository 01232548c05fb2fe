package json

import (
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

// plain returns a tree as encoding/json would decode it.
func plain(v Value) any {
	switch v := v.(type) {
	case *Object:
		members := map[string]any{}
		for _, m := range v.Members {
			members[m.Name.Decode()] = plain(m.Value)
		}
		return members
	case *Array:
		elements := []any{}
		for _, e := range v.Elements {
			elements = append(elements, plain(e))
		}
		return elements
	case *String:
		return v.Text.Decode()
	case *Number:
		return v.Value
	case *Bool:
		return v.Value
	}
	return nil
}

// agree checks one input against encoding/json, and reports whether it was valid.
func agree(t *testing.T, src string) bool {
	t.Helper()
	tree, err := ParseValue("", src)
	if syntax := (*SyntaxError)(nil); err != nil && (!errors.As(err, &syntax) || syntax.Line < 1 || syntax.Column < 1) {
		t.Fatalf("%q: the error %v has no position", src, err)
	}
	// RFC 8259 lets a parser skip a byte-order mark and set its own limit on depth.
	if !utf8.ValidString(src) || strings.HasPrefix(src, "\ufeff") || len(src) > 10_000 {
		return false
	}
	var want any
	if wantErr := json.Unmarshal([]byte(src), &want); (err == nil) != (wantErr == nil) {
		t.Fatalf("%q: got error %v, want %v", src, err, wantErr)
	}
	if got := plain(tree); err == nil && !reflect.DeepEqual(got, want) {
		t.Fatalf("%q: got %#v, want %#v", src, got, want)
	}
	return err == nil
}

func documents() []string {
	return []string{
		`{"a": [1, -0.5e+3, true, false, null], "b": {"": "x"}, "a": {}}`,
		`["\"\\\/\b\f\n\r\t", "\u00e9\ud83d\ude00\ud83d\u0041\ude00", "日本語 é 😀 and a long plain run of text"]`,
		"\r\n\t [ 0 , -0 , 1E400 , 1e-400 ]          ",
		`[12345678901234567890, 0.1234567890123456789, 9007199254740993, 43.508331000000055, []]`,
	}
}

func TestAgreesWithEncodingJSON(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces := strings.Split(`{ } [ ] , : " \ u d8 0 1 9 - + . e E true null é / ' x`+" \x00 \x1f \x7f \n \t \f \u00a0 \xff", " ")
	pieces = append(pieces, "", "", " ")
	valid := 0
	for range 100_000 {
		src := documents()[random.IntN(len(documents()))]
		for range random.IntN(3) {
			at := random.IntN(len(src))
			src = src[:at] + pieces[random.IntN(len(pieces))] + src[at+random.IntN(2):]
		}
		if agree(t, src) {
			valid++
		}
	}
	if valid < 10_000 || valid > 90_000 {
		t.Errorf("%d of the inputs were valid, which tests too little of one side", valid)
	}
}

func FuzzParse(f *testing.F) {
	for _, src := range documents() {
		f.Add(src)
	}
	f.Fuzz(func(t *testing.T, src string) { agree(t, src) })
}
