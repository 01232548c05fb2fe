package tagparse

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
	"unicode"
	"unicode/utf8"
)

// EntryNames returns the names of the generated function and method that do something, such
// as Parse, for the type of that name. They are exported if the type is.
func EntryNames(prefix, verb, typeName string) (function, method string) {
	name := ""
	for word := range strings.FieldsFuncSeq(typeName, func(r rune) bool { return !isNameRune(r) }) {
		name += withFirst(unicode.ToUpper, word)
	}
	function, method = prefix+verb+name, verb+name
	if bare, _, _ := strings.Cut(typeName, "["); !token.IsExported(bare[strings.LastIndexByte(bare, '.')+1:]) {
		return withFirst(unicode.ToLower, function), withFirst(unicode.ToLower, method)
	}
	return function, method
}

func withFirst(change func(rune) rune, name string) string {
	r, size := utf8.DecodeRuneInString(name)
	return string(change(r)) + name[size:]
}

// declaredMethod is a method, named as in "Parser.Check".
type declaredMethod struct {
	name string
	pos  token.Pos
}

// methodsOfGenerated returns the methods of types that the package lacks, and so expects of the generated file.
func methodsOfGenerated(pkg *types.Package, files []*ast.File) (methods []declaredMethod) {
	for _, file := range files {
		for _, decl := range file.Decls {
			method, ok := decl.(*ast.FuncDecl)
			if !ok || method.Recv.NumFields() == 0 {
				continue
			}
			receiver := strings.Trim(types.ExprString(method.Recv.List[0].Type), "(*)")
			if pkg.Scope().Lookup(receiver) == nil {
				methods = append(methods, declaredMethod{receiver + "." + method.Name.Name, method.Name.Pos()})
			}
		}
	}
	return methods
}
