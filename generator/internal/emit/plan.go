package emit

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/partition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// plan says how little the parser can push and read.
//
// A state's number is needed only by the gotos of rules that begin in it. So a state
// takes a new frame only if some rule has just begun, and otherwise reuses the frame of
// the state before. A token is pushed only if a rule will capture it after another
// symbol. A reduction must pop the same on every path, so the slots that ever meet in
// one kernel form a class, and a class pushes if any of its slots needs to.
type plan struct {
	*lrcore.Automaton
	productions []*lower.Production
	spelled     map[*tagparse.Field]bool
	firstSlot   []int // By rule.
	// takesFrame and keepsToken are by slot.
	takesFrame, keepsToken []bool
	// entry is the symbol, or one of them, that leads to each state. It is End for start states too.
	entry []lrcore.Symbol
	// ahead holds the nonterminals after whose reduction the next token has been read.
	ahead    []bool
	features features
}

func newPlan(g *lower.Grammar, automaton *lrcore.Automaton, f features) *plan {
	p := &plan{Automaton: automaton, productions: g.Productions, spelled: g.SpelledBools, features: f}
	p.firstSlot = make([]int, len(p.Grammar.Rules)+1)
	for i, r := range p.Grammar.Rules {
		p.firstSlot[i+1] = p.firstSlot[i] + len(r.RHS)
	}
	p.takesFrame = p.spread(func(lrcore.Item) bool { return true }, func(it lrcore.Item) bool { return it.Dot == 1 || f.comments || p.passesSingle(it) })
	p.keepsToken = p.spread(func(it lrcore.Item) bool { return !p.isComplete(it) }, p.readsToken)
	p.findAhead()
	return p
}

// slot returns the slot that an item has just passed.
func (p *plan) slot(it lrcore.Item) int { return p.firstSlot[it.Rule] + it.Dot - 1 }

func (p *plan) isComplete(it lrcore.Item) bool { return it.Dot == len(p.Grammar.Rules[it.Rule].RHS) }

// readsToken reports whether the item has just passed a token that is captured. Even a flag
// needs its token, to tell whether recovery invented it.
func (p *plan) readsToken(it lrcore.Item) bool {
	if it.Rule >= len(p.productions) || it.Dot == 0 || it.Dot > len(p.productions[it.Rule].Slots) {
		return false
	}
	slot := p.productions[it.Rule].Slots[it.Dot-1]
	return slot.Node == nil && slot.Into != nil
}

// isFlag reports whether f only records that something was captured.
func (p *plan) isFlag(f *tagparse.Field) bool {
	return f.Target.Kind == tagparse.IntoBool && f.Target.List == nil && !p.spelled[f]
}

// spread marks the slots of the items that take part, if any in their class has the need.
func (p *plan) spread(takesPart, needs func(lrcore.Item) bool) []bool {
	marked := make([]bool, p.firstSlot[len(p.Grammar.Rules)])
	classes := partition.NewSets(len(marked))
	var needy []int
	for _, s := range p.States {
		first := -1
		for _, it := range s.Kernel {
			if it.Dot == 0 || !takesPart(it) {
				continue
			}
			if first < 0 {
				first = p.slot(it)
			}
			classes.Join(first, p.slot(it))
			if needs(it) {
				needy = append(needy, first)
			}
		}
	}
	for _, slot := range needy {
		marked[classes.Find(slot)] = true
	}
	for slot := range marked {
		marked[slot] = marked[classes.Find(slot)]
	}
	return marked
}

// frames returns how many frames lie between an item and the state in which its rule began.
func (p *plan) frames(it lrcore.Item) int {
	count := 0
	for _, takes := range p.takesFrame[p.firstSlot[it.Rule]:][:it.Dot] {
		if takes {
			count++
		}
	}
	return count
}

// ruleFrames returns how many frames the reduction of a rule pops.
func (p *plan) ruleFrames(rule int) int {
	return p.frames(lrcore.Item{Rule: rule, Dot: len(p.Grammar.Rules[rule].RHS)})
}

func (p *plan) pushesToken(s lrcore.State) bool {
	return slices.ContainsFunc(s.Kernel, func(it lrcore.Item) bool { return it.Dot > 0 && p.keepsToken[p.slot(it)] })
}

// isBlind reports whether a state has one action, whatever comes next.
func isBlind(s lrcore.State) bool { return len(s.Actions) == 0 && s.Default.Kind != lrcore.Error }

// stores reports whether a state writes its frame.
func (p *plan) stores(s lrcore.State) bool { return len(s.Gotos) > 0 || p.features.comments }

// needsToken reports whether a state must have read the next token, for its own sake.
func (p *plan) needsToken(s lrcore.State) bool {
	return !isBlind(s) || p.features.comments || len(s.Gotos) > 0 && p.features.starts
}

// hasToken reports whether the next token has been read when a state is entered.
func (p *plan) hasToken(state int) bool { return p.ahead[p.entry[state]] }

// findAhead works out after which nonterminals the next token is always at hand. If it
// is after one reduction, the others of that nonterminal read it too, and so do those
// of the nonterminals that lead to the same states. The rest leave the scanning to the
// state that follows, which knows what to expect.
func (p *plan) findAhead() {
	p.entry = make([]lrcore.Symbol, len(p.States))
	alike := partition.NewSets(len(p.Grammar.Symbols))
	for _, s := range p.States {
		for _, g := range s.Gotos {
			if p.entry[g.State] != lrcore.End {
				alike.Join(int(p.entry[g.State]), int(g.Symbol))
			}
			p.entry[g.State] = g.Symbol
		}
	}
	p.ahead = make([]bool, len(p.Grammar.Symbols))
	for changed := true; changed; {
		changed = false
		for id, s := range p.States {
			if !p.needsToken(s) && !p.ahead[alike.Find(int(p.entry[id]))] {
				continue
			}
			for _, rule := range p.reductions(s.Row) {
				class := alike.Find(int(p.Grammar.Rules[rule].LHS))
				changed = changed || !p.ahead[class]
				p.ahead[class] = true
			}
		}
	}
	for s := range p.ahead {
		p.ahead[s] = p.ahead[alike.Find(s)]
	}
}

// reductions returns the rules that a row can end.
func (p *plan) reductions(row lrcore.Row) []int {
	var rules []int
	for _, e := range append([]lrcore.Entry{{Action: row.Default}}, row.Actions...) {
		if e.Kind == lrcore.Shift && e.Fork == 0 {
			continue
		}
		for _, a := range p.Moves(e.Action) {
			if a.Kind == lrcore.Reduce && !slices.Contains(rules, a.Index) {
				rules = append(rules, a.Index)
			}
		}
	}
	return rules
}
