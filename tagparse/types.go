package tagparse

import (
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// These limits stop a generic type that instantiates itself with ever larger arguments, which Go
// refuses too. One limits the nesting, and the other the bytes of a name, which can double each time.
const (
	maxInstances    = 200
	maxInstanceName = 100_000
)

// rule returns the rule for a Go type, or nil after a message at pos.
func (r *reader) rule(t types.Type, pos token.Position) *Type {
	if known := r.rules.At(t); known != nil {
		return known.(*Type)
	}
	rule := &Type{Go: t, Name: r.nameOf(types.Unalias(t)), Pos: pos}
	if named, ok := types.Unalias(t).(*types.Named); ok {
		if named.Obj().Pkg() == r.types {
			rule.Pos = r.fset.Position(named.Obj().Pos())
		}
		if named.TypeParams().Len() > named.TypeArgs().Len() {
			r.diags.Errorf(pos, "%s is generic; name an instance of it with an alias, and use that", named.Obj().Name())
			return nil
		}
		if named.TypeArgs().Len() > 0 {
			defer func() { r.depth-- }()
			r.depth++
			if !r.isEndless && (r.depth > maxInstances || len(rule.Name) > maxInstanceName) {
				r.diags.Errorf(pos, "%s needs ever larger instances of itself", named.Obj().Name())
				r.isEndless = true
			}
			if r.isEndless {
				return nil
			}
		}
	}
	switch under := t.Underlying().(type) {
	case *types.Interface:
		if !under.IsMethodSet() {
			r.diags.Errorf(rule.Pos, "%s is a constraint, which no field or variable can have as its type; leave only methods in it, or list its members: //lrtag:union %[1]s *A *B", rule.Name)
			return nil
		}
		r.rules.Set(t, rule)
		r.readMembers(rule, under)
	case *types.Struct:
		if !r.isTagged(under, nil) {
			r.diags.Errorf(pos, "%s has no grammar; tag its fields, as in `parser:\"@Ident\"`", rule.Name)
			return nil
		}
		r.rules.Set(t, rule)
		r.readStruct(rule, under)
	default:
		r.diags.Errorf(pos, "%s is neither a struct nor an interface, so it has no grammar; capture tokens into it with @, as in @Ident", rule.Name)
		return nil
	}
	return rule
}

func (r *reader) nameOf(t types.Type) string {
	if _, anonymous := t.(*types.Struct); anonymous {
		return "struct{…}"
	}
	return types.TypeString(t, func(p *types.Package) string {
		if p == r.types {
			return ""
		}
		return p.Name()
	})
}

// flattened returns the type of field i if it is an embedded struct without a tag of its own.
func (r *reader) flattened(s *types.Struct, i int) types.Type {
	if !s.Field(i).Embedded() || readTag(r.tagOf(s, i)).tagged() {
		return nil
	}
	t, _ := pointee(s.Field(i).Type())
	if _, ok := t.Underlying().(*types.Struct); !ok {
		return nil
	}
	return t
}

// isTagged reports whether s, or a struct embedded in it, has a grammar tag.
func (r *reader) isTagged(s *types.Struct, outer []*types.Struct) bool {
	if isAmong(s, outer) {
		return false
	}
	for i := range s.NumFields() {
		if s.Tag(i) != "" && readTag(r.tagOf(s, i)).tagged() {
			return true
		}
		if inner := r.flattened(s, i); inner != nil && r.isTagged(inner.Underlying().(*types.Struct), append(outer, s)) {
			return true
		}
	}
	return false
}

// taggedStructs returns those of a package that can join an interface, by file name and position.
func (r *reader) taggedStructs(pkg *types.Package) []types.Type {
	var names []*types.TypeName
	for _, name := range pkg.Scope().Names() {
		obj, ok := pkg.Scope().Lookup(name).(*types.TypeName)
		if !ok || obj.IsAlias() {
			continue
		}
		named, isNamed := obj.Type().(*types.Named)
		if s, ok := obj.Type().Underlying().(*types.Struct); ok && isNamed && named.TypeParams().Len() == 0 && r.isTagged(s, nil) {
			names = append(names, obj)
		}
	}
	slices.SortStableFunc(names, func(a, b *types.TypeName) int {
		return comparePositions(r.fset.Position(a.Pos()), r.fset.Position(b.Pos()))
	})
	var structs []types.Type
	for _, name := range names {
		structs = append(structs, name.Type())
	}
	return structs
}

func (r *reader) noteUnion(d directive) {
	// Type arguments may hold spaces, which split them into several words.
	var args []Word
	for _, arg := range d.args {
		if n := len(args); n > 0 && strings.Count(args[n-1].Text, "[") > strings.Count(args[n-1].Text, "]") {
			args[n-1].Text += " " + arg.Text
		} else {
			args = append(args, arg)
		}
	}
	d.args = args
	switch t := r.lookUpType(d.args[0], d.at); {
	case t == nil:
	case !types.IsInterface(t):
		r.diags.Errorf(d.args[0].Pos, "%s is not an interface; write //lrtag:%s", d.args[0].Text, usages()["union"])
	case r.unions.At(t) != nil:
		r.diags.Errorf(d.pos, "%s has two unions; list all its members in one", d.args[0].Text)
	default:
		r.unions.Set(t, d)
	}
}

func (r *reader) readMembers(rule *Type, methods *types.Interface) {
	if union := r.unions.At(rule.Go); union != nil {
		r.readUnion(rule, methods, union.(directive), []types.Type{rule.Go})
		return
	}
	if methods.NumMethods() == 0 {
		r.diags.Errorf(rule.Pos, "%s has no methods, so every struct would be a member; give it a marker method, or list its members: //lrtag:union %s *A *B", rule.Name, rule.Name)
		return
	}
	candidates := r.structsWith(r.types, methods.Method(0))
	if named, ok := types.Unalias(rule.Go).(*types.Named); ok && named.Obj().Pkg() != r.types && named.Obj().Pkg() != nil {
		candidates = slices.Concat(r.structsWith(named.Obj().Pkg(), methods.Method(0)), candidates)
	}
	for _, t := range candidates {
		if types.Implements(types.NewPointer(t), methods) {
			r.addMember(rule, t, !types.Implements(t, methods), rule.Pos)
		}
	}
	if len(rule.Members) == 0 {
		r.diags.Errorf(rule.Pos, "no tagged struct implements %s; give each member the method %s, or list the members: //lrtag:union %s *A *B", rule.Name, methods.Method(0).Name(), rule.Name)
	}
}

// structsWith returns the tagged structs of a package that have a method of this name.
// The index spares a package with thousands of types from trying each against each interface.
func (r *reader) structsWith(pkg *types.Package, method *types.Func) []types.Type {
	if r.byMethod[pkg] == nil {
		r.byMethod[pkg] = map[string][]types.Type{}
		for _, t := range r.taggedStructs(pkg) {
			for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
				r.byMethod[pkg][m.Obj().Id()] = append(r.byMethod[pkg][m.Obj().Id()], t)
			}
		}
	}
	return r.byMethod[pkg][method.Id()]
}

