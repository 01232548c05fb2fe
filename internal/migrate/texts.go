package migrate

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"regexp"
	"strings"
)

// text returns a string that is constant, or made of such by +, or by the functions that patterns are commonly made with.
func (v *values) text(x value) (string, bool) {
	x = v.resolve(x)
	if known := v.info.Types[x.Expr].Value; known != nil && known.Kind() == constant.String {
		return constant.StringVal(known), true
	}
	switch e := x.Expr.(type) {
	case *ast.BinaryExpr:
		parts, ok := v.texts([]value{x.part(e.X), x.part(e.Y)})
		return strings.Join(parts, ""), ok && e.Op == token.ADD
	case *ast.CallExpr:
		return v.calledText(call{e, x.frame})
	}
	return "", false
}

func (v *values) calledText(c call) (string, bool) {
	switch {
	case v.calledName(c.CallExpr, "strings") == "Join":
		elements, isListed := v.elements(c.arg(0))
		parts, arePartsKnown := v.texts(elements)
		separator, isKnown := v.text(c.arg(1))
		return strings.Join(parts, separator), isListed && arePartsKnown && isKnown
	case v.calledName(c.CallExpr, "regexp") == "QuoteMeta":
		text, ok := v.text(c.arg(0))
		return regexp.QuoteMeta(text), ok
	case v.calledName(c.CallExpr, "fmt") == "Sprintf":
		arguments, isListed := v.arguments(c, 1)
		parts, arePartsKnown := v.texts(arguments)
		format, isKnown := v.text(c.arg(0))
		var operands []any
		for _, part := range parts {
			operands = append(operands, part)
		}
		return fmt.Sprintf(format, operands...), isListed && arePartsKnown && isKnown
	}
	return "", false
}

func (v *values) texts(list []value) (texts []string, ok bool) {
	for _, x := range list {
		text, isKnown := v.text(x)
		if !isKnown {
			return nil, false
		}
		texts = append(texts, text)
	}
	return texts, true
}

func (v *values) number(x value) (int, bool) {
	if known := v.info.Types[v.resolve(x).Expr].Value; known != nil && known.Kind() == constant.Int {
		n, ok := constant.Int64Val(known)
		return int(n), ok
	}
	return 0, false
}
