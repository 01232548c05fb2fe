package tagparse

import (
	"cmp"
	"go/ast"
	"go/build/constraint"
	"go/types"
	"go/version"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/buildtag"
)

const (
	// oldestGo is the language that generated code needs.
	oldestGo = "go1.23"
	// impliedGo is the language of a module whose go.mod names none.
	impliedGo = "1.16"
)

// readConstraint makes the generated file depend on all that the declarations which it names depend on.
func (r *reader) readConstraint() {
	used := map[string]bool{}
	for _, t := range r.spec.Types {
		if named, ok := types.Unalias(t.Go).(*types.Named); ok {
			used[r.fileOf(named.Obj().Pos())] = true
		}
		for _, f := range t.Fields {
			for _, c := range f.Constants {
				used[r.fileOf(c.Object.Pos())] = true
			}
		}
		for _, method := range joiningMethods(t) {
			if !declaresMethod(r.otherFiles, method) {
				used[r.fileOf(method.Pos())] = true
			}
		}
	}
	var conditions []constraint.Expr
	for _, file := range r.files {
		if name := r.fileOf(file.Package); used[name] {
			conditions = append(conditions, r.conditions[name]...)
		}
	}
	all := buildtag.And(conditions...)
	if r.isLanguageTooOld(all) {
		all = buildtag.And(slices.Insert(conditions, 0, constraint.Expr(&constraint.TagExpr{Tag: oldestGo}))...)
	}
	if all != nil {
		r.spec.Constraint = all.String()
	}
	r.warnOfLeftOutMembers(buildtag.And(append(buildtag.NameConditions(r.output), all)...))
	switch {
	case !strings.HasSuffix(r.output, ".go"):
		r.diags.Errorf(r.spec.Pos, "the output %s is no Go file; end its name in .go", filepath.Base(r.output))
	case r.isTest && !strings.HasSuffix(r.output, "_test.go"):
		r.diags.Errorf(r.spec.Pos, "the grammar is in a test file, so the output must be one too; end its name in _test.go")
	}
}

// isLanguageTooOld reports whether a file with this constraint is compiled as a language before oldestGo.
// A release in the constraint sets the file's language, up or down, and otherwise go.mod does.
func (r *reader) isLanguageTooOld(expr constraint.Expr) bool {
	language := ""
	if expr != nil {
		language = constraint.GoVersion(expr)
	}
	if module := r.job.Folder.Module; language == "" && module != nil {
		language = "go" + cmp.Or(module.GoVersion, impliedGo)
	}
	return language != "" && version.Compare(language, oldestGo) < 0
}

// joiningMethods returns the methods by which the members of an interface implement it.
func joiningMethods(t *Type) (methods []*types.Func) {
	for _, member := range t.Members {
		for wanted := range t.Go.Underlying().(*types.Interface).Methods() {
			found, _, _ := types.LookupFieldOrMethod(member.Go, true, wanted.Pkg(), wanted.Name())
			if method, ok := found.(*types.Func); ok {
				methods = append(methods, method)
			}
		}
	}
	return methods
}

// declaresMethod reports whether the files have their own version of a method, as those of another platform may.
func declaresMethod(files []*ast.File, method *types.Func) bool {
	receiver, _ := pointee(method.Signature().Recv().Type())
	named, ok := types.Unalias(receiver).(*types.Named)
	if !ok {
		return false
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			f, ok := decl.(*ast.FuncDecl)
			if !ok || f.Name.Name != method.Name() || f.Recv.NumFields() == 0 {
				continue
			}
			name, _, _ := strings.Cut(strings.TrimLeft(types.ExprString(f.Recv.List[0].Type), "*"), "[")
			if name == named.Obj().Name() {
				return true
			}
		}
	}
	return false
}
