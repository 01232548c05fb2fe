package emit

import (
	"go/types"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/bundle"
	"github.com/lrtag/lrtag/generator/internal/dfa"
	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// features are what a grammar may or may not need code for.
type features struct {
	// peeks is set if forks is, since both read tokens ahead.
	peeks, forks bool
	// starts and ends mean that some node needs the offset of its start, or of its end.
	starts, ends bool
	// narrow means that some position has only 32 bits.
	narrow   bool
	streams  bool
	comments bool
	recovers bool
	// constants means that some field needs the kinds of its tokens.
	constants bool
	// gaps means that the scanner notes what it skips, and asks that it asks the parser what it can take.
	gaps, asks bool
	// singles means that a second node for some field is an error. It sets starts.
	singles bool
	// scripts means that the parser may run on a list of tokens, in place of the scanner.
	scripts bool
}

func findFeatures(g *lower.Grammar, automaton *lrcore.Automaton) features {
	f := features{forks: len(automaton.Forks) > 0, recovers: !g.Spec.OmitsRecovery}
	f.peeks = len(automaton.Peeks) > 0 || f.forks
	for _, t := range g.Spec.Types {
		if t.Streamed != nil {
			f.streams, f.ends = true, true
		}
		for _, p := range t.Positions {
			f.starts = true
			f.ends = f.ends || p.End
			f.narrow = f.narrow || isNarrow(p)
		}
		for _, field := range t.Fields {
			f.narrow = f.narrow || slices.ContainsFunc(field.Positions, isNarrow)
			f.constants = f.constants || field.Constants != nil
			f.singles = f.singles || lower.IsSingleInLoop(field) && !g.Spec.KeepsLast
		}
	}
	f.starts = f.starts || f.singles
	f.comments = slices.ContainsFunc(g.Scanner.Rules, func(r lower.Rule) bool { return r.Class != nil && r.Class.Comment != 0 })
	f.gaps = g.Scanner.Gaps != nil || g.Scanner.Implied != nil
	f.asks = g.Scanner.AsksParser()
	f.scripts = f.recovers || f.streams
	return f
}

// isNarrow reports whether a position, or a part of it, has only 32 bits.
func isNarrow(p tagparse.Position) bool {
	return slices.ContainsFunc(append(slices.Clip(p.Parts), p.Path.Last()), func(field *types.Var) bool {
		basic, ok := field.Type().Underlying().(*types.Basic)
		return ok && (basic.Kind() == types.Int32 || basic.Kind() == types.Uint32)
	})
}

// supportFeatures returns the value of each feature constant of the package support, which says what they mean.
func (w *scannerWriter) supportFeatures() bundle.Features {
	f, hasLexer := w.features, w.lexicon.Lexer != nil
	hasModes := len(w.lexicon.Modes) > 1 && !hasLexer
	hasState := w.scansWithState()
	rescans := f.asks && f.recovers && w.Layout == nil
	hasVirtualTokens := w.Layout != nil || w.Terminator != lrcore.End || w.Implied != nil || w.marksEnd()
	callsUsersScanner := hasLexer || slices.ContainsFunc(w.Rules, func(r lower.Rule) bool { return r.Scan != nil })
	linksModes := hasModes && f.asks || slices.ContainsFunc(w.Rules, func(r lower.Rule) bool { return r.IsFallback })
	return bundle.Features{
		"lrRecovers":           f.recovers,
		"lrPeeks":              f.peeks,
		"lrForks":              f.forks,
		"lrPrefersFirst":       f.forks && w.Spec.PreferFirst,
		"lrStreams":            f.streams,
		"lrStreamsFromText":    !hasState && w.Layout == nil && !w.marksEnd() && w.FirstMode == 0,
		"lrPlaysScripts":       f.scripts,
		"lrIndents":            w.Layout != nil,
		"lrTerminates":         w.Terminator != lrcore.End,
		"lrHasVirtualTokens":   hasVirtualTokens,
		"lrHasModes":           hasModes,
		"lrPopsWhileSkipping":  hasModes && !linksModes && slices.ContainsFunc(w.Rules, func(r lower.Rule) bool { return r.Skip && r.Pop }),
		"lrLinksModes":         linksModes,
		"lrRefersBack":         hasModes && w.refersBack(),
		"lrTestsBefore":        w.testsBefore(),
		"lrTestsAfter":         slices.ContainsFunc(w.DFA.States, func(s dfa.State) bool { return s.Endings != nil }),
		"lrMatchesFirst":       w.lexicon.MatchFirst,
		"lrHasAnchor":          w.FirstMode != 0,
		"lrHasLexer":           hasLexer,
		"lrCallsUsersScanner":  callsUsersScanner,
		"lrMayNotMatch":        callsUsersScanner || !w.matchesEveryCharacter(),
		"lrAnyBytes":           w.lexicon.Bytes,
		"lrCREndsLine":         !w.DFA.KeepsCR,
		"lrRejectsCR":          !w.alwaysSkipsCR(),
		"lrSignsOpenTokens":    hasLexer || w.signsOpenTokens(),
		"lrOverruns":           w.overruns,
		"lrKeepsComments":      f.comments,
		"lrKeepsTrailing":      w.HasTrailing,
		"lrStreamsTrailing":    w.StreamsTrailing(),
		"lrHasNarrowPositions": f.narrow,
		"lrHasKeywords":        w.cold.Classes != nil,
		"lrTestsGaps":          w.Gaps != nil,
		"lrMarksEnd":           w.marksEnd(),
		"lrImplies":            w.Implied != nil,
		"lrWatchesGaps":        f.gaps,
		"lrHasContextual":      w.Contexts != nil,
		"lrAsksParser":         f.asks,
		"lrScansWithState":     hasState,
		"lrRescans":            rescans,
		"lrTakesShortcuts":     f.recovers || f.asks,
		"lrRunsOnFrames":       w.cold.Frames != nil,
		"lrTriesOnDriver":      w.triesOnDriver(),
		"lrHidesClasses":       w.cold.Hidden != nil,
		"lrSummarises":         w.cold.Summaries != nil,
	}
}

// matchesEveryCharacter reports whether each character is a token on its own in every mode, as under the default classes.
func (w *scannerWriter) matchesEveryCharacter() bool {
	for _, start := range w.DFA.AllStarts() {
		var matched dfa.Set
		for _, e := range w.DFA.States[start].Edges {
			if w.DFA.States[e.To].Accepts() {
				matched = matched.Union(e.On)
			}
		}
		if matched.Complement().Size() > 0 {
			return false
		}
	}
	return true
}

// alwaysSkipsCR reports whether a CR is white space wherever a token could start.
func (w *scannerWriter) alwaysSkipsCR() bool {
	for mode := range w.lexicon.Modes {
		state, _ := w.DFA.Scan(mode, []rune{'\r'})
		if state == dfa.None || !w.Rules[w.DFA.States[state].Match].Skip {
			return false
		}
	}
	return w.lexicon.Lexer == nil
}

// signsOpenTokens reports whether a match can go on past a literal, and then fail.
func (w *scannerWriter) signsOpenTokens() bool {
	var literals []int
	for i, state := range w.DFA.States {
		if state.Match != dfa.None && (w.Tokens[w.Yield(state)].Text != "" || w.hasWords(w.Rules[state.Match].Class)) {
			literals = append(literals, i)
		}
	}
	return slices.Contains(w.DFA.Reachable(literals, func(s dfa.State) bool { return !s.Accepts() }), true)
}

func (w *scannerWriter) hasWords(class *lower.Class) bool {
	return class != nil && slices.ContainsFunc(class.Keywords, func(t lrcore.Symbol) bool { return w.Tokens[t].Word })
}
