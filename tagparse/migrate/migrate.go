// Package migrate turns the options of a package's participle parsers into lrtag's directives.
package migrate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/lrtag/lrtag/tagparse"
	"github.com/lrtag/lrtag/tagparse/internal/buildtag"
	"github.com/lrtag/lrtag/tagparse/internal/generate"
	"github.com/lrtag/lrtag/tagparse/internal/project"
)

const (
	participlePath = "github.com/alecthomas/participle/v2"
	lexerPath      = participlePath + "/lexer"
)

// Plan is what a package needs in order to switch.
type Plan struct {
	// Spec is the grammar with the plan's directives, or nil if that has faults.
	Spec *tagparse.Spec
	// Patience is the most tokens over which participle goes back.
	Patience int
	// IsMigrated means that the package already runs lrtag.
	IsMigrated bool
	// Calls says which calls to replace, and by what.
	Calls tagparse.Diagnostics

	// starts are the types to mark, and lines the directives for the end of the file home.
	starts []mark
	lines  []string
	home   string
	// end is the end of home, and call the first that builds a parser.
	end, call token.Position
}

// reader holds what is known of one package.
type reader struct {
	*packages.Package
	files  []*ast.File // Without the generated one.
	values *values
	diags  tagparse.Diagnostics
	// present holds the directives that the package has already.
	present []string
	// hasLine means that a go:generate line runs lrtag on the package.
	hasLine bool
}

// Read returns the plan for a package, or nil if it has no parser to read. After a fault the plan is incomplete.
func Read(config tagparse.Config, pattern string) (*Plan, tagparse.Diagnostics) {
	r, diags := load(config, pattern)
	if r == nil {
		return nil, diags
	}
	parsers := r.readParsers()
	if len(parsers) == 0 {
		r.diags.Errorf(r.position(r.files[0].Name), "package %s has no call of participle.Build or participle.MustBuild from %s outside its tests", r.Name, participlePath)
		return nil, r.diags
	}
	setup := r.merge(parsers)
	plan := &Plan{Patience: setup.patience, IsMigrated: r.hasLine, call: r.position(setup.call)}
	prefix := r.prefix(setup.starts)
	plan.Calls = r.findCalls(prefix)
	for _, t := range setup.starts {
		config.Starts = append(config.Starts, r.typeName(t))
	}
	if canMark := r.markStarts(plan, config.Starts); !plan.IsMigrated && canMark {
		plan.Add("//go:generate lrtag")
	} else if !plan.IsMigrated {
		plan.Add("//go:generate lrtag -type " + strings.Join(config.Starts, ","))
	}
	if prefix != "" && !r.has("//lrtag:prefix") {
		plan.Add("//lrtag:prefix " + prefix)
	}
	plan.Add(r.directives(setup)...)
	r.checkParseable()
	if !r.diags.Failed() {
		r.loadSpec(plan, config, pattern, setup)
	}
	return plan, r.diags.Sorted()
}

func (r *reader) loadSpec(plan *Plan, config tagparse.Config, pattern string, s *setup) {
	// Without the marks, every line keeps its number.
	unmarked := Plan{lines: plan.lines, home: plan.home}
	var err error
	if config.Overlay, err = unmarked.Files(); err != nil {
		r.diags.Errorf(token.Position{}, "%v", err)
		return
	}
	specs, found := tagparse.Load(config, pattern)
	if r.diags = append(r.diags, r.explainTokenFields(found)...); len(specs) != 1 {
		return
	}
	r.checkFields(specs[0], s)
	r.checkUnquoted(specs[0], s)
	if s.rules == nil && !r.has("//lrtag:match") && hasCompoundLiteral(specs[0]) {
		plan.Add("//lrtag:match first")
		specs[0].Lexicon.MatchFirst = true
	}
	if !r.diags.Failed() {
		plan.Spec = specs[0]
	}
}

func load(config tagparse.Config, pattern string) (*reader, tagparse.Diagnostics) {
	var diags tagparse.Diagnostics
	jobs, err := project.Jobs(project.Request{
		Flags: generate.Flags{Tags: buildtag.Split(config.BuildTags)}, Dir: config.Dir, Patterns: []string{pattern}, GoFile: config.GoFile,
	})
	// Several jobs for one folder are one package.
	jobs = slices.CompactFunc(jobs, func(a, b project.Job) bool { return a.Folder.ID == b.Folder.ID })
	var loaded []*packages.Package
	if err == nil && len(jobs) == 1 {
		loaded, err = jobs[0].Load(packages.NeedName | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo)
	}
	switch {
	case err != nil:
		diags.Errorf(token.Position{}, "%s", strings.TrimSpace(err.Error()))
	case len(loaded) != 1:
		diags.Errorf(token.Position{}, "%s matches %d packages; name one", pattern, max(len(jobs), len(loaded)))
	case len(loaded[0].Syntax) == 0 && len(loaded[0].Errors) > 0:
		diags.Errorf(token.Position{}, "%s", loaded[0].Errors[0].Msg)
	}
	if diags != nil {
		return nil, diags
	}
	r := &reader{Package: loaded[0], hasLine: jobs[0].IsNamed || len(jobs[0].LineFiles) > 0}
	for _, file := range r.Syntax {
		if len(file.Comments) > 0 && file.Comments[0].List[0].Text == tagparse.Header {
			continue
		}
		r.files = append(r.files, file)
		r.noteDirectives(file)
		for _, spec := range file.Imports {
			if obj := r.TypesInfo.PkgNameOf(spec); spec.Path.Value == `"`+participlePath+`"` && (obj == nil || obj.Imported().Scope().Len() == 0) {
				diags.Errorf(r.position(spec), "participle does not load; run go mod tidy")
			}
		}
	}
	if len(r.files) == 0 {
		diags.Errorf(token.Position{}, "%s has no Go files", pattern)
	}
	if diags != nil {
		return nil, diags
	}
	r.values = newValues(r.TypesInfo, r.files)
	return r, nil
}

func (r *reader) noteDirectives(file *ast.File) {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if strings.HasPrefix(c.Text, "//lrtag:") {
				r.present = append(r.present, strings.TrimSpace(c.Text))
			}
		}
	}
}

// has reports whether the package has a directive that starts with these words.
func (r *reader) has(words string) bool {
	return slices.ContainsFunc(r.present, func(line string) bool { return strings.HasPrefix(line+" ", words+" ") })
}

func (r *reader) position(node ast.Node) token.Position { return r.Fset.Position(node.Pos()) }

func (r *reader) typeName(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if p == r.Types {
			return ""
		}
		return p.Name()
	})
}
