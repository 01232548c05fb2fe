package emit

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/bundle"
	"github.com/lrtag/lrtag/tagparse"
)

// usersScopes returns the scope of the package and those of its files. A name that any of them has, an import's too, cannot be declared again.
func (w *writer) usersScopes() []*types.Scope {
	scope := w.spec.Package.Scope()
	return slices.AppendSeq([]*types.Scope{scope}, scope.Children())
}

func (w *writer) usersNames() (names []string) {
	for _, scope := range w.usersScopes() {
		names = append(names, scope.Names()...)
	}
	return names
}

// mayDeclare reports whether the generated file has, or could have, a declaration of this name.
func (w *writer) mayDeclare(name string) bool {
	if rest, ok := strings.CutPrefix(name, w.stem); ok && token.IsExported(rest) {
		return true
	}
	if rest, ok := strings.CutPrefix(name, w.spec.Prefix); ok && slices.Contains([]string{"Parser", "SyntaxError", "Inspect", "Preorder"}, rest) {
		return true
	}
	return slices.ContainsFunc(w.spec.Starts, func(t *tagparse.Type) bool {
		verb := "Parse"
		if t.Streamed != nil {
			verb, t = "Stream", t.Streamed
		}
		function, _ := tagparse.EntryNames(w.spec.Prefix, verb, t.Name)
		return function == name
	})
}

// claim reports another use of a name that the generated API needs.
func (w *writer) claim(name string) {
	if w.claimed[name] {
		w.diags.Errorf(w.spec.Pos, "two start types would each get a function %s; rename one", name)
	}
	w.claimed[name] = true
	for _, scope := range w.usersScopes() {
		if obj := scope.Lookup(name); obj != nil {
			w.diags.Errorf(w.spec.Position(obj), "the generated parser declares %s too; rename this one, or set the generated names apart with //lrtag:prefix %s",
				name, "My"+w.spec.Prefix)
			return
		}
	}
}

// checkBuiltins reports the user's declarations that hide one of Go's which the generated file uses.
func (w *writer) checkBuiltins() {
	scope := w.spec.Package.Scope()
	for _, name := range slices.Sorted(maps.Keys(w.used)) {
		if obj := scope.Lookup(name); obj != nil && w.used[name] && types.Universe.Lookup(name) != nil && !isSameType(obj, types.Universe.Lookup(name)) {
			w.diags.Errorf(w.spec.Position(obj), "this %s hides Go's own, which the generated parser needs; rename it", name)
		}
	}
}

func isSameType(a, b types.Object) bool {
	_, isType := a.(*types.TypeName)
	return isType && types.Identical(a.Type(), b.Type())
}

// checkMembers reports the user's methods on generated types that already have a field or method of that name.
// The package's scope holds such a method under a name like "Parser.Check".
func (w *writer) checkMembers(source []byte) {
	scope := w.spec.Package.Scope()
	if !slices.ContainsFunc(scope.Names(), func(name string) bool { return w.claimed[strings.Split(name, ".")[0]] }) {
		return
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil {
		panic(err) // It has just been formatted.
	}
	check := func(owner string, member *ast.Ident) {
		if obj := scope.Lookup(owner + "." + member.Name); obj != nil {
			w.diags.Errorf(w.spec.Position(obj), "the generated %s has its own %s; rename this method", owner, member.Name)
		}
	}
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.FuncDecl:
			if receiver := bundle.Receiver(node); receiver != "" {
				check(receiver, node.Name)
			}
		case *ast.TypeSpec:
			for _, name := range fieldsOf(node.Type) {
				check(node.Name.Name, name)
			}
		}
	}
}

func fieldsOf(t ast.Expr) (names []*ast.Ident) {
	if s, ok := t.(*ast.StructType); ok {
		for _, field := range s.Fields.List {
			names = append(names, field.Names...)
		}
	}
	return names
}
