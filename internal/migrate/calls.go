package migrate

import (
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

// prefix returns the one that the package has, or one that keeps the generated names from its own.
func (r *reader) prefix(starts []types.Type) string {
	for _, line := range r.present {
		if prefix, ok := strings.CutPrefix(line, "//lrtag:prefix "); ok {
			return strings.TrimSpace(prefix)
		}
	}
	for prefix := ""; ; prefix += "LR" {
		names := []string{prefix + "Parser", prefix + "SyntaxError"}
		for _, t := range starts {
			function, _ := tagparse.EntryNames(prefix, "Parse", r.typeName(t))
			names = append(names, function)
		}
		if !slices.ContainsFunc(names, r.declares) {
			return prefix
		}
	}
}

// declares reports whether a file other than the generated one declares a name.
func (r *reader) declares(name string) bool {
	obj := r.Types.Scope().Lookup(name)
	return obj != nil && slices.ContainsFunc(r.files, func(file *ast.File) bool { return file.FileStart <= obj.Pos() && obj.Pos() < file.FileEnd })
}

// findCalls returns a note for each of some calls that build parsers, and for each use of a parser of their types.
func (r *reader) findCalls(prefix string, builds []call, starts []string) (notes tagparse.Diagnostics) {
	for _, c := range builds {
		function, _ := tagparse.EntryNames(prefix, "Parse", r.typeName(r.values.typeArgument(c)))
		notes.Errorf(r.position(r.siteOf(c)), "%s(filename, src) takes the place of this parser", function)
	}
	inputs := map[string]string{"ParseString": "src", "ParseBytes": "string(src)", "Parse": "src", "ParseFromLexer": "src"}
	remarks := map[string]string{"Parse": ", after reading src with io.ReadAll", "ParseFromLexer": ", which scans src itself"}
	for c := range r.callsOf(slices.Collect(maps.Keys(inputs))...) {
		results, ok := r.TypesInfo.TypeOf(c.CallExpr).(*types.Tuple)
		if !ok {
			continue
		}
		tree := baseOf(r.values.substitute(results.At(0).Type(), c.frame))
		if !slices.Contains(starts, r.typeName(tree)) {
			continue
		}
		name := r.values.calledName(c.CallExpr, participlePath)
		function, _ := tagparse.EntryNames(prefix, "Parse", r.typeName(tree))
		remark := remarks[name]
		if types.IsInterface(tree) {
			remark += "; it returns the interface, not a pointer to it"
		}
		notes.Errorf(r.position(c), "replace %s with %s(filename, %s)%s", types.ExprString(c.Fun), function, inputs[name], remark)
	}
	return notes.Sorted()
}
