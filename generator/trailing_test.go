package generator_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// trailingGrammar has an item that takes its trailing comments, and one that leaves them to the next.
const trailingGrammar = `
//lrtag:start
type S struct{ Items []T "parser:\"@@*\"" }

//lrtag:start
//lrtag:stream
type T struct {
	Doc   []string "parser:\"@Comment*\""
	Name  string   "parser:\"( @Ident ';' %s\""
	After []string "parser:\"  @((?! LineEnd) Comment)*\""
	Plain int      "parser:\"| @Int ';' )\""
}
`

// TestTrailingComments lays comments out at random, and so knows where each must go, in a whole input and in a stream.
func TestTrailingComments(t *testing.T) {
	t.Parallel()
	const inputsEach = 150
	m := newModule(t)
	var requests []request
	var wants []string
	for _, v := range []struct{ name, directive, more string }{
		{"plain", "", ""},
		{"waitsOnTables", "", "'!'?"},
		{"peeks", "", "(Int '!')?"},
		{"terminator", `//lrtag:terminator ";" after Ident Int`, ""},
	} {
		m.addPackage(v.name, v.directive+"\n"+fmt.Sprintf(trailingGrammar, v.more))
		for seed := range uint64(inputsEach) {
			text, items := drawCommented(rand.New(rand.NewPCG(*firstSeed+seed, 0)), v.directive != "")
			for _, parser := range []string{v.name + ".ParseS", v.name + ".StreamT"} {
				m.parsers[parser] = parser
				requests = append(requests, request{parser, []byte(text)})
			}
			wants = append(wants, "S{Items:"+items+"}", items)
		}
	}
	if diags := m.generate(); len(diags) > 0 {
		t.Fatal(diags)
	}
	for i, got := range m.run(requests) {
		if got.Tree != wants[i] || got.Error != "" {
			t.Fatalf("%s on %q\n got %s %s\nwant %s", requests[i].Parser, requests[i].Input, got.Tree, got.Error, wants[i])
		}
	}
}

// drawCommented returns an input, and the dump of its items. With a terminator, some leave their ; to the line end.
func drawCommented(random *rand.Rand, hasTerminator bool) (text, items string) {
	var dumps []string
	text, first, rest := drawGap(random, 0)
	doc := append(first, rest...)
	for i := 1; i == 1 || random.IntN(4) > 0; i++ {
		gap, trailing, others := drawGap(random, i)
		end := ";"
		if hasTerminator && strings.ContainsAny(gap, "\r\n") && random.IntN(2) == 0 {
			end = ""
		}
		fields := dumpComments("Doc", doc)
		// The comments before a line end that stands for ; are inside the item, where no Doc can get them.
		if end == "" || random.IntN(3) > 0 {
			text += "a" + end + gap
			fields = append(append(fields, `Name:"a"`), dumpComments("After", trailing)...)
			doc = others
		} else {
			text += "1" + end + gap
			fields = append(fields, "Plain:1")
			doc = append(trailing, others...)
		}
		dumps = append(dumps, "T{"+strings.Join(fields, " ")+"}")
	}
	return text, "[" + strings.Join(dumps, " ") + "]"
}

// drawGap returns some skipped text, with the comments that start on its first line and the others.
func drawGap(random *rand.Rand, number int) (gap string, trailing, others []string) {
	for i := range random.IntN(5) {
		lineEnd := []string{"\n", "\r\n", "\r"}[random.IntN(3)]
		var comment, space string
		switch name := fmt.Sprint(number, ".", i); random.IntN(5) {
		case 0:
			comment, space = "//"+name, lineEnd
		case 1:
			comment = "/*" + name + "*/"
		case 2:
			comment = "/*" + name + lineEnd + "*/"
		case 3:
			space = lineEnd
		default:
			space = " "
		}
		if comment != "" && strings.ContainsAny(gap, "\r\n") {
			others = append(others, comment)
		} else if comment != "" {
			trailing = append(trailing, comment)
		}
		gap += comment + space
	}
	return gap, trailing, others
}

func dumpComments(field string, comments []string) []string {
	if comments == nil {
		return nil
	}
	var quoted []string
	for _, c := range comments {
		quoted = append(quoted, strconv.Quote(c))
	}
	return []string{field + ":[" + strings.Join(quoted, " ") + "]"}
}
