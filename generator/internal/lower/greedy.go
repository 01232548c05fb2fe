package lower

import (
	"slices"

	"github.com/lrtag/lrtag/generator/internal/condition"
	"github.com/lrtag/lrtag/lrcore"
	"github.com/lrtag/lrtag/tagparse"
)

// Under the directive greedy, a repetition or an optional part does not end before a token on which a parser
// that never gives back would not end it either. Such a parser ends it only if the body fails. That cannot
// help it on a token with which the body is sure to match, nor on one that only the same body could take next:
//
//	@Ident* 'end'                      not before an Ident, which end is too
//	'if' Stmt ('else' Stmt)?           not before else, which only an outer if could take
//
// Each becomes a test of the next token. That removes forks which would stay open to the end of a list.

// greed finds those tokens.
type greed struct {
	*lowerer
	parents map[*tagparse.Expr]*tagparse.Expr
	// uses holds, by the body of a struct, each @@ that can match it.
	uses map[*tagparse.Expr][]*tagparse.Expr
}

// findGreed fills NoExitBefore.
func (l *lowerer) findGreed() {
	if !l.Spec.IsGreedy {
		return
	}
	g := greed{l, map[*tagparse.Expr]*tagparse.Expr{}, map[*tagparse.Expr][]*tagparse.Expr{}}
	var repeats []*tagparse.Expr
	for _, t := range l.Spec.Types {
		if t.IsInterface() {
			continue
		}
		for e := range t.Body.All() {
			for _, arg := range e.Args {
				g.parents[arg] = e
			}
			for _, body := range nodeBodies(e) {
				g.uses[body] = append(g.uses[body], e)
			}
			if isRepeat(e) && !g.isInTest(e) && !g.canBeEmpty(e.Args[0]) {
				repeats = append(repeats, e)
			}
		}
	}
	l.NoExitBefore = map[*tagparse.Expr][]lrcore.Symbol{}
	for _, e := range repeats {
		f := &followers{greed: g, body: partsOf(e.Args[0]), isEntered: map[*tagparse.Expr]bool{}, isLeft: map[*tagparse.Expr]bool{}}
		f.after(e)
		sure := g.sureTokens(e.Args[0], nil)
		forbidden := newTerminals(f.all).filter(func(t lrcore.Symbol) bool { return slices.Contains(sure, t) || !slices.Contains(f.others, t) })
		if len(forbidden) > 0 {
			l.NoExitBefore[e] = forbidden
		}
	}
}

// exitTest returns what must hold where a repetition or an optional part ends.
func (l *lowerer) exitTest(e *tagparse.Expr) condition.ID {
	if l.NoExitBefore[e] == nil {
		return condition.Always
	}
	return l.conditions.Not(l.conditions.Token(l.NoExitBefore[e], condition.Always))
}

func isRepeat(e *tagparse.Expr) bool {
	return e.Op == tagparse.OpOptional || e.Op == tagparse.OpStar || e.Op == tagparse.OpPlus
}

func (g greed) isInTest(e *tagparse.Expr) bool {
	return e != nil && (e.IsTest() || g.isInTest(g.parents[e]))
}

// nodeBodies returns those of the structs that an @@ can match, or nil for any other expression.
func nodeBodies(e *tagparse.Expr) (bodies []*tagparse.Expr) {
	if e.Op != tagparse.OpNode {
		return nil
	}
	if !e.Node().IsInterface() {
		return []*tagparse.Expr{e.Node().Body}
	}
	for _, m := range e.Node().Members {
		bodies = append(bodies, m.Body)
	}
	return bodies
}

func (g greed) canBeEmpty(e *tagparse.Expr) bool {
	switch e.Op {
	case tagparse.OpNode:
		return g.CanBeEmpty(e.Node())
	case tagparse.OpToken:
		return g.tokens.isGap(e) || g.tokens.skipped(e) != nil
	case tagparse.OpNot, tagparse.OpNonEmpty:
		return false
	case tagparse.OpChoice:
		return slices.ContainsFunc(e.Args, g.canBeEmpty)
	case tagparse.OpSequence, tagparse.OpCapture, tagparse.OpPlus:
		return !slices.ContainsFunc(e.Args, func(arg *tagparse.Expr) bool { return !g.canBeEmpty(arg) })
	}
	return true
}

