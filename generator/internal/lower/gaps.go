package lower

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Gap has a bit for each thing that the skipped text before a token can have, and that the grammar asks about.
type Gap uint8

// mostGapBits bounds those things, since the parser has a row of tokens for each combination.
const mostGapBits = 6

// Gaps says how the skipped text before a token changes its terminal.
type Gaps struct {
	// Names holds, by bit, the name that tests it.
	Names []string
	// LineEnd is the bit for a line end, or 0. That of a skipped class is in its Class.
	LineEnd Gap
	// Possible lists the gaps that an input can have.
	Possible []Gap
	// Terminals holds, by gap, the terminal for each token that the scanner yields.
	Terminals [][]lrcore.Symbol
}

// Plain returns the terminal for a token with nothing skipped before it. For the forms of the implied terminator it returns the first.
func (s *Scanner) Plain(t lrcore.Symbol) lrcore.Symbol {
	if s.Tokens[t].Gap != 0 || s.Tokens[t].IsImplied {
		return s.Tokens[t].plain
	}
	return t
}

// isGap reports whether e, inside a test, asks about the skipped text and not about a token.
func (v *vocabulary) isGap(e *tagparse.Expr) bool {
	return e.Op == tagparse.OpToken && e.Text == "" && slices.Contains(v.gapNames, e.Class)
}

// gatherGap gives a bit to the skipped class that a test names, or to LineEnd.
func (v *vocabulary) gatherGap(e *tagparse.Expr) {
	if slices.Contains(v.gapNames, e.Class) {
		return
	}
	if len(v.gapNames) == mostGapBits {
		v.diags.Errorf(e.Pos, "tests can ask about at most %d skipped classes, with LineEnd; give some of them one name", mostGapBits)
		return
	}
	if class := v.class(e.Class); class != nil {
		class.Gap = 1 << len(v.gapNames)
	} else {
		v.lineEndGap = 1 << len(v.gapNames)
	}
	v.gapNames = append(v.gapNames, e.Class)
}

// possibleGaps leaves out a line end with none of the classes that could hold it.
func (v *vocabulary) possibleGaps() (gaps []Gap) {
	for gap := range Gap(1 << len(v.gapNames)) {
		holdsLineEnd := func(r Rule) bool { return r.Skip && r.CanHoldLineEnd() && gap&r.Class.Gap == r.Class.Gap }
		if gap&v.lineEndGap == 0 || v.lexicon.Lexer != nil || slices.ContainsFunc(v.Rules, holdsLineEnd) {
			gaps = append(gaps, gap)
		}
	}
	return gaps
}

// CanHoldLineEnd reports whether a match can have what (?= LineEnd) looks for.
func (r Rule) CanHoldLineEnd() bool {
	return r.HasLineEnd || strings.ContainsFunc(support.GapLineEnds, r.compiled.CanContain)
}

// gapSplitter makes each test of a gap a test of the next token, so that it settles conflicts as tokens do.
//
// A token becomes one terminal for each group of gaps that the tests which it can meet tell apart.
// Every rule takes them all, until its own tests are applied. The other tokens stay as they are.
type gapSplitter struct {
	*lowerer
	gaps []Gap
	next nextTokens
	// results holds, by token and then by gap, what is left of each condition that the token can meet.
	results [][][]condition.ID
	isMet   map[meeting]bool
	// pastImplied holds the conditions that an implied terminator can meet.
	pastImplied []condition.ID
}

type meeting struct {
	test  condition.ID
	token lrcore.Symbol
}

// splitByGaps adds the terminals for gaps, and for the forms of the implied terminator.
func (l *lowerer) splitByGaps() {
	if len(l.tokens.gapNames) == 0 && l.Scanner.Implied == nil {
		return
	}
	if v := l.tokens; v.gapNames != nil && v.Implied != nil && v.lineEndGap == 0 {
		v.lineEndGap = 1 << len(v.gapNames)
		v.gapNames = append(v.gapNames, tagparse.LineEnd)
	}
	s := gapSplitter{lowerer: l, gaps: l.tokens.possibleGaps(), next: l.findNextTokens(), isMet: map[meeting]bool{}}
	for range l.Scanner.Tokens {
		s.results = append(s.results, make([][]condition.ID, 1<<len(l.tokens.gapNames)))
	}
	for _, d := range l.drafts {
		for i, test := range d.tests {
			if test != condition.Always {
				s.meet(test, s.next.at(d.Rule, i))
			}
		}
	}
	plainCount := len(l.Scanner.Tokens)
	variants := s.addVariants()
	if implied := l.Scanner.Implied; implied != nil {
		variants[implied.Token] = l.splitImplied(s.pastImplied)
	}
	l.renumber(plainCount, variants)
	l.allowEndMarks(variants[lrcore.End][1:])
}

// meet notes the results of a condition on some tokens, and on those that can follow while it is undecided.
func (s *gapSplitter) meet(test condition.ID, tokens []lrcore.Symbol) {
	for _, t := range tokens {
		if test.IsDecided() || s.isMet[meeting{test, t}] {
			continue
		}
		s.isMet[meeting{test, t}] = true
		token := s.Scanner.Tokens[t]
		if token.IsImplied {
			s.pastImplied = append(s.pastImplied, s.conditions.AfterImplied(test))
			s.meet(s.conditions.AfterImplied(test), s.next.After(t))
			if s.Scanner.Contexts != nil {
				s.noteAnyToken(s.conditions.AfterImplied(test))
			}
			continue
		}
		if token.Class != nil && token.Class.Virtual {
			s.meet(s.afterToken(test, t), s.next.After(t))
			continue
		}
		for _, gap := range s.gaps {
			left := s.conditions.After(test, t, condition.Bits(gap))
			s.results[t][gap] = append(s.results[t][gap], left)
			s.meet(left, s.next.After(t))
		}
	}
}

