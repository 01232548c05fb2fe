package tagparse

import (
	"bytes"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// declaredConstant is a constant with spelled directives, and its type.
type declaredConstant struct {
	*Constant
	of *types.TypeName
}

// constantsOf returns the spelled constants that a field with values of type t can get.
// They may be declared beside the type, beside the field, or in the grammar's own package.
func (r *reader) constantsOf(t types.Type, field *types.Var) (constants []*Constant) {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || !canBeSpelled(named) {
		return nil
	}
	var searched []*types.Package
	for _, pkg := range []*types.Package{named.Obj().Pkg(), field.Pkg(), r.types} {
		if slices.Contains(searched, pkg) {
			continue
		}
		searched = append(searched, pkg)
		for _, c := range r.constantsIn(pkg) {
			// A package that is checked from source has types of its own, so only the names compare.
			if c.of.Name() == named.Obj().Name() && c.of.Pkg().Path() == named.Obj().Pkg().Path() {
				constants = append(constants, c.Constant)
			}
		}
	}
	r.checkSpellings(constants)
	return constants
}

func canBeSpelled(t *types.Named) bool {
	return hasInfo(t, types.IsInteger|types.IsString|types.IsBoolean)
}

// constantsIn returns the spelled constants of a package, in source order.
func (r *reader) constantsIn(pkg *types.Package) []declaredConstant {
	if known, ok := r.constants[pkg]; ok {
		return known
	}
	declaring, directives := r.types, r.spellings
	if pkg != r.types {
		declaring, directives = r.readImportedSpellings(pkg.Path())
	}
	var found []declaredConstant
	for _, d := range directives {
		obj := r.spelledConstant(d, declaring, pkg)
		if obj == nil {
			continue
		}
		if len(found) == 0 || found[len(found)-1].Object != obj {
			found = append(found, declaredConstant{&Constant{Object: obj}, types.Unalias(obj.Type()).(*types.Named).Obj()})
		}
		last := found[len(found)-1]
		last.Spellings = append(last.Spellings, d.args)
	}
	r.constants[pkg] = found
	return found
}

// readImportedSpellings returns the spelled directives of an imported package. If there are any, it
// also checks the package from source, since export data has neither comments nor unexported constants.
func (r *reader) readImportedSpellings(path string) (*types.Package, []directive) {
	isSpelled := slices.ContainsFunc(r.importedFiles[path], func(name string) bool {
		content, _ := os.ReadFile(name)
		return bytes.Contains(content, []byte("//lrtag:spelled"))
	})
	if !isSpelled {
		return nil, nil
	}
	var files []*ast.File
	var directives []directive
	for _, name := range r.importedFiles[path] {
		if file, err := parser.ParseFile(r.fset, name, nil, parser.ParseComments|parser.SkipObjectResolution); err == nil {
			files = append(files, file)
			directives = append(directives, findDirectives(r.fset, file, &r.diags)...)
		}
	}
	config := types.Config{IgnoreFuncBodies: true, Importer: r.imports, FakeImportC: true, Error: func(error) {}}
	pkg, _ := config.Check(path, r.fset, files, nil)
	return pkg, slices.DeleteFunc(directives, func(d directive) bool { return !d.is("spelled") })
}

// spelledConstant returns the constant that a directive is on, or nil after a message.
// It looks in the package as it was loaded, and then as it was checked from source.
func (r *reader) spelledConstant(d directive, fromSource, loaded *types.Package) *types.Const {
	if !d.takes("t+", &r.diags) {
		return nil
	}
	if i := slices.IndexFunc(d.args, func(w Word) bool { return w.Text == "" }); i >= 0 {
		r.diags.Errorf(d.args[i].Pos, "an empty text matches no token; remove it")
		return nil
	}
	if d.constant == nil || len(d.constant.Names) > 1 || d.constant.Names[0].Name == "_" {
		r.diags.Errorf(d.pos, "//lrtag:spelled belongs to one named constant at the top level, in its doc comment or at the end of its line")
		return nil
	}
	name := d.constant.Names[0].Name
	obj, ok := loaded.Scope().Lookup(name).(*types.Const)
	if !ok {
		obj, ok = fromSource.Scope().Lookup(name).(*types.Const)
	}
	if !ok || obj.Val().Kind() == constant.Unknown {
		r.diags.Errorf(d.pos, "the value of %s is undefined, or comes from a package that does not load", name)
		return nil
	}
	if named, ok := types.Unalias(obj.Type()).(*types.Named); !ok || !canBeSpelled(named) {
		r.diags.Errorf(d.pos, "%s is of type %s, so no field can get it; give it a declared integer, string or bool type, such as type Op int", name, r.nameOf(obj.Type()))
		return nil
	}
	return obj
}

// checkSpellings refuses a spelling that the constants of one type have twice.
func (r *reader) checkSpellings(constants []*Constant) {
	type use struct {
		name string
		pos  token.Position
	}
	uses := map[string]use{}
	for _, c := range constants {
		for _, spelling := range c.Spellings {
			var texts []string
			for _, w := range spelling {
				texts = append(texts, strconv.Quote(w.Text))
			}
			text := strings.Join(texts, " ")
			if first, twice := uses[text]; twice {
				r.diags.Errorf(spelling[0].Pos, "%s already spells %s, at %s:%d; remove one", text, first.name, filepath.Base(first.pos.Filename), first.pos.Line)
			} else {
				uses[text] = use{c.Object.Name(), spelling[0].Pos}
			}
		}
	}
}

// commentedConstants returns the constants of a file by their doc comments, and by the comments that end their lines.
func commentedConstants(file *ast.File) map[*ast.CommentGroup]*ast.ValueSpec {
	commented := map[*ast.CommentGroup]*ast.ValueSpec{}
	for _, decl := range file.Decls {
		decl, ok := decl.(*ast.GenDecl)
		if !ok || decl.Tok != token.CONST {
			continue
		}
		for _, spec := range decl.Specs {
			spec := spec.(*ast.ValueSpec)
			commented[spec.Doc] = spec
			commented[spec.Comment] = spec
			if len(decl.Specs) == 1 {
				commented[decl.Doc] = spec
			}
		}
	}
	return commented
}
