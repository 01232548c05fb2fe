package emit

import (
	"slices"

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
	// calls holds each distinct builder by its source, and callOf that of each rule so far.
	calls  map[string]*builderCall
	callOf map[int]*builderCall
	// positions holds the method that makes each type of position.
	positions typeutil.Map
	// spellings holds the tables of each set of constants.
	spellings []*spellingTables
}

// chain is what the productions of one struct share.
type chain struct {
	// waiting holds, for each tail and choice of tails, the fields whose captures may be unstored after it.
	waiting map[lrcore.Symbol][]*tagparse.Field
	// early means that a tail stores into the node, so the first reduction makes it.
	early bool
	node  string
	// moved holds the lists that interleave with others on their stack, and so cannot stay there.
	moved map[*tagparse.Field]string
}

func (e *emitter) builders() *builders {
	b := &builders{emitter: e, chains: map[*tagparse.Type]*chain{}, calls: map[string]*builderCall{}, callOf: map[int]*builderCall{}}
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
	c := &chain{waiting: map[lrcore.Symbol][]*tagparse.Field{}, moved: map[*tagparse.Field]string{}}
	b.chains[t] = c
	for _, f := range b.interleaved(t) {
		elem := b.storage.goType(b.storage.stacks[f.Target.Node].elem)
		c.moved[f] = b.storage.addScratch(f.Name(), "Nodes", b.code("[]$", elem))
	}
	b.findWaiting(c, rules)
	if c.early {
		c.node = b.storage.names.fresh(t.Name, "Node")
	}
}

// findWaiting carries the waiting fields back through the tails of a struct, until no tail gains one.
func (b *builders) findWaiting(c *chain, rules []int) {
	type wait struct {
		after lrcore.Symbol
		field *tagparse.Field
	}
	known := map[wait]bool{}
	note := func(after lrcore.Symbol, f *tagparse.Field) (isNew bool) {
		if known[wait{after, f}] {
			return false
		}
		known[wait{after, f}] = true
		c.waiting[after] = append(c.waiting[after], f)
		return true
	}
	choicesOf := b.tailChoices(rules)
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
			tail := b.Core.Rules[rule].LHS
			for _, f := range waiting {
				if !note(tail, f) {
					continue
				}
				changed = true
				for _, choice := range choicesOf[tail] {
					note(choice, f)
				}
			}
		}
	}
}

// tailChoices returns, for each tail, the symbols at the ends of some rules that can stand for it.
func (b *builders) tailChoices(rules []int) map[lrcore.Symbol][]lrcore.Symbol {
	choicesOf := map[lrcore.Symbol][]lrcore.Symbol{}
	seen := map[lrcore.Symbol]bool{}
	for _, rule := range rules {
		if !b.Productions[rule].HasTail || seen[b.tailOf(rule)] {
			continue
		}
		choice := b.tailOf(rule)
		seen[choice] = true
		for _, tail := range b.Core.Members(choice) {
			choicesOf[tail] = append(choicesOf[tail], choice)
		}
	}
	return choicesOf
}

func (b *builders) tailOf(rule int) lrcore.Symbol {
	return b.Core.Rules[rule].RHS[len(b.Productions[rule].Slots)]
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
			if f.Target.List != nil && !slices.Contains(fields, f) && slices.ContainsFunc(inside, func(g *tagparse.Field) bool { return g != f && b.shareStack(f, g) }) {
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
	return f.Target.List != nil || f.Target.Repeats && f.Target.Node == nil && !b.plan.isFlag(f)
}

// isCounted reports whether f is a list whose nodes stay on their stack.
func (b *builders) isCounted(f *tagparse.Field) bool {
	return f.Target.Node != nil && f.Target.List != nil && b.chains[f.Owner].moved[f] == ""
}

// waitingBefore returns the fields that may be waiting when a rule is reduced.
func (b *builders) waitingBefore(rule int) []*tagparse.Field {
	p := b.Productions[rule]
	if !p.HasTail {
		return withComments(nil, p.Comments)
	}
	return slices.Clone(b.chains[p.Type].waiting[b.tailOf(rule)])
}

// due returns the waiting lists that lie on top of the slot's node.
func (b *builders) due(slot lower.Slot, waiting []*tagparse.Field) []*tagparse.Field {
	return slices.DeleteFunc(slices.Clone(waiting), func(f *tagparse.Field) bool {
		return slot.Node == nil || f == slot.Into || !b.isCounted(f) || b.storage.stacks[f.Target.Node] != b.storage.stacks[slot.Node]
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
