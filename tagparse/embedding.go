package tagparse

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"
)

// maxSelfEmbedding is how many instances of one generic struct may embed each other in turn. Valid Go
// gets past one only by permuting or fixing the arguments, and the size of an argument can double each time.
const maxSelfEmbedding = 16

// checkEmbedding refuses a generic struct that embeds ever larger instances of itself. Go refuses
// it too, but go/types would search it for a method without end.
func (r *reader) checkEmbedding() (ok bool) {
	var seen typeutil.Map
	for _, name := range r.types.Scope().Names() {
		obj := r.types.Scope().Lookup(name)
		if named, isNamed := obj.Type().(*types.Named); isNamed && named.Obj() == obj && named.TypeParams().Len() > 0 && embedsEndlessly(named, nil, &seen) {
			r.diags.Errorf(r.fset.Position(obj.Pos()), "%s needs ever larger instances of itself", name)
			return false
		}
	}
	return true
}

func embedsEndlessly(t types.Type, outer []*types.Struct, seen *typeutil.Map) bool {
	t, _ = pointee(t)
	s, isStruct := t.Underlying().(*types.Struct)
	if !isStruct || seen.At(t) != nil {
		return false
	}
	seen.Set(t, true)
	instances := slices.DeleteFunc(slices.Clone(outer), func(other *types.Struct) bool { return !sameDeclaration(s, other) })
	if len(instances) > maxSelfEmbedding {
		return true
	}
	for field := range s.Fields() {
		if field.Embedded() && embedsEndlessly(field.Type(), append(outer, s), seen) {
			return true
		}
	}
	return false
}

// sameDeclaration reports whether two structs are one, or instances of one generic struct.
func sameDeclaration(a, b *types.Struct) bool {
	return a == b || a.NumFields() > 0 && b.NumFields() > 0 && a.Field(0).Origin() == b.Field(0).Origin()
}

// isAmong reports whether s is embedded in itself, given the structs around it.
func isAmong(s *types.Struct, outer []*types.Struct) bool {
	return slices.ContainsFunc(outer, func(other *types.Struct) bool { return sameDeclaration(s, other) })
}
