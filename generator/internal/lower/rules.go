package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// lowerTypes writes the rules of all types.
//
// An interface is a choice, which the automaton treats as its members in place. A
// struct is lowered right-linearly: each step is a tail that takes its token or node
// and then one of the steps that may follow.
//
//	'[' (@@ (',' @@)*)? ']'    Array: '[' T | '[' ']'
//	                           T:     Value ',' T | Value ']'
//
// Nothing is reduced before the struct ends, so the parser never has to know early
// which path it is on, and the lowering adds no conflict. The reductions then retrace
// the path from right to left. Writing a tail out in the rule that uses it changes no
// decision, and is done where it does not multiply the rules.
func (l *lowerer) lowerTypes() {
	for _, t := range l.Spec.Types {
		if !t.IsInterface() {
			l.Symbols[t] = l.Core.Add(lrcore.SymbolDef{Name: t.Name, Kind: lrcore.Nonterminal})
		}
	}
	for _, t := range l.Spec.Types {
		if t.IsInterface() {
			def := lrcore.SymbolDef{Name: t.Name, Kind: lrcore.Choice}
			for _, m := range t.Members {
				def.Members = append(def.Members, l.Symbols[m.Type])
			}
			l.Symbols[t] = l.Core.Add(def)
		}
	}
	for _, t := range l.Spec.Types {
		if !t.IsInterface() {
			l.lowerStruct(t)
		}
	}
	for _, t := range l.Spec.Starts {
		l.Core.Starts = append(l.Core.Starts, l.Symbols[t])
	}
	l.setRules(l.drafts)
}

// maxPaths is the most rules that a struct without loops is written out as. Whole
// rules run faster than tails, but each brings its own states.
const maxPaths = 4

type structLowerer struct {
	*lowerer
	owner *tagparse.Type
	// writeOut means that the struct gets no tails, and ownStart that its first step is never one.
	writeOut, ownStart bool
	tails              map[*step]lrcore.Symbol
	pending            []*step
	stepNumbers        map[*step]int
}

func (l *lowerer) lowerStruct(t *tagparse.Type) {
	root := l.steps(t)[0]
	s := structLowerer{lowerer: l, owner: t, tails: map[*step]lrcore.Symbol{}, stepNumbers: map[*step]int{}}
	s.writeOut = countPaths(root, map[*step]int{}) <= maxPaths
	// The parser counts a level of nesting at the first step of a struct, if it can tell that from a later one.
	s.ownStart = findLoop(t, (*tagparse.Type).Children) != nil
	s.extend(l.Symbols[t], nil, root.next)
	for i := 0; i < len(s.pending); i++ {
		first := s.pending[i]
		s.extend(s.tails[first], []*step{first}, first.next)
	}
}

// countPaths counts the paths to the end, but no further than past maxPaths.
func countPaths(s *step, known map[*step]int) int {
	if s.isEnd() {
		return 1
	}
	if _, seen := known[s]; !seen {
		known[s] = maxPaths + 1 // For a loop back to here.
		count := 0
		for _, next := range s.next {
			count = min(count+countPaths(next, known), maxPaths+1)
		}
		known[s] = count
	}
	return known[s]
}

func (s *structLowerer) inlines(st *step) bool {
	return s.writeOut || st.preds == 1 || st.isEnd() || len(st.next) == 1 && st.next[0].isEnd()
}

// extend writes the rules of lhs that start with path and go on by one of the options.
func (s *structLowerer) extend(lhs lrcore.Symbol, path, options []*step) {
	for len(options) > 0 {
		n := 1
		switch first := options[0]; {
		case first.isEnd():
			s.addRule(lhs, path, first, nil)
		case s.inlines(first) || path == nil && s.ownStart:
			s.extend(lhs, append(slices.Clip(path), first), first.next)
		default:
			for n < len(options) && !s.inlines(options[n]) {
				n++
			}
			s.addRule(lhs, path, nil, options[:n])
		}
		options = options[n:]
	}
}

// addRule writes a rule for a path that either ends or goes on in one of some tails.
func (s *structLowerer) addRule(lhs lrcore.Symbol, path []*step, end *step, tails []*step) {
	rule := draft{Rule: lrcore.Rule{LHS: lhs}}
	p := &Production{Type: s.owner, Head: lhs == s.Symbols[s.owner], HasTail: end == nil}
	for _, st := range path {
		slot := Slot{Pos: st.to.expr.Pos, Field: st.to.expr.Field, Into: st.to.into, Text: st.to.text, NewBatch: st.newBatch, Comments: st.comments}
		if s.stepNumbers[st] == 0 {
			s.stepNumbers[st] = len(s.stepNumbers) + 1
		}
		slot.Step = s.stepNumbers[st]
		if st.tokens != nil {
			rule.RHS = append(rule.RHS, s.choice(st.tokens))
		} else {
			slot.Node = st.to.expr.Node()
			rule.RHS = append(rule.RHS, s.Symbols[slot.Node])
		}
		rule.Going = append(rule.Going, s.precedence(st.prec))
		rule.tests = append(rule.tests, st.test)
		rule.flags = append(rule.flags, st.flags)
		p.Slots = append(p.Slots, slot)
	}
	if end != nil {
		rule.Prec = s.precedence(end.prec)
		p.Comments = end.comments
		rule.tests = append(rule.tests, end.test)
	} else {
		var members []lrcore.Symbol
		for _, st := range tails {
			members = append(members, s.tail(st))
		}
		rule.RHS = append(rule.RHS, s.choice(members))
		rule.Going = append(rule.Going, lrcore.Precedence{})
		rule.tests = append(rule.tests, condition.Always, condition.Always)
		rule.flags = append(rule.flags, nil)
	}
	p.LHS, p.RHS = lhs, rule.RHS
	rule.production = p
	s.drafts = append(s.drafts, rule)
}

func (s *structLowerer) tail(first *step) lrcore.Symbol {
	if _, known := s.tails[first]; !known {
		s.pending = append(s.pending, first)
		s.tails[first] = s.Core.Add(lrcore.SymbolDef{Name: fmt.Sprintf("%s.%d", s.owner.Name, len(s.pending)), Kind: lrcore.Tail})
	}
	return s.tails[first]
}

// choice returns a symbol that stands for any of the members.
func (l *lowerer) choice(members []lrcore.Symbol) lrcore.Symbol {
	if len(members) == 1 {
		return members[0]
	}
	key := fmt.Sprint(members)
	if _, known := l.choices[key]; !known {
		names := make([]string, len(members))
		for i, m := range members {
			names[i] = l.Core.Symbols[m].Name
		}
		l.choices[key] = l.Core.Add(lrcore.SymbolDef{Name: "(" + strings.Join(names, " | ") + ")", Kind: lrcore.Choice, Members: members})
	}
	return l.choices[key]
}
