package conflict

import (
	"fmt"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/settle"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// InTypes explains the conflicts of a package, whose automaton was built with the
// options. Under prefer first they are the choices that this makes.
func InTypes(g *lower.Grammar, a *lrcore.Automaton, options lrcore.Options) tagparse.Diagnostics {
	e := explainer{source: &structs{Grammar: g, automaton: a, options: options}, automaton: a, options: options}
	if g.Spec.PreferFirst && !g.Spec.LookaheadAny {
		e.chooser = "prefer first"
	}
	return e.explain()
}

// structs is the source for tagged types.
type structs struct {
	*lower.Grammar
	automaton *lrcore.Automaton
	options   lrcore.Options
	mended    *mended
	leftmost  *lrcore.Automaton // The automaton under prefer first, once a remedy has needed it.
	trials    int               // The builds that tryEdits has made.
}

func (s *structs) build(options lrcore.Options) (*lrcore.Automaton, error) {
	return settle.Build(s.Grammar, options)
}

// reducingTypes returns the structs that could end in a conflict.
func reducingTypes(g *lower.Grammar, c lrcore.Conflict) (types []*tagparse.Type) {
	for _, rule := range c.Reduces {
		types = with(types, g.Productions[rule].Type)
	}
	return types
}

// shiftingTypes returns the structs that could go on in a conflict.
func shiftingTypes(g *lower.Grammar, c lrcore.Conflict) (types []*tagparse.Type) {
	for _, it := range c.Shifts {
		if it.Rule < len(g.Productions) {
			types = with(types, g.Productions[it.Rule].Type)
		}
	}
	return types
}

func with[T comparable](set []T, element T) []T {
	if slices.Contains(set, element) {
		return set
	}
	return append(set, element)
}

func names(types []*tagparse.Type) (list []string) {
	for _, t := range types {
		list = append(list, t.Name)
	}
	return list
}

func (s *structs) group(conflicts []lrcore.Conflict) []*cause {
	byFlags, rest := s.causesByFlags(conflicts)
	byPrecedence, rest := s.lackingPrecedence(rest)
	return slices.Concat(byFlags, byPrecedence, groupBy(rest, func(c lrcore.Conflict) string {
		key := slices.Sorted(slices.Values(names(reducingTypes(s.Grammar, c))))
		return fmt.Sprint(key, len(c.Shifts) > 0 && len(key) == 1)
	}))
}

func (s *structs) ending(c lrcore.Conflict, rule int) side {
	p := s.Productions[rule]
	if len(p.Slots) == 0 && p.HasTail {
		return side{p.Type.Body.Pos, p.Type.Name, p.Type.Name + " can end"}
	}
	if len(p.Slots) == 0 {
		return side{p.Type.Body.Pos, p.Type.Name, p.Type.Name + " can be empty"}
	}
	slot := p.Slots[len(p.Slots)-1]
	for _, other := range c.Reduces {
		if rival := s.Productions[other]; other != rule && rival.Type == p.Type {
			// Two ways through one struct are told by the last field in which they differ.
			back := 1
			for back < min(len(p.Slots), len(rival.Slots)) && p.Slots[len(p.Slots)-back].Pos == rival.Slots[len(rival.Slots)-back].Pos {
				back++
			}
			if own := p.Slots[len(p.Slots)-back]; back > 1 || p.HasTail {
				return side{own.Pos, own.Field.Name(), p.Type.Name + " can end, having matched " + own.Field.Name()}
			}
		}
	}
	return side{slot.Pos, slot.Field.Name(), p.Type.Name + " can end after " + slot.Field.Name()}
}

func (s *structs) goingOn(it lrcore.Item, example *explain.Tree, at int) side {
	switch isStart := it.Rule >= len(s.Productions); {
	case isStart && it.Dot > 0:
		return side{s.Spec.Pos, "the end of input", "the input can end"}
	case isStart && example == nil:
		return side{s.Spec.Pos, "the start", "the input can begin"}
	case isStart:
		slot := s.slotOf(example, at)
		return side{slot.Pos, slot.Field.Name(), slot.Field.Owner.Name + " can begin with " + slot.Field.Name()}
	}
	p := s.Productions[it.Rule]
	slot := p.Slots[it.Dot]
	return side{slot.Pos, slot.Field.Name(), p.Type.Name + " can go on with " + slot.Field.Name()}
}

// slotOf returns the slot that takes the token at an index of a tree.
func (s *structs) slotOf(tree *explain.Tree, at int) lower.Slot {
	i := 0
	for ; at >= len(tree.Children[i].Tokens()); i++ {
		at -= len(tree.Children[i].Tokens())
	}
	if tree.Children[i].Rule < 0 {
		return s.Productions[tree.Rule].Slots[i]
	}
	return s.slotOf(tree.Children[i], at)
}

func (s *structs) spell(tokens []lrcore.Symbol) spell.Sentence {
	speller := spell.New(s.Grammar, nil)
	if s.automaton != nil {
		speller.Asking(s.automaton)
	}
	sentence, _ := speller.Spell(tokens, nil) // Its best effort still shows the conflict.
	return sentence
}

func (s *structs) symbolName(t lrcore.Symbol) string { return s.Core.Symbols[s.Scanner.Plain(t)].Name }

// node draws a struct with its tails written out, as the fields that they fill.
func (s *structs) node(tree *explain.Tree, sentence spell.Sentence, inFull bool) *node {
	at := 0
	var convert func(*explain.Tree) *node
	convert = func(tree *explain.Tree) *node {
		n := &node{from: at, isToken: tree.Rule < 0}
		if n.isToken {
			n.label = quote(sentence.Words[at])
			if sentence.Words[at] == "" {
				n.label = s.symbolName(tree.Symbol)
			}
			at++
		}
		for part := tree; part.Rule >= 0; part = part.Children[len(part.Children)-1] {
			p := s.Productions[part.Rule]
			n.label = p.Type.Name
			for i, slot := range p.WrittenSlots() {
				child := convert(part.Children[i])
				child.slot = slot
				if inFull {
					child.role = fmt.Sprintf("%s at %d:%d: ", slot.Field.Path.Last().Name(), slot.Pos.Line, slot.Pos.Column)
				} else if slot.Into != nil {
					child.role = slot.Into.Path.Last().Name() + ": "
				}
				n.children = append(n.children, child)
			}
			if !p.HasTail {
				break
			}
		}
		n.to = at
		return n
	}
	return convert(tree)
}
