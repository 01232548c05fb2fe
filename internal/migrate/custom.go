package migrate

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/lrtag/lrtag/tagparse"
)

// This file reports the parse functions that users have written, with advice that fits what each does.

// parseMethod returns the method that makes a type Parseable, or nil.
func parseMethod(t types.Type) *types.Func {
	method := types.NewMethodSet(types.NewPointer(t)).Lookup(nil, "Parse")
	if method == nil || !strings.Contains(types.TypeString(method.Type(), nil), "*"+lexerPath+".PeekingLexer) error") {
		return nil
	}
	return method.Obj().(*types.Func)
}

// baseOf returns a type without its pointers and slices.
func baseOf(t types.Type) types.Type {
	for {
		switch wrapper := types.Unalias(t).(type) {
		case *types.Pointer:
			t = wrapper.Elem()
		case *types.Slice:
			t = wrapper.Elem()
		default:
			return t
		}
	}
}

// checkParseable reports each such type of the grammar. It returns the lines on which
// the tags will seem faulty only because a function of the user's does their work.
func (r *reader) checkParseable(spec *tagparse.Spec, s *setup) (excused []token.Position) {
	check := func(t types.Type) (isCustom bool) {
		method := parseMethod(t)
		if method != nil {
			r.diags.Errorf(r.Fset.Position(method.Pos()), "%s is Parseable, which cannot carry over; %s", r.typeName(t), r.advice(r.values.bodies[method.Origin()], r.typeName(t)))
		}
		// The types of spec come from another load of the package, so they are compared by name.
		isCustom = method != nil || slices.Contains(s.customTypes, r.typeName(t))
		if named, ok := t.(*types.Named); ok && isCustom {
			excused = append(excused, r.Fset.Position(named.Obj().Pos()))
		}
		return isCustom
	}
	for _, t := range slices.Concat(s.starts, s.members) {
		if check(baseOf(t)) {
			excused = append(excused, r.position(s.call), token.Position{})
		}
	}
	for _, t := range spec.Types {
		for _, f := range t.Fields {
			if own := r.ownType(baseOf(f.Path.Last().Type())); strings.Contains(f.Grammar, "@@") && own != nil && check(own) {
				excused = append(excused, f.Pos)
			}
		}
	}
	return excused
}

// ownType returns a named type of another load of the package as this one has it, or nil.
func (r *reader) ownType(t types.Type) types.Type {
	named, ok := t.(*types.Named)
	if !ok {
		return nil
	}
	for _, pkg := range append(r.Types.Imports(), r.Types) {
		if obj := pkg.Scope().Lookup(named.Obj().Name()); obj != nil && named.Obj().Pkg() != nil && pkg.Path() == named.Obj().Pkg().Path() {
			return obj.Type()
		}
	}
	return nil
}

var aboutOperators = regexp.MustCompile(`(?i)prec|assoc|binding|operat|binary|^op$|^ops$|^(lhs|rhs|left|right)$`)

// conduct is what a parse function does, with the functions that it calls.
type conduct struct {
	loops, recurses, namesOperators bool
	// reads counts the calls of Next.
	reads int
}

// advice says what to write in place of a parse function. Its body is nil if it is in another package.
func (r *reader) advice(body *ast.BlockStmt, typeName string) string {
	var c conduct
	r.observe(&c, body, nil)
	switch {
	case (c.loops || c.recurses) && c.namesOperators:
		return "it loops over operators, so write a struct for each form, with the levels in a prec key, as in " +
			"Left Expr `parser:\"@@\"`; Op string `prec:\"left 1 '+' '-'; left 2 '*'\"`; Right Expr `parser:\"@@\"`"
	case body != nil && !c.loops && !c.recurses && c.reads <= 1:
		return "it reads one token, so capture the token with @ and a Capture method: write @CLASS in the place of each @@ for " + typeName +
			", and convert the text in Capture(values []string) error"
	case body != nil && !c.recurses:
		return "it reads a run of tokens, so spell them out in @( ) in the place of each @@ for " + typeName + ", and convert them in Capture(values []string) error"
	}
	return "write what it reads as tagged structs, with a Capture method for conversions"
}

func (r *reader) observe(c *conduct, body *ast.BlockStmt, callers []*ast.BlockStmt) {
	if slices.Contains(callers, body) {
		c.recurses = true
	}
	if body == nil || slices.Contains(callers, body) || len(callers) == deepestCall {
		return
	}
	for node := range ast.Preorder(body) {
		switch node := node.(type) {
		case *ast.ForStmt:
			c.loops = true
		case *ast.Ident:
			c.namesOperators = c.namesOperators || aboutOperators.MatchString(node.Name)
		case *ast.BasicLit:
			c.namesOperators = c.namesOperators || slices.Contains([]string{`"+"`, `"*"`, `"&&"`, `"||"`, `'+'`, `'*'`}, node.Value)
		case *ast.CallExpr:
			if r.values.calledName(node, lexerPath) == "Next" {
				c.reads++
			}
			if callee := typeutil.StaticCallee(r.TypesInfo, node); callee != nil {
				r.observe(c, r.values.bodies[callee.Origin()], append(callers, body))
			}
		}
	}
}
