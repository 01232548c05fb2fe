package tagparse

import (
	"go/build/constraint"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/buildtag"
	"github.com/lrtag/lrtag/internal/project"
)

// otherBuilds returns the package as it would be with the files of all builds, or nil if those add no grammar.
func (r *reader) otherBuilds() *types.Package {
	if !slices.ContainsFunc(r.otherFiles, hasGrammarTag) {
		return nil
	}
	// Where two builds declare one name the first stays, so the package's own files come first.
	config := types.Config{IgnoreFuncBodies: true, Importer: r.imports, FakeImportC: true, Error: func(error) {}}
	pkg, _ := config.Check(r.path, r.fset, slices.Concat(r.files, r.otherFiles), nil)
	return pkg
}

// warnOfLeftOutMembers finds the structs that are members of an interface in some build that
// compiles the generated file, but not in the build that it is generated from.
func (r *reader) warnOfLeftOutMembers(output constraint.Expr) {
	others := r.otherBuilds()
	if others == nil {
		return
	}
	for _, name := range others.Scope().Names() {
		obj, ok := others.Scope().Lookup(name).(*types.TypeName)
		if !ok || obj.IsAlias() || r.types.Scope().Lookup(name) != nil {
			continue
		}
		if s, ok := obj.Type().Underlying().(*types.Struct); !ok || !r.isTagged(s, nil) {
			continue
		}
		joined := slices.IndexFunc(r.spec.Types, func(t *Type) bool {
			return len(t.Members) > 0 && r.unions.At(t.Go) == nil && hasMethodsOf(obj.Type(), t)
		})
		file := r.fileOf(obj.Pos())
		condition := buildtag.And(r.conditions[file]...)
		isOfTests := strings.HasSuffix(file, "_test.go") && !r.isTest
		if joined < 0 || isOfTests || r.hasOwnLine(condition) || !buildtag.Possible(r.job.Build.Context, buildtag.And(output, condition)) {
			continue
		}
		r.warnOfLeftOut(obj.Pos(), name, r.spec.Types[joined], condition)
	}
}

func (r *reader) warnOfLeftOut(pos token.Pos, name string, joined *Type, condition constraint.Expr) {
	remedy := "generate a file for each build, as with -output parser_$GOOS.go"
	if tags, _ := buildtag.Needed(r.job.Build.Context, condition); len(tags) > 0 {
		remedy = "add -tags " + strings.Join(tags, ",") + " to the go:generate line"
	}
	r.diags.Warnf(r.fset.Position(pos), "the build constraint of this file leaves %s out of %s, so it is never parsed; %s", name, joined.Name, remedy)
}

// hasOwnLine reports whether another go:generate line has the tags for the files with a constraint.
func (r *reader) hasOwnLine(condition constraint.Expr) bool {
	context := r.job.Build.Context
	context.BuildTags = nil
	return slices.ContainsFunc(r.job.Others, func(other project.Run) bool { return buildtag.Holds(buildtag.With(context, other.Tags...), condition) })
}

// hasMethodsOf compares methods by name, since the two types come from two checks of the package.
func hasMethodsOf(t types.Type, rule *Type) bool {
	methods := types.NewMethodSet(types.NewPointer(t))
	for wanted := range rule.Go.Underlying().(*types.Interface).Methods() {
		if methods.Lookup(wanted.Pkg(), wanted.Name()) == nil {
			return false
		}
	}
	return true
}
