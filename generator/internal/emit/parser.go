package emit

import "github.com/dave/jennifer/jen"

func declared(fields []parserField) (decls block) {
	for _, f := range fields {
		decls.add(jen.Id(f.name).Add(f.typ))
	}
	return decls
}

// parserType writes the parser's state, and the methods that open and close it.
func (e *emitter) parserType() (decls block) {
	fields := block{e.code("lrInput\nscanner lrScanner")}
	if e.isLarge() {
		fields.add(e.code("lrRegisters"))
	}
	closing := block{e.code("p.emptyStacks()\np.lrInput, p.scanner, p.chain = lrInput{}, lrScanner{}, lrChain{}")}
	if e.features.comments {
		fields.add(e.code("claims lrClaims"))
		closing.add(e.code("p.claims = lrClaims{}"))
	}
	if e.features.streams {
		fields.add(e.code("origin lrOrigin\nresume int // Where a run starts, and where an item of a stream has ended."))
		fields.add(e.code("stream *lrStream // The one whose window the parser is set up for, if any."))
		closing.add(e.code("p.stream = nil"))
	}
	fields.add(declared(e.storage.scratchFields)...)
	fields.add(e.code("chain lrChain\nslabs lrSlabs\narchive lrArchive"))
	frame := block{e.code("state, depth int32")}
	frame.addIf(e.features.starts, jen.Id("start int // Of the token that followed the state."))
	frame.addIf(e.features.comments, jen.Id("gap int // How many tokens came before the state."))

	decls.add(
		e.code("// lrParser holds the values that wait for their parents, and the memory for new nodes.\ntype lrParser").Struct(fields...),
		e.code("// lrChain passes a struct from the reduction of one of its tails to the next.\ntype lrChain").Struct(declared(e.storage.chainFields)...),
		e.code("type lrSlabs").Struct(declared(e.storage.slabFields)...),
		e.code("type lrFrame").Struct(frame...),
		e.code(`// lrPool keeps stacks between calls. It never keeps a tree.
			var lrPool = sync.Pool{New: func() any { return new(lrParser) }}`),
		e.parseMethod(),
		e.rerun(),
		e.code("func (p *lrParser) close()").Block(closing...),
		e.emptyStacks())
	if e.features.comments {
		decls.add(e.readComment())
	}
	if e.features.streams {
		decls.add(e.streamMethods()...)
	}
	return decls
}

func (e *emitter) emptyStacks() jen.Code {
	body := block{e.code(`keep := max(64, len(p.src)/8) // As much as costs little to clear, after an input of this size.
		if p.archive.recycling {
			keep = -1
		}`)}
	for _, f := range e.storage.scratchFields {
		if f.name == "lines" {
			body.add(e.code("p.lines.empty(keep)"))
		} else {
			body.add(e.code("lrEmpty(&p.$, keep)", jen.Id(f.name)))
		}
	}
	return e.code("func (p *lrParser) emptyStacks()").Block(body...)
}

func (e *emitter) parseMethod() jen.Code {
	run := func(call string) jen.Code {
		if e.features.comments {
			call += "\nif ending == lrAccepted && p.claims.again() {\nending = p.rerun(state, maxDepth)\n}"
		}
		return e.code(call)
	}
	var forget block
	forget.addIf(e.features.comments, e.code("p.claims = lrClaims{}"))
	return e.code(`func (p *lrParser) parse(filename, src string, state, maxDepth, maxErrors int) (hasTree bool, err error) {
		if maxDepth = min(maxDepth, lrGreatestDepth); maxDepth <= 0 {
			maxDepth = lrDefaultDepth
		}
		$p.open(filename, src, maxErrors)$$
		p.scanner = lrNewScanner(p.src, p.begin)
		p.archive.reached, p.archive.size = &p.scanner.reached, len(p.src)
		$
		if ending == lrRejected {
			tables := lrLoadTables()
			text := p.legible(tables)
			p.scanner = lrNewScanner(text, p.begin)
			if p.repaired = p.diagnose(tables, state, text, &p.scanner, $); p.repaired.tokens != nil $
		}
		return p.outcome(ending)
	}`, e.closeStream(), e.sizeCheck(), e.leaveStream(), run("ending := p.run(state, maxDepth)"), e.treatment(), jen.Block(append(forget, run("ending = p.rerun(state, maxDepth)"))...))
}

func (e *emitter) rerun() jen.Code {
	restart := e.code("p.scanner = lrScanner{lrCursor: lrCursor{script: p.repaired}}")
	if e.features.comments {
		restart = e.code(`if p.repaired.tokens == nil {
			p.scanner = lrNewScanner(p.src, p.begin)
		} else {
			p.scanner = lrScanner{lrCursor: lrCursor{script: p.repaired}, comments: lrComments{all: p.scanner.comments.all}}
		}`)
	}
	return e.code(`// rerun drops what the last run built, and parses again.
		func (p *lrParser) rerun(state, maxDepth int) int {
			p.emptyStacks()
			p.chain, p.faults = lrChain{}, nil
			$
			return p.run(state, maxDepth)
		}`, restart)
}

// sizeCheck refuses input whose offsets would wrap in some position field.
func (e *emitter) sizeCheck() jen.Code {
	if !e.features.narrow {
		return jen.Null()
	}
	return e.code(`
		if len(p.src) >= math.MaxInt32 {
			p.syntax = append(p.syntax, p.errorAt(lrSpan{p.begin, p.begin}, "the input is too large for positions of 32 bits"))
			return p.outcome(lrRejected)
		}`)
}
