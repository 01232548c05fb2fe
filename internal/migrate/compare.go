package migrate

import (
	"slices"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

// Compare adds the directives that bring the new parser closest to participle's, and searches for inputs that the two still read differently.
// If the plan has faults already, it only returns those that the generator adds.
func (p *Plan) Compare() (generator.Mimicry, tagparse.Diagnostics) {
	switch {
	case p.checked == nil:
		return generator.Mimicry{}, nil
	case p.Spec == nil:
		_, diags := generator.Mimic(p.checked, p.Patience, p.IsMigrated)
		return generator.Mimicry{}, slices.DeleteFunc(diags, func(d tagparse.Diagnostic) bool { return d.Warning })
	}
	mimicry, diags := generator.Mimic(p.Spec, p.Patience, p.IsMigrated)
	p.Add(mimicry.Directives...)
	return mimicry, diags
}
