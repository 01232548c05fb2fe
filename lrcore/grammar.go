package lrcore

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Symbol is an index into [Grammar.Symbols].
type Symbol int32

// End is the end of input. It is the first symbol of every grammar.
const End Symbol = 0

// Kind says what a symbol stands for.
type Kind uint8

const (
	// Terminal is a token.
	Terminal Kind = iota
	// Nonterminal is derived by its rules.
	Nonterminal
	// Tail is a nonterminal that holds the rest of the rule that uses it, and so
	// stands last in that rule. Precedence treats the two as one construct.
	Tail
	// Choice stands for any one of its members. It has no rules and is never
	// reduced, so it adds no decision.
	Choice
)

// SymbolDef describes one symbol.
type SymbolDef struct {
	Name string
	Kind Kind
	// Members are the symbols of a Choice. None is a Choice itself.
	Members []Symbol
	// Prec is a terminal's precedence under the [Yacc] policy.
	Prec Precedence
	// Fallback makes a terminal a contextual keyword: wherever the tokens before it
	// cannot be continued by it, it is read as this other terminal. End means none.
	Fallback Symbol
}

// Rule is one production.
type Rule struct {
	LHS Symbol
	RHS []Symbol
	// Prec is the precedence of ending the rule.
	Prec Precedence
	// Going is the precedence of going on with each symbol of RHS under the
	// [Constructs] policy. Nil means none.
	Going []Precedence
	// NotBefore lists the terminals that may not follow the rule.
	NotBefore []Symbol
}

// Assoc decides between equal levels of precedence.
type Assoc uint8

const (
	// NoPrec marks the absence of any precedence.
	NoPrec Assoc = iota
	// Unordered has a level but settles nothing at an equal one, like Bison's %precedence.
	Unordered
	// Left reduces.
	Left
	// Right shifts.
	Right
	// NonAssoc is a syntax error.
	NonAssoc
)

// Precedence is a binding strength. The zero value is no precedence.
type Precedence struct {
	Assoc Assoc
	Level int // Higher binds tighter.
	ID    int // The caller's own, to recognise it in [Automaton.Used].
}

// Policy says how precedence settles conflicts.
type Policy uint8

const (
	// Yacc compares each rule with the token, as Bison does.
	Yacc Policy = iota
	// Constructs compares the rules that end with each other, and then with each
	// begun rule that could go on. It settles a conflict only if every side has a
	// precedence and all comparisons agree.
	Constructs
)

// Grammar is a context-free grammar. Its terminals come before all other symbols.
type Grammar struct {
	Symbols []SymbolDef
	Rules   []Rule
	Starts  []Symbol
	Policy  Policy
}

// NewGrammar returns a grammar that holds only [End].
func NewGrammar() *Grammar {
	return &Grammar{Symbols: []SymbolDef{{Name: "$end"}}}
}

// Add appends a symbol and returns it.
func (g *Grammar) Add(def SymbolDef) Symbol {
	g.Symbols = append(g.Symbols, def)
	return Symbol(len(g.Symbols) - 1)
}

// Terminals returns the number of terminals, End included.
func (g *Grammar) Terminals() int {
	n := 0
	for n < len(g.Symbols) && g.Symbols[n].Kind == Terminal {
		n++
	}
	return n
}

// Members returns the members of a Choice, and any other symbol alone.
func (g *Grammar) Members(s Symbol) []Symbol {
	if g.Symbols[s].Kind == Choice {
		return g.Symbols[s].Members
	}
	return []Symbol{s}
}

func (g *Grammar) validate() error {
	terminals := Symbol(g.Terminals())
	if terminals == 0 {
		return errors.New("the first symbol must be the terminal End")
	}
	if len(g.Starts) == 0 {
		return errors.New("the grammar has no start symbol")
	}
	all := Symbol(len(g.Symbols))
	if !allBelow(all, g.Starts...) {
		return errors.New("a start symbol is out of range")
	}
	for i, def := range g.Symbols {
		switch {
		case def.Kind == Terminal && Symbol(i) >= terminals:
			return fmt.Errorf("terminal %s comes after a symbol that is not one", def.Name)
		case !allBelow(terminals, def.Fallback) || g.Symbols[def.Fallback].Fallback != End:
			return fmt.Errorf("the fallback of %s must be a terminal without a fallback", def.Name)
		}
		for _, m := range def.Members {
			if !allBelow(all, m) || g.Symbols[m].Kind == Choice {
				return fmt.Errorf("choice %s has a member that is out of range or a choice", def.Name)
			}
		}
	}
	for i, r := range g.Rules {
		switch {
		case !allBelow(all, r.LHS) || !allBelow(all, r.RHS...) || !allBelow(terminals, r.NotBefore...):
			return fmt.Errorf("rule %d has a symbol that is out of range", i)
		case r.LHS < terminals || g.Symbols[r.LHS].Kind == Choice:
			return fmt.Errorf("rule %d derives %s, which is not a nonterminal", i, g.Symbols[r.LHS].Name)
		case r.Going != nil && len(r.Going) != len(r.RHS):
			return fmt.Errorf("rule %d has %d symbols but %d precedences", i, len(r.RHS), len(r.Going))
		}
	}
	return nil
}

func allBelow(limit Symbol, symbols ...Symbol) bool {
	for _, s := range symbols {
		if s < 0 || s >= limit {
			return false
		}
	}
	return true
}

// Productive reports, for each symbol, whether it derives any string of terminals.
func (g *Grammar) Productive() []bool {
	return g.derivable(true)
}

// Nullable reports, for each symbol, whether it derives the empty string.
func (g *Grammar) Nullable() []bool {
	return g.derivable(false)
}

// derivable marks the symbols that derive a string made of terminals, or with
// terminals false, of nothing. Each rule counts the symbols that it still waits for.
func (g *Grammar) derivable(terminals bool) []bool {
	marked := make([]bool, len(g.Symbols))
	var queue []Symbol
	mark := func(s Symbol) {
		if !marked[s] {
			marked[s] = true
			queue = append(queue, s)
		}
	}
	choicesOf := make([][]Symbol, len(g.Symbols))
	for s, def := range g.Symbols {
		if terminals && def.Kind == Terminal {
			mark(Symbol(s))
		}
		for _, m := range def.Members {
			choicesOf[m] = append(choicesOf[m], Symbol(s))
		}
	}
	waiting := make([]int, len(g.Rules))
	uses := make([][]int, len(g.Symbols))
	for i, r := range g.Rules {
		waiting[i] = len(r.RHS)
		if waiting[i] == 0 {
			mark(r.LHS)
		}
		for _, s := range r.RHS {
			uses[s] = append(uses[s], i)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, choice := range choicesOf[queue[i]] {
			mark(choice)
		}
		for _, r := range uses[queue[i]] {
			waiting[r]--
			if waiting[r] == 0 {
				mark(g.Rules[r].LHS)
			}
		}
	}
	return marked
}

// RuleString returns a rule as "LHS: a b c".
func (g *Grammar) RuleString(rule int) string { return g.ItemString(Item{Rule: rule, Dot: -1}) }

// ItemString returns an item as "LHS: a • b c".
func (g *Grammar) ItemString(it Item) string {
	r := g.Rules[it.Rule]
	words := []string{g.Symbols[r.LHS].Name + ":"}
	for _, s := range r.RHS {
		words = append(words, g.Symbols[s].Name)
	}
	if it.Dot >= 0 {
		words = slices.Insert(words, 1+it.Dot, "•")
	}
	return strings.Join(words, " ")
}
