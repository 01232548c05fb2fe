package tagparse

import "go/types"

// streams returns a start type for each streamed one. A stream is the grammar
//
//	StreamT:   StreamedT*
//	StreamedT: T
//
// so the end of each T is a decision like any other, with its conflicts.
func (r *reader) streams(streamed []*Type) (starts []*Type) {
	for _, t := range streamed {
		if r.spec.Lexicon.Lexer != nil {
			r.diags.Errorf(t.Pos, "stream cannot be combined with lexer, which needs all of its input at once; remove one")
		}
		_, name := EntryNames("", "Stream", t.Name)
		item := holderOf(t, t, "Streamed"+name[len("Stream"):], "Value")
		list := holderOf(item, t, "Stream"+name[len("Stream"):], "Items")
		list.Body = &Expr{Op: OpStar, Args: []*Expr{list.Body}, Field: list.Fields[0], Pos: t.Pos}
		starts = append(starts, list)
	}
	return starts
}

func holderOf(child, streamed *Type, name, field string) *Type {
	t := &Type{Name: name, Pos: streamed.Pos, Streamed: streamed}
	f := &Field{Owner: t, Pos: t.Pos, Path: Path{types.NewField(0, nil, field, child.Go, false)}, Target: &Target{Node: child, Base: child.Go}}
	t.Fields, t.Body = []*Field{f}, &Expr{Op: OpNode, Field: f, Pos: t.Pos}
	return t
}
