package generator

import (
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/internal/interp"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// hiding is an overlap that matters: an input is rejected, since a text in it is scanned as the class that cannot stand there.
type hiding struct {
	lower.Overlap
	text, input string
}

// findHidings returns one for each pair of classes for which it finds such an input.
func findHidings(g *lower.Grammar, a *lrcore.Automaton) (found []hiding) {
	const mostStates = 20 // Each costs a search, and the first nearly always has an example.
	var finder *explain.Explainer
	for _, o := range g.Overlaps() {
		states := statesThatShiftOnly(g, a, o.HiddenClass)
		if len(states) == 0 || slices.ContainsFunc(found, func(h hiding) bool { return h.HiddenClass == o.HiddenClass }) {
			continue
		}
		text, ok := g.Scanner.HiddenText(o)
		if !ok {
			continue
		}
		if finder == nil {
			finder = explain.New(a)
		}
		h := hiding{Overlap: o, text: text}
		for _, at := range states[:min(len(states), mostStates)] {
			if h.findInput(g, a, finder.Through(at.state, at.token)) {
				found = append(found, h)
				break
			}
		}
	}
	return found
}

// shift is a state that shifts a token.
type shift struct {
	state int
	token lrcore.Symbol
}

// statesThatShiftOnly returns those that shift a hidden class, but not the one that hides it.
func statesThatShiftOnly(g *lower.Grammar, a *lrcore.Automaton, pair lower.HiddenClass) (shifts []shift) {
	forms := g.Scanner.GapForms(pair.Class.Symbol)
	for id, state := range a.States {
		isShifted := func(t lrcore.Symbol) bool {
			return slices.ContainsFunc(a.Moves(state.On(t)), func(move lrcore.Action) bool { return move.Kind == lrcore.Shift })
		}
		for _, t := range forms {
			if isShifted(t) && !isShifted(g.Scanner.AfterGap(pair.By.Symbol, g.Scanner.Tokens[t].Gap)) {
				shifts = append(shifts, shift{id, t})
			}
		}
	}
	return shifts
}

// findInput looks among some sentences for one that fails where the hidden class is replaced by the other.
func (h *hiding) findInput(g *lower.Grammar, a *lrcore.Automaton, sentences [][]lrcore.Symbol) bool {
	s := g.Scanner
	for _, tokens := range sentences {
		for start := range g.Core.Starts {
			prefix := interp.Start(a, start, nil)
			for i, t := range tokens {
				misread := slices.Clone(tokens)
				misread[i] = s.AfterGap(h.By.Symbol, s.Tokens[t].Gap)
				next := prefix.After(t)
				if s.Plain(t) == h.Class.Symbol && next.IsViable() && !prefix.After(misread[i]).IsViable() && h.spell(g, a, misread, i) {
					return true
				}
				prefix = next
			}
		}
	}
	return false
}

// spell writes the input, with the hidden text at an index. It stops there if the rest cannot be written.
func (h *hiding) spell(g *lower.Grammar, a *lrcore.Automaton, tokens []lrcore.Symbol, at int) bool {
	for _, length := range []int{len(tokens), at + 1} {
		if sentence, err := spell.New(g, nil).Asking(a).SpellWith(tokens[:length], at, h.text); err == nil {
			h.input = sentence.Text(0, len(sentence.Words))
			return true
		}
	}
	return false
}

// withHidings returns the grammar whose syntax errors tell of hidden classes, and some diagnostics with a warning for each.
// A pattern that is never scanned has its warning already, which gains the cure.
func withHidings(g *lower.Grammar, hidings []hiding, diags tagparse.Diagnostics) (*lower.Grammar, tagparse.Diagnostics) {
	told, scanner := *g, *g.Scanner
	told.Scanner = &scanner
	diags = slices.Clone(diags)
	for i, h := range hidings {
		scanner.Hidden = append(scanner.Hidden, h.HiddenClass)
		if slices.ContainsFunc(hidings[:i], func(other hiding) bool { return other.Class == h.Class }) {
			continue
		}
		cure := "scan each class only where the grammar can take it: " + contextualFor(h.Class, hidings)
		if at := slices.IndexFunc(diags, func(d tagparse.Diagnostic) bool { return d.Pos == h.Rule.Pos }); h.IsTotal && at >= 0 {
			diags[at].Message += ". Or " + cure
			continue
		}
		diags.Warnf(h.Rule.Pos, "%s hides %s: in %#q, %#q is scanned as %[1]s, though only %[2]s can stand there; %[5]s", h.By.Name, h.Class.Name, h.input, h.text, cure)
	}
	return &told, diags
}

// contextualFor returns the directive for a class and all that hide it.
func contextualFor(class *lower.Class, hidings []hiding) string {
	var names []string
	for _, h := range hidings {
		if h.Class == class {
			names = append(names, h.By.Name)
		}
	}
	if class.Contextual == 0 {
		names = append(names, class.Name)
	}
	return "//lrtag:contextual " + strings.Join(names, " ")
}
