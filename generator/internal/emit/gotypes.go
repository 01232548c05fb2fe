package emit

import (
	"go/types"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

// goType returns code that names a type, even where a variable of ours hides a name in it. Nil stands for any.
func (w *writer) goType(t types.Type) jen.Code {
	switch t := t.(type) {
	case nil:
		return w.code("any")
	case *types.Pointer:
		return jen.Op("*").Add(w.goType(t.Elem()))
	case *types.Slice:
		return jen.Index().Add(w.goType(t.Elem()))
	}
	s := typeSpeller{writer: w}
	code := s.spell(t)
	if s.hidden == "" {
		return code
	}
	if w.typeAliases.At(t) == nil {
		name := w.aliasNames.fresh("lrUser "+s.hidden, "")
		w.typeAliases.Set(t, name)
		w.aliases.add(jen.Type().Add(w.own(name)).Op("=").Add(code))
	}
	return w.own(w.typeAliases.At(t).(string))
}

// typeSpeller writes one type as it reads at the top level of the file.
type typeSpeller struct {
	*writer
	// hidden is a name in the type that a variable of ours also has, if any.
	hidden string
}

func (s *typeSpeller) spell(t types.Type) jen.Code {
	switch t := t.(type) {
	case *types.Basic:
		return s.basic(t)
	case *types.Alias:
		if s.canName(t.Obj()) {
			return s.instance(t.Obj(), t.TypeArgs())
		}
		return s.spell(t.Rhs())
	case *types.Named:
		if s.canName(t.Obj()) {
			return s.instance(t.Obj(), t.TypeArgs())
		}
	case *types.Pointer:
		return jen.Op("*").Add(s.spell(t.Elem()))
	case *types.Slice:
		return jen.Index().Add(s.spell(t.Elem()))
	case *types.Array:
		return jen.Index(jen.Lit(int(t.Len()))).Add(s.spell(t.Elem()))
	case *types.Map:
		return jen.Map(s.spell(t.Key())).Add(s.spell(t.Elem()))
	case *types.Chan:
		keyword := map[types.ChanDir]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}[t.Dir()]
		return jen.Id(keyword).Parens(s.spell(t.Elem()))
	case *types.Signature:
		return jen.Func().Add(s.signature(t))
	case *types.Struct:
		if s.canDeclareFields(t) {
			return s.structLiteral(t)
		}
	case *types.Interface:
		if s.canDeclareMethods(t) {
			return s.interfaceLiteral(t)
		}
	}
	return s.throughAlias(t)
}

func (s *typeSpeller) basic(t *types.Basic) jen.Code {
	switch t.Kind() {
	case types.Invalid:
		s.diags.Errorf(s.spec.Pos, "the grammar reaches a type with a part that is undefined, generated or of a package that does not load; declare that type under a name of its own")
		return s.code("any")
	case types.UnsafePointer:
		return s.qualified("unsafe", "unsafe", "Pointer")
	}
	return s.code(t.Name())
}

func (s *typeSpeller) signature(t *types.Signature) jen.Code {
	var params, results block
	for i := range t.Params().Len() {
		param := t.Params().At(i).Type()
		if t.Variadic() && i == t.Params().Len()-1 {
			params.add(jen.Op("...").Add(s.spell(param.(*types.Slice).Elem())))
		} else {
			params.add(s.spell(param))
		}
	}
	for result := range t.Results().Variables() {
		results.add(s.spell(result.Type()))
	}
	return jen.Params(params...).Params(results...)
}

func (s *typeSpeller) structLiteral(t *types.Struct) jen.Code {
	var fields block
	for i := range t.NumFields() {
		field := jen.Null()
		if !t.Field(i).Embedded() {
			field.Id(t.Field(i).Name())
		}
		field.Add(s.spell(t.Field(i).Type()))
		if t.Tag(i) != "" {
			field.Add(tagLiteral(t.Tag(i)))
		}
		fields.add(field)
	}
	return jen.Struct(fields...)
}

func tagLiteral(tag string) jen.Code {
	if strconv.CanBackquote(tag) {
		return jen.Id("`" + tag + "`")
	}
	return jen.Lit(tag)
}

