package migrate

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/lrtag/lrtag/internal/buildtag"
	"github.com/lrtag/lrtag/internal/generate"
	"github.com/lrtag/lrtag/internal/project"
	"github.com/lrtag/lrtag/tagparse"
)

// load parses and type-checks the package itself. The go command would compile it, which takes longer than all the rest.
func load(config tagparse.Config, pattern string) (*reader, tagparse.Diagnostics) {
	var diags tagparse.Diagnostics
	jobs, err := project.Jobs(project.Request{
		Flags: generate.Flags{Tags: buildtag.Split(config.BuildTags)}, Dir: config.Dir, Patterns: []string{pattern}, GoFile: config.GoFile,
	})
	// Several jobs for one folder are one package.
	jobs = slices.CompactFunc(jobs, func(a, b project.Job) bool { return a.Folder.ID == b.Folder.ID })
	switch {
	case err != nil:
		diags.Errorf(token.Position{}, "%s", strings.TrimSpace(err.Error()))
	case len(jobs) != 1:
		diags.Errorf(token.Position{}, "%s matches %d packages; name one", pattern, len(jobs))
	case len(jobs[0].Folder.GoFiles) == 0 && len(jobs[0].Folder.Errors) > 0:
		diags.Errorf(token.Position{}, "%s", jobs[0].Folder.Errors[0].Msg)
	}
	if diags != nil {
		return nil, diags
	}
	job := jobs[0]
	r := &reader{
		Package: &packages.Package{Name: job.Folder.Name, Fset: token.NewFileSet()},
		hasLine: job.IsNamed || len(job.LineFiles) > 0, buildTags: job.Build.Tags(), evaluated: map[string]map[string][]rule{},
	}
	r.parseFiles(job.Folder.GoFiles)
	if len(r.files) == 0 {
		r.diags.Errorf(token.Position{}, "%s has no Go files", pattern)
	}
	imports := r.loadImports(job)
	if r.diags != nil {
		return nil, r.diags
	}
	r.TypesInfo = &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Instances: map[*ast.Ident]types.Instance{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}, Implicits: map[ast.Node]types.Object{},
	}
	// The package may use a parser that is not generated yet, so errors are passed over.
	checker := types.Config{Importer: imports, FakeImportC: true, Error: func(error) {}}
	r.Types, _ = checker.Check(job.Folder.PkgPath, r.Fset, r.files, r.TypesInfo)
	r.values = &values{findVariables(r.TypesInfo, r.files)}
	return r, nil
}

// parseFiles leaves out the generated one. Errors of syntax are reported when the grammar is loaded.
func (r *reader) parseFiles(paths []string) {
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			r.diags.Errorf(token.Position{}, "%v", err)
		}
		if err != nil || tagparse.IsGenerated(content) {
			continue
		}
		file, _ := parser.ParseFile(r.Fset, path, content, parser.ParseComments|parser.SkipObjectResolution)
		r.files = append(r.files, file)
		r.noteDirectives(file)
	}
}

// importer serves packages by path.
type importer map[string]*types.Package

func (m importer) Import(path string) (*types.Package, error) {
	if m[path] == nil {
		return nil, os.ErrNotExist
	}
	return m[path], nil
}

func (r *reader) loadImports(job project.Job) importer {
	specs := map[string]*ast.ImportSpec{}
	var paths []string
	for _, file := range r.files {
		for _, spec := range file.Imports {
			if path, _ := strconv.Unquote(spec.Path.Value); specs[path] == nil && path != "C" {
				specs[path] = spec
				paths = append(paths, path)
			}
		}
	}
	imports := importer{}
	if specs[participlePath] == nil {
		return imports
	}
	config := job.Build.Packages(job.Folder.Dir, packages.NeedName|packages.NeedTypes)
	config.Fset = r.Fset
	loaded, _ := packages.Load(config, paths...)
	for _, pkg := range loaded {
		if pkg.Name != "" {
			imports[pkg.PkgPath] = pkg.Types
		}
	}
	if pkg := imports[participlePath]; pkg == nil || pkg.Scope().Len() == 0 {
		r.diags.Errorf(r.position(specs[participlePath]), "participle does not load; run go mod tidy")
	}
	return imports
}
