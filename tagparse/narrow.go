package tagparse

import (
	"go/types"
	"slices"
)

// nodesOf returns the @@ of a field.
func nodesOf(f *Field) (nodes []*Expr) {
	for e := range f.Owner.Body.All() {
		if e.Field == f && e.Op == OpNode {
			nodes = append(nodes, e)
		}
	}
	return nodes
}

// isNarrowed reports whether some @@ of a field names its type.
func isNarrowed(f *Field) bool {
	return slices.ContainsFunc(nodesOf(f), func(e *Expr) bool { return e.narrowName.Text != "" })
}

// readNarrowed finds the type of each @@ of such a field. The field's own type need be no rule of the grammar.
func (r *reader) readNarrowed(f *Field, target *Target) {
	var nodes []*Type
	for _, e := range nodesOf(f) {
		named := target.Base
		if e.narrowName.Text != "" {
			named = r.lookUpNarrow(e)
		}
		if named == nil {
			return
		}
		if !types.IsInterface(target.Base) && !types.Identical(named, target.Base) {
			r.diags.Errorf(e.Pos, "%s holds only %s, so %s cannot fill it; give the field an interface type, or remove :%s", f.Name(), r.nameOf(target.Base), e, e.narrowName.Text)
			return
		}
		e.Narrow = r.rule(named, e.Pos)
		if e.Narrow == nil {
			return
		}
		if !slices.Contains(nodes, e.Narrow) {
			nodes = append(nodes, e.Narrow)
		}
	}
	f.Target = target
	if !types.IsInterface(target.Base) {
		target.Node = nodes[0]
		return
	}
	target.Node = &Type{Go: target.Base, Name: r.nameOf(types.Unalias(target.Base)), Pos: f.Pos}
	f.Nodes = nodes
}

// lookUpNarrow finds a type in the package that declares the field.
func (r *reader) lookUpNarrow(e *Expr) types.Type {
	field := e.Field.Path.Last()
	if field.Pkg() == r.types {
		return r.lookUpType(e.narrowName, field.Pos())
	}
	if obj, ok := field.Pkg().Scope().Lookup(e.narrowName.Text).(*types.TypeName); ok {
		return obj.Type()
	}
	r.diags.Errorf(e.Pos, "%s is not a type of the package %s", e.narrowName.Text, field.Pkg().Name())
	return nil
}

// widenAll gives the type of each narrowed field its members. Only now are those of every interface known.
func (r *reader) widenAll() {
	for _, t := range r.spec.Types {
		for _, f := range t.Fields {
			if f.Nodes != nil {
				r.widen(f)
			}
		}
	}
}

func (r *reader) widen(f *Field) {
	wide := f.Target.Node
	methods := wide.Go.Underlying().(*types.Interface)
	for _, e := range nodesOf(f) {
		members := e.Narrow.Members
		if !e.Narrow.IsInterface() {
			members = []Member{r.asMember(e.Narrow, wide.Go)}
		}
		for _, m := range members {
			held := m.Go
			if m.Pointer {
				held = types.NewPointer(held)
			}
			if missing, _ := types.MissingMethod(held, methods, true); missing != nil {
				r.diags.Errorf(e.Pos, "%s cannot hold %s, which does not implement %s; give it the method %s", f.Name(), r.nameOf(held), wide.Name, missing.Name())
				break
			}
			if !slices.ContainsFunc(wide.Members, func(other Member) bool { return other.Type == m.Type }) {
				wide.Members = append(wide.Members, m)
			}
		}
	}
}

// asMember returns a struct as an interface holds it: as the grammar has it elsewhere, or else by the usual rule.
func (r *reader) asMember(t *Type, wide types.Type) Member {
	if known := r.rules.At(wide); known != nil {
		members := known.(*Type).Members
		if i := slices.IndexFunc(members, func(m Member) bool { return m.Type == t }); i >= 0 {
			return members[i]
		}
	}
	methods := wide.Underlying().(*types.Interface)
	return Member{t, methods.NumMethods() == 0 || !types.Implements(t.Go, methods)}
}
