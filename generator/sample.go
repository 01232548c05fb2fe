package generator

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/internal/interp"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// Sample returns n random sentences of the first start type. Together they take every
// alternative of the grammar, or a warning says what they leave out.
func Sample(spec *tagparse.Spec, n int, seed uint64) ([]string, tagparse.Diagnostics) {
	g, a, diags := analyse(spec)
	if diags.Failed() {
		return nil, diags.Sorted()
	}
	random := rand.New(rand.NewPCG(seed, 0))
	s := sampler{Grammar: g, automaton: a, speller: spell.New(g, random).Asking(a), invents: map[lrcore.Symbol]bool{}}
	s.coverage = newCoverage(g, random, func(t lrcore.Symbol) bool {
		s.invents[t] = s.speller.CanInvent(t)
		return s.invents[t] && !g.Scanner.Tokens[t].Shadow
	})
	var sentences []string
	// Precedence, modes and conversions rule some draws out. Short ones get through most often.
	const mostSpare, mostFailures, patience = 60, 2000, 10
	seen := map[string]bool{}
	for failures := 0; len(sentences) < n && failures < mostFailures; failures++ {
		text, tree := s.draw(random.IntN(1 + mostSpare>>(failures%patience)))
		if s.HasAims() {
			failures = min(failures, mostFailures/2+failures%patience) // Each aim has its own limit.
		}
		if tree == nil {
			continue
		}
		if isNew := s.cover(tree); isNew || !s.HasAims() && (!seen[text] || failures >= patience) || failures >= mostFailures/2 {
			sentences, seen[text], failures = append(sentences, text), true, -1
		}
	}
	if len(sentences) < n {
		diags.Errorf(spec.Pos, "only %d sentences of %s could be made; precedence, the scanner or a conversion rules out most", len(sentences), spec.Starts[0].Name)
	}
	return sentences, append(diags, s.omissions(len(sentences))...).Sorted()
}

type sampler struct {
	*coverage
	*lower.Grammar
	automaton *lrcore.Automaton
	speller   *spell.Speller
	invents   map[lrcore.Symbol]bool
}

// draw returns a text that the parser accepts, and its tree, or nil.
func (s *sampler) draw(spare int) (string, *explain.Tree) {
	start, tokens := s.Draw(spare)
	tree := s.parse(tokens)
	if start < 0 || tree == nil || s.fillsTwice(tree, nil) {
		return "", nil
	}
	slots := s.tokenSlots(nil, tree)
	sentence, err := s.speller.Spell(tokens, func(i int, text string) bool {
		// A sign is no number alone, so literals are checked only once they are joined.
		return s.Scanner.Tokens[tokens[i]].Text != "" || converts(slots[i], text)
	})
	tree = s.parse(sentence.Tokens)
	if err != nil || tree == nil || s.fillsTwice(tree, nil) {
		return "", nil
	}
	slots = s.tokenSlots(nil, tree)
	for i := 0; i < len(slots); {
		slot, text := slots[i], sentence.Words[i]
		for i++; i < len(slots) && isNumber(slot.Into) && slots[i].Into == slot.Into && slot.Into.Target.Repeats && slot.Into.Target.List == nil; i++ {
			text += sentence.Words[i]
		}
		if !converts(slot, text) {
			return "", nil
		}
	}
	return sentence.Text(0, len(sentence.Words)), tree
}

// parse returns a tree of some tokens, or nil if the parser would refuse them.
func (s *sampler) parse(tokens []lrcore.Symbol) *explain.Tree {
	if len(s.automaton.Forks) == 0 {
		tree, _ := explain.Parse(s.automaton, 0, tokens)
		return tree
	}
	runs := interp.Runs(s.automaton, 0, tokens)
	if len(runs) > 1 {
		runs = slices.DeleteFunc(runs, func(run interp.Run) bool { return !run.IsPreferred })
	}
	if len(runs) == 0 || len(runs) > 1 && !s.Spec.PreferFirst {
		return nil
	}
	var trees []*explain.Tree
	for _, action := range runs[0].Actions {
		tree := &explain.Tree{Rule: -1}
		switch {
		case action.Kind == lrcore.Reduce:
			rule := s.Core.Rules[action.Index]
			first := len(trees) - len(rule.RHS)
			tree = &explain.Tree{Symbol: rule.LHS, Rule: action.Index, Children: slices.Clone(trees[first:])}
			trees = trees[:first]
		case action.AsFallback:
			tree.Symbol, tokens = s.Core.Symbols[tokens[0]].Fallback, tokens[1:]
		default:
			tree.Symbol, tokens = tokens[0], tokens[1:]
		}
		trees = append(trees, tree)
	}
	return trees[0]
}

// tokenSlots appends the slot that takes each token of a tree.
func (s *sampler) tokenSlots(slots []lower.Slot, tree *explain.Tree) []lower.Slot {
	for i, child := range tree.Children {
		if child.Rule < 0 {
			slots = append(slots, s.Productions[tree.Rule].Slots[i])
		} else {
			slots = s.tokenSlots(slots, child)
		}
	}
	return slots
}

