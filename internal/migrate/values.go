package migrate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// values works out what expressions stand for, where that does not depend on running the program.
type values struct {
	info *types.Info
	// sources holds the expression that each variable is set to, or that each function without
	// parameters returns. It holds nil for a variable that may change.
	sources map[types.Object]ast.Expr
	// shared holds the slices and maps whose elements may change.
	shared []ast.Expr
}

func newValues(info *types.Info, files []*ast.File) *values {
	v := &values{info: info, sources: map[types.Object]ast.Expr{}}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.ValueSpec:
				for i, name := range node.Names {
					v.set(name, node.Values, i)
				}
			case *ast.AssignStmt:
				for i, target := range node.Lhs {
					if v.set(target, node.Rhs, i); node.Tok != token.DEFINE && node.Tok != token.ASSIGN {
						v.spoil(target)
					}
				}
			case *ast.UnaryExpr:
				if node.Op == token.AND {
					v.spoil(node.X)
				}
			case *ast.CallExpr:
				v.noteArguments(node)
			case *ast.FuncDecl:
				if node.Body != nil && len(node.Body.List) == 1 && node.Recv == nil && node.Type.Params.NumFields() == 0 {
					if only, ok := node.Body.List[0].(*ast.ReturnStmt); ok {
						v.set(node.Name, only.Results, 0)
					}
				}
			}
		}
	}
	// Every variable that the elements came through has the same ones.
	for ; len(v.shared) > 0; v.shared = v.shared[1:] {
		switch e := ast.Unparen(v.shared[0]).(type) {
		case *ast.SliceExpr:
			v.shared = append(v.shared, e.X)
		case *ast.Ident:
			if source := v.sources[v.info.ObjectOf(e)]; source != nil {
				v.shared = append(v.shared, source)
			}
		}
		v.spoil(v.shared[0])
	}
	return v
}

// noteArguments records the slices and maps that a call may change.
func (v *values) noteArguments(call *ast.CallExpr) {
	args := call.Args
	switch f := typeutil.Callee(v.info, call); {
	case v.info.Types[call.Fun].IsType() || f != nil && f.Pkg() != nil && strings.HasPrefix(f.Pkg().Path(), participlePath):
		return
	case f == types.Universe.Lookup("append") || f == types.Universe.Lookup("len"):
		return
	case f == types.Universe.Lookup("copy"):
		args = args[:min(1, len(args))]
	}
	for _, arg := range args {
		if t := v.info.TypeOf(arg); t != nil {
			switch t.Underlying().(type) {
			case *types.Slice, *types.Map:
				v.shared = append(v.shared, arg)
			}
		}
	}
}

func (v *values) set(target ast.Expr, sources []ast.Expr, i int) {
	name, isName := target.(*ast.Ident)
	if len(sources) == 0 {
		return
	}
	if !isName || i >= len(sources) {
		v.spoil(target)
	} else if _, again := v.sources[v.info.ObjectOf(name)]; again {
		v.spoil(target)
	} else {
		v.sources[v.info.ObjectOf(name)] = sources[i]
	}
}

// spoil notes that the variable at the root of an expression may change.
func (v *values) spoil(e ast.Expr) {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		v.sources[v.info.ObjectOf(e)] = nil
	case *ast.IndexExpr:
		v.shared = append(v.shared, e.X)
	case *ast.SelectorExpr:
		v.spoil(e.X)
	}
}

// resolve follows variables, conversions and simple functions to the expression that gives the value.
func (v *values) resolve(e ast.Expr) ast.Expr {
	const longestChain = 100 // A package with errors may have a circle.
	for range longestChain {
		var source ast.Expr
		switch e := ast.Unparen(e).(type) {
		case *ast.Ident:
			source = v.sources[v.info.ObjectOf(e)]
		case *ast.CallExpr:
			if v.info.Types[e.Fun].IsType() && len(e.Args) == 1 {
				source = e.Args[0]
			} else if f, ok := typeutil.Callee(v.info, e).(*types.Func); ok {
				source = v.sources[f]
			}
		}
		if source == nil {
			break
		}
		e = source
	}
	return ast.Unparen(e)
}

// call returns e if it calls a function of the given package, with the name of that.
func (v *values) call(e ast.Expr, path string) (*ast.CallExpr, string) {
	if call, ok := v.resolve(e).(*ast.CallExpr); ok {
		if f := typeutil.Callee(v.info, call); f != nil && f.Pkg() != nil && f.Pkg().Path() == path {
			return call, f.Name()
		}
	}
	return nil, ""
}

// typeArgument returns the first of a call of a generic function, without a pointer.
func (v *values) typeArgument(call *ast.CallExpr) types.Type {
	for node := range ast.Preorder(call.Fun) {
		if name, ok := node.(*ast.Ident); ok && v.info.Instances[name].TypeArgs.Len() > 0 {
			t := v.info.Instances[name].TypeArgs.At(0)
			if pointer, ok := t.(*types.Pointer); ok {
				return pointer.Elem()
			}
			return t
		}
	}
	return types.Typ[types.Invalid]
}

func (v *values) text(e ast.Expr) (string, bool) {
	e = v.resolve(e)
	if value := v.info.Types[e].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), true
	}
	if sum, ok := e.(*ast.BinaryExpr); ok && sum.Op == token.ADD {
		x, xOK := v.text(sum.X)
		y, yOK := v.text(sum.Y)
		return x + y, xOK && yOK
	}
	return "", false
}

func (v *values) number(e ast.Expr) (int, bool) {
	if value := v.info.Types[v.resolve(e)].Value; value != nil && value.Kind() == constant.Int {
		n, ok := constant.Int64Val(value)
		return int(n), ok
	}
	return 0, false
}

// elements returns those of a slice that is a literal, or is appended to one.
func (v *values) elements(e ast.Expr) ([]ast.Expr, bool) {
	switch e := v.resolve(e).(type) {
	case *ast.CompositeLit:
		return e.Elts, true
	case *ast.CallExpr:
		if f, ok := typeutil.Callee(v.info, e).(*types.Builtin); ok && f.Name() == "append" {
			first, firstOK := v.elements(e.Args[0])
			more, moreOK := v.arguments(e, 1)
			return append(first[:len(first):len(first)], more...), firstOK && moreOK
		}
	}
	return nil, false
}

// arguments returns those of a call from an index on, with a final slice spread out.
func (v *values) arguments(call *ast.CallExpr, from int) ([]ast.Expr, bool) {
	if call.Ellipsis.IsValid() {
		return v.elements(call.Args[len(call.Args)-1])
	}
	return call.Args[min(from, len(call.Args)):], true
}
