package lower

import (
	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Scanner says how the input becomes terminals.
type Scanner struct {
	// Tokens describes each terminal, by symbol.
	Tokens []Token
	// Rules is indexed by the DFA's matches, and Tags by its tags.
	Rules []Rule
	Tags  []Tag
	DFA   *dfa.DFA
	// FirstMode is the mode of the DFA at the start of the input. It is Root unless a pattern starts with \A.
	FirstMode int
	// Terminator is the token that a line end stands for, or End.
	Terminator lrcore.Symbol
	// Layout is set if the grammar says indent.
	Layout *Layout
}

// Token is a terminal: a class, a keyword of a class, or a literal that no class matches.
type Token struct {
	Class *Class // Nil for a literal of its own, and for End.
	Text  string // Empty for a class.
	// Reserved marks a keyword that never stands for its class.
	Reserved bool
	// Overlaps marks a keyword that its class also matches as itself, so that lookahead decides.
	Overlaps bool
	// Shadow marks a keyword while it stands for its class. The scanner never yields
	// it; it exists so that (?! 'end') Ident can tell end from other names.
	Shadow bool
	// Word marks a keyword that is looked up after its class was scanned.
	Word bool
	// EndsLine means that a line end after it reads as the terminator.
	EndsLine bool
}

// Class is a class of tokens.
type Class struct {
	Name string
	// Symbol is End for a class that is only skipped.
	Symbol     lrcore.Symbol
	Keywords   []lrcore.Symbol
	IgnoreCase bool
	Transform  *tagparse.Transform
	// Comment is the bit of a skipped class that a tag captures.
	Comment CommentClasses
	// Virtual marks Newline, Indent and Dedent.
	Virtual bool
}

// Rule is what to do with one match of the DFA.
type Rule struct {
	*tagparse.Pattern
	Class *Class
	// Symbol is the terminal to yield, unless the rule skips or a keyword is found.
	Symbol lrcore.Symbol
	// HasLineEnd means that the text may hold a line feed.
	HasLineEnd bool

	compiled *dfa.Pattern
	anchored bool
}

// Tag is the keywords, one for each class, that a text is when the DFA tags it.
type Tag map[*Class]lrcore.Symbol

// Layout holds the tokens that indentation yields or depends on.
type Layout struct {
	Newline, Indent, Dedent lrcore.Symbol
	// Brackets are the terminals that can be a lone bracket.
	Brackets []lrcore.Symbol
}

// Yield returns the terminal for a state with a match, before any lookup of words.
func (s *Scanner) Yield(state dfa.State) lrcore.Symbol {
	rule := s.Rules[state.Match]
	if state.Tag != dfa.None {
		if keyword, ok := s.Tags[state.Tag][rule.Class]; ok {
			return keyword
		}
	}
	return rule.Symbol
}
