package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
)

// This file writes what support/gaps.go and support/context.go need to know of a grammar.

// lineEndGap returns the bit of a gap for a line end, or 0. An implied terminator needs one even if no test does.
func (w *scannerWriter) lineEndGap() lower.Gap {
	switch {
	case w.Gaps != nil:
		return w.Gaps.LineEnd
	case w.Implied != nil:
		return 1
	}
	return 0
}

// marksEnd reports whether the end of input has a mark before it after some gaps.
func (w *scannerWriter) marksEnd() bool {
	return w.Gaps != nil && slices.ContainsFunc(w.Gaps.Terminals, func(row []lrcore.Symbol) bool { return row[lrcore.End] != lrcore.End })
}

func (w *scannerWriter) noteGap(gap lower.Gap) block {
	if gap == 0 {
		return nil
	}
	return block{w.code("s.gap |= $", num(int(gap)))}
}

func (w *scannerWriter) noteLineEnd(skipped string) jen.Code {
	return w.code("if s.gap&lrLineEndGap == 0 && lrHasLineEnd(" + skipped + ") {\ns.gap |= lrLineEndGap\n}")
}

func (w *scannerWriter) gapDeclarations() (decls block) {
	decls.addIf(w.lineEndGap() != 0, w.code("const lrLineEndGap = $", num(int(w.lineEndGap()))))
	if w.Implied != nil {
		var before block
		for _, t := range w.Implied.Before {
			before.add(w.code("$ + 1: true", w.token(t)))
		}
		decls.add(
			w.code("const lrImpliedBit = $", num(int(w.ImpliedBit()))),
			w.impliedForms(),
			w.code("var lrImpliesBefore = [$]bool$", num(1+len(w.tokens)), jen.Values(wrapped(before)...)))
	}
	if w.Gaps == nil {
		return decls
	}
	var rows, names, possible block
	for _, gap := range w.Gaps.Possible {
		possible.add(num(int(gap)))
	}
	for _, row := range w.Gaps.Terminals {
		var cells block
		for plain, t := range row {
			if t != lrcore.Symbol(plain) {
				cells.add(w.code("$: $", num(plain), num(int(t))))
			}
		}
		const cellsPerLine = 12
		rows.add(jen.Values(wrappedAt(cells, cellsPerLine)...))
	}
	for bit, name := range w.Gaps.Names {
		if w.Gaps.LineEnd == 1<<bit {
			name = "line end"
		}
		names.add(jen.Lit(name))
	}
	return append(decls,
		w.code("// lrTokensAfterGap holds, by gap, the kind of each token that differs from its plain one.\nvar lrTokensAfterGap = [...][$]lrToken$", num(len(w.Gaps.Terminals[0])), listed(rows, 1)),
		w.code("var lrPossibleGaps = [...]lrGapKind$", jen.Values(possible...)),
		w.code("var lrGapNames = [...]string$", jen.Values(names...)))
}

// impliedForms writes the functions that choose and recognise a form of the implied terminator.
func (w *scannerWriter) impliedForms() jen.Code {
	var cases, body block
	forms := block{w.code("tok == $", w.token(w.Implied.Token))}
	next := make([]lrcore.Symbol, len(w.Implied.Forms))
	for t := range next {
		next[t] = lrcore.Symbol(t)
	}
	for _, g := range groupBy(next, func(t lrcore.Symbol) (lrcore.Symbol, lrcore.Symbol) { return t, w.Implied.Forms[t] }) {
		if g.value == w.Implied.Token {
			continue
		}
		var tokens block
		for _, t := range g.keys {
			tokens.add(w.token(t))
		}
		cases.add(jen.Case(wrapped(tokens)...).Block(jen.Return(w.token(g.value))))
	}
	if cases != nil {
		body.add(w.code("switch tok").Block(cases...))
	}
	if len(w.Implied.AllForms) > 1 {
		forms.add(w.code("|| tok >= $", num(len(next))))
	}
	body.add(jen.Return(w.token(w.Implied.Token)))
	return w.code(`// lrImpliedBefore returns the implied terminator in the form that it has before a token.
		func lrImpliedBefore(tok lrToken) lrToken $

		func lrIsImplied(tok lrToken) bool { return $ }`, jen.Block(body...), jen.Add(forms...))
}

// isContested reports whether a contextual class can start with a byte.
func (w *scannerWriter) isContested(first byte) bool {
	return w.Contexts != nil && w.Contexts.ByFirstByte[first] != 0
}

func (w *scannerWriter) contextDeclarations() block {
	c := w.Contexts
	if c == nil {
		return nil
	}
	cells := func(sets []lower.ClassSet) jen.Code {
		const perLine = 32
		var list block
		for _, set := range sets {
			list.add(num(int(set)))
		}
		return inRows(list, perLine)
	}
	return block{
		w.code("// These hold the contextual classes that can have each byte first, and second.\nvar lrClassesByFirstByte = [256]lrClassSet$", cells(c.ByFirstByte[:])),
		w.code("var lrClassesBySecondByte = [256]lrClassSet$", cells(c.BySecondByte[:])),
		w.code("// lrClassSets lists the sets of them for which the DFA has each mode once more.\nvar lrClassSets = [...]lrClassSet$", cells(c.Sets)),
		w.code("const lrModesPerClassSet = $", num(c.Modes)),
	}
}

// frameDepth returns the code that reads a frame's depth, without the mark of support/unwind.go.
func (e *emitter) frameDepth() string {
	if e.features.asks {
		return "depth&^lrFrameMark"
	}
	return "depth"
}

// contextOf returns the state that the scanner is told in another. All in which it has nothing to ask share one, and so can share their code.
func (g *flowGraph) contextOf(state int) int {
	if !g.features.asks {
		return 0
	}
	// Under indent it also asks about the token after the virtual ones that come first.
	if classes := g.cold.Contexts.InState; classes[state] == 0 && g.Scanner.Layout == nil {
		return slices.Index(classes, 0)
	}
	return state
}
