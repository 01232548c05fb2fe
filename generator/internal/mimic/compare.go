package mimic

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// Comparison is the outcome of a search.
type Comparison struct {
	// Differences shows inputs that participle accepts, and that the new parser rejects or reads otherwise.
	Differences tagparse.Diagnostics
	// Deliberate warns of the documented differences that only the lowered grammar shows.
	Deliberate tagparse.Diagnostics
	// Notes shows inputs that only the new parser accepts.
	Notes tagparse.Diagnostics
}

const (
	// searchSteps keeps a search to a fraction of a second. An unambiguous grammar gets a part of it, since it needs only notes.
	searchSteps, unambiguousShare = 2_500_000, 8
	// drawSteps is what a sentence is charged for each token, so that those which cost the models little are bounded too.
	drawSteps = 4
	// sentenceSteps bounds a model on one sentence, where participle's can be exponential.
	sentenceSteps = 20_000
	// mostSpare is how many tokens a sentence may have beyond the fewest.
	mostSpare = 24
	// mostRepeats is how many known sentences in a row show that the grammar has few others.
	mostRepeats = 300
	// mostShown is how many inputs of each kind a reader is likely to look at.
	mostShown = 5
)

// outcome is how two parsers disagree on a sentence.
type outcome int

const (
	agreement outcome = iota
	difference
	leak
	onlyNew
	outcomes
)

// finding is a disagreement, at the part of the tags that it shows in.
type finding struct {
	outcome
	place    *tagparse.Expr
	old, new []event
	spell.Sentence
}

type comparer struct {
	*lower.Grammar
	automaton              *lrcore.Automaton
	speller, randomSpeller *spell.Speller
	patience               int
	steps                  int
	// shortest holds a finding of each kind for each place.
	shortest [outcomes]map[*tagparse.Expr]finding
	// isTaken marks the places with which participle has taken a token of an input that it accepts.
	isTaken map[*tagparse.Expr]bool
}

func compare(g *lower.Grammar, a *lrcore.Automaton, patience int) Comparison {
	c := &comparer{Grammar: g, automaton: a, speller: spell.New(g, nil).Asking(a), patience: patience, steps: searchSteps, isTaken: map[*tagparse.Expr]bool{}}
	c.randomSpeller = spell.New(g, rand.New(rand.NewPCG(1, 2))).Asking(a)
	for kind := range c.shortest {
		c.shortest[kind] = map[*tagparse.Expr]finding{}
	}
	if len(a.Conflicts) == 0 {
		c.steps /= unambiguousShare
	}
	d := newDrawer(g, c.speller)
	if len(a.Conflicts) > 0 {
		c.tryShortInputs(d.usable, c.steps/2)
	}
	isTried := map[string]bool{}
	for i, lastNew := 0, 0; c.steps > 0 && i-lastNew < mostRepeats; i++ {
		s := d.draw(d.random.IntN(1 + i%mostSpare))
		c.steps -= drawSteps * (1 + len(s.tokens))
		if key := keyOf(s); !isTried[key] {
			isTried[key] = true
			lastNew = i
			c.try(s)
		}
	}
	found := Comparison{Differences: c.report(difference), Deliberate: c.report(leak), Notes: c.report(onlyNew)}
	for f, isSpelled := range g.SpelledBools {
		if isSpelled {
			found.Deliberate.Warnf(f.Pos, "if %s captures false it will be false, where participle makes it true", f.Name())
		}
	}
	return found
}

// tryShortInputs tries all that participle accepts, shortest first, until only some steps are left.
// If it does not look past some tokens, no input that starts with them is worth a try.
func (c *comparer) tryShortInputs(usable []lrcore.Symbol, stepsToLeave int) {
	var work []sentence
	for start := range c.Spec.Starts {
		work = append(work, sentence{start: start})
	}
	for ; len(work) > 0 && c.steps > stepsToLeave; work = work[1:] {
		for _, t := range usable {
			s := sentence{start: work[0].start, tokens: append(slices.Clip(work[0].tokens), t)}
			b, isAccepted := c.backtrack(s)
			if isAccepted {
				c.try(s)
			}
			if isAccepted || b.hasSeenEnd {
				work = append(work, s)
			}
		}
	}
}

func (c *comparer) backtrack(s sentence) (b *backtracker, isAccepted bool) {
	b = &backtracker{input: input{c.Grammar, s.tokens, sentenceSteps}, patience: c.patience}
	isAccepted = b.parse(c.Spec.Starts[s.start])
	c.steps -= drawSteps + sentenceSteps - b.steps
	return b, isAccepted
}

func keyOf(s sentence) string {
	key := []rune{rune(s.start)}
	for _, t := range s.tokens {
		key = append(key, rune(t))
	}
	return string(key)
}

