package javascript_test

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	js "github.com/lrtag/lrtag/example/javascript"
)

// node is an ESTree node as encoding/json decodes it.
type node = map[string]any

// estree converts any part of a tree. Most types need only their fields renamed.
func estree(part any) any {
	v := reflect.ValueOf(part)
	switch {
	case !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil():
		return nil
	case v.Kind() == reflect.Slice:
		list := []any{}
		for i := range v.Len() {
			list = append(list, estree(addressed(v.Index(i))))
		}
		return list
	case v.Kind() != reflect.Pointer:
		return leaf(part)
	}
	n := node{"type": v.Elem().Type().Name()}
	addFields(n, v.Elem())
	return reshape(part, n)
}

func addressed(v reflect.Value) any {
	if v.Kind() == reflect.Struct {
		return v.Addr().Interface()
	}
	return v.Interface()
}

func addFields(n node, v reflect.Value) {
	for field, value := range v.Fields() {
		switch {
		case field.Anonymous:
			addFields(n, value)
		case field.Name == "ID":
			n["id"] = estree(value.Interface())
		case field.IsExported():
			n[strings.ToLower(field.Name[:1])+field.Name[1:]] = estree(addressed(value))
		}
	}
}

// operators is in the order of the constants. It is written out, so that a wrong spelling would show.
const operators = `? ! ~ typeof void delete ++ -- + - * / % ** << >> >>> & ^ | && || ?? == != === !== < > <= >= in instanceof
	= += -= *= /= %= **= <<= >>= >>>= &= ^= |= &&= ||= ??=`

func leaf(value any) any {
	switch value := value.(type) {
	case js.Operator:
		return strings.Fields(operators)[value]
	case js.VariableKind:
		return map[js.VariableKind]string{js.Var: "var", js.Let: "let", js.Const: "const"}[value]
	case js.MethodKind:
		return map[js.MethodKind]string{js.PlainMethod: "", js.Getter: "get", js.Setter: "set"}[value]
	}
	return value
}

// with returns n with some more fields.
func with(n, more node) node {
	for key, value := range more {
		n[key] = value
	}
	return n
}

func name(text string) node {
	if private, isPrivate := strings.CutPrefix(text, "#"); isPrivate {
		return node{"type": "PrivateIdentifier", "name": private}
	}
	return node{"type": "Identifier", "name": text}
}

func property(key, value any, more node) node {
	return with(node{"type": "Property", "key": key, "value": value, "kind": "init", "method": false, "shorthand": false, "computed": false}, more)
}

// reshape changes a node whose fields have been converted, where the two trees differ in shape.
func reshape(part any, n node) any {
	switch part := part.(type) {
	case *js.Script, *js.Module:
		return with(n, node{"type": "Program"})
	case *js.IdentifierName, *js.PrivateIdentifier:
		return name(n["name"].(string))
	case *js.StringLiteral, *js.NumericLiteral, *js.RegExpLiteral:
		return with(n, node{"type": "Literal"})
	case *js.BooleanLiteral:
		return node{"type": "Literal", "raw": strconv.FormatBool(part.Value)}
	case *js.NullLiteral:
		return node{"type": "Literal", "raw": "null"}
	case *js.TemplateLiteral:
		return template(part)
	case *js.MetaProperty:
		meta, property, _ := strings.Cut(part.Name, ".")
		return node{"type": "MetaProperty", "meta": name(meta), "property": name(property)}
	case *js.Elision:
		return nil
	case *js.MemberExpression:
		return chained(with(n, node{"property": name(part.Property), "computed": false}), "object")
	case *js.IndexExpression:
		return chained(with(n, node{"type": "MemberExpression", "computed": true}), "object")
	case *js.CallExpression:
		return chained(n, "callee")
	case *js.PrefixExpression:
		return with(n, node{"type": "UpdateExpression", "prefix": true})
	case *js.PostfixExpression:
		return with(n, node{"type": "UpdateExpression", "prefix": false})
	case *js.UnaryExpression:
		return with(n, node{"prefix": true})
	case *js.Property, *js.AssignmentProperty:
		return property(n["key"], n["value"], node{"computed": n["computed"]})
	case *js.ShorthandProperty:
		return property(n["key"], n["key"], node{"shorthand": true})
	case *js.ShorthandAssignment:
		return property(n["key"], node{"type": "AssignmentPattern", "left": n["key"], "right": n["default"]}, node{"shorthand": true})
	}
	return reshapeDefinition(part, n)
}

