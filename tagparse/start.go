package tagparse

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/project"
)

// markedTypes returns those that have a directive in their doc comment.
func (r *reader) markedTypes(name string) (marked []*Type) {
	for _, d := range r.directives {
		if !d.is(name) || !d.takes("", &r.diags) {
			continue
		}
		if d.on == nil {
			r.diags.Errorf(d.pos, "//lrtag:%s belongs in the doc comment of a type, with no blank line before the type", name)
		} else {
			marked = r.withNamed(marked, Word{Text: d.on.Name.Name, Pos: d.pos})
		}
	}
	return marked
}

func (r *reader) withNamed(list []*Type, name Word) []*Type {
	if t := r.lookUpType(name, token.NoPos); t != nil {
		if rule := r.rule(t, name.Pos); rule != nil && !slices.Contains(list, rule) {
			rule.Name = name.Text
			return append(list, rule)
		}
	}
	return list
}

// findStarts returns the types that are named, or else marked, or else reached by no other.
func (r *reader) findStarts(config Config, streamed []*Type) (starts []*Type) {
	for _, name := range config.Starts {
		starts = r.withNamed(starts, Word{Text: name, Pos: r.spec.Pos})
	}
	if len(config.Starts) > 0 && !config.KeepStarts {
		return starts
	}
	var own []*Type
	if slices.ContainsFunc(r.directives, func(d directive) bool { return d.is("start") }) {
		own = r.markedTypes("start")
	} else {
		faults := r.diags
		if own = r.inferStart(streamed); len(config.Starts) > 0 && len(own) != 1 {
			own, r.diags = nil, faults
		}
	}
	return append(starts, slices.DeleteFunc(own, func(t *Type) bool { return slices.Contains(starts, t) })...)
}

func (r *reader) inferStart(streamed []*Type) []*Type {
	var all []*Type
	for _, t := range r.taggedStructs(r.types) {
		if !r.isOnlyEmbedded(t) && !r.isDeclaredIn(r.otherGrammars, t) {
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
	candidates := slices.DeleteFunc(slices.Clone(all), func(t *Type) bool { return reached[t] || slices.Contains(streamed, t) })
	candidates = r.preferNamedFiles(candidates)
	switch {
	case len(candidates) == 0 && len(streamed) > 0:
		return slices.Clone(streamed)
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
	// What one of several lines leaves out may be the grammar of another.
	if slices.ContainsFunc(r.job.Others, r.hasOtherStarts) {
		return
	}
	for _, t := range r.taggedStructs(r.types) {
		if r.rules.At(t) == nil && !r.isOnlyEmbedded(t) && !r.isDeclaredIn(r.otherGrammars, t) {
			r.diags.Warnf(r.fset.Position(t.(*types.Named).Obj().Pos()),
				"nothing reaches %s, so it is never parsed; give it the method of its interface, hold it in a field with @@, or mark it //lrtag:start", r.nameOf(t))
		}
	}
}

func (r *reader) hasOtherStarts(other project.Run) bool {
	return !slices.Equal(other.Starts, r.job.Starts)
}
