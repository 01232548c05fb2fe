package migrate

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// mapper is one option that changes the text of tokens: Map, Unquote or Upper.
type mapper struct {
	option string
	pos    token.Position
	// classes is nil for all.
	classes []string
	// function is that of Map, and body its source, if that is in the package.
	function ast.Expr
	body     *ast.BlockStmt
}

func (r *reader) readMapper(c call, option string) mapper {
	m := mapper{option: option, pos: r.position(c)}
	if option != "Map" {
		m.classes = r.texts(c, 0)
		if option == "Unquote" && m.classes == nil {
			m.classes = []string{"String"}
		}
		return m
	}
	m.classes = r.texts(c, 1)
	m.function = r.values.portable(c.arg(0))
	m.body = r.values.bodyOf(c.arg(0))
	return m
}

// mappersOf returns those for a class, in the order in which participle applies them.
func (s *setup) mappersOf(class string) (mappers []mapper) {
	for _, isForAll := range []bool{true, false} {
		for _, m := range s.mappers {
			if isForAll && m.classes == nil || !isForAll && slices.Contains(m.classes, class) {
				mappers = append(mappers, m)
			}
		}
	}
	return mappers
}

// mappedClasses returns the classes that have a mapper, by name.
func (s *setup) mappedClasses() (classes []string) {
	for _, m := range s.mappers {
		classes = append(classes, m.classes...)
		if m.classes == nil {
			classes = append(classes, s.classes()...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(classes)))
}

// uses reports whether a class has a mapper of some option.
func (s *setup) uses(option, class string) bool {
	return slices.ContainsFunc(s.mappersOf(class), func(m mapper) bool { return m.option == option })
}

// needsWrapper reports whether no directive does all that the mappers of a class do.
// participle's Unquote takes off any first and last byte, and lrtag's only quotes.
func (s *setup) needsWrapper(class string) bool {
	mappers := s.mappersOf(class)
	return len(mappers) > 1 || mappers[0].option == "Map" || mappers[0].option == "Unquote" && strings.Contains(s.openersOf(class), "?")
}

// foldsCase reports whether a mapper brings all spellings of a word to one case, so that a literal matches them all.
func (r *reader) foldsCase(m mapper) bool {
	return m.option == "Upper" || m.has(func(node ast.Node) bool {
		c, isCall := node.(*ast.CallExpr)
		return isCall && slices.Contains([]string{"ToLower", "ToUpper"}, r.values.calledName(c, "strings"))
	})
}

func (m mapper) has(test func(ast.Node) bool) bool {
	return m.body != nil && slices.ContainsFunc(slices.Collect(ast.Preorder(m.body)), test)
}

func isTypeField(node ast.Node) bool {
	field, ok := node.(*ast.SelectorExpr)
	return ok && field.Sel.Name == "Type"
}

// changesClass reports whether a node sets the Type of a token to anything but that of another.
func changesClass(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.AssignStmt:
		return isTypeField(node.Lhs[0]) && !isTypeField(node.Rhs[0])
	case *ast.KeyValueExpr:
		return types.ExprString(node.Key) == "Type" && !isTypeField(node.Value)
	}
	return false
}

// wrappers writes the functions for the map directives.
type wrappers struct {
	*sourceFile
	setup *setup
	text  strings.Builder
	// names holds that of each function that has been declared, by its source.
	names map[string]string
}

// wrap writes the function that applies the mappers of a class, and returns its name.
func (w *wrappers) wrap(class string) string {
	mappers := w.setup.mappersOf(class)
	fields := "Value: text"
	if slices.ContainsFunc(mappers, func(m mapper) bool { return m.option == "Map" && m.body == nil || m.has(isTypeField) }) {
		fields = fmt.Sprintf("Type: %d, %s", w.setup.number(class), fields)
	}
	var steps []string
	for i, m := range mappers {
		if i == 0 {
			steps = append(steps, fmt.Sprintf("mapped, err := %s(%s.Token{%s})", w.function(m, class), w.use(lexerPath), fields))
		} else {
			steps = append(steps, "if err != nil {\nreturn text, err\n}\nmapped, err = "+w.function(m, class)+"(mapped)")
		}
	}
	return w.declare("map"+identifier(class), "// $ changes a captured "+identifier(class)+" as the options of the participle parser do.\n"+
		"func $(text string) (string, error) {\n"+strings.Join(steps, "\n")+"\nreturn mapped.Value, err\n}")
}

