package settle

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/follow"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// judge tells who asks about the gap before a token. A token has one terminal, or form, for each group of
// gaps. So a symbol asks if it can start with some form of the token and not with another.
//
// It follows every path of the automaton, even one that no input takes. That can only leave a conflict unsettled.
type judge struct {
	*lrcore.Automaton
	// forms holds, for each terminal, all those of its token.
	forms          [][]lrcore.Symbol
	productions    []*lower.Production
	hasTestedToken map[*tagparse.Type]bool

	// The rest is worked out once a conflict needs it.
	sets         *follow.Sets
	first        map[lrcore.Symbol][]lrcore.Symbol
	nullable     []bool
	rulesOf      [][]int
	predecessors [][]int
}

// placed is an item in a state.
type placed struct {
	state int
	lrcore.Item
}

func findChoices(g *lower.Grammar, a *lrcore.Automaton) (choices []Choice) {
	j := &judge{Automaton: a, productions: g.Productions, hasTestedToken: map[*tagparse.Type]bool{}}
	for t := range g.Scanner.Tokens {
		j.forms = append(j.forms, g.Scanner.GapForms(lrcore.Symbol(t)))
	}
	for i, p := range g.Productions {
		j.hasTestedToken[p.Type] = j.hasTestedToken[p.Type] || slices.ContainsFunc(g.Core.Rules[i].RHS, j.isTested)
	}
	for _, c := range a.Conflicts {
		if j.shiftWins(c) {
			choices = append(choices, Choice{c, explain.Shift})
		} else if rule, found := j.winningEnd(c); found {
			choices = append(choices, Choice{c, rule})
		}
	}
	return choices
}

func (j *judge) prepare() {
	if j.sets != nil {
		return
	}
	j.sets = follow.Of(j.Grammar)
	j.first = map[lrcore.Symbol][]lrcore.Symbol{}
	j.nullable = j.Grammar.Nullable()
	j.rulesOf = make([][]int, len(j.Grammar.Symbols))
	for i, rule := range j.Grammar.Rules {
		j.rulesOf[rule.LHS] = append(j.rulesOf[rule.LHS], i)
	}
	j.predecessors = make([][]int, len(j.States))
	for id, s := range j.States {
		link := func(to int) {
			if known := j.predecessors[to]; len(known) == 0 || known[len(known)-1] != id {
				j.predecessors[to] = append(known, id)
			}
		}
		for _, e := range s.Actions {
			moves := []lrcore.Action{e.Action}
			if e.Kind == lrcore.Peek || e.Fork != 0 {
				moves = j.Moves(e.Action) // It allocates, and most entries need no list.
			}
			for _, move := range moves {
				if move.Kind == lrcore.Shift {
					link(move.Index)
				}
			}
		}
		for _, g := range s.Gotos {
			link(g.State)
		}
	}
}

// shiftWins reports whether all that shift the token of a conflict ask about its gap, and none that takes it after a reduction does.
func (j *judge) shiftWins(c lrcore.Conflict) bool {
	token := c.Lookahead[0]
	if len(c.Shifts) == 0 || len(j.forms[token]) == 1 {
		return false
	}
	j.prepare()
	for _, it := range c.Shifts {
		if !j.asks(j.rest(it)[0], token) {
			return false
		}
	}
	w := takerWalk{judge: j, token: token, isSeen: map[placed]bool{}}
	return !slices.ContainsFunc(c.Reduces, func(rule int) bool { return w.asksFrom(placed{c.State, j.endOf(rule)}) })
}

func (j *judge) endOf(rule int) lrcore.Item {
	return lrcore.Item{Rule: rule, Dot: len(j.Grammar.Rules[rule].RHS)}
}

func (j *judge) rest(it lrcore.Item) []lrcore.Symbol { return j.Grammar.Rules[it.Rule].RHS[it.Dot:] }

// asks reports whether a symbol can start with a terminal, but not with every form of it.
func (j *judge) asks(symbol, token lrcore.Symbol) bool {
	if _, isKnown := j.first[symbol]; !isKnown {
		j.first[symbol] = j.sets.First(symbol)
	}
	return slices.Contains(j.first[symbol], token) && j.lacksForm(j.first[symbol], token)
}

func (j *judge) lacksForm(tokens []lrcore.Symbol, token lrcore.Symbol) bool {
	return slices.ContainsFunc(j.forms[token], func(form lrcore.Symbol) bool { return !slices.Contains(tokens, form) })
}

func (j *judge) isTail(symbol lrcore.Symbol) bool {
	return j.Grammar.Symbols[j.Grammar.Members(symbol)[0]].Kind == lrcore.Tail
}

// takerWalk visits the items that can take a token once some rules have been reduced.
type takerWalk struct {
	*judge
	token  lrcore.Symbol
	isSeen map[placed]bool
}

// asksFrom reports whether some way on from an item asks about the gap before the token.
func (w takerWalk) asksFrom(at placed) bool {
	if w.isSeen[at] {
		return false
	}
	w.isSeen[at] = true
	for _, symbol := range w.rest(at.Item) {
		if w.asksAtStart(symbol, at.state) {
			return true
		}
		if !w.nullable[symbol] {
			return false
		}
	}
	rule := w.Grammar.Rules[at.Rule]
	if slices.Contains(rule.NotBefore, w.token) {
		return false
	}
	if slices.ContainsFunc(w.forms[w.token], func(form lrcore.Symbol) bool { return slices.Contains(rule.NotBefore, form) }) {
		return true
	}
	for _, origin := range w.statesBefore(at.state, at.Dot) {
		next, ok := w.States[origin].After(rule.LHS)
		if ok && slices.ContainsFunc(w.States[next].Kernel, func(it lrcore.Item) bool { return w.asksFrom(placed{next, it}) }) {
			return true
		}
	}
	return false
}

// asksAtStart is asks, but for a tail it judges each rule, since those are ways through the struct that holds it.
func (w takerWalk) asksAtStart(symbol lrcore.Symbol, state int) bool {
	if !w.isTail(symbol) {
		return w.asks(symbol, w.token)
	}
	for _, tail := range w.Grammar.Members(symbol) {
		if slices.ContainsFunc(w.rulesOf[tail], func(rule int) bool { return w.asksFrom(placed{state, lrcore.Item{Rule: rule}}) }) {
			return true
		}
	}
	return false
}

// statesBefore returns the states from which some number of symbols lead to another.
func (j *judge) statesBefore(state, distance int) []int {
	states := []int{state}
	for range distance {
		var earlier []int
		for _, s := range states {
			earlier = append(earlier, j.predecessors[s]...)
		}
		slices.Sort(earlier)
		states = slices.Compact(earlier)
	}
	return states
}
