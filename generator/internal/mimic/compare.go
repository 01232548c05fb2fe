package mimic

import (
	"go/token"
	"math/rand/v2"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// Difference is an input that the two parsers do not read alike.
type Difference struct {
	// Pos is the place in the tags with which the backtracking parser takes the token at which they part.
	Pos  token.Position
	Text string
	// Keyword is set if the input has it as a name.
	Keyword string
	// Rejected means that the LR parser has no tree. Leaked means that the other keeps a capture of a failed attempt.
	Rejected, Leaked bool
}

// Comparison is the outcome of a search.
type Comparison struct {
	// Differences has the shortest that was found for each place and keyword.
	Differences []Difference
	// Contested are the keywords that win over a name somewhere.
	Contested []string
}

type comparer struct {
	Comparison
	*lower.Grammar
	automaton *lrcore.Automaton
	speller   *spell.Speller
	patience  int
	tried     map[substitution]bool
}

// substitution is a keyword for a name, with the places in the tags that take it and its neighbours.
type substitution struct {
	places  [3]*tagparse.Expr
	keyword lrcore.Symbol
}

// The limits keep one comparison to about a second, since a migration makes several.
const (
	sentences    = 1500    // Random ones.
	maxSpare     = 20      // The tokens that one of those may have beyond the fewest.
	maxConflicts = 150     // Those that get an example, evenly spread.
	maxSteps     = 100_000 // For the model on one sentence, where it can be exponential.
)

// Compare searches for differences.
//
// If the grammar has no conflict when every class also matches its keywords, there are
// none: each input then has one tree. Otherwise they lie where prefer first chooses, or
// where a keyword wins over a name. So besides random sentences it tries examples of those places.
func Compare(g *lower.Grammar, a *lrcore.Automaton, patience int) Comparison {
	c := &comparer{Grammar: g, automaton: a, speller: spell.New(g, nil).Asking(a), patience: patience, tried: map[substitution]bool{}}
	isUsable := func(t lrcore.Symbol) bool { return !g.Scanner.Tokens[t].Shadow && c.speller.CanInvent(t) }
	sampler := explain.NewSampler(g.Core, rand.New(rand.NewPCG(1, 1)), isUsable)
	for i := range sentences {
		if start, tokens := sampler.Draw(i % maxSpare); start >= 0 {
			if tree := c.try(start, tokens); tree != nil {
				sampler.Cover(start, tree)
			}
		}
	}
	finder := explain.New(a)
	for i := 0; i < len(a.Conflicts); i += 1 + len(a.Conflicts)/maxConflicts {
		conflict := a.Conflicts[i]
		other := conflict.Reduces[0]
		if len(conflict.Shifts) > 0 {
			other = explain.Shift
		}
		for _, tree := range finder.Conflict(conflict, conflict.Reduces[len(conflict.Reduces)-1], other, g.Spec.Lookahead).Trees {
			if tree != nil {
				c.tryAllStarts(tree.Tokens())
			}
		}
	}
	for id, state := range a.States {
		for t, token := range g.Scanner.Tokens {
			if token.Class != nil && token.Class.Symbol == lrcore.Symbol(t) && isContested(state, token.Class) {
				clear(c.tried) // The same tags may have met elsewhere without a contest.
				for _, tokens := range finder.Through(id, token.Class.Symbol) {
					c.tryAllStarts(tokens)
				}
			}
		}
	}
	slices.Sort(c.Contested)
	return c.Comparison
}

// isContested reports whether a state takes a class, and does something else on one of its keywords.
func isContested(state lrcore.State, class *lower.Class) bool {
	onClass := state.On(class.Symbol)
	return onClass.Kind != lrcore.Error && slices.ContainsFunc(class.Keywords, func(keyword lrcore.Symbol) bool {
		action := state.On(keyword)
		return action.Kind != lrcore.Error && (action.Kind != onClass.Kind || action.Index != onClass.Index)
	})
}

func (c *comparer) tryAllStarts(tokens []lrcore.Symbol) {
	for start := range c.Spec.Starts {
		c.try(start, tokens)
	}
}

// try compares the parsers on a sentence, and on it with keywords for names. It returns the LR parser's tree.
func (c *comparer) try(start int, tokens []lrcore.Symbol) *explain.Tree {
	tree, _ := explain.Parse(c.automaton, start, tokens)
	if slices.ContainsFunc(tokens, c.Scanner.IsEndMark) {
		return tree // The model knows of no gap before the end.
	}
	takers := c.compare(start, tokens, tree, -1)
	padded := slices.Concat([]*tagparse.Expr{nil}, takers, []*tagparse.Expr{nil})
	for i := range takers {
		class := c.Scanner.Tokens[tokens[i]].Class
		if class == nil || class.Symbol != tokens[i] {
			continue
		}
		for _, keyword := range class.Keywords {
			s := substitution{[3]*tagparse.Expr(padded[i:]), keyword}
			if c.tried[s] || c.Scanner.Tokens[keyword].Reserved {
				continue
			}
			c.tried[s] = true
			changed := slices.Clone(tokens)
			changed[i] = keyword
			read, _ := explain.Parse(c.automaton, start, changed)
			if read != nil && slices.Equal(eventsOf(c.Grammar, read), eventsOf(c.Grammar, tree)) {
				continue
			}
			if token := c.Scanner.Tokens[keyword]; !token.Overlaps && !slices.Contains(c.Contested, token.Text) {
				c.Contested = append(c.Contested, token.Text)
			}
			c.compare(start, changed, read, i)
		}
	}
	return tree
}

// compare notes a difference, if there is one, and else returns the places that take the tokens.
// A keyword was put at index changed, unless that is negative.
func (c *comparer) compare(start int, tokens []lrcore.Symbol, tree *explain.Tree, changed int) []*tagparse.Expr {
	b := backtracker{Grammar: c.Grammar, tokens: tokens, patience: c.patience}
	if !b.parse(c.Spec.Starts[start]) {
		return nil
	}
	d := Difference{Pos: c.Spec.Starts[start].Pos, Rejected: tree == nil}
	at := changed
	if tree != nil {
		ours := eventsOf(c.Grammar, tree)
		same := 0
		for same < min(len(ours), len(b.events)) && ours[same] == b.events[same] {
			same++
		}
		d.Leaked = same == len(b.events)
		if d.Leaked && b.leak == nil {
			return b.takers
		}
		if at < 0 && !d.Leaked {
			at = min(b.events[same].at, ours[same].at)
		}
	} else if at < 0 {
		_, at = explain.Parse(c.automaton, start, tokens)
	}
	if d.Leaked {
		d.Pos = b.leak.Pos
	} else if len(tokens) > 0 {
		d.Pos = b.takers[min(at, len(tokens)-1)].Pos
	}
	for i, taker := range b.takers {
		text := c.Scanner.Tokens[tokens[i]].Text
		isKeywordAsName := text != "" && taker.Op == tagparse.OpToken && taker.Text == ""
		if isKeywordAsName && !d.Leaked && (d.Keyword == "" || i == changed) {
			d.Keyword = text
		}
	}
	if sentence, err := c.speller.Spell(tokens, nil); err == nil && slices.Equal(sentence.Tokens, tokens) {
		d.Text = sentence.Text(0, len(sentence.Words))
		c.note(d)
	}
	return nil
}

func (c *comparer) note(d Difference) {
	i := slices.IndexFunc(c.Differences, func(old Difference) bool { return old.Pos == d.Pos && old.Keyword == d.Keyword })
	if i < 0 {
		c.Differences = append(c.Differences, d)
	} else if len(d.Text) < len(c.Differences[i].Text) {
		c.Differences[i] = d
	}
}
