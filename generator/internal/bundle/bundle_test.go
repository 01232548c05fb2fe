package bundle

import (
	"go/ast"
	"go/format"
	"io/fs"
	"strings"
	"testing"

	"github.com/lrtag/lrtag/generator/internal/support"
)

func TestFold(t *testing.T) {
	features := Features{"lrOn": true, "lrOff": false}
	for body, want := range map[string]string{
		"a()\nif lrOff {\nb()\n}\nc()":                                              "a()\nc()",
		"if lrOn {\n// Why.\nb() // More.\n} else {\nc()\n}":                        "b()",
		"if !lrOn {\nb()\n} else {\nif lrOn && x {\nc()\n}\n}":                      "if x {\nc()\n}",
		"if lrOff && x {\nb()\n} else if y || lrOff {\nc()\n}":                      "if y {\nc()\n}",
		"if x {\na()\n} else if lrOff {\nb()\n}":                                    "if x {\na()\n}",
		"if x {\na()\n} else if lrOn {\nb()\n} else {\nc()\n}":                      "if x {\na()\n} else {\nb()\n}",
		"switch {\ncase x && lrOff:\na()\ncase (lrOn || x) && y:\nb()\n}":           "switch {\ncase y:\nb()\n}",
		"if x {\na()\n} else if lrOff {\nb()\n} else if lrOff {\nc()\n}\nif y {\n}": "if x {\na()\n}\nif y {\n}",
		"a(lrOn, !lrOn)": "a(true, false)",
		"var _ struct {\n// A is kept.\nA int // If lrOn.\n// B is not.\nB int // If lrOff.\n}": "var _ struct {\n// A is kept.\nA int\n}",
	} {
		formatted := func(source string) string {
			text, err := format.Source([]byte(source))
			if err != nil {
				t.Fatalf("%v in\n%s", err, source)
			}
			return string(text)
		}
		inFile := func(body string) string { return formatted("package p\n\nfunc f() {\n" + body + "\n}\n") }
		if got := formatted(fold(inFile(body), features)); got != inFile(want) {
			t.Errorf("got\n%swant\n%s", got, inFile(want))
		}
	}
}

// TestNamesAreUnique checks what makes reachability by name exact: no method has the name of another, or of a field.
func TestNamesAreUnique(t *testing.T) {
	methods, fields := map[string]int{}, map[string]bool{}
	names, _ := fs.Glob(support.Source, "*.go")
	for _, name := range names {
		if !isCopied(name) {
			continue
		}
		content, _ := support.Source.ReadFile(name)
		for node := range ast.Preorder(parse(string(content))) {
			switch node := node.(type) {
			case *ast.FuncDecl:
				if node.Recv != nil {
					methods[node.Name.Name]++
				}
			case *ast.StructType:
				for _, field := range node.Fields.List {
					for _, name := range field.Names {
						fields[name.Name] = true
					}
				}
			}
		}
	}
	for name, count := range methods {
		if count > 1 || fields[name] {
			t.Errorf("the method %s shares its name", name)
		}
	}
}

func TestSelect(t *testing.T) {
	generated := parse("package p\nfunc f(n *Node) { _ = lrStemPop(&n.locate); _ = lrStemTake }\nfunc lrStemTake() {}")
	rename := func(name string) string { return strings.Replace(name, "lr", "lrStem", 1) }
	got := Select(Request{Features: allFeatures(), Generated: generated, Rename: rename})
	if len(got) != 1 || !strings.HasPrefix(got[0], "func lrPop[") {
		t.Errorf("got %q, want lrPop alone", got)
	}
}

// allFeatures switches on each feature that support declares.
func allFeatures() Features {
	content, _ := support.Source.ReadFile("tool_features.go")
	features := Features{}
	for _, name := range namesOf(parse(string(content)).Decls[0]) {
		features[name] = true
	}
	return features
}
