package generator

import (
	"fmt"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/backtrack"
	"github.com/lrtag/lrtag/generator/internal/conflict"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Mimicry is what makes the parser of a grammar behave as participle's does.
type Mimicry struct {
	// Directives are those to add.
	Directives []string
	// Choices are those that prefer first makes.
	Choices tagparse.Diagnostics
}

// Mimic finds the directives that bring a parser closest to one that backtracks over as many
// tokens as patience says, and warns of the inputs that the two still read differently. If the
// grammar is settled, it adds none that the grammar can do without.
func Mimic(spec *tagparse.Spec, patience int, isSettled bool) (Mimicry, tagparse.Diagnostics) {
	best, diags := attempt(*spec, patience)
	if diags.Failed() {
		return Mimicry{}, diags
	}
	improve := func(changed tagparse.Spec) trial {
		next, diags := attempt(changed, patience)
		if !diags.Failed() && next.isCloserThan(best) {
			best = next
		}
		return next
	}
	if !isSettled || best.Spec.PreferFirst != spec.PreferFirst {
		// A keyword that may now be a name can be followed by others, which are then misread in their turn.
		var misread []string
		for last := best; ; last = improve(withOverlap(*spec, misread...)) {
			more := slices.DeleteFunc(last.misread(), func(keyword string) bool { return slices.Contains(misread, keyword) })
			if misread = append(misread, more...); len(more) == 0 {
				break
			}
		}
		for _, keyword := range misread {
			// One keyword may have spoilt it for the others.
			if slices.Contains(best.misread(), keyword) && !slices.ContainsFunc(best.Spec.Lexicon.Overlap, func(w tagparse.Word) bool { return w.Text == keyword }) {
				improve(withOverlap(*best.Spec, keyword))
			}
		}
		for k := spec.Lookahead + 1; k <= spec.Lookahead+2 && len(best.automaton.Conflicts) > 0; k++ {
			further := *best.Spec
			further.PreferFirst, further.Lookahead = spec.PreferFirst, k
			// More lookahead is slow to build under prefer first, so that is tried only for a reason.
			if a, err := lrcore.Build(best.Core, optionsFor(&further)); len(best.Differences) > 0 || err == nil && len(a.Conflicts) == 0 {
				if err != nil || len(a.Conflicts) > 0 && !isAffordable(best.Core, k) {
					break
				}
				improve(further)
			}
		}
	}
	m := Mimicry{Directives: best.directivesBeyond(spec)}
	if len(best.automaton.Conflicts) > 0 {
		m.Choices = conflict.InTypes(best.Grammar, best.automaton, optionsFor(best.Spec))
	}
	_, found := Generate(best.Spec)
	return m, append(found, best.warnings()...).Sorted()
}

// trial is a grammar under some directives, compared with the backtracking parser.
type trial struct {
	*lower.Grammar
	automaton *lrcore.Automaton
	backtrack.Comparison
}

// attempt adds prefer first if the grammar has conflicts, and gives up lookahead if that exhausts its budget.
func attempt(spec tagparse.Spec, patience int) (trial, tagparse.Diagnostics) {
	g, diags := lower.Lower(&spec)
	if diags.Failed() {
		return trial{}, diags
	}
	for {
		a, err := lrcore.Build(g.Core, optionsFor(&spec))
		switch {
		case err != nil:
			return trial{}, tagparse.Diagnostics{{Pos: spec.Pos, Message: err.Error()}}
		case len(a.Conflicts) > 0 && !spec.PreferFirst:
			spec.PreferFirst = true
		case isExhausted(a):
			spec.Lookahead--
		default:
			return trial{g, a, backtrack.Compare(g, a, patience)}, nil
		}
	}
}

// isAffordable reports whether prefer first at some lookahead needs only a small part of the usual budget.
func isAffordable(g *lrcore.Grammar, k int) bool {
	a, err := lrcore.Build(g, lrcore.Options{K: k, Leftmost: true, Budget: 3_000_000})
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
		plain := slices.DeleteFunc(slices.Clone(t.Differences), func(d backtrack.Difference) bool { return d.Keyword != "" })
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
	for line := range slices.Chunk(words, 8) {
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
	if calm := slices.DeleteFunc(slices.Clone(t.Contested), func(keyword string) bool { return slices.Contains(t.misread(), keyword) }); len(calm) > 0 {
		for i, keyword := range calm {
			quoted := strconv.Quote(keyword)
			calm[i] = quoted[1 : len(quoted)-1]
		}
		diags.Warnf(t.Spec.Pos, "where a name could stand too, these are read as keywords: %s; participle did the same on every input tried, and //lrtag:overlap lets lookahead decide", strings.Join(calm, " "))
	}
	return diags
}
