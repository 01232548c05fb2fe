package lower

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// flagCopier answers every test of a flag by copying the rules.
//
// A symbol depends on the flags that it tests, and on those that its children depend on unless it sets
// them itself. It gets one copy for each value of those flags with which the start can reach it:
//
//	Func: 'function' '*' Block:+Yield        Func: 'function' '*' Block+Yield
//	Block: '{' Name '}'                      Block+Yield: '{' Name+Yield '}'
//	Name: Ident | (?! +Yield) 'yield'        Name+Yield: Ident
type flagCopier struct {
	*lowerer
	draftsOf  [][]int
	dependsOn []condition.Bits // By symbol.
	copies    map[flagged]lrcore.Symbol
	// valuesOf lists, by symbol, the flags of its copies.
	valuesOf [][]condition.Bits
	pending  []flagged
}

// flagged is a symbol with the flags that are on for it.
type flagged struct {
	symbol lrcore.Symbol
	on     condition.Bits
}

// copyForFlags leaves no condition that asks about a flag.
func (l *lowerer) copyForFlags() {
	if len(l.flagNames) == 0 {
		return
	}
	c := flagCopier{lowerer: l, draftsOf: l.draftsBySymbol(), copies: map[flagged]lrcore.Symbol{}}
	c.valuesOf = make([][]condition.Bits, len(l.Core.Symbols))
	c.findDependencies()
	for i, start := range l.Core.Starts {
		l.Core.Starts[i] = c.symbolWith(start, 0)
	}
	copied := make([][]draft, len(l.drafts))
	for count := 0; len(c.pending) > 0; c.pending = c.pending[1:] {
		for _, i := range c.draftsOf[c.pending[0].symbol] {
			if d, isPossible := c.draftWith(l.drafts[i], c.pending[0]); isPossible {
				copied[i] = append(copied[i], d)
				count++
			}
		}
		if count > mostRules {
			l.diags.Errorf(l.Spec.Pos, "the flags would need more than %d rules, since each combination that a type can meet needs a copy of it; use fewer", mostRules)
			return
		}
	}
	for _, t := range l.Spec.Types {
		l.isUnused[t] = !t.IsInterface() && c.valuesOf[l.Symbols[t]] == nil
	}
	l.setRules(slices.Concat(copied...))
}

func (c *flagCopier) findDependencies() {
	c.dependsOn = make([]condition.Bits, len(c.Core.Symbols))
	for _, d := range c.drafts {
		for _, test := range d.tests {
			c.dependsOn[d.LHS] |= c.conditions.Flags(test)
		}
	}
	for hasGrown := true; hasGrown; {
		hasGrown = false
		for _, d := range c.drafts {
			before := c.dependsOn[d.LHS]
			for i, symbol := range d.RHS {
				set, _ := c.bitsOf(d.flags[i])
				for _, member := range c.Core.Members(symbol) {
					c.dependsOn[d.LHS] |= c.dependsOn[member] &^ set
				}
			}
			hasGrown = hasGrown || c.dependsOn[d.LHS] != before
		}
	}
}

// bitsOf returns the flags that a list sets, and those of them that it turns on.
func (l *lowerer) bitsOf(flags []tagparse.Flag) (set, on condition.Bits) {
	for _, flag := range flags {
		set |= 1 << l.flagBit(flag.Name)
		if flag.IsOn {
			on |= 1 << l.flagBit(flag.Name)
		}
	}
	return set, on
}

// draftWith returns a draft as it is in one copy of its symbol, unless a test rules it out there.
func (c *flagCopier) draftWith(d draft, owner flagged) (_ draft, isPossible bool) {
	d = d.clone()
	for i, test := range d.tests {
		d.tests[i] = c.conditions.WithFlags(test, owner.on)
	}
	if slices.Contains(d.tests, condition.Never) {
		return draft{}, false
	}
	d.LHS = c.copies[owner]
	for i, symbol := range d.RHS {
		set, on := c.bitsOf(d.flags[i])
		d.RHS[i] = c.symbolWith(symbol, owner.on&^set|on)
	}
	return d, true
}

// symbolWith returns the copy of any symbol for some flags.
func (c *flagCopier) symbolWith(symbol lrcore.Symbol, on condition.Bits) lrcore.Symbol {
	members := slices.Clone(c.Core.Members(symbol))
	for i, member := range members {
		if c.Core.Symbols[member].Kind != lrcore.Terminal {
			members[i] = c.copyOf(flagged{member, on & c.dependsOn[member]})
		}
	}
	return c.choiceInPlaceOf(symbol, members)
}

// copyOf returns the copy of a nonterminal. The first is the symbol itself.
func (c *flagCopier) copyOf(f flagged) lrcore.Symbol {
	if _, isKnown := c.copies[f]; isKnown {
		return c.copies[f]
	}
	c.copies[f] = f.symbol
	if values := c.valuesOf[f.symbol]; values != nil {
		c.copies[f] = c.addCopy(f.symbol, c.difference(values[0], f.on))
	}
	c.valuesOf[f.symbol] = append(c.valuesOf[f.symbol], f.on)
	c.pending = append(c.pending, f)
	return c.copies[f]
}

// difference spells the flags that have changed, as in "+Yield-Await".
func (c *flagCopier) difference(from, to condition.Bits) (text string) {
	for bit, name := range c.flagNames {
		if (from^to)>>bit&1 == 1 {
			text += tagparse.Flag{Name: name, IsOn: to>>bit&1 == 1}.String()
		}
	}
	return text
}

// fieldsOfFlags returns the fields of a struct that its flags follow, as in @@:Yield=Generator.
func fieldsOfFlags(t *tagparse.Type) (fields []*tagparse.Field) {
	for e := range t.Body.All() {
		for _, flag := range e.Flags {
			if flag.Like != nil && !slices.Contains(fields, flag.Like) {
				fields = append(fields, flag.Like)
			}
		}
	}
	return fields
}

// followFields notes which of those have captured by a step, and so gives each of its flags a value.
func (s *step) followFields(from *step, fields []*tagparse.Field) {
	if s.isEnd() {
		return
	}
	for _, f := range fields {
		if f == s.to.into || slices.Contains(from.captured, f) {
			s.captured = append(s.captured, f)
		}
	}
	for _, flag := range s.to.expr.Flags {
		s.flags = append(s.flags, tagparse.Flag{Name: flag.Name, IsOn: flag.IsOn || slices.Contains(s.captured, flag.Like)})
	}
}
