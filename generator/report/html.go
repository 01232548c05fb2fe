package report

import (
	"bufio"
	_ "embed"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/railroad"
	"github.com/lrtag/lrtag/tagparse"
)

var (
	//go:embed page/page.html
	pageTemplate string
	//go:embed page/page.css
	pageStyle string
	//go:embed page/states.js
	pageScript string
)

// htmlPage is what the template shows.
type htmlPage struct {
	Name    string
	Summary []string
	Style   template.CSS
	Script  template.JS

	IsPackage bool
	Rules     []htmlRule
	Index     []htmlLink
	Classes   []tokenClass
	Groups    []tokenGroup
	Implied   string
	// Notes explain the names in the states.
	Notes      []string
	Precedence []htmlPrecedence
	// Preferred means that the conflicts are choices that the grammar asked for.
	Preferred bool
	Conflicts []string
	Automaton htmlAutomaton
}

type htmlLink struct{ Name, Anchor string }

type htmlRule struct {
	htmlLink
	Kind     string
	IsStart  bool
	Diagrams []railroad.Diagram
	UsedBy   []htmlLink
}

type htmlPrecedence struct {
	precedenceRow
	Anchor string
}

func (r *Report) writeHTML(w *bufio.Writer) error {
	page := htmlPage{
		Name: legible(r.name), Style: template.CSS(pageStyle), Script: template.JS(pageScript),
		IsPackage: r.lowered != nil, Classes: r.tokenClasses(), Groups: r.tokenGroups(), Preferred: r.options.Leftmost || r.options.Forks,
	}
	page.Notes = r.notes()
	page.Implied = r.impliedNote()
	for _, line := range r.summary() {
		page.Summary = append(page.Summary, legible(strings.TrimPrefix(line, r.name+": ")))
	}
	defs := r.definitions()
	page.Rules = htmlRules(defs, page.Classes)
	anchors := make([]string, len(r.grammar.Symbols))
	for i, rule := range page.Rules {
		anchors[defs[i].symbol], page.Index = rule.Anchor, append(page.Index, rule.htmlLink)
	}
	slices.SortStableFunc(page.Index, func(a, b htmlLink) int { return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
	if r.lowered != nil {
		// A tail links to its struct.
		for i, p := range r.lowered.Productions {
			anchors[r.grammar.Rules[i].LHS] = anchors[r.lowered.Symbols[p.Type]]
		}
	}
	for _, row := range r.precedenceRows() {
		page.Precedence = append(page.Precedence, htmlPrecedence{row, anchors[row.owner]})
	}
	for _, text := range r.conflictTexts() {
		lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
		for i, line := range lines {
			lines[i] = legible(strings.ReplaceAll(line, "\t", "    "))
		}
		page.Conflicts = append(page.Conflicts, strings.Join(lines, "\n"))
	}
	page.Automaton = r.htmlAutomaton(anchors)
	t, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, page)
}

func htmlRules(defs []definition, classes []tokenClass) []htmlRule {
	d := drawer{defs: defs, anchors: ruleAnchors(defs), classes: classes}
	rules := make([]htmlRule, len(defs))
	for i, def := range defs {
		rules[i] = htmlRule{htmlLink: htmlLink{def.name, d.anchors[i]}, Kind: def.kind, IsStart: def.isStart, Diagrams: d.diagrams(i)}
	}
	var noteUses func(user int, p phrase)
	noteUses = func(user int, p phrase) {
		if used := &rules[p.target]; p.op == tagparse.OpNode && p.target != user && !slices.Contains(used.UsedBy, rules[user].htmlLink) {
			used.UsedBy = append(used.UsedBy, rules[user].htmlLink)
		}
		for _, arg := range p.args {
			noteUses(user, arg)
		}
	}
	for i, def := range defs {
		noteUses(i, def.body)
	}
	return rules
}

// ruleAnchors are made from the names, so that a link outlives changes to the grammar.
func ruleAnchors(defs []definition) (anchors []string) {
	taken := map[string]bool{}
	for _, def := range defs {
		base := "rule-" + strings.Map(func(r rune) rune {
			if r >= '0' && r <= '9' || r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z' {
				return r
			}
			return '_'
		}, def.name)
		anchor := base
		for i := 2; taken[anchor]; i++ {
			anchor = fmt.Sprint(base, "-", i)
		}
		anchors, taken[anchor] = append(anchors, anchor), true
	}
	return anchors
}
