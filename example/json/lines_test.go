package json

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/lrtag/lrtag/example/internal/parsetest"
)

func ExampleLines() {
	for value, err := range Lines("log", strings.NewReader("{\"a\": 1}\n[1,,]\n42\n`\n"), 10) {
		fmt.Printf("%T %v\n", value, err)
	}
	// Output:
	// *json.Object <nil>
	// <nil> log:2:4: unexpected ",", expected Value
	// *json.Number <nil>
	// <nil> log:4:1: unexpected "`", expected Value or end of input
}

func TestLinesAgreeWithParse(t *testing.T) {
	lines := parsetest.Samples(t, 1000)
	text := strings.Join(lines, "\n")
	var whole, bytewise []Value
	for value := range Lines("", strings.NewReader(text), 1) {
		whole = append(whole, value)
	}
	for value := range Lines("", iotest.OneByteReader(strings.NewReader(text)), 1) {
		bytewise = append(bytewise, value)
	}
	if len(whole) != len(lines) || !reflect.DeepEqual(whole, bytewise) {
		t.Fatalf("%d lines give %d values, and %d bytewise", len(lines), len(whole), len(bytewise))
	}
	for i, line := range lines {
		agree(t, line)
		if want, _ := ParseValue("", line); !reflect.DeepEqual(whole[i], want) {
			t.Errorf("%s differs in a stream", line)
		}
	}
}
