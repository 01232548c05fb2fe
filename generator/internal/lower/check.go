package lower

import (
	"maps"
	"slices"
	"strings"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// checkTypes refuses what is wrong with the expressions themselves.
func (l *lowerer) checkTypes() {
	l.conditions = condition.NewSet(len(l.Scanner.Tokens))
	l.nullable = map[*tagparse.Type]bool{}
	for changed := true; changed; {
		changed = false
		for _, t := range l.Spec.Types {
			empty := slices.ContainsFunc(t.Members, func(m tagparse.Member) bool { return l.nullable[m.Type] }) || !t.IsInterface() && l.canBeEmpty(t.Body, true)
			changed = changed || empty != l.nullable[t]
			l.nullable[t] = empty
		}
	}
	for _, t := range l.Spec.Types {
		if t.Streamed != nil && l.nullable[t.Streamed] {
			l.diags.Errorf(t.Pos, "%s can be empty, so its stream would never end; make it take a token, or stream its elements", t.Streamed.Name)
		}
		if t.IsInterface() || t.Streamed != nil {
			continue
		}
		for e := range t.Body.All() {
			l.checkRepeat(e)
		}
		l.checkSkipped(t.Body)
		l.checkTests(t)
		for _, f := range t.Fields {
			l.checkClauses(f)
			l.checkCaptures(f)
		}
	}
}

// checkSkipped warns of a skipped class that stands outside any capture.
func (l *lowerer) checkSkipped(e *tagparse.Expr) {
	if class := l.tokens.skipped(e); class != nil {
		l.diags.Warnf(e.Pos, "%s is skipped, so it has no effect in this tag; remove it, capture it as in @%[1]s*, or declare it with //lrtag:token", class.Name)
	}
	if e.Op != tagparse.OpCapture && !e.IsTest() {
		for _, arg := range e.Args {
			l.checkSkipped(arg)
		}
	}
}

// canBeEmpty reports whether e can match no token. Skipped classes count as empty only if asked.
func (l *lowerer) canBeEmpty(e *tagparse.Expr, skippedToo bool) bool {
	empty := func(arg *tagparse.Expr) bool { return l.canBeEmpty(arg, skippedToo) }
	switch e.Op {
	case tagparse.OpToken:
		return skippedToo && l.tokens.skipped(e) != nil
	case tagparse.OpNot, tagparse.OpNonEmpty:
		return false
	case tagparse.OpNode:
		return l.nullable[e.Node()]
	case tagparse.OpCapture, tagparse.OpPlus, tagparse.OpChoice:
		return slices.ContainsFunc(e.Args, empty)
	case tagparse.OpSequence:
		return !slices.ContainsFunc(e.Args, func(arg *tagparse.Expr) bool { return !empty(arg) })
	}
	return true
}

func (l *lowerer) checkRepeat(e *tagparse.Expr) {
	if e.Op != tagparse.OpStar && e.Op != tagparse.OpPlus && e.Op != tagparse.OpNonEmpty {
		return
	}
	var emptyNode *tagparse.Type
	for inner := range e.Args[0].All() {
		if inner.Op == tagparse.OpNode && l.nullable[inner.Node()] {
			emptyNode = inner.Node()
		}
	}
	switch {
	case e.Op == tagparse.OpNonEmpty:
		if first, _ := l.positions(e.Args[0], nil).first.solid(); slices.ContainsFunc(first, l.canEndEmpty) {
			l.diags.Errorf(e.Pos, "%s cannot rule out an empty %s; put the ! inside %[2]s, around its whole tag", e, emptyNode.Name)
		}
	case !l.canBeEmpty(e.Args[0], false):
	case emptyNode != nil:
		l.diags.Errorf(e.Pos, "the loop %s could repeat for ever, since %s can be empty; make %[2]s take a token, with + for * or with (…)! around its tag", e, emptyNode.Name)
	default:
		l.diags.Errorf(e.Pos, "the loop %s could repeat for ever, since its body can be empty; make the body take a token, as in ((%s)!)%s", e, e.Args[0], e.String()[len(e.String())-1:])
	}
}

// canEndEmpty reports whether a way can reach the end through empty nodes alone.
func (l *lowerer) canEndEmpty(w way) bool {
	seen := map[*leaf]bool{}
	for work := (ways{w}); len(work) > 0; work = work[1:] {
		to := work[0].to
		if to == nil {
			return true
		}
		if !seen[to] && to.tokens == nil && l.nullable[to.expr.Node()] {
			seen[to] = true
			work = append(work, to.next...)
		}
	}
	return false
}

// checkRules refuses types that no input can finish, or that can consist of themselves.
func (l *lowerer) checkRules() {
	productive := l.Core.Productive()
	finishes := maps.Clone(l.isUnused)
	for i, p := range l.Productions {
		finishes[p.Type] = finishes[p.Type] || p.Head && productive[l.Core.Rules[i].LHS]
	}
	stuck := func(t *tagparse.Type) bool {
		return !finishes[t] && !slices.ContainsFunc(t.Members, func(m tagparse.Member) bool { return finishes[m.Type] })
	}
	for _, t := range l.Spec.Types {
		if t.IsInterface() || !stuck(t) {
			continue
		}
		// A type that is stuck only through another has no fault of its own.
		if loop := findLoop(t, func(t *tagparse.Type) []*tagparse.Type {
			return slices.DeleteFunc(t.Children(), func(c *tagparse.Type) bool { return !stuck(c) })
		}); loop != nil {
			l.diags.Errorf(t.Pos, "%s can never finish, since it always holds another: %s; make a field optional with ?, or add an alternative without it", t.Name, describeLoop(loop))
		} else if !slices.ContainsFunc(t.Children(), stuck) {
			l.diags.Errorf(t.Pos, "no input matches %s, since its tests of the next token contradict what follows them; remove a test", t.Name)
		}
	}
	if !l.diags.Failed() {
		l.checkCycles()
	}
}

// checkCycles refuses a type that can be made of itself alone, which has endless trees for one input.
func (l *lowerer) checkCycles() {
	for _, loop := range l.cycles(l.Core.Nullable()) {
		l.diags.Errorf(loop[0].Pos, "%s can consist of just itself, so one input has endless trees: %s; make it take a token of its own, with + for * or without a ?", loop[0].Name, describeLoop(loop))
	}
}

// cycles returns the loops of types that hold each other, with nothing beside but symbols that are marked as empty.
func (l *lowerer) cycles(empty []bool) (loops [][]*tagparse.Type) {
	alone := map[lrcore.Symbol][]lrcore.Symbol{}
	owner := map[lrcore.Symbol]*tagparse.Type{}
	for i, r := range l.Core.Rules {
		owner[r.LHS] = l.Productions[i].Type
		solid := slices.DeleteFunc(slices.Clone(r.RHS), func(s lrcore.Symbol) bool { return empty[s] })
		if len(solid) == 0 {
			solid = r.RHS
		} else if len(solid) > 1 {
			continue
		}
		for _, s := range solid {
			alone[r.LHS] = append(alone[r.LHS], l.Core.Members(s)...)
		}
	}
	reported := map[*tagparse.Type]bool{}
	for s := range l.Core.Symbols {
		t := owner[lrcore.Symbol(s)]
		if t == nil || reported[t] {
			continue
		}
		var loop []*tagparse.Type
		for _, member := range findLoop(lrcore.Symbol(s), func(s lrcore.Symbol) []lrcore.Symbol { return alone[s] }) {
			loop, reported[owner[member]] = append(loop, owner[member]), true
		}
		if loop = slices.Compact(loop); len(loop) > 0 {
			loops = append(loops, loop)
		}
	}
	return loops
}

// findLoop returns a shortest path from start back to it, without the second start, or nil.
func findLoop[T comparable](start T, next func(T) []T) []T {
	from := map[T]T{}
	for work := []T{start}; len(work) > 0; work = work[1:] {
		for _, n := range next(work[0]) {
			if n == start {
				loop := []T{work[0]}
				for loop[0] != start {
					loop = slices.Insert(loop, 0, from[loop[0]])
				}
				return loop
			}
			if _, seen := from[n]; !seen {
				from[n], work = work[0], append(work, n)
			}
		}
	}
	return nil
}

func describeLoop(loop []*tagparse.Type) string {
	var names []string
	for _, t := range append(loop, loop[0]) {
		names = append(names, t.Name)
	}
	return strings.Join(names, " → ")
}