func (s *typeSpeller) interfaceLiteral(t *types.Interface) jen.Code {
	var methods block
	for method := range t.Methods() {
		methods.add(jen.Id(method.Name()).Add(s.signature(method.Signature())))
	}
	return jen.Interface(methods...)
}

func (s *typeSpeller) instance(obj types.Object, args *types.TypeList) jen.Code {
	if s.isHidden(obj) {
		s.hidden = obj.Name()
	}
	var list block
	for arg := range args.Types() {
		list.add(s.spell(arg))
	}
	if len(list) == 0 {
		return s.nameOf(obj)
	}
	return jen.Add(s.nameOf(obj)).Types(list...)
}

// throughAlias names a type that is hidden from this package by a public alias of it.
func (s *typeSpeller) throughAlias(t types.Type) jen.Code {
	for _, pkg := range s.spec.Package.Imports() {
		for _, name := range pkg.Scope().Names() {
			if obj, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok && s.canName(obj) && types.Identical(obj.Type(), t) {
				return s.nameOf(obj)
			}
		}
	}
	s.diags.Errorf(s.spec.Pos, "the grammar reaches %s, which this package cannot name; export it, or an alias of it from a package that is not internal", t)
	return s.code("any")
}

// canName reports whether the generated file may refer to a declaration.
func (w *writer) canName(obj types.Object) bool {
	if obj.Pkg() == nil || obj.Pkg() == w.spec.Package {
		return true
	}
	path, own := "/"+obj.Pkg().Path()+"/", "/"+strings.TrimSuffix(w.spec.Package.Path(), "_test")+"/"
	i := strings.LastIndex(path, "/internal/")
	return obj.Exported() && (i < 0 || i > 0 && strings.HasPrefix(own, path[:i+1]))
}

// canSee reports whether the generated file may use the name of a field or a method.
func (w *writer) canSee(member types.Object) bool {
	return member.Exported() || member.Pkg() == w.spec.Package
}

// canDeclareFields reports whether a struct literal in this package can have the fields of t.
func (w *writer) canDeclareFields(t *types.Struct) bool {
	for field := range t.Fields() {
		if !w.canSee(field) {
			return false
		}
		// An embedded field is named after its type, so an alias will not do.
		embedded := field.Type()
		if pointer, ok := embedded.(*types.Pointer); ok {
			embedded = pointer.Elem()
		}
		if named, ok := embedded.(interface{ Obj() *types.TypeName }); ok && field.Embedded() && !w.canName(named.Obj()) {
			return false
		}
	}
	return true
}

func (w *writer) canDeclareMethods(t *types.Interface) bool {
	for method := range t.Methods() {
		if !w.canSee(method) {
			return false
		}
	}
	return true
}

// isHidden reports whether a variable of ours has the name of a declaration.
func (w *writer) isHidden(obj types.Object) bool {
	return obj.Pkg() == w.spec.Package && isLocal(obj.Name())
}

// nameOf returns the name of a declaration at the top level of the file.
func (w *writer) nameOf(obj types.Object) jen.Code {
	switch obj.Pkg() {
	case nil:
		return w.code(obj.Name())
	case w.spec.Package:
		return jen.Id(obj.Name())
	}
	return w.qualified(obj.Pkg().Path(), obj.Pkg().Name(), obj.Name())
}

// object returns code that names a function of the user's, even if a variable of ours hides it.
func (w *writer) object(obj types.Object) jen.Code {
	if !w.isHidden(obj) {
		return w.nameOf(obj)
	}
	if w.getters[obj] == "" {
		// A variable would be an initialization cycle for a function that calls the parser.
		w.getters[obj] = w.aliasNames.fresh("lrUser "+obj.Name(), "")
		w.aliases.add(w.code("func $() $ { return $ }", w.own(w.getters[obj]), w.goType(obj.Type()), w.nameOf(obj)))
	}
	return w.own(w.getters[obj]).Call()
}

// converted returns value, whose type is from, as a value of type to.
func (w *writer) converted(value jen.Code, from types.BasicKind, to types.Type) jen.Code {
	if types.Identical(to, types.Typ[from]) {
		return value
	}
	return jen.Add(w.goType(to)).Call(value)
}
