package emit

import (
	"go/types"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/tagparse"
)

// field returns a field of the node n, whose type is t.
func (w *writer) field(t *tagparse.Type, path tagparse.Path) jen.Code {
	code := w.selector(jen.Id("n"), t.Go, path)
	if code == nil {
		w.diags.Errorf(t.Pos, "%s.%s cannot be set from this package, since another field or method called %s hides it; rename one, or export the embedded struct",
			t.Name, pathName(path), path.Last().Name())
		return jen.Id("n")
	}
	return code
}

func pathName(path tagparse.Path) string {
	var names []string
	for _, field := range path {
		names = append(names, field.Name())
	}
	return strings.Join(names, ".")
}

// selector returns the field at the end of a path from a value of type t, or nil if this package cannot reach it.
//
// It names each embedded struct that it can, and passes the others by promotion. Go promotes
// only a name that is the shallowest of its spelling, so each such step is checked.
func (w *writer) selector(value jen.Code, t types.Type, path tagparse.Path) jen.Code {
	if len(path) == 0 {
		return value
	}
	for i, field := range path {
		if !w.canSee(field) || i > 0 && !w.isPromoted(t, path[:i+1]) {
			continue
		}
		if code := w.selector(jen.Add(value).Dot(field.Name()), field.Type(), path[i+1:]); code != nil {
			return code
		}
	}
	return nil
}

// isPromoted reports whether the last name of a path, selected from t, means the field at its end.
func (w *writer) isPromoted(t types.Type, path tagparse.Path) bool {
	var want []int
	outer := t
	for _, field := range path {
		fields := slices.Collect(pointedTo(outer).Underlying().(*types.Struct).Fields())
		want = append(want, slices.IndexFunc(fields, func(other *types.Var) bool { return other.Id() == field.Id() }))
		outer = field.Type()
	}
	found, index, _ := types.LookupFieldOrMethod(t, true, w.spec.Package, path.Last().Name())
	_, isField := found.(*types.Var)
	return isField && slices.Equal(index, want)
}

// pointedTo returns what t points to, or t if it is no pointer.
func pointedTo(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}
