package emit

import (
	"go/types"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/tagparse"
)

// walkWriter writes Inspect and Preorder.
type walkWriter struct {
	*emitter
	// ordered holds the structs whose positions put them in order among their siblings.
	ordered []*tagparse.Type
}

func (e *emitter) walk() (decls block) {
	if !e.Spec.Walk.IsValid() {
		return nil
	}
	w := &walkWriter{emitter: e}
	inspect, preorder := e.Spec.Prefix+"Inspect", e.Spec.Prefix+"Preorder"
	e.claim(inspect)
	e.claim(preorder)
	var visits, children block
	for _, t := range e.nodeTypes() {
		if t.IsInterface() {
			continue
		}
		pointer := e.goType(types.NewPointer(t.Go))
		visits.add(e.code("case $:\nif n == nil {\nreturn stack\n}", pointer))
		if w.isHeldByValue(t) {
			visits.add(e.code("case $:\nnode = &n", e.goType(t.Go)))
		}
		if pushes := w.children(t); pushes != nil {
			children.add(jen.Case(pointer).Block(pushes...))
		}
	}
	descend := jen.Null()
	if children != nil {
		descend = e.code("switch n := node.(type)").Block(children...).Line()
	}
	decls.add(
		comment(inspect+" calls f for node and, if that returns true, for each of its children, in source order.").Line().Add(e.code(`
		// f gets a pointer to each struct, and never nil. For a struct that an interface holds by value, it points to a copy.
		func $(node any, f func(any) bool) {
			for stack := lrPushNode(nil, node); len(stack) > 0; {
				if node := lrPop(&stack); f(node) {
					stack = lrDescend(stack, node, lrPushChildren)
				}
			}
		}`[1:], jen.Id(inspect))),
		comment(preorder+" yields the nodes that "+inspect+" visits.").Line().Add(e.code(`func $(node any) iter.Seq[any] {
			return func(yield func(any) bool) {
				for stack := lrPushNode(nil, node); len(stack) > 0; {
					node := lrPop(&stack)
					if !yield(node) {
						return
					}
					stack = lrDescend(stack, node, lrPushChildren)
				}
			}
		}`, jen.Id(preorder))),
		e.code("func lrPushNode(stack []any, node any) []any {\nswitch n := node.(type) {\ncase nil:\nreturn stack\n$\n}\nreturn append(stack, node)\n}", visits.lines()),
		e.code("func lrPushChildren(stack []any, node any) []any {\n$return stack\n}", descend))
	if w.ordered != nil {
		decls.add(w.placeOf())
	}
	return decls
}

func (w *walkWriter) isHeldByValue(t *tagparse.Type) bool {
	return slices.ContainsFunc(w.Spec.Types, func(other *tagparse.Type) bool {
		isWideEnough := func(f *tagparse.Field) bool {
			return f.Nodes != nil && slices.Contains(f.Target.Node.Members, tagparse.Member{Type: t})
		}
		return slices.Contains(other.Members, tagparse.Member{Type: t}) || slices.ContainsFunc(other.Fields, isWideEnough)
	})
}

// children returns the statements that push the children of n. Fields are in source order, except for lists that share a loop.
func (w *walkWriter) children(t *tagparse.Type) (body block) {
	fields := slices.DeleteFunc(slices.Clone(t.Fields), func(f *tagparse.Field) bool { return f.Target == nil || f.Target.Node == nil })
	for len(fields) > 0 {
		group, loop := sharingALoop(t, fields)
		fields = fields[len(group):]
		pushes := w.pushFields(group)
		switch {
		case len(group) == 1:
			body.add(pushes...)
		case takeTurns(loop, group):
			body.add(jen.Block(append(append(block{w.code("i := len(stack)")}, pushes...), w.code("lrInterleave(stack[i:], $)", num(len(group))))...))
		case w.canOrder(group):
			pushes = w.pushFields(w.inOrderWhenEmpty(group, loop))
			body.add(jen.Block(append(append(block{w.code("i := len(stack)")}, pushes...), w.code("lrSortNodes(stack[i:], lrPlaceOf)"))...))
		default:
			w.diags.Warnf(loop.Pos, "the tree does not tell how %s alternate, so walking takes one after the other; give their structs a field Pos int, or make them one list of an interface", fieldNames(group))
			body.add(pushes...)
		}
	}
	return body
}

// sharingALoop returns the first field and those that follow it in some loop, with the last such loop.
func sharingALoop(t *tagparse.Type, fields []*tagparse.Field) (group []*tagparse.Field, loop *tagparse.Expr) {
	size := 1
	for e := range t.Body.All() {
		if e.Op != tagparse.OpStar && e.Op != tagparse.OpPlus {
			continue
		}
		first, last := len(fields), -1
		for inner := range e.All() {
			if i := slices.Index(fields, inner.Field); inner.Op == tagparse.OpNode && i >= 0 {
				first, last = min(first, i), max(last, i)
			}
		}
		if first < size && last >= size {
			size, loop = last+1, e
		}
	}
	return fields[:size], loop
}

// takeTurns reports whether each round of a loop gives each field one node, and nothing else gives them any.
func takeTurns(loop *tagparse.Expr, fields []*tagparse.Field) bool {
	nodes := 0
	for e := range fields[0].Owner.Body.All() {
		if e.Op == tagparse.OpNode && slices.Contains(fields, e.Field) {
			nodes++
		}
	}
	round := loop.Args[0]
	return nodes == len(fields) && round.Op == tagparse.OpSequence && !slices.ContainsFunc(fields, func(f *tagparse.Field) bool {
		return !slices.ContainsFunc(round.Args, func(e *tagparse.Expr) bool { return e.Op == tagparse.OpNode && e.Field == f })
	})
}

