package migrate

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/tagparse"
)

const keepLast = "//lrtag:keep last"

// checkGrammar loads the grammar with the plan's directives, and adds those that only the grammar shows the need for.
// It goes on after a fault, so that one run reports all.
func (r *reader) checkGrammar(plan *Plan, s *setup) {
	trial := *plan
	trial.lines = append(slices.Clone(plan.lines), keepLast)
	for _, name := range plan.wrapperNames {
		// An overlay can change a file, but not add one.
		trial.lines = append(trial.lines, "func "+name+"(string) (string, error)")
	}
	if s.isIncomplete && !r.declaresTokens() {
		trial.lines = append(trial.lines, r.standInClasses(s)...)
	}
	spec, found := trial.load()
	if spec == nil {
		r.diags = append(r.diags, found...)
		return
	}
	excused := slices.Concat(r.checkParseable(spec, s), r.otherGrammars(spec, s))
	for _, d := range found {
		if !slices.ContainsFunc(excused, func(pos token.Position) bool { return pos.Filename == d.Pos.Filename && pos.Line == d.Pos.Line }) {
			r.diags = append(r.diags, d)
		}
	}
	r.checkFields(spec, s)
	r.checkUnquoted(s)
	spec.KeepsLast = r.has(keepLast) || repeatsNode(spec)
	if spec.KeepsLast && !r.has(keepLast) {
		plan.Add(keepLast)
	}
	if s.states == nil && !s.isIncomplete && !r.declaresTokens() && !r.has("//lrtag:match") && hasCompoundLiteral(spec) {
		plan.Add("//lrtag:match first")
		spec.Lexicon.MatchFirst = true
	}
	if !found.Failed() && !s.isIncomplete {
		plan.checked = spec
	}
	if !r.diags.Failed() {
		plan.Spec = plan.checked
	}
}

// load reads the grammar as it is with the plan's directives. It leaves out the marks, so every line keeps its number.
func (p *Plan) load() (*tagparse.Spec, tagparse.Diagnostics) {
	files, err := p.edit(nil)
	if err != nil {
		return nil, tagparse.Diagnostics{{Message: err.Error()}}
	}
	config := p.config
	config.Overlay = files
	config.BadTarget = explainTokenField
	config.KeepFaulty = true
	specs, diags := tagparse.Load(config, p.pattern)
	if len(specs) == 0 {
		return nil, diags
	}
	return specs[0], diags
}

// otherGrammars returns the places of the types that the grammar leaves out, if they may be those of another parser.
func (r *reader) otherGrammars(spec *tagparse.Spec, s *setup) (places []token.Position) {
	if len(r.builtTypes(slices.Collect(r.callsOf("Build", "MustBuild")))) <= len(s.starts) {
		return nil
	}
	for _, name := range r.Types.Scope().Names() {
		obj, isType := r.Types.Scope().Lookup(name).(*types.TypeName)
		if isType && !slices.ContainsFunc(spec.Types, func(t *tagparse.Type) bool { return t.Name == name }) {
			places = append(places, r.Fset.Position(obj.Pos()))
		}
	}
	return places
}

// repeatsNode reports whether some field that holds one node can match several. participle then keeps the last.
func repeatsNode(spec *tagparse.Spec) bool {
	return slices.ContainsFunc(spec.Types, func(t *tagparse.Type) bool {
		return slices.ContainsFunc(t.Fields, func(f *tagparse.Field) bool {
			return f.Target != nil && f.Target.Node != nil && f.Target.List == nil && f.Target.Repeats
		})
	})
}

var capitalWord = regexp.MustCompile(`\b[A-Z]\w*`)

// standInClasses declares whatever a tag may mean as a class, so that an unknown lexer does not make each seem misspelt.
func (r *reader) standInClasses(s *setup) (lines []string) {
	names := s.mappedClasses()
	for _, file := range r.files {
		for node := range ast.Preorder(file) {
			if field, ok := node.(*ast.Field); ok && field.Tag != nil {
				tag, _ := strconv.Unquote(field.Tag.Value)
				names = append(names, capitalWord.FindAllString(tag, -1)...)
			}
		}
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		if s.states == nil || !slices.Contains(s.classes(), name) {
			lines = append(lines, strings.Join([]string{"//lrtag:token", identifier(name), strconv.Quote(standInPattern)}, " "))
		}
	}
	return lines
}
