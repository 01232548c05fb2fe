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
		e.code(`func (p *lrParser) rescan() *lrScanner {
				p.scanner, p.archive.cursor = lrNewScanner(p.src, p.begin), &p.scanner.lrCursor
				return &p.scanner
			}`),
		e.code("func (p *lrParser) close()").Block(closing...),
		e.emptyStacks())
	if e.features.comments {
		decls.add(e.readComment())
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
	const run = `p.open(filename, src)
		p.rescan()
		if err := p.run(state, maxDepth); err != nil {
			return err
		}`
	body := block{e.code("if maxDepth <= 0 {\nmaxDepth = lrDefaultDepth\n}\n" + run)}
	if e.features.comments {
		body.add(e.code("if p.claims.again() {\np.emptyStacks()\n" + run + "\n}"))
	}
	return e.code("func (p *lrParser) parse(filename, src string, state, maxDepth int) error").Block(append(body, e.code("return p.firstError(nil)"))...)
}
