// Package buildtag says in which builds a Go file takes part. It asks go/build wherever
// that has an answer, and so needs no list of systems and architectures.
package buildtag

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// Conditions returns all that must hold for a file to be built: its constraint
// lines, the platform in its name, and cgo if it imports "C".
func Conditions(path string, content []byte) []constraint.Expr {
	fset := token.NewFileSet()
	// A file with a syntax error still has the part that was read.
	file, _ := parser.ParseFile(fset, path, string(content), parser.ParseComments|parser.ImportsOnly)
	all := append(headerConditions(fset, file), NameConditions(path)...)
	if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` }) {
		all = append(all, &constraint.TagExpr{Tag: "cgo"})
	}
	return all
}

// headerConditions returns the go:build line, or else the +build lines that it replaced.
func headerConditions(fset *token.FileSet, file *ast.File) []constraint.Expr {
	var old []constraint.Expr
	afterBlock := false
	for _, group := range file.Comments {
		if group.Pos() > file.Package {
			break
		}
		// A +build line counts only in the leading line comments, and only if a blank line follows them.
		afterBlock = afterBlock || slices.ContainsFunc(group.List, func(c *ast.Comment) bool { return strings.HasPrefix(c.Text, "/*") })
		isDoc := fset.PositionFor(group.End(), false).Line+1 >= fset.PositionFor(file.Package, false).Line
		for _, comment := range group.List {
			expr, err := constraint.Parse(comment.Text)
			switch {
			case err != nil:
			case constraint.IsGoBuild(comment.Text):
				return []constraint.Expr{expr}
			case !isDoc && !afterBlock:
				old = append(old, expr)
			}
		}
	}
	return old
}

// NameConditions returns the system and the architecture that a file's name ends in.
func NameConditions(path string) []constraint.Expr {
	stem, _, _ := strings.Cut(filepath.Base(path), ".")
	words := strings.Split(strings.TrimSuffix(stem, "_test"), "_")[1:]
	last := len(words) - 1
	if last < 0 || !isPlatform(words[last]) {
		return nil
	}
	all := []constraint.Expr{&constraint.TagExpr{Tag: words[last]}}
	if last > 0 && !isSystem(words[last]) && isSystem(words[last-1]) {
		all = append(all, &constraint.TagExpr{Tag: words[last-1]})
	}
	return all
}

// And joins conditions and drops repeats. It returns nil, which always holds, if there are none.
func And(conditions ...constraint.Expr) constraint.Expr {
	var all constraint.Expr
	seen := map[string]bool{}
	for _, expr := range conditions {
		if expr == nil || seen[expr.String()] {
			continue
		}
		seen[expr.String()] = true
		if all == nil {
			all = expr
		} else {
			all = &constraint.AndExpr{X: all, Y: expr}
		}
	}
	return all
}

// isPlatform reports whether a tag is a system or an architecture: one that restricts a file whose name ends in it.
func isPlatform(tag string) bool {
	return !strings.ContainsAny(tag, "_.") && !matches(build.Context{GOOS: "none", GOARCH: "none"}, "a_"+tag+".go", "")
}

// isSystem reports whether a tag is a system: one that restricts a file's name even before an architecture.
func isSystem(tag string) bool {
	return isPlatform(tag) && !matches(build.Context{GOOS: "none", GOARCH: "amd64"}, "a_"+tag+"_amd64.go", "")
}

// matches asks go/build about a file that is not on the disk.
func matches(context build.Context, name, header string) bool {
	context.OpenFile = func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(header + "\n\npackage p\n")), nil
	}
	ok, _ := context.MatchFile("", name)
	return ok
}
