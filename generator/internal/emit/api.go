package emit

import (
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
		if t.Streamed != nil {
			function, method := e.streamAPI(state, t)
			decls.add(function)
			methods.add(method)
			continue
		}
		function, method := tagparse.EntryNames(e.Spec.Prefix, "Parse", t.Name)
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
				inner := p.borrow()
				defer p.giveBack(inner)
				inner.releaseTrees()
				return inner.$(filename, src, p.MaxDepth, p.MaxErrors)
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
	maxBytes := jen.Null()
	if e.features.streams {
		maxBytes = e.code("\n// MaxBytes is the most that one item of a stream may take up, with the skipped text before it; 0 means 64 MiB.\nMaxBytes int")
	}
	decls.add(e.code(`// Parser parses with settings, and can use the memory of its trees again.
		// The zero Parser is ready. It serves one goroutine at a time.
		type Parser struct {
			// MaxDepth is the nesting allowed; 0 means 100,000. The length of a list is not nesting.
			MaxDepth int
			// MaxErrors, if above 1, makes the parser recover from errors. It then returns
			// up to this many, joined, and a tree in which no mandatory field is nil.
			MaxErrors int$

			inner *lrParser
		}`, maxBytes))
	decls.add(methods...)
	decls.add(e.code(`// Reset lets later parses reuse the memory of every tree that p has returned, so
		// those trees must be dropped. From its first Reset on, p holds on to each tree until the next.
		func (p *Parser) Reset() {
			inner := p.borrow()
			inner.slabs, inner.archive.recycling = lrSlabs{}, true
			p.giveBack(inner)
		}

		// borrow takes the memory of p, so that a call from a Capture method gets its own.
		func (p *Parser) borrow() *lrParser {
			inner := p.inner
			if inner == nil {
				return &lrParser{archive: lrArchive{chunks: map[any][]any{}}}
			}
			p.inner = nil
			return inner
		}

		func (p *Parser) giveBack(inner *lrParser) { p.inner = inner }

		// releaseTrees lets go of the trees so far, unless a Reset is expected for them.
		func (p *lrParser) releaseTrees() {
			if !p.archive.recycling {
				p.slabs = lrSlabs{}
				clear(p.archive.chunks)
			}
		}`))
	return decls
}

func (e *emitter) resultType(t *tagparse.Type) jen.Code {
	if t.IsInterface() {
		return e.goType(t.Go)
	}
	return e.goType(types.NewPointer(t.Go))
}
