package tagparse

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// loadWithMembers loads packages, and those that hold the members of their grammars' interfaces, or their constants.
//
// Export data has only so much of an indirect import as the importer mentions. An interface
// from there would lose its other members, so its package is loaded too. So is one that may have spelled constants.
func loadWithMembers(config *packages.Config, paths []string) []*packages.Package {
	for {
		loaded, _ := packages.Load(config, paths...)
		search := interfaceSearch{fset: config.Fset, seen: map[types.Type]bool{}, paths: paths}
		for _, pkg := range loaded {
			if pkg.Name == "" {
				continue
			}
			for _, name := range pkg.Types.Scope().Names() {
				if obj, ok := pkg.Types.Scope().Lookup(name).(*types.TypeName); ok {
					search.visit(obj.Type())
				}
			}
		}
		if len(search.paths) == len(paths) {
			return loaded
		}
		paths = search.paths
	}
}

// interfaceSearch adds to paths the package of each interface that a grammar could reach, and those that could hold its constants.
type interfaceSearch struct {
	fset  *token.FileSet
	seen  map[types.Type]bool
	paths []string
}

func (s *interfaceSearch) visit(t types.Type) {
	t = types.Unalias(t)
	if s.seen[t] {
		return
	}
	s.seen[t] = true
	switch t := t.(type) {
	case *types.Named:
		s.visitNamed(t)
	case *types.Pointer:
		s.visit(t.Elem())
	case *types.Slice:
		s.visit(t.Elem())
	case *types.Struct:
		for i := range t.NumFields() {
			tag := t.Tag(i)
			isGrammar := tag != "" && readTag(placedAt(tag, token.Position{})).tagged()
			if isGrammar || t.Field(i).Embedded() && !types.IsInterface(t.Field(i).Type()) {
				s.visit(t.Field(i).Type())
			}
			if isGrammar {
				s.visitField(t.Field(i))
			}
		}
	}
}

// visitField adds the packages in which the constants of a tagged field may be spelled.
func (s *interfaceSearch) visitField(field *types.Var) {
	named, ok := types.Unalias(unwrap(field.Type(), true).Base).(*types.Named)
	if !ok || !canBeSpelled(named) {
		return
	}
	for _, obj := range []types.Object{field, named.Obj()} {
		if !s.isStandard(obj) && !slices.Contains(s.paths, obj.Pkg().Path()) {
			s.paths = append(s.paths, obj.Pkg().Path())
		}
	}
}

// isStandard reports whether a declaration is of the standard library, which has no grammar and is not worth a second load.
func (s *interfaceSearch) isStandard(obj types.Object) bool {
	return obj.Pkg() == nil || strings.HasPrefix(s.fset.Position(obj.Pos()).Filename, "$GOROOT")
}

func (s *interfaceSearch) visitNamed(t *types.Named) {
	pkg := t.Obj().Pkg()
	if s.isStandard(t.Obj()) {
		return
	}
	if types.IsInterface(t) && !slices.Contains(s.paths, pkg.Path()) {
		s.paths = append(s.paths, pkg.Path())
	}
	for arg := range t.TypeArgs().Types() {
		s.visit(arg)
	}
	s.visit(t.Origin().Underlying())
}
