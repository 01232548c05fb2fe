package tagparse

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"
)

// importer serves the packages that the sources import, by path.
type importer map[string]*types.Package

func (m importer) Import(path string) (*types.Package, error) {
	if pkg := m[path]; pkg != nil {
		return pkg, nil
	}
	return nil, errors.New("not found")
}

// loadImports gives each source its imports. Those of one build are loaded in one call, so that their types are shared.
func loadImports(fset *token.FileSet, sources []*source) {
	byBuild := map[string][]*source{}
	for _, src := range sources {
		key := src.job.Build.Key()
		byBuild[key] = append(byBuild[key], src)
	}
	for _, key := range slices.Sorted(maps.Keys(byBuild)) {
		imports, files := importsOf(fset, byBuild[key])
		for _, src := range byBuild[key] {
			src.imports = imports
			src.importedFiles = files
		}
	}
}

// importsOf returns the imports and their files. It leaves out an import that fails: that matters only if the grammar uses it, and is reported there.
func importsOf(fset *token.FileSet, sources []*source) (importer, map[string][]string) {
	paths := map[string]bool{}
	for _, src := range sources {
		for _, file := range src.files {
			for _, spec := range file.Imports {
				if path, _ := strconv.Unquote(spec.Path.Value); path != "C" && path != "unsafe" {
					paths[path] = true
				}
			}
		}
	}
	imports := importer{"unsafe": types.Unsafe}
	files := map[string][]string{}
	if len(paths) == 0 {
		return imports, files
	}
	config := sources[0].job.Build.Packages(sources[0].dir, packages.NeedName|packages.NeedFiles|packages.NeedTypes)
	config.Fset = fset
	loaded := loadWithMembers(config, slices.Sorted(maps.Keys(paths)))
	for _, pkg := range loaded {
		if pkg.Name != "" {
			imports[pkg.PkgPath] = pkg.Types
			files[pkg.PkgPath] = pkg.GoFiles
		}
	}
	return imports, files
}

func (src *source) check() {
	config := types.Config{Importer: src.imports, IgnoreFuncBodies: true, FakeImportC: true, Error: func(error) {}}
	src.types, _ = config.Check(src.path, src.fset, src.files, nil)
	src.tags = map[token.Pos]*ast.BasicLit{}
	for _, file := range src.files {
		for node := range ast.Preorder(file) {
			if field, ok := node.(*ast.Field); ok && field.Tag != nil {
				src.noteTag(field)
			}
		}
	}
}

func (src *source) noteTag(field *ast.Field) {
	for _, name := range field.Names {
		src.tags[name.Pos()] = field.Tag
	}
	if len(field.Names) == 0 {
		for node := range ast.Preorder(field.Type) {
			src.tags[node.Pos()] = field.Tag
		}
	}
}

// tagOf returns the tag of field i. In another package it is placed at its field.
func (src *source) tagOf(s *types.Struct, i int) sourceText {
	if lit := src.tags[s.Field(i).Pos()]; lit != nil {
		text, _ := placedAt(lit.Value, src.fset.Position(lit.Pos())).unquote()
		return text
	}
	return sourceText{s.Tag(i), slices.Repeat([]token.Position{src.fset.Position(s.Field(i).Pos())}, len(s.Tag(i))+1)}
}

// noteOtherNames puts more names into the package, since the generated file must not clash with those
// either: the names that tests and imports declare, and the unexported ones of other builds.
func (src *source) noteOtherNames() {
	note := func(name string, pos token.Pos) {
		src.types.Scope().Insert(types.NewVar(pos, src.types, name, types.Typ[types.Invalid]))
	}
	declared := func(files ...*ast.File) *types.Scope {
		config := types.Config{IgnoreFuncBodies: true, Importer: importer{}, Error: func(error) {}}
		pkg, _ := config.Check(src.path, src.fset, files, nil)
		return pkg.Scope()
	}
	for _, method := range methodsOfGenerated(src.types, slices.Concat(src.files, src.testFiles)) {
		note(method.name, method.pos)
	}
	tests := declared(src.testFiles...)
	for _, name := range tests.Names() {
		note(name, tests.Lookup(name).Pos())
	}
	for _, file := range src.otherFiles {
		scope := declared(file)
		for _, name := range scope.Names() {
			// Another build may have its own stand-in for the generated API.
			if file.Name.Name == src.types.Name() && !token.IsExported(name) && !strings.HasPrefix(name, "parse") && types.Universe.Lookup(name) == nil {
				note(name, scope.Lookup(name).Pos())
			}
		}
	}
	for _, file := range src.files {
		scope := src.types.Scope().Innermost(file.Package)
		if scope == nil || len(file.Imports) == 0 {
			continue
		}
		for _, name := range scope.Names() {
			if token.IsExported(name) {
				note(name, file.Imports[0].Pos())
			}
		}
	}
}
