package migrate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"
)

// values works out what expressions stand for, where that does not depend on running the program.
// It follows variables, and calls of the package's own functions.
type values struct {
	*variables
}

// value is an expression, as it is evaluated during some calls.
type value struct {
	ast.Expr
	frame *frame
}

// part returns an expression that is evaluated together with v.
func (v value) part(e ast.Expr) value { return value{e, v.frame} }

// call is a value that calls a function.
type call struct {
	*ast.CallExpr
	frame *frame
}

func (c call) value() value    { return value{c.CallExpr, c.frame} }
func (c call) arg(i int) value { return value{c.Args[i], c.frame} }

// frame is a call of a function of the package.
type frame struct {
	site      call
	signature *types.Signature
}

// deepestCall bounds the calls that are followed, since a function may call itself.
const deepestCall = 8

func (f *frame) depth() int {
	if f == nil {
		return 0
	}
	return 1 + f.site.frame.depth()
}

// parameter returns the call that gives a parameter its value, and the index of that. A function literal sees its caller's.
func (f *frame) parameter(obj types.Object) (*frame, int) {
	for ; f != nil; f = f.site.frame {
		for i := range f.signature.Params().Len() {
			if f.signature.Params().At(i) == obj {
				return f, i
			}
		}
	}
	return nil, 0
}

// outermost returns the call with which the work of a frame began, or c itself.
func (c call) outermost() call {
	for c.frame != nil {
		c = c.frame.site
	}
	return c
}

// reaching returns c once for each way that the package can come to it.
func (v *values) reaching(c *ast.CallExpr, depth int) (calls []call) {
	function := v.functionAround(c)
	if function != nil && depth < deepestCall && function.Signature().Params().Len()+function.Signature().TypeParams().Len() > 0 {
		for _, site := range v.sites[function] {
			for _, outer := range v.reaching(site, depth+1) {
				calls = append(calls, call{c, &frame{outer, function.Signature()}})
			}
		}
	}
	if calls == nil {
		return []call{{c, nil}}
	}
	return calls
}

func (v *values) functionAround(node ast.Node) *types.Func {
	for function, body := range v.bodies {
		if body.Pos() <= node.Pos() && node.End() <= body.End() {
			return function
		}
	}
	return nil
}

// step returns what a variable, a conversion or a call stands for.
func (v *values) step(x value) (value, bool) {
	switch e := ast.Unparen(x.Expr).(type) {
	case *ast.Ident:
		source, isInitial := v.sourceOf(e)
		if source != nil {
			return x.part(source), true
		}
		if f, i := x.frame.parameter(v.info.ObjectOf(e)); isInitial && f != nil && !isRest(f.signature, i) && i < len(f.site.Args) {
			return f.site.arg(i), true
		}
	case *ast.CallExpr:
		if v.info.Types[e.Fun].IsType() && len(e.Args) == 1 {
			return x.part(e.Args[0]), true
		}
		if body, signature := v.calleeOf(e); body != nil && x.frame.depth() < deepestCall {
			result := v.onlyResult(body)
			return value{result, &frame{call{e, x.frame}, signature}}, result != nil
		}
	}
	return value{}, false
}

func isRest(signature *types.Signature, i int) bool {
	return signature.Variadic() && i == signature.Params().Len()-1
}

func (v *values) calleeOf(c *ast.CallExpr) (*ast.BlockStmt, *types.Signature) {
	if literal, ok := ast.Unparen(c.Fun).(*ast.FuncLit); ok {
		signature, _ := v.info.TypeOf(literal).(*types.Signature)
		return literal.Body, signature
	}
	if function := typeutil.StaticCallee(v.info, c); function != nil {
		return v.bodies[function.Origin()], function.Origin().Signature()
	}
	return nil, nil
}

// onlyResult returns the first result of the one return statement that gives more than nil, or nil.
func (v *values) onlyResult(body *ast.BlockStmt) ast.Expr {
	var results []ast.Expr
	ast.Inspect(body, func(node ast.Node) bool {
		if statement, ok := node.(*ast.ReturnStmt); ok && len(statement.Results) > 0 && !v.info.Types[statement.Results[0]].IsNil() {
			results = append(results, statement.Results[0])
		}
		_, isLiteral := node.(*ast.FuncLit)
		return !isLiteral
	})
	if len(results) != 1 {
		return nil
	}
	return results[0]
}

// chain returns x and all that it stands for, the last of which gives the value.
func (v *values) chain(x value) []value {
	const longest = 100 // A package with errors may have a circle.
	chain := []value{x}
	for next, ok := v.step(x); ok && len(chain) < longest; next, ok = v.step(next) {
		chain = append(chain, next)
	}
	return chain
}

func (v *values) resolve(x value) value {
	chain := v.chain(x)
	last := chain[len(chain)-1]
	return last.part(ast.Unparen(last.Expr))
}

// call returns x if it calls a function of the given package, with the name of that.
func (v *values) call(x value, path string) (call, string) {
	x = v.resolve(x)
	if c, ok := x.Expr.(*ast.CallExpr); ok {
		return call{c, x.frame}, v.calledName(c, path)
	}
	return call{}, ""
}

