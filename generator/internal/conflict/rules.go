package conflict

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/lrcore/explain"
	"github.com/lrtag/lrtag/lrcore/yacc"
	"github.com/lrtag/lrtag/tagparse"
)

// InRules explains the conflicts of a yacc file, whose automaton was built with the options.
func InRules(file *yacc.File, a *lrcore.Automaton, options lrcore.Options) tagparse.Diagnostics {
	e := explainer{source: rules{file}, automaton: a, options: options, chooser: "the table"}
	return e.explain()
}

// rules is the source for a yacc file.
type rules struct{ *yacc.File }

func (r rules) build(options lrcore.Options) (*lrcore.Automaton, error) {
	return lrcore.Build(r.Grammar, options)
}

func (r rules) flagsOf(lrcore.Conflict) []string { return nil }

func (r rules) symbolName(t lrcore.Symbol) string { return r.Grammar.Symbols[t].Name }

func (r rules) group(conflicts []lrcore.Conflict) []*cause {
	return groupBy(conflicts, func(c lrcore.Conflict) string { return fmt.Sprint(c.Reduces, len(c.Shifts) > 0) })
}

func (r rules) ending(_ lrcore.Conflict, rule int) side {
	return r.side(lrcore.Item{Rule: rule, Dot: len(r.Grammar.Rules[rule].RHS)}, "reduce ")
}

func (r rules) goingOn(it lrcore.Item, _ *explain.Tree, _ int) side {
	if it.Rule >= len(r.RulePos) {
		return side{r.RulePos[0], "$accept", []string{"shift, at the start", "accept"}[it.Dot]}
	}
	return r.side(it, "shift ")
}

func (r rules) side(it lrcore.Item, verb string) side {
	return side{r.RulePos[it.Rule], r.Grammar.Symbols[r.Grammar.Rules[it.Rule].LHS].Name, verb + r.Grammar.ItemString(it)}
}

// spell writes a character or an alias as its text. Other tokens have only their names.
func (r rules) spell(tokens []lrcore.Symbol) spell.Sentence {
	s := spell.Sentence{Tokens: tokens, Gaps: slices.Repeat([]string{" "}, len(tokens))}
	for i, t := range tokens {
		name := r.Grammar.Symbols[t].Name
		if text, err := strconv.Unquote(name); err == nil && strings.TrimSpace(text) != "" && strconv.CanBackquote(text) {
			name = text
		}
		s.Words = append(s.Words, name)
		if i == len(tokens)-1 {
			s.Gaps[i] = ""
		}
	}
	return s
}

func (r rules) node(tree *explain.Tree, sentence spell.Sentence, inFull bool) *node {
	at := 0
	var convert func(*explain.Tree) *node
	convert = func(tree *explain.Tree) *node {
		n := &node{label: r.Grammar.Symbols[tree.Symbol].Name, from: at, isToken: tree.Rule < 0}
		if n.isToken {
			n.label = quote(sentence.Words[at])
			at++
		} else if inFull {
			n.label += fmt.Sprintf(" at %d:%d", r.RulePos[tree.Rule].Line, r.RulePos[tree.Rule].Column)
		}
		for _, child := range tree.Children {
			n.children = append(n.children, convert(child))
		}
		n.to = at
		// A ladder of precedence levels would be twenty lines that say nothing.
		if !inFull && n.isUnit() && n.children[0].isUnit() && n.children[0].children[0].isUnit() {
			skipped := n.children[0]
			skipped.label = "…"
			skipped.children = skipped.children[0].children
		}
		return n
	}
	return convert(tree)
}

func (n *node) isUnit() bool { return len(n.children) == 1 && !n.children[0].isToken }

func (r rules) remedies(c *cause) (lines []string) {
	if c.needs > 0 {
		lines = append(lines, fmt.Sprintf("Remedy: -k %d would do.", c.needs))
	}
	if n := len(c.conflicts); n > 1 {
		lines = append(lines, fmt.Sprintf("The same rules end in %d conflicts.", n))
	}
	return lines
}
