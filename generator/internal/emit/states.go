package emit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/lrcore"
)

// runWriter writes the parser's main function, in which each state is a label.
//
// Pieces are written as jumps reach them, so the function has no unused label and no dead code.
type runWriter struct {
	*emitter
	builders *builders
	columns  []column
	columnOf []int
	sites    []int // By rule: how many states reduce it.
	// queue holds the pieces that some jump has reached.
	queue   []piece
	reached map[piece]bool
	// uses holds the optional variables and labels that the code so far needs.
	uses map[string]bool
}

// piece is a stretch of the function that starts at a label.
type piece struct {
	kind  pieceKind
	index int
}

type pieceKind int

const (
	statePiece pieceKind = iota
	reducePiece
	gotoPiece
)

func (p piece) label() *jen.Statement {
	return label([]string{"state", "reduce", "after"}[p.kind], p.index)
}

func (e *emitter) run(b *builders) jen.Code {
	w := &runWriter{emitter: e, builders: b, reached: map[piece]bool{}, uses: map[string]bool{}}
	w.columns, w.columnOf = gotoColumns(e.automaton)
	w.sites = make([]int, len(e.automaton.Grammar.Rules))
	for _, s := range e.automaton.States {
		for _, rule := range e.plan.reductions(s.Row) {
			w.sites[rule]++
		}
	}
	entry := w.entry()
	bodies := map[piece]block{}
	for i := 0; i < len(w.queue); i++ {
		bodies[w.queue[i]] = w.piece(w.queue[i])
	}
	slices.SortFunc(w.queue, func(a, b piece) int { return cmp.Or(int(a.kind-b.kind), a.index-b.index) })

	body := w.variables()
	body.add(entry)
	for _, p := range w.queue {
		body.add(jen.Line().Add(p.label()).Op(":"), bodies[p].lines())
	}
	if w.uses["reject"] {
		body.add(e.code("\nreject:\nreturn p.diagnose(lrLoadTables(), state, p.rescan())"))
	}
	if w.uses["tooDeep"] {
		body.add(e.code("\ntooDeep:\nreturn p.tooDeep(lrSpan{start, pos})"))
	}
	return e.code(`// run parses from a start state. Each state is a label, with its items as a comment.
		// A frame holds the state that a rule began in, for the jump after its reduction.
		func (p *lrParser) run(state, maxDepth int) error`).Block(body...)
}

func (w *runWriter) variables() block {
	vars := block{w.code("tok lrToken // The next token, once it has been read, from start to pos.\nstart, pos = p.begin, p.begin")}
	if w.uses["src"] {
		vars.add(w.code("src = p.src"))
	}
	if w.uses["last"] {
		vars.add(w.code("last lrSpan // The last token, if a rule that ends with it captures it."))
	}
	if w.uses["end"] {
		vars.add(w.code("end int // The end of the last token."))
	}
	if w.features.comments {
		vars.add(w.code("gap int // How many tokens have been shifted."))
	}
	vars.add(w.code("stack = lrMakeRoom($, 0, false)\nsp int", jen.Op("&").Add(w.storage.scratch("frames", "lrStack[lrFrame]"))))
	if w.uses["depth"] {
		vars.add(w.code("depth int32"))
	}
	return block{jen.Var().Defs(vars...)}
}

func (w *runWriter) entry() jen.Code {
	var cases block
	for start := 1; start < len(w.Spec.Starts); start++ {
		cases.add(jen.Case(num(start)).Block(w.jump(piece{statePiece, start})))
	}
	if cases == nil {
		return w.jump(piece{statePiece, 0})
	}
	return jen.Switch(jen.Id("state")).Block(append(cases, jen.Default().Block(w.jump(piece{statePiece, 0})))...)
}

func (w *runWriter) jump(to piece) jen.Code {
	if !w.reached[to] {
		w.reached[to] = true
		w.queue = append(w.queue, to)
	}
	return jen.Goto().Add(to.label())
}

func (w *runWriter) jumpOut(to string) jen.Code {
	w.uses[to] = true
	return jen.Goto().Id(to)
}

