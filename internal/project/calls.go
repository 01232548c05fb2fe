package project

import (
	"bytes"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/internal/buildtag"
	"github.com/lrtag/lrtag/internal/generate"
)

// generateTag is the build tag that go generate sets while it looks for lines.
const generateTag = "generate"

// call is a go:generate line that runs lrtag.
type call struct {
	generate.Call
	// isDormant means that go generate does not see the line's file unless it is given the line's own -tags.
	isDormant bool
}

// searchedFolders returns the folders whose lines may name a package at or below dir:
// those of its module or workspace, and those above it in an enclosing module.
func searchedFolders(dir string) []string {
	var all []string
	var walk func(dir string)
	walk = func(dir string) {
		all = append(all, dir)
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if sub := filepath.Join(dir, entry.Name()); entry.IsDir() && !generate.IsSkipped(sub) {
				walk(sub)
			}
		}
	}
	// Outside a module there are no roots, and listing the packages reports any other fault.
	roots, _ := goList(dir, nil, "-m", "-f", "{{.Dir}}")
	for _, root := range roots {
		if root != "" {
			walk(root)
		}
	}
	var above []string
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		above = append(above, dir)
		if generate.IsModule(dir) {
			all = append(all, above...)
		}
	}
	return all
}

// findCalls returns the calls in some folders, in the order in which go generate ./... runs them.
func (p *planner) findCalls(dirs []string) (calls []call) {
	for _, dir := range slices.Compact(slices.Sorted(slices.Values(dirs))) {
		entries, _ := os.ReadDir(dir)
		var tests []call
		for _, entry := range entries {
			name := entry.Name()
			switch {
			case generate.IsHidden(name) || !strings.HasSuffix(name, ".go"):
			case strings.HasSuffix(name, "_test.go"):
				tests = append(tests, p.callsIn(filepath.Join(dir, name))...)
			default:
				calls = append(calls, p.callsIn(filepath.Join(dir, name))...)
			}
		}
		calls = append(calls, tests...)
	}
	return calls
}

func (p *planner) callsIn(path string) (calls []call) {
	for _, line := range generate.Lines(p.base.Context, path, p.read(path)) {
		for _, found := range line.Calls() {
			condition := p.condition(path)
			isSeen := buildtag.Holds(p.base.with(generateTag).Context, condition)
			if isSeen || buildtag.Holds(p.base.with(generateTag).with(found.Tags...).Context, condition) {
				calls = append(calls, call{Call: found, isDormant: !isSeen})
			}
		}
	}
	return calls
}

// read returns the content of a file. One that cannot be read is reported when its package is parsed.
func (p *planner) read(path string) []byte {
	if content, ok := p.Overlay[path]; ok {
		return content
	}
	content, _ := os.ReadFile(path)
	return content
}

func (p *planner) condition(path string) constraint.Expr {
	return buildtag.And(buildtag.Conditions(path, p.read(path))...)
}

// tagsOfGoFile returns the tags with which go generate came to see a file. It does not pass them on,
// so they are those that the file needs. Where the file leaves a choice, go generate's own flag makes it.
func (p *planner) tagsOfGoFile(path string) []string {
	context := p.base.with(generateTag).Context
	condition := p.condition(path)
	free := buildtag.Free(condition)
	needed, _ := buildtag.Needed(context, condition)
	isSettled := func(tag string) bool { return slices.Contains(needed, tag) || slices.Contains(context.BuildTags, tag) }
	if !slices.ContainsFunc(free, func(tag string) bool { return !isSettled(tag) }) {
		return needed
	}
	given := slices.DeleteFunc(generate.RunningTags(), func(tag string) bool { return !slices.Contains(free, tag) })
	if buildtag.Holds(buildtag.With(context, given...), condition) {
		return given
	}
	return needed
}

// needsGenerateTag reports whether a file declares types that only go generate sees.
// Otherwise the tag stays unset, since the parser is for the builds without it.
func (p *planner) needsGenerateTag(build Build, path string) bool {
	condition := p.condition(path)
	if buildtag.Holds(build.Context, condition) || !buildtag.Holds(build.with(generateTag).Context, condition) {
		return false
	}
	file, _ := parser.ParseFile(token.NewFileSet(), path, string(p.read(path)), parser.SkipObjectResolution)
	return slices.ContainsFunc(file.Decls, func(decl ast.Decl) bool {
		general, ok := decl.(*ast.GenDecl)
		return ok && general.Tok == token.TYPE
	})
}

// namesOutput reports whether a file has the directive that names the generated file.
func (p *planner) namesOutput(path string) bool {
	return bytes.Contains(p.read(path), []byte("\n//lrtag:output"))
}