// try keeps what a sentence shows, if no shorter one has, and some text is scanned so.
func (c *comparer) try(s sentence) {
	found := c.run(s)
	if earlier, isKnown := c.shortest[found.outcome][found.place]; found.outcome == agreement || isKnown && len(earlier.Tokens) <= len(s.tokens) {
		return
	}
	text, ok := c.spell(s.tokens)
	if !ok {
		return
	}
	if !slices.Equal(text.Tokens, s.tokens) {
		s.tokens = text.Tokens
		found = c.run(s)
	}
	found.Sentence = text
	if found.outcome == difference && found.tree(found.old) == found.tree(found.new) {
		return
	}
	if earlier, isKnown := c.shortest[found.outcome][found.place]; !isKnown || len(s.tokens) < len(earlier.Tokens) {
		c.shortest[found.outcome][found.place] = found
	}
}

// spell returns a text of plain words if one is scanned as the tokens, and else tries random ones.
func (c *comparer) spell(tokens []lrcore.Symbol) (text spell.Sentence, ok bool) {
	const stepsPerToken, randomTries = 100, 4
	for speller, tries := c.speller, 0; tries <= randomTries; speller, tries = c.randomSpeller, tries+1 {
		c.steps -= stepsPerToken * len(tokens)
		if text, err := speller.Spell(tokens, nil); err == nil && len(text.Tokens) == len(tokens) {
			return text, true
		}
	}
	return text, false
}

// run gives a sentence to both parsers.
func (c *comparer) run(s sentence) finding {
	b, isAccepted := c.backtrack(s)
	if b.steps <= 0 || s.places == nil && !isAccepted {
		return finding{}
	}
	if !isAccepted {
		found := finding{outcome: onlyNew, place: s.places[min(b.at, len(s.tokens)-1)]}
		if earlier, isKnown := c.shortest[onlyNew][found.place]; isKnown && len(earlier.Tokens) <= len(s.tokens) {
			return finding{}
		}
		if events, _ := c.parse(s); events == nil {
			return finding{}
		}
		return found
	}
	for _, taker := range b.takers {
		c.isTaken[taker] = true
	}
	if len(c.automaton.Forks) > 0 && !b.hasGoneBack {
		return finding{} // It has given up no way, so it has the first tree.
	}
	events, isSure := c.parse(s)
	switch {
	case !isSure || len(s.tokens) == 0:
		return finding{}
	case !slices.Equal(events, b.events):
		return finding{outcome: difference, place: b.takers[min(parting(events, b.events), len(s.tokens)-1)], old: b.events, new: events}
	case b.leak != nil:
		return finding{outcome: leak, place: firstOf(b.leak)}
	}
	return finding{}
}

// parse returns the events of the new parser's tree, or nil.
func (c *comparer) parse(s sentence) (events []event, isSure bool) {
	if len(c.automaton.Forks) > 0 {
		f := firstTree{input: input{c.Grammar, s.tokens, sentenceSteps}}
		events = f.parse(c.Spec.Starts[s.start])
		c.steps -= sentenceSteps - f.steps
		return events, f.steps > 0
	}
	const stepsPerToken = 10
	c.steps -= stepsPerToken * len(s.tokens)
	if tree, _ := explain.Parse(c.automaton, s.start, s.tokens); tree != nil {
		events = eventsOf(c.Grammar, tree)
	}
	return events, true
}

// parting returns the index of the token at which two trees first differ.
func parting(a, b []event) int {
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return min(a[i].at, b[i].at)
		}
	}
	return 0
}

func firstOf(f *tagparse.Field) *tagparse.Expr {
	for e := range f.Owner.Body.All() {
		if e.Field == f && e.Op == tagparse.OpCapture {
			return e
		}
	}
	return f.Owner.Body
}

func (f finding) tree(events []event) string {
	if events == nil {
		return "a syntax error"
	}
	w := treeWriter{events, func(i int) string { return f.Words[i] }}
	return w.node()
}

// report words the shortest findings of a kind. A place that comes alive goes first.
func (c *comparer) report(kind outcome) (diags tagparse.Diagnostics) {
	rank := func(f finding) int {
		if kind == onlyNew && !c.isTaken[f.place] {
			return 0
		}
		return 1
	}
	found := slices.SortedFunc(maps.Values(c.shortest[kind]), func(a, b finding) int {
		return cmp.Or(rank(a)-rank(b), len(a.Tokens)-len(b.Tokens), cmp.Compare(a.place.Pos.String(), b.place.Pos.String()))
	})
	for _, f := range found[:min(len(found), mostShown)] {
		text := f.Text(0, len(f.Tokens))
		switch {
		case kind == difference:
			diags.Warnf(f.place.Pos, "the parsers differ on %q, which participle reads through this tag\n\tparticiple: %s\n\tlrtag:      %s\n"+
				"\tparticiple has given up an earlier way that can match; remove that way, or guard it with (?= ) or (?! )", text, f.tree(f.old), f.tree(f.new))
		case kind == leak:
			diags.Warnf(f.place.Pos, "on %q, participle leaves a capture in this field from an alternative that fails, and the new parser does not", text)
		case rank(f) == 0:
			diags = append(diags, tagparse.Diagnostic{Pos: f.place.Pos, Message: fmt.Sprintf("%q: this part of %s comes alive; participle took it on no input tried", text, f.place.Field.Name())})
		default:
			diags = append(diags, tagparse.Diagnostic{Pos: f.place.Pos, Message: fmt.Sprintf("%q, through %s", text, f.place.Field.Name())})
		}
	}
	return diags.Sorted()
}
