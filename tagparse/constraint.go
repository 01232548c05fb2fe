package tagparse

import (
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/types"
	"go/version"
	"io"
	"path/filepath"
	"slices"
	"strings"
)

// oldestGo is the language that generated code needs.
const oldestGo = "go1.23"

// buildLine returns the expression of a file's go:build line, or nil.
func buildLine(file *ast.File) constraint.Expr {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			if comment.Pos() < file.Package && constraint.IsGoBuild(comment.Text) {
				expr, _ := constraint.Parse(comment.Text)
				return expr
			}
		}
	}
	return nil
}

// isPlatform reports whether a file name that ends in this word is built only for some system or architecture.
func isPlatform(word string) bool {
	nowhere := build.Context{GOOS: "none", GOARCH: "none", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	matches, _ := nowhere.MatchFile("", "a_"+word+".go")
	return !matches
}

// tagsFor returns the tags that a file needs in order to be built. go generate does not pass them on.
func tagsFor(path string) (tags []string) {
	if !strings.HasSuffix(path, ".go") {
		return nil
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ParseComments|parser.PackageClauseOnly)
	if err != nil {
		return nil
	}
	var visit func(constraint.Expr, bool)
	visit = func(expr constraint.Expr, isWanted bool) {
		switch expr := expr.(type) {
		case *constraint.NotExpr:
			visit(expr.X, !isWanted)
		case *constraint.AndExpr:
			visit(expr.X, isWanted)
			visit(expr.Y, isWanted)
		case *constraint.OrExpr:
			visit(expr.X, isWanted)
			visit(expr.Y, isWanted)
		case *constraint.TagExpr:
			isBuiltIn := isPlatform(expr.Tag) || strings.HasPrefix(expr.Tag, "go1") || slices.Contains([]string{"cgo", "unix", "gc", "gccgo", "ignore"}, expr.Tag)
			if isWanted && !isBuiltIn {
				tags = append(tags, expr.Tag)
			}
		}
	}
	visit(buildLine(file), true)
	return tags
}

// conditions returns all that must hold for a file to be built.
func conditions(name string, file *ast.File) (all []constraint.Expr) {
	if expr := buildLine(file); expr != nil {
		all = append(all, expr)
	}
	words := strings.Split(strings.TrimSuffix(strings.TrimSuffix(filepath.Base(name), ".go"), "_test"), "_")[1:]
	for i := len(words) - 1; i >= max(0, len(words)-2) && isPlatform(words[i]); i-- {
		all = append(all, &constraint.TagExpr{Tag: words[i]})
	}
	if slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` }) {
		all = append(all, &constraint.TagExpr{Tag: "cgo"})
	}
	return all
}

// readConstraint makes the generated file depend on all that the declarations which it names depend on.
func (r *reader) readConstraint() {
	var places []token.Pos
	for _, t := range r.spec.Types {
		if named, ok := types.Unalias(t.Go).(*types.Named); ok {
			places = append(places, named.Obj().Pos())
		}
	}
	var all constraint.Expr
	// The constraint also lets one file use a newer language than its module.
	if r.goVersion != "" && version.Compare("go"+r.goVersion, oldestGo) < 0 {
		all = &constraint.TagExpr{Tag: oldestGo}
	}
	seen := map[string]bool{}
	for _, file := range r.files {
		if !slices.ContainsFunc(places, func(pos token.Pos) bool { return file.FileStart <= pos && pos < file.FileEnd }) {
			continue
		}
		for _, expr := range conditions(r.fset.File(file.Package).Name(), file) {
			if all == nil {
				all = expr
			} else if !seen[expr.String()] {
				all = &constraint.AndExpr{X: all, Y: expr}
			}
			seen[expr.String()] = true
		}
	}
	if all != nil {
		r.spec.Constraint = all.String()
	}
	switch {
	case !strings.HasSuffix(r.output, ".go"):
		r.diags.Errorf(r.spec.Pos, "the output %s is no Go file; end its name in .go", filepath.Base(r.output))
	case r.isTest && !strings.HasSuffix(r.output, "_test.go"):
		r.diags.Errorf(r.spec.Pos, "the grammar is in a test file, so the output must be one too; end its name in _test.go")
	}
}
