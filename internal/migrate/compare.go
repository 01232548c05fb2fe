package migrate

import (
	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

// Compare adds the directives that bring the new parser closest to participle's. It returns
// the choices that prefer first then makes, and warns of the inputs that the two still read
// differently. With isWritten, the choices name their places as they are once the plan is written.
func (p *Plan) Compare(isWritten bool) (choices, diags tagparse.Diagnostics) {
	if p.Spec == nil {
		return nil, nil
	}
	mimicry, diags := generator.Mimic(p.Spec, p.Patience, p.IsMigrated)
	p.Add(mimicry.Directives...)
	if !isWritten || len(mimicry.Choices) == 0 || len(p.starts) == 0 || diags.Failed() {
		return p.Locate(mimicry.Choices, isWritten), diags
	}
	// A choice names lines in its text, and the start directives move those. So the
	// choices are made again, from source that has a blank comment for each.
	specs, found := p.load(p.starts)
	if len(specs) != 1 {
		return nil, append(diags, found...)
	}
	mimicry, _ = generator.Mimic(specs[0], p.Patience, true) // Its warnings are the same.
	return mimicry.Choices, diags
}