// fillsTwice reports whether a tree gives a second node to a field that holds one. For a tail, filled are those that have theirs.
func (s *sampler) fillsTwice(tree *explain.Tree, filled []*tagparse.Field) bool {
	if tree.Rule < 0 || s.Spec.KeepsLast {
		return false
	}
	p := s.Productions[tree.Rule]
	for i, slot := range p.Slots {
		if slices.Contains(filled, slot.Into) || s.fillsTwice(tree.Children[i], nil) {
			return true
		}
		if lower.IsSingleInLoop(slot.Into) {
			filled = append(filled, slot.Into)
		}
	}
	return p.HasTail && s.fillsTwice(tree.Children[len(p.Slots)], filled)
}

func isNumber(f *tagparse.Field) bool {
	return f != nil && f.Target.Kind >= tagparse.IntoInt && f.Target.Kind <= tagparse.IntoFloat
}

// converts reports whether a slot can take a text, as far as that does not depend on the user's functions.
func converts(slot lower.Slot, text string) bool {
	if t := slot.Text.Transform; t != nil && t.Func != nil {
		return true
	} else if t != nil && !t.Upper {
		var err error
		if text, err = support.Unquote(text); err != nil {
			return false
		}
	}
	if !isNumber(slot.Into) {
		return true
	}
	target := slot.Into.Target
	return support.IsNumber(text, target.Kind == tagparse.IntoFloat, target.Kind == tagparse.IntoUint, lower.BitSize(target.Base))
}

// omissions warns of what the sentences leave out, and of what may reject them.
func (s *sampler) omissions(n int) (diags tagparse.Diagnostics) {
	var checkers, missed []string
	note := func(list *[]string, name string) {
		if !slices.Contains(*list, name) {
			*list = append(*list, name)
		}
	}
	for i, p := range s.Productions {
		for j, slot := range p.Slots {
			if t := s.Core.Members(s.Core.Rules[i].RHS[j]); slot.Node == nil {
				diags = append(diags, s.uninvented(t)...)
			}
			if t := slot.Text.Transform; t != nil && t.Func != nil {
				note(&checkers, t.Func.Name())
			} else if slot.Into != nil && (slot.Into.Target.Kind == tagparse.IntoCapturer || slot.Into.Target.Kind == tagparse.IntoUnmarshaler) {
				note(&checkers, slot.Into.Name())
			}
		}
	}
	if s.Spec.Lexicon.Lexer != nil {
		note(&checkers, s.Spec.Lexicon.Lexer.Name())
	}
	if checkers != nil {
		diags.Warnf(s.Spec.Pos, "the sentences follow the patterns alone, so your own code may reject some: %s", strings.Join(checkers, ", "))
	}
	uncovered := s.Uncovered()
	for _, a := range uncovered {
		if a.Rule >= 0 {
			note(&missed, s.Productions[a.Rule].Type.Name)
		} else if kind := s.Core.Symbols[a.Member].Kind; kind != lrcore.Tail && (kind != lrcore.Terminal || !s.hasTwin(a, uncovered)) {
			note(&missed, s.Core.Symbols[s.originals[a.Member]].Name)
		}
	}
	if missed != nil {
		const most = 10
		diags.Warnf(s.Spec.Pos, "these %d sentences leave out some uses of %s; ask for more, unless precedence or the scanner rules them out", n, strings.Join(missed[:min(len(missed), most)], ", "))
	}
	return diags
}

// hasTwin reports whether a literal stands in its choice as a keyword of another class too. Only one is scanned there.
func (s *sampler) hasTwin(a explain.Alternative, uncovered []explain.Alternative) bool {
	text := s.Scanner.Tokens[a.Member].Text
	return text != "" && slices.ContainsFunc(s.Core.Members(a.Symbol), func(m lrcore.Symbol) bool {
		isTwin := s.Core.Symbols[m].Kind == lrcore.Terminal && s.Scanner.Tokens[m].Text == text && s.Scanner.Tokens[m].IsImplied == s.Scanner.Tokens[a.Member].IsImplied
		return isTwin && !slices.Contains(uncovered, explain.Alternative{Symbol: a.Symbol, Rule: -1, Member: m})
	})
}

func (s *sampler) uninvented(tokens []lrcore.Symbol) (diags tagparse.Diagnostics) {
	for _, t := range tokens {
		i := slices.IndexFunc(s.Scanner.Rules, func(r lower.Rule) bool { return r.Class == s.Scanner.Tokens[t].Class && r.Scan != nil })
		if !s.invents[t] && i >= 0 {
			rule := s.Scanner.Rules[i]
			diags.Warnf(rule.Pos, "no sentence has a %s, since only the function %s knows what one is", rule.Class.Name, rule.Scan.Name())
		} else if !s.invents[t] {
			diags.Warnf(s.Spec.Pos, "no sentence has %s, since no text was found that is scanned as it", s.Core.Symbols[s.originals[t]].Name)
		}
	}
	return diags
}
