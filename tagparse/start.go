package tagparse

import (
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// findStarts returns the types that are named, or else marked, or else reached by no other.
func (r *reader) findStarts(names []string) []*Type {
	var named []Word
	for _, d := range r.directives {
		if !d.is("start") || !d.takes("", &r.diags) {
			continue
		}
		if d.on == nil {
			r.diags.Errorf(d.pos, "//lrtag:start belongs in the doc comment of a type, with no blank line before the type")
			return nil
		}
		named = append(named, Word{Text: d.on.Name.Name, Pos: d.pos})
	}
	if len(names) > 0 {
		named = nil
		for _, name := range names {
			named = append(named, Word{Text: name, Pos: r.spec.Pos})
		}
	}
	if len(named) == 0 {
		return r.inferStart()
	}
	var starts []*Type
	for _, name := range named {
		if t := r.lookUpType(name, token.NoPos); t != nil {
			if start := r.rule(t, name.Pos); start != nil && !slices.Contains(starts, start) {
				start.Name = name.Text
				starts = append(starts, start)
			}
		}
	}
	return starts
}

func (r *reader) inferStart() []*Type {
	var all []*Type
	for _, t := range r.taggedStructs(r.types) {
		if !r.isOnlyEmbedded(t) {
			all = append(all, r.rule(t, r.spec.Pos))
		}
	}
	if len(all) == 0 {
		r.diags.Errorf(r.spec.Pos, "package %s has no struct with a grammar; tag a field, as in `parser:\"@Ident\"`", r.types.Name())
		return nil
	}
	reached := map[*Type]bool{}
	for _, t := range reachable(all...) {
		for _, child := range t.Children() {
			reached[child] = reached[child] || child != t
		}
	}
	candidates := slices.DeleteFunc(slices.Clone(all), func(t *Type) bool { return reached[t] })
	switch {
	case len(candidates) == 1 || r.diags.Failed():
		return candidates
	case len(candidates) == 0:
		r.diags.Errorf(all[0].Pos, "every type is part of another, so none is the start; put //lrtag:start above one of %s, or above an interface", typeNames(all))
	default:
		r.diags.Errorf(candidates[0].Pos, "the start could be any of %s, since no other type reaches them; put //lrtag:start above each start type, and give the others the method of their interface or a field that holds them", typeNames(candidates))
	}
	return nil
}

// isOnlyEmbedded reports whether t is embedded in a tagged struct, and so may be half a grammar.
func (r *reader) isOnlyEmbedded(t types.Type) bool {
	if r.embedded.Len() == 0 {
		for _, name := range r.types.Scope().Names() {
			if s, ok := r.types.Scope().Lookup(name).Type().Underlying().(*types.Struct); ok {
				for i := range s.NumFields() {
					if inner := r.flattened(s, i); inner != nil {
						r.embedded.Set(inner, true)
					}
				}
			}
		}
	}
	return r.embedded.At(t) != nil
}

func typeNames(list []*Type) string {
	var names []string
	for _, t := range list {
		names = append(names, t.Name)
	}
	return strings.Join(names, ", ")
}

func (r *reader) warnOfUnreached() {
	for _, t := range r.taggedStructs(r.types) {
		if r.rules.At(t) == nil && !r.isOnlyEmbedded(t) {
			r.diags.Warnf(r.fset.Position(t.(*types.Named).Obj().Pos()),
				"nothing reaches %s, so it is never parsed; give it the method of its interface, hold it in a field with @@, or mark it //lrtag:start", r.nameOf(t))
		}
	}
}
