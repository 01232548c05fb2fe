package lower

import (
	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/support"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Scanner says how the input becomes terminals.
type Scanner struct {
	// Tokens describes each terminal, by symbol.
	Tokens []Token
	// Rules is indexed by the DFA's matches. Tags holds the keyword for each of its tags.
	Rules []Rule
	Tags  []lrcore.Symbol
	DFA   *dfa.DFA
	// FirstMode is the mode of the DFA at the start of the input. It is Root unless a pattern starts with \A.
	FirstMode int
	// Terminator is the token that a line end stands for, or End.
	Terminator lrcore.Symbol
	// Layout is set if the grammar says indent.
	Layout *Layout
	// These are set if the grammar tests gaps, implies a terminator, or has contextual classes.
	Gaps     *Gaps
	Implied  *Implied
	Contexts *Contexts
	// Hidden holds the classes that another is scanned in place of, where only they could be taken.
	Hidden []HiddenClass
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
	// IsImplied marks the implied terminator, which has the text of the real one.
	IsImplied bool
	// standsBefore is then the next token, or one that no test tells from it.
	standsBefore gappedToken
	// Gap, unless it is 0, says that this is the token plain after such a gap, or one that no test tells from it.
	Gap   Gap
	plain lrcore.Symbol

	// foldsCase marks a literal of its own that matches in any case.
	foldsCase bool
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
	// Gap is the bit of a skipped class that a tag tests.
	Gap Gap
	// Contextual is the bit of a class that is scanned only where the grammar can take it.
	Contextual ClassSet
	// Virtual marks Newline, Indent and Dedent.
	Virtual bool
	// IsNamed means that some tag names the class itself.
	IsNamed bool
	// SpellsConstants means that some of its keywords are there only to tell constants apart.
	SpellsConstants bool

	// isFreeText means that some pattern takes whatever stands there, as that for the text of a string does.
	isFreeText bool
}

// Rule is what to do with one match of the DFA.
type Rule struct {
	*tagparse.Pattern
	Class *Class
	// Symbol is the terminal to yield, unless the rule skips or a keyword is found.
	Symbol lrcore.Symbol
	// HasLineEnd means that the text may hold a line feed.
	HasLineEnd bool
	// IsUnclosed marks the rule for a comment that never ends, which yields an error.
	IsUnclosed bool
	// IsFallback marks the empty match of a mode in which nothing else matches. With Pop it leaves the mode, and else it yields an error.
	IsFallback bool
	// GivesGroups means that it enters a mode with back-references.
	GivesGroups bool

	compiled *dfa.Pattern
	anchored bool
}

// Layout holds the tokens that indentation yields or depends on.
type Layout struct {
	Newline, Indent, Dedent lrcore.Symbol
	Brackets                []Bracket
}

// Yield returns the terminal for a state with a match, before any lookup of words.
func (s *Scanner) Yield(state dfa.State) lrcore.Symbol {
	if state.Tag != dfa.None {
		return s.Tags[state.Tag]
	}
	return s.Rules[state.Match].Symbol
}

// Key returns a text in the form in which the class compares it with its keywords.
// Under ignorecase, two texts have the same key if strings.EqualFold holds.
func (c *Class) Key(text string) string {
	if c.IgnoreCase {
		return support.Fold(text)
	}
	return text
}

// IsScanned reports whether the matcher can yield the token. It yields none of the other forms of a token.
func (t Token) IsScanned() bool { return !t.Shadow && !t.IsImplied && t.Gap == 0 }

// AsksParser reports whether some token depends on what the parser can take.
func (s *Scanner) AsksParser() bool { return s.Implied != nil || s.Contexts != nil }

// HasText reports whether a keyword or a literal is written as text.
func (t Token) HasText(text string) bool {
	if t.Class == nil {
		return t.Text == text
	}
	return t.Class.Key(t.Text) == t.Class.Key(text)
}

// Words returns the keywords that are looked up when the DFA yields t. It finds all others itself, by its tags.
func (s *Scanner) Words(t lrcore.Symbol) (words []lrcore.Symbol) {
	class := s.Tokens[t].Class
	if class == nil || class.Symbol != t {
		return nil
	}
	for _, keyword := range class.Keywords {
		if s.Tokens[keyword].Word {
			words = append(words, keyword)
		}
	}
	return words
}

// TokenOf returns the terminal for a text that ends in a state with a match.
func (s *Scanner) TokenOf(state dfa.State, text string) lrcore.Symbol {
	t := s.Yield(state)
	for _, word := range s.Words(t) {
		if s.Tokens[word].HasText(text) {
			return word
		}
	}
	return t
}

// ClassHasOnlyLF reports whether the patterns of a class take LF but not CR, so that any CR in a token is a part of a line end.
func (s *Scanner) ClassHasOnlyLF(class *Class) (hasLF bool) {
	for _, rule := range s.Rules {
		if rule.Class != class {
			continue
		}
		if rule.Scan != nil || rule.compiled.CanContain('\r') {
			return false
		}
		hasLF = hasLF || rule.HasLineEnd
	}
	return hasLF
}
