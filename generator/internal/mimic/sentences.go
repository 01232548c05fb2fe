package mimic

import (
	"math/rand/v2"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// drawer draws random sentences from the tags, and passes over their tests.
//
// The rules of the automaton would not do. There a class is a choice of all its keywords,
// so a name would nearly always be one, and no rule says which tag took a token.
type drawer struct {
	*lower.Grammar
	speller *spell.Speller
	random  *rand.Rand
	// usable holds the tokens that have a text.
	usable []lrcore.Symbol
	// fewest holds the fewest tokens of each expression that can match at all.
	fewest map[*tagparse.Expr]int
	// fitting holds the tokens for each expression of one token, and uses counts the draws of each.
	fitting map[*tagparse.Expr][]lrcore.Symbol
	uses    map[*tagparse.Expr]int

	sentence
	// spare is how many tokens the sentence may still have beyond the fewest.
	spare int
	// keywordShare is the chance that a class stands as one of its keywords.
	keywordShare float64
}

// sentence is some tokens, and the part of the tags that each was drawn for, if they were drawn.
type sentence struct {
	start  int
	tokens []lrcore.Symbol
	places []*tagparse.Expr
}

// endless is the length of what never matches.
const endless = 1 << 20

func newDrawer(g *lower.Grammar, speller *spell.Speller) *drawer {
	d := &drawer{
		Grammar: g, speller: speller, random: rand.New(rand.NewPCG(1, 1)),
		fewest: map[*tagparse.Expr]int{}, fitting: map[*tagparse.Expr][]lrcore.Symbol{}, uses: map[*tagparse.Expr]int{},
	}
	for t := range lrcore.Symbol(len(g.Scanner.Tokens)) {
		if token := g.Scanner.Tokens[t]; t != lrcore.End && token.IsScanned() && speller.CanInvent(t) {
			d.usable = append(d.usable, t)
		}
	}
	var all []*tagparse.Expr
	for _, t := range g.Spec.Types {
		if !t.IsInterface() {
			all = slices.AppendSeq(all, t.Body.All())
		}
	}
	for _, e := range all {
		d.fewest[e] = endless
		if e.Op == tagparse.OpToken || e.Op == tagparse.OpNot {
			d.fitting[e] = slices.DeleteFunc(slices.Clone(d.usable), func(t lrcore.Symbol) bool { return !fitsToken(e, g.Scanner.Tokens[t]) })
		}
	}
	for isChanged := true; isChanged; {
		isChanged = false
		for _, e := range slices.Backward(all) {
			if length := d.measure(e); length < d.fewest[e] {
				d.fewest[e] = length
				isChanged = true
			}
		}
	}
	return d
}

// measure returns the fewest tokens of an expression, from those of its parts so far.
func (d *drawer) measure(e *tagparse.Expr) (length int) {
	switch e.Op {
	case tagparse.OpToken, tagparse.OpNot:
		if len(d.fitting[e]) > 0 {
			return 1
		}
		if !isSkipped(d.Grammar, e) {
			return endless
		}
	case tagparse.OpNode, tagparse.OpChoice:
		length = endless
		for _, alternative := range alternativesOf(e) {
			length = min(length, d.fewest[alternative])
		}
	case tagparse.OpSequence, tagparse.OpCapture, tagparse.OpPlus, tagparse.OpNonEmpty:
		for _, arg := range e.Args {
			length += d.fewest[arg]
		}
	}
	return length
}

func alternativesOf(e *tagparse.Expr) []*tagparse.Expr {
	if e.Op == tagparse.OpNode {
		return bodiesOf(e.Node())
	}
	return e.Args
}

func bodiesOf(t *tagparse.Type) (bodies []*tagparse.Expr) {
	for _, m := range t.Members {
		bodies = append(bodies, bodiesOf(m.Type)...)
	}
	if !t.IsInterface() {
		bodies = append(bodies, t.Body)
	}
	return bodies
}

// draw returns a sentence of some start type. It is empty if that has none.
func (d *drawer) draw(spare int) sentence {
	d.sentence = sentence{start: d.random.IntN(len(d.Spec.Starts))}
	d.spare = spare
	d.keywordShare = []float64{0, 0.2, 0.6}[d.random.IntN(3)]
	d.choose(bodiesOf(d.Spec.Starts[d.start]))
	return d.sentence
}

// choose expands one of the alternatives that are short enough. Of two it takes the less used.
func (d *drawer) choose(alternatives []*tagparse.Expr) {
	least := endless
	for _, e := range alternatives {
		least = min(least, d.fewest[e])
	}
	if least >= endless {
		return
	}
	fit := slices.DeleteFunc(slices.Clone(alternatives), func(e *tagparse.Expr) bool { return d.fewest[e] > least+d.spare })
	e, other := fit[d.random.IntN(len(fit))], fit[d.random.IntN(len(fit))]
	if d.uses[other] < d.uses[e] {
		e = other
	}
	d.spare -= d.fewest[e] - least
	d.expand(e)
}

func (d *drawer) expand(e *tagparse.Expr) {
	d.uses[e]++
	switch e.Op {
	case tagparse.OpToken, tagparse.OpNot:
		d.addToken(e)
	case tagparse.OpNode, tagparse.OpChoice:
		d.choose(alternativesOf(e))
	case tagparse.OpSequence:
		d.expandAll(e.Args)
	case tagparse.OpCapture, tagparse.OpPlus, tagparse.OpNonEmpty:
		d.expand(e.Args[0])
	}
	for e.Op == tagparse.OpOptional || e.Op == tagparse.OpStar || e.Op == tagparse.OpPlus {
		cost := max(1, d.fewest[e.Args[0]])
		if cost > d.spare || d.random.IntN(2) == 0 {
			return
		}
		d.spare -= cost
		d.expand(e.Args[0])
		if e.Op == tagparse.OpOptional {
			return
		}
	}
}

// expandAll keeps some spare tokens back for the later parts, which the first would otherwise use up.
func (d *drawer) expandAll(parts []*tagparse.Expr) {
	for i, part := range parts {
		kept := 0
		if i < len(parts)-1 && d.random.IntN(2) == 0 {
			kept = d.random.IntN(d.spare + 1)
		}
		d.spare -= kept
		d.expand(part)
		d.spare += kept
	}
}

func (d *drawer) addToken(e *tagparse.Expr) {
	fitting := d.fitting[e]
	if len(fitting) == 0 {
		return
	}
	t := fitting[d.random.IntN(len(fitting))]
	if class := d.Scanner.Tokens[t].Class; class != nil && slices.Contains(fitting, class.Symbol) && d.random.Float64() >= d.keywordShare {
		t = class.Symbol
	}
	if gaps := d.Scanner.Gaps; gaps != nil {
		t = gaps.Terminals[d.random.IntN(len(gaps.Terminals))][t]
	}
	d.tokens = append(d.tokens, t)
	d.places = append(d.places, e)
}
