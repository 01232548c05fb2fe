package migrate

import (
	"fmt"
	"go/ast"
	"go/types"
	"iter"
	"slices"
	"strings"
)

// callsOf yields each call of some functions of participle, once for each way that the package comes to it.
func (r *reader) callsOf(names ...string) iter.Seq[call] {
	return func(yield func(call) bool) {
		for _, file := range r.files {
			for node := range ast.Preorder(file) {
				c, ok := node.(*ast.CallExpr)
				if !ok || !slices.Contains(names, r.values.calledName(c, participlePath)) {
					continue
				}
				for _, reached := range r.values.reaching(c, 0) {
					if !yield(reached) {
						return
					}
				}
			}
		}
	}
}

// chooseParsers returns the calls that build the types that the user has named or marked, or else all.
func (r *reader) chooseParsers(named []string) []call {
	all := slices.Collect(r.callsOf("Build", "MustBuild"))
	if len(all) == 0 {
		r.diags.Errorf(r.position(r.files[0].Name), "package %s has no call of participle.Build or participle.MustBuild from %s outside its tests", r.Name, participlePath)
		return nil
	}
	built := r.builtTypes(all)
	for _, name := range named {
		if !slices.Contains(built, name) && !slices.Contains(r.builtTypes(slices.Collect(r.callsOf("ParserForProduction"))), name) {
			r.diags.Errorf(r.position(all[0]), "no parser is built for %s; -type takes %s", name, strings.Join(built, " or "))
			return nil
		}
	}
	if named == nil && r.hasLine {
		named = slices.DeleteFunc(slices.Clone(built), func(name string) bool { return !r.isMarked(name) })
	}
	chosen := slices.DeleteFunc(slices.Clone(all), func(c call) bool { return !slices.Contains(named, r.typeName(r.values.typeArgument(c))) })
	if len(chosen) == 0 {
		return all
	}
	return chosen
}

func (r *reader) builtTypes(calls []call) (names []string) {
	for _, c := range calls {
		if name := r.typeName(r.values.typeArgument(c)); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// readParsers returns the one setup that serves some parsers.
func (r *reader) readParsers(calls []call) *setup {
	all := r.readParser(calls[0])
	for _, c := range calls[1:] {
		r.merge(all, r.readParser(c))
	}
	for c := range r.callsOf("ParserForProduction") {
		// The second type argument is that of the parser which it is taken from.
		if arguments := r.values.typeArguments(c); len(arguments) == 2 && slices.Contains(r.builtTypes(calls), r.typeName(baseOf(arguments[1]))) {
			all.starts = append(all.starts, r.values.typeArgument(c))
		}
	}
	for c := range r.callsOf("AllowTrailing") {
		if allows := r.TypesInfo.Types[r.values.resolve(c.arg(0)).Expr].Value; allows == nil || allows.String() != "false" {
			r.diags.Errorf(r.position(c), "AllowTrailing cannot carry over, since the new parser reads all of its input; end the start type with a field such as `parser:\"@(~EOF)*\"`, or use //lrtag:stream")
		}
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

func (r *reader) merge(all, s *setup) {
	pos, firstLine := r.position(r.siteOf(s.call)), r.position(r.siteOf(all.call)).Line
	if !s.isIncomplete && !all.isIncomplete && s.tokenKey() != all.tokenKey() {
		cure := fmt.Sprintf("pick one with lrtag migrate -type %s or -type %s", r.typeName(all.starts[0]), r.typeName(s.starts[0]))
		if types.Identical(all.starts[0], s.starts[0]) {
			cure = "give both the same lexer and options"
		}
		r.diags.Errorf(pos, "this parser reads tokens differently from that on line %d, and a package holds one grammar; %s", firstLine, cure)
		return
	}
	for _, union := range s.unions {
		name := strings.Join(strings.Fields(union)[:2], " ") + " "
		if i := slices.IndexFunc(all.unions, func(other string) bool { return strings.HasPrefix(other, name) }); i < 0 {
			all.unions = append(all.unions, union)
		} else if all.unions[i] != union {
			r.diags.Errorf(pos, "this parser gives %s other members than that on line %d; use a second interface, or pick one parser with -type", strings.Fields(union)[1], firstLine)
		}
	}
	all.starts = append(all.starts, s.starts...)
	all.members = append(all.members, s.members...)
	all.customTypes = append(all.customTypes, s.customTypes...)
	all.patience = max(all.patience, s.patience)
}

// siteOf returns the call that says which type a parser is for.
func (r *reader) siteOf(c call) call {
	if types.Identical(r.values.typeArgument(c), r.values.typeArgument(call{c.CallExpr, nil})) {
		return c
	}
	return c.outermost()
}

// tokenKey is the same for parsers that read the same tokens.
func (s *setup) tokenKey() string {
	key, _ := s.directives(s.elided)
	key = append(key, slices.Compact(slices.Sorted(slices.Values(s.caseInsensitive)))...)
	for _, class := range s.mappedClasses() {
		for _, m := range s.mappersOf(class) {
			key = append(key, class, m.option)
			if m.function != nil {
				key = append(key, types.ExprString(m.function))
			}
		}
	}
	return fmt.Sprint(key)
}
