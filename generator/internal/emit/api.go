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
				tree, err := p.$(filename, src, 0, 0)
				p.slabs = lrSlabs{}
				lrPool.Put(p)
				return tree, err
			}`[1:], jen.Id(function), result, inner)))
		methods.add(comment(method + " is like the function " + function + ", with the settings and the memory of p.").Line().Add(e.code(`
			func (p *Parser) $(filename, src string) ($, error) {
				return p.ready().$(filename, src, p.MaxDepth, p.MaxErrors)
			}

			func (p *lrParser) $(filename, src string, maxDepth, maxErrors int) ($, error) {
				defer p.close()
				ok, err := p.parse(filename, src, $, maxDepth, maxErrors)
				if !ok {
					return nil, err
				}
				return $, err
			}`[1:], jen.Id(method), result, inner, inner, result, num(state),
			e.storage.unstacked(e.code("lrPop(&$)", e.storage.stack(t)), t, !t.IsInterface()))))
	}
	decls.add(e.code(`// Parser parses with settings, and can use the memory of its trees again.
		// The zero Parser is ready. It serves one goroutine at a time.
		type Parser struct {
			// MaxDepth is the nesting allowed; 0 means 100,000. The length of a list is not nesting.
			MaxDepth int
			// MaxErrors, if above 1, makes the parser recover from errors. It then returns
			// up to this many, joined, and a tree in which no mandatory field is nil.
			MaxErrors int

			inner *lrParser
		}`))
	decls.add(methods...)
	decls.add(e.code(`// Reset lets later parses reuse the memory of every tree that p has returned, so
		// those trees must be dropped. From its first Reset on, p holds on to each tree until the next.
		func (p *Parser) Reset() {
			inner := p.innerParser()
			inner.slabs, inner.archive.recycling = lrSlabs{}, true
		}

		func (p *Parser) innerParser() *lrParser {
			if p.inner == nil {
				p.inner = &lrParser{archive: lrArchive{chunks: map[any][]any{}}}
			}
			return p.inner
		}

		// ready lets go of the last tree, unless a Reset is expected for it.
		func (p *Parser) ready() *lrParser {
			inner := p.innerParser()
			if !inner.archive.recycling {
				inner.slabs = lrSlabs{}
				clear(inner.archive.chunks)
			}
			return inner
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
