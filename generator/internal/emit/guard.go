package emit

import (
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"
)

// staleGuard writes assignments that compile only while each struct has the fields and
// tags that it had. Unlike a conversion, an assignment compares tags too.
func (e *emitter) staleGuard() block {
	var structs []types.Type
	note := func(t types.Type) {
		t = pointedTo(t)
		if !slices.ContainsFunc(structs, func(other types.Type) bool { return types.Identical(t, other) }) {
			structs = append(structs, t)
		}
	}
	for _, t := range e.nodeTypes() {
		if _, isNamed := types.Unalias(t.Go).(*types.Named); isNamed && !t.IsInterface() {
			note(t.Go)
		}
		for _, f := range t.Fields {
			for _, embedded := range f.Path[:len(f.Path)-1] {
				note(embedded.Type())
			}
		}
	}
	var guards block
	for _, t := range structs {
		if e.canSpell(t) && e.canSpell(t.Underlying()) {
			guards.add(jen.Id("_").Add(e.goType(t.Underlying())).Op("=").Add(e.goType(t)).Values())
		}
	}
	if guards == nil {
		return nil
	}
	return block{comment("A compile error here means that a struct or its tags have changed. Run go generate.").Line().Var().Defs(guards...)}
}

// canSpell reports whether goType gives exactly this type.
func (w *writer) canSpell(t types.Type) bool {
	canName := func(obj *types.TypeName, args *types.TypeList) bool {
		isShadowed := obj.Pkg() == nil && w.spec.Package.Scope().Lookup(obj.Name()) != nil
		return w.canName(obj) && !isShadowed && !slices.ContainsFunc(slices.Collect(args.Types()), func(arg types.Type) bool { return !w.canSpell(arg) })
	}
	switch t := t.(type) {
	case *types.Basic:
		return t.Kind() != types.Invalid && t.Kind() != types.UnsafePointer && w.spec.Package.Scope().Lookup(t.Name()) == nil
	case *types.Alias:
		return canName(t.Obj(), t.TypeArgs())
	case *types.Named:
		return canName(t.Obj(), t.TypeArgs())
	case *types.Map:
		return w.canSpell(t.Key()) && w.canSpell(t.Elem())
	case *types.Pointer:
		return w.canSpell(t.Elem())
	case *types.Slice:
		return w.canSpell(t.Elem())
	case *types.Interface:
		return t.Empty()
	case *types.Struct:
		return w.canDeclareFields(t) && !slices.ContainsFunc(slices.Collect(t.Fields()), func(f *types.Var) bool { return !w.canSpell(f.Type()) })
	}
	return false // The length of an array may differ between machines; functions and channels are rare.
}
