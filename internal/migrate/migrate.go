// Package migrate moves a package from participle to lrtag, by adding directives to it.
//
// # Phases
//
//  1. [Read] finds the calls that build parsers (parsers.go), and evaluates their options
//     (options.go) through variables and helper functions (values.go, variables.go, texts.go).
//  2. The rules of the lexer are read from the source (lexer.go), or else by running the
//     package (evaluate.go). They become directives (modes.go, pattern.go, anchors.go).
//  3. Mappers become directives, or wrapper functions (mappers.go).
//  4. The grammar is loaded with those directives, and checked (grammar.go, fields.go, tokens.go, custom.go).
//  5. [Plan.Compare] runs the new parser beside a model of participle's. That needs the
//     lowered grammar, and so lies in generator/internal/mimic.
//  6. [Plan.Files] makes the edits (edit.go).
//
// # Terms
//
// A mark is a start directive above a type. All other directives go at the end of one
// file, the home. Patience is participle's UseLookahead.
package migrate

import (
	"go/ast"
	"go/build/constraint"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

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
	// wrappers is the content of a new file, or nil.
	wrappers     []byte
	wrappersPath string
	wrapperNames []string
	// lookahead is the package's own directive for that, if it has one, and newLookahead what replaces it.
	lookahead    *ownLine
	newLookahead string
	// checked is the grammar for the generator to check. After a fault it has stand-ins.
	checked *tagparse.Spec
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
	// lookahead is its directive for that, or nil.
	lookahead *ownLine
	buildTags string
	// evaluated holds the rules of each lexer that has been run.
	evaluated map[string]map[string][]rule
}

// ownLine is a directive that the package has.
type ownLine struct{ file, text string }

// Read returns the plan for a package, or nil if it has no parser to read. After a fault the plan is incomplete.
// The start types of config, if there are any, pick among the parsers.
func Read(config tagparse.Config, pattern string) (*Plan, tagparse.Diagnostics) {
	r, diags := load(config, pattern)
	if r == nil {
		return nil, diags
	}
	builds := r.chooseParsers(config.Starts)
	if builds == nil {
		return nil, r.diags
	}
	setup := r.readParsers(builds)
	config.Starts = nil
	for _, t := range setup.starts {
		config.Starts = append(config.Starts, r.typeName(t))
	}
	plan := &Plan{Patience: setup.patience, IsMigrated: r.hasLine, call: r.position(r.siteOf(setup.call)), config: config, pattern: pattern, lookahead: r.lookahead}
	prefix := r.prefix(setup.starts)
	plan.Calls = r.findCalls(prefix, builds, config.Starts)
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
	r.planOptions(plan, setup)
	r.checkGrammar(plan, setup)
	return plan, r.diags.Sorted()
}

func (r *reader) noteDirectives(file *ast.File) {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if strings.HasPrefix(c.Text, "//lrtag:") {
				r.present = append(r.present, strings.TrimSpace(c.Text))
			}
			if strings.HasPrefix(c.Text, lookaheadDirective) {
				r.lookahead = &ownLine{r.position(c).Filename, strings.TrimSpace(c.Text)}
			}
		}
	}
}

// has reports whether the package has a directive that starts with these words.
func (r *reader) has(words string) bool {
	return slices.ContainsFunc(r.present, func(line string) bool { return strings.HasPrefix(line+" ", words+" ") })
}

// names reports whether one of some directives has a class among its words.
func (r *reader) names(class string, directives ...string) bool {
	return slices.ContainsFunc(r.present, func(line string) bool {
		words := strings.Fields(strings.TrimPrefix(line, "//lrtag:"))
		return len(words) > 0 && slices.Contains(directives, words[0]) && slices.Contains(words[1:], class)
	})
}

// constraintOf returns the go:build line of a file, with a blank one after it, or nothing.
func (r *reader) constraintOf(path string) string {
	for _, file := range r.files {
		for _, group := range file.Comments {
			for _, c := range group.List {
				if c.Pos() < file.Package && r.position(c).Filename == path && constraint.IsGoBuild(c.Text) {
					return c.Text + "\n\n"
				}
			}
		}
	}
	return ""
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
