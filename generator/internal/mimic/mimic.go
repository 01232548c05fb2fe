// Package mimic finds the directives that make a generated parser behave most like participle's.
// It is the part of internal/migrate that needs the lowered grammar.
//
// A trial builds the automaton under some directives, and compares it (compare.go) with a
// model of participle's backtracking (peg.go). A difference is an input that the model accepts,
// and that the automaton rejects or reads otherwise. [Closest] keeps the trial with the fewest.
// Patience is the most tokens over which the model goes back.
package mimic

import (
	"fmt"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/conflict"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/settle"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

const (
	// maxExtraLookahead bounds the tokens to add, since each multiplies the time to build.
	maxExtraLookahead = 2
	// affordableBudget is about a seventh of the usual one, since every later go generate pays it again.
	affordableBudget = 3_000_000
	// wordsPerLine keeps an overlap directive within the width of a screen.
	wordsPerLine = 8
)

// Result is the grammar that comes closest.
type Result struct {
	// Spec has the effect of the directives, which are those to add.
	Spec       *tagparse.Spec
	Directives []string
	// Choices are those that prefer first makes.
	Choices tagparse.Diagnostics
}

// Closest searches for directives, and warns of the differences that they leave. If
// the grammar is settled, it adds none that the grammar can do without.
func Closest(spec *tagparse.Spec, patience int, isSettled bool) (Result, tagparse.Diagnostics) {
	first, diags := attempt(*spec, patience)
	if diags.Failed() {
		return Result{}, diags
	}
	s := search{spec: spec, patience: patience, best: first}
	if !isSettled || first.Spec.PreferFirst != spec.PreferFirst {
		s.tryOverlaps()
		if first.Spec.Lookahead == spec.Lookahead { // Otherwise even that was too costly.
			s.tryLookahead()
		}
	}
	best := s.best
	result := Result{Spec: best.Spec, Directives: best.directivesBeyond(spec)}
	if len(best.automaton.Conflicts) > 0 {
		result.Choices = conflict.InTypes(best.Grammar, best.automaton, lower.Options(best.Spec))
	}
	return result, best.warnings()
}

// search holds the best trial so far for a grammar.
type search struct {
	spec     *tagparse.Spec
	patience int
	best     trial
}

// try returns the trial of a changed grammar, and keeps it if it is the best.
func (s *search) try(changed tagparse.Spec) trial {
	if s.best.Spec.Lookahead < s.spec.Lookahead {
		changed.Lookahead = s.best.Spec.Lookahead // More has exhausted the budget once, which takes seconds.
	}
	next, diags := attempt(changed, s.patience)
	if !diags.Failed() && next.isCloserThan(s.best) {
		s.best = next
	}
	return next
}

// tryOverlaps lets the keywords that participle reads as names be names too: all at once, and then one by one.
func (s *search) tryOverlaps() {
	// A keyword that may now be a name can be followed by others, which are then misread in their turn.
	var misread []string
	last := s.best
	for {
		more := slices.DeleteFunc(last.misread(), func(keyword string) bool { return slices.Contains(misread, keyword) })
		if len(more) == 0 {
			break
		}
		misread = append(misread, more...)
		last = s.try(withOverlap(*s.spec, misread...))
	}
	// One keyword may have spoilt it for the others.
	for _, keyword := range misread {
		overlaps := slices.ContainsFunc(s.best.Spec.Lexicon.Overlap, func(w tagparse.Word) bool { return w.Text == keyword })
		if !overlaps && slices.Contains(s.best.misread(), keyword) {
			s.try(withOverlap(*s.best.Spec, keyword))
		}
	}
}

// tryLookahead adds lookahead while there are conflicts. That is slow to build under
// prefer first, so it is tried only if it settles them all, or if there are differences.
func (s *search) tryLookahead() {
	for k := s.spec.Lookahead + 1; k <= s.spec.Lookahead+maxExtraLookahead && len(s.best.automaton.Conflicts) > 0; k++ {
		further := *s.best.Spec
		further.PreferFirst = s.spec.PreferFirst
		further.Lookahead = k
		options := lower.Options(&further)
		options.Leftmost = false // It is quicker to stop at the first proof of a conflict.
		a, err := settle.Build(s.best.Grammar, options)
		settlesAll := err == nil && len(a.Conflicts) == 0
		if !settlesAll && len(s.best.Differences) == 0 {
			continue
		}
		if err != nil || !settlesAll && !isAffordable(s.best.Grammar, k) {
			return
		}
		s.try(further)
	}
}

// trial is a grammar under some directives, compared with the backtracking parser.
type trial struct {
	*lower.Grammar
	automaton *lrcore.Automaton
	Comparison
}

// attempt adds prefer first if the grammar has conflicts, and gives up lookahead if that exhausts
// its budget, since every later go generate would spend it all again.
func attempt(spec tagparse.Spec, patience int) (trial, tagparse.Diagnostics) {
	g, diags := lower.Lower(&spec)
	if diags.Failed() {
		return trial{}, diags
	}
	for {
		a, err := settle.Build(g, lower.Options(&spec))
		switch {
		case err != nil:
			return trial{}, tagparse.Diagnostics{{Pos: spec.Pos, Message: err.Error()}}
		case len(a.Conflicts) > 0 && !spec.PreferFirst:
			spec.PreferFirst = true
		case isExhausted(a):
			spec.Lookahead--
		default:
			return trial{g, a, Compare(g, a, patience)}, nil
		}
	}
}

// isAffordable reports whether prefer first at some lookahead needs only a small part of the usual budget.
func isAffordable(g *lower.Grammar, k int) bool {
	a, err := settle.Build(g, lrcore.Options{K: k, Leftmost: true, Budget: affordableBudget})
	return err == nil && !isExhausted(a)
}

func isExhausted(a *lrcore.Automaton) bool {
	return slices.ContainsFunc(a.Conflicts, func(c lrcore.Conflict) bool { return c.Exhausted })
}

func withOverlap(spec tagparse.Spec, keywords ...string) tagparse.Spec {
	spec.Lexicon.Overlap = slices.Clone(spec.Lexicon.Overlap)
	for _, keyword := range keywords {
		spec.Lexicon.Overlap = append(spec.Lexicon.Overlap, tagparse.Word{Text: keyword, Quoted: true, Pos: spec.Pos})
	}
	return spec
}

func (t trial) misread() (keywords []string) {
	for _, d := range t.Differences {
		if d.Keyword != "" && !slices.Contains(keywords, d.Keyword) {
			keywords = append(keywords, d.Keyword)
		}
	}
	return keywords
}

// isCloserThan first compares the differences on inputs that have no keyword as a name, since those are the common ones.
func (t trial) isCloserThan(other trial) bool {
	count := func(t trial) []int {
		plain := slices.DeleteFunc(slices.Clone(t.Differences), func(d Difference) bool { return d.Keyword != "" })
		return []int{len(plain), len(t.Differences), min(len(t.automaton.Conflicts), 1)}
	}
	return slices.Compare(count(t), count(other)) < 0
}

func (t trial) directivesBeyond(spec *tagparse.Spec) (lines []string) {
	var words []string
	for _, w := range t.Spec.Lexicon.Overlap[len(spec.Lexicon.Overlap):] {
		words = append(words, strconv.Quote(w.Text))
	}
	slices.Sort(words)
	for line := range slices.Chunk(words, wordsPerLine) {
		lines = append(lines, "//lrtag:overlap "+strings.Join(line, " "))
	}
	if t.Spec.Lookahead != spec.Lookahead {
		lines = append(lines, fmt.Sprint("//lrtag:lookahead ", t.Spec.Lookahead))
	}
	if t.Spec.PreferFirst && !spec.PreferFirst {
		lines = append(lines, "//lrtag:prefer first")
	}
	return lines
}

func (t trial) warnings() (diags tagparse.Diagnostics) {
	warned := map[token.Position]bool{}
	for _, d := range t.Differences {
		if warned[d.Pos] {
			continue
		}
		warned[d.Pos] = true
		outcome := "builds another tree"
		if d.Rejected {
			outcome = "rejects it"
		}
		switch {
		case d.Leaked:
			diags.Warnf(d.Pos, "on %q, participle leaves a capture in this field from an alternative that fails, and the new parser does not", d.Text)
		case d.Keyword != "":
			diags.Warnf(d.Pos, "participle reads %q with %s as a name here, but the new parser %s; change the tags so that no struct ends before the two are told apart", d.Text, tagparse.Quote(d.Keyword), outcome)
		default:
			diags.Warnf(d.Pos, "participle reads %q through this tag, but the new parser %s; change the tags so that the choice shows within %d tokens, or not at all", d.Text, outcome, t.Spec.Lookahead)
		}
	}
	harmless := slices.DeleteFunc(slices.Clone(t.Contested), func(keyword string) bool { return slices.Contains(t.misread(), keyword) })
	if len(harmless) > 0 {
		for i, keyword := range harmless {
			quoted := strconv.Quote(keyword)
			harmless[i] = quoted[1 : len(quoted)-1]
		}
		diags.Warnf(t.Spec.Pos, "where a name could stand too, these are read as keywords: %s; participle did the same on every input tried, and //lrtag:overlap lets lookahead decide", strings.Join(harmless, " "))
	}
	return diags
}
