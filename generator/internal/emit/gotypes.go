package emit

import (
	"go/types"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/tagparse"
)

// goType returns code that names a type. Nil stands for any.
func (w *writer) goType(t types.Type) jen.Code {
	switch t := t.(type) {
	case nil:
		return w.code("any")
	case *types.Alias:
		if w.canName(t.Obj()) {
			return w.instance(t.Obj(), t.TypeArgs())
		}
		return w.goType(t.Rhs())
	case *types.Named:
		if w.canName(t.Obj()) {
			return w.instance(t.Obj(), t.TypeArgs())
		}
		return w.throughAlias(t)
	case *types.Pointer:
		return jen.Op("*").Add(w.goType(t.Elem()))
	case *types.Slice:
		return jen.Index().Add(w.goType(t.Elem()))
	case *types.Array:
		return jen.Index(jen.Lit(int(t.Len()))).Add(w.goType(t.Elem()))
	case *types.Map:
		return jen.Map(w.goType(t.Key())).Add(w.goType(t.Elem()))
	case *types.Struct:
		return w.structLiteral(t)
	}
	return w.code(types.TypeString(t, func(p *types.Package) string {
		if p != w.spec.Package {
			w.diags.Errorf(w.spec.Pos, "the generated parser cannot spell the type %s; give it a name", t)
		}
		return ""
	}))
}

func (w *writer) structLiteral(t *types.Struct) jen.Code {
	var fields block
	for i := range t.NumFields() {
		field := jen.Null()
		if !t.Field(i).Embedded() {
			field.Id(t.Field(i).Name())
		}
		if field.Add(w.goType(t.Field(i).Type())); t.Tag(i) != "" {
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

func (w *writer) instance(obj types.Object, args *types.TypeList) jen.Code {
	var list block
	for arg := range args.Types() {
		list.add(w.goType(arg))
	}
	if len(list) == 0 {
		return w.object(obj)
	}
	return jen.Add(w.object(obj)).Types(list...)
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

// throughAlias names a type that is hidden from this package by a public alias of it.
func (w *writer) throughAlias(t *types.Named) jen.Code {
	for _, pkg := range w.spec.Package.Imports() {
		for _, name := range pkg.Scope().Names() {
			if obj, ok := pkg.Scope().Lookup(name).(*types.TypeName); ok && w.canName(obj) && types.Identical(obj.Type(), t) {
				return w.object(obj)
			}
		}
	}
	w.diags.Errorf(w.spec.Pos, "the grammar reaches %s, which this package cannot name; export it, or an alias of it from a package that is not internal", t)
	return w.code("any")
}

// object returns code that names a type or a function, even if a variable of ours hides it.
func (w *writer) object(obj types.Object) jen.Code {
	switch {
	case obj.Pkg() != nil && obj.Pkg() != w.spec.Package:
		return w.qualified(obj.Pkg().Path(), obj.Pkg().Name(), obj.Name())
	case !isLocal(obj.Name()):
		return jen.Id(obj.Name())
	}
	if w.aliased[obj] == "" {
		w.aliased[obj] = "lrUser" + upperFirst(obj.Name())
		declare := jen.Var()
		if _, isType := obj.(*types.TypeName); isType {
			declare = jen.Type()
		}
		if generic, ok := obj.Type().(interface{ TypeParams() *types.TypeParamList }); ok && generic.TypeParams().Len() > 0 {
			w.diags.Errorf(w.spec.Position(obj), "the generated parser has a variable called %s, which hides this generic type; rename it", obj.Name())
		}
		w.aliases.add(declare.Add(w.own(w.aliased[obj])).Op("=").Id(obj.Name()))
	}
	return w.own(w.aliased[obj])
}

// field returns a field of the node n. An embedded struct that cannot be named is passed by promotion.
func (w *writer) field(path tagparse.Path) jen.Code {
	code := jen.Id("n")
	for _, step := range path {
		if step.Exported() || step.Pkg() == w.spec.Package {
			code.Dot(step.Name())
		}
	}
	return code
}

// converted returns value, whose type is from, as a value of type to.
func (w *writer) converted(value jen.Code, from types.BasicKind, to types.Type) jen.Code {
	if types.Identical(to, types.Typ[from]) {
		return value
	}
	return jen.Add(w.goType(to)).Call(value)
}