func (w *runWriter) piece(p piece) block {
	switch p.kind {
	case statePiece:
		return w.state(p.index)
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
			body.addIf(!fused, jen.Id("sp").Op("++"))
		}
	}
	reads := !w.plan.hasToken(id) && (w.plan.needsToken(s) || w.plan.ahead[w.automaton.Grammar.Rules[s.Default.Index].LHS])
	scan := w.code("tok, start, pos = p.scanner.scan(pos)")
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
	return append(body, w.row(s, s.Row, 0))
}

func (w *runWriter) afterShift(s lrcore.State) (body block) {
	if slices.ContainsFunc(s.Kernel, func(it lrcore.Item) bool {
		return w.plan.isComplete(it) && w.plan.readsToken(it) && slices.Contains(w.plan.reductions(s.Row), it.Rule)
	}) {
		body.add(w.code("last = lrSpan{start, pos}"))
	}
	if w.plan.pushesToken(s) {
		body.add(w.code("$ = append($, lrSpan{start, pos})", w.tokenStack(), w.tokenStack()))
	}
	body.addIf(w.features.ends, jen.Id("end = pos"))
	body.addIf(w.features.comments, jen.Id("gap++"))
	return body
}

func (e *emitter) tokenStack() jen.Code { return e.storage.scratch("tokens", "lrStack[lrSpan]") }

func (w *runWriter) store(id int, s lrcore.State) (body block) {
	frame := block{num(id), num(0)}
	if origin, added := w.plan.nesting(s); origin.Dot > 0 {
		w.uses["depth"], frame[1] = true, jen.Id("depth")
		check := "depth = stack[sp-$].depth + 1; int(depth) > maxDepth || "
		if added == 0 {
			check = "depth = stack[sp-$].depth; "
		}
		body.add(w.code("if "+check+`uint(sp) >= uint(len(stack)) {
			if stack = lrMakeRoom(&p.frames, sp, int(depth) > maxDepth); stack == nil {
				$
			}
		}`, num(w.plan.frames(origin)), w.jumpOut("tooDeep")))
	}
	frame.addIf(w.features.starts, jen.Id("start"))
	frame.addIf(w.features.comments, jen.Id("gap"))
	return append(body, w.code("stack[sp] = lrFrame").Values(frame...))
}

// shortcut shifts expected punctuation without a call to the scanner.
func (w *runWriter) shortcut(s lrcore.State) block {
	var cases block
	for _, entry := range s.Actions {
		if c, ok := w.loneByte(entry.Token); ok && entry.Kind == lrcore.Shift {
			cases.add(jen.Case(charLiteral(c)).Block(jen.Id("start, pos = pos, pos+1"), w.action(s, entry.Action, 0)))
		}
	}
	if cases == nil || len(cases) > maxShortcuts {
		return nil
	}
	w.uses["src"] = true
	return block{w.code("if uint(pos) < uint(len(src))").Block(jen.Switch(jen.Id("src[pos]")).Block(cases...))}
}

// maxShortcuts is the most bytes worth testing for. Past it the scanner's own switch is as quick.
const maxShortcuts = 4

// row switches on the next token, or on the one that many tokens further on.
func (w *runWriter) row(s lrcore.State, row lrcore.Row, peeked int) jen.Code {
	var cases block
	for _, g := range groupBy(row.Actions, func(e lrcore.Entry) (jen.Code, lrcore.Action) {
		e.AsFallback = false
		return w.token(e.Token), e.Action
	}) {
		if g.value != row.Default {
			cases.add(jen.Case(wrapped(g.keys)...).Block(w.action(s, g.value, peeked)))
		}
	}
	if cases == nil {
		return w.action(s, row.Default, peeked)
	}
	on := jen.Id("tok")
	if peeked > 0 {
		on = w.code("p.scanner.queue.peek(&p.scanner, $, pos)", num(peeked))
	}
	return jen.Switch(on).Block(append(cases, jen.Default().Block(w.action(s, row.Default, peeked)))...)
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
			return jen.Return(jen.Nil())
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
	whole := lrcore.Item{Rule: rule, Dot: len(w.automaton.Grammar.Rules[rule].RHS)}
	if n := w.plan.frames(whole) - unpushed; n == 1 {
		body.add(jen.Id("sp").Op("--"))
	} else if n > 1 {
		body.add(jen.Id("sp").Op("-=").Lit(n))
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
	return block{comment(shortened(strings.Join(names, ", "))), jen.Switch(jen.Id("stack[sp].state")).Block(cases...)}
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
