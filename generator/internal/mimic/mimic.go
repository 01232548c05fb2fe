// Package mimic finds the directives that make a generated parser behave most like participle's.
// It is the part of internal/migrate that needs the lowered grammar.
//
// Let every class match its keywords too, and give the grammar lookahead any and prefer first. The parser
// then accepts each input that has a tree, and builds the one that full backtracking finds first.
// participle accepts only inputs that have a tree, and tries the ways in the same order. So the two
// differ only where it has given up a way that backtracking would finish. The directive greedy removes the commonest
// such ways. A search looks for the rest: it draws sentences (sentences.go), and runs a model of each parser on them (peg.go, first.go, compare.go).
//
// Patience is the most tokens over which participle goes back.
package mimic

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/settle"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Result is the grammar that comes closest.
type Result struct {
	// Spec has the effect of the directives, which are those to add.
	Spec       *tagparse.Spec
	Directives []string
	// Choices are those that prefer first makes.
	Choices tagparse.Diagnostics
	Comparison
}

// Closest chooses the directives, and compares the parsers under them.
// If the grammar is settled, it adds none unless there is a conflict or a difference.
func Closest(spec *tagparse.Spec, patience int, isSettled bool) (Result, tagparse.Diagnostics) {
	if isSettled {
		g, a, diags := build(spec)
		if !diags.Failed() && (spec.PreferFirst || len(a.Conflicts) == 0) {
			if found := compare(g, a, patience); found.Differences == nil {
				return Result{Spec: spec, Choices: choices(g, a), Comparison: found}, nil
			}
		}
	}
	exact := *spec
	exact.PreferFirst = true
	exact.LookaheadAny = true
	exact.IsGreedy = true
	g, a, diags := build(withOverlap(exact, classesOf(spec)))
	if diags.Failed() {
		exact.IsGreedy = spec.IsGreedy // Greed leaves nothing to match a struct that participle never matches either.
		g, a, diags = build(withOverlap(exact, classesOf(spec)))
	}
	if diags.Failed() {
		return Result{}, diags
	}
	result := Result{Choices: choices(g, a), Comparison: compare(g, a, patience)}
	contested := slices.DeleteFunc(contestedClasses(g, a), func(class string) bool {
		return slices.ContainsFunc(spec.Lexicon.Overlap, func(w tagparse.Word) bool { return !w.Quoted && w.Text == class })
	})
	result.Spec = withOverlap(*spec, contested)
	result.Spec.IsGreedy = spec.IsGreedy || len(g.NoExitBefore) > 0
	isUndecided := len(a.Conflicts) > 0 || len(a.Forks) > 0 || len(g.NoExitBefore) > 0
	result.Spec.PreferFirst = spec.PreferFirst || isUndecided
	result.Spec.LookaheadAny = spec.LookaheadAny || isUndecided || longestTest(spec) > spec.Lookahead
	if len(contested) > 0 {
		result.Directives = append(result.Directives, "//lrtag:overlap "+strings.Join(contested, " "))
	}
	if result.Spec.LookaheadAny && !spec.LookaheadAny {
		result.Directives = append(result.Directives, "//lrtag:lookahead any")
	}
	if result.Spec.PreferFirst && !spec.PreferFirst {
		result.Directives = append(result.Directives, "//lrtag:prefer first")
	}
	if result.Spec.IsGreedy && !spec.IsGreedy {
		result.Directives = append(result.Directives, "//lrtag:greedy")
	}
	return result, nil
}

func build(spec *tagparse.Spec) (*lower.Grammar, *lrcore.Automaton, tagparse.Diagnostics) {
	g, diags := lower.Lower(spec)
	if diags.Failed() {
		return nil, nil, diags
	}
	a, err := settle.Build(g, lower.Options(spec))
	if err != nil {
		diags.Errorf(spec.Pos, "%v", err)
	}
	return g, a, diags
}

// classesOf returns the classes that the parser sees.
func classesOf(spec *tagparse.Spec) (classes []string) {
	for _, mode := range spec.Lexicon.Modes {
		for _, p := range mode.Patterns {
			if !p.Skip && !slices.Contains(classes, p.Class) {
				classes = append(classes, p.Class)
			}
		}
	}
	return classes
}

