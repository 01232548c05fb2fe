// Package migrate moves a package from participle to lrtag, by adding directives to it.
//
// [Read] finds the calls that build parsers and evaluates their options (options.go,
// values.go), turns lexer rules into token directives (lexer.go, pattern.go, tokens.go),
// and checks the grammar that results (fields.go). [Plan.Compare] then runs the new parser
// beside a model of participle's, which needs the lowered grammar and so lies in
// generator/internal/mimic. [Plan.Files] makes the edits (edit.go).
//
// A mark is a start directive above a type. All other directives go at the end of one
// file, the home. Patience is participle's UseLookahead.
package migrate

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/lrtag/lrtag/internal/buildtag"
	"github.com/lrtag/lrtag/internal/generate"
	"github.com/lrtag/lrtag/internal/project"
	"github.com/lrtag/lrtag/tagparse"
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

	config  tagparse.Config // With the start types.
	pattern string
	starts  []mark   // The types to mark.
	lines   []string // The directives for the end of home.
	home    string
	end     token.Position // The end of home.
	call    token.Position // The first call that builds a parser.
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
	plan.config = config
	plan.pattern = pattern
	canMark := r.markStarts(plan, config.Starts)
	switch {
	case plan.IsMigrated:
	case canMark:
		plan.Add("//go:generate lrtag")
	default:
		plan.Add("//go:generate lrtag -type " + strings.Join(config.Starts, ","))
	}
	if prefix != "" && !r.has("//lrtag:prefix") {
		plan.Add("//lrtag:prefix " + prefix)
	}
	plan.Add(r.directives(setup)...)
	r.checkParseable()
	if !r.diags.Failed() {
		r.loadSpec(plan, setup)
	}
	return plan, r.diags.Sorted()
}

// load reads the grammar as it is with the plan's directives, and with blank comments in the place of some marks.
func (p *Plan) load(marks []mark) ([]*tagparse.Spec, tagparse.Diagnostics) {
	files, err := p.edit(marks, "//")
	if err != nil {
		return nil, tagparse.Diagnostics{{Message: err.Error()}}
	}
	config := p.config
	config.Overlay = files
	config.BadTarget = explainTokenField
	return tagparse.Load(config, p.pattern)
}

func (r *reader) loadSpec(plan *Plan, s *setup) {
	specs, found := plan.load(nil) // Without the marks, every line keeps its number.
	r.diags = append(r.diags, found...)
	if len(specs) != 1 {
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