func reshapeDefinition(part any, n node) node {
	function := node{"type": "FunctionExpression", "id": nil, "expression": false, "async": n["async"], "generator": n["generator"], "params": n["params"], "body": n["body"]}
	switch part := part.(type) {
	case *js.FunctionDeclaration, *js.FunctionExpression:
		return with(n, node{"expression": false})
	case *js.ArrowFunctionExpression:
		_, isExpression := part.Body.(js.Expr)
		return with(n, node{"id": nil, "generator": false, "expression": isExpression})
	case *js.Method:
		if part.Kind != js.PlainMethod {
			return property(n["key"], function, node{"computed": part.Computed, "kind": n["kind"]})
		}
		return property(n["key"], function, node{"computed": part.Computed, "method": true})
	case *js.MethodDefinition:
		return node{"type": "MethodDefinition", "static": part.Static, "computed": part.Computed, "key": n["key"], "kind": methodKind(part), "value": function}
	case *js.ClassDeclaration, *js.ClassExpression:
		return with(n, node{"body": node{"type": "ClassBody", "body": n["body"]}})
	}
	return reshapeModuleItem(part, n)
}

func methodKind(m *js.MethodDefinition) any {
	key := estree(m.Key).(node)
	isConstructor := key["type"] == "Identifier" && key["name"] == "constructor" || strings.Trim(fmt.Sprint(key["raw"]), `"'`) == "constructor"
	switch {
	case m.Kind != js.PlainMethod:
		return leaf(m.Kind)
	case isConstructor && !m.Static && !m.Computed:
		return "constructor"
	}
	return "method"
}

func reshapeModuleItem(part any, n node) node {
	switch part := part.(type) {
	case *js.ImportDeclaration:
		specifiers := []any{}
		if part.Default != nil {
			specifiers = append(specifiers, node{"type": "ImportDefaultSpecifier", "local": n["default"]})
		}
		if part.Namespace != nil {
			specifiers = append(specifiers, node{"type": "ImportNamespaceSpecifier", "local": n["namespace"]})
		}
		return node{"type": "ImportDeclaration", "specifiers": append(specifiers, n["specifiers"].([]any)...), "source": n["source"], "attributes": n["attributes"]}
	case *js.ImportSpecifier:
		if part.Imported == nil {
			n["imported"] = n["local"]
		}
	case *js.ExportSpecifier:
		if part.Exported == nil {
			n["exported"] = n["local"]
		}
	case *js.ExportDefaultDeclaration:
		if part.Declaration == nil {
			n["declaration"] = n["expression"]
		}
		delete(n, "expression")
	}
	return n
}

// chained puts a ChainExpression around the whole of a chain that has a ?. in it.
func chained(n node, first string) node {
	inner := n[first].(node)
	if inner["type"] == "ChainExpression" {
		n[first] = inner["expression"]
	} else if n["optional"] == false {
		return n
	}
	return node{"type": "ChainExpression", "expression": n}
}

func template(t *js.TemplateLiteral) node {
	texts, expressions := []string{t.Head}, []any{}
	for _, span := range t.Spans {
		texts, expressions = append(texts, span.Text), append(expressions, estree(span.Expression))
	}
	if t.Last != nil {
		texts, expressions = append(texts, t.Tail), append(expressions, estree(t.Last))
	}
	var quasis []any
	for i, text := range texts {
		closer := "${"
		if i == len(texts)-1 {
			closer = "`"
		}
		raw := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimSuffix(text[1:], closer))
		quasis = append(quasis, node{"type": "TemplateElement", "value": node{"raw": raw}, "tail": closer == "`"})
	}
	return node{"type": "TemplateLiteral", "quasis": quasis, "expressions": expressions}
}

// difference returns the path to the first place where two decoded values differ, or "".
func difference(got, want any) string {
	switch want := want.(type) {
	case node:
		if got, ok := got.(node); ok && len(got) == len(want) {
			for key := range want {
				if d := difference(got[key], want[key]); d != "" {
					return "." + key + d
				}
			}
			return ""
		}
	case []any:
		if got, ok := got.([]any); ok && len(got) == len(want) {
			for i := range want {
				if d := difference(got[i], want[i]); d != "" {
					return fmt.Sprintf("[%d]%s", i, d)
				}
			}
			return ""
		}
	default:
		if reflect.DeepEqual(got, want) {
			return ""
		}
	}
	return fmt.Sprintf(":\n got %.300s\nwant %.300s", fmt.Sprint(got), fmt.Sprint(want))
}
