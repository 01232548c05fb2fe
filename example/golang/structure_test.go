package golang

import (
	"fmt"
	"go/ast"
	"go/types"
	"reflect"
	"strings"
)

// outline is the nodes of a file that both parsers have, nested, each with its kind and offset.
type outline []string

func (o *outline) open(kind string, offset int) { *o = append(*o, fmt.Sprint("(", kind, "@", offset)) }

func (o *outline) close() { *o = append(*o, ")") }

// kindOf returns go/ast's name for one of our nodes, or "" if go/ast has no such node there.
func kindOf(node, parent any) string {
	switch node := node.(type) {
	case *Ident:
		return "Ident " + node.Name
	case *Binary:
		return "BinaryExpr " + node.Op
	case *Assign:
		return "AssignStmt " + node.Op
	case *Later:
		return strings.ToUpper(node.Keyword[:1]) + node.Keyword[1:] + "Stmt"
	case *Unary:
		if isChan(node.X) && node.Op == "<-" {
			return ""
		}
		return strings.Replace("UnaryExpr "+node.Op, "UnaryExpr *", "StarExpr", 1)
	case *ExprStmt:
		switch parent.(type) {
		case *Block, *Labeled:
			return "ExprStmt"
		}
		return ""
	}
	return map[string]string{
		"ImportDecl": "GenDecl", "ValueDecl": "GenDecl", "TypeDecl": "GenDecl", "FuncDecl": "FuncDecl",
		"ImportSpec": "ImportSpec", "ValueSpec": "ValueSpec", "TypeSpec": "TypeSpec",
		"Qualified": "SelectorExpr", "Instance": "IndexExpr", "PointerType": "StarExpr", "ParenType": "ParenExpr",
		"ArrayType": "ArrayType", "SliceType": "ArrayType", "MapType": "MapType", "StructType": "StructType",
		"InterfaceType": "InterfaceType", "Variadic": "Ellipsis", "Underlying": "UnaryExpr ~", "Union": "BinaryExpr |",
		"Param": "Field", "Field": "Field", "TypeParam": "Field", "FirstTypeParam": "Field", "Method": "Field",
		"BasicLit": "BasicLit", "NamedLit": "CompositeLit", "CompositeLit": "CompositeLit", "BareLit": "CompositeLit",
		"KeyValue": "KeyValueExpr", "FuncLit": "FuncLit", "Paren": "ParenExpr", "Selector": "SelectorExpr",
		"TypeAssert": "TypeAssertExpr", "Index": "IndexExpr", "Slice": "SliceExpr", "Call": "CallExpr",
		"IncDec": "IncDecStmt", "Send": "SendStmt", "Labeled": "LabeledStmt", "Return": "ReturnStmt", "Branch": "BranchStmt",
		"Block": "BlockStmt", "If": "IfStmt", "Switch": "SwitchStmt", "CaseClause": "CaseClause", "Select": "SelectStmt",
		"CommClause": "CommClause", "For": "ForStmt",
	}[reflect.TypeOf(node).Elem().Name()]
}

func isChan(e Expr) bool {
	_, ok := e.(*ChanType)
	return ok
}

func (o *outline) addOurs(v reflect.Value, parent any) {
	switch v.Kind() {
	case reflect.Interface:
		o.addOurs(v.Elem(), parent)
	case reflect.Slice:
		for i := range v.Len() {
			o.addOurs(v.Index(i), parent)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			o.addOurs(v.Field(i), parent)
		}
	case reflect.Pointer:
		if v.IsNil() {
			return
		}
		if spec, ok := parent.(*TypeSpec); ok && spec.Spelt == v.Interface() {
			return // Like its twin in addTheirs, since it is an expression here and a field there.
		}
		if kind := kindOf(v.Interface(), parent); kind != "" {
			o.open(kind, int(v.Elem().FieldByName("Pos").Int()))
			defer o.close()
		}
		o.addOurs(v.Elem(), v.Interface())
	}
}

// theirKind returns the name that kindOf gives the same node, or "" if we have no such node there.
func theirKind(node, parent ast.Node) string {
	switch node := node.(type) {
	case *ast.File, *ast.FieldList, *ast.FuncType, *ast.ChanType, *ast.DeclStmt, *ast.EmptyStmt:
		return ""
	case *ast.Ident:
		return strings.TrimSuffix("Ident "+node.Name, "Ident .")
	case *ast.BinaryExpr:
		return "BinaryExpr " + node.Op.String()
	case *ast.UnaryExpr:
		return "UnaryExpr " + node.Op.String()
	case *ast.AssignStmt:
		return "AssignStmt " + node.Tok.String()
	case *ast.Ellipsis:
		if node.Elt == nil {
			return ""
		}
	}
	switch pair := fmt.Sprintf("%T in %T", node, parent); pair {
	case "*ast.BasicLit in *ast.ImportSpec", "*ast.BasicLit in *ast.Field",
		"*ast.BlockStmt in *ast.SwitchStmt", "*ast.BlockStmt in *ast.TypeSwitchStmt", "*ast.BlockStmt in *ast.SelectStmt":
		return ""
	case "*ast.ExprStmt in *ast.BlockStmt", "*ast.ExprStmt in *ast.LabeledStmt":
		return "ExprStmt"
	}
	name := reflect.TypeOf(node).Elem().Name()
	if renamed, ok := map[string]string{"IndexListExpr": "IndexExpr", "TypeSwitchStmt": "SwitchStmt", "RangeStmt": "ForStmt", "ExprStmt": ""}[name]; ok {
		return renamed
	}
	return name
}

// isSpelt reports whether node is a first type parameter of the form P *C.
func isSpelt(node, grandparent ast.Node) bool {
	spec, ok := grandparent.(*ast.TypeSpec)
	if !ok || spec.TypeParams == nil || spec.TypeParams.List[0] != node || len(spec.TypeParams.List[0].Names) > 1 {
		return false
	}
	return strings.HasPrefix(types.ExprString(spec.TypeParams.List[0].Type), "*")
}

func (o *outline) addTheirs(file *ast.File) {
	var path []ast.Node
	var kinds []string
	ast.Inspect(file, func(node ast.Node) bool {
		last := len(path) - 1
		if node == nil {
			if kinds[last] != "" {
				o.close()
			}
			path, kinds = path[:last], kinds[:last]
			return true
		}
		if last >= 1 && isSpelt(node, path[last-1]) {
			return false
		}
		kind := ""
		if last >= 0 {
			kind = theirKind(node, path[last])
		}
		// Without a name, only a struct's field is a node of ours.
		if field, ok := node.(*ast.Field); ok && field.Names == nil && kinds[last-1] != "StructType" {
			kind = ""
		}
		if kind != "" {
			o.open(kind, int(node.Pos()-file.FileStart))
		}
		path, kinds = append(path, node), append(kinds, kind)
		return true
	})
}
