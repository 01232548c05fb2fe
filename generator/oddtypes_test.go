package generator_test

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/lrtag/lrtag/generator"
	"github.com/lrtag/lrtag/tagparse"
)

const (
	// An odd package costs as much as this many random grammars.
	oddCost = 5
	// oddBatch packages share a module, and oddRuns of those are compiled and run.
	oddBatch, oddRuns = 100, 5
)

// refusals are the errors that valid Go with a sound grammar may draw.
var refusals = regexp.MustCompile(`cannot name|hides Go's own|parser declares|cannot be set|embeds a pointer to the unexported|is a constraint|has its own|would each get|with a part that is undefined|no tagged struct implements`)

// TestOddTypes draws packages with odd names and types. Each must give a parser that
// type-checks, or an error with a position. Some are run, and must capture every value in order.
func TestOddTypes(t *testing.T) {
	t.Parallel()
	checker := newTypeChecker(t)
	names := parsersNames(t, checker)
	outcomes := map[string]int{}
	end := *firstSeed + max(1, *grammarCount/oddCost)
	for first := *firstSeed; first < end && !t.Failed(); first += oddBatch {
		var drawn []*oddGrammar
		for seed := first; seed < min(first+oddBatch, end); seed++ {
			drawn = append(drawn, drawOddGrammar(seed, names))
		}
		checkOddBatch(t, checker, drawn, outcomes)
	}
	t.Log(outcomes)
	if total := int(end - *firstSeed); total >= oddBatch && outcomes["parser"] < total/4 && !t.Failed() {
		t.Errorf("too few packages give a parser: %v", outcomes)
	}
}

func checkOddBatch(t *testing.T, checker *typeChecker, drawn []*oddGrammar, outcomes map[string]int) {
	m := newModule(t)
	for _, g := range drawn {
		for p := g.main; p != nil; p = p.imported {
			m.write(strings.TrimPrefix(p.path, "m/")+"/ast.go", p.source())
		}
	}
	specs, loadDiags := tagparse.Load(tagparse.Config{Dir: m.dir}, "./...")
	var requests []request
	var running []*oddGrammar
	for _, g := range drawn {
		dir := filepath.Join(m.dir, g.main.name)
		diags := slices.DeleteFunc(slices.Clone(loadDiags), func(d tagparse.Diagnostic) bool {
			return !strings.HasPrefix(d.Pos.Filename, dir+string(filepath.Separator))
		})
		var source []byte
		if i := slices.IndexFunc(specs, func(s *tagparse.Spec) bool { return s.Package.Path() == g.main.path }); i >= 0 {
			source, diags = generateOrFail(t, g, specs[i])
		}
		outcome, err := judgeOdd(checker, g, source, diags)
		if err != nil {
			t.Errorf("%s: %v\n%s", g.main.name, err, g)
		}
		outcomes[outcome]++
		if outcome == "parser" && len(running) < oddRuns {
			m.write(g.main.name+"/lrtag_gen.go", string(source))
			m.write(g.main.name+"/run.go", g.runner())
			m.parsers[g.main.name] = g.main.name + ".OddRun"
			requests = append(requests, request{g.main.name, []byte(g.input)})
			running = append(running, g)
		}
	}
	if t.Failed() || running == nil {
		return
	}
	for i, r := range m.run(requests) {
		outcomes["run"]++
		if got, want := oddValue.FindAllString(r.Tree, -1), oddValue.FindAllString(running[i].input, -1); r.Error != "" || !slices.Equal(got, want) {
			t.Errorf("%s\ngives %s %s\n%s", running[i].input, r.Tree, r.Error, running[i])
		}
	}
}

func generateOrFail(t *testing.T, g *oddGrammar, spec *tagparse.Spec) ([]byte, tagparse.Diagnostics) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%s panics: %.300v", g.main.name, cause)
		}
	}()
	return generator.Generate(spec)
}

// judgeOdd says what became of a package, and whether that is wrong.
func judgeOdd(checker *typeChecker, g *oddGrammar, source []byte, diags tagparse.Diagnostics) (outcome string, err error) {
	// Chance names can clash with each other. Such a package must only draw no panic.
	standIn := "\ntype " + g.prefix + "Parser struct{}"
	if g.main.taken[g.prefix+"Parser"] {
		standIn = ""
	}
	if _, err := checker.check(g.main, nil, standIn); err != nil {
		return "invalid Go", nil
	}
	if source != nil {
		_, err := checker.check(g.main, nil, strings.SplitN(string(source), "\npackage "+g.main.name, 2)[1])
		return "parser", err
	}
	if !diags.Failed() {
		return "nothing", errors.New("neither a parser nor an error")
	}
	for _, d := range diags {
		switch {
		case d.Warning:
		case d.Pos.Line == 0 || !refusals.MatchString(d.Message) && !g.hidesBuiltin():
			return "refused", errors.New(d.String())
		default:
			outcome = cmp.Or(refusals.FindString(d.Message), "hidden builtin")
		}
	}
	return outcome, nil
}

