package migrate

import (
	"go/ast"
	"go/types"
	"math"
	"slices"
	"strings"
)

// setup is the options of one parser, or of all of a package's.
type setup struct {
	call   *ast.CallExpr
	starts []types.Type
	// rules is nil for the default lexer.
	rules    []mode
	classes  map[string][]string // The arguments of Elide, Unquote, Upper and CaseInsensitive, by option.
	unions   []string            // As directives.
	patience int
}

func (r *reader) readParsers() (parsers []*setup) {
	var productions []types.Type
	for _, file := range r.files {
		for node := range ast.Preorder(file) {
			call, ok := node.(*ast.CallExpr)
			if !ok {
				continue
			}
			switch same, name := r.values.call(call, participlePath); {
			case same != call:
			case name == "Build" || name == "MustBuild":
				parsers = append(parsers, r.readParser(call))
			case name == "ParserForProduction":
				productions = append(productions, r.values.typeArgument(call))
			case name == "AllowTrailing" && !r.isFalse(call.Args):
				r.diags.Errorf(r.position(call), "AllowTrailing cannot carry over, since the new parser reads all of its input; end the start type with a field such as `parser:\"@(~EOF)*\"`, or use //lrtag:stream")
			}
		}
	}
	if len(parsers) > 0 {
		parsers[0].starts = append(parsers[0].starts, productions...)
	}
	return parsers
}

func (r *reader) isFalse(args []ast.Expr) bool {
	return len(args) == 1 && r.TypesInfo.Types[args[0]].Value != nil && r.TypesInfo.Types[args[0]].Value.String() == "false"
}

func (r *reader) readParser(call *ast.CallExpr) *setup {
	s := &setup{call: call, starts: []types.Type{r.values.typeArgument(call)}, classes: map[string][]string{}, patience: 1}
	if _, isParameter := s.starts[0].(*types.TypeParam); isParameter {
		r.diags.Errorf(r.position(call), "the type of this parser is known only to the callers; call participle.MustBuild with the type itself")
	}
	if named, ok := s.starts[0].(*types.Named); ok && named.Obj().Parent() != named.Obj().Pkg().Scope() {
		r.diags.Errorf(r.position(call), "%s is declared in a function, where a generated file cannot see it; move it out", named.Obj().Name())
	}
	options, ok := r.values.arguments(call, 0)
	if !ok {
		r.computed(call.Args[0], "list of options")
	}
	for _, option := range options {
		r.readOption(s, option)
	}
	return s
}

func (r *reader) computed(e ast.Expr, what string) {
	r.diags.Errorf(r.position(e), "this %s is computed at run time, or comes from another package; write it out here, or in a variable of this package that is set once", what)
}

func (r *reader) readOption(s *setup, option ast.Expr) {
	switch call, name := r.values.call(option, participlePath); name {
	case "Lexer":
		s.rules = r.readLexer(call.Args[0])
	case "Elide", "Unquote", "Upper", "CaseInsensitive":
		classes := r.texts(call, 0)
		if name == "Unquote" && len(classes) == 0 {
			classes = []string{"String"}
		} else if name == "Upper" && len(classes) == 0 {
			r.diags.Errorf(r.position(call), "Upper without classes changes every token; list the classes")
		}
		if name == "Unquote" {
			classes = slices.DeleteFunc(classes, func(class string) bool { return r.has("//lrtag:map " + class) })
		}
		s.classes[name] = slices.Compact(slices.Sorted(slices.Values(append(s.classes[name], classes...))))
	case "UseLookahead":
		// It is a budget for backtracking, so it only tells what participle accepts.
		if n, ok := r.values.number(call.Args[0]); ok && n >= 0 {
			s.patience = n
		} else {
			s.patience = math.MaxInt32 / 2
		}
	case "Union":
		r.readUnion(s, call)
	case "Map":
		if classes := r.texts(call, 1); len(classes) == 0 || slices.ContainsFunc(classes, func(class string) bool { return !r.has("//lrtag:map " + class) }) {
			r.diags.Errorf(r.position(call), "Map cannot carry over; for each class add //lrtag:map CLASS FUNC, with a func(text string) (string, error), and run migrate again. It changes captured text, not what matches")
		}
	case "ParseTypeWith":
		r.diags.Errorf(r.position(call), "ParseTypeWith cannot carry over; let tagged structs implement %s, with prec tags for operators", r.typeName(r.values.typeArgument(call)))
	default:
		r.computed(option, "option")
	}
}

func (r *reader) texts(call *ast.CallExpr, from int) (texts []string) {
	args, ok := r.values.arguments(call, from)
	if !ok {
		r.computed(call, "list of classes")
	}
	for _, arg := range args {
		texts = append(texts, r.text(arg, "class"))
	}
	return texts
}