// sureTokens returns those on which an expression matches, whatever follows. outer ends a recursion.
func (g greed) sureTokens(e *tagparse.Expr, outer []*tagparse.Expr) (sure terminals) {
	inner := slices.Concat(e.Args, nodeBodies(e))
	switch {
	case slices.Contains(outer, e) || e.IsTest() || e.Op == tagparse.OpToken && g.canBeEmpty(e):
		return nil
	case e.Op == tagparse.OpToken || e.Op == tagparse.OpNot:
		return g.tokens.tested(e)
	case e.Op == tagparse.OpSequence:
		if slices.ContainsFunc(e.Args[1:], canFail) {
			return nil
		}
		inner = e.Args[:1]
	}
	for _, arg := range inner {
		sure = append(sure, g.sureTokens(arg, append(outer, e))...)
	}
	return sure
}

func canFail(e *tagparse.Expr) bool {
	if e.Op == tagparse.OpSequence || e.Op == tagparse.OpCapture {
		return slices.ContainsFunc(e.Args, canFail)
	}
	return e.Op != tagparse.OpOptional && e.Op != tagparse.OpStar
}

// followers collects the tokens that can follow one repetition.
type followers struct {
	greed
	body []*tagparse.Expr
	// others are those of all that something other than the same body can take.
	all, others       []lrcore.Symbol
	isEntered, isLeft map[*tagparse.Expr]bool
}

// after visits all that can come after an expression.
func (f *followers) after(e *tagparse.Expr) {
	if f.isLeft[e] {
		return
	}
	f.isLeft[e] = true
	parent := f.parents[e]
	switch {
	case parent == nil:
		for _, use := range f.uses[e] {
			f.after(use)
		}
		return
	case parent.Op == tagparse.OpStar || parent.Op == tagparse.OpPlus:
		f.start(partsOf(e))
	case parent.Op == tagparse.OpSequence:
		if !f.start(partsOf(parent.Args[slices.Index(parent.Args, e)+1:]...)) {
			return
		}
	}
	f.after(parent)
}

// start visits the first tokens of a sequence, and reports whether it can be empty.
func (f *followers) start(parts []*tagparse.Expr) (canBeEmpty bool) {
	for i, part := range parts {
		if rest := parts[i:]; f.body != nil && len(rest) >= len(f.body) && slices.EqualFunc(rest[:len(f.body)], f.body, matchesAlike) {
			same := &followers{greed: f.greed, isEntered: map[*tagparse.Expr]bool{}}
			same.start(f.body)
			f.all = append(f.all, same.all...)
			return false
		}
		f.enter(part)
		if !f.canBeEmpty(part) {
			return false
		}
	}
	return true
}

func (f *followers) enter(e *tagparse.Expr) {
	switch {
	case f.isEntered[e] || e.IsTest() || e.Op == tagparse.OpToken && f.canBeEmpty(e):
	case e.Op == tagparse.OpToken || e.Op == tagparse.OpNot:
		f.all = append(f.all, f.tokens.tested(e)...)
		f.others = append(f.others, f.tokens.tested(e)...)
		f.isEntered[e] = true
	default:
		f.isEntered[e] = true
		for _, inner := range slices.Concat(e.Args, nodeBodies(e)) {
			f.start(partsOf(inner))
		}
	}
}

// partsOf returns some expressions as one sequence, without captures.
func partsOf(list ...*tagparse.Expr) (parts []*tagparse.Expr) {
	for _, e := range list {
		if e.Op == tagparse.OpSequence || e.Op == tagparse.OpCapture {
			parts = append(parts, partsOf(e.Args...)...)
		} else {
			parts = append(parts, e)
		}
	}
	return parts
}

// matchesAlike reports whether two parts are the same but for their fields.
func matchesAlike(a, b *tagparse.Expr) bool {
	if a.Op != b.Op || a.Text != b.Text || a.Class != b.Class || a.IsAny != b.IsAny || a.Flags != nil || b.Flags != nil {
		return false
	}
	return (a.Op != tagparse.OpNode || a.Node() == b.Node()) &&
		slices.EqualFunc(a.Args, b.Args, func(x, y *tagparse.Expr) bool { return slices.EqualFunc(partsOf(x), partsOf(y), matchesAlike) })
}
