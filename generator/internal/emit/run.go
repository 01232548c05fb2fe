package emit

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/dave/jennifer/jen"
)

// PartSize is how many labels share a function when an automaton is cut into parts.
// One of up to three times as many states stays whole, with its variables in
// registers. Past that, the compiler's time and memory grow with the square of the size.
const PartSize = 500

// isLarge reports whether the automaton is cut into parts, which keep their variables in the parser.
func (e *emitter) isLarge() bool { return len(e.automaton.States) > 3*e.partSize }

var register = regexp.MustCompile(`(^|[^.\w])(tok|start|pos|sp|stack|last|end|gap)\b`)

// step is code for a template that names the variables of run.
func (e *emitter) step(template string, args ...jen.Code) *jen.Statement {
	if e.isLarge() {
		template = register.ReplaceAllString(template, "${1}p.$2")
	}
	return e.code(template, args...)
}

// runWriter writes the parser's main function, in which each state is a label.
//
// Pieces are written as jumps reach them, so the function has no unused label and no dead code.
type runWriter struct {
	*emitter
	builders *builders
	columns  []column
	columnOf []int
	shared   sharedRows
	sites    []int // By rule: how many states reduce it.

	// queue holds the pieces that some jump has reached, and numbers their places in it.
	queue   []piece
	numbers map[piece]int
	// part is the part being written, and entries are the pieces that another part jumps to.
	part    int
	entries map[piece]bool
	// uses holds the optional variables and labels that the code so far needs.
	uses map[string]bool
}

// piece is a stretch of code that starts at a label.
type piece struct {
	kind  pieceKind
	index int
}

type pieceKind int

const (
	statePiece pieceKind = iota
	reducePiece
	gotoPiece
	sharedPiece
)

func (p piece) label() *jen.Statement {
	return label([]string{"state", "reduce", "after", "shifts"}[p.kind], p.index)
}

func (e *emitter) run(b *builders) block {
	w := &runWriter{emitter: e, builders: b, shared: shareRows(e.automaton), numbers: map[piece]int{}, entries: map[piece]bool{}, uses: map[string]bool{}}
	w.columns, w.columnOf = gotoColumns(e.automaton)
	w.sites = make([]int, len(e.automaton.Grammar.Rules))
	for _, s := range e.automaton.States {
		for _, rule := range e.plan.reductions(s.Row) {
			w.sites[rule]++
		}
	}
	e.storage.scratch("frames", "[]lrFrame")
	for start := range e.Spec.Starts {
		w.entries[piece{statePiece, start}] = true
		w.jump(piece{statePiece, start})
	}
	bodies := map[piece]block{}
	for i := 0; i < len(w.queue); i++ {
		w.part = i / w.partSize
		bodies[w.queue[i]] = w.piece(w.queue[i])
	}
	if e.isLarge() {
		return w.inParts(bodies)
	}
	return block{w.inOne(bodies)}
}

func (w *runWriter) jump(to piece) jen.Code {
	if _, reached := w.numbers[to]; !reached {
		w.numbers[to] = len(w.queue)
		w.queue = append(w.queue, to)
	}
	if w.isLarge() && w.numbers[to]/w.partSize != w.part {
		w.entries[to] = true
		return jen.Return(num(w.numbers[to]))
	}
	return jen.Goto().Add(to.label())
}

// jumpOut leaves the automaton, to accept, reject or tooDeep.
func (w *runWriter) jumpOut(to string) jen.Code {
	switch w.uses[to] = true; {
	case to == "accept":
		return w.code("return lrAccepted")
	case w.isLarge():
		return w.code(map[string]string{"reject": "return lrRejected", "tooDeep": "return lrTooDeep"}[to])
	}
	return jen.Goto().Id(to)
}

func (w *runWriter) firstOffset() jen.Code {
	if w.features.streams {
		return jen.Id("p.resume")
	}
	return jen.Id("p.begin")
}

func (w *runWriter) scan() jen.Code {
	if w.isLarge() {
		return w.code("p.advance()")
	}
	return w.code("tok, start, pos = p.scanner.scan(pos)")
}

