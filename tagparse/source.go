package tagparse

import (
	"errors"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/buildtag"
	"github.com/lrtag/lrtag/internal/project"
)

// source is one package, without its generated file.
type source struct {
	fset      *token.FileSet
	path, dir string
	config    Config
	job       project.Job
	files     []*ast.File
	// testFiles are the package's own tests, if they are not among files, and otherFiles those of other builds.
	testFiles, otherFiles []*ast.File
	// broken holds the faults of the files that do not parse, and faults those of the directives.
	broken, faults Diagnostics
	directives     []directive
	// spellings are the spelled directives. They are kept apart, since they ask for no parser and serve every grammar.
	spellings []directive
	// conditions holds the build constraints of files and otherFiles, by path.
	conditions map[string][]constraint.Expr
	// otherGrammars are the paths of the files that belong to another generated file.
	otherGrammars []string
	// generated holds the content of each file that lrtag wrote.
	generated map[string][]byte
	// hasLine means that the package holds a go:generate line of the job.
	hasLine bool
	// hasTags means that some struct has a grammar, and isTest that the output is a test file.
	hasTags, isTest bool
	output          string
	imports         importer
	importedFiles   map[string][]string // By the path of the package.
	types           *types.Package
	tags            map[token.Pos]*ast.BasicLit // By the position of the field.
}

// folder reads the files of a job.
type folder struct {
	*project.Folder
	job    project.Job
	fset   *token.FileSet
	config Config
	// leftOut is the first file with a grammar that a build constraint leaves out, if any.
	leftOut string
}

// sources returns the packages of a folder that hold a grammar.
func (f *folder) sources(diags *Diagnostics) (sources []*source) {
	own := f.parseOwn()
	external := f.parse(f.PkgPath+"_test", f.External)
	external.isTest = true
	f.parseIgnored(own, external)
	isExternal := external.hasTags && (external.mentionsLrtag() || !own.hasTags && !f.job.IsOptional)
	isOwn := (own.mentionsLrtag() || !f.job.IsOptional) && (!isExternal || own.hasTags && own.mentionsLrtag())
	if isOwn && !(isExternal && f.job.Part == project.ExternalPart) {
		sources = append(sources, own)
	}
	if isExternal && !(isOwn && f.job.Part == project.OwnPart) {
		sources = append(sources, external)
	}
	return slices.DeleteFunc(sources, func(src *source) bool {
		src.settle(src == external && own.isTest)
		faults := f.faultsOf(src)
		*diags = append(*diags, faults...)
		return faults != nil
	})
}

// parseOwn returns the package itself. Its tests count only if the rest has no grammar, or if only they ask for a parser.
func (f *folder) parseOwn() *source {
	own := f.parse(f.PkgPath, f.GoFiles)
	// A line in a file that only go generate sees is the package's too.
	own.hasLine = slices.ContainsFunc(f.job.LineFiles, func(name string) bool { return !strings.HasSuffix(name, "_test.go") })
	tests := f.parse(f.PkgPath, f.Tests)
	isTestNamed := slices.ContainsFunc(f.job.Files, func(name string) bool { return slices.Contains(f.Tests, name) })
	if tests.hasTags && (!own.hasTags || isTestNamed || tests.mentionsLrtag() && !own.mentionsLrtag()) {
		own = f.parse(f.PkgPath, slices.Concat(f.GoFiles, f.Tests))
		own.isTest = true
	} else {
		own.testFiles = tests.files
	}
	return own
}

// parseIgnored gives the two packages of a folder the files of other builds.
func (f *folder) parseIgnored(own, external *source) {
	for _, name := range f.IgnoredFiles {
		if !strings.HasSuffix(name, ".go") {
			continue
		}
		other := f.parse(f.PkgPath, []string{name})
		if other.hasTags && f.leftOut == "" {
			f.leftOut = name
		}
		for _, src := range []*source{own, external} {
			src.otherFiles = append(src.otherFiles, other.files...)
			maps.Copy(src.conditions, other.conditions)
		}
	}
}

func (f *folder) faultsOf(src *source) Diagnostics {
	faults := slices.DeleteFunc(src.broken, func(d Diagnostic) bool { return d.Pos.Filename == src.output })
	if len(faults) > 0 {
		return faults
	}
	if !src.hasTags && f.leftOut != "" {
		faults.Errorf(token.Position{Filename: f.leftOut, Line: 1, Column: 1}, "the build constraint of this file leaves its grammar out; set its tags with -tags, or its platform with GOOS and GOARCH")
		return faults
	}
	switch {
	case len(src.files) > 0:
		return nil
	case len(f.GoFiles) > 0:
		faults.Errorf(token.Position{}, "%s has only generated files", f.ID)
	case len(f.Errors) > 0:
		faults.Errorf(token.Position{}, "%s", f.Errors[0].Msg)
	default:
		faults.Errorf(token.Position{}, "%s has no Go files", f.ID)
	}
	return faults
}

func (f *folder) parse(path string, names []string) *source {
	src := &source{
		fset: f.fset, path: path, dir: f.Dir, config: f.config, job: f.job,
		generated: map[string][]byte{}, conditions: map[string][]constraint.Expr{},
	}
	for _, name := range slices.Sorted(slices.Values(names)) {
		content, err := os.ReadFile(name)
		if overlay, ok := f.config.Overlay[name]; ok {
			content = overlay
		}
		if err != nil {
			src.broken.Errorf(token.Position{}, "%v", err)
		}
		src.dir = filepath.Dir(name)
		src.hasLine = src.hasLine || slices.Contains(f.job.LineFiles, name)
		if err != nil || IsGenerated(content) {
			src.generated[name] = content
			continue
		}
		file, err := parser.ParseFile(f.fset, name, content, parser.ParseComments|parser.SkipObjectResolution)
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			src.broken.Errorf(list[0].Pos, "%s", list[0].Msg)
		} else {
			src.files = append(src.files, file)
		}
		for _, d := range findDirectives(f.fset, file, &src.faults) {
			if d.is("spelled") {
				src.spellings = append(src.spellings, d)
			} else {
				src.directives = append(src.directives, d)
			}
		}
		src.conditions[name] = buildtag.Conditions(name, content)
		src.hasTags = src.hasTags || hasGrammarTag(file)
	}
	return src
}

// mentionsLrtag reports whether the package has a directive, or a go:generate line and something to generate.
func (src *source) mentionsLrtag() bool {
	return len(src.directives) > 0 || src.hasLine && (src.hasTags || len(src.job.Starts) > 0)
}

func hasGrammarTag(file *ast.File) bool {
	for node := range ast.Preorder(file) {
		if field, ok := node.(*ast.Field); ok && field.Tag != nil {
			if text, _ := placedAt(field.Tag.Value, token.Position{}).unquote(); readTag(text).tagged() {
				return true
			}
		}
	}
	return false
}
