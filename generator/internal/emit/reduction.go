package emit

import (
	"fmt"
	"go/types"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// reduction writes the statements for one rule.
type reduction struct {
	*builders
	*lower.Production
	rule  int
	chain *chain
	body  block
	// inherited are the fields that may be waiting from the tail, and counts
	// the nodes that this rule has passed for each counted list.
	inherited []*tagparse.Field
	counts    map[*tagparse.Field]int

	// needsMethod means that the statements need a method of their own.
	needsMethod bool
	usesNode    bool
	reads       builderInputs
}

func (r *reduction) write() {
	waiting := r.waitingBefore(r.rule)
	r.inherited = waiting
	r.noteGaps(r.Production.Comments, len(r.Slots))
	for i, slot := range slices.Backward(r.Slots) {
		for _, f := range r.due(slot, waiting) {
			r.storeWaiting(f)
		}
		waiting = r.pass(slot, waiting)
		if slot.Node != nil {
			r.watchSingle(i)
			r.passNode(slot)
		} else if r.passToken(i, slot) {
			waiting = slices.DeleteFunc(waiting, func(f *tagparse.Field) bool { return f == slot.Into })
		}
		r.noteGaps(slot.Comments, i)
	}
	if r.Head {
		r.resetSingles()
		r.finishNode(waiting)
	}
	for _, f := range r.Type.Fields {
		if r.counts[f] == 1 {
			r.body.add(r.code("$++", r.counter(f)))
		} else if r.counts[f] > 1 {
			r.body.add(r.code("$ += $", r.counter(f), num(r.counts[f])))
		}
	}
	r.body = append(r.openNode(), r.body...)
}

// dst returns a field of the node being built.
func (r *reduction) dst(path tagparse.Path) jen.Code {
	r.usesNode = true
	r.needsMethod = true
	return r.field(r.Type, path)
}

// openNode returns the statements that make the node n, or find it where a tail left it.
func (r *reduction) openNode() (body block) {
	t, pointer := r.Type, r.storage.pointer[r.Type]
	makes := r.Head && !r.chain.early || !r.HasTail && r.chain.early
	var kept jen.Code
	if r.chain.early && (r.HasTail || !r.Head) {
		kept = r.storage.chain(r.chain.node, r.goType(r.storage.heldType(t)))
	}
	switch {
	case !makes && !r.usesNode:
		return nil
	case !makes && pointer:
		return block{r.code("n := $", kept)}
	case !makes:
		return block{r.code("n := &$", kept)}
	case pointer:
		body.add(r.newNode())
		if kept != nil {
			body.add(r.code("$ = n", kept))
		}
	case kept != nil:
		body.add(r.code("n := &$\n*n = ${}", kept, r.goType(t.Go)))
	default:
		body.add(r.code("var n $", r.goType(t.Go)))
	}
	for _, path := range t.Embedded {
		body.add(r.code("$ = lrNew($)", r.field(r.Type, path), r.storage.slab(pointedTo(path.Last().Type()))))
	}
	r.needsMethod = true
	return body
}

// newNode takes n from its slab. Go would not inline lrNew, so it is written out.
func (r *reduction) newNode() jen.Code {
	var refill jen.Code
	if r.hasManyTypes() {
		refill = r.code("lrRefillAny(&s.chunk, &s.used, &s.lrGrowth, &p.archive)")
	} else {
		refill = r.code("lrRefill(s, &p.archive, 1)")
	}
	return r.code(`s := &$
		if s.used == len(s.chunk) {
			$
		}
		n := &s.chunk[s.used]
		s.used++`, r.storage.slabField(r.Type.Go), refill)
}

func (r *reduction) finishNode(waiting []*tagparse.Field) {
	if slices.ContainsFunc(waiting, r.capturesComments) {
		r.body.add(r.code("p.claims.nodes++"))
	}
	for _, f := range r.Type.Fields {
		if slices.Contains(waiting, f) {
			r.storeWaiting(f)
		}
	}
	for _, p := range r.Type.Positions {
		offset := r.code("start")
		r.reads.start = true
		if p.End {
			// A node without tokens ends where it starts, at the next token.
			offset = r.code("max(start, end)")
			r.reads.end = true
		}
		r.body.add(r.code("$ = $", r.dst(p.Path), r.position(p, offset)))
	}
	node := r.dst(nil)
	if !r.storage.pointer[r.Type] && r.chain.early && r.HasTail {
		node = jen.Op("*").Add(node)
	}
	r.body.add(r.storage.push(r.storage.stack(r.Type), node))
}

// shared returns the name of scratch space for f. Structs are built one at a time,
// so their first such fields all share one, as do their second.
func (r *reduction) shared(kind string, f *tagparse.Field, like func(*tagparse.Field) bool) string {
	number := 1
	for _, other := range r.Type.Fields[:slices.Index(r.Type.Fields, f)] {
		if other.Target != nil && like(other) {
			number++
		}
	}
	return fmt.Sprint(kind, number)
}

func (r *reduction) counter(f *tagparse.Field) jen.Code {
	return r.storage.chain(r.shared("count", f, r.isCounted), r.code("int"))
}

func (r *reduction) passNode(slot lower.Slot) {
	f := slot.Into
	pop := r.code("lrPop(&$)", r.storage.stack(slot.Node))
	switch {
	case f.Target.List == nil:
		store := r.code("$ = $", r.dst(f.Path), r.storage.asFieldValue(pop, slot.Node, f.Target))
		r.body.add(r.keepLast(f, store, pop))
	case r.isCounted(f):
		r.counts[f]++
	default:
		r.needsMethod = true
		r.body.add(r.storage.push(jen.Id("p").Dot(r.chain.moved[f]), pop))
	}
}

// storeWaiting stores all that has been gathered for f.
func (r *reduction) storeWaiting(f *tagparse.Field) {
	if isConstant(f) {
		r.storeKinds(f)
		return
	}
	if f.Target.Node == nil {
		r.storePieces(f)
		return
	}
	stack := r.storage.stack(f.Target.Node)
	switch own, inherited := r.counts[f], slices.Contains(r.inherited, f); {
	case !r.isCounted(f):
		moved := jen.Id("p").Dot(r.chain.moved[f])
		r.body.add(r.code("if len($) > 0", moved).Block(r.storeNodes(f, r.code("len($)", moved), r.code("lrDrain(&$)", moved))...))
	case !inherited:
		r.body.add(r.scoped(r.storeNodes(f, num(own), r.code("lrTake(&$, $)", stack, num(own)))))
	default:
		count := r.counter(f)
		stores := append(r.storeNodes(f, count, r.code("lrTake(&$, $)", stack, count)), r.code("$ = 0", count))
		if own > 0 {
			r.body.add(r.code("$ += $", count, num(own)), r.scoped(stores))
		} else {
			r.body.add(r.code("if $ > 0", count).Block(stores...))
		}
	}
	delete(r.counts, f)
}

// scoped keeps the variable list, if the statements declare it, to themselves.
func (r *reduction) scoped(statements block) jen.Code {
	if len(statements) < 3 {
		return statements.lines()
	}
	return jen.Block(statements...)
}

func (r *reduction) storeNodes(f *tagparse.Field, count, nodes jen.Code) block {
	t := f.Target
	if held := r.storage.stacks[t.Node].elem; held != nil && types.Identical(held, elemOf(t)) {
		return block{r.storeList(f, r.code("lrListOf($, $)", r.storage.slab(held), nodes))}
	}
	return r.fillList(f, count, r.code("i, v := range $", nodes), block{r.code("list[i] = $", r.storage.asFieldValue(jen.Id("v"), waitingType(f), t))})
}

// waitingType returns a type on whose stack the nodes of a list wait.
func waitingType(f *tagparse.Field) *tagparse.Type {
	if f.Nodes != nil {
		return f.Nodes[0]
	}
	return f.Target.Node
}

func elemOf(t *tagparse.Target) types.Type { return t.List.Underlying().(*types.Slice).Elem() }

// hasNamedPointer reports whether f holds its values by a declared pointer type, which has no methods.
func hasNamedPointer(f *tagparse.Field) bool {
	held := f.Path.Last().Type()
	if f.Target.List != nil {
		held = elemOf(f.Target)
	}
	_, isNamed := types.Unalias(held).(*types.Named)
	return f.Target.Pointer && isNamed
}

func (r *reduction) fillList(f *tagparse.Field, count, each jen.Code, fill block) block {
	return block{
		r.code("list := lrList($, $)", r.storage.slab(elemOf(f.Target)), count),
		jen.For(each).Block(fill...),
		r.storeList(f, jen.Id("list")),
	}
}

func (r *reduction) storeList(f *tagparse.Field, list jen.Code) jen.Code {
	return r.code("$ = $", r.dst(f.Path), r.storage.boxed(list, f.Target.List, f.Target.ListPointer))
}

// passToken handles a token's slot, and reports whether it stored all that its field will get.
func (r *reduction) passToken(i int, slot lower.Slot) (done bool) {
	it := lrcore.Item{Rule: r.rule, Dot: i + 1}
	if r.plan.readsKind(it) {
		return r.passKind(i, slot)
	}
	span := r.code("last")
	if r.plan.keepsToken[r.plan.slot(it)] {
		span = r.code("lrPop(&$)", r.tokenStack())
		r.needsMethod = true
		r.body.addIf(!r.plan.readsToken(it), span)
		if r.features.constants {
			span = r.code("$.lrSpan", span)
		}
	} else if r.plan.readsToken(it) {
		r.reads.last = true
	}
	f := slot.Into
	if f == nil {
		return false
	}
	piece := r.piece(span, r.textFor(slot))
	if r.waits(f) && !r.isAlone(i) {
		r.needsMethod = true
		r.body.add(r.storage.push(r.pieces(f), piece))
		if slot.NewBatch {
			r.body.add(r.storage.push(r.pieces(f), r.code("lrBatchStart()")))
		}
		return false
	}
	if stores := r.storePiece(r.dst(f.Path), f, jen.Id("piece")); isCall(f) {
		r.body.add(jen.Block(append(block{r.code("piece := $", piece)}, stores...)...))
	} else {
		r.body.add(r.storePiece(r.dst(f.Path), f, piece)...)
	}
	return true
}

// isAlone reports whether the token of a slot is the only one that its field gets, and that field is no list.
func (r *reduction) isAlone(i int) bool {
	f := r.Slots[i].Into
	return r.Head && !slices.Contains(r.inherited, f) && f.Target.List == nil &&
		!slices.ContainsFunc(slices.Delete(slices.Clone(r.Slots), i, i+1), func(other lower.Slot) bool { return other.Into == f })
}
