package emit

import (
	"cmp"
	"go/types"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/tagparse"
)

// api writes the functions and methods for the start types. Parser and SyntaxError come from support.
func (e *emitter) api() (decls block) {
	e.claim(e.rename("Parser"))
	e.claim(e.rename("SyntaxError"))
	takers := map[*tagparse.Type]jen.Code{}
	for state, start := range e.Spec.Starts {
		t := cmp.Or(start.Streamed, start)
		var taker block
		if takers[t] == nil {
			name := jen.Id(e.storage.names.fresh("pop "+t.Name, "Tree"))
			tree := e.storage.fromStack(e.code("lrPop(&$)", e.storage.stack(t)), e.storage.stacks[t], t, !t.IsInterface())
			taker.add(e.code("func (p *lrParser) $() $ { return $ }", name, e.resultType(t), tree))
			takers[t] = e.code("(*lrParser).$", name)
		}
		if start.Streamed != nil {
			decls.add(e.streamAPI(state, t, takers[t])...)
		} else {
			decls.add(e.parseAPI(state, t, takers[t])...)
		}
		decls.add(taker...)
	}
	return decls
}

func (e *emitter) parseAPI(state int, t *tagparse.Type, take jen.Code) block {
	function, method := tagparse.EntryNames(e.Spec.Prefix, "Parse", t.Name)
	e.claim(function)
	return block{
		comment(function + " parses src, which is called filename in errors.").Line().Add(e.code(
			`// The error, if any, holds a *SyntaxError. It is safe for concurrent use.
			func $(filename, src string) ($, error) {
				return lrParsePooled(filename, src, $, $)
			}`, jen.Id(function), e.resultType(t), num(state), take)),
		comment(method + " is like the function " + function + ", with the settings and the memory of p.").Line().Add(e.code(
			`func (p *Parser) $(filename, src string) ($, error) {
				return lrParse(p, filename, src, $, $)
			}`, jen.Id(method), e.resultType(t), num(state), take)),
	}
}

func (e *emitter) streamAPI(state int, t *tagparse.Type, take jen.Code) block {
	function, method := tagparse.EntryNames(e.Spec.Prefix, "Stream", t.Name)
	e.claim(function)
	methodDoc := comment(method + " is like the function " + function + ", with the settings and the memory of p.")
	if !e.Spec.OmitsRecovery {
		methodDoc.Line().Add(comment("With MaxErrors above 1, it goes on at the next line after a syntax error."))
	}
	return block{
		comment(function + " yields one " + t.Name + " after another from r, each as soon as it cannot be continued.").Line().Add(e.code(
			`// Positions count from the start of r. It ends after an error, which holds a *SyntaxError or is that of r.
			func $(filename string, r io.Reader) iter.Seq2[$, error] {
				return new(Parser).$(filename, r)
			}`, jen.Id(function), e.resultType(t), jen.Id(method))),
		methodDoc.Line().Add(e.code(
			`func (p *Parser) $(filename string, r io.Reader) iter.Seq2[$, error] {
				return lrItems(p, filename, r, $, $)
			}`, jen.Id(method), e.resultType(t), num(state), take)),
	}
}

func (e *emitter) resultType(t *tagparse.Type) jen.Code {
	if t.IsInterface() {
		return e.goType(t.Go)
	}
	return e.goType(types.NewPointer(t.Go))
}
