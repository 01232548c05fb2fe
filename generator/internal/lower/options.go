package lower

import (
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Options returns what the directives of a grammar ask of its automaton.
func Options(spec *tagparse.Spec) lrcore.Options {
	return lrcore.Options{K: spec.Lookahead, Leftmost: spec.PreferFirst, Forks: spec.LookaheadAny}
}
