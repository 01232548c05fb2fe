package emit

import (
	"math"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

func (w *runWriter) piece(p piece) block {
	switch p.kind {
	case statePiece:
		return w.state(p.index)
	case sharedPiece:
		return block{w.row(lrcore.State{}, w.shared.rows[p.index], 0)}
	case reducePiece:
		return append(block{comment(shortened(w.Core.RuleString(p.index)))}, w.reduce(p.index, 0)...)
	}
	return w.after(w.columns[p.index])
}

func (w *runWriter) state(id int) block {
	s := w.automaton.States[id]
	body := w.itemComments(s.Kernel)
	// A rule that only this state reduces is written here, and need not pop a frame that was never pushed.
	fused := isBlind(s) && !w.plan.stores(s) && w.sites[s.Default.Index] == 1 && !w.plan.pushesToken(s)
	taken := 0
	if first := s.Kernel[0]; first.Dot > 0 {
		if w.plan.entry[id] == lrcore.End {
			body.add(w.afterShift(s)...)
		}
		if w.plan.takesFrame[w.plan.slot(first)] {
			taken = 1
			body.addIf(!fused, w.step("sp++"))
		}
	}
	reads := !w.plan.hasToken(id) && (w.plan.needsToken(s) || w.plan.ahead[w.automaton.Grammar.Rules[s.Default.Index].LHS])
	scan := w.scan()
	// A frame that holds the start of the next token must wait for it.
	scansFirst := w.plan.stores(s) && w.features.starts
	body.addIf(reads && scansFirst, scan)
	if w.plan.stores(s) {
		body.add(w.store(id, s)...)
	}
	if reads && !scansFirst {
		body.add(w.shortcut(s)...)
		body.add(scan)
	}
	if fused {
		return append(body, w.reduce(s.Default.Index, taken)...)
	}
	if row, ok := w.shared.of[id]; ok {
		return append(body, w.sharingRow(s, row))
	}
	return append(body, w.row(s, s.Row, 0))
}

func (w *runWriter) afterShift(s lrcore.State) (body block) {
	if slices.ContainsFunc(s.Kernel, func(it lrcore.Item) bool {
		return w.plan.isComplete(it) && w.plan.readsToken(it) && slices.Contains(w.plan.reductions(s.Row), it.Rule)
	}) {
		body.add(w.step("last = lrSpan{start, pos}"))
	}
	if w.plan.pushesToken(s) {
		body.add(w.step("$ = append($, lrSpan{start, pos})", w.tokenStack(), w.tokenStack()))
	}
	body.addIf(w.features.ends, w.step("end = pos"))
	w.uses["end"] = w.uses["end"] || w.features.ends
	body.addIf(w.features.comments, w.step("gap++"))
	return body
}

func (e *emitter) tokenStack() jen.Code { return e.storage.scratch("tokens", "[]lrSpan") }

func (w *runWriter) store(id int, s lrcore.State) block {
	origin, added := w.plan.nesting(s)
	if origin.Dot == 0 {
		return block{w.step("stack[sp] = $", w.frame(num(id), num(0)))}
	}
	if w.isLarge() {
		return block{w.code("if !p.store($, $, $)", num(id), num(w.plan.frames(origin)), num(added)).Block(w.jumpOut("tooDeep"))}
	}
	w.uses["depth"] = true
	check := "depth = stack[sp-$].depth + 1; int(depth) > maxDepth || "
	if added == 0 {
		check = "depth = stack[sp-$].depth; "
	}
	return block{w.code("if "+check+`uint(sp) >= uint(len(stack)) {
		if stack = lrMakeRoom(&p.frames, sp, int(depth) > maxDepth); stack == nil {
			$
		}
	}
	stack[sp] = $`, num(w.plan.frames(origin)), w.jumpOut("tooDeep"), w.frame(num(id), jen.Id("depth")))}
}

func (w *runWriter) frame(state, depth jen.Code) jen.Code {
	fields := block{state, depth}
	fields.addIf(w.features.starts, w.step("start"))
	fields.addIf(w.features.comments, w.step("gap"))
	return w.code("lrFrame").Values(fields...)
}

// shortcut shifts expected punctuation without a call to the scanner.
func (w *runWriter) shortcut(s lrcore.State) block {
	lone := slices.DeleteFunc(slices.Clone(s.Actions), func(e lrcore.Entry) bool { return e.Kind != lrcore.Shift || !w.isLoneByte(e.Token) })
	if len(lone) == 0 || len(lone) > maxShortcuts || w.isLarge() {
		return nil
	}
	var cases block
	for _, e := range lone {
		char := charLiteral(rune(w.Scanner.Tokens[e.Token].Text[0]))
		cases.add(jen.Case(char).Block(jen.Id("start, pos = pos, pos+1"), w.action(s, e.Action, 0)))
	}
	w.uses["src"] = true
	return block{w.code("if uint(pos) < uint(len(src))").Block(jen.Switch(jen.Id("src[pos]")).Block(cases...))}
}

// maxShortcuts is the most bytes worth testing for. Past it the scanner's own switch is as quick.
const maxShortcuts = 4

// row switches on the next token, or on the one that many tokens further on.
func (w *runWriter) row(s lrcore.State, row lrcore.Row, peeked int) jen.Code {
	entries := slices.DeleteFunc(slices.Clone(row.Actions), func(e lrcore.Entry) bool { return e.Action == row.Default })
	return w.dispatch(s, entries, w.action(s, row.Default, peeked), peeked)
}

// sharingRow switches on the tokens in which a state differs from a shared row, and hands the rest over.
func (w *runWriter) sharingRow(s lrcore.State, index int) jen.Code {
	shared := w.shared.rows[index]
	otherwise := w.jump(piece{sharedPiece, index})
	if s.Default.Kind != lrcore.Error {
		has := slices.Repeat([]byte{'0'}, 1+len(w.tokens))
		for _, e := range shared.Actions {
			has[1+e.Token] = '1'
		}
		otherwise = w.step("if $[tok+1] == '1' {\n$\n}\n$", jen.Lit(string(has)), otherwise, w.action(s, s.Default, 0))
	}
	return w.dispatch(s, differences(s.Row, shared, math.MaxInt), otherwise, 0)
}

func (w *runWriter) dispatch(s lrcore.State, entries []lrcore.Entry, otherwise jen.Code, peeked int) jen.Code {
	var cases block
	for _, g := range groupBy(entries, func(e lrcore.Entry) (jen.Code, lrcore.Action) {
		e.AsFallback = false
		return w.token(e.Token), e.Action
	}) {
		cases.add(jen.Case(wrapped(g.keys)...).Block(w.action(s, g.value, peeked)))
	}
	if cases == nil {
		return otherwise
	}
	on := w.step("tok")
	if peeked > 0 {
		on = w.step("p.scanner.queue.peek(&p.scanner, $, pos)", num(peeked))
	}
	return jen.Switch(on).Block(append(cases, jen.Default().Block(otherwise))...)
}

// wrapped breaks a long list into lines.
func wrapped(list []jen.Code) []jen.Code { return wrappedAt(list, 6) }

func wrappedAt(list []jen.Code, perLine int) []jen.Code {
	for i := perLine; i < len(list); i += perLine {
		list[i] = jen.Line().Add(list[i])
	}
	return list
}

func (w *runWriter) action(s lrcore.State, a lrcore.Action, peeked int) jen.Code {
	switch a.Kind {
	case lrcore.Shift:
		if w.automaton.States[a.Index].Default.Kind == lrcore.Accept {
			return w.jumpOut("accept")
		}
		return w.jump(piece{statePiece, a.Index})
	case lrcore.Peek:
		return w.row(s, w.automaton.Peeks[a.Index], peeked+1)
	case lrcore.Reduce:
		jump := w.jump(piece{reducePiece, a.Index})
		if w.plan.pushesToken(s) && len(w.automaton.Grammar.Rules[a.Index].RHS) > 0 {
			// The token was pushed for a rule that has now lost.
			return block{w.code("$ = $[:len($)-1]", w.tokenStack(), w.tokenStack(), w.tokenStack()), jump}.lines()
		}
		return jump
	}
	return w.jumpOut("reject")
}

// reduce ends a rule, of whose frames some were never pushed.
func (w *runWriter) reduce(rule, unpushed int) (body block) {
	// A run takes one item of a stream, and leaves it to the tables to find the end of all.
	if t := w.Productions[rule].Type; t.Streamed != nil && t.Body.Op == tagparse.OpNode {
		return block{w.step("p.resume = end"), w.jumpOut("accept")}
	} else if t.Streamed != nil {
		return block{w.jumpOut("reject")}
	}
	whole := lrcore.Item{Rule: rule, Dot: len(w.automaton.Grammar.Rules[rule].RHS)}
	if n := w.plan.frames(whole) - unpushed; n == 1 {
		body.add(w.step("sp--"))
	} else if n > 1 {
		body.add(w.step("sp -= $", num(n)))
	}
	call := w.builders.call(rule)
	w.uses["last"] = w.uses["last"] || call.last
	w.uses["end"] = w.uses["end"] || call.end
	body.add(call.code...)
	column := w.columnOf[w.automaton.Grammar.Rules[rule].LHS]
	if only, others := w.columns[column].targets(); len(others) == 0 {
		return append(body, w.jump(piece{statePiece, only}))
	}
	return append(body, w.jump(piece{gotoPiece, column}))
}

func (w *runWriter) after(c column) block {
	commonest, others := c.targets()
	var cases block
	for _, g := range others {
		var from []jen.Code
		for _, state := range g.keys {
			from = append(from, num(state))
		}
		cases.add(jen.Case(wrapped(from)...).Block(w.jump(piece{statePiece, g.value})))
	}
	cases.add(jen.Default().Block(w.jump(piece{statePiece, commonest})))
	var names []string
	for _, s := range c.symbols {
		names = append(names, w.automaton.Grammar.Symbols[s].Name)
	}
	return block{comment(shortened(strings.Join(names, ", "))), jen.Switch(w.step("stack[sp].state")).Block(cases...)}
}

func (w *runWriter) itemComments(items []lrcore.Item) (comments block) {
	const most = 8
	for _, it := range items[:min(len(items), most)] {
		comments.add(comment(shortened(w.automaton.Grammar.ItemString(it))))
	}
	comments.addIf(len(items) > most, comment("…"))
	return comments
}

func shortened(text string) string {
	const most = 160 // Characters.
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}
