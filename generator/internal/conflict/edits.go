package conflict

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/generator/internal/spell"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// edit replaces a part of a tag.
type edit struct {
	old *tagparse.Expr
	// with returns the replacement, given the part or its copy.
	with func(old *tagparse.Expr) *tagparse.Expr
}

// mostTrials bounds the builds for remedies by edits, since each takes as long as that of the grammar.
const mostTrials = 8

// tryEdits returns the grammar with some edits and a lexicon, if that has none of the conflicts of a cause and no new one.
func (s *structs) tryEdits(c *cause, edits []edit, lexicon tagparse.Lexicon) *mended {
	if s.trials == mostTrials {
		return nil
	}
	s.trials++
	copied := copySpec(s.Spec)
	copied.spec.Lexicon = lexicon
	for _, e := range edits {
		old := *copied.expr(e.old)
		*copied.expr(e.old) = *e.with(&old)
	}
	m := s.buildCopy(copied)
	if m == nil {
		return nil
	}
	left := m.pairsLeft()
	isKnown := map[typePair]bool{}
	for _, conflict := range s.automaton.Conflicts {
		for _, pair := range typePairs(s.Grammar, conflict) {
			isKnown[pair] = true
		}
	}
	for _, pair := range typePairs(s.Grammar, c.shown) {
		// Those of an operator are left to its own message.
		if len(c.shown.Reduces) == 1 || slices.Contains(reducingTypes(s.Grammar, c.shown), pair.other) && pair.other != pair.reducing {
			delete(isKnown, pair)
		}
	}
	if len(m.automaton.Conflicts) >= len(s.automaton.Conflicts) || slices.ContainsFunc(slices.Collect(maps.Keys(left)), func(p typePair) bool { return !isKnown[p] }) {
		return nil
	}
	return m
}

func editLines(edits []edit) (text string) {
	for _, e := range edits {
		replacement := e.with(e.old)
		written := replacement.String()
		if replacement.Op == tagparse.OpSequence && isOperand(e.old) {
			written = "(" + written + ")"
		}
		text += fmt.Sprintf("\n\t  %s: in %s, replace %s with %s", shortPosition(e.old.Pos), e.old.Field.Name(), e.old, written)
	}
	return text
}

// isOperand reports whether a sequence in place of e needs parentheses.
func isOperand(e *tagparse.Expr) bool {
	parent := parentOf(e)
	return parent != nil && parent.Op != tagparse.OpSequence && parent.Op != tagparse.OpChoice
}

func parentOf(e *tagparse.Expr) *tagparse.Expr {
	for parent := range e.Field.Owner.Body.All() {
		if slices.Contains(parent.Args, e) {
			return parent
		}
	}
	return nil
}

// exprOf returns the token or the @@ of a slot. A capture of that token alone is taken with it.
func exprOf(slot lower.Slot) (found *tagparse.Expr) {
	for e := range slot.Field.Owner.Body.All() {
		if e.Pos == slot.Pos && (e.Op == tagparse.OpToken || e.Op == tagparse.OpNode || e.Op == tagparse.OpNot) {
			if parent := parentOf(e); parent != nil && parent.Op == tagparse.OpCapture {
				return parent
			}
			return e
		}
	}
	return nil
}

func compose(op tagparse.Op, args ...*tagparse.Expr) *tagparse.Expr {
	return &tagparse.Expr{Op: op, Args: args, Field: args[0].Field, Pos: args[0].Pos}
}

// seam is the place between two children of a struct.
type seam struct{ before, after *node }

// seamAt returns the one before the token at an index.
func seamAt(n *node, at int) (seam, bool) {
	for i, child := range n.children {
		switch {
		case child.from < at && at < child.to:
			return seamAt(child, at)
		case child.from == at && child.to > at && i > 0:
			return seam{n.children[i-1], child}, true
		}
	}
	return seam{}, false
}

