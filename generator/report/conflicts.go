package report

import (
	"path/filepath"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/conflict"
	"github.com/lrtag/lrtag/tagparse"
)

// conflictTexts returns the explanation of each cause of conflicts, as lines for a fixed-width font.
func (r *Report) conflictTexts() (texts []string) {
	var explanations tagparse.Diagnostics
	if r.file != nil {
		explanations = conflict.InRules(r.file, r.automaton, r.options)
	} else {
		explanations = conflict.InTypes(r.lowered, r.automaton, r.options)
	}
	for _, d := range explanations {
		d.Pos.Filename = filepath.Base(d.Pos.Filename)
		texts = append(texts, strings.ReplaceAll(d.String(), "\n\t", "\n  "))
	}
	return texts
}
