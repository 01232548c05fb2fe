package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// streamAPI writes the function and the method for a start type that stands for a stream.
func (e *emitter) streamAPI(state int, list *tagparse.Type) (function, method jen.Code) {
	t, item := list.Streamed, list.Children()[0]
	name, methodName := tagparse.EntryNames(e.Spec.Prefix, "Stream", t.Name)
	e.claim(name)
	var rules block
	for i, p := range e.Productions {
		rules.addIf(p.Type == item, num(i))
	}
	result := e.resultType(t)
	function = comment(name + " yields one " + t.Name + " after another from r, each as soon as it cannot be continued.").Line().Add(e.code(`
		// Positions count from the start of r. It ends after an error, which holds a *SyntaxError or is that of r.
		func $(filename string, r io.Reader) iter.Seq2[$, error] {
			return new(Parser).$(filename, r)
		}`[1:], jen.Id(name), result, jen.Id(methodName)))
	method = comment(methodName + " is like the function " + name + ", with the settings and the memory of p.").Line().Add(e.code(`
		// With MaxErrors above 1, it goes on at the next line after a syntax error.
		func (p *Parser) $(filename string, r io.Reader) iter.Seq2[$, error] {
			s := &lrStream{lrWindow: lrWindow{reader: r}, filename: filename, state: $, itemRules: []int32$}
			return lrItems(s, p.startStream, func() $ {
				p := s.parser.(*lrParser)
				return $
			})
		}`[1:], jen.Id(methodName), result, num(state), jen.Values(rules...), result,
		e.storage.unstacked(e.code("lrPop(&$)", e.storage.stack(t)), t, !t.IsInterface())))
	return function, method
}

// closeStream returns the statement that makes a plain parse forget the window of a stream.
func (e *emitter) closeStream() jen.Code {
	if !e.features.streams {
		return jen.Null()
	}
	return e.code("if p.stream != nil {\np.close()\n}\n")
}

// leaveStream returns the statement that starts a plain parse at the start of its input.
func (e *emitter) leaveStream() jen.Code {
	if !e.features.streams {
		return jen.Null()
	}
	return e.code("\np.origin, p.resume = lrOrigin{}, p.begin")
}

// isStateless reports whether the scanner can start after any token, knowing only where.
func (e *emitter) isStateless() bool {
	return len(e.Spec.Lexicon.Modes) == 1 && e.Scanner.Terminator == lrcore.End && e.Scanner.Layout == nil && e.Scanner.FirstMode == 0 && !e.features.comments
}

// streamMethods writes what a stream asks of the parser.
func (e *emitter) streamMethods() (decls block) {
	largest := e.code("math.MaxInt")
	if e.features.narrow {
		largest = e.code("math.MaxInt32")
	}
	decls.add(e.code(`func (p *Parser) startStream(s *lrStream) {
			s.tables, s.newScanner = lrLoadTables, lrNewPartScanner
			s.borrow = func() lrItemParser { return p.borrow() }
			s.giveBack = func() { p.giveBack(s.parser.(*lrParser)) }
			s.maxDepth, s.maxErrors, s.maxBytes, s.maxOffset, s.hasPositions = p.MaxDepth, p.MaxErrors, p.MaxBytes, $, $
		}

		// enter prepares a run on the window of a stream. Trees share memory only within one
		// window, since a chunk that is in use keeps alive all that its nodes point to.
		func (p *lrParser) enter(s *lrStream) *lrInput {
			if p.stream != s || !s.isEntered {
				p.close()
				p.releaseTrees()
				p.stream, s.isEntered = s, true
				p.lrInput = lrInput{filename: s.filename, src: s.text, begin: s.begin, maxErrors: 1}
				p.origin, p.archive.reached, p.archive.size = s.origin, &p.scanner.reached, len(s.text)
			}
			p.resume = s.from
			return &p.lrInput
		}`, largest, jen.Lit(e.features.starts)))
	if e.isStateless() {
		var forget block
		forget.addIf(e.features.peeks, jen.Id("p.scanner.queue.count = 0\n"))
		decls.add(e.code(`func (p *lrParser) runOnText(s *lrStream) (end int, ok bool) {
			p.enter(s)
			$p.scanner.src, p.scanner.script, p.scanner.starved = s.text, lrScript{}, false
			s.isEntered = p.run(s.state, s.maxDepth) == lrAccepted && !p.scanner.starved && p.faults == nil && s.fits(p.resume)
			return p.resume, s.isEntered
		}`, forget.lines()))
	} else {
		decls.add(e.code("// runOnText declines, since this scanner could not go back over a token that the parser had looked at.\n" +
			"func (p *lrParser) runOnText(*lrStream) (end int, ok bool) { return 0, false }"))
	}
	run := e.code("p.scanner = lrScanner{lrCursor: lrCursor{script: script}}\nreturn p.run(s.state, s.maxDepth)")
	if e.features.comments {
		run = e.code(`scanner := s.scanner.(*lrScanner)
			comments := scanner.handover.takeBefore(&scanner.comments, s.lastLineOffset())
			for p.claims = (lrClaims{}); ; {
				p.scanner = lrScanner{lrCursor: lrCursor{script: script}, comments: lrComments{all: comments}}
				if ending := p.run(s.state, s.maxDepth); ending != lrAccepted || !p.claims.again() {
					return ending
				}
				p.emptyStacks()
				p.chain, p.faults = lrChain{}, nil
			}`)
	}
	return append(decls, e.code("func (p *lrParser) runOnScript(s *lrStream, script lrScript) (ending int)").Block(run))
}

// streamMethods writes what a stream asks of the scanner.
func (w *scannerWriter) streamMethods() block {
	var forget, save, keep block
	move := block{w.code("s.trouble = lrTrouble{}")}
	if w.overruns {
		forget.add(w.code("\ns.overrun = lrOverrun{}"))
		move.add(w.code("s.overrun = lrOverrun{}"))
	}
	if len(w.lexicon.Modes) > 1 && slices.ContainsFunc(w.Rules, func(r lower.Rule) bool { return r.Skip && r.Pop }) {
		save.add(w.code("\nsaved.modes.outer = slices.Clone(s.modes.outer)"))
	}
	move.addIf(w.FirstMode != 0, jen.Id("s.begin -= n"))
	if w.Layout != nil {
		move.add(w.code("s.layout.moveLayout(n)"))
	}
	if w.features.comments {
		move.add(w.code("s.handover.moveComments(&s.comments, n)"))
		save.add(w.code("\ns.handover.unsure = nil"))
		keep.add(w.code("saved.handover.unsure = slices.Clone(s.comments.all[len(saved.comments.all):])\n"))
	}
	return block{w.code(`func lrNewPartScanner(begin int) lrPartScanner {
			s := lrNewScanner("", begin)
			return &s
		}

		func (s *lrScanner) scanPart(src string, pos int, isAll bool) (l lrLexeme, trouble lrTrouble, starvation lrStarvation) {
			s.src, s.starved = src, false
			saved := *s$
			l.token, l.start, l.end = s.scan(pos)
			trouble = s.trouble
			if s.starved && !isAll {
				starvation = s.lrStarvation
				$*s = saved$
			}
			return l, trouble, starvation
		}

		func (s *lrScanner) moveBack(n int) $`, save.lines(), keep.lines(), forget.lines(), jen.Block(move...))}
}