// typeChecker checks packages in this process, which is much faster than compiling them.
type typeChecker struct {
	fset     *token.FileSet
	standard map[string]*types.Package
}

func newTypeChecker(t *testing.T) *typeChecker {
	c := &typeChecker{fset: token.NewFileSet(), standard: map[string]*types.Package{"unsafe": types.Unsafe}}
	paths := "cmp encoding/binary errors fmt io iter maps math math/bits slices sort strconv strings sync unicode unicode/utf16 unicode/utf8"
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Fset: c.fset}, strings.Fields(paths)...)
	if err != nil {
		t.Fatal(err)
	}
	for _, pkg := range loaded {
		c.standard[pkg.PkgPath] = pkg.Types
	}
	return c
}

type importerFunc func(path string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

// check checks a package with one more file, which lacks its package clause. Like the go
// command, it lets a package import no internal one but its own.
func (c *typeChecker) check(p *oddPackage, info *types.Info, more string) (*types.Package, error) {
	visible := maps.Clone(c.standard)
	if p.imported != nil {
		imported, err := c.check(p.imported, nil, "")
		if err != nil {
			return nil, err
		}
		visible[imported.Path()] = imported
	}
	var files []*ast.File
	for i, source := range []string{p.source(), "package " + p.name + more} {
		file, err := parser.ParseFile(c.fset, []string{"ast.go", "lrtag_gen.go"}[i], source, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	config := types.Config{GoVersion: "go1.23", Importer: importerFunc(func(path string) (*types.Package, error) {
		if visible[path] == nil {
			return nil, fmt.Errorf("%s may not import %s", p.path, path)
		}
		return visible[path], nil
	})}
	return config.Check(p.path, c.fset, files, info)
}

// everyFeature is a grammar whose parser names the user's declarations in every place that it can.
const everyFeature = `
//lrtag:walk
//lrtag:token Ident "[a-z]+"
//lrtag:token Raw "<" scan Scan
//lrtag:skip Comment "#.*"
//lrtag:skip Space " +"
//lrtag:map Ident Map
//lrtag:map Comment Map
func Map(text string) (string, error) { return text, nil }
func Scan(rest string) (int, error) { return 1, nil }
type Number int
type Name string
type Flag bool
type Place struct { Filename Name; Offset, Line, Column Number }
type Text struct{ Pos, EndPos Place }
func (*Text) Capture([]string) error { return nil }
//lrtag:start
//lrtag:stream
type Item interface{ item() }
type Other interface{ other() }
type A struct {
	Pos, EndPos Place
	Doc   *Text   "parser:\"@Comment* 'a'\""
	Items []Item  "parser:\"(@@\""
	More  []*Other "parser:\"| ',' @@)* ';'\""
	Texts []*Text "parser:\"@Ident*\""
	Name  Name    "parser:\"@Raw\""
	Flags []Flag  "parser:\"@'!'* ';'\""
}
type B struct {
	Pos  Number
	Text *Text "parser:\"'b' @Ident\""
}
func (*A) item() {}
func (*B) item() {}
func (B) other() {}
`

// parsersNames collects names from a parser, so that the test knows of each that is added.
func parsersNames(t *testing.T, checker *typeChecker) oddNames {
	m := newModule(t)
	p := &oddPackage{name: "full", path: "m/full", decls: []string{everyFeature}}
	m.write("full/ast.go", p.source())
	if diags := m.generate(); len(diags) > 0 {
		t.Fatal(diags)
	}
	source, err := os.ReadFile(filepath.Join(m.dir, "full", "lrtag_gen.go"))
	if err != nil {
		t.Fatal(err)
	}
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	pkg, err := checker.check(p, info, strings.SplitN(string(source), "\npackage full", 2)[1])
	if err != nil {
		t.Fatal(err)
	}
	isGenerated := func(pos token.Pos) bool { return checker.fset.Position(pos).Filename == "lrtag_gen.go" }
	all, hiding := map[string]bool{}, map[string]bool{}
	for ident, obj := range info.Uses {
		all[ident.Name] = true
		if !isGenerated(ident.Pos()) || obj.Parent() != pkg.Scope() || isGenerated(obj.Pos()) {
			continue
		}
		for scope := pkg.Scope().Innermost(ident.Pos()); scope != pkg.Scope(); scope = scope.Parent() {
			for _, name := range scope.Names() {
				hiding[name] = true
			}
		}
	}
	return oddNames{variables: slices.Sorted(maps.Keys(hiding)), others: slices.Sorted(maps.Keys(all))}
}
