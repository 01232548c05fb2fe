package lower

import (
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// ClassSet has a bit for each contextual class.
type ClassSet uint32

const (
	// mostContextual leaves the parser a bit of an int32 for the implied terminator.
	mostContextual = 30
	// mostRivals bounds the contextual classes that can start alike at one place, since each subset needs a start in the DFA.
	mostRivals = 8
)

// Contexts says how the contextual classes are scanned.
//
// The modes of the DFA leave them out. For each set of them that can be in play at one character, each mode
// has one more start, which has that set too. So among the classes in play all the usual rules hold.
type Contexts struct {
	// Classes is indexed by bit. Witnesses holds, for each, the terminals that put it in play where the parser can take one.
	Classes   []*Class
	Witnesses [][]lrcore.Symbol
	// ByFirstByte holds the classes that can start with each byte, and BySecondByte those that can have it second.
	ByFirstByte, BySecondByte [256]ClassSet
	// Sets lists the sets that have starts. Those of Sets[i] come after (i+1)·Modes others.
	Sets  []ClassSet
	Modes int
}

// ModeWith returns the mode of the DFA that is another with some classes in play.
func (s *Scanner) ModeWith(mode int, inPlay ClassSet) int {
	if s.Contexts == nil {
		return mode
	}
	return mode + (slices.Index(s.Contexts.Sets, inPlay)+1)*s.Contexts.Modes
}

func isEverywhere(class *Class) bool { return class == nil || class.Contextual == 0 }

// readContextual numbers the contextual classes. Until the rules are known, each is in play only alone.
func (v *vocabulary) readContextual() {
	if v.lexicon.Contextual == nil {
		return
	}
	c := &Contexts{}
	v.Contexts = c
	for _, name := range v.lexicon.Contextual {
		switch class := v.class(name.Text); {
		case v.lexicon.Lexer != nil:
			v.diags.Errorf(name.Pos, "contextual cannot be combined with lexer, which is not told what the parser can take; remove one")
		case class.Virtual || slices.ContainsFunc(v.Rules, func(r Rule) bool { return r.Class == class && r.Skip }):
			v.diags.Errorf(name.Pos, "%s is skipped or comes from indentation, so it cannot be contextual; list only classes of //lrtag:token", name.Text)
		case class.Contextual != 0:
		case len(c.Classes) == mostContextual:
			v.diags.Errorf(name.Pos, "%s is one too many, since a grammar has at most %d contextual classes; list only those that overlap another", name.Text, mostContextual)
		default:
			class.Contextual = 1 << len(c.Classes)
			c.Classes = append(c.Classes, class)
			c.Sets = append(c.Sets, class.Contextual)
		}
	}
}

// withContexts returns the rules of each mode without the contextual classes, and then with each set of them.
func (v *vocabulary) withContexts(modes [][]int) (all [][]int) {
	if v.Contexts == nil {
		return modes
	}
	v.Contexts.Modes = len(modes)
	for _, inPlay := range slices.Concat([]ClassSet{0}, v.Contexts.Sets) {
		for _, rules := range modes {
			all = append(all, slices.DeleteFunc(slices.Clone(rules), func(rule int) bool {
				class := v.Rules[rule].Class
				return !isEverywhere(class) && class.Contextual&inPlay == 0
			}))
		}
	}
	return all
}

// statesOf marks the states of a mode in the DFA, with any classes in play.
func (v *vocabulary) statesOf(mode int) []bool {
	marked := v.DFA.StatesOf(mode)
	if v.Contexts == nil {
		return marked
	}
	for _, inPlay := range v.Contexts.Sets {
		for state, isReached := range v.DFA.StatesOf(v.ModeWith(mode, inPlay)) {
			marked[state] = marked[state] || isReached
		}
	}
	return marked
}

// contextualMatches is wholeMatches for the contextual classes, each where it is in play.
func (v *vocabulary) contextualMatches(mode int, text string) (rules []Rule) {
	if v.Contexts == nil {
		return nil
	}
	for _, class := range v.Contexts.Classes {
		for _, rule := range v.wholeMatches(v.ModeWith(mode, class.Contextual), text) {
			if rule.Class == class {
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

// addContextualClasses makes a literal a keyword of the contextual classes that match it too, since that is what it is where they are in play.
func (v *vocabulary) addContextualClasses(lit *literal) {
	for mode := range v.lexicon.Modes {
		for _, rule := range v.contextualMatches(mode, lit.text) {
			if !slices.Contains(lit.classes, rule.Class) {
				lit.classes = append(lit.classes, rule.Class)
			}
		}
	}
}

// soleContextualMatches returns the contextual rules that a literal belongs to in a mode where no other rule matches it.
//
// Such a literal is as a rule a token of its own wherever the class is not in play. It belongs to the class
// if the mode has no such tokens, or if no tag names the class, which is then there for its literals.
func (v *vocabulary) soleContextualMatches(mode int, text string) []Rule {
	hasOwnTokens := v.lexicon.Modes[mode].HasRoot && !v.lexicon.MatchFirst
	return slices.DeleteFunc(v.contextualMatches(mode, text), func(rule Rule) bool { return hasOwnTokens && rule.Class.IsNamed })
}

// finishContexts gives the DFA a start for each set of classes that the rules let be in play together.
func (l *lowerer) finishContexts() {
	c := l.Scanner.Contexts
	if c == nil {
		return
	}
	for _, class := range c.Classes {
		c.Witnesses = append(c.Witnesses, l.tokens.witnesses(class))
		l.tokens.noteFirstBytes(class)
	}
	next := l.findNextTokens()
	var together []ClassSet
	for _, t := range l.tokens.all() {
		// A keyword may have been taken as its class.
		together = append(together, l.Scanner.ClassesAmong(slices.Concat(next.After(t), next.After(l.Core.Symbols[t].Fallback))))
	}
	for _, start := range l.Core.Starts {
		together = append(together, l.Scanner.ClassesAmong(next.First(start)))
	}
	for _, atPlace := range slices.Compact(slices.Sorted(slices.Values(together))) {
		for _, atByte := range slices.Compact(slices.Sorted(slices.Values(c.ByFirstByte[:]))) {
			l.addSubsets(atPlace & atByte)
		}
	}
	if !l.diags.Failed() {
		l.tokens.buildDFA()
	}
}

func (l *lowerer) addSubsets(rivals ClassSet) {
	c := l.Scanner.Contexts
	if count := bits.OnesCount32(uint32(rivals)); count > mostRivals {
		l.diags.Errorf(l.Spec.Lexicon.Contextual[0].Pos, "%d contextual classes can start alike at one place, and the limit is %d; join some, or list fewer", count, mostRivals)
		return
	}
	for subset := rivals; subset != 0; subset = (subset - 1) & rivals {
		if !slices.Contains(c.Sets, subset) {
			c.Sets = append(c.Sets, subset)
		}
	}
}

// ImpliedBit returns the bit after those of the contextual classes, which stands for the implied terminator.
func (s *Scanner) ImpliedBit() ClassSet {
	if s.Contexts == nil {
		return 1
	}
	return 1 << len(s.Contexts.Classes)
}

// ClassesAmong returns the contextual classes that have a witness among some terminals, with ImpliedBit if that terminator is among them.
func (s *Scanner) ClassesAmong(tokens []lrcore.Symbol) (set ClassSet) {
	for _, t := range tokens {
		switch class := s.Tokens[t].Class; {
		case s.Tokens[t].IsImplied:
			set |= s.ImpliedBit()
		case !isEverywhere(class) && slices.Contains(s.Contexts.Witnesses[class.Contextual.Bit()], s.Plain(t)):
			set |= class.Contextual
		}
	}
	return set
}

// Bit returns the number of the first class of a set.
func (s ClassSet) Bit() int { return bits.TrailingZeros32(uint32(s)) }

// witnesses returns the terminal of a class, its shadows, and those of its keywords that nothing else can stand for.
func (v *vocabulary) witnesses(class *Class) terminals {
	found := v.all().filter(func(t lrcore.Symbol) bool {
		return t == class.Symbol || v.Tokens[t].Class == class && v.Tokens[t].Shadow && v.Plain(t) == t
	})
	for _, lit := range v.literals {
		isOnlyHere := slices.ContainsFunc(slices.Concat(lit.matches...), func(rule Rule) bool { return rule.Class == class })
		if isOnlyHere || slices.ContainsFunc(lit.taken, func(e *tagparse.Expr) bool { return e.Class == class.Name }) {
			found = append(found, terminals(lit.terminals).filter(func(t lrcore.Symbol) bool { return v.Tokens[t].Class == class })...)
		}
	}
	return newTerminals(found)
}

// noteFirstBytes finds the characters with which the scanner can set out for a token of a class.
func (v *vocabulary) noteFirstBytes(class *Class) {
	isGoal := func(state dfa.State) bool { return state.Match != dfa.None && v.Rules[state.Match].Class == class }
	leads := v.DFA.Leading(isGoal)
	var first, second dfa.Set
	for _, start := range v.DFA.AllStarts() {
		for _, e := range v.DFA.States[start].Edges {
			if !leads[e.To] {
				continue
			}
			first = first.Union(e.On)
			if isGoal(v.DFA.States[e.To]) || hasWide(e.On) {
				second = dfa.Set{}.Complement()
			}
			for _, next := range v.DFA.States[e.To].Edges {
				if leads[next.To] {
					second = second.Union(next.On)
				}
			}
		}
	}
	markBytes(&v.Contexts.ByFirstByte, first, class.Contextual)
	markBytes(&v.Contexts.BySecondByte, second, class.Contextual)
}

func hasWide(set dfa.Set) bool { return len(set.Within(utf8.RuneSelf, unicode.MaxRune)) > 0 }

// markBytes adds a class to each byte that can start a character of a set.
func markBytes(byByte *[256]ClassSet, set dfa.Set, class ClassSet) {
	for b := range rune(len(byByte)) {
		if b < utf8.RuneSelf && set.Has(b) || b >= utf8.RuneSelf && hasWide(set) {
			byByte[b] |= class
		}
	}
}