const (
	upperSource = `func $(token LEXER.Token) (LEXER.Token, error) {
		token.Value = STRINGS.ToUpper(token.Value)
		return token, nil
	}`
	unquoteSource = `// $ drops the first and the last byte, and decodes Go's escapes between them.
	func $(token LEXER.Token) (LEXER.Token, error) {
		if len(token.Value) < 2 {
			return token, STRCONV.ErrSyntax
		}
		var decoded []rune
		for rest := token.Value[1 : len(token.Value)-1]; rest != ""; {
			c, _, after, err := STRCONV.UnquoteChar(rest, token.Value[0])
			if err != nil {
				return token, err
			}
			decoded = append(decoded, c)
			rest = after
		}
		token.Value = string(decoded)
		return token, nil
	}`
)

// function returns a name for a mapper.
func (w *wrappers) function(m mapper, class string) string {
	switch m.option {
	case "Upper":
		return w.declare("upperToken", strings.NewReplacer("LEXER", w.use(lexerPath), "STRINGS", w.use("strings")).Replace(upperSource))
	case "Unquote":
		return w.declare("unquoteToken", strings.NewReplacer("LEXER", w.use(lexerPath), "STRCONV", w.use("strconv")).Replace(unquoteSource))
	}
	if name, isName := m.function.(*ast.Ident); isName && !slices.Contains([]string{"text", "mapped", "err"}, name.Name) {
		return name.Name
	}
	source := w.quote(m.function)
	if w.names[source] == "" {
		w.names[source] = w.freeName("mapperOf" + identifier(class))
		fmt.Fprintf(&w.text, "\nvar %s = %s\n", w.names[source], source)
	}
	return w.names[source]
}

// declare writes a declaration of our own once, with a free name for each $, and returns that.
func (w *wrappers) declare(name, source string) string {
	if w.names[source] == "" {
		w.names[source] = w.freeName(name)
		fmt.Fprintf(&w.text, "\n%s\n", strings.ReplaceAll(source, "$", w.names[source]))
	}
	return w.names[source]
}

func (w *wrappers) freeName(name string) string {
	free := name
	for i := 2; w.declares(free) || strings.Contains(w.text.String(), " "+free+"(") || strings.Contains(w.text.String(), " "+free+" = "); i++ {
		free = fmt.Sprint(name, i)
	}
	return free
}

// planMappers adds the directives for the mappers that the package has none for, and a file for their wrappers.
func (r *reader) planMappers(plan *Plan, s *setup) {
	w := &wrappers{sourceFile: newSourceFile(r), setup: s, names: map[string]string{}}
	plain := map[string][]string{}
	for _, class := range s.mappedClasses() {
		switch {
		case r.names(identifier(class), "map", "unquote", "upper") || isIgnored(class):
		case !s.needsWrapper(class):
			option := strings.ToLower(s.mappersOf(class)[0].option)
			plain[option] = append(plain[option], identifier(class))
		case r.canWrap(s.mappersOf(class)):
			name := w.wrap(class)
			plan.wrapperNames = append(plan.wrapperNames, name)
			plan.Add("//lrtag:map " + identifier(class) + " " + name)
		}
	}
	for _, option := range []string{"unquote", "upper"} {
		if plain[option] != nil {
			plan.Add("//lrtag:" + option + " " + strings.Join(plain[option], " "))
		}
	}
	if w.text.Len() > 0 {
		plan.addFile(r.constraintOf(plan.home), w.content(w.text.String()))
	}
}

func (r *reader) canWrap(mappers []mapper) bool {
	before := len(r.diags)
	for _, m := range mappers {
		switch {
		case m.option == "Map" && m.function == nil:
			r.diags.Errorf(m.pos, "this mapper depends on local variables; make it a function of the package")
		case m.has(changesClass):
			r.diags.Errorf(m.pos, "this mapper changes the Type of a token, which cannot carry over; give those tokens a rule of their own, or list keywords in //lrtag:reserved")
		}
	}
	return len(r.diags) == before
}
