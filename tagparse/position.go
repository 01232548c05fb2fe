package tagparse

import (
	"go/types"
	"slices"
)

// readPositions finds the untagged fields Pos and EndPos, embedded ones included.
func (r *structReader) readPositions() {
	for _, name := range []string{"Pos", "EndPos"} {
		path := fieldPath(r.rule.Go, name)
		if path == nil || slices.ContainsFunc(r.rule.Fields, func(f *Field) bool { return slices.Equal(f.Path, path[:min(len(f.Path), len(path))]) }) {
			continue
		}
		position := Position{Path: path, End: name == "EndPos"}
		if !r.readPositionType(&position) {
			continue
		}
		for n := 1; n < len(path); n++ {
			r.noteEmbedded(path[:n])
		}
		r.rule.Positions = append(r.rule.Positions, position)
	}
}

// fieldPath returns the shallowest field of that name, even if a method of that name hides it.
func fieldPath(t types.Type, name string) Path {
	type embedding struct {
		s    *types.Struct
		path Path
	}
	work := []embedding{{s: t.Underlying().(*types.Struct)}}
	for i := 0; i < len(work); i++ {
		for field := range work[i].s.Fields() {
			path := append(slices.Clip(work[i].path), field)
			if field.Name() == name {
				return path
			}
			inner, _ := pointee(field.Type())
			if s, ok := inner.Underlying().(*types.Struct); ok && field.Embedded() && !slices.ContainsFunc(work, func(e embedding) bool { return e.s == s }) {
				work = append(work, embedding{s, path})
			}
		}
	}
	return nil
}

func (r *structReader) readPositionType(p *Position) bool {
	field := p.Path.Last()
	pos := r.fset.Position(field.Pos())
	if types.TypeString(types.Unalias(field.Type()), nil) == "go/token.Pos" {
		r.diags.Errorf(pos, "token.Pos is not a byte offset; make %s an int or a token.Position", field.Name())
		return false
	}
	if isWideInteger(field.Type()) {
		return true
	}
	if s, ok := field.Type().Underlying().(*types.Struct); ok {
		for part := range s.Fields() {
			switch name := part.Name(); {
			case name == "Filename" && hasInfo(part.Type(), types.IsString), slices.Contains([]string{"Offset", "Line", "Column"}, name) && isWideInteger(part.Type()):
				p.Parts = append(p.Parts, part)
			case slices.Contains([]string{"Filename", "Offset", "Line", "Column"}, name):
				r.diags.Errorf(pos, "%s.%s has the wrong type; Filename must be a string, and Offset, Line and Column integers of 32 bits or more", field.Name(), name)
				return false
			}
		}
	}
	if len(p.Parts) == 0 {
		r.diags.Errorf(pos, "%s cannot hold a position; make it an integer of 32 bits or more, or a struct with Offset, Line or Column, or rename it", field.Name())
	}
	return len(p.Parts) > 0
}

func isWideInteger(t types.Type) bool {
	return hasInfo(t, types.IsInteger) && !slices.Contains([]types.BasicKind{types.Int8, types.Uint8, types.Int16, types.Uint16}, t.Underlying().(*types.Basic).Kind())
}

func hasInfo(t types.Type, info types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

func isInvalid(t types.Type) bool {
	t, _ = pointee(t)
	return t.Underlying() == types.Typ[types.Invalid]
}