// insert returns the edit that puts a test into a seam, on the side that is preferred if that has a tag of its own.
func (m seam) insert(isAfterFirst bool, test func(beside *tagparse.Expr) *tagparse.Expr) (edit, bool) {
	edits := []edit{
		{exprOf(m.after.slot), func(old *tagparse.Expr) *tagparse.Expr { return compose(tagparse.OpSequence, test(old), old) }},
		{exprOf(m.before.slot), func(old *tagparse.Expr) *tagparse.Expr { return compose(tagparse.OpSequence, old, test(old)) }},
	}
	if isAfterFirst {
		slices.Reverse(edits)
	}
	for _, e := range edits {
		if e.old != nil && e.old.Field.Grammar != "" {
			return e, true
		}
	}
	return edit{}, false
}

// gapRemedy offers a test of a gap, for a token that goes on with a struct in one tree and starts its neighbour in the other.
// Two signs of one operator, as in '>' '>', count too. It returns "" if no test settles the cause.
func (s *structs) gapRemedy(c *cause) string {
	sentence := s.spell(c.example.Trees[0].Tokens())
	trees := [2]*node{s.node(c.example.Trees[0], sentence, false), s.node(c.example.Trees[1], sentence, false)}
	for at := 1; at < len(sentence.Tokens); at++ {
		for i, tree := range trees {
			joined, isJoined := seamAt(tree, at)
			apart, isApart := seamAt(trees[1-i], at)
			if !isJoined || !isApart || apart.after.isToken || joined.after.slot.Pos == apart.after.slot.Pos {
				continue
			}
			isOneOperator := joined.before.isToken && joined.after.isToken && isSign(sentence.Words[at-1]) && isSign(sentence.Words[at])
			// A list of nodes that had to stay on one line would help nobody.
			staysOnLine := joined.after.isToken || isSign(sentence.Words[at]) || joined.before.isToken && !isSign(sentence.Words[at-1])
			areNeighbours := !apart.before.isToken && staysOnLine && joined.before.slot.Pos != joined.after.slot.Pos
			if isOneOperator || areNeighbours {
				return s.gapRemedyAt(c, sentence, at, joined, apart, isOneOperator)
			}
		}
	}
	return ""
}

func isSign(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsPunct(c) && !unicode.IsSymbol(c) })
}

func (s *structs) gapRemedyAt(c *cause, sentence spell.Sentence, at int, joined, apart seam, isOneOperator bool) string {
	gap := s.lineEndName()
	if isOneOperator || slices.Contains([]string{"(", "["}, sentence.Words[at]) {
		gap = s.skippedAs(" ")
	}
	token := s.Scanner.Tokens[sentence.Tokens[at]]
	if gap == "" || sentence.Words[at] == "" {
		return ""
	}
	noGap := func(beside *tagparse.Expr) *tagparse.Expr {
		return compose(tagparse.OpNotAhead, &tagparse.Expr{Op: tagparse.OpToken, Class: gap, Field: beside.Field, Pos: beside.Pos})
	}
	notJoined := func(beside *tagparse.Expr) *tagparse.Expr {
		next := &tagparse.Expr{Op: tagparse.OpToken, Text: token.Text, Field: beside.Field, Pos: beside.Pos}
		if token.Text == "" {
			next.Class = token.Class.Name
		}
		return compose(tagparse.OpNotAhead, compose(tagparse.OpSequence, noGap(beside), next))
	}
	test, hasTest := joined.insert(false, noGap)
	guard, hasGuard := apart.insert(!apart.before.isToken, notJoined)
	if !hasTest || !hasGuard || test.old == guard.old {
		return ""
	}
	for _, edits := range [][]edit{{test}, {test, guard}} {
		if m := s.tryEdits(c, edits, s.Spec.Lexicon); m != nil {
			return fmt.Sprintf("let the gap decide, so that %s goes on with %s if no %s comes before it, and only then:%s%s",
				quote(sentence.Words[at]), joined.after.slot.Field.Owner.Name, gap, editLines(edits), m.gapCaution(s.options))
		}
	}
	return ""
}

