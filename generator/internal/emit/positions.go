package emit

import (
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/tagparse"
)

// position returns an offset as the type of a node's Pos or EndPos field.
func (b *builders) position(p tagparse.Position, offset jen.Code) jen.Code {
	t := p.Path.Last().Type()
	if p.Parts == nil {
		return b.converted(b.inputOffset(offset), types.Int, t)
	}
	if b.positions.At(t) == nil {
		name := b.storage.names.fresh("position", "")
		b.positions.Set(t, name)
		body := b.fillParts(p.Parts, jen.Id("offset"), func(part *types.Var, value jen.Code, from types.BasicKind) jen.Code {
			return jen.Id("pos").Dot(part.Name()).Op("=").Add(b.converted(value, from, part.Type()))
		})
		body.add(jen.Return(jen.Id("pos")))
		b.methods.add(b.code("func (p *lrParser) $(offset int) (pos $)", jen.Id(name), b.goType(t)).Block(body...))
	}
	return jen.Id("p").Dot(b.positions.At(t).(string)).Call(offset)
}

// inputOffset returns an offset in the text at hand as one in the whole input.
func (b *builders) inputOffset(offset jen.Code) jen.Code {
	if b.features.streams {
		return b.code("p.origin.offset + $", offset)
	}
	return offset
}

// fillParts returns the statements that work out each part of a position, and store it.
func (b *builders) fillParts(parts []*types.Var, offset jen.Code, store func(part *types.Var, value jen.Code, from types.BasicKind) jen.Code) (body block) {
	line, column := "_", "_"
	for _, part := range parts {
		switch part.Name() {
		case "Filename":
			body.add(store(part, jen.Id("p.filename"), types.String))
		case "Offset":
			body.add(store(part, b.inputOffset(offset), types.Int))
		case "Line":
			line = "line"
			body.add(store(part, jen.Id(line), types.Int))
		case "Column":
			column = "column"
			body.add(store(part, jen.Id(column), types.Int))
		}
	}
	if line == "_" && column == "_" {
		return body
	}
	place := b.code("$.locate(&p.lrInput, $)", b.storage.scratch("lines", "lrLines"), offset)
	if b.features.streams {
		place = b.code("p.origin.translate($)", place)
	}
	return slices.Insert(body, 0, jen.Code(b.code("$, $ := $", jen.Id(line), jen.Id(column), place)))
}

// placeValue sets the Pos and EndPos of dst, whose own method has converted the pieces.
//
// It runs after the method, which may assign the whole value, and sets only what is still
// zero, since the method may mean something else by those fields. It names no type, so it
// works for those that this package cannot name.
func (r *reduction) placeValue(dst jen.Code, f *tagparse.Field, pieces jen.Code) block {
	var body block
	for _, p := range f.Positions {
		field, pointers := r.reachPosition(dst, f.Target.Base, p.Path)
		if field == nil {
			r.diags.Warnf(f.Pos, "%s.%s is never set, since this package cannot reach it; export the embedded struct", f.Name(), pathName(p.Path))
			continue
		}
		for _, pointer := range pointers {
			body.add(r.code("lrFillPointer(&$)", pointer))
		}
		offset := jen.Id("span.start")
		if p.End {
			offset = jen.Id("span.end")
		}
		if p.Parts == nil {
			body.add(r.code("lrFillNumber(&$, $)", field, r.inputOffset(offset)))
			continue
		}
		if !slices.ContainsFunc(p.Parts, func(part *types.Var) bool { return part.Name() != "Filename" }) {
			body.add(r.code("_ = span"))
		}
		body.add(jen.Block(r.fillParts(p.Parts, offset, func(part *types.Var, value jen.Code, from types.BasicKind) jen.Code {
			if from == types.String {
				return r.code("lrFillText(&$.$, $)", field, jen.Id(part.Name()), value)
			}
			return r.code("lrFillNumber(&$.$, $)", field, jen.Id(part.Name()), value)
		})...))
	}
	if body == nil {
		return nil
	}
	return block{r.code("if span, ok := p.extent($); ok", pieces).Block(body...)}
}

// reachPosition returns the field at the end of a path and the embedded pointers on the way, or nil if any is out of reach.
func (r *reduction) reachPosition(value jen.Code, t types.Type, path tagparse.Path) (field jen.Code, pointers block) {
	for i, embedded := range path[:len(path)-1] {
		if _, isPointer := embedded.Type().Underlying().(*types.Pointer); !isPointer {
			continue
		}
		pointer := r.selector(value, t, path[:i+1])
		if pointer == nil {
			return nil, nil
		}
		pointers.add(pointer)
	}
	return r.selector(value, t, path), pointers
}