func (r *reader) text(e ast.Expr, what string) string {
	text, ok := r.values.text(e)
	if !ok {
		r.computed(e, what)
	}
	return text
}

// readUnion follows participle in letting the first member decide whether all are pointers.
func (r *reader) readUnion(s *setup, call *ast.CallExpr) {
	members, ok := r.values.arguments(call, 0)
	union := r.values.typeArgument(call)
	words := []string{"//lrtag:union", r.typeName(union)}
	arePointers := false
	for i, member := range members {
		t := r.TypesInfo.TypeOf(member)
		if t == nil || types.IsInterface(t) {
			t = r.TypesInfo.TypeOf(r.values.resolve(member))
		}
		if ok = ok && t != nil && t != types.Typ[types.UntypedNil] && !types.IsInterface(t); !ok {
			break
		}
		if pointer, isPointer := t.(*types.Pointer); isPointer {
			t, arePointers = pointer.Elem(), arePointers || i == 0
		}
		if arePointers || !types.AssignableTo(t, union) {
			t = types.NewPointer(t)
		}
		words = append(words, r.typeName(t))
	}
	if !ok {
		r.computed(call, "list of members")
	}
	s.unions = append(s.unions, strings.Join(words, " "))
}

// merge returns the one setup that serves all parsers.
func (r *reader) merge(parsers []*setup) *setup {
	all := parsers[0]
	first := r.position(all.call)
	for _, s := range parsers[1:] {
		if !slices.Equal(s.tokenDirectives(), all.tokenDirectives()) {
			r.diags.Errorf(r.position(s.call), "this parser reads tokens differently from that on line %d, and a package holds one grammar; give both the same lexer and options, or move one to a package of its own", first.Line)
		}
		for _, union := range s.unions {
			name := strings.Join(strings.Fields(union)[:2], " ") + " "
			if i := slices.IndexFunc(all.unions, func(other string) bool { return strings.HasPrefix(other, name) }); i < 0 {
				all.unions = append(all.unions, union)
			} else if all.unions[i] != union {
				r.diags.Errorf(r.position(s.call), "this parser gives %s other members than that on line %d; use a second interface", strings.Fields(union)[1], first.Line)
			}
		}
		all.starts, all.patience = append(all.starts, s.starts...), max(all.patience, s.patience)
	}
	var starts []types.Type
	for _, t := range all.starts {
		if !slices.ContainsFunc(starts, func(other types.Type) bool { return types.Identical(t, other) }) {
			starts = append(starts, t)
		}
	}
	all.starts = starts
	return all
}

// directives returns those that the package lacks.
func (r *reader) directives(s *setup) (lines []string) {
	tokens := s.tokenDirectives()
	if r.has("//lrtag:token") || r.has("//lrtag:skip") {
		if i := slices.IndexFunc(tokens, func(line string) bool { return !slices.Contains(r.present, line) }); i >= 0 {
			r.diags.Warnf(r.position(s.call), "the package declares its tokens already, but without %s; they are left as they are", tokens[i])
		}
		tokens = nil
	}
	if s.rules == nil && slices.ContainsFunc(s.classes["Elide"], func(class string) bool { return class != "Comment" }) {
		r.diags.Errorf(r.position(s.call), "only Comment can be elided from the default lexer; declare the classes with //lrtag:token and //lrtag:skip")
	}
	for _, line := range slices.Concat(tokens, s.unions) {
		isListed := strings.HasPrefix(line, "//lrtag:union") && r.has(strings.Join(strings.Fields(line)[:2], " "))
		if !isListed && !slices.Contains(r.present, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

func (s *setup) tokenDirectives() (lines []string) {
	if s.rules != nil {
		lines = append([]string{"//lrtag:match first"}, modeDirectives(s.rules, s.classes["Elide"])...)
	}
	// Literals meet tokens after Upper has changed them.
	folded := slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.classes["CaseInsensitive"], s.classes["Upper"]))))
	folded = slices.DeleteFunc(folded, func(class string) bool { return !s.knows(class) })
	for _, option := range []struct {
		name    string
		classes []string
	}{{"ignorecase", folded}, {"unquote", s.classes["Unquote"]}, {"upper", s.classes["Upper"]}} {
		if len(option.classes) > 0 {
			lines = append(lines, "//lrtag:"+option.name+" "+strings.Join(option.classes, " "))
		}
	}
	return lines
}

// knows reports whether the lexer has a class. CaseInsensitive passes over those that it lacks.
func (s *setup) knows(class string) bool {
	if s.rules == nil {
		return slices.Contains(strings.Fields("Ident Int Float String RawString Char"), class)
	}
	return slices.ContainsFunc(s.rules, func(m mode) bool {
		return slices.ContainsFunc(m.rules, func(r rule) bool { return r.class == class })
	})
}
