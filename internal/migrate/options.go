package migrate

import (
	"go/ast"
	"go/types"
	"math"
	"slices"
	"strings"
)

// setup is the options of one parser, or of all that are migrated.
type setup struct {
	call   call
	starts []types.Type
	// lexer is the argument of that option, if there is one, and lexicon what it stands for.
	lexer value
	lexicon
	elided, caseInsensitive []string
	mappers                 []mapper
	unions                  []string // As directives.
	// members are those of the unions, and customTypes names the types of ParseTypeWith.
	members     []types.Type
	customTypes []string
	patience    int
}

// endlessPatience stands for backtracking without a limit.
const endlessPatience = math.MaxInt32 / 2

func (r *reader) readParser(c call) *setup {
	s := &setup{call: c, starts: []types.Type{r.values.typeArgument(c)}, patience: 1}
	if _, isParameter := s.starts[0].(*types.TypeParam); isParameter {
		r.diags.Errorf(r.position(c), "the type of this parser is known only to callers in other packages; build it once in this one, with the type itself")
	}
	if named, ok := s.starts[0].(*types.Named); ok && named.Obj().Parent() != named.Obj().Pkg().Scope() {
		r.diags.Errorf(r.position(c), "%s is declared in a function, where a generated file cannot see it; move it out", named.Obj().Name())
	}
	options, ok := r.values.arguments(c, 0)
	if !ok {
		r.computed(c.arg(0), "list of options")
		s.isIncomplete = true
	}
	for _, option := range options {
		r.readOption(s, option)
	}
	if s.lexer.Expr != nil && !r.declaresTokens() {
		s.lexicon = r.readLexer(s.lexer)
	}
	return s
}

// declaresTokens reports whether the package has replaced the old lexer already, which then need not carry over.
func (r *reader) declaresTokens() bool {
	return r.has("//lrtag:token") || r.has("//lrtag:skip") || r.has("//lrtag:lexer")
}

func (r *reader) computed(x value, what string) {
	r.diags.Errorf(r.position(x), "this %s is computed at run time, or comes from another package; write it out here, or in a variable of this package that is set once", what)
}

func (r *reader) readOption(s *setup, option value) {
	switch c, name := r.values.call(option, participlePath); name {
	case "Lexer":
		s.lexer = c.arg(0)
	case "Elide":
		s.elided = append(s.elided, r.texts(c, 0)...)
	case "CaseInsensitive":
		s.caseInsensitive = append(s.caseInsensitive, r.texts(c, 0)...)
	case "Map", "Unquote", "Upper":
		s.mappers = append(s.mappers, r.readMapper(c, name))
	case "UseLookahead":
		// It is a budget for backtracking, so it only tells what participle accepts.
		s.patience = endlessPatience
		if n, ok := r.values.number(c.arg(0)); ok && n >= 0 {
			s.patience = n
		}
	case "Union":
		r.readUnion(s, c)
	case "ParseTypeWith":
		r.readCustomType(s, c)
	default:
		r.computed(option, "option")
		s.isIncomplete = true
	}
}

func (r *reader) readCustomType(s *setup, c call) {
	name := r.typeName(r.values.typeArgument(c))
	s.customTypes = append(s.customTypes, name)
	r.diags.Errorf(r.position(c), "ParseTypeWith cannot carry over; %s", r.advice(r.values.bodyOf(c.arg(0)), name))
}

func (r *reader) texts(c call, from int) (texts []string) {
	args, ok := r.values.arguments(c, from)
	if !ok {
		r.computed(c.value(), "list of classes")
	}
	for _, arg := range args {
		if text, ok := r.values.text(arg); ok {
			texts = append(texts, text)
		} else {
			r.computed(arg, "class")
		}
	}
	return texts
}

// readUnion follows participle in letting the first member decide whether all are pointers.
func (r *reader) readUnion(s *setup, c call) {
	members, ok := r.values.arguments(c, 0)
	union := r.values.typeArgument(c)
	words := []string{"//lrtag:union", r.typeName(union)}
	arePointers := false
	for i, member := range members {
		t := r.concreteType(member)
		if t == nil {
			ok = false
			break
		}
		if pointer, isPointer := t.(*types.Pointer); isPointer {
			t = pointer.Elem()
			arePointers = arePointers || i == 0
		}
		s.members = append(s.members, t)
		if arePointers || !types.AssignableTo(t, union) {
			t = types.NewPointer(t)
		}
		words = append(words, r.typeName(t))
	}
	if !ok {
		r.computed(c.value(), "list of members")
	}
	s.unions = append(s.unions, strings.Join(words, " "))
}

// concreteType returns the type of what an interface value holds, or nil.
func (r *reader) concreteType(x value) types.Type {
	for _, link := range r.values.chain(x) {
		t := r.TypesInfo.TypeOf(link.Expr)
		if t == nil || t == types.Typ[types.UntypedNil] {
			return nil
		}
		t = r.values.substitute(t, link.frame)
		if !types.IsInterface(t) {
			return t
		}
	}
	return nil
}

// bodyOf returns that of a function value, or nil if it is not in the package.
func (v *values) bodyOf(x value) *ast.BlockStmt {
	switch function := v.resolve(x).Expr.(type) {
	case *ast.FuncLit:
		return function.Body
	case *ast.Ident:
		declared, _ := v.info.Uses[function].(*types.Func)
		return v.bodies[declared]
	}
	return nil
}

// planOptions adds the directives for the options that the package lacks.
func (r *reader) planOptions(plan *Plan, s *setup) {
	lines, faults := s.directives(s.elided)
	plan.Add(lines...)
	r.diags = append(r.diags, faults...)
	isDefault := s.lexer.Expr == nil || s.states == nil && !s.isIncomplete
	if isDefault && !r.declaresTokens() && slices.ContainsFunc(s.elided, func(class string) bool { return class != "Comment" }) {
		r.diags.Errorf(r.position(s.call), "only Comment can be elided from the default lexer; declare the classes with //lrtag:token and //lrtag:skip")
	}
	if folded := r.foldedClasses(s); folded != nil {
		plan.Add("//lrtag:ignorecase " + strings.Join(folded, " "))
	}
	r.planMappers(plan, s)
	for _, line := range s.unions {
		if !r.has(strings.Join(strings.Fields(line)[:2], " ")) {
			plan.Add(line)
		}
	}
}

// foldedClasses returns those that need ignorecase. Literals meet tokens after the mappers have changed them.
func (r *reader) foldedClasses(s *setup) (folded []string) {
	classes := slices.Clone(s.caseInsensitive)
	for _, class := range s.mappedClasses() {
		if slices.ContainsFunc(s.mappersOf(class), r.foldsCase) {
			classes = append(classes, class)
		}
	}
	for _, class := range slices.Compact(slices.Sorted(slices.Values(classes))) {
		// CaseInsensitive passes over the classes that the lexer lacks.
		isKnown := !r.declaresTokens() && slices.Contains(s.classes(), class) || r.names(class, "token")
		if isKnown && !r.names(class, "ignorecase") {
			folded = append(folded, identifier(class))
		}
	}
	return folded
}