// noteAnyToken is meet for a condition after an implied terminator. A token that cannot follow
// that may be scanned again as one that can, so its terminal too must tell what its gap has.
func (s *gapSplitter) noteAnyToken(test condition.ID) {
	for _, t := range s.tokens.all() {
		for _, gap := range s.gaps {
			if !s.Scanner.Tokens[t].IsImplied {
				s.results[t][gap] = append(s.results[t][gap], s.conditions.After(test, t, condition.Bits(gap)))
			}
		}
	}
}

// addVariants adds the tokens for the groups of gaps, and returns all terminals of each plain token.
func (s *gapSplitter) addVariants() (variants []terminals) {
	gaps := &Gaps{Names: s.tokens.gapNames, LineEnd: s.tokens.lineEndGap, Possible: s.gaps}
	for range 1 << len(gaps.Names) {
		gaps.Terminals = append(gaps.Terminals, s.tokens.all())
	}
	if gaps.Names != nil {
		s.Scanner.Gaps = gaps
	}
	for _, t := range s.tokens.all() {
		byResults := map[string]lrcore.Symbol{}
		variants = append(variants, nil)
		for _, gap := range s.gaps {
			key := fmt.Sprint(s.results[t][gap])
			if class := s.Core.Symbols[t].Fallback; class != lrcore.End {
				key += fmt.Sprint(s.results[class][gap]) // A keyword must know which terminal of its class it can stand for.
			}
			if _, isKnown := byResults[key]; !isKnown {
				byResults[key] = s.addVariant(t, gap)
				variants[t] = append(variants[t], byResults[key])
			}
			gaps.Terminals[gap][t] = byResults[key]
		}
	}
	return variants
}

func (s *gapSplitter) addVariant(t lrcore.Symbol, gap Gap) lrcore.Symbol {
	if gap == 0 {
		return t
	}
	token := s.Scanner.Tokens[t]
	token.Gap = gap
	token.plain = t
	s.Scanner.Tokens = append(s.Scanner.Tokens, token)
	return lrcore.Symbol(len(s.Scanner.Tokens) - 1)
}

// Describe names what a gap has, as in "Space and LineEnd".
func (g *Gaps) Describe(gap Gap) string {
	var names []string
	for bit, name := range g.Names {
		if gap>>bit&1 == 1 {
			names = append(names, name)
		}
	}
	return strings.Join(names, " and ")
}

// renumber makes room for the new terminals before all other symbols, and lets each rule take them with their plain ones.
func (l *lowerer) renumber(plainCount int, variants []terminals) {
	added := lrcore.Symbol(len(l.Scanner.Tokens) - plainCount)
	moved := func(symbols ...lrcore.Symbol) []lrcore.Symbol {
		symbols = slices.Clone(symbols)
		for i, s := range symbols {
			if int(s) >= plainCount {
				symbols[i] += added
			}
		}
		return symbols
	}
	for i, def := range l.Core.Symbols {
		l.Core.Symbols[i].Members = moved(def.Members...)
	}
	l.Core.Symbols = slices.Insert(l.Core.Symbols, plainCount, l.variantSymbols(plainCount)...)
	l.Core.Starts = moved(l.Core.Starts...)
	for t, s := range l.Symbols {
		l.Symbols[t] = moved(s)[0]
	}
	l.choices = map[string]lrcore.Symbol{}
	isMoved := map[*Production]bool{}
	for i := range l.drafts {
		d := &l.drafts[i]
		d.LHS, d.RHS = moved(d.LHS)[0], moved(d.RHS...)
		if p := d.production; !isMoved[p] {
			isMoved[p] = true
			p.LHS, p.RHS = moved(p.LHS)[0], moved(p.RHS...)
		}
		for j, slot := range d.production.Slots {
			if slot.Node == nil {
				d.RHS[j] = l.withVariants(d.RHS[j], variants)
			}
		}
	}
	l.setRules(l.drafts)
	if layout := l.Scanner.Layout; layout != nil {
		for _, bracket := range layout.Brackets {
			for _, t := range variants[bracket.Token][1:] {
				layout.Brackets = append(layout.Brackets, Bracket{t, bracket.Depth})
			}
		}
	}
}

// variantSymbols returns the definitions of the terminals from an index on.
func (l *lowerer) variantSymbols(first int) (defs []lrcore.SymbolDef) {
	for _, token := range l.Scanner.Tokens[first:] {
		def := l.Core.Symbols[token.plain]
		if token.IsImplied {
			def.Name += " before " + l.nameOfNext(token.standsBefore)
		} else {
			def.Name += " after " + l.Scanner.Gaps.Describe(token.Gap)
		}
		if def.Fallback != lrcore.End {
			def.Fallback = l.Scanner.Gaps.Terminals[token.Gap][def.Fallback]
		}
		defs = append(defs, def)
	}
	return defs
}

func (l *lowerer) nameOfNext(next gappedToken) string {
	name := l.Core.Symbols[next.plain].Name
	if l.Scanner.Tokens[next.plain].IsImplied {
		name = "other text"
	}
	if next.gap != 0 {
		name += " after " + l.Scanner.Gaps.Describe(next.gap)
	}
	return name
}

func (l *lowerer) withVariants(symbol lrcore.Symbol, variants []terminals) lrcore.Symbol {
	var all terminals
	for _, t := range l.Core.Members(symbol) {
		all = append(all, variants[t]...)
	}
	return l.choiceInPlaceOf(symbol, newTerminals(all))
}
