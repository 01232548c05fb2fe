package emit

import (
	"go/parser"
	"go/token"

	"github.com/lrtag/lrtag/generator/internal/bundle"
)

// runtime returns the declarations of the package support that the file so far needs.
func (w *writer) runtime(features bundle.Features) block {
	generated, err := parser.ParseFile(token.NewFileSet(), "", w.unformatted(), parser.SkipObjectResolution)
	if err != nil {
		w.render() // It panics, with the line at fault.
	}
	var decls block
	for _, source := range bundle.Select(bundle.Request{Features: features, Generated: generated, Rename: w.nameInFile}) {
		decls.add(w.code(source))
	}
	decls[0] = comment("The rest is lrtag's runtime, as far as this grammar needs it. Its source, with comments, is lrtag's package support.").Line().Add(decls[0])
	return decls
}
