package lower

import "github.com/lrtag/lrtag/tagparse"

// CanBeEmpty reports whether a node of type t can have no token.
func (g *Grammar) CanBeEmpty(t *tagparse.Type) bool { return g.nullable[t] }

// FieldPair is two fields of one struct, in the order of their nodes.
type FieldPair struct{ First, Second *tagparse.Field }

// findEmptyPairs notes which nodes can start at the same token and both be empty, since
// their positions do not order them for a walk.
func (l *lowerer) findEmptyPairs() {
	if !l.Spec.Walk.IsValid() {
		return
	}
	l.EmptyPairs = map[FieldPair]bool{}
	for _, t := range l.Spec.Types {
		if t.IsInterface() {
			continue
		}
		for _, first := range leavesAlong(l.positions(t.Body, nil).first, func(*leaf) bool { return true }) {
			if !l.isEmptyNode(first) {
				continue
			}
			for _, second := range leavesAlong(first.next, l.isEmptyNode) {
				l.EmptyPairs[FieldPair{first.into, second.into}] = true
			}
		}
	}
}

func (l *lowerer) isEmptyNode(x *leaf) bool { return x.tokens == nil && l.nullable[x.expr.Node()] }

// leavesAlong returns the leaves that some ways lead to, through those that pass a test and no others.
func leavesAlong(start ways, passes func(*leaf) bool) (leaves []*leaf) {
	seen := map[*leaf]bool{}
	for work := append(ways{}, start...); len(work) > 0; work = work[1:] {
		if to := work[0].to; to != nil && !seen[to] && passes(to) {
			seen[to] = true
			leaves = append(leaves, to)
			work = append(work, to.next...)
		}
	}
	return leaves
}
