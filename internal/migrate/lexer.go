package migrate

import (
	"go/ast"
	"go/types"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// mode is a state of a participle lexer.
type mode struct {
	name  string
	rules []rule
}

// rule is a pattern of a class, or else the mode to include.
type rule struct {
	class, pattern string
	options        []string
	include        string
}

// readLexer returns the modes, with Root first, or nil for the default lexer.
func (r *reader) readLexer(e ast.Expr) []mode {
	if name, ok := r.values.resolve(e).(*ast.SelectorExpr); ok {
		if obj := r.TypesInfo.Uses[name.Sel]; obj != nil && obj.Pkg() != nil && obj.Pkg().Path() == lexerPath {
			return nil // TextScannerLexer or DefaultDefinition.
		}
	}
	switch call, name := r.values.call(e, lexerPath); name {
	case "MustSimple", "NewSimple":
		return []mode{{"Root", r.readRules(call.Args[0])}}
	case "MustStateful", "New":
		return r.readModes(call.Args[0])
	case "Must":
		return r.readLexer(call.Args[0])
	case "NewTextScannerLexer":
		if !r.TypesInfo.Types[call.Args[0]].IsNil() {
			r.diags.Errorf(r.position(call), "a configured text/scanner cannot carry over; declare what differs with //lrtag:token, followed by //lrtag:include default")
		}
	default:
		r.computed(e, "lexer")
	}
	return nil
}

func (r *reader) readModes(e ast.Expr) []mode {
	modes := []mode{{name: "Root"}}
	literal, ok := r.values.resolve(e).(*ast.CompositeLit)
	if !ok {
		r.computed(e, "set of rules")
		return modes
	}
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if m := (mode{identifier(r.text(pair.Key, "state")), r.readRules(pair.Value)}); m.name == "Root" {
				modes[0] = m
			} else {
				modes = append(modes, m)
			}
		}
	}
	return modes
}

func (r *reader) readRules(e ast.Expr) (rules []rule) {
	elements, ok := r.values.elements(e)
	if !ok {
		r.computed(e, "list of rules")
	}
	for _, element := range elements {
		literal, isLiteral := r.values.resolve(element).(*ast.CompositeLit)
		switch call, name := r.values.call(element, lexerPath); {
		case isLiteral:
			rules = append(rules, r.readRule(literal)...)
		case name == "Include":
			rules = append(rules, rule{include: identifier(r.text(call.Args[0], "state"))})
		case name == "Return" || strings.HasSuffix(types.ExprString(element), "ReturnRule"):
			r.diags.Errorf(r.position(element), "Return cannot carry over, since only a token leaves a mode; give each token that can follow a rule here, with Pop")
		default:
			r.computed(element, "rule")
		}
	}
	return rules
}

func (r *reader) readRule(literal *ast.CompositeLit) (rules []rule) {
	fields := map[string]ast.Expr{}
	for i, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			fields[types.ExprString(pair.Key)] = pair.Value
		} else if i < 3 {
			fields[[]string{"Name", "Pattern", "Action"}[i]] = element
		}
	}
	if fields["Name"] == nil || fields["Pattern"] == nil {
		r.diags.Errorf(r.position(literal), "this rule needs a name and a pattern")
		return nil
	}
	var options []string
	if action := fields["Action"]; action != nil && !r.TypesInfo.Types[action].IsNil() {
		switch call, name := r.values.call(action, lexerPath); name {
		case "Push":
			options = []string{"push", identifier(r.text(call.Args[0], "state"))}
		case "Pop":
			options = []string{"pop"}
		default:
			r.computed(action, "action")
		}
	}
	class := identifier(r.text(fields["Name"], "name"))
	source, ok := r.values.text(fields["Pattern"])
	if !ok {
		r.computed(fields["Pattern"], "pattern")
		return nil
	}
	patterns, err := translate(source)
	if err != nil {
		r.diags.Errorf(r.position(fields["Pattern"]), "the pattern of %s: %v", class, err)
	}
	for _, p := range patterns {
		own := rule{class: class, pattern: p.text, options: options}
		if p.isWord {
			own.options = append(slices.Clip(options), "word")
		}
		rules = append(rules, own)
	}
	return rules
}

// identifier returns a name that a directive can hold. Tags cannot mention one that has to change.
func identifier(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
	if name == "" || name == "default" || name == "EOF" || unicode.IsDigit(rune(name[0])) {
		return "_" + name
	}
	return name
}

func isIgnored(class string) bool { return unicode.IsLower(rune(class[0])) }

func modeDirectives(modes []mode, elided []string) (lines []string) {
	for i, m := range modes {
		if i > 0 {
			lines = append(lines, "//lrtag:mode "+m.name)
		}
		for _, r := range m.rules {
			if r.include != "" {
				lines = append(lines, "//lrtag:include "+r.include)
				continue
			}
			kind, pattern := "//lrtag:token", "`"+r.pattern+"`"
			if isIgnored(r.class) || slices.Contains(elided, r.class) {
				kind = "//lrtag:skip"
			}
			if !strconv.CanBackquote(r.pattern) || strings.Contains(r.pattern, "\t") {
				pattern = strconv.Quote(r.pattern)
			}
			lines = append(lines, strings.Join(append([]string{kind, r.class, pattern}, r.options...), " "))
		}
	}
	return lines
}
