package tagparse

import "go/types"

// readTarget works out how a field takes its captures, and refuses those it cannot take.
func (r *reader) readTarget(f *Field) {
	var node, capture *Expr
	for e := range f.Owner.Body.All() {
		if e.Field == f && e.Op == OpNode {
			node = e
		} else if e.Field == f && e.Op == OpCapture {
			capture = e
		}
	}
	first := node
	if first == nil {
		first = capture
	}
	field := f.Path.Last()
	switch {
	case first == nil:
		return
	case field.Name() == "_":
		r.diags.Errorf(first.Pos, "a blank field cannot hold what it captures; remove the @, or name the field")
		return
	case !r.canSet(field):
		r.diags.Errorf(first.Pos, "%s is unexported in another package, so it cannot be set; export it", f.Name())
		return
	case node != nil && capture != nil:
		r.diags.Errorf(capture.Pos, "%s captures both a node and tokens; give each a field of its own", f.Name())
		return
	}
	target := unwrap(field.Type(), node == nil)
	target.Repeats = captureCount(f.Owner.Body, f, false) > 1
	switch {
	case isInvalid(target.Base):
		r.diags.Errorf(f.Pos, "the type of %s is undefined, or its package does not load", f.Name())
	case isWrapper(target.Base) && (node != nil || !convertsItself(target.Base)):
		r.diags.Errorf(first.Pos, "%s has too many slices or pointers; use T, *T, []T or []*T, with a struct for an inner list", f.Name())
	case node != nil && target.Repeats && target.List == nil && !r.spec.KeepsLast && !canHoldOne(f):
		r.diags.Errorf(node.Pos, "%s can match @@ more than once but holds one node; make it a slice, or add //lrtag:keep last", f.Name())
	case node != nil && isNarrowed(f):
		r.readNarrowed(f, target)
	case node != nil:
		if target.Node = r.rule(target.Base, node.Pos); target.Node != nil {
			f.Target = target
		}
	default:
		r.readTokenTarget(f, target, capture)
	}
}

// readTokenTarget is readTarget for tokens. Spelled constants come before a type's methods, which may be there for JSON or flags.
func (r *reader) readTokenTarget(f *Field, target *Target, capture *Expr) {
	kind, ok := tokenKind(target.Base)
	if !ok {
		r.diags.Errorf(capture.Pos, "%s", r.badTarget(f))
		return
	}
	target.Kind = kind
	f.Target = target
	f.Positions = r.converterPositions(target.Base)
	f.Constants = r.constantsOf(target.Base, f.Path.Last())
	if f.Constants != nil {
		target.Kind = IntoConstant
	}
}

// badTarget words the fault for a field whose type cannot take tokens.
func (r *reader) badTarget(f *Field) string {
	if r.config.BadTarget != nil {
		if message := r.config.BadTarget(f); message != "" {
			return message
		}
	}
	return f.Name() + " cannot take tokens: its type is " + r.nameOf(f.Path.Last().Type()) +
		"; use a string, bool or number, a type with a Capture([]string) error or UnmarshalText method, or @@ for a node"
}

// unwrap takes t apart. For tokens it stops at a type that converts them itself.
func unwrap(t types.Type, tokens bool) *Target {
	target := &Target{}
	target.Base, target.Pointer = pointee(t)
	if slice, ok := target.Base.Underlying().(*types.Slice); ok && !(tokens && convertsItself(target.Base)) {
		target.List, target.ListPointer = target.Base, target.Pointer
		target.Base, target.Pointer = pointee(slice.Elem())
	}
	return target
}

func isWrapper(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Pointer, *types.Slice:
		return true
	}
	return false
}

func convertsItself(t types.Type) bool {
	kind, _ := tokenKind(t)
	return kind == IntoCapturer || kind == IntoUnmarshaler
}

func tokenKind(t types.Type) (TargetKind, bool) {
	switch {
	case hasConverter(t, "Capture", types.Typ[types.String]):
		return IntoCapturer, true
	case hasConverter(t, "UnmarshalText", types.Typ[types.Byte]):
		return IntoUnmarshaler, true
	case hasInfo(t, types.IsString):
		return IntoString, true
	case hasInfo(t, types.IsBoolean):
		return IntoBool, true
	case hasInfo(t, types.IsUnsigned):
		return IntoUint, true
	case hasInfo(t, types.IsInteger):
		return IntoInt, true
	case hasInfo(t, types.IsFloat):
		return IntoFloat, true
	}
	return 0, false
}

// hasConverter reports whether *t has the method name([]elem) error.
func hasConverter(t types.Type, name string, elem types.Type) bool {
	method := types.NewMethodSet(types.NewPointer(t)).Lookup(nil, name)
	return method != nil && hasSignature(method.Type(), []types.Type{types.NewSlice(elem)}, errorType())
}

func errorType() types.Type { return types.Universe.Lookup("error").Type() }

func hasSignature(t types.Type, params []types.Type, results ...types.Type) bool {
	tuple := func(list []types.Type) *types.Tuple {
		vars := make([]*types.Var, len(list))
		for i, t := range list {
			vars[i] = types.NewParam(0, nil, "", t)
		}
		return types.NewTuple(vars...)
	}
	return types.Identical(t.Underlying(), types.NewSignatureType(nil, nil, nil, tuple(params), tuple(results), false))
}

// captureCount returns how many tokens and nodes one match of e can give to f: 0, 1, or 2 for more.
func captureCount(e *Expr, f *Field, capturing bool) int {
	count := 0
	switch e.Op {
	case OpAhead, OpNotAhead:
	case OpNode, OpToken, OpEOF, OpNot:
		if capturing || e.Op == OpNode && e.Field == f {
			count = 1
		}
	case OpStar, OpPlus:
		count = 2 * captureCount(e.Args[0], f, capturing)
	case OpSequence:
		for _, arg := range e.Args {
			count += captureCount(arg, f, capturing)
		}
	default:
		for _, arg := range e.Args {
			count = max(count, captureCount(arg, f, capturing || e.Op == OpCapture && e.Field == f))
		}
	}
	return min(count, 2)
}
