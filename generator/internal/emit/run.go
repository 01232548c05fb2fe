package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/lrcore"
)

// MaxCodeStates is the most states that are written as code. Code parses faster than
// tables, but must be one function to keep its variables in registers, and the
// compiler's time grows with the square of a function's size: past this, by many seconds.
const MaxCodeStates = 1000

// onTables reports whether the parser runs on tables (driver.go), and not as code (flow.go).
func (e *emitter) onTables() bool { return len(e.automaton.States) > e.maxCodeStates }

// triesOnDriver reports whether the scanner's questions go to the driver's tables first. Those do not know where a streamed item may end.
func (e *emitter) triesOnDriver() bool { return e.onTables() && e.features.asks && !e.features.streams }

// hasManyTypes reports whether a copy of lrRefill for each type would slow the compiler down much.
// Each type has a state, so such a parser is on tables.
func (e *emitter) hasManyTypes() bool { return len(e.Spec.Types) > e.maxCodeStates }

// run writes the parser's main function, and the data that it reads.
func (e *emitter) run(b *builders) block {
	e.storage.scratch("frames", "[]lrFrame")
	if e.onTables() {
		return e.driver(b)
	}
	graph := newFlowGraph(e, b)
	graph.mergeEqualNodes()
	graph.shareCases()
	graph.shareTokenSets()
	return e.writeFlow(graph)
}

// The code that both forms of run have in common.
const (
	runSignature = "func (p *lrParser) run(state, maxDepth int) int"
	leaveTooDeep = "return p.tooDeep(lrSpan{@start, @pos})"
)

// runCode is code for a template in which @ marks each variable of run. On tables those are fields of a struct.
func (e *emitter) runCode(template string, arguments ...jen.Code) *jen.Statement {
	prefix := ""
	if e.onTables() {
		prefix = "r."
	}
	return e.code(strings.ReplaceAll(template, "@", prefix), arguments...)
}

// runVariables are the variables of run that not every parser needs.
type runVariables struct {
	last, current, depth bool
}

func (e *emitter) declareVariables(needs runVariables) jen.Code {
	first := e.firstOffset()
	vars := block{
		e.code("tok lrToken // The next token, once it has been read, from start to pos."),
		e.code("start, pos = $, $", first, first),
	}
	vars.addIf(needs.last, e.code("last lrSpan // The last token, if a rule that ends with it captures it."))
	vars.addIf(e.features.ends, e.code("end int // The end of the last token."))
	vars.addIf(e.features.comments, e.code("gap int // How many tokens have been shifted."))
	vars.add(e.code("stack, sp = lrMakeRoom(&p.frames, 0, false), 0"))
	var frame block
	frame.addIf(needs.current, jen.Id("current"))
	frame.addIf(needs.depth, jen.Id("depth"))
	vars.addIf(frame != nil, e.code("$ int32 // For the next frame.", jen.List(frame...)))
	return append(block{jen.Var().Defs(vars...)}, e.prepareRun()...).lines()
}

func (e *emitter) firstOffset() jen.Code {
	if e.features.streams {
		return jen.Id("p.resume")
	}
	return jen.Id("p.begin")
}

func (e *emitter) prepareRun() (code block) {
	code.addIf(e.features.forks, e.code("p.prepareForks()"))
	code.addIf(e.features.asks, e.code("p.prepareContext()"))
	return code
}

// storeFrame writes the frame on top of the stack.
func (e *emitter) storeFrame(state, depth jen.Code) jen.Code {
	fields := block{state, depth}
	fields.addIf(e.features.starts, e.runCode("@start"))
	fields.addIf(e.features.singles, e.runCode("@pos"))
	fields.addIf(e.features.comments, e.runCode("@gap"))
	return e.runCode("@stack[@sp] = lrFrame").Values(fields...)
}

func (e *emitter) tokenStack() jen.Code {
	if e.features.constants {
		return e.storage.scratch("tokens", "[]lrLexeme")
	}
	return e.storage.scratch("tokens", "[]lrSpan")
}

func (e *emitter) pushToken() jen.Code {
	if e.features.constants {
		return e.storage.push(e.tokenStack(), e.runCode("lrLexeme{@tok, lrSpan{@start, @pos}}"))
	}
	return e.storage.push(e.tokenStack(), e.runCode("lrSpan{@start, @pos}"))
}

// dropToken takes back a token that was pushed for a rule that has now lost.
func (e *emitter) dropToken() jen.Code {
	return e.code("$ = $[:len($)-1]", e.tokenStack(), e.tokenStack(), e.tokenStack())
}

// closesGapsInline reports whether run calls the matcher itself, since gaps are the only layer. Most tokens then cost one call, not three.
func (e *emitter) closesGapsInline() bool {
	return e.features.gaps && !e.scansWithState() && e.Scanner.Layout == nil
}

// scansWithState reports whether a scan changes more than the offset, indentation aside.
func (e *emitter) scansWithState() bool {
	lexicon := &e.Spec.Lexicon
	return len(lexicon.Modes) > 1 || lexicon.Lexer != nil || e.Scanner.Terminator != lrcore.End || e.features.comments
}

// scan reads the next token in a state.
func (e *emitter) scan(state jen.Code) jen.Code {
	var code block
	code.addIf(e.features.asks, e.runCode("p.context.state, p.context.top = $, @sp", state))
	if !e.closesGapsInline() {
		code.add(e.runCode("@tok, @start, @pos = p.scanner.scan(@pos)"))
		return code.lines()
	}
	isOpen := "p.scanner.gap != 0"
	if e.Scanner.Implied != nil {
		isOpen += " || lrImpliesBefore[@tok+1]"
	}
	code.add(e.runCode(`@tok, @start, @pos = p.scanner.match(@pos)
		if ` + isOpen + ` {
			@tok, @start, @pos = p.scanner.closeGap(p.scanner.reached, @tok, @start, @pos)
		}`))
	return code.lines()
}

// peek returns the token that lies some way past the next.
func (e *emitter) peek(state, distance jen.Code) jen.Code {
	if e.features.asks {
		return e.runCode("p.peekInContext($, @sp, @tok, $, @pos)", state, distance)
	}
	return e.runCode("p.scanner.queue.peek(&p.scanner, $, @pos)", distance)
}

// choose returns the side that is left of the fork in a state.
func (e *emitter) choose(state jen.Code) jen.Code {
	return e.runCode("p.choose($, @stack, @sp, @tok, @start, @pos)", state)
}

// namesPerLine keeps a list of names to a line of ordinary length.
const namesPerLine = 6

// wrapped breaks a long list into lines.
func wrapped(list []jen.Code) []jen.Code { return wrappedAt(list, namesPerLine) }

func wrappedAt(list []jen.Code, perLine int) []jen.Code {
	for i := perLine; i < len(list); i += perLine {
		list[i] = jen.Line().Add(list[i])
	}
	return list
}

// maxCommentLength is the most characters of a rule that a comment or message quotes.
// A rule can list every member of an interface.
const maxCommentLength = 80

func shortened(text string) string {
	if runes := []rune(text); len(runes) > maxCommentLength {
		return string(runes[:maxCommentLength]) + "…"
	}
	return text
}
