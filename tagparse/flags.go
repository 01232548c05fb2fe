package tagparse

import (
	"maps"
	"slices"
)

// linkFlags finds the field of each flag that follows one, as in @@:Yield=Generator.
func (r *reader) linkFlags(t *Type) {
	for e := range t.Body.All() {
		for i, flag := range e.Flags {
			if flag.likeName == "" {
				continue
			}
			earlier := t.Fields[:slices.Index(t.Fields, e.Field)]
			at := slices.IndexFunc(earlier, func(f *Field) bool { return f.Path.Last().Name() == flag.likeName && f.Target != nil })
			if at < 0 {
				r.diags.Errorf(flag.Pos, "%s needs a field %s that captures, above %s; name such a field, or write @@:+%s to turn the flag on always", flag, flag.likeName, e.Field.Name(), flag.Name)
				continue
			}
			e.Flags[i].Like = earlier[at]
		}
	}
}

// checkFlags reports a flag that is only tested or only set, which is most likely misspelt.
func (r *reader) checkFlags() {
	var sets, tests []Flag
	for _, t := range r.spec.Types {
		if t.IsInterface() {
			continue
		}
		for e := range t.Body.All() {
			if e.Op == OpFlag {
				tests = append(tests, e.Flags...)
			} else {
				sets = append(sets, e.Flags...)
			}
		}
	}
	isSet, isTested := namesOf(sets), namesOf(tests)
	for _, flag := range tests {
		if !isSet[flag.Name] {
			r.diags.Warnf(flag.Pos, "the flag %s is always off, since no @@:+%[1]s sets it%s", flag.Name, Suggest(flag.Name, slices.Sorted(maps.Keys(isSet))))
		}
	}
	for _, flag := range sets {
		if !isTested[flag.Name] {
			r.diags.Warnf(flag.Pos, "the flag %s has no effect, since no (?= +%[1]s) tests it%s", flag.Name, Suggest(flag.Name, slices.Sorted(maps.Keys(isTested))))
		}
	}
}

func namesOf(flags []Flag) map[string]bool {
	names := map[string]bool{}
	for _, flag := range flags {
		names[flag.Name] = true
	}
	return names
}
