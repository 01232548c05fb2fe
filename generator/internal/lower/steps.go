package lower

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// step is a leaf together with how it was reached: the precedence in force, and the
// tests and comments on the way. A step without a leaf ends the struct.
type step struct {
	way
	// tokens are those of the leaf that the way allows.
	tokens terminals
	prec   *tagparse.Clause
	// captured holds the fields that a flag follows and that have captured on the way, and flags those that it sets for its node.
	captured []*tagparse.Field
	flags    []tagparse.Flag
	next     []*step
	preds    int
}

func (s *step) isEnd() bool { return s.to == nil }

// label is what makes two steps behave alike, apart from what follows them.
type label struct {
	end, newBatch    bool
	into             *tagparse.Field
	text             Text
	prec             *tagparse.Clause
	tokens, comments string
	test             condition.ID
	// node is the type of a node, and flags are those that are set for it.
	node  *tagparse.Type
	flags string
}

func (s *step) label() label {
	l := label{end: s.isEnd(), newBatch: s.newBatch, prec: s.prec, tokens: s.tokens.key(), test: s.test}
	if !s.isEnd() {
		l.into, l.text = s.to.into, s.to.text
	}
	if !s.isEnd() && s.tokens == nil {
		l.node, l.flags = s.to.expr.Node(), fmt.Sprint(s.flags)
	}
	for _, c := range s.comments {
		l.comments += fmt.Sprintf("%p:%d:%d:%t ", c.Into, c.Classes, c.Trailing, c.OneBatch)
	}
	return l
}

// key returns a text that only equal sets share.
func (ts terminals) key() string {
	var key []byte
	for _, t := range ts {
		key = strconv.AppendInt(key, int64(t), 10)
		key = append(key, ' ')
	}
	return string(key)
}

// steps returns the automaton of a struct. Its first step is a root that takes nothing.
func (l *lowerer) steps(t *tagparse.Type) []*step {
	type key struct {
		leaf *leaf
		label
		captured string
	}
	followed := fieldsOfFlags(t)
	first := l.positions(t.Body, nil).first
	l.allowImplied(first)
	root := &step{way: way{to: &leaf{next: first}}, prec: t.Prec, tokens: terminals{}}
	steps := []*step{root}
	known := map[key]*step{}
	for i := 0; i < len(steps); i++ {
		from := steps[i]
		if from.isEnd() {
			continue
		}
		for _, w := range from.to.next {
			s := l.newStep(w, from.prec)
			if s == nil {
				continue
			}
			s.followFields(from, followed)
			k := key{w.to, s.label(), fmt.Sprint(s.captured)}
			if known[k] == nil {
				known[k] = s
				steps = append(steps, s)
			}
			from.next = append(from.next, known[k])
		}
	}
	steps = mergeAlike(joinTokens(mergeAlike(steps)))
	for _, s := range steps {
		for _, next := range s.next {
			next.preds++
		}
	}
	return steps
}

// newStep returns nil if the tests on the way leave no token.
func (l *lowerer) newStep(w way, prec *tagparse.Clause) *step {
	s := &step{way: w, prec: prec}
	if w.to != nil && w.to.listed != nil {
		s.prec = w.to.listed
	}
	if w.to == nil || w.to.tokens == nil {
		return s
	}
	s.tokens = w.to.tokens.filter(func(t lrcore.Symbol) bool {
		if l.Scanner.Tokens[t].IsImplied {
			return l.conditions.AfterImplied(w.test) != condition.Never
		}
		return l.conditions.Allows(w.test, t)
	})
	if len(s.tokens) == 0 {
		return nil
	}
	if w.test == l.conditions.NotImplied() || l.conditions.NeedsOnlyToken(w.test) && !l.hasImplied(s.tokens) {
		s.test = condition.Always
	}
	return s
}

// mergeAlike makes one step of those that no input can tell apart, such as the two
// elements of x (',' x)*. Such steps build the same tree, so no choice is lost.
func mergeAlike(steps []*step) []*step {
	index := map[*step]int{}
	labels := make([]label, len(steps))
	for i, s := range steps {
		index[s] = i
		labels[i] = s.label()
	}
	successors := make([][]int, len(steps))
	for i, s := range steps {
		for _, next := range s.next {
			successors[i] = append(successors[i], index[next])
		}
	}
	blocks := partition.Coarsest(labels, successors)
	var merged []*step
	for i, s := range steps {
		if blocks[i] == len(merged) {
			merged = append(merged, s)
		}
	}
	lastFrom := map[*step]*step{} // The last step that was given each as an option.
	for _, s := range merged {
		old := s.next
		s.next = nil
		for _, next := range old {
			one := merged[blocks[index[next]]]
			if lastFrom[one] != s {
				lastFrom[one] = s
				s.next = append(s.next, one)
			}
		}
	}
	return merged
}

// joinTokens makes one step of neighbouring options that differ only in their
// tokens, such as '+' | '-', and returns the steps that are still reached.
func joinTokens(steps []*step) []*step {
	type pair struct{ a, b *step }
	joined := map[pair]*step{}
	original := map[*step][]*step{}
	for _, s := range steps {
		original[s] = s.next
	}
	alike := func(a, b *step) bool {
		if a.tokens == nil || b.tokens == nil || !slices.Equal(original[a], original[b]) {
			return false
		}
		x, y := a.label(), b.label()
		x.tokens = y.tokens
		return x == y
	}
	reached := []*step{steps[0]}
	seen := map[*step]bool{}
	for i := 0; i < len(reached); i++ {
		var options []*step
		for _, next := range original[reached[i]] {
			last := len(options) - 1
			if last < 0 || !alike(options[last], next) {
				options = append(options, next)
				continue
			}
			both := pair{options[last], next}
			if joined[both] == nil {
				s := *both.a
				s.tokens = newTerminals(s.tokens, next.tokens)
				joined[both] = &s
				original[&s] = original[next]
			}
			options[last] = joined[both]
		}
		reached[i].next = options
		for _, next := range options {
			if !seen[next] {
				seen[next] = true
				reached = append(reached, next)
			}
		}
	}
	return reached
}
