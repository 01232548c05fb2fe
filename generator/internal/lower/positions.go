package lower

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/tagparse"
)

// leaf is a place in a struct's expression that takes one token or one node.
type leaf struct {
	expr   *tagparse.Expr
	tokens terminals // Nil for a node.
	into   *tagparse.Field
	text   Text
	// listed is the clause that lists these tokens, if any.
	listed *tagparse.Clause
	next   ways
}

// way is one way to go on from a point, with all that takes no token on the way there.
type way struct {
	// to is nil for the end of the expression at hand.
	to *leaf
	// test is what must hold of the input from here on.
	test     condition.ID
	comments []CommentCapture
	newBatch bool
}

// ways are in order of priority, with at most one for each leaf.
type ways []way

// joinWays returns w continued by next.
func (l *lowerer) joinWays(w, next way) way {
	next.test = l.conditions.And(w.test, next.test)
	next.comments = joinComments(w.comments, next.comments)
	return next
}

func joinComments(first, second []CommentCapture) []CommentCapture {
	all := slices.Clone(first)
	for _, c := range second {
		if i := slices.IndexFunc(all, func(x CommentCapture) bool { return x.Into == c.Into }); i >= 0 {
			all[i].Classes |= c.Classes
			all[i].Trailing |= c.Trailing
			all[i].OneBatch = all[i].OneBatch || c.OneBatch
		} else {
			all = append(all, c)
		}
	}
	return all
}

// withWay adds a way, or widens the one that leads to the same leaf.
func (l *lowerer) withWay(ws ways, w way) ways {
	i := slices.IndexFunc(ws, func(x way) bool { return x.to == w.to })
	if i < 0 {
		return append(ws, w)
	}
	ws[i].test = l.conditions.Or(ws[i].test, w.test)
	ws[i].comments = joinComments(ws[i].comments, w.comments)
	return ws
}

// continueWays returns ws with its way to the end continued by each of next.
func (l *lowerer) continueWays(ws, next ways) ways {
	var all ways
	reached := make(map[*leaf]bool, len(ws)+len(next))
	add := func(w way) {
		if reached[w.to] {
			all = l.withWay(all, w)
			return
		}
		reached[w.to] = true
		all = append(all, w)
	}
	for _, w := range ws {
		if w.to != nil {
			add(w)
			continue
		}
		for _, n := range next {
			add(l.joinWays(w, n))
		}
	}
	return all
}

// solid returns the ways that take something, and the comments of the one that does not.
func (ws ways) solid() (ways, []CommentCapture) {
	i := slices.IndexFunc(ws, func(w way) bool { return w.to == nil })
	if i < 0 {
		return ws, nil
	}
	return slices.Delete(slices.Clone(ws), i, i+1), ws[i].comments
}

// fragment is the position automaton of an expression (Glushkov's construction).
// Its ends are the leaves that have a way to the end.
type fragment struct {
	first ways
	ends  []*leaf
}

func emptyFragment(w way) fragment { return fragment{first: ways{w}} }

// continueEnds lets each end of f go on by next, and returns those that can still end.
func (l *lowerer) continueEnds(f fragment, next ways) []*leaf {
	var ends []*leaf
	for _, end := range f.ends {
		end.next = l.continueWays(end.next, next)
		if slices.ContainsFunc(end.next, func(w way) bool { return w.to == nil }) {
			ends = append(ends, end)
		}
	}
	return ends
}

// positions builds the fragment for e. into is the field that captures its tokens, or nil.
func (l *lowerer) positions(e *tagparse.Expr, into *tagparse.Field) fragment {
	switch e.Op {
	case tagparse.OpNode:
		return leafFragment(&leaf{expr: e, into: e.Field})
	case tagparse.OpToken, tagparse.OpNot:
		return l.tokenFragment(e, into)
	case tagparse.OpEOF, tagparse.OpAhead, tagparse.OpNotAhead:
		return emptyFragment(way{test: l.conditionOf(e)})
	case tagparse.OpCapture:
		f := l.positions(e.Args[0], e.Field)
		if takesBatches(e.Field.Target) {
			for i := range f.first {
				f.first[i].newBatch = f.first[i].to != nil
				for j := range f.first[i].comments {
					f.first[i].comments[j].OneBatch = takesSeveral(e.Args[0])
				}
			}
		}
		return f
	case tagparse.OpSequence:
		f := emptyFragment(way{})
		for _, arg := range e.Args {
			next := l.positions(arg, into)
			f = fragment{l.continueWays(f.first, next.first), append(l.continueEnds(f, next.first), next.ends...)}
		}
		return f
	case tagparse.OpChoice:
		var f fragment
		for _, arg := range e.Args {
			option := l.positions(arg, into)
			for _, w := range option.first {
				f.first = l.withWay(f.first, w)
			}
			f.ends = append(f.ends, option.ends...)
		}
		return f
	}
	return l.repeat(e.Op, l.positions(e.Args[0], into), way{test: l.exitTest(e)})
}

// takesSeveral reports whether one match of e can hold more than one token.
func takesSeveral(e *tagparse.Expr) bool {
	switch e.Op {
	case tagparse.OpStar, tagparse.OpPlus:
		return true
	case tagparse.OpSequence:
		takers := slices.DeleteFunc(slices.Clone(e.Args), func(arg *tagparse.Expr) bool {
			return arg.Op == tagparse.OpAhead || arg.Op == tagparse.OpNotAhead || arg.Op == tagparse.OpEOF
		})
		if len(takers) > 1 {
			return true
		}
	}
	return slices.ContainsFunc(e.Args, takesSeveral)
}

func (l *lowerer) repeat(op tagparse.Op, f fragment, exit way) fragment {
	solid, comments := f.first.solid()
	switch op {
	case tagparse.OpOptional:
		return fragment{l.withWay(f.first, exit), f.ends}
	case tagparse.OpNonEmpty:
		return fragment{solid, f.ends}
	}
	// A body that can be comments alone takes them between its repetitions.
	again := l.continueWays(ways{{comments: comments}}, append(slices.Clone(solid), exit))
	ends := l.continueEnds(f, again)
	if op == tagparse.OpStar || len(solid) < len(f.first) {
		return fragment{again, ends}
	}
	return fragment{solid, ends}
}

func leafFragment(leaves ...*leaf) fragment {
	f := fragment{ends: leaves}
	for _, l := range leaves {
		l.next = ways{{}}
		f.first = append(f.first, way{to: l})
	}
	return f
}

// tokenFragment makes one leaf for each group of tokens that share a precedence and a way to be read.
func (l *lowerer) tokenFragment(e *tagparse.Expr, into *tagparse.Field) fragment {
	if class := l.tokens.skipped(e); class != nil {
		if into == nil {
			return emptyFragment(way{})
		}
		return emptyFragment(way{comments: []CommentCapture{captureOf(e, class, into)}})
	}
	var leaves []*leaf
	for _, t := range l.taken(e) {
		want := leaf{expr: e, into: into, listed: l.clauseFor(e.Field, t)}
		if into != nil {
			want.text = l.tokens.textOf(t)
		}
		i := slices.IndexFunc(leaves, func(x *leaf) bool { return x.listed == want.listed && x.text == want.text })
		if i < 0 {
			i = len(leaves)
			leaves = append(leaves, &want)
		}
		leaves[i].tokens = append(leaves[i].tokens, t)
	}
	return leafFragment(leaves...)
}