func withOverlap(spec tagparse.Spec, classes []string) *tagparse.Spec {
	spec.Lexicon.Overlap = slices.Clone(spec.Lexicon.Overlap)
	for _, class := range classes {
		spec.Lexicon.Overlap = append(spec.Lexicon.Overlap, tagparse.Word{Text: class, Pos: spec.Pos})
	}
	return &spec
}

// contestedClasses returns those that some state takes, while it has another way on for one of their keywords.
// For any other class overlap changes nothing.
func contestedClasses(g *lower.Grammar, a *lrcore.Automaton) (classes []string) {
	isTaken := map[lrcore.Symbol]bool{}
	for _, rule := range g.Core.Rules {
		for _, symbol := range rule.RHS {
			for _, member := range g.Core.Members(symbol) {
				isTaken[member] = true
			}
		}
	}
	for t, token := range g.Scanner.Tokens {
		class := token.Class
		if class == nil || class.Symbol != lrcore.Symbol(t) || !isTaken[class.Symbol] {
			continue
		}
		// Greed may have settled a contest, by a test that is right only for the keywords as names.
		hasGreed := func(tokens []lrcore.Symbol) bool {
			return slices.ContainsFunc(tokens, func(t lrcore.Symbol) bool { return slices.Contains(class.Keywords, t) })
		}
		isKeyword := func(c lrcore.Conflict) bool { return slices.Contains(class.Keywords, c.Lookahead[0]) }
		if slices.ContainsFunc(slices.Collect(maps.Values(g.NoExitBefore)), hasGreed) || slices.ContainsFunc(a.Conflicts, isKeyword) ||
			slices.ContainsFunc(a.States, func(s lrcore.State) bool { return isContested(s, class) }) {
			classes = append(classes, class.Name)
		}
	}
	slices.Sort(classes)
	return classes
}

func isContested(state lrcore.State, class *lower.Class) bool {
	onClass := state.On(class.Symbol)
	return onClass.Kind != lrcore.Error && slices.ContainsFunc(class.Keywords, func(keyword lrcore.Symbol) bool {
		action := state.On(keyword)
		return action.Kind != lrcore.Error && action != onClass
	})
}

// longestTest returns the most tokens that a test looks at.
func longestTest(spec *tagparse.Spec) (longest int) {
	for _, t := range spec.Types {
		if t.IsInterface() {
			continue
		}
		for e := range t.Body.All() {
			if e.IsTest() {
				_, reach := extent(e)
				longest = max(longest, reach)
			}
		}
	}
	return longest
}

// extent returns the most tokens that a part of a test takes, and the most that it looks at.
func extent(e *tagparse.Expr) (taken, reach int) {
	if e.Op == tagparse.OpToken || e.Op == tagparse.OpEOF || e.Op == tagparse.OpNot {
		return 1, 1
	}
	for _, arg := range e.Args {
		argTaken, argReach := extent(arg)
		if e.Op == tagparse.OpSequence {
			argReach += taken
			argTaken += taken
		}
		taken = max(taken, argTaken)
		reach = max(reach, argReach)
	}
	if e.IsTest() {
		return 0, reach
	}
	return taken, reach
}

// choices returns a line for each set of structs among which the order decides.
func choices(g *lower.Grammar, a *lrcore.Automaton) (diags tagparse.Diagnostics) {
	for _, c := range a.Conflicts {
		rules := slices.Clone(c.Reduces)
		for _, it := range c.Shifts {
			rules = append(rules, it.Rule)
		}
		var names []string
		for _, rule := range rules {
			if rule < len(g.Productions) {
				names = append(names, g.Productions[rule].Type.Name)
			}
		}
		slices.Sort(names)
		message := fmt.Sprint("the order of the tags decides between ways through ", strings.Join(slices.Compact(names), " and "))
		diags = append(diags, tagparse.Diagnostic{Pos: g.Productions[c.Reduces[0]].Type.Pos, Message: message})
	}
	return diags.Sorted()
}