// readUnion adds the members that a directive lists. within holds the unions that have led to it.
func (r *reader) readUnion(rule *Type, methods *types.Interface, d directive, within []types.Type) {
	for _, arg := range d.args[1:] {
		listed := r.lookUpType(arg, d.at)
		if listed == nil {
			continue
		}
		t, pointer := pointee(listed)
		switch {
		case types.IsInterface(t):
			r.addUnion(rule, methods, listed, arg, within)
		case isInvalid(t):
			r.diags.Errorf(arg.Pos, "%s is undefined, or its package does not load", arg.Text)
		case !types.Implements(listed, methods) && types.Implements(types.NewPointer(t), methods):
			r.diags.Errorf(arg.Pos, "only a pointer to %s implements %s; write *%[1]s", arg.Text, rule.Name)
		case !types.Implements(listed, methods):
			missing, _ := types.MissingMethod(listed, methods, true)
			r.diags.Errorf(arg.Pos, "%s does not implement %s; give it the method %s", arg.Text, rule.Name, missing.Name())
		case slices.ContainsFunc(rule.Members, func(m Member) bool { return types.Identical(m.Go, t) }):
			r.diags.Errorf(arg.Pos, "%s is listed twice; remove one", arg.Text)
		default:
			r.addMember(rule, t, pointer, arg.Pos)
		}
	}
}

// addUnion adds the members of an interface that a union lists.
func (r *reader) addUnion(rule *Type, methods *types.Interface, listed types.Type, name Word, within []types.Type) {
	switch inner := r.unions.At(listed); {
	case inner == nil:
		r.diags.Errorf(name.Pos, "%s is an interface without a union; list its structs instead, or give it one: //lrtag:union %[1]s *A *B", name.Text)
	case slices.ContainsFunc(within, func(outer types.Type) bool { return types.Identical(outer, listed) }):
		r.diags.Errorf(name.Pos, "the union of %s lists itself; list its structs instead", name.Text)
	default:
		r.readUnion(rule, methods, inner.(directive), append(within, listed))
	}
}

func (r *reader) addMember(rule *Type, t types.Type, pointer bool, pos token.Position) {
	if member := r.rule(t, pos); member != nil {
		rule.Members = append(rule.Members, Member{member, pointer})
	}
}

// pointee strips one pointer from t, and reports whether there was one.
func pointee(t types.Type) (types.Type, bool) {
	if p, ok := t.Underlying().(*types.Pointer); ok {
		return p.Elem(), true
	}
	return t, false
}
