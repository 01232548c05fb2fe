package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// The error for a second node in a single field is at the first token of that node. The frame
// of the state before the node has that token, so the node's slot takes a new frame and leaves it intact.

// passesSingle reports whether the item has just passed a node for a single field in a loop.
func (p *plan) passesSingle(it lrcore.Item) bool {
	if !p.features.singles || it.Rule >= len(p.productions) || it.Dot > len(p.productions[it.Rule].Slots) {
		return false
	}
	return lower.IsSingleInLoop(p.productions[it.Rule].Slots[it.Dot-1].Into)
}

// single returns what watches f while its struct is built.
func (r *reduction) single(f *tagparse.Field) jen.Code {
	return r.storage.chain(r.shared("single", f, lower.IsSingleInLoop), r.code("lrSingle"))
}

// watchSingle notes the node of slot i, if it goes into a single field in a loop.
func (r *reduction) watchSingle(i int) {
	f := r.Slots[i].Into
	if !lower.IsSingleInLoop(f) || r.Spec.KeepsLast {
		return
	}
	r.reads.frames = true
	frame := r.code("frames[$]", num(r.plan.frames(lrcore.Item{Rule: r.rule, Dot: i})))
	message := fmt.Sprintf("a second %s for %s, which takes only one", f.Target.Node.Name, f.Name())
	r.body.add(r.code("p.fillSingle(&$, lrSpan{$.start, $.end}, $)", r.single(f), frame, frame, jen.Lit(message)))
}

// keepLast makes a store only for the last node of the input, which is the first that is passed.
func (r *reduction) keepLast(f *tagparse.Field, store, pop jen.Code) jen.Code {
	if !lower.IsSingleInLoop(f) || !r.Spec.KeepsLast {
		return store
	}
	return r.code("if $.isFilled {\n$\n} else {\n$\n$.isFilled = true\n}", r.single(f), pop, store, r.single(f))
}

// resetSingles makes the watches ready for the next struct.
func (r *reduction) resetSingles() {
	for _, f := range r.Type.Fields {
		isInRule := slices.ContainsFunc(r.Slots, func(slot lower.Slot) bool { return slot.Into == f })
		if lower.IsSingleInLoop(f) && (r.HasTail || isInRule) {
			r.body.add(r.code("$.isFilled = false", r.single(f)))
		}
	}
}
