package bundle

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/support"
)

// declaration is one declaration of support, with its features folded.
type declaration struct {
	names      []string
	receiver   string // Set for a method.
	references []string
	source     string
}

// isCopied reports whether a file of support holds code for generated parsers.
func isCopied(name string) bool {
	return !strings.HasPrefix(name, "tool") && !strings.HasSuffix(name, "_test.go") && name != "doc.go"
}

func read(features Features) (all []declaration) {
	names, _ := fs.Glob(support.Source, "*.go")
	for _, name := range names {
		if !isCopied(name) {
			continue
		}
		content, _ := support.Source.ReadFile(name)
		// A checkout on Windows may have changed the line ends.
		all = append(all, declarations(strings.ReplaceAll(string(content), "\r\n", "\n"), features)...)
	}
	return all
}

// declarations returns those of one file.
func declarations(source string, features Features) (all []declaration) {
	source = fold(source, features)
	file := parse(source)
	for _, decl := range file.Decls {
		start := decl.Pos()
		if doc := docOf(decl); doc != nil {
			start = doc.Pos()
		}
		all = append(all, declaration{
			names:      namesOf(decl),
			receiver:   Receiver(decl),
			references: references(decl, func(ast.Expr) bool { return true }),
			source:     source[start-file.FileStart : decl.End()-file.FileStart],
		})
	}
	return all
}

func parse(source string) *ast.File {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		panic(err) // The package compiled, and folding keeps it valid.
	}
	return file
}

func docOf(decl ast.Decl) *ast.CommentGroup {
	if f, ok := decl.(*ast.FuncDecl); ok {
		return f.Doc
	}
	return decl.(*ast.GenDecl).Doc
}
