package lower

import (
	"maps"
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// A word counts as a contextual keyword wherever the grammar can take that keyword. If ~e
// took every keyword as itself, it would make them keywords at its place, and a class beside
// it would lose them. So ~e takes a keyword as its class, except where it competes with a
// tag that spells the keyword out. There the word is the keyword in any case.
//
// To learn where that is, the grammar is lowered once more with a marker for each ~e and for
// each keyword, as further tokens at their places. Two places compete if a state of that
// grammar's LALR automaton has an action for both markers.

// markers holds the further tokens of that grammar.
type markers struct {
	ofNegation map[*tagparse.Expr]lrcore.Symbol
	ofKeyword  map[lrcore.Symbol]lrcore.Symbol
}

// findRivals notes, for each ~e, the keywords that another tag can take in its stead.
func (l *lowerer) findRivals() {
	marked := l.withMarkers()
	if marked == nil {
		return
	}
	// A rule that some token may not follow is never a default, so each row lists all its tokens.
	unused := marked.tokens.addToken("unused", Token{Shadow: true})
	marked.conditions = condition.NewSet(len(marked.Scanner.Tokens))
	marked.lowerTypes()
	for i := range marked.Core.Rules {
		marked.Core.Rules[i].NotBefore = []lrcore.Symbol{unused}
	}
	automaton, err := lrcore.Build(marked.Core, lrcore.Options{Method: lrcore.LALR})
	if err != nil {
		return // The real grammar fails likewise, with a better message.
	}
	l.rivals = map[*tagparse.Expr]terminals{}
	for _, state := range automaton.States {
		for negation, marker := range marked.markers.ofNegation {
			if state.On(marker).Kind == lrcore.Error || state.Default.Kind == lrcore.Accept {
				continue
			}
			var keywords terminals
			for keyword, marker := range marked.markers.ofKeyword {
				if state.On(marker).Kind != lrcore.Error {
					keywords = append(keywords, keyword)
				}
			}
			l.rivals[negation] = newTerminals(l.rivals[negation], keywords)
		}
	}
}

// withMarkers returns a lowerer for the grammar with markers, or nil if there is nothing to mark.
func (l *lowerer) withMarkers() *lowerer {
	marked := newLowerer(l.Spec)
	marked.Core.Policy = lrcore.Yacc // Tokens have no precedence under it, so no state is cut off.
	marked.Core.Symbols = make([]lrcore.SymbolDef, len(l.Scanner.Tokens))
	scanner, tokens := *l.Scanner, *l.tokens
	scanner.Tokens = slices.Clone(scanner.Tokens)
	tokens.Scanner, tokens.core, tokens.diags = &scanner, marked.Core, &marked.diags
	marked.Scanner, marked.tokens, marked.nullable = &scanner, &tokens, l.nullable

	m := &markers{map[*tagparse.Expr]lrcore.Symbol{}, map[lrcore.Symbol]lrcore.Symbol{}}
	for _, t := range l.Spec.Types {
		if t.IsInterface() {
			continue
		}
		for e := range t.Body.All() {
			if e.Op == tagparse.OpNot {
				m.ofNegation[e] = tokens.addToken("marker", Token{Shadow: true})
			}
		}
	}
	for _, t := range l.tokens.all() {
		if l.Core.Symbols[t].Fallback != lrcore.End && !l.Scanner.Tokens[t].Overlaps {
			m.ofKeyword[t] = tokens.addToken("marker", Token{Shadow: true})
		}
	}
	if len(m.ofNegation) == 0 || len(m.ofKeyword) == 0 {
		return nil
	}
	marked.markers = m
	return marked
}

// taken returns the terminals that a literal, a class or ~e takes at its place.
func (l *lowerer) taken(e *tagparse.Expr) terminals {
	tokens := l.withListed(e)
	switch {
	case l.markers != nil && e.Op == tagparse.OpNot:
		return append(tokens, l.markers.ofNegation[e])
	case l.markers != nil:
		spelled := maps.Clone(l.markers.ofKeyword)
		maps.DeleteFunc(spelled, func(keyword, _ lrcore.Symbol) bool { return !tokens.has(keyword) })
		return newTerminals(tokens, slices.Collect(maps.Values(spelled)))
	case e.Op != tagparse.OpNot || l.rivals == nil:
		return tokens
	}
	for i, t := range tokens {
		asClass := l.Core.Symbols[t].Fallback
		isContextual := asClass != lrcore.End && !l.Scanner.Tokens[t].Overlaps
		if isContextual && !l.rivals[e].has(t) && l.clauseFor(e.Field, t) == l.clauseFor(e.Field, asClass) {
			tokens[i] = asClass
		}
	}
	return newTerminals(tokens)
}

// all returns the markers, which every test of the next token lets pass.
func (m *markers) all() terminals {
	if m == nil {
		return nil
	}
	return newTerminals(slices.Collect(maps.Values(m.ofNegation)), slices.Collect(maps.Values(m.ofKeyword)))
}