// labelled returns a switch from a number to the entries among some pieces, followed by the pieces.
func (w *runWriter) labelled(on string, pieces []piece, bodies map[piece]block) (body block) {
	pieces = slices.SortedFunc(slices.Values(pieces), func(a, b piece) int { return cmp.Or(int(a.kind-b.kind), a.index-b.index) })
	entries := slices.DeleteFunc(slices.Clone(pieces), func(p piece) bool { return !w.entries[p] })
	var cases block
	for _, p := range entries[1:] {
		cases.add(jen.Case(num(w.numbers[p])).Block(jen.Goto().Add(p.label())))
	}
	body.addIf(cases != nil, jen.Switch(jen.Id(on)).Block(cases...))
	body.add(jen.Goto().Add(entries[0].label()))
	for _, p := range pieces {
		body.add(jen.Line().Add(p.label()).Op(":"), bodies[p].lines())
	}
	return body
}

const (
	runHeader = `// run parses from a start state. Each state is a label, with its items as a comment.
		// A frame holds the state that a rule began in, for the jump after its reduction.
		func (p *lrParser) run(state, maxDepth int) (ending int)`
	onTooDeep = "return p.tooDeep(lrSpan{start, pos})"
)

func (w *runWriter) inOne(bodies map[piece]block) jen.Code {
	vars := block{w.code("tok lrToken // The next token, once it has been read, from start to pos.\nstart, pos = $, $", w.firstOffset(), w.firstOffset())}
	vars.addIf(w.uses["src"], jen.Id("src = p.scanner.src"))
	if w.uses["last"] {
		vars.add(w.code("last lrSpan // The last token, if a rule that ends with it captures it."))
	}
	vars.addIf(w.uses["end"], jen.Id("end int // The end of the last token."))
	vars.addIf(w.features.comments, jen.Id("gap int // How many tokens have been shifted."))
	vars.add(w.code("stack = lrMakeRoom(&p.frames, 0, false)\nsp int"))
	vars.addIf(w.uses["depth"], jen.Id("depth int32"))

	body := block{jen.Var().Defs(vars...)}
	body.addIf(!w.uses["tooDeep"], jen.Id("_ = start // A grammar this small may never read it."))
	body.add(w.labelled("state", w.queue, bodies)...)
	if w.uses["reject"] {
		body.add(w.code("\nreject:\nreturn lrRejected"))
	}
	if w.uses["tooDeep"] {
		body.add(w.code("\ntooDeep:\n" + onTooDeep))
	}
	return w.code(runHeader).Block(body...)
}

// inParts writes one function for each part. It takes the number of a piece, and returns that of the next.
func (w *runWriter) inParts(bodies map[piece]block) (decls block) {
	var calls, parts block
	for i, pieces := range slices.Collect(slices.Chunk(w.queue, w.partSize)) {
		calls.add(jen.Case(num(i)).Block(w.code("at = p.$(at)", label("runPart", i))))
		parts.add(w.code("func (p *lrParser) $(at int) int", label("runPart", i)).Block(w.labelled("at", pieces, bodies)...))
	}
	decls.add(w.code(`// lrRegisters are the variables that the parts of the automaton share.
		type lrRegisters struct {
			tok lrToken // The next token, once it has been read, from start to pos.
			start, pos int
			last lrSpan // The last token, if a rule that ends with it captures it.
			end, gap int // The end of the last token, and how many have been shifted.
			stack []lrFrame
			sp, maxDepth int
		}`),
		w.code(runHeader).Block(
			w.code(`p.lrRegisters = lrRegisters{start: $, pos: $, stack: lrMakeRoom(&p.frames, 0, false), maxDepth: maxDepth}
			at := state
			for at >= 0 {
				switch at / $ $
			}
			p.stack = nil`, w.firstOffset(), w.firstOffset(), num(w.partSize), jen.Block(calls...)),
			w.step("if at == lrTooDeep {\n"+onTooDeep+"\n}\nreturn at")),
		w.step(`func (p *lrParser) advance() { tok, start, pos = p.scanner.scan(pos) }

		// store writes the frame of a state, whose depth is that of an earlier frame and more.
		func (p *lrParser) store(state int32, back int, more int32) bool {
			depth := stack[sp-back].depth + more
			if stack = lrMakeRoom(&p.frames, sp, int(depth) > p.maxDepth); stack != nil {
				stack[sp] = $
			}
			return stack != nil
		}`, w.frame(jen.Id("state"), jen.Id("depth"))))
	return append(decls, parts...)
}
