package migrate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// variables knows what the variables of a package are set to, and who calls its functions.
type variables struct {
	info        *types.Info
	assignments map[types.Object][]assignment
	// isSpoilt marks those that may change in a way that no assignment shows.
	isSpoilt map[types.Object]bool
	// startsEmpty marks those that are declared without a value, and the rest parameters that only other packages can fill.
	startsEmpty map[types.Object]bool
	bodies      map[*types.Func]*ast.BlockStmt
	sites       map[*types.Func][]*ast.CallExpr

	// shared holds the slices and maps whose elements may change, and passed the arguments for each parameter.
	shared []ast.Expr
	passed map[types.Object][]ast.Expr
}

type assignment struct {
	source ast.Expr
	// isSure means that it stands in the very block that declares the variable, so it is always made, and once.
	isSure bool
}

func findVariables(info *types.Info, files []*ast.File) *variables {
	v := &variables{
		info: info, assignments: map[types.Object][]assignment{}, isSpoilt: map[types.Object]bool{}, startsEmpty: map[types.Object]bool{},
		bodies: map[*types.Func]*ast.BlockStmt{}, sites: map[*types.Func][]*ast.CallExpr{}, passed: map[types.Object][]ast.Expr{},
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil && info.Defs[decl.Name] != nil {
				v.bodies[info.Defs[decl.Name].(*types.Func)] = decl.Body
			}
		}
	}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			v.note(node)
		}
	}
	for function := range v.bodies {
		if parameters := function.Signature().Params(); function.Signature().Variadic() && v.sites[function] == nil {
			v.startsEmpty[parameters.At(parameters.Len()-1)] = true
		}
	}
	v.spoilShared()
	return v
}

func (v *variables) note(node ast.Node) {
	switch node := node.(type) {
	case *ast.ValueSpec:
		for i, name := range node.Names {
			if node.Values == nil {
				v.startsEmpty[v.info.ObjectOf(name)] = true
			} else {
				v.set(name, node.Values, i)
			}
		}
	case *ast.AssignStmt:
		for i, target := range node.Lhs {
			v.set(target, node.Rhs, i)
			if node.Tok != token.DEFINE && node.Tok != token.ASSIGN {
				v.spoil(target)
			}
		}
	case *ast.IncDecStmt:
		v.spoil(node.X)
	case *ast.UnaryExpr:
		if node.Op == token.AND {
			v.spoil(node.X)
		}
	case *ast.CallExpr:
		v.noteCall(node)
	}
}

// noteCall records the slices and maps that a call may change.
func (v *variables) noteCall(call *ast.CallExpr) {
	args := call.Args
	switch f := typeutil.Callee(v.info, call); {
	case v.info.Types[call.Fun].IsType() || changesNoArgument(f):
		return
	case f == types.Universe.Lookup("copy"):
		args = args[:min(1, len(args))]
	}
	var own *types.Func
	if f := typeutil.StaticCallee(v.info, call); f != nil && v.bodies[f.Origin()] != nil {
		own = f.Origin()
		v.sites[own] = append(v.sites[own], call)
	}
	for i, arg := range args {
		switch {
		case !hasElements(v.info.TypeOf(arg)):
		case own != nil && i < own.Signature().Params().Len():
			parameter := own.Signature().Params().At(i)
			v.passed[parameter] = append(v.passed[parameter], arg)
		default:
			v.shared = append(v.shared, arg)
		}
	}
}

func changesNoArgument(f types.Object) bool {
	switch {
	case f == nil:
		return false
	case f.Pkg() == nil:
		return f.Name() == "append" || f.Name() == "len"
	case f.Pkg().Path() == "slices":
		return slices.Contains([]string{"Concat", "Clone", "Clip", "Contains", "Index"}, f.Name())
	}
	return strings.HasPrefix(f.Pkg().Path(), participlePath) || f.Pkg().Path() == "strings" || f.Pkg().Path() == "fmt"
}

func hasElements(t types.Type) bool {
	if t == nil {
		return false
	}
	switch t.Underlying().(type) {
	case *types.Slice, *types.Map:
		return true
	}
	return false
}

func (v *variables) set(target ast.Expr, sources []ast.Expr, i int) {
	name, isName := target.(*ast.Ident)
	if !isName || i >= len(sources) {
		v.spoil(target)
		return
	}
	if obj := v.info.ObjectOf(name); obj != nil && obj.Parent() != nil {
		isSure := v.info.Defs[name] != nil || obj.Parent().Innermost(name.Pos()) == obj.Parent()
		v.assignments[obj] = append(v.assignments[obj], assignment{sources[i], isSure})
	}
}

// spoil notes that the variable at the root of an expression may change.
func (v *variables) spoil(e ast.Expr) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		v.isSpoilt[v.info.ObjectOf(e)] = true
	case *ast.IndexExpr:
		v.shared = append(v.shared, e.X)
	case *ast.SelectorExpr:
		v.spoil(e.X)
	}
}

// spoilShared spoils every variable that changed elements came through, since it has the same ones.
func (v *variables) spoilShared() {
	isDone := map[ast.Expr]bool{}
	for ; len(v.shared) > 0; v.shared = v.shared[1:] {
		shared := ast.Unparen(v.shared[0])
		if isDone[shared] {
			continue
		}
		isDone[shared] = true
		switch e := shared.(type) {
		case *ast.SliceExpr:
			v.shared = append(v.shared, e.X)
		case *ast.Ident:
			v.shared = append(v.shared, v.passed[v.info.ObjectOf(e)]...)
			for _, a := range v.assignments[v.info.ObjectOf(e)] {
				v.shared = append(v.shared, a.source)
			}
		}
		v.spoil(shared)
	}
}

// sourceOf returns what a variable was last set to where it is used, if that is sure.
// Otherwise isInitial may say that it surely has the value with which it began.
func (v *variables) sourceOf(use *ast.Ident) (source ast.Expr, isInitial bool) {
	obj := v.info.ObjectOf(use)
	all := v.assignments[obj]
	isGlobal := obj != nil && obj.Pkg() != nil && obj.Parent() == obj.Pkg().Scope()
	switch {
	case v.isSpoilt[obj]:
		return nil, false
	case len(all) == 1 && !contains(all[0].source, use.Pos()) && (isGlobal || v.startsEmpty[obj] && !hasElements(obj.Type())):
		return all[0].source, false
	case len(all) > 0 && isGlobal || slices.ContainsFunc(all, func(a assignment) bool { return !a.isSure }):
		return nil, false
	}
	for _, a := range slices.Backward(all) {
		if a.source.End() <= use.Pos() {
			return a.source, false
		}
	}
	return nil, true
}
