// Package conflict explains the conflicts of an automaton in the terms of its grammar's author.
//
// It groups the conflicts by cause, finds an example of each with lrcore/explain, and words
// a message (message.go) that draws the two trees (draw.go) and gives remedies (remedy.go).
// A remedy is tried before it is offered: more lookahead by building with it, and prec tags
// (precedence.go, shape.go) by building a copy of the grammar that has them (mended.go).
// So are tests of gaps and implied terminators (edits.go). flags.go words the conflicts between copies of one rule.
// One that would lose a sentence says which. lost.go warns of those that a grammar already loses.
//
// A side is one thing that the parser could do: end a struct or rule, or go on with one.
// A cause is the conflicts that one change to the grammar would settle.
package conflict

import (
	"cmp"
	"go/token"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// source is a grammar as its author wrote it: as types, or as a yacc file.
type source interface {
	build(options lrcore.Options) (*lrcore.Automaton, error)
	// group parts conflicts by their causes.
	group(conflicts []lrcore.Conflict) []*cause
	// ending and goingOn describe the sides of a conflict.
	ending(c lrcore.Conflict, rule int) side
	// goingOn may use an example, which can be nil, whose token at an index is the one in question.
	goingOn(it lrcore.Item, example *explain.Tree, at int) side
	flagsOf(c lrcore.Conflict) []string
	// symbolName is the same for all forms of a token.
	symbolName(t lrcore.Symbol) string
	spell(tokens []lrcore.Symbol) spell.Sentence
	// node returns a tree as it is drawn. In full, it leaves nothing out that could tell it from another.
	node(tree *explain.Tree, sentence spell.Sentence, inFull bool) *node
	remedies(c *cause) []string
}

// side is one thing that the parser could do.
type side struct {
	pos token.Position
	// name is the field or rule, and does a clause such as "Binary can end after Binary.Right".
	name, does string
}

// cause is the conflicts that one change to the grammar would settle, and an example of one.
type cause struct {
	conflicts []lrcore.Conflict
	// needs is the lookahead that settles them all, or 0.
	needs int
	// tags are the prec tags that settle them all, if any do.
	tags []precTag

	shown   lrcore.Conflict
	sides   [2]int
	example explain.Example
	// finder found the example, and can look for more.
	finder *explain.Explainer
}

type explainer struct {
	source
	automaton *lrcore.Automaton
	options   lrcore.Options
	// chooser names what takes a side in each conflict, or is empty if the conflicts are faults.
	chooser string
}

// explain returns one message for each cause.
func (e *explainer) explain() (diags tagparse.Diagnostics) {
	if len(e.automaton.Conflicts) == 0 {
		return nil
	}
	finder := explain.New(e.automaton)
	for _, c := range e.causes() {
		c.findExample(finder, e.options.K)
		diags = append(diags, e.message(c))
	}
	return diags.Sorted()
}

// causes first sets apart the conflicts that one or two more tokens would settle.
func (e *explainer) causes() (causes []*cause) {
	const (
		further = 2         // Each token more takes another build, and seldom helps.
		budget  = 2_000_000 // About a second.
	)
	flagged, open := partBy(e.automaton.Conflicts, func(c lrcore.Conflict) bool { return e.flagsOf(c) != nil })
	for k := e.options.K + 1; k <= min(e.options.K+further, tagparse.MaxLookahead) && len(open) > 0 && e.options.Method != lrcore.Canonical; k++ {
		deeper, err := e.build(lrcore.Options{Method: e.options.Method, K: k, Budget: budget})
		if err != nil {
			break
		}
		var settled []lrcore.Conflict
		open, settled = partBy(open, func(c lrcore.Conflict) bool {
			return slices.ContainsFunc(deeper.Conflicts, func(d lrcore.Conflict) bool {
				return d.Lookahead[0] == c.Lookahead[0] && hasSameItems(deeper.States[d.State], e.automaton.States[c.State])
			})
		})
		for _, c := range groupBy(settled, e.sidesKey) {
			c.needs = k
			causes = append(causes, c)
		}
		if slices.ContainsFunc(deeper.Conflicts, func(c lrcore.Conflict) bool { return c.Exhausted }) {
			break
		}
	}
	return append(causes, e.group(append(flagged, open...))...)
}

// hasSameItems matches the states of two automata. Their cores do not, since prefer first tells kernels apart by their order.
func hasSameItems(x, y lrcore.State) bool {
	isMissing := func(it lrcore.Item) bool { return !slices.Contains(y.Kernel, it) }
	return len(x.Kernel) == len(y.Kernel) && !slices.ContainsFunc(x.Kernel, isMissing)
}

func (e *explainer) sidesKey(c lrcore.Conflict) (key string) {
	for _, rule := range c.Reduces {
		key += e.ending(c, rule).name + "\n"
	}
	return key
}

func partBy[T any](list []T, test func(T) bool) (passed, failed []T) {
	for _, element := range list {
		if test(element) {
			passed = append(passed, element)
		} else {
			failed = append(failed, element)
		}
	}
	return passed, failed
}

func groupBy(conflicts []lrcore.Conflict, key func(lrcore.Conflict) string) (causes []*cause) {
	byKey := map[string]*cause{}
	for _, c := range conflicts {
		k := key(c)
		if byKey[k] == nil {
			byKey[k] = &cause{}
			causes = append(causes, byKey[k])
		}
		byKey[k].conflicts = append(byKey[k].conflicts, c)
	}
	return causes
}

// findExample tries a few of the conflicts, until one proves an ambiguity.
func (c *cause) findExample(finder *explain.Explainer, lookahead int) {
	const tries = 4 // The conflicts of one cause are alike, and each search can take a fraction of a second.
	merit := func(e explain.Example) int {
		if e.Trees[0] == nil || e.Trees[1] == nil {
			return 0
		}
		// One conflict that is left in doubt leaves the whole cause in doubt.
		return map[explain.Verdict]int{explain.Merged: 1, explain.Unambiguous: 2, explain.Undecided: 3, explain.Ambiguous: 4}[e.Verdict]
	}
	c.finder = finder
	tried := 0
	for _, conflict := range c.conflicts {
		for _, sides := range pairs(conflict) {
			example := finder.Conflict(conflict, sides[0], sides[1], lookahead)
			if tried == 0 || merit(example) > merit(c.example) {
				c.shown = conflict
				c.sides = sides
				c.example = example
			}
			if c.needs > 0 && merit(c.example) > 1 {
				c.example.Verdict = explain.Unambiguous
				return
			}
			tried++
			if tried == tries || c.example.Verdict == explain.Ambiguous {
				return
			}
		}
	}
}

// pairs returns each two sides of a conflict.
func pairs(c lrcore.Conflict) (all [][2]int) {
	for i, rule := range c.Reduces {
		if len(c.Shifts) > 0 {
			all = append(all, [2]int{rule, explain.Shift})
		}
		for _, other := range c.Reduces[i+1:] {
			all = append(all, [2]int{rule, other})
		}
	}
	slices.SortStableFunc(all, func(a, b [2]int) int { return cmp.Compare(min(a[1], 0), min(b[1], 0)) })
	return all
}
