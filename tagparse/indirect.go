package tagparse

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// loadWithMembers loads packages, and those that hold the members of their grammars' interfaces.
//
// Export data has only so much of an indirect import as the importer mentions. An interface
// from there would lose its other members, so its package is loaded too.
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

// interfaceSearch adds to paths the package of each interface that a grammar could reach.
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
		}
	}
}

func (s *interfaceSearch) visitNamed(t *types.Named) {
	pkg := t.Obj().Pkg()
	// The standard library has no grammar, and is not worth a second load.
	if pkg == nil || strings.HasPrefix(s.fset.Position(t.Obj().Pos()).Filename, "$GOROOT") {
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
