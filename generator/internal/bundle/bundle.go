// Package bundle copies from the package support what one generated file needs.
//
// It works in two steps. The first folds the feature constants: it drops each branch, case
// and field that the grammar's features rule out. The second follows references, from the
// generated code into what is left, and from there on until nothing new is reached. Both work
// on syntax trees alone. That is exact because no two declarations of support share a name,
// not even methods of different types.
package bundle

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// Features holds a value for each feature constant of support.
type Features map[string]bool

// Request says what a generated file has and needs.
type Request struct {
	Features Features
	// Generated is the file without its support code.
	Generated *ast.File
	// Rename returns the name that a name of support has in the file.
	Rename func(string) string
}

// Select returns the source of the declarations that the generated code reaches.
// A declaration of the generated file takes the place of one with the same name.
func Select(r Request) []string {
	isDeclared, isReached := map[string]bool{}, map[string]bool{}
	for _, decl := range r.Generated.Decls {
		for _, name := range namesOf(decl) {
			isDeclared[name] = true
		}
		for _, name := range generatedReferences(decl) {
			isReached[name] = true
		}
	}
	reaches := func(name string) bool { return isReached[r.Rename(name)] }
	all := slices.DeleteFunc(read(r.Features), func(d declaration) bool {
		return slices.ContainsFunc(d.names, func(name string) bool { return isDeclared[r.Rename(name)] })
	})
	isKept := make([]bool, len(all))
	for hasGrown := true; hasGrown; {
		hasGrown = false
		for i, d := range all {
			if isKept[i] || !d.isReached(reaches) {
				continue
			}
			isKept[i], hasGrown = true, true
			for _, name := range d.references {
				isReached[r.Rename(name)] = true
			}
		}
	}
	var kept []declaration
	for i, d := range all {
		if isKept[i] {
			kept = append(kept, d)
		}
	}
	return arrange(kept)
}

// longestOneLiner is as long as gofmt leaves a function on one line.
const longestOneLiner = 100

// arrange puts the runtime's own constants in one group, its types in another, and its
// functions of one line together. All else follows in the order of support.
func arrange(all []declaration) (sources []string) {
	var constants, types, oneLiners, rest []string
	for _, d := range all {
		keyword, spec, _ := strings.Cut(d.source, " ")
		switch {
		case keyword == "const" && !strings.HasPrefix(spec, "("):
			constants = append(constants, spec)
		case keyword == "const" && !strings.Contains(spec, "iota"):
			constants = append(constants, strings.TrimSpace(spec[1:len(spec)-1]))
		case keyword == "type":
			types = append(types, spec)
		case keyword == "func" && strings.Count(spec, "\n") <= 2 && len(d.source) <= longestOneLiner:
			oneLiners = append(oneLiners, strings.NewReplacer("\n\t", " ", "\n", " ").Replace(d.source))
		default:
			rest = append(rest, d.source)
		}
	}
	if constants != nil {
		sources = append(sources, "const (\n"+strings.Join(constants, "\n")+"\n)")
	}
	if types != nil {
		sources = append(sources, "type (\n"+strings.Join(types, "\n")+"\n)")
	}
	if oneLiners != nil {
		sources = append(sources, strings.Join(oneLiners, "\n"))
	}
	return append(sources, rest...)
}

// isReached reports whether a declaration is needed. An exported method is part of its type.
func (d declaration) isReached(reaches func(string) bool) bool {
	if d.receiver != "" {
		return reaches(d.receiver) && (reaches(d.names[0]) || token.IsExported(d.names[0][len(selector):]))
	}
	return slices.ContainsFunc(d.names, reaches)
}

// selector starts the name of a method, and of whatever is named after a dot.
const selector = "."

// namesOf returns what a declaration declares.
func namesOf(decl ast.Decl) (names []string) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv != nil {
			return []string{selector + decl.Name.Name}
		}
		return []string{decl.Name.Name}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, spec.Name.Name)
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					names = append(names, name.Name)
				}
			}
		}
	}
	return names
}

// Receiver returns the name of a method's type, or "" for any other declaration.
func Receiver(decl ast.Decl) string {
	if f, ok := decl.(*ast.FuncDecl); ok && f.Recv != nil {
		for node := range ast.Preorder(f.Recv.List[0].Type) {
			if name, ok := node.(*ast.Ident); ok {
				return name.Name
			}
		}
	}
	return ""
}

// references returns the names that a declaration mentions. isOurs says whether to count what is selected from a value.
func references(decl ast.Node, isOurs func(ast.Expr) bool) (names []string) {
	ast.Inspect(decl, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Ident:
			names = append(names, node.Name)
		case *ast.SelectorExpr:
			if isOurs(node.X) {
				names = append(names, selector+node.Sel.Name)
			}
			names = append(names, references(node.X, isOurs)...)
			return false
		}
		return true
	})
	return names
}

// generatedReferences is references for generated code, which also selects the user's fields.
// It reaches support's methods only through the parser p and the scanner s.
func generatedReferences(decl ast.Decl) []string {
	return references(decl, func(value ast.Expr) bool {
		for {
			switch outer := value.(type) {
			case *ast.SelectorExpr:
				value = outer.X
			case *ast.CallExpr:
				value = outer.Fun
			case *ast.Ident:
				return outer.Name == "p" || outer.Name == "s"
			default:
				return false
			}
		}
	})
}
