package conflict

import (
	"fmt"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/tagparse"
)

// party is a side in a message.
type party struct {
	side
	// tree is the index of its tree in the example, or -1.
	tree   int
	chosen bool
}

func (e *explainer) parties(c *cause) (parties []party) {
	add := func(s side, which int, chosen bool) {
		tree := slices.Index(c.sides[:], which)
		if !slices.ContainsFunc(parties, func(p party) bool { return p.side == s && (p.tree == tree || tree < 0) }) {
			parties = append(parties, party{s, tree, chosen && e.chooser != ""})
		}
	}
	chosen := e.chosenSide(c.shown)
	for _, rule := range c.shown.Reduces {
		add(e.ending(c.shown, rule), rule, rule == chosen)
	}
	var example *explain.Tree
	if c.sides[1] == explain.Shift {
		example = c.example.Trees[1]
	}
	for _, it := range c.shown.Shifts {
		add(e.goingOn(it, example, c.example.At[1]), explain.Shift, chosen == explain.Shift)
	}
	return parties
}

// chosenSide returns the rule by which the table reduces on the lookahead of a conflict, or [explain.Shift].
func (e *explainer) chosenSide(c lrcore.Conflict) int {
	if len(c.Shifts) == 0 {
		return c.Reduces[0]
	}
	action := e.automaton.States[c.State].On(c.Lookahead[0])
	for i := 1; action.Kind == lrcore.Peek && i < len(c.Lookahead); i++ {
		action = e.automaton.Peeks[action.Index].On(c.Lookahead[i])
	}
	if action.Kind == lrcore.Reduce {
		return action.Index
	}
	return explain.Shift
}

func (e *explainer) message(c *cause) tagparse.Diagnostic {
	parties := e.parties(c)
	var sentences [2]spell.Sentence
	for i, tree := range c.example.Trees {
		if tree != nil {
			sentences[i] = e.spell(tree.Tokens())
		}
	}
	lines := []string{e.headline(c, parties, sentences[0]), e.place(c, sentences)}
	for i, p := range parties {
		line := "  " + shortPosition(p.pos) + ": " + p.does
		if p.tree >= 0 && c.example.Verdict == explain.Ambiguous {
			line += []string{" (left tree)", " (right tree)"}[p.tree]
		}
		if p.chosen {
			line += "; " + e.chooser + " chooses this"
		}
		lines = append(lines, line)
		isLast := i+1 == len(parties) || parties[i+1].tree != p.tree
		if p.tree >= 0 && c.example.Verdict != explain.Ambiguous && c.example.Trees[p.tree] != nil && isLast {
			lines = append(lines, "    as in "+quote(whole(sentences[p.tree])))
		}
	}
	if c.example.Verdict == explain.Ambiguous {
		lines = append(lines, e.drawing(c.example.Trees, sentences[0])...)
	}
	if c.shown.Exhausted {
		lines = append(lines, "The search for lookahead exhausted its step budget here; a smaller -k leaves it less to do.")
	}
	lines = append(lines, e.remedies(c)...)
	return tagparse.Diagnostic{Pos: parties[0].pos, Message: strings.Join(lines, "\n\t")}
}

func (e *explainer) headline(c *cause, parties []party, sentence spell.Sentence) string {
	var names []string
	for _, p := range parties {
		if !slices.Contains(names, p.name) {
			names = append(names, p.name)
		}
	}
	tooFew := tokensAre(e.options.K) + " too few to decide on " + listed(names)
	switch {
	case c.example.Verdict == explain.Ambiguous:
		return fmt.Sprintf("ambiguous: %s has two trees, through %s", quote(whole(sentence)), listed(names))
	case e.options.Leftmost && len(c.shown.Shifts) > 0 && e.chosenSide(c.shown) != explain.Shift && !c.shown.Exhausted:
		// The automaton has no states for the later alternative, so there is no second tree to draw.
		return "ambiguous: two alternatives match the same text, through " + listed(names)
	case c.example.Verdict == explain.Unambiguous || c.needs > 0:
		return "needs more lookahead: " + tooFew
	case c.example.Verdict == explain.Merged && e.options.Method == lrcore.LALR:
		return "conflict on " + listed(names) + ", though no input leaves both sides open; -method minimal may have none"
	case c.example.Verdict == explain.Merged:
		return "conflict on " + listed(names) + ", though precedence later rules out one side"
	}
	return "conflict: " + tooFew + ", and the search for an input with two trees ran out of steps"
}

// place says where in the example the parser must choose.
func (e *explainer) place(c *cause, sentences [2]spell.Sentence) string {
	i := slices.IndexFunc(c.example.Trees[:], func(t *explain.Tree) bool { return t != nil })
	if i < 0 {
		return "Before " + e.tokenName(c.shown.Lookahead[0], "") + ", for which no example was found:"
	}
	at := c.example.At[i]
	next := ""
	if at < len(sentences[i].Words) {
		next = sentences[i].Words[at]
	}
	before := e.tokenName(c.shown.Lookahead[0], next) + ":"
	switch {
	case c.example.Verdict == explain.Merged:
		return "Before " + before
	case at == 0:
		return "At the start, before " + before
	}
	return "After " + quote(sentences[i].Text(0, at)) + ", before " + before
}

func (e *explainer) tokenName(t lrcore.Symbol, text string) string {
	switch {
	case e.symbolName(t) == e.symbolName(lrcore.End):
		return "the end of input"
	case text == "":
		return e.symbolName(t)
	}
	return quote(text)
}

func whole(s spell.Sentence) string { return s.Text(0, len(s.Words)) }

func quote(text string) string {
	if text == "" || strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) || r == '`' }) {
		return strconv.Quote(text)
	}
	return "`" + text + "`"
}

func shortPosition(pos token.Position) string {
	pos.Filename = filepath.Base(pos.Filename)
	return pos.String()
}

func listed(names []string) string {
	const most = 4 // So that a headline stays one line.
	if len(names) > most {
		names = append(names[:most-1:most-1], fmt.Sprint(len(names)-most+1, " more"))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return names[0]
}
