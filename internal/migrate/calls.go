package migrate

import (
	"go/ast"
	"go/types"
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

// findCalls returns a note for each parser that is built, and for each use of one.
func (r *reader) findCalls(prefix string) (notes tagparse.Diagnostics) {
	for _, file := range r.files {
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok {
				continue
			}
			same, name := r.values.call(call, participlePath)
			if same == call && (name == "Build" || name == "MustBuild") {
				function, _ := tagparse.EntryNames(prefix, "Parse", r.typeName(r.values.typeArgument(call)))
				notes.Errorf(r.position(call), "%s(filename, src) takes the place of this parser", function)
			}
			method, isMethod := call.Fun.(*ast.SelectorExpr)
			if same != call || !isMethod || r.TypesInfo.Selections[method] == nil {
				continue
			}
			input := map[string]string{"ParseString": "src", "ParseBytes": "string(src)", "Parse": "src", "ParseFromLexer": "src"}[name]
			if results, ok := r.TypesInfo.TypeOf(call).(*types.Tuple); ok && input != "" {
				tree := results.At(0).Type().(*types.Pointer).Elem()
				function, _ := tagparse.EntryNames(prefix, "Parse", strings.TrimPrefix(r.typeName(tree), "*"))
				remark := map[string]string{"Parse": ", after reading src with io.ReadAll", "ParseFromLexer": ", which scans src itself"}[name]
				if types.IsInterface(tree) {
					remark += "; it returns the interface, not a pointer to it"
				}
				notes.Errorf(r.position(call), "replace %s with %s(filename, %s)%s", types.ExprString(method), function, input, remark)
			}
		}
	}
	return notes.Sorted()
}
