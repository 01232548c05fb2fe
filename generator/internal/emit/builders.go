package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/lrtag/lrtag/generator/internal/lower"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// builders writes the code that builds nodes when rules are reduced.
//
// A struct's reductions come one after another, from its last tail back to its head,
// with nothing in between. A single value is stored as its slot is passed. The nodes
// of a list stay on their stack and are only counted, then copied once, before anything
// below them is popped. Other repeated captures wait, in reverse, for the head.
type builders struct {
	*emitter
	methods block
	chains  map[*tagparse.Type]*chain
	rulesOf map[lrcore.Symbol][]int
	// positions holds the method that makes each type of position.
	positions typeutil.Map
}

// builderCall is what a reduction runs, and which of the parser's optional variables it reads.
type builderCall struct {
	code      block
	last, end bool
}

// chain is what the productions of one struct share.
type chain struct {
	// waiting holds, for each rule, the fields whose captures may be unstored after it.
	waiting map[int][]*tagparse.Field
	// early means that a tail stores into the node, so the first reduction makes it.
	early bool
	node  string
	// moved holds the lists that interleave with others on their stack, and so cannot stay there.
	moved map[*tagparse.Field]string
}

func (e *emitter) builders() *builders {
	b := &builders{emitter: e, chains: map[*tagparse.Type]*chain{}, rulesOf: e.rulesByLHS()}
	byType := map[*tagparse.Type][]int{}
	for i, p := range e.Productions {
		byType[p.Type] = append(byType[p.Type], i)
	}
	for _, t := range e.nodeTypes() {
		if !t.IsInterface() {
			b.planChain(t, byType[t])
		}
	}
	return b
}

func (b *builders) planChain(t *tagparse.Type, rules []int) {
	c := &chain{waiting: map[int][]*tagparse.Field{}, moved: map[*tagparse.Field]string{}}
	b.chains[t] = c
	for _, f := range b.interleaved(t) {
		elem := b.storage.goType(b.storage.stacks[f.Target.Node].elem)
		c.moved[f] = b.storage.addScratch(f.Name(), "Nodes", b.code("[]$", elem))
	}
	for changed := true; changed; {
		changed = false
		for _, rule := range rules {
			if b.Productions[rule].Head {
				continue
			}
			waiting := b.waitingBefore(rule)
			for _, slot := range slices.Backward(b.Productions[rule].Slots) {
				due := b.due(slot, waiting)
				c.early = c.early || len(due) > 0 || slot.Into != nil && !b.waits(slot.Into)
				waiting = b.pass(slot, waiting)
			}
			for _, f := range waiting {
				if !slices.Contains(c.waiting[rule], f) {
					c.waiting[rule], changed = append(c.waiting[rule], f), true
				}
			}
		}
	}
	if c.early {
		c.node = b.storage.names.fresh(t.Name, "Node")
	}
}

// interleaved returns the lists that share a loop and a stack with another.
func (b *builders) interleaved(t *tagparse.Type) (fields []*tagparse.Field) {
	for loop := range t.Body.All() {
		if loop.Op != tagparse.OpStar && loop.Op != tagparse.OpPlus {
			continue
		}
		var inside []*tagparse.Field
		for e := range loop.All() {
			if e.Op == tagparse.OpNode {
				inside = append(inside, e.Field)
			}
		}
		for _, f := range inside {
			if !slices.Contains(fields, f) && slices.ContainsFunc(inside, func(g *tagparse.Field) bool { return g != f && b.shareStack(f, g) }) {
				fields = append(fields, f)
			}
		}
	}
	return fields
}

func (b *builders) shareStack(f, g *tagparse.Field) bool {
	return b.storage.stacks[f.Target.Node] == b.storage.stacks[g.Target.Node]
}

// waits reports whether the captures of f are gathered before they are stored.
func (b *builders) waits(f *tagparse.Field) bool {
	return f.Target.List != nil || f.Target.Repeats && !b.plan.isFlag(f)
}

// isCounted reports whether f is a list whose nodes stay on their stack.
func (b *builders) isCounted(f *tagparse.Field) bool {
	return f.Target.Node != nil && f.Target.List != nil && b.chains[f.Owner].moved[f] == ""
}

// waitingBefore returns the fields that may be waiting when a rule is reduced.
func (b *builders) waitingBefore(rule int) (waiting []*tagparse.Field) {
	p := b.Productions[rule]
	if !p.HasTail {
		return withComments(nil, p.Comments)
	}
	for _, tail := range b.Core.Members(b.Core.Rules[rule].RHS[len(p.Slots)]) {
		for _, r := range b.rulesOf[tail] {
			for _, f := range b.chains[p.Type].waiting[r] {
				waiting = with(waiting, f)
			}
		}
	}
	return waiting
}

// due returns the waiting lists that lie on top of the slot's node.
func (b *builders) due(slot lower.Slot, waiting []*tagparse.Field) []*tagparse.Field {
	return slices.DeleteFunc(slices.Clone(waiting), func(f *tagparse.Field) bool {
		return slot.Node == nil || f == slot.Into || !b.isCounted(f) || !b.shareStack(f, slot.Into)
	})
}

// pass returns the fields that wait once a slot has been passed.
func (b *builders) pass(slot lower.Slot, waiting []*tagparse.Field) []*tagparse.Field {
	due := b.due(slot, waiting)
	waiting = slices.DeleteFunc(slices.Clone(waiting), func(f *tagparse.Field) bool { return slices.Contains(due, f) })
	if slot.Into != nil && b.waits(slot.Into) {
		waiting = with(waiting, slot.Into)
	}
	return withComments(waiting, slot.Comments)
}

func with(fields []*tagparse.Field, f *tagparse.Field) []*tagparse.Field {
	if slices.Contains(fields, f) {
		return fields
	}
	return append(fields, f)
}

func withComments(fields []*tagparse.Field, comments []lower.CommentCapture) []*tagparse.Field {
	for _, c := range comments {
		fields = with(fields, c.Into)
	}
	return fields
}

// call returns the code for a reduction, and writes its method if it needs one.
func (b *builders) call(rule int) builderCall {
	p := b.Productions[rule]
	r := &reduction{builders: b, Production: p, rule: rule, chain: b.chains[p.Type], counts: map[*tagparse.Field]int{}}
	r.write()
	call := builderCall{code: r.body, last: r.usesLast, end: r.usesEnd}
	if !r.isLarge {
		return call
	}
	var params, args block
	for _, param := range []struct {
		used     bool
		decl, as string
	}{
		{r.usesLast, "last lrSpan", "last"},
		{r.usesStart, "start int", "stack[sp].start"},
		{r.usesEnd, "end int", "end"},
		{r.usesFrames, "frames []lrFrame", "stack[sp:]"},
		{r.usesFrames && p.Head, "gap int", "gap"},
	} {
		if param.used {
			params, args = append(params, b.code(param.decl)), append(args, b.step(param.as))
		}
	}
	name := b.storage.names.fresh("build "+p.Type.Name, "")
	b.methods.add(comment(shortened(fmt.Sprint(name, " reduces ", b.Core.RuleString(rule)))).Line().
		Add(b.code("func (p *lrParser)")).Id(name).Params(params...).Block(r.body...))
	call.code = block{jen.Id("p").Dot(name).Call(args...)}
	return call
}

func (e *emitter) rulesByLHS() map[lrcore.Symbol][]int {
	rulesOf := map[lrcore.Symbol][]int{}
	for i, r := range e.Core.Rules {
		rulesOf[r.LHS] = append(rulesOf[r.LHS], i)
	}
	return rulesOf
}
