package generator_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// keywordMembers is an interface with a member for each of n keywords, which are not reserved.
func keywordMembers(n int) string {
	var src strings.Builder
	src.WriteString("//lrtag:start\ntype S interface{ s() }\n")
	for i := range n {
		fmt.Fprintf(&src, "type M%d struct { Name string `parser:\"'kw%[1]d' @Ident ';'\"` }\nfunc (*M%[1]d) s() {}\n", i)
	}
	return src.String()
}

// loopOfFields is a struct whose one loop has n alternatives, each with a field of its own.
func loopOfFields(n int) string {
	var src strings.Builder
	src.WriteString("type S struct {\n_ struct{} `parser:\"( ';'\"`\n")
	for i := range n {
		fmt.Fprintf(&src, "F%d string `parser:\"| 'k%[1]d' @Ident\"`\n", i)
	}
	src.WriteString("_ struct{} `parser:\")*\"`\n}\n")
	return src.String()
}

// TestOutputGrowsLinearly doubles a grammar twice. The second step adds twice as many
// bytes as the first if growth is linear, and four times as many if it is quadratic.
func TestOutputGrowsLinearly(t *testing.T) {
	t.Parallel()
	const mostRatio = 2.3 // Names and numbers get longer too.
	for _, c := range []struct {
		name     string
		grammar  func(n int) string
		smallest int
	}{
		{"members", keywordMembers, 50},
		{"membersOnTables", keywordMembers, 200},
		{"loop", loopOfFields, 75},
		{"loopOnTables", loopOfFields, 40},
	} {
		t.Run(c.name, func(t *testing.T) {
			var sizes []float64
			for _, n := range []int{c.smallest, 2 * c.smallest, 4 * c.smallest} {
				m := newModule(t)
				m.addPackage(c.name, c.grammar(n))
				m.mustGenerate()
				source, err := os.ReadFile(filepath.Join(m.dir, c.name, "lrtag_gen.go"))
				if err != nil {
					t.Fatal(err)
				}
				sizes = append(sizes, float64(len(source)))
			}
			if sizes[2]-sizes[1] > mostRatio*(sizes[1]-sizes[0]) {
				t.Errorf("the file grows faster than the grammar: %.0f bytes", sizes)
			}
		})
	}
}

// TestManyKeywords runs the states that test for a set of tokens, and the same on tables.
func TestManyKeywords(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	var requests []request
	var wants []string
	for _, form := range []string{"Code", "OnTables"} {
		m.addPackage("members"+form, keywordMembers(30))
		m.parsers[form] = "members" + form + ".ParseS"
		for input, want := range map[string]string{"kw7 x;": `"x"`, "kw7 kw29;": `"kw29"`, "kw7 ;": "1:5", "kw7 kw8 kw9": "1:9"} {
			requests = append(requests, request{form, []byte(input)})
			wants = append(wants, want)
		}
	}
	m.mustGenerate()
	for i, got := range m.run(requests) {
		if !strings.Contains(got.Tree+got.Error, wants[i]) {
			t.Errorf("%s %s: got %+v, want %s", requests[i].Parser, requests[i].Input, got, wants[i])
		}
	}
}

// TestMemoryOnTables checks that a parser on tables uses its chunks again after Reset, and
// clears them. Its grammar also parses in a builder, and while the package is initialised.
func TestMemoryOnTables(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	m.addPackage("listOnTables", strings.ReplaceAll(`
		type S struct { Items []*Item ~parser:"@@*"~ }
		type Item struct {
			Name  string ~parser:"@Ident"~
			Inner Quoted ~parser:"@String?"~
		}
		type Quoted struct{ Tree *S }
		func (q *Quoted) Capture(texts []string) (err error) {
			q.Tree, err = ParseS("", texts[0][1:len(texts[0])-1])
			return err
		}
		var Early, _ = ParseS("", "a \"b c\"")`, "~", "`"))
	m.write("listOnTables/list_test.go", `package listOnTables
		import ("strings"; "testing")
		func Test(t *testing.T) {
			if Early.Items[0].Inner.Tree.Items[1].Name != "c" {
				t.Error("wrong inner tree")
			}
			var p Parser
			p.Reset()
			first, _ := p.ParseS("", strings.Repeat("a \"b\" ", 1000))
			old := first.Items[0]
			p.Reset()
			second, _ := p.ParseS("", strings.Repeat("z ", 2000))
			if second.Items[0] != old {
				t.Error("the memory was not used again")
			}
			seen := map[*Item]bool{}
			for _, item := range second.Items {
				if seen[item] || *item != (Item{Name: "z"}) {
					t.Fatalf("got %+v", item)
				}
				seen[item] = true
			}
		}`)
	m.mustGenerate()
	m.goCommand("test", quickly, "-vet=off", "./...")
}
