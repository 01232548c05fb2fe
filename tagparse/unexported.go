package tagparse

import (
	"go/ast"
	"go/parser"
	"go/types"
	"slices"
)

// warnOfUnexportedMembers finds the members of another package's interface that are missing from its
// export data, which holds an unexported type only if something exported mentions it.
func (r *reader) warnOfUnexportedMembers() {
	checked := map[*types.Package]*types.Package{}
	for _, t := range r.spec.Types {
		named, ok := types.Unalias(t.Go).(*types.Named)
		if !ok || len(t.Members) == 0 || r.unions.At(t.Go) != nil {
			continue
		}
		imported := named.Obj().Pkg()
		if imported == nil || imported == r.types {
			continue
		}
		if checked[imported] == nil {
			checked[imported] = r.checkFromSource(imported.Path())
		}
		for _, candidate := range r.taggedStructs(checked[imported]) {
			obj := candidate.(*types.Named).Obj()
			if !obj.Exported() && imported.Scope().Lookup(obj.Name()) == nil && hasMethodsOf(candidate, t) {
				r.diags.Warnf(r.fset.Position(obj.Pos()), "%s is unexported, so package %s never parses it as a member of %s; export it, or list the members: //lrtag:union %[3]s *A *B",
					obj.Name(), r.types.Name(), t.Name)
			}
		}
	}
}

// checkFromSource returns an imported package with all its declarations, or an empty one if it has no grammar.
func (r *reader) checkFromSource(path string) *types.Package {
	var files []*ast.File
	for _, name := range r.importedFiles[path] {
		if file, err := parser.ParseFile(r.fset, name, nil, parser.SkipObjectResolution); err == nil {
			files = append(files, file)
		}
	}
	if !slices.ContainsFunc(files, hasGrammarTag) {
		files = nil
	}
	config := types.Config{IgnoreFuncBodies: true, Importer: r.imports, FakeImportC: true, Error: func(error) {}}
	pkg, _ := config.Check(path, r.fset, files, nil)
	return pkg
}
