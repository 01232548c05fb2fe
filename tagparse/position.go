package tagparse

import (
	"fmt"
	"go/types"
	"slices"
)

// readPositions finds the untagged fields Pos and EndPos, embedded ones included.
func (r *structReader) readPositions() {
	for _, name := range []string{"Pos", "EndPos"} {
		path := r.untaggedPath(r.rule.Go, name)
		if path == nil {
			continue
		}
		parts, fault := positionParts(path.Last())
		if fault != "" {
			r.diags.Errorf(r.fset.Position(path.Last().Pos()), "%s", fault)
			continue
		}
		for n := 1; n < len(path); n++ {
			r.noteEmbedded(path[:n])
		}
		r.rule.Positions = append(r.rule.Positions, Position{Path: path, End: name == "EndPos", Parts: parts})
	}
}

// converterPositions returns the fields Pos and EndPos of a struct with a Capture or UnmarshalText method.
// Such a struct may mean something else by those names, so a field of another type is no fault.
func (r *reader) converterPositions(t types.Type) (positions []Position) {
	if _, isStruct := t.Underlying().(*types.Struct); !isStruct {
		return nil
	}
	for _, name := range []string{"Pos", "EndPos"} {
		path := r.untaggedPath(t, name)
		if path == nil {
			continue
		}
		field := path.Last()
		_, isStruct := field.Type().Underlying().(*types.Struct)
		switch parts, fault := positionParts(field); {
		case fault == "":
			positions = append(positions, Position{Path: path, End: name == "EndPos", Parts: parts})
		case field.Pkg() == r.types && (isStruct || hasInfo(field.Type(), types.IsInteger)):
			r.diags.Warnf(r.fset.Position(field.Pos()), "%s.%s is never set: %s", r.nameOf(t), name, fault)
		}
	}
	return positions
}

// untaggedPath is fieldPath, but returns nil if the grammar fills the field, a part of it or a struct around it.
func (r *reader) untaggedPath(t types.Type, name string) Path {
	path := fieldPath(t, name)
	for _, field := range path {
		s := t.Underlying().(*types.Struct)
		i := slices.Index(slices.Collect(s.Fields()), field)
		if readTag(r.tagOf(s, i)).tagged() {
			return nil
		}
		if inner := r.flattened(s, i); field == path.Last() && inner != nil && r.isTagged(inner.Underlying().(*types.Struct), nil) {
			return nil
		}
		t, _ = pointee(field.Type())
	}
	return path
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
			if s, ok := inner.Underlying().(*types.Struct); ok && field.Embedded() && !slices.ContainsFunc(work, func(e embedding) bool { return sameDeclaration(e.s, s) }) {
				work = append(work, embedding{s, path})
			}
		}
	}
	return nil
}

// positionParts returns the parts of a field that hold a position, or why it cannot hold one.
func positionParts(field *types.Var) (parts []*types.Var, fault string) {
	if types.TypeString(types.Unalias(field.Type()), nil) == "go/token.Pos" {
		return nil, fmt.Sprintf("token.Pos is not a byte offset; make %s an int or a token.Position", field.Name())
	}
	if isWideInteger(field.Type()) {
		return nil, ""
	}
	if s, ok := field.Type().Underlying().(*types.Struct); ok {
		for part := range s.Fields() {
			switch name := part.Name(); {
			case name == "Filename" && hasInfo(part.Type(), types.IsString), slices.Contains([]string{"Offset", "Line", "Column"}, name) && isWideInteger(part.Type()):
				parts = append(parts, part)
			case slices.Contains([]string{"Filename", "Offset", "Line", "Column"}, name):
				return nil, fmt.Sprintf("%s.%s has the wrong type; Filename must be a string, and Offset, Line and Column integers of 32 bits or more", field.Name(), name)
			}
		}
	}
	if len(parts) == 0 {
		return nil, fmt.Sprintf("%s cannot hold a position; make it an integer of 32 bits or more, or a struct with Offset, Line or Column, or rename it", field.Name())
	}
	return parts, ""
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