// calledName returns the name of the function that is called, if it is of the given package.
func (v *values) calledName(c *ast.CallExpr, path string) string {
	if f := typeutil.Callee(v.info, c); f != nil && f.Pkg() != nil && f.Pkg().Path() == path {
		return f.Name()
	}
	return ""
}

// typeArgument returns the first of a call of a generic function, without a pointer.
func (v *values) typeArgument(c call) types.Type {
	arguments := v.typeArguments(c)
	if len(arguments) == 0 {
		return types.Typ[types.Invalid]
	}
	if pointer, ok := arguments[0].(*types.Pointer); ok {
		return pointer.Elem()
	}
	return arguments[0]
}

func (v *values) typeArguments(c call) (arguments []types.Type) {
	for node := range ast.Preorder(c.Fun) {
		name, isName := node.(*ast.Ident)
		if _, isFunction := v.info.Uses[name].(*types.Func); !isName || !isFunction {
			continue
		}
		for t := range v.info.Instances[name].TypeArgs.Types() {
			arguments = append(arguments, v.substitute(t, c.frame))
		}
		break
	}
	return arguments
}

// substitute returns a type with the type arguments of a frame in place.
func (v *values) substitute(t types.Type, f *frame) types.Type {
	if f == nil {
		return t
	}
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		arguments := v.typeArguments(f.site)
		if i := t.Index(); i < len(arguments) && i < f.signature.TypeParams().Len() && f.signature.TypeParams().At(i) == t {
			return arguments[i]
		}
		return v.substitute(t, f.site.frame)
	case *types.Pointer:
		return types.NewPointer(v.substitute(t.Elem(), f))
	case *types.Named:
		arguments := slices.Collect(t.TypeArgs().Types())
		for i, argument := range arguments {
			arguments[i] = v.substitute(argument, f)
		}
		if len(arguments) == 0 {
			break
		}
		if instance, err := types.Instantiate(nil, t.Origin(), arguments, false); err == nil {
			return instance
		}
	}
	return t
}

// elements returns those of a slice that is a literal, the rest of some arguments, or put together from such.
func (v *values) elements(x value) (elements []value, ok bool) {
	x = v.resolve(x)
	switch e := x.Expr.(type) {
	case *ast.CompositeLit:
		for _, element := range e.Elts {
			elements = append(elements, x.part(element))
		}
		return elements, true
	case *ast.Ident:
		_, isInitial := v.sourceOf(e)
		if f, i := x.frame.parameter(v.info.ObjectOf(e)); f != nil && isInitial && isRest(f.signature, i) {
			return v.arguments(f.site, i)
		}
		return nil, v.info.Types[e].IsNil() || isInitial && v.startsEmpty[v.info.ObjectOf(e)]
	case *ast.CallExpr:
		return v.joinedElements(call{e, x.frame})
	}
	return nil, false
}

func (v *values) joinedElements(c call) (elements []value, ok bool) {
	switch callee := typeutil.Callee(v.info, c.CallExpr); {
	case callee == types.Universe.Lookup("append"):
		first, firstOK := v.elements(c.arg(0))
		more, moreOK := v.arguments(c, 1)
		return slices.Concat(first, more), firstOK && moreOK
	case callee == types.Universe.Lookup("make"):
		length, isKnown := v.number(c.arg(len(c.Args) - 1))
		if len(c.Args) > 2 {
			length, isKnown = v.number(c.arg(1))
		}
		return nil, isKnown && length == 0
	case slices.Contains([]string{"Concat", "Clone", "Clip"}, v.calledName(c.CallExpr, "slices")):
		lists, ok := v.arguments(c, 0)
		for _, list := range lists {
			more, moreOK := v.elements(list)
			elements = append(elements, more...)
			ok = ok && moreOK
		}
		return elements, ok
	}
	return nil, false
}

// arguments returns those of a call from an index on, with a final slice spread out.
func (v *values) arguments(c call, from int) (arguments []value, ok bool) {
	if c.Ellipsis.IsValid() {
		return v.elements(c.arg(len(c.Args) - 1))
	}
	for i := from; i < len(c.Args); i++ {
		arguments = append(arguments, c.arg(i))
	}
	return arguments, true
}

// portable returns what x stands for as an expression that means the same in any function, or nil.
func (v *values) portable(x value) ast.Expr {
	for _, link := range v.chain(x) {
		if !v.usesLocals(link.Expr) {
			return link.Expr
		}
	}
	return nil
}

func (v *values) usesLocals(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		name, _ := node.(*ast.Ident)
		obj := v.info.Uses[name]
		if obj == nil || obj.Pkg() == nil || obj.Parent() == nil || obj.Parent() == obj.Pkg().Scope() {
			continue
		}
		if _, isImport := obj.(*types.PkgName); !isImport && !contains(e, obj.Pos()) {
			return true
		}
	}
	return false
}

func contains(node ast.Node, pos token.Pos) bool { return node.Pos() <= pos && pos < node.End() }
