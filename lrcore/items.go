package lrcore

import "slices"

// item is an index into grammar.items. The items of a rule are consecutive, so
// moving the dot is adding one.
type item int32

const (
	noItem   item   = -1
	noSymbol Symbol = -1
)

type itemInfo struct {
	rule, dot    int32
	next         Symbol // noSymbol at the end of the rule
	restNullable bool
}

// grammar is a Grammar, augmented and indexed.
type grammar struct {
	*Grammar
	terminals  int
	accept     Symbol
	items      []itemInfo
	startItems []item
	heads      [][]item   // The first item of each productive rule of a symbol.
	members    [][]Symbol // The productive members of a symbol.
	nullable   []bool
	keywords   []Symbol        // The terminals that have a fallback.
	starters   *solver[Symbol] // See leftCorners.
	exclusions *exclusions
	tailUses   map[Symbol][]item // The items that stand before each tail.
}

// index adds the rules for $accept to a copy of a grammar, and numbers its items.
func index(source *Grammar) *grammar {
	augmented := *source
	augmented.Symbols = slices.Clip(source.Symbols)
	augmented.Rules = slices.Clip(source.Rules)
	g := &grammar{Grammar: &augmented, terminals: source.Terminals()}
	g.accept = g.Add(SymbolDef{Name: "$accept", Kind: Nonterminal})
	for _, start := range g.Starts {
		g.Rules = append(g.Rules, Rule{LHS: g.accept, RHS: []Symbol{start, End}})
	}
	g.nullable = g.Nullable()
	productive := g.Productive()
	useless := func(s Symbol) bool { return !productive[s] }
	g.members = make([][]Symbol, len(g.Symbols))
	for s, def := range g.Symbols {
		g.members[s] = slices.DeleteFunc(slices.Clone(g.Members(Symbol(s))), useless)
		if def.Fallback != End {
			g.keywords = append(g.keywords, Symbol(s))
		}
	}
	g.heads = make([][]item, len(g.Symbols))
	for i, r := range g.Rules {
		head := g.addItems(i)
		if r.LHS == g.accept {
			g.startItems = append(g.startItems, head)
		} else if !slices.ContainsFunc(r.RHS, useless) {
			g.heads[r.LHS] = append(g.heads[r.LHS], head)
		}
	}
	g.indexTails()
	g.starters = newSolver(g.newSet, g.leftCorners)
	g.exclusions = newExclusions(g)
	return g
}

func (g *grammar) addItems(rule int) (head item) {
	head = item(len(g.items))
	rhs := g.Rules[rule].RHS
	nullableFrom := len(rhs) // The symbols from here on are nullable.
	for nullableFrom > 0 && g.nullable[rhs[nullableFrom-1]] {
		nullableFrom--
	}
	for dot := 0; dot <= len(rhs); dot++ {
		info := itemInfo{rule: int32(rule), dot: int32(dot), next: noSymbol, restNullable: dot >= nullableFrom}
		if dot < len(rhs) {
			info.next = rhs[dot]
		}
		g.items = append(g.items, info)
	}
	return head
}

// leftCorners is the equation for the tokens that start s with no reduction before them.
func (g *grammar) leftCorners(s Symbol, own tokenSet) []Symbol {
	if g.isTerminal(s) {
		own.add(s)
	}
	if g.Symbols[s].Kind == Choice {
		return g.members[s]
	}
	var firsts []Symbol
	for _, head := range g.heads[s] {
		if next := g.items[head].next; next != noSymbol {
			firsts = append(firsts, next)
		}
	}
	return firsts
}

func (g *grammar) newSet() tokenSet { return newTokenSet(g.terminals) }

func (g *grammar) isTerminal(s Symbol) bool { return int(s) < g.terminals }

func (g *grammar) rule(it item) *Rule { return &g.Rules[g.items[it].rule] }

func (g *grammar) isHead(it item) bool { return g.items[it].dot == 0 }

func (g *grammar) export(it item) Item {
	return Item{Rule: int(g.items[it].rule), Dot: int(g.items[it].dot)}
}
