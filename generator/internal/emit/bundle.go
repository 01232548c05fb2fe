package emit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/support"
)

// supportDecl is one declaration of the support package.
type supportDecl struct {
	names    []string
	receiver string   // Set for a method.
	requires []string // The methods that it asks for as an interface.
	source   string
}

// support returns the declarations of the support package that the file so far
// reaches. A method is reached if its type is and its name is selected anywhere.
func (w *writer) support() block {
	decls := readSupport()
	copies := make(block, len(decls))
	for grown := true; grown; {
		grown = false
		for i, d := range decls {
			if copies[i] == nil && w.reaches(d) {
				copies[i], grown = w.code(d.source), true
				for _, method := range d.requires {
					w.selected[method] = true
				}
			}
		}
	}
	kept := block{comment("The rest is the same in every parser, as far as its grammar needs it.")}
	for _, code := range copies {
		kept.addIf(code != nil, code)
	}
	return kept
}

func (w *writer) reaches(d supportDecl) bool {
	if d.receiver != "" {
		return w.used[d.receiver] && (w.selected[d.names[0]] || token.IsExported(d.names[0]))
	}
	return slices.ContainsFunc(d.names, func(name string) bool { return w.used[name] })
}

func readSupport() []supportDecl {
	var decls []supportDecl
	names, _ := fs.Glob(support.Source, "*.go")
	for _, name := range names {
		if name == "support.go" || strings.HasSuffix(name, "_test.go") {
			continue
		}
		content, _ := support.Source.ReadFile(name)
		// A checkout on Windows may have changed the line ends.
		source := strings.ReplaceAll(string(content), "\r\n", "\n")
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			panic(err) // The package compiled.
		}
		for _, decl := range file.Decls {
			d, doc := describe(decl)
			start := decl.Pos()
			if doc != nil {
				start = doc.Pos()
			}
			d.source = source[start-file.FileStart : decl.End()-file.FileStart]
			decls = append(decls, d)
		}
	}
	return decls
}

func describe(decl ast.Decl) (d supportDecl, doc *ast.CommentGroup) {
	if f, ok := decl.(*ast.FuncDecl); ok {
		if f.Recv != nil {
			for node := range ast.Preorder(f.Recv.List[0].Type) {
				if name, ok := node.(*ast.Ident); ok && d.receiver == "" {
					d.receiver = name.Name
				}
			}
		}
		d.names = []string{f.Name.Name}
		return d, f.Doc
	}
	for node := range ast.Preorder(decl) {
		switch node := node.(type) {
		case *ast.TypeSpec:
			d.names = append(d.names, node.Name.Name)
		case *ast.ValueSpec:
			for _, name := range node.Names {
				d.names = append(d.names, name.Name)
			}
		case *ast.InterfaceType:
			for _, method := range node.Methods.List {
				d.requires = append(d.requires, method.Names[0].Name)
			}
		}
	}
	return d, decl.(*ast.GenDecl).Doc
}