// inOrderWhenEmpty returns the fields in the order that their nodes have where several start at one token.
//
// All but the last of those are empty. The sort puts last a node that is known to have a token,
// and being stable, leaves the others in this order.
func (w *walkWriter) inOrderWhenEmpty(fields []*tagparse.Field, loop *tagparse.Expr) (ordered []*tagparse.Field) {
	rest := slices.Clone(fields)
	for len(rest) > 0 {
		i := slices.IndexFunc(rest, func(f *tagparse.Field) bool {
			return !slices.ContainsFunc(rest, func(other *tagparse.Field) bool {
				return other != f && w.EmptyPairs[lower.FieldPair{First: other, Second: f}]
			})
		})
		if i < 0 {
			w.diags.Warnf(loop.Pos, "the tree does not tell which of %s comes first where they are empty, so walking may swap them; make them one list of an interface", fieldNames(rest))
			return append(ordered, rest...)
		}
		ordered = append(ordered, rest[i])
		rest = slices.Delete(rest, i, i+1)
	}
	return ordered
}

func fieldNames(fields []*tagparse.Field) string {
	var names []string
	for _, f := range fields {
		names = append(names, f.Name())
	}
	return strings.Join(names, " and ")
}

func (w *walkWriter) pushFields(fields []*tagparse.Field) (pushes block) {
	for _, f := range fields {
		pushes.add(w.pushField(f))
	}
	return pushes
}

func (w *walkWriter) pushField(f *tagparse.Field) jen.Code {
	t, value := f.Target, w.field(f.Owner, f.Path)
	var guards block
	for _, embedded := range f.Owner.Embedded {
		guards.addIf(len(embedded) < len(f.Path) && slices.Equal(embedded, f.Path[:len(embedded)]), w.code("$ != nil", w.field(f.Owner, embedded)))
	}
	if t.ListPointer {
		guards.add(w.code("$ != nil", value))
		value = w.code("(*$)", value)
	}
	element := value
	if t.List != nil {
		element = w.code("$[i]", value)
	}
	var push jen.Code
	switch isInterface := t.Node.IsInterface(); {
	case isInterface && t.Pointer:
		push = w.code("if $ != nil {\nstack = lrPushNode(stack, *$)\n}", element, element)
	case isInterface:
		push = w.code("stack = lrPushNode(stack, $)", element)
	case hasNamedPointer(f):
		push = w.code("if $ != nil {\nstack = append(stack, ($)($))\n}", element, w.goType(types.NewPointer(t.Node.Go)), element)
	case t.Pointer:
		push = w.code("if $ != nil {\nstack = append(stack, $)\n}", element, element)
	default:
		push = w.code("stack = append(stack, &$)", element)
	}
	if t.List != nil {
		push = w.code("for i := range $", value).Block(push)
	}
	for _, guard := range slices.Backward(guards) {
		push = jen.If(guard).Block(push)
	}
	return push
}

// canOrder reports whether all nodes of some fields have positions that compare, and notes their structs if so.
func (w *walkWriter) canOrder(fields []*tagparse.Field) bool {
	structs := slices.Clone(w.ordered)
	for _, f := range fields {
		members := []*tagparse.Type{f.Target.Node}
		if f.Target.Node.IsInterface() {
			members = f.Target.Node.Children()
		}
		for _, t := range members {
			if !slices.Contains(structs, t) {
				structs = append(structs, t)
			}
		}
	}
	if w.placeParts(structs) == nil {
		return false
	}
	w.ordered = structs
	return true
}

// placeParts returns the parts of Pos that all the structs have and that are enough to order them, or nil.
func (w *walkWriter) placeParts(structs []*tagparse.Type) []string {
	for _, names := range [][]string{{"Offset"}, {"Line", "Column"}} {
		if !slices.ContainsFunc(structs, func(t *tagparse.Type) bool { return w.place(t, names) == nil }) {
			return names
		}
	}
	return nil
}

// place returns the named parts of the Pos of n, or nil if it lacks one.
func (w *walkWriter) place(t *tagparse.Type, names []string) block {
	if len(t.Positions) == 0 || t.Positions[0].End {
		return nil
	}
	return w.numbers(t, t.Positions[0], names)
}

func (w *walkWriter) numbers(t *tagparse.Type, pos tagparse.Position, names []string) (numbers block) {
	for _, name := range names {
		switch {
		case pos.Parts == nil && name == "Offset":
			numbers.add(w.code("int64($)", w.field(t, pos.Path)))
		case slices.ContainsFunc(pos.Parts, func(part *types.Var) bool { return part.Name() == name }):
			numbers.add(w.code("int64($.$)", w.field(t, pos.Path), jen.Id(name)))
		default:
			return nil
		}
	}
	return numbers
}

// hasToken returns the condition under which n is known not to be empty.
func (w *walkWriter) hasToken(t *tagparse.Type, names []string) jen.Code {
	if !w.CanBeEmpty(t) {
		return w.code("true")
	}
	last := t.Positions[len(t.Positions)-1]
	if end := w.numbers(t, last, names); last.End && end != nil {
		return w.code("[2]int64$ != [2]int64$", jen.Values(w.place(t, names)...), jen.Values(end...))
	}
	return w.code("false")
}

func (w *walkWriter) placeOf() jen.Code {
	var cases block
	names := w.placeParts(w.ordered)
	for _, t := range w.ordered {
		cases.add(w.code("case $:\nreturn [2]int64$, $", w.goType(types.NewPointer(t.Go)), jen.Values(w.place(t, names)...), w.hasToken(t, names)))
	}
	return w.code("func lrPlaceOf(node any) (place [2]int64, hasToken bool) {\nswitch n := node.(type) {\n$\n}\nreturn place, false\n}", cases.lines())
}
