package lower

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/lrcore"
)

// guardedSlot is a node that (?= ) or (?! ) lets start only with some tokens.
type guardedSlot struct {
	rule, index int
	allowed     terminals
}

// variant is the part of a symbol that starts with a token of one group, or that is empty.
type variant struct {
	symbol lrcore.Symbol
	group  int
}

const emptyGroup = -1

// splitByFirstToken honours the guards that stand before nodes.
//
// The guards part the tokens into groups. Each guarded symbol, and each that can
// start one, becomes a choice among variants, one for each group that it starts with.
// A guarded slot takes only the allowed variants, and all other slots take them all.
// No input fits two variants, so this adds no conflict.
func (l *lowerer) splitByFirstToken() {
	if len(l.guarded) == 0 {
		return
	}
	s := splitter{lowerer: l, empty: l.Core.Nullable(), variants: map[variant]lrcore.Symbol{}, split: map[lrcore.Symbol][]lrcore.Symbol{}}
	s.groupTokens()
	s.rulesOf = map[lrcore.Symbol][]int{}
	for i, r := range l.Core.Rules {
		s.rulesOf[r.LHS] = append(s.rulesOf[r.LHS], i)
	}
	s.guards = map[[2]int]terminals{}
	for _, g := range l.guarded {
		symbol := l.Core.Rules[g.rule].RHS[g.index]
		if slot := l.Productions[g.rule].Slots[g.index]; s.empty[symbol] {
			l.diags.Errorf(slot.Pos, "%s can be empty, so a test of the next token cannot stand before it; move the test into %[1]s", slot.Node.Name)
		}
		s.guards[[2]int{g.rule, g.index}] = g.allowed
		s.mark(symbol)
	}
	s.rewrite()
}

type splitter struct {
	*lowerer
	empty   []bool
	groups  []terminals
	rulesOf map[lrcore.Symbol][]int
	guards  map[[2]int]terminals // By rule and index.
	// split holds all the variants of each symbol that has them.
	split    map[lrcore.Symbol][]lrcore.Symbol
	variants map[variant]lrcore.Symbol
}

func (s *splitter) groupTokens() {
	s.groups = []terminals{s.tokens.all()}
	for _, g := range s.guarded {
		var finer []terminals
		for _, group := range s.groups {
			finer = append(finer, group.filter(g.allowed.has), group.minus(g.allowed))
		}
		s.groups = slices.DeleteFunc(finer, func(group terminals) bool { return len(group) == 0 })
	}
}

// mark makes variants for the members of a symbol and for all that can start them.
func (s *splitter) mark(symbol lrcore.Symbol) {
	for _, m := range s.Core.Members(symbol) {
		def := s.Core.Symbols[m]
		if def.Kind == lrcore.Terminal || s.split[m] != nil {
			continue
		}
		for group := emptyGroup; group < len(s.groups); group++ {
			if group != emptyGroup || s.empty[m] {
				v := s.Core.Add(lrcore.SymbolDef{Name: fmt.Sprintf("%s/%d", def.Name, group+1), Kind: def.Kind})
				s.variants[variant{m, group}], s.split[m] = v, append(s.split[m], v)
			}
		}
		for _, rule := range s.rulesOf[m] {
			for _, first := range s.Core.Rules[rule].RHS {
				if s.mark(first); !s.empty[first] {
					break
				}
			}
		}
	}
}

// narrow returns the part of a slot's symbol in the groups that pass, and false if there is none.
func (s *splitter) narrow(rule, index int, passes func(group int) bool) (lrcore.Symbol, bool) {
	symbol := s.Core.Rules[rule].RHS[index]
	allowed, guarded := s.guards[[2]int{rule, index}]
	var kept []lrcore.Symbol
	for _, m := range s.Core.Members(symbol) {
		for group := emptyGroup; group < len(s.groups); group++ {
			if !passes(group) || guarded && (group == emptyGroup || !allowed.has(s.groups[group][0])) {
				continue
			}
			if v, ok := s.variants[variant{m, group}]; ok {
				kept = append(kept, v)
			} else if group != emptyGroup && s.groups[group].has(m) {
				kept = append(kept, m)
			}
		}
	}
	if len(kept) == 0 {
		return 0, false
	}
	return s.choice(kept), true
}

func (s *splitter) rewrite() {
	var rules []lrcore.Rule
	var productions []*Production
	for i, old := range s.Core.Rules {
		for _, r := range s.copies(i, old) {
			rules, productions = append(rules, r), append(productions, s.Productions[i])
		}
	}
	s.Core.Rules, s.Productions = rules, productions
	for i, def := range s.Core.Symbols {
		if variants := s.split[lrcore.Symbol(i)]; variants != nil {
			def.Kind, def.Members = lrcore.Choice, variants
		} else if def.Kind == lrcore.Choice {
			var members []lrcore.Symbol
			for _, m := range def.Members {
				if members = append(members, s.split[m]...); s.split[m] == nil {
					members = append(members, m)
				}
			}
			def.Members = members
		}
		s.Core.Symbols[i] = def
	}
}

// copies returns the rules that take the place of one.
func (s *splitter) copies(i int, rule lrcore.Rule) []lrcore.Rule {
	rule.RHS = slices.Clone(rule.RHS)
	for index := range rule.RHS {
		if _, guarded := s.guards[[2]int{i, index}]; guarded {
			var ok bool
			if rule.RHS[index], ok = s.narrow(i, index, func(int) bool { return true }); !ok {
				return nil
			}
		}
	}
	if s.split[rule.LHS] == nil {
		return []lrcore.Rule{rule}
	}
	var copies []lrcore.Rule
	lhs := rule.LHS
	for index := range rule.RHS {
		for group := range s.groups {
			if first, ok := s.narrow(i, index, func(g int) bool { return g == group }); ok {
				r := rule
				r.LHS, r.RHS = s.variants[variant{lhs, group}], slices.Clone(rule.RHS)
				r.RHS[index] = first
				copies = append(copies, r)
			}
		}
		var canBeEmpty bool
		if rule.RHS[index], canBeEmpty = s.narrow(i, index, func(g int) bool { return g == emptyGroup }); !canBeEmpty {
			return copies
		}
	}
	rule.LHS = s.variants[variant{lhs, emptyGroup}]
	return append(copies, rule)
}
