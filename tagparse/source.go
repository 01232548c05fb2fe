package tagparse

import (
	"cmp"
	"errors"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"
)

// source is one package, without its generated file.
type source struct {
	fset      *token.FileSet
	path, dir string
	config    Config
	files     []*ast.File
	// testFiles are the package's own tests, if they are not among files.
	testFiles []*ast.File
	// broken holds the faults of the files that do not parse, and faults those of the directives.
	broken, faults Diagnostics
	directives     []directive
	// commands are the words after lrtag on each go:generate line.
	commands [][]string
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
		faults := f.faultsOf(fset, src)
		*diags = append(*diags, faults...)
		return faults != nil
	})
}

func (f *folder) faultsOf(fset *token.FileSet, src *source) Diagnostics {
	faults := slices.DeleteFunc(src.broken, func(d Diagnostic) bool { return d.Pos.Filename == src.output })
	if len(faults) > 0 {
		return faults
	}
	for _, name := range f.IgnoredFiles {
		if !src.hasTags && strings.HasSuffix(name, ".go") && f.parse(fset, Config{}, "", []string{name}).hasTags {
			faults.Errorf(token.Position{Filename: name, Line: 1, Column: 1}, "the build constraint of this file leaves its grammar out; set its tags with -tags, or its platform with GOOS and GOARCH")
			return faults
		}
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
	src := &source{fset: fset, path: path, dir: f.Dir, config: config}
	for _, name := range slices.Sorted(slices.Values(names)) {
		content, err := os.ReadFile(name)
		if overlay, ok := config.Overlay[name]; ok {
			content = overlay
		}
		if err != nil {
			src.broken.Errorf(token.Position{}, "%v", err)
		}
		if src.dir = filepath.Dir(name); err != nil || IsGenerated(content) {
			continue
		}
		file, err := parser.ParseFile(fset, name, content, parser.ParseComments|parser.SkipObjectResolution)
		if list, ok := errors.AsType[scanner.ErrorList](err); ok {
			src.broken.Errorf(list[0].Pos, "%s", list[0].Msg)
		} else {
			src.files = append(src.files, file)
		}
		src.directives = append(src.directives, findDirectives(fset, file, &src.faults)...)
		src.commands = append(src.commands, findCommands(file)...)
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

func findCommands(file *ast.File) (commands [][]string) {
	for _, group := range file.Comments {
		for _, comment := range group.List {
			words := strings.Fields(comment.Text)
			at := slices.IndexFunc(words, func(word string) bool {
				program, _, _ := strings.Cut(word[strings.LastIndexAny(word, `/\`)+1:], "@")
				return strings.TrimSuffix(program, ".exe") == "lrtag"
			})
			if words[0] == "//go:generate" && at > 0 {
				commands = append(commands, words[at+1:])
			}
		}
	}
	return commands
}

// settle works out the settings. The flags of a package's one go:generate line hold for
// every command, so that lrtag -check ./... sees what go generate wrote.
func (src *source) settle(outputIsTaken bool) {
	flags := map[string]string{}
	for i := 0; len(src.commands) == 1 && i < len(src.commands[0]) && strings.HasPrefix(src.commands[0][i], "-"); i++ {
		name, value, hasValue := strings.Cut(strings.TrimLeft(src.commands[0][i], "-"), "=")
		if !hasValue && name != "check" && i+1 < len(src.commands[0]) {
			i, value = i+1, src.commands[0][i+1]
		}
		if !strings.Contains(value, "$") {
			flags[name] = strings.Trim(value, `"`)
		}
	}
	c := &src.config
	if flags["type"] != "" && (len(c.Starts) == 0 || c.KeepStarts) {
		c.Starts, c.KeepStarts = append(slices.Clip(c.Starts), strings.Split(flags["type"], ",")...), false
	}
	k, _ := strconv.Atoi(flags["k"])
	c.Lookahead, c.Prefix = cmp.Or(c.Lookahead, min(max(k, 0), MaxLookahead)), cmp.Or(c.Prefix, flags["prefix"])
	name := "lrtag_gen.go"
	if outputIsTaken {
		name = "lrtag_gen_external_test.go"
	} else if src.isTest {
		name = "lrtag_gen_test.go"
	}
	for _, d := range src.directives {
		if d.name == "output" && len(d.args) > 0 {
			name = d.args[0].Text
		}
	}
	if src.output = cmp.Or(c.Output, flags["output"], name); !filepath.IsAbs(src.output) {
		src.output = filepath.Join(src.dir, src.output)
	}
}