// gapCaution shows a sentence that the suggested test would lose, if the search finds one.
func (m *mended) gapCaution(options lrcore.Options) string {
	_, lost := gapLosses(m.Grammar, m.automaton, options)
	if len(lost) == 0 {
		return ""
	}
	withTest := &structs{Grammar: m.Grammar}
	return "\n\t  This loses " + withTest.quoted(lost[0]) + ", unless you also add //lrtag:lookahead any"
}

// skippedAs returns the name of the skipped class that takes a text, or "".
func (s *structs) skippedAs(text string) string {
	state, length := s.Scanner.DFA.Scan(0, []rune(text))
	if length == 0 || s.Spec.Lexicon.Lexer != nil {
		return ""
	}
	if rule := s.Scanner.Rules[s.Scanner.DFA.States[state].Match]; rule.Skip && rule.Class.Symbol == lrcore.End {
		return rule.Class.Name
	}
	return ""
}

// lineEndName returns what tests for a line end, or "" if line ends are tokens already.
func (s *structs) lineEndName() string {
	if s.skippedAs("\n") == "" || s.Scanner.Layout != nil || s.Spec.Lexicon.Terminator != nil {
		return ""
	}
	return tagparse.LineEnd
}

// impliedRemedy offers an implied terminator, for structs that may end without their semicolon. It returns "" if that does not settle the cause.
func (s *structs) impliedRemedy(c *cause) string {
	const terminator = ";"
	if s.lineEndName() == "" || s.Spec.Lexicon.Implied != nil {
		return ""
	}
	var edits []edit
	for _, t := range s.Spec.Types {
		if t.IsInterface() || t.Body.Op != tagparse.OpSequence || len(t.Body.Args) == 0 {
			continue
		}
		if last := t.Body.Args[len(t.Body.Args)-1]; last.Op == tagparse.OpOptional && last.Args[0].Text == terminator {
			edits = append(edits, edit{last, func(old *tagparse.Expr) *tagparse.Expr { return old.Args[0] }})
		}
	}
	directive := fmt.Sprintf("//lrtag:terminator %q implied", terminator)
	lexicon := s.Spec.Lexicon
	lexicon.Implied = &tagparse.Implied{Text: tagparse.Word{Text: terminator, Quoted: true}}
	if slices.ContainsFunc(s.Scanner.Tokens, func(t lower.Token) bool { return t.Text == "}" }) {
		lexicon.Implied.Before = []tagparse.Word{{Text: "}", Quoted: true}}
		directive += ` before "}"`
	}
	if edits == nil || s.tryEdits(c, edits, lexicon) == nil {
		return ""
	}
	return "add " + directive + ", so that only a line end can stand for the semicolon, and only if the next token cannot go on:" + editLines(edits)
}

// narrowingRemedy says how a struct can hold elements of an interface without one of its members.
func narrowingRemedy(holder, member *tagparse.Type) string {
	isOther := func(m tagparse.Member) bool { return m.Type != member }
	for e := range holder.Body.All() {
		if e.Op != tagparse.OpNode || !slices.ContainsFunc(e.Node().Members, func(m tagparse.Member) bool { return !isOther(m) }) {
			continue
		}
		var others []string
		for _, m := range e.Node().Members {
			if isOther(m) && m.Pointer {
				others = append(others, "*"+m.Type.Name)
			} else if isOther(m) {
				others = append(others, m.Type.Name)
			}
		}
		name := "without" + strings.Map(keepInName, member.Name)
		return fmt.Sprintf("leave %s out of the elements of %s: write @@:%s for each %s in %s, and declare\n\t  //lrtag:union %[3]s %[6]s\n\t  type %[3]s %[7]s",
			member.Name, holder.Name, name, e, e.Field.Name(), strings.Join(others, " "), e.Node().Name)
	}
	return fmt.Sprintf("give the elements of %s an interface of their own that leaves %s out", holder.Name, member.Name)
}

// keepInName drops what the name of a generic or imported type has beyond an identifier.
func keepInName(c rune) rune {
	if unicode.IsLetter(c) || unicode.IsDigit(c) {
		return c
	}
	return -1
}
