package spell

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/internal/interp"
	"github.com/lrtag/lrtag/lrcore"
)

// Asking makes s ask an automaton where the scanner asks the parser: about contextual classes and the implied terminator.
// Without one, and after a token that it rejects, a contextual class is in play only for its own tokens.
func (s *Speller) Asking(a *lrcore.Automaton) *Speller {
	if !s.AsksParser() {
		return s
	}
	var open []lrcore.Conflict
	if a.Forks == nil && !s.prefersFirst {
		open = a.Conflicts
	}
	for start := range a.Grammar.Starts {
		s.starts = append(s.starts, interp.Start(a, start, open))
	}
	return s
}

// startFor returns the empty prefix of the first start type that takes some tokens, or else of the first.
func (s *Speller) startFor(tokens []lrcore.Symbol) interp.Prefix {
	if s.starts == nil {
		return interp.Prefix{}
	}
	takesAll := func(p interp.Prefix) bool {
		for _, t := range tokens {
			p = p.After(t)
		}
		return p.IsViable()
	}
	if len(s.starts) == 1 {
		return s.starts[0]
	}
	return s.starts[max(0, slices.IndexFunc(s.starts, takesAll))]
}

// context is what the parser can take where a token is to stand.
type context struct {
	interp.Prefix
	token lrcore.Symbol
}

// inPlay returns those of some contextual classes that are in play after a gap.
func (s *Speller) inPlay(c context, rivals lower.ClassSet, gap lower.Gap) (taken lower.ClassSet) {
	if !c.IsViable() {
		return rivals & s.classOf(c.token)
	}
	for ; rivals != 0; rivals &= rivals - 1 {
		isTaken := func(witness lrcore.Symbol) bool { return c.After(s.AfterGap(witness, gap)).IsViable() }
		if slices.ContainsFunc(s.Contexts.Witnesses[rivals.Bit()], isTaken) {
			taken |= 1 << rivals.Bit()
		}
	}
	return taken
}

// inPlayAt is inPlay for the classes that can start as a text does.
func (s *Speller) inPlayAt(c context, gap lower.Gap, text []rune) lower.ClassSet {
	if s.Contexts == nil || len(text) == 0 {
		return 0
	}
	return s.inPlay(c, s.Contexts.ByFirstByte[string(text[0])[0]], gap)
}

// likelyInPlay returns the classes with which to invent a text for a token, before its first character is known.
func (s *Speller) likelyInPlay(c context) lower.ClassSet {
	if s.Contexts == nil {
		return 0
	}
	all := s.inPlay(c, s.ImpliedBit()-1, s.Tokens[c.token].Gap)
	if slices.Contains(s.Contexts.Sets, all) {
		return all
	}
	return s.classOf(c.token)
}

// classOf returns the class of a token if that is contextual.
func (s *Speller) classOf(t lrcore.Symbol) lower.ClassSet {
	if class := s.Tokens[t].Class; class != nil {
		return class.Contextual
	}
	return 0
}

// terminatorBefore returns the form of the implied terminator before some tokens. Where the
// parser would take the next of them instead, it returns the terminator as it is written.
func (s *Speller) terminatorBefore(p interp.Prefix, tokens []lrcore.Symbol) lrcore.Symbol {
	next := lrcore.End
	if i := slices.IndexFunc(tokens, func(t lrcore.Symbol) bool { return !s.Tokens[t].IsImplied }); i >= 0 {
		next = tokens[i]
	}
	if !p.After(next).IsViable() {
		return s.Implied.Forms[next]
	}
	isWritten := func(t lower.Token) bool { return t.IsScanned() && t.Text == s.Tokens[s.Implied.Token].Text }
	return lrcore.Symbol(slices.IndexFunc(s.Tokens, isWritten))
}

// implies reports whether the scanner supplies the terminator before a token, where the parser can take one.
func (s *Speller) implies(c context, gap skippedText, scanned lrcore.Symbol) bool {
	mayPrecede := gap.hasLineEnd || slices.Contains(s.Implied.Before, scanned)
	return mayPrecede && !c.After(s.AfterGap(scanned, gap.kind)).IsViable()
}
