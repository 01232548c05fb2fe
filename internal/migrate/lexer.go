package migrate

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// state is a named list of rules of a participle lexer.
type state struct {
	name  string
	rules []rule
}

// rule is as participle has it: a pattern of a class, a state to include, or Return.
type rule struct {
	Name, Pattern string
	Push, Include string
	Pops, Returns bool
	pos           token.Position
	// isUnknown means that its pattern could not be read.
	isUnknown bool
}

// lexicon is what is known of a lexer.
type lexicon struct {
	// states is nil for the default lexer, and else starts with Root.
	states []state
	// isIncomplete means that some classes may be missing.
	isIncomplete bool
}

// lexerReader reads a lexer from the source.
type lexerReader struct {
	*reader
	lexicon
	// computed holds the parts that the source alone does not show.
	computed []computedPart
}

type computedPart struct {
	value
	what string
}

// readLexer runs the package if its source does not show the rules.
func (r *reader) readLexer(x value) lexicon {
	l := &lexerReader{reader: r}
	l.readDefinition(x)
	if l.computed == nil {
		return l.lexicon
	}
	states, err := r.evaluateLexer(x)
	if err == nil {
		return lexicon{states: states}
	}
	for _, part := range l.computed {
		r.diags.Errorf(r.position(part), "this %s is computed at run time, and %v", part.what, err)
	}
	l.isIncomplete = true
	return l.lexicon
}

func (l *lexerReader) readDefinition(x value) {
	if name, ok := l.values.resolve(x).Expr.(*ast.SelectorExpr); ok {
		if obj := l.TypesInfo.Uses[name.Sel]; obj != nil && obj.Pkg() != nil && obj.Pkg().Path() == lexerPath {
			return // TextScannerLexer or DefaultDefinition.
		}
	}
	switch c, name := l.values.call(x, lexerPath); name {
	case "MustSimple", "NewSimple":
		l.states = []state{{"Root", l.readRules(c.arg(0))}}
	case "MustStateful", "New":
		l.readStates(c.arg(0))
	case "Must":
		l.readDefinition(c.arg(0))
	case "NewTextScannerLexer":
		if !l.TypesInfo.Types[l.values.resolve(c.arg(0)).Expr].IsNil() {
			l.diags.Errorf(l.position(c), "a configured text/scanner cannot carry over; declare what differs with //lrtag:token, followed by //lrtag:include default")
		}
	default:
		l.computed = append(l.computed, computedPart{x, "lexer"})
	}
}

func (l *lexerReader) readStates(x value) {
	l.states = []state{{name: "Root"}}
	pairs, ok := l.values.elements(x)
	if !ok {
		l.computed = append(l.computed, computedPart{x, "set of rules"})
	}
	for _, element := range pairs {
		pair, ok := element.Expr.(*ast.KeyValueExpr)
		if !ok {
			continue
		}
		s := state{l.text(element.part(pair.Key), "state"), l.readRules(element.part(pair.Value))}
		if s.name == "Root" {
			l.states[0] = s
		} else {
			l.states = append(l.states, s)
		}
	}
}

func (l *lexerReader) readRules(x value) (rules []rule) {
	elements, ok := l.values.elements(x)
	if !ok {
		l.computed = append(l.computed, computedPart{x, "list of rules"})
	}
	for _, element := range elements {
		resolved := l.values.resolve(element)
		_, isLiteral := resolved.Expr.(*ast.CompositeLit)
		switch c, name := l.values.call(element, lexerPath); {
		case isLiteral:
			rules = append(rules, l.readRule(resolved))
		case name == "Include":
			rules = append(rules, rule{Include: l.text(c.arg(0), "state"), pos: l.position(element)})
		case name == "Return" || strings.HasSuffix(types.ExprString(resolved.Expr), ".ReturnRule"):
			rules = append(rules, rule{Returns: true})
		default:
			l.computed = append(l.computed, computedPart{element, "rule"})
		}
	}
	return rules
}

func (l *lexerReader) readRule(literal value) rule {
	fields := map[string]value{}
	names := []string{"Name", "Pattern", "Action"}
	for i, element := range literal.Expr.(*ast.CompositeLit).Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			fields[types.ExprString(pair.Key)] = literal.part(pair.Value)
		} else if i < len(names) {
			fields[names[i]] = literal.part(element)
		}
	}
	result := rule{pos: l.position(literal)}
	if name, has := fields["Name"]; has {
		result.Name = l.text(name, "name")
	}
	if pattern, has := fields["Pattern"]; has {
		before := len(l.computed)
		result.Pattern = l.text(pattern, "pattern")
		result.isUnknown = len(l.computed) > before
		result.pos = l.position(pattern)
	}
	if action, has := fields["Action"]; has && !l.TypesInfo.Types[l.values.resolve(action).Expr].IsNil() {
		switch c, name := l.values.call(action, lexerPath); name {
		case "Push":
			result.Push = l.text(c.arg(0), "state")
		case "Pop":
			result.Pops = true
		default:
			l.computed = append(l.computed, computedPart{action, "action"})
		}
	}
	return result
}

func (l *lexerReader) text(x value, what string) string {
	text, ok := l.values.text(x)
	if !ok {
		l.computed = append(l.computed, computedPart{x, what})
	}
	return text
}
