package tagparse

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// source is one package, without its generated file.
type source struct {
	fset      *token.FileSet
	path, dir string
	config    Config
	files     []*ast.File
	// testFiles are the package's own tests, if they are not among files, and otherFiles those of other builds.
	testFiles, otherFiles []*ast.File
	// broken holds the faults of the files that do not parse, and faults those of the directives.
	broken, faults Diagnostics
	directives     []directive
	// commands are the flags of each go:generate line.
	commands []map[string]string
	// generated holds the content of each file that lrtag wrote.
	generated map[string][]byte
	// goVersion is that of go.mod, if there is one.
	goVersion string
	// hasTags means that some struct has a grammar, and isTest that the output is a test file.
	hasTags, isTest bool
	output          string
	types           *types.Package
	tags            map[token.Pos]*ast.BasicLit // By the position of the field.
}

// folder is a package with its own tests and its external ones.
type folder struct {
	*packages.Package
	tests, external []string
	// leftOut is the first file with a grammar that a build constraint leaves out, if any.
	leftOut string
}

func folders(listed []*packages.Package) (all []*folder) {
	for _, pkg := range listed {
		if pkg.ForTest == "" && !strings.HasSuffix(pkg.ID, ".test") {
			all = append(all, &folder{Package: pkg})
		}
	}
	for _, pkg := range listed {
		i := slices.IndexFunc(all, func(f *folder) bool { return f.PkgPath == pkg.ForTest })
		switch {
		case i < 0:
		case pkg.PkgPath == pkg.ForTest:
			all[i].tests = slices.DeleteFunc(slices.Clone(pkg.GoFiles), func(name string) bool { return !strings.HasSuffix(name, "_test.go") })
		case pkg.PkgPath == pkg.ForTest+"_test":
			all[i].external = pkg.GoFiles
		}
	}
	return all
}

// sources returns the packages of a folder that hold a grammar. Its own tests count only if the rest has none.
func (f *folder) sources(fset *token.FileSet, config Config, optional bool, diags *Diagnostics) (sources []*source) {
	own := f.parse(fset, config, f.PkgPath, f.GoFiles)
	tests := f.parse(fset, config, f.PkgPath, f.tests)
	if tests.hasTags && (!own.hasTags || tests.mentionsLrtag() && !own.mentionsLrtag()) {
		own = f.parse(fset, config, f.PkgPath, slices.Concat(f.GoFiles, f.tests))
		own.isTest = true
	} else {
		own.testFiles = tests.files
	}
	for _, name := range f.IgnoredFiles {
		if strings.HasSuffix(name, ".go") {
			other := f.parse(fset, config, f.PkgPath, []string{name})
			if other.hasTags && f.leftOut == "" {
				f.leftOut = name
			}
			if own.otherFiles = append(own.otherFiles, other.files...); slices.Equal(tagsFor(name), []string{"generate"}) {
				own.commands = append(own.commands, other.commands...) // go generate sets that tag.
			}
		}
	}
	external := f.parse(fset, config, f.PkgPath+"_test", f.external)
	external.isTest = true
	isExternal := external.hasTags && (external.mentionsLrtag() || !own.hasTags && !optional)
	if (own.mentionsLrtag() || !optional) && (!isExternal || own.hasTags && own.mentionsLrtag()) {
		sources = append(sources, own)
	}
	if isExternal {
		sources = append(sources, external)
	}
	return slices.DeleteFunc(sources, func(src *source) bool {
		src.settle(src == external && own.isTest)
		faults := f.faultsOf(src)
		*diags = append(*diags, faults...)
		return faults != nil
	})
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

func (f *folder) parse(fset *token.FileSet, config Config, path string, names []string) *source {
	src := &source{fset: fset, path: path, dir: f.Dir, config: config, generated: map[string][]byte{}}
	if f.Module != nil {
		src.goVersion = f.Module.GoVersion
	}
	for _, name := range slices.Sorted(slices.Values(names)) {
		content, err := os.ReadFile(name)
		if overlay, ok := config.Overlay[name]; ok {
			content = overlay
		}
		if err != nil {
			src.broken.Errorf(token.Position{}, "%v", err)
		}
		if src.dir = filepath.Dir(name); err != nil || IsGenerated(content) {
			src.generated[name] = content
			continue
		}
		file, err := parser.ParseFile(fset, name, content, parser.ParseComments|parser.SkipObjectResolution)
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			src.broken.Errorf(list[0].Pos, "%s", list[0].Msg)
		} else {
			src.files = append(src.files, file)
		}
		src.directives = append(src.directives, findDirectives(fset, file, &src.faults)...)
		src.commands = append(src.commands, findCommands(name, file)...)
		src.hasTags = src.hasTags || hasGrammarTag(file)
	}
	return src
}

func (src *source) mentionsLrtag() bool { return len(src.directives)+len(src.commands) > 0 }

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
