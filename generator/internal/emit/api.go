package emit

import (
	"go/token"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/tagparse"
)

// api writes the declarations that users call.
func (e *emitter) api() (decls block) {
	e.claim(e.rename("Parser"))
	e.claim(e.rename("SyntaxError"))
	var methods block
	for state, t := range e.Spec.Starts {
		function, method := e.entryNames("Parse", t)
		e.claim(function)
		result, inner := e.resultType(t), jen.Id(e.storage.names.fresh("parse "+t.Name, ""))
		decls.add(comment(function + " parses src, which is called filename in errors.").Line().Add(e.code(`
			// The error, if any, holds a *SyntaxError. It is safe for concurrent use.
			func $(filename, src string) ($, error) {
				p := lrPool.Get().(*lrParser)
				tree, err := p.$(filename, src, 0)
				p.releaseTrees()
				lrPool.Put(p)
				return tree, err
			}`[1:], jen.Id(function), result, inner)))
		methods.add(comment(method + " is like the function " + function + ", with the settings and the memory of p.").Line().Add(e.code(`
			func (p *Parser) $(filename, src string) ($, error) {
				return p.ready().$(filename, src, p.MaxDepth)
			}

			func (p *lrParser) $(filename, src string, maxDepth int) ($, error) {
				defer p.close()
				if err := p.parse(filename, src, $, maxDepth); err != nil {
					return nil, err
				}
				return $, nil
			}`[1:], jen.Id(method), result, inner, inner, result, num(state),
			e.storage.unstacked(e.code("$.pop()", e.storage.stack(t)), t, !t.IsInterface()))))
	}
	decls.add(e.code(`// Parser parses with settings, and can use the memory of its trees again.
		// The zero Parser is ready. It serves one goroutine at a time.
		type Parser struct {
			// MaxDepth is the nesting allowed; 0 means 100,000. The length of a list is not nesting.
			MaxDepth int

			inner *lrParser
		}`))
	decls.add(methods...)
	decls.add(e.code(`// Reset lets later parses reuse the memory of every tree that p has returned, so
		// those trees must be dropped. From its first Reset on, p holds on to each tree until the next.
		func (p *Parser) Reset() {
			if p.inner == nil {
				p.inner = lrNewParser()
			}
			p.inner.recycleTrees()
		}

		func (p *Parser) ready() *lrParser {
			if p.inner == nil {
				p.inner = lrNewParser()
			}
			p.inner.releaseTrees()
			return p.inner
		}`))
	return decls
}

// entryNames returns the names of the function and of the method for a start type.
// They are exported if the type is.
func (e *emitter) entryNames(verb string, t *tagparse.Type) (function, method string) {
	name := upperFirst(namer{}.fresh(t.Name, ""))
	if token.IsIdentifier(t.Name) {
		name = upperFirst(t.Name)
	}
	function, method = e.Spec.Prefix+verb+name, verb+name
	if !token.IsExported(t.Name) {
		return lowerFirst(function), lowerFirst(method)
	}
	return function, method
}

func (e *emitter) resultType(t *tagparse.Type) jen.Code {
	if t.IsInterface() {
		return e.goType(t.Go)
	}
	return e.goType(types.NewPointer(t.Go))
}

// parserType writes the parser's state, and the methods that open and close it.
func (e *emitter) parserType() (decls block) {
	fields := block{e.code("lrInput\nlrMemory\nscanner lrScanner")}
	if e.features.comments {
		fields.add(e.code("claims lrClaims"))
	}
	parts := func(list []parserField) (pointers []jen.Code) {
		for _, f := range list {
			fields.add(jen.Id(f.name).Add(f.typ))
			pointers = append(pointers, jen.Op("&").Id("p").Dot(f.name))
		}
		return wrapped(pointers)
	}
	scratch, slabs := parts(e.storage.scratchFields), parts(e.storage.slabFields)
	var chain block
	for _, f := range e.storage.chainFields {
		chain.add(jen.Id(f.name).Add(f.typ))
	}
	fields.add(e.code("chain lrChain"))
	frame := block{e.code("state, depth int32")}
	frame.addIf(e.features.starts, jen.Id("start int // Of the token that followed the state."))
	frame.addIf(e.features.comments, jen.Id("gap int // How many tokens came before the state."))

	decls.add(
		e.code("// lrParser holds the values that wait for their parents, and the memory for new nodes.\ntype lrParser").Struct(fields...),
		e.code("// lrChain passes a struct from the reduction of one of its tails to the next.\ntype lrChain").Struct(chain...),
		e.code("type lrFrame").Struct(frame...),
		e.code(`// lrPool keeps scratch space between calls. It never keeps a tree.
			var lrPool = sync.Pool{New: func() any { return lrNewParser() }}

			func lrNewParser() *lrParser {
				p := new(lrParser)
				p.scratch = []lrPart$
				p.slabs = []lrPart$
				return p
			}`, jen.Values(scratch...), jen.Values(slabs...)),
		e.parseMethod(),
		e.code(`func (p *lrParser) rescan() *lrScanner {
				p.scanner = lrNewScanner(p.src, p.begin)
				return &p.scanner
			}

			func (p *lrParser) close() {
				p.emptyScratch(len(p.src))
				p.lrInput, p.scanner, p.chain = lrInput{}, lrScanner{}, lrChain{}
			}`))
	if e.features.comments {
		decls.add(e.readComment())
	}
	return decls
}

func (e *emitter) parseMethod() jen.Code {
	body := block{e.code(`if maxDepth <= 0 {
			maxDepth = lrDefaultDepth
		}
		p.open(filename, src)
		p.rescan()`)}
	if e.features.comments {
		body.add(e.code("p.claims.forget()"))
	}
	body.add(e.code("if err := p.run(state, maxDepth); err != nil {\nreturn err\n}"))
	if e.features.comments {
		body.add(e.code(`if p.claims.again() {
			p.emptyScratch(len(p.src))
			p.open(filename, src)
			p.rescan()
			if err := p.run(state, maxDepth); err != nil {
				return err
			}
		}`))
	}
	return e.code("func (p *lrParser) parse(filename, src string, state, maxDepth int) error").Block(append(body, e.code("return p.firstError(nil)"))...)
}
