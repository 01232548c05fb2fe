package migrate

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/printer"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// sourceFile is a new file of the package, which quotes expressions from its others.
type sourceFile struct {
	*reader
	imports map[string]string // The path for each name.
}

func newSourceFile(r *reader) *sourceFile { return &sourceFile{r, map[string]string{}} }

// quote returns the source of an expression, and imports what it needs.
func (f *sourceFile) quote(e ast.Expr) string {
	for node := range ast.Preorder(e) {
		if name, ok := node.(*ast.Ident); ok {
			if imported, ok := f.TypesInfo.Uses[name].(*types.PkgName); ok {
				f.imports[name.Name] = imported.Imported().Path()
			}
		}
	}
	var text strings.Builder
	printer.Fprint(&text, f.Fset, e) // A strings.Builder does not fail.
	return text.String()
}

// use imports a package, and returns its name in the file.
func (f *sourceFile) use(path string) string {
	name := path[strings.LastIndexByte(path, '/')+1:]
	for f.imports[name] != path && (f.imports[name] != "" || f.declares(name)) {
		name += "pkg"
	}
	f.imports[name] = path
	return name
}

// content returns the file with some declarations.
func (f *sourceFile) content(declarations string) []byte {
	var standard, others strings.Builder
	for _, name := range slices.Sorted(maps.Keys(f.imports)) {
		path := f.imports[name]
		group := &standard
		if strings.Contains(path, ".") {
			group = &others
		}
		if path != name && !strings.HasSuffix(path, "/"+name) {
			group.WriteString(name + " ")
		}
		fmt.Fprintf(group, "%q\n", path)
	}
	source := fmt.Appendf(nil, "package %s\n\nimport (\n%s\n%s)\n%s", f.Name, &standard, &others, declarations)
	if formatted, err := format.Source(source); err == nil {
		return formatted
	}
	return source // The compiler will say what is wrong.
}
