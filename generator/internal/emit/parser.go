package emit

import "github.com/dave/jennifer/jen"

func declared(fields []parserField) (decls block) {
	for _, f := range fields {
		decls.add(jen.Id(f.name).Add(f.typ))
	}
	return decls
}

// valueTypes writes the parts of the parser's state that depend on the grammar's types.
func (e *emitter) valueTypes() (decls block) {
	var fields, emptying block
	fields.add(declared(e.storage.scratchFields)...)
	for _, f := range e.storage.scratchFields {
		if f.name == "lines" {
			emptying.add(e.code("p.lines.empty(keep)"))
		} else {
			emptying.add(e.code("lrEmpty(&p.$, keep)", jen.Id(f.name)))
		}
	}
	if e.storage.chainFields != nil {
		fields.add(e.code("chain lrChain"))
		emptying.add(e.code("p.chain = lrChain{}"))
		decls.add(e.code("// lrChain passes a struct from the reduction of one of its tails to the next.\ntype lrChain").Struct(declared(e.storage.chainFields)...))
	}
	frame := block{e.code("state, depth int32")}
	frame.addIf(e.features.starts, jen.Id("start int // Of the token that followed the state."))
	frame.addIf(e.features.singles, jen.Id("end int // Of that token."))
	frame.addIf(e.features.comments, jen.Id("gap int // How many tokens came before the state."))
	frameType := e.code("type lrFrame").Struct(frame...)
	if len(frame) == 1 {
		frameType = e.code("type lrFrame struct{ $ }", frame[0])
	}
	decls.add(
		e.code("// lrValues holds the values that wait for their parents.\ntype lrValues").Struct(fields...),
		e.code("func (p *lrParser) emptyValues(keep int)").Block(emptying...),
		e.code("type lrSlabs").Struct(declared(e.storage.slabFields)...),
		frameType)
	if e.features.comments {
		decls.add(e.readComment())
	}
	return decls
}
